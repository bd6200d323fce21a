//! The shape of a method's syntax tree, without any of its text.

use crate::Method;

/// The start of a longer method stands for all of it.
pub const MAX_SYNTAX_NODES: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxNode {
    /// A checksum of the grammar's name for the node, since a grammar's own numbers change with its version.
    pub kind: u32,
    /// How many nodes enclose it in the file.
    pub depth: usize,
    pub is_statement: bool,
}

impl Method {
    /// A walk calls this for each node before its children.
    pub(crate) fn add_syntax(&mut self, kind: &str, depth: usize, is_statement: bool) {
        if self.syntax.len() < MAX_SYNTAX_NODES {
            self.syntax.push(SyntaxNode { kind: crc32fast::hash(kind.as_bytes()), depth, is_statement });
        }
    }
}
