//! What the nodes of tree-sitter's C grammar mean to an outline.

use std::collections::BTreeSet;
use std::iter;

use deeprl4fl_record::SourceFile;
use tree_sitter::{Language, Node};

use crate::grammar::{Claim, Grammar, Member, line};
use crate::{CompiledMethod, MethodKind, Outline, StatementKind, Token, TokenKind, lines, stem, walk};

/// Macros can hide any syntax from a parser. So each function is held against what the compiler saw, and one that
/// differs gets one statement a line.
pub(crate) fn outline(file: &SourceFile, compiled: &[CompiledMethod]) -> Outline {
    let parsed = file.text.as_deref().and_then(|text| walk::outline::<C>(text, stem(&file.path), &[]));
    let mut outline = parsed.unwrap_or_default();
    let name_at = |line: u32| outline.method_at(line).map(|method| &*outline.methods[method].simple_name);
    let mut doubtful: BTreeSet<u32> = file.lines.iter().copied().filter(|&line| name_at(line).is_none()).collect();
    for function in compiled {
        if function.lines.iter().any(|&line| name_at(line) != Some(function.name)) {
            doubtful.extend(&function.lines);
        }
    }
    if !doubtful.is_empty() {
        let replaced: BTreeSet<usize> = doubtful.iter().filter_map(|&line| outline.method_at(line)).collect();
        doubtful
            .extend(file.lines.iter().filter(|&&it| outline.method_at(it).is_some_and(|it| replaced.contains(&it))));
        outline = outline.overlaid(lines::outline(file, &Vec::from_iter(doubtful), compiled));
    }
    for method in outline.methods.iter_mut().filter(|method| method.name != file.path) {
        method.name = format!("{}()", method.simple_name);
    }
    outline
}

pub(crate) struct C;

impl Grammar for C {
    const ALLOWS_ERRORS: bool = true;

    fn language() -> Language {
        tree_sitter_c::LANGUAGE.into()
    }

    fn is_comment(node: Node) -> bool {
        node.kind() == "comment"
    }

    fn is_leaf(node: Node) -> bool {
        node.child_count() == 0 || matches!(node.kind(), "string_literal" | "char_literal")
    }

    fn is_block(node: Node) -> bool {
        node.kind() == "compound_statement"
    }

    fn is_label(node: Node) -> bool {
        matches!(node.kind(), "case_statement" | "labeled_statement")
    }

    fn has_empty_body(member: Node) -> bool {
        member
            .child_by_field_name("body")
            .is_some_and(|body| body.named_children(&mut body.walk()).all(Self::is_comment))
    }

    fn claim(leaf: Node, parent: Node) -> Option<Claim> {
        match leaf.kind() {
            _ if leaf.is_missing() || parent.kind().starts_with("preproc_") => None,
            "else" | "do" => None,
            ")" | "}" | ";" | "," => Some(Claim::Weak),
            _ => Some(Claim::Strong),
        }
    }

    fn package_name(_: Node, _: &str) -> Option<String> {
        None
    }

    fn file_class(_: Node, file_stem: &str, _: &str) -> String {
        file_stem.to_owned()
    }

    fn class_name(_: Node, _: Node, _: &str) -> Option<String> {
        None
    }

    fn member(node: Node, parent: Node, text: &str) -> Option<Member> {
        // Within a function, what looks like another is a loop macro.
        if node.kind() != "function_definition" || holds_statements(parent) {
            return None;
        }
        let name = iter::successors(Some(node), |&it| inner_declarator(it)).find(|it| it.kind() == "identifier")?;
        let (name, line) = (text[name.byte_range()].to_owned(), line(name));
        Some(Member { name, parameters: String::new(), kind: MethodKind::Method, line })
    }

    fn statement_kind(node: Node, parent: Node) -> Option<StatementKind> {
        Some(match node.kind() {
            "declaration" if parent.kind() == "for_statement" => return None,
            "declaration" => StatementKind::Declaration,
            "expression_statement" => match node.named_child(0)?.kind() {
                "assignment_expression" | "update_expression" => StatementKind::Assignment,
                "call_expression" => StatementKind::Call,
                _ => StatementKind::Other,
            },
            "if_statement" => StatementKind::If,
            "while_statement" | "do_statement" | "for_statement" => StatementKind::Loop,
            "function_definition" if holds_statements(parent) => StatementKind::Loop,
            "switch_statement" | "case_statement" => StatementKind::Switch,
            "return_statement" => StatementKind::Return,
            "break_statement" | "continue_statement" | "goto_statement" => StatementKind::Jump,
            "ERROR" if holds_statements(parent) => StatementKind::Other,
            _ => return None,
        })
    }

    fn token(leaf: Node, field: Option<&str>, parent: Node, text: &str) -> Option<Token> {
        let kind = match (leaf.kind(), parent.kind(), field) {
            _ if leaf.is_missing() || parent.kind().starts_with("preproc_") => return None,
            ("identifier", "call_expression", Some("function")) => TokenKind::Call,
            ("identifier", "function_declarator", _) => return None,
            ("identifier" | "field_identifier" | "statement_identifier", _, _) => TokenKind::Variable,
            ("type_identifier", _, _) => TokenKind::Type,
            ("string_literal" | "char_literal", _, _) => TokenKind::Text,
            ("number_literal", _, _) => TokenKind::Number,
            (_, "null", _) => return Some(Token::new(TokenKind::Symbol, "null")),
            // These stars are no arithmetic.
            ("*", "pointer_declarator" | "abstract_pointer_declarator" | "pointer_expression", _) => return None,
            ("(" | ")" | "{" | "}" | "]" | ";" | "," | "." | "->", _, _) => return None,
            _ => TokenKind::Symbol,
        };
        Some(Token::new(kind, &text[leaf.byte_range()]))
    }
}

fn inner_declarator(node: Node) -> Option<Node> {
    match node.kind() {
        "parenthesized_declarator" | "attributed_declarator" => node.named_child(0),
        _ => node.child_by_field_name("declarator"),
    }
}

fn holds_statements(node: Node) -> bool {
    node.kind().ends_with("_statement") && node.kind() != "expression_statement" && node.kind() != "return_statement"
}
