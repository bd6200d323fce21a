//! The record's name for a mutator that PIT's report names, and what is known of its mutants without their bytecode.

use deeprl4fl_record::{Edit, MUTATORS};

/// Takes PIT's id, such as `org.pitest...RemoveConditionalMutator_EQUAL_IF`. Gives the name, the change and the edit.
pub fn describe(id: &str) -> (String, String, Edit) {
    let class = id.rsplit('.').next().unwrap_or(id);
    let known = MUTATORS.iter().find_map(|mutator| {
        let variant = class.strip_prefix(mutator.pit_class.as_ref()?)?;
        Some((format!("{}{variant}", mutator.name), mutator.change.clone(), mutator.edit.clone()))
    });
    known.unwrap_or_else(|| (class.to_owned(), format!("changed by PIT's {class}"), Edit::default()))
}

#[cfg(test)]
mod tests {
    use deeprl4fl_record::EditKind;

    use super::*;

    #[test]
    fn variants_and_unknown_mutators_keep_their_names() {
        let name = |id| describe(id).0;
        assert_eq!(name("org.pitest.RemoveConditionalMutator_EQUAL_IF"), "REMOVE_CONDITIONALS_EQUAL_IF");
        assert_eq!(name("org.pitest.experimental.RemoveSwitchMutator_12"), "REMOVE_SWITCH_12");
        assert_eq!(name("org.pitest.rv.ROR1Mutator"), "ROR1Mutator");
    }

    #[test]
    fn an_edit_holds_what_the_mutator_alone_tells() {
        let edit = |id| describe(id).2;
        let returns_null = Edit { kind: EditKind::ReplaceReturn, to: Some("null".into()), ..Edit::default() };
        assert_eq!(edit("org.pitest.returns.NullReturnValsMutator"), returns_null);
        assert_eq!(edit("org.pitest.MathMutator"), Edit { kind: EditKind::ChangeOperator, ..Edit::default() });
        assert_eq!(edit("org.pitest.rv.ROR1Mutator").kind, EditKind::Other);
    }
}
