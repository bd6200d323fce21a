//! What the nodes of tree-sitter's Kotlin grammar mean to an outline.

mod names;

use tree_sitter::{Language, Node};

use crate::grammar::{Claim, Grammar, Member, looks_like_class};
use crate::{StatementKind, Token, TokenKind};

pub struct Kotlin;

impl Grammar for Kotlin {
    fn language() -> Language {
        tree_sitter_kotlin_sg::LANGUAGE.into()
    }

    /// The grammar's scanner aborts the process when 512 strings are open at once. Only a template or a NUL can leave
    /// one open while the next starts.
    fn could_crash_on(text: &str) -> bool {
        text.matches("${").count() + text.matches('\0').count() > 500
    }

    fn is_comment(node: Node) -> bool {
        matches!(node.kind(), "line_comment" | "multiline_comment")
    }

    fn is_leaf(node: Node) -> bool {
        node.child_count() == 0
            || matches!(node.kind(), "annotation" | "label" | "simple_identifier" | "type_identifier")
            || matches!(node.kind(), "string_literal" | "character_literal" | "long_literal" | "unsigned_literal")
    }

    fn is_block(node: Node) -> bool {
        node.kind() == "statements"
    }

    /// A `when` without a subject is a chain of `if`s, and its conditions are no labels.
    fn is_label(node: Node) -> bool {
        node.kind() == "when_condition"
            && node.parent().and_then(|entry| entry.parent()).is_some_and(|when| child(when, "when_subject").is_some())
    }

    fn has_empty_body(member: Node) -> bool {
        child(member, "function_body").is_some_and(|body| body.named_children(&mut body.walk()).all(Self::is_comment))
    }

    fn claim(leaf: Node, parent: Node) -> Option<Claim> {
        match leaf.kind() {
            "{" | "}" if parent.kind() == "lambda_literal" => Some(Claim::Weak),
            "{" | "}" | "->" | "else" | "do" | "try" | "finally" | "annotation" => None,
            ")" | ";" | "," => Some(Claim::Weak),
            _ => Some(Claim::Strong),
        }
    }

    fn package_name(node: Node, text: &str) -> Option<String> {
        let name = (node.kind() == "package_header").then(|| child(node, "identifier"))??;
        Some(text[name.byte_range()].replace('`', "").split_whitespace().collect())
    }

    fn file_class(root: Node, file_stem: &str, text: &str) -> String {
        names::file_class(root, file_stem, text)
    }

    fn class_name(node: Node, parent: Node, text: &str) -> Option<String> {
        names::class_name(node, parent, text)
    }

    fn member(node: Node, parent: Node, text: &str) -> Option<Member> {
        names::member(node, parent, text)
    }

    fn statement_kind(node: Node, parent: Node) -> Option<StatementKind> {
        let has = |kind| child(node, kind).is_some();
        match (node.kind(), parent.kind()) {
            _ if !node.is_named() || Self::is_comment(node) => None,
            ("statements" | "annotation" | "label", _) => None,
            (_, "statements" | "control_structure_body") => Some(kind_of(node)),
            (_, "function_body") => Some(match kind_of(node) {
                kind @ (StatementKind::If | StatementKind::Switch | StatementKind::Throw) => kind,
                _ => StatementKind::Return,
            }),
            ("when_condition", _) if Self::is_label(node) => Some(StatementKind::Switch),
            ("when_condition", _) => Some(StatementKind::If),
            ("catch_block", _) => Some(StatementKind::Catch),
            ("constructor_delegation_call", _) => Some(StatementKind::Call),
            ("delegation_specifier", _) if names::constructs_supertype(node, parent) => Some(StatementKind::Call),
            ("enum_entry", _) => Some(StatementKind::Declaration),
            // Without a value, a property or a parameter has only the compiler's code.
            ("property_declaration" | "class_parameter", _) => {
                (has("=") || has("property_delegate")).then_some(StatementKind::Declaration)
            }
            ("parameter", "function_value_parameters") => {
                node.next_sibling().filter(|next| next.kind() == "=").map(|_| StatementKind::Declaration)
            }
            ("parameter_modifiers", _) => None,
            (_, "function_value_parameters") => Some(StatementKind::Declaration),
            _ => None,
        }
    }

    /// Operators get Java's spelling where it has one, since a model knows those.
    fn token(leaf: Node, _: Option<&str>, parent: Node, text: &str) -> Option<Token> {
        let text = text[leaf.byte_range()].trim_matches('`');
        let symbol = |spelling| Some(Token::new(TokenKind::Symbol, spelling));
        let kind = match (leaf.kind(), parent.kind()) {
            ("simple_identifier", "function_declaration") => return None,
            ("simple_identifier", _) if is_called(leaf, parent) => TokenKind::Call,
            ("simple_identifier", _) if looks_like_class(text) => TokenKind::Type,
            ("simple_identifier", _) => TokenKind::Variable,
            ("type_identifier", _) => TokenKind::Type,
            ("string_literal" | "character_literal", _) => TokenKind::Text,
            ("null_literal" | "boolean_literal", _) => TokenKind::Symbol,
            (kind, _) if kind.ends_with("_literal") => TokenKind::Number,
            ("fun", "function_declaration") if names::has_default_visibility(parent) => return symbol("public"),
            ("is", _) => return symbol("instanceof"),
            ("===" | "!==", _) => return symbol(&text[..2]),
            ("?:", _) => return symbol("?"),
            ("<" | ">" | "*", "type_arguments" | "type_parameters" | "type_projection") => return None,
            ("(" | ")" | "{" | "}" | "]" | ";" | "," | "." | ":" | "quest" | "annotation" | "label", _) => return None,
            _ => TokenKind::Symbol,
        };
        Some(Token::new(kind, text))
    }
}

fn child<'tree>(node: Node<'tree>, kind: &str) -> Option<Node<'tree>> {
    node.children(&mut node.walk()).find(|it| it.kind() == kind)
}

/// In Kotlin nearly every statement is an expression.
fn kind_of(statement: Node) -> StatementKind {
    match statement.kind() {
        "property_declaration" | "destructuring_declaration" | "function_declaration" => StatementKind::Declaration,
        "assignment" => StatementKind::Assignment,
        "postfix_expression" | "prefix_expression" if child(statement, "++").or(child(statement, "--")).is_some() => {
            StatementKind::Assignment
        }
        "call_expression" => StatementKind::Call,
        "if_expression" => StatementKind::If,
        "when_expression" => StatementKind::Switch,
        "for_statement" | "while_statement" | "do_while_statement" => StatementKind::Loop,
        "jump_expression" => match statement.child(0).map(|keyword| keyword.kind()) {
            Some("throw") => StatementKind::Throw,
            Some("return" | "return@") => StatementKind::Return,
            _ => StatementKind::Jump,
        },
        _ => StatementKind::Other,
    }
}

fn is_called(name: Node, parent: Node) -> bool {
    match parent.kind() {
        "call_expression" | "callable_reference" => true,
        "infix_expression" => parent.child(1) == Some(name),
        "navigation_suffix" => {
            parent.parent().and_then(|callee| callee.next_sibling()).is_some_and(|next| next.kind() == "call_suffix")
        }
        _ => false,
    }
}
