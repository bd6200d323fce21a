//! Names Kotlin's classes and members. As in a stack trace, a top-level function is in its file's class, and an
//! extension's receiver is its first parameter.

use tree_sitter::Node;

use super::child;
use crate::MethodKind;
use crate::grammar::{Member, line};

pub fn file_class(root: Node, file_stem: &str, text: &str) -> String {
    let chosen = root.children(&mut root.walk()).filter(|it| it.kind() == "file_annotation").find_map(|annotation| {
        let (_, arguments) = text[annotation.byte_range()].split_once("JvmName")?;
        arguments.split('"').nth(1)
    });
    chosen.map(str::to_owned).unwrap_or_else(|| {
        let mut letters = file_stem.chars().map(|letter| if letter.is_alphanumeric() { letter } else { '_' });
        let first = letters.next().into_iter().flat_map(char::to_uppercase);
        first.chain(letters).chain("Kt".chars()).collect()
    })
}

pub fn class_name(node: Node, parent: Node, text: &str) -> Option<String> {
    let declared = || child(node, "type_identifier").map(|name| spelling(name, text));
    match (node.kind(), parent.kind()) {
        ("class_declaration" | "object_declaration", _) => declared(),
        ("companion_object", _) => declared().or_else(|| Some("Companion".to_owned())),
        ("class_body", "enum_entry") => child(parent, "simple_identifier").map(|name| spelling(name, text)),
        ("class_body", "object_literal") => {
            let supertype = child(parent, "delegation_specifier").and_then(|it| it.named_child(0));
            let name = supertype.map_or_else(|| "object".to_owned(), |it| simple_type(it, text));
            Some(format!("<anonymous {name}>"))
        }
        _ => None,
    }
}

pub fn member(node: Node, parent: Node, text: &str) -> Option<Member> {
    let named =
        |name: Node, parameters, kind| Member { name: spelling(name, text), parameters, kind, line: line(name) };
    // Local functions and variables are part of the function that holds them.
    let is_member = matches!(parent.kind(), "source_file" | "class_body" | "enum_class_body");
    match node.kind() {
        "function_declaration" if is_member => {
            Some(named(child(node, "simple_identifier")?, parameter_list(node, text), MethodKind::Method))
        }
        "property_declaration" if is_member => Some(named(property_name(node)?, String::new(), MethodKind::Field)),
        "enum_entry" => Some(named(child(node, "simple_identifier")?, String::new(), MethodKind::Field)),
        "primary_constructor" | "secondary_constructor" => {
            let class = if node.kind() == "primary_constructor" { parent } else { parent.parent()? };
            let name = child(class, "type_identifier")?;
            Some(Member { line: line(node), ..named(name, parameter_list(node, text), MethodKind::Constructor) })
        }
        "getter" | "setter" => accessor(node, parent, text),
        "anonymous_initializer" => Some(Member::initializer("<initializer>", node)),
        "delegation_specifier" if constructs_supertype(node, parent) => Some(Member::initializer("<supertype>", node)),
        _ => None,
    }
}

/// Whether a declared class passes arguments to this supertype, or delegates it to an expression.
pub fn constructs_supertype(specifier: Node, parent: Node) -> bool {
    let arguments = child(specifier, "constructor_invocation").and_then(|call| child(call, "value_arguments"));
    parent.kind() != "object_literal"
        && (arguments.is_some_and(|it| it.named_child_count() > 0) || child(specifier, "explicit_delegation").is_some())
}

pub fn has_default_visibility(function: Node) -> bool {
    child(function, "modifiers").and_then(|it| child(it, "visibility_modifier")).is_none()
}

/// The grammar puts an accessor on a line of its own after its property, and any other inside it.
fn accessor(node: Node, parent: Node, text: &str) -> Option<Member> {
    let earlier = std::iter::successors(node.prev_sibling(), Node::prev_sibling);
    let property = std::iter::once(parent).chain(earlier).find(|it| it.kind() == "property_declaration")?;
    let verb = if node.kind() == "getter" { "get" } else { "set" };
    let name = format!("{}.{verb}", spelling(property_name(property)?, text));
    Some(Member { name, parameters: "()".to_owned(), kind: MethodKind::Method, line: line(node) })
}

fn property_name(property: Node) -> Option<Node> {
    child(child(property, "variable_declaration")?, "simple_identifier")
}

fn parameter_list(declaration: Node, text: &str) -> String {
    let list = child(declaration, "function_value_parameters").unwrap_or(declaration);
    let mut cursor = list.walk();
    let parameters = list.children(&mut cursor).filter(|it| matches!(it.kind(), "parameter" | "class_parameter"));
    let types = declaration.child_by_field_name("receiver").into_iter().chain(parameters.filter_map(type_of));
    format!("({})", types.map(|it| simple_type(it, text)).collect::<Vec<_>>().join(", "))
}

fn type_of(parameter: Node) -> Option<Node> {
    parameter.children(&mut parameter.walk()).find(|it| it.kind().ends_with("_type"))
}

/// `kotlin.collections.Map.Entry<K, V>?` gives `Entry?`.
fn simple_type(mut node: Node, text: &str) -> String {
    let mut suffix = "";
    loop {
        let inner = match node.kind() {
            "function_type" => return format!("Function{suffix}"),
            "user_type" => node.children(&mut node.walk()).filter(|it| it.kind() == "type_identifier").last(),
            "type_identifier" => None,
            kind => {
                suffix = if kind == "nullable_type" { "?" } else { suffix };
                node.children(&mut node.walk()).find(|it| it.kind().ends_with("_type"))
            }
        };
        match inner {
            Some(inner) => node = inner,
            None => return spelling(node, text) + suffix,
        }
    }
}

fn spelling(name: Node, text: &str) -> String {
    text[name.byte_range()].trim_matches('`').to_owned()
}
