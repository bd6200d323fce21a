//! What the nodes of tree-sitter's Kotlin grammar mean to a mutant.

use tree_sitter::Node;

use crate::parts::{Parts, operand};
use crate::statement::{CallSite, Part};
use crate::walk::{Grammar, child, operands, symbol};

pub struct Kotlin;

impl Grammar for Kotlin {
    /// Kotlin's compiler gives each argument, and each call of a chain, its own line.
    fn stands_alone(node: Node, parent: Node) -> bool {
        matches!(node.kind(), "navigation_suffix" | "value_argument" | "class_parameter")
            || matches!(parent.kind(), "source_file" | "statements" | "when_expression")
            || matches!(parent.kind(), "class_body" | "enum_class_body")
    }

    fn add_parts(node: Node, ancestors: &[Node], parts: &mut Parts) {
        if has_unclear_jumps(node, ancestors) {
            parts.add(symbol(node).unwrap_or(node), Part::UnclearJumps);
        }
        match node.kind() {
            "additive_expression"
            | "multiplicative_expression"
            | "prefix_expression"
            | "postfix_expression"
            | "comparison_expression"
            | "equality_expression"
            | "conjunction_expression"
            | "disjunction_expression" => {
                parts.add_operation(node);
            }
            "assignment" => {
                parts.add_operation(node);
                if let Some(name) = operands(node).first().and_then(|&left| last_name(left)) {
                    let is_plain = child(node, "=").is_some();
                    parts.add_assignment(name, Some(node).filter(|_| is_plain && is_statement(ancestors)));
                }
            }
            "if_expression" | "while_statement" | "do_while_statement" | "when_condition" | "guard_condition" => {
                let condition = operands(node).into_iter().find(|it| it.kind() != "control_structure_body");
                condition.into_iter().for_each(|condition| parts.add_tested(condition));
            }
            "call_expression" => add_call(node, ancestors, parts),
            "infix_expression" => operands(node).get(1).into_iter().for_each(|&name| parts.add_call(name, None)),
            "callable_reference" => operands(node).last().into_iter().for_each(|&name| parts.add_call(name, None)),
            "jump_expression" if child(node, "return").is_some() => {
                operands(node)
                    .first()
                    .into_iter()
                    .for_each(|value| parts.add(node, Part::Returned(value.byte_range())));
            }
            "lambda_literal" | "anonymous_function" => parts.add(node, Part::Lambda),
            "integer_literal" if ancestors.last().is_some_and(|parent| parent.kind().ends_with("_literal")) => {}
            "integer_literal" | "long_literal" | "real_literal" | "boolean_literal" | "character_literal" => {
                parts.add_literal(node, ancestors);
            }
            _ => {}
        }
    }
}

/// A comparison such as `==` may compile to no jump, so one of these could be taken for it.
fn has_unclear_jumps(node: Node, ancestors: &[Node]) -> bool {
    match node.kind() {
        "elvis_expression" | "range_expression" | "for_statement" => true,
        "when_condition" => ancestors.iter().nth_back(1).is_some_and(|&when| has_subject(when)),
        "navigation_suffix" | "postfix_expression" | "as_expression" | "check_expression" | "equality_expression" => {
            symbol(node).is_some_and(|token| matches!(token.kind(), "?." | "!!" | "as?" | "!" | "===" | "!=="))
        }
        _ => false,
    }
}

fn has_subject(when: Node) -> bool {
    when.named_child(0).is_some_and(|first| first.kind() == "when_subject")
}

fn add_call(call: Node, ancestors: &[Node], parts: &mut Parts) {
    let &[callee, suffix] = &operands(call)[..] else { return };
    let Some(name) = last_name(callee) else { return };
    let parent = ancestors.last().map_or("", |parent| parent.kind());
    // The grammar may read `f(a) { b }` as a call of what `f(a)` returns.
    if parent == "call_expression" {
        return parts.add_call(name, None);
    }
    let arguments = child(suffix, "value_arguments").map(operands).unwrap_or_default();
    let only_argument = match arguments[..] {
        [argument] if argument.child_count() == 1 && child(suffix, "annotated_lambda").is_none() => argument.child(0),
        _ => None,
    };
    // It gives null for a receiver that is null, whatever the call is replaced with.
    let is_safe_call = child(callee, "navigation_suffix").is_some_and(|suffix| child(suffix, "?.").is_some());
    let site = CallSite {
        span: (!is_safe_call).then(|| call.byte_range()),
        is_operand: parent.ends_with("_expression")
            && !matches!(parent, "parenthesized_expression" | "jump_expression" | "if_expression"),
        only_argument: only_argument.map(operand),
        statement: is_statement(ancestors).then(|| call.byte_range()),
        may_be_value: true,
    };
    parts.add_call(name, Some(site));
}

fn is_statement(ancestors: &[Node]) -> bool {
    ancestors.last().is_some_and(|parent| parent.kind() == "statements")
}

/// `a.b.c` gives `c`.
fn last_name(mut node: Node) -> Option<Node> {
    while matches!(node.kind(), "navigation_expression" | "navigation_suffix" | "directly_assignable_expression") {
        node = operands(node).pop()?;
    }
    (node.kind() == "simple_identifier").then_some(node)
}
