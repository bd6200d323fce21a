//! The record's name for each of PIT's mutators, and its change in words that are true of the source.
//!
//! PIT's own descriptions speak of bytecode, where most conditions are inverted, so they would mislead.

const KNOWN: [(&str, &str, &str); 24] = [
    ("ArgumentPropagation", "EXPERIMENTAL_ARGUMENT_PROPAGATION", "a call replaced with one of its arguments"),
    ("BigDecimal", "EXPERIMENTAL_BIG_DECIMAL", "a `BigDecimal` operation changed"),
    ("BigInteger", "EXPERIMENTAL_BIG_INTEGER", "a `BigInteger` operation changed"),
    ("BooleanFalseReturnVals", "FALSE_RETURNS", "return value replaced with `false`"),
    ("BooleanTrueReturnVals", "TRUE_RETURNS", "return value replaced with `true`"),
    ("ConditionalsBoundary", "CONDITIONALS_BOUNDARY", "boundary of a comparison changed"),
    ("ConstructorCall", "CONSTRUCTOR_CALLS", "a new object replaced with `null`"),
    ("EmptyObjectReturnVals", "EMPTY_RETURNS", "return value replaced with an empty one"),
    ("Increments", "INCREMENTS", "an increment or decrement reversed"),
    ("InlineConstant", "INLINE_CONSTS", "a constant changed"),
    ("InvertNegs", "INVERT_NEGS", "unary `-` removed"),
    ("Math", "MATH", "an arithmetic operation changed"),
    ("MemberVariable", "EXPERIMENTAL_MEMBER_VARIABLE", "assignment to a field removed"),
    ("NakedReceiver", "EXPERIMENTAL_NAKED_RECEIVER", "a call replaced with its receiver"),
    ("NegateConditionals", "NEGATE_CONDITIONALS", "a condition negated"),
    ("NonVoidMethodCall", "NON_VOID_METHOD_CALLS", "a call replaced with a default value"),
    ("NullReturnVals", "NULL_RETURNS", "return value replaced with `null`"),
    ("PrimitiveReturns", "PRIMITIVE_RETURNS", "return value replaced with `0`"),
    ("RemoveConditional", "REMOVE_CONDITIONALS", "a condition forced to one outcome"),
    ("RemoveIncrements", "REMOVE_INCREMENTS", "an increment or decrement removed"),
    ("RemoveSwitch", "REMOVE_SWITCH", "a `case` removed"),
    ("ReturnVals", "RETURN_VALS", "return value changed"),
    ("Switch", "EXPERIMENTAL_SWITCH", "cases of the `switch` swapped with its default"),
    ("VoidMethodCall", "VOID_METHOD_CALLS", "a call removed"),
];

/// Takes PIT's id, such as `org.pitest...RemoveConditionalMutator_EQUAL_IF`.
pub fn name_and_change(id: &str) -> (String, String) {
    let class = id.rsplit('.').next().unwrap_or(id);
    let known = class.split_once("Mutator").and_then(|(stem, variant)| {
        let (_, name, change) = KNOWN.iter().find(|(known, ..)| *known == stem)?;
        Some((format!("{name}{variant}"), (*change).to_owned()))
    });
    known.unwrap_or_else(|| (class.to_owned(), format!("changed by PIT's {class}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variants_and_unknown_mutators_keep_their_names() {
        let name = |id| name_and_change(id).0;
        assert_eq!(name("org.pitest.RemoveConditionalMutator_EQUAL_IF"), "REMOVE_CONDITIONALS_EQUAL_IF");
        assert_eq!(name("org.pitest.experimental.RemoveSwitchMutator_12"), "REMOVE_SWITCH_12");
        assert_eq!(name("org.pitest.rv.ROR1Mutator"), "ROR1Mutator");
    }
}
