//! What the nodes of tree-sitter's Java grammar mean to a mutant.

use tree_sitter::Node;

use crate::parts::{Parts, operand};
use crate::statement::{CallSite, Part, Read};
use crate::walk::{Grammar, child, operands};

pub struct Java;

impl Grammar for Java {
    fn stands_alone(node: Node, parent: Node) -> bool {
        node.kind() == "resource"
            || holds_statements(parent)
            || matches!(parent.kind(), "program" | "switch_block" | "class_body" | "interface_body")
            || matches!(parent.kind(), "enum_body" | "enum_body_declarations" | "annotation_type_body")
    }

    fn add_parts(node: Node, ancestors: &[Node], parts: &mut Parts) {
        let field = |name| node.child_by_field_name(name);
        if ancestors.last().is_some_and(|&parent| holds_statements(parent)) && is_statement(node) {
            parts.add(node, Part::Start(node.start_byte()));
        }
        match node.kind() {
            "identifier" => add_read(node, ancestors, parts),
            "binary_expression" | "unary_expression" | "update_expression" => parts.add_operation(node),
            "assignment_expression" => {
                parts.add_operation(node);
                let assigned = field("left").map(|left| left.child_by_field_name("field").unwrap_or(left));
                if let Some(name) = assigned.filter(|it| it.kind() == "identifier") {
                    let is_plain = child(node, "=").is_some();
                    parts.add_assignment(name, whole_statement(ancestors).filter(|_| is_plain));
                }
            }
            "if_statement" | "while_statement" | "do_statement" | "for_statement" | "ternary_expression" => {
                field("condition").into_iter().for_each(|condition| parts.add_tested(condition));
            }
            "method_invocation" => field("name").into_iter().for_each(|name| add_call(name, node, ancestors, parts)),
            // With a body, it makes an object of another class.
            "object_creation_expression" if child(node, "class_body").is_none() => {
                field("type").into_iter().for_each(|class| add_call(simple_name(class), node, ancestors, parts));
            }
            "method_reference" => {
                operands(node).last().into_iter().for_each(|&name| parts.add_call(simple_name(name), None));
            }
            "return_statement" => {
                operands(node)
                    .first()
                    .into_iter()
                    .for_each(|value| parts.add(node, Part::Returned(value.byte_range())));
            }
            "lambda_expression" => parts.add(node, Part::Lambda),
            "true" | "false" | "character_literal" => parts.add_literal(node, ancestors),
            kind if kind.ends_with("integer_literal") || kind.ends_with("point_literal") => {
                parts.add_literal(node, ancestors);
            }
            _ => {}
        }
    }
}

fn add_call(name: Node, call: Node, ancestors: &[Node], parts: &mut Parts) {
    let arguments = call.child_by_field_name("arguments").map(operands).unwrap_or_default();
    let parent = ancestors.last().map_or("", |parent| parent.kind());
    let takes_any_expression = parent.ends_with("_statement")
        || matches!(parent, "argument_list" | "variable_declarator" | "assignment_expression")
        || matches!(parent, "parenthesized_expression" | "lambda_expression" | "array_initializer");
    let site = CallSite {
        span: Some(call.byte_range()),
        is_operand: !takes_any_expression,
        only_argument: (arguments.len() == 1).then(|| operand(arguments[0])),
        statement: whole_statement(ancestors).map(|statement| statement.byte_range()),
        may_be_value: false,
    };
    parts.add_call(name, Some(site));
}

fn add_read(name: Node, ancestors: &[Node], parts: &mut Parts) {
    let &[grandparent, parent] = ancestors.last_chunk().unwrap_or(&[name, name]);
    let is = |parent: Node, role, node| parent.child_by_field_name(role) == Some(node);
    if is(parent, "name", name) {
        return;
    }
    let (whole, user) = if is(parent, "field", name) { (parent, grandparent) } else { (name, parent) };
    let is_assigned = user.kind() == "assignment_expression" && is(user, "left", whole);
    if is_assigned && child(user, "=").is_some() {
        return;
    }
    let is_of_this = whole.child_by_field_name("object").is_some_and(|object| object.kind() == "this");
    let span = if is_of_this { whole } else { name }.byte_range();
    let span = (!is_assigned && user.kind() != "update_expression").then_some(span);
    parts.add(name, Part::Read(Read { name: parts.text_of(name).to_owned(), span }));
}

fn is_statement(node: Node) -> bool {
    node.kind().ends_with("_statement") || matches!(node.kind(), "local_variable_declaration" | "switch_expression")
}

/// The body of an `if` or a loop without braces cannot be deleted.
fn whole_statement<'tree>(ancestors: &[Node<'tree>]) -> Option<Node<'tree>> {
    let &[block, statement] = ancestors.last_chunk()?;
    (statement.kind() == "expression_statement" && holds_statements(block)).then_some(statement)
}

fn holds_statements(node: Node) -> bool {
    matches!(node.kind(), "block" | "constructor_body" | "switch_block_statement_group")
}

/// `java.util.Map.Entry<K, V>` gives `Entry`.
fn simple_name(mut class: Node) -> Node {
    loop {
        let inner = match class.kind() {
            "generic_type" => operands(class).first().copied(),
            "scoped_type_identifier" | "annotated_type" => operands(class).last().copied(),
            _ => None,
        };
        match inner {
            Some(inner) => class = inner,
            None => return class,
        }
    }
}
