//! What a walk needs to know about a language.

use tree_sitter::{Language, Node};

use crate::{MethodKind, StatementKind, Token};

/// What the nodes of one tree-sitter grammar mean to an outline.
pub trait Grammar {
    /// Whether a tree with syntax errors is still worth walking.
    const ALLOWS_ERRORS: bool = false;

    fn language() -> Language;

    fn could_crash_on(_text: &str) -> bool {
        false
    }

    fn is_comment(node: Node) -> bool;

    /// Whether the walk takes it as one token.
    fn is_leaf(node: Node) -> bool;

    /// Whether it ends the statement around it, so that its own tokens are in none.
    fn is_block(node: Node) -> bool;

    /// Whether it is a statement that gives way to any other on its line.
    fn is_label(node: Node) -> bool;

    fn has_empty_body(member: Node) -> bool;

    fn claim(leaf: Node, parent: Node) -> Option<Claim>;

    /// The package that this node declares.
    fn package_name(node: Node, text: &str) -> Option<String>;

    /// The class of the members that stand outside any class.
    fn file_class(root: Node, file_stem: &str, text: &str) -> String;

    /// The name of the class that this node declares.
    fn class_name(node: Node, parent: Node, text: &str) -> Option<String>;

    /// The method, constructor, initializer or field that this node declares.
    fn member(node: Node, parent: Node, text: &str) -> Option<Member>;

    fn statement_kind(node: Node, parent: Node) -> Option<StatementKind>;

    fn token(leaf: Node, field: Option<&str>, parent: Node, text: &str) -> Option<Token>;
}

/// A line belongs to the statement of its first strong token, or else of its first weak one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    Weak,
    Strong,
}

pub struct Member {
    pub name: String,
    pub parameters: String,
    pub kind: MethodKind,
    pub line: u32,
}

impl Member {
    pub fn initializer(name: &str, node: Node) -> Member {
        Member { name: name.to_owned(), parameters: String::new(), kind: MethodKind::Initializer, line: line(node) }
    }
}

pub fn line(node: Node) -> u32 {
    node.start_position().row as u32 + 1
}

pub fn end_line(node: Node) -> u32 {
    node.end_position().row as u32 + 1
}

/// Only its spelling tells the class in `Math.abs(x)` from a variable or a constant.
pub fn looks_like_class(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}
