//! What the nodes of tree-sitter's Java grammar mean to an outline.

use std::sync::LazyLock;

use tree_sitter::{Language, Node};

use crate::grammar::{Claim, Grammar, Member, line, looks_like_class};
use crate::outline::STATIC_INITIALIZER;
use crate::{MethodKind, StatementKind, Token, TokenKind};

pub struct Java;

impl Grammar for Java {
    fn language() -> Language {
        tree_sitter_java_orchard::LANGUAGE.into()
    }

    fn is_comment(node: Node) -> bool {
        matches!(kind_of(node), "line_comment" | "block_comment")
    }

    fn is_leaf(node: Node) -> bool {
        node.child_count() == 0 || matches!(kind_of(node), "string_literal" | "annotation" | "marker_annotation")
    }

    fn is_block(node: Node) -> bool {
        matches!(kind_of(node), "block" | "switch_block")
    }

    fn is_label(node: Node) -> bool {
        kind_of(node) == "switch_label"
    }

    fn has_empty_body(member: Node) -> bool {
        matches!(kind_of(member), "method_declaration" | "constructor_declaration")
            && member
                .child_by_field_name("body")
                .is_some_and(|body| body.named_children(&mut body.walk()).all(Self::is_comment))
    }

    fn claim(leaf: Node, _: Node) -> Option<Claim> {
        match kind_of(leaf) {
            "else" | "do" | "try" | "finally" | "annotation" | "marker_annotation" => None,
            ")" | "}" | ";" | "," => Some(Claim::Weak),
            _ => Some(Claim::Strong),
        }
    }

    fn package_name(node: Node, text: &str) -> Option<String> {
        if kind_of(node) != "package_declaration" {
            return None;
        }
        let name = node.named_children(&mut node.walk()).find(|&it| kind_of(it).ends_with("identifier"))?;
        Some(text[name.byte_range()].split_whitespace().collect())
    }

    /// A compact source file declares no class: it is named after the file.
    fn file_class(_: Node, file_stem: &str, _: &str) -> String {
        file_stem.to_owned()
    }

    fn class_name(node: Node, parent: Node, text: &str) -> Option<String> {
        match (kind_of(node), kind_of(parent)) {
            ("class_declaration" | "interface_declaration" | "enum_declaration" | "record_declaration", _)
            | ("annotation_type_declaration", _) => field_text(node, "name", text).map(str::to_owned),
            ("class_body", "enum_constant") => field_text(parent, "name", text).map(str::to_owned),
            ("class_body", "object_creation_expression") => {
                Some(format!("<anonymous {}>", simple_type(parent.child_by_field_name("type")?, text)))
            }
            _ => None,
        }
    }

    fn member(node: Node, parent: Node, text: &str) -> Option<Member> {
        let (kind, named) = match (kind_of(node), kind_of(parent)) {
            ("method_declaration", _) => (MethodKind::Method, node),
            ("constructor_declaration" | "compact_constructor_declaration", _) => (MethodKind::Constructor, node),
            ("field_declaration" | "constant_declaration", _) => {
                (MethodKind::Field, node.child_by_field_name("declarator")?)
            }
            ("enum_constant", _) => (MethodKind::Field, node),
            ("static_initializer", _) => return Some(Member::initializer(STATIC_INITIALIZER, node)),
            ("block", "class_body" | "enum_body_declarations") => {
                return Some(Member::initializer("<initializer>", node));
            }
            _ => return None,
        };
        // A compact constructor takes the components of its record.
        let with_parameters = if kind_of(node) == "compact_constructor_declaration" { parent.parent()? } else { node };
        let parameters = with_parameters.child_by_field_name("parameters").map(|list| parameter_list(list, text));
        let name = named.child_by_field_name("name")?;
        Some(Member {
            name: text[name.byte_range()].to_owned(),
            parameters: parameters.unwrap_or_default(),
            kind,
            line: line(name),
        })
    }

    fn statement_kind(node: Node, parent: Node) -> Option<StatementKind> {
        Some(match kind_of(node) {
            "local_variable_declaration" if kind_of(parent) == "for_statement" => return None,
            "local_variable_declaration" | "field_declaration" | "constant_declaration" | "enum_constant" => {
                StatementKind::Declaration
            }
            "expression_statement" => match kind_of(node.named_child(0)?) {
                "assignment_expression" | "update_expression" => StatementKind::Assignment,
                "method_invocation" | "object_creation_expression" => StatementKind::Call,
                "switch_expression" => StatementKind::Switch,
                _ => StatementKind::Other,
            },
            "explicit_constructor_invocation" => StatementKind::Call,
            "if_statement" => StatementKind::If,
            "while_statement" | "do_statement" | "for_statement" | "enhanced_for_statement" => StatementKind::Loop,
            "switch_expression" if holds_statements(parent) => StatementKind::Switch,
            "switch_label" => StatementKind::Switch,
            "return_statement" | "yield_statement" => StatementKind::Return,
            "throw_statement" => StatementKind::Throw,
            "break_statement" | "continue_statement" => StatementKind::Jump,
            "catch_clause" => StatementKind::Catch,
            "assert_statement" | "synchronized_statement" | "try_with_resources_statement" => StatementKind::Other,
            _ => return None,
        })
    }

    fn token(leaf: Node, field: Option<&str>, parent: Node, text: &str) -> Option<Token> {
        let text = &text[leaf.byte_range()];
        let kind = match (kind_of(leaf), kind_of(parent), field) {
            ("identifier", "method_invocation", Some("name")) => TokenKind::Call,
            ("identifier", "method_reference", _) if leaf.start_byte() > parent.start_byte() => TokenKind::Call,
            ("identifier", "method_declaration" | "constructor_declaration", _) => return None,
            ("type_identifier", "object_creation_expression", _) => TokenKind::Call,
            ("type_identifier", _, _) => TokenKind::Type,
            ("identifier", _, _) if looks_like_class(text) => TokenKind::Type,
            ("identifier", _, _) => TokenKind::Variable,
            ("string_literal" | "character_literal", _, _) => TokenKind::Text,
            (kind, _, _) if kind.ends_with("integer_literal") || kind.ends_with("point_literal") => TokenKind::Number,
            ("<" | ">" | "?", "type_arguments" | "type_parameters" | "wildcard", _) => return None,
            ("(" | ")" | "{" | "}" | "]" | ";" | "," | "." | "annotation" | "marker_annotation", _, _) => return None,
            _ => TokenKind::Symbol,
        };
        Some(Token::new(kind, text))
    }
}

/// As `Node::kind`, which measures and checks a C string at each call. A walk asks ten times for every node.
fn kind_of(node: Node) -> &'static str {
    static KINDS: LazyLock<Vec<String>> = LazyLock::new(|| {
        let language = Java::language();
        let name = |id: usize| language.node_kind_for_id(id as u16).unwrap_or_default().to_owned();
        (0..language.node_kind_count()).map(name).collect()
    });
    KINDS.get(usize::from(node.kind_id())).map_or("ERROR", String::as_str)
}

fn parameter_list(list: Node, text: &str) -> String {
    let describe = |parameter: Node| {
        let name = simple_type(parameter.child_by_field_name("type")?, text);
        let dimensions = field_text(parameter, "dimensions", text).map_or(0, |it| it.matches('[').count());
        let spread = if kind_of(parameter) == "spread_parameter" { "..." } else { "" };
        Some(format!("{name}{}{spread}", "[]".repeat(dimensions)))
    };
    format!("({})", list.named_children(&mut list.walk()).filter_map(describe).collect::<Vec<_>>().join(", "))
}

/// `java.util.Map.Entry<K, V>[]` gives `Entry[]`.
fn simple_type(mut node: Node, text: &str) -> String {
    let mut dimensions = 0;
    loop {
        let inner = match kind_of(node) {
            "array_type" => {
                dimensions += field_text(node, "dimensions", text).map_or(0, |it| it.matches('[').count());
                node.child_by_field_name("element")
            }
            "generic_type" => node.named_child(0),
            "scoped_type_identifier" | "annotated_type" => node.named_children(&mut node.walk()).last(),
            _ => None,
        };
        match inner {
            Some(inner) => node = inner,
            None => return format!("{}{}", &text[node.byte_range()], "[]".repeat(dimensions)),
        }
    }
}

fn field_text<'a>(node: Node, field: &str, text: &'a str) -> Option<&'a str> {
    node.child_by_field_name(field).map(|child| &text[child.byte_range()])
}

/// The grammar has one node for a switch, be it a statement or part of one.
fn holds_statements(node: Node) -> bool {
    matches!(kind_of(node), "block" | "constructor_body" | "switch_block_statement_group" | "labeled_statement")
        || matches!(kind_of(node), "if_statement" | "while_statement" | "for_statement" | "enhanced_for_statement")
}
