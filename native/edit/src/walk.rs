//! Divides a file into statements. The walk keeps its own stack, so no depth of nesting overflows the thread's.

use tree_sitter::{Node, Tree};

use crate::parts::Parts;
use crate::statement::{Part, Statement};

/// What the nodes of one language mean.
pub(crate) trait Grammar {
    /// Whether a line break before or after the node ends a statement.
    fn stands_alone(node: Node, parent: Node) -> bool;

    /// Adds what the node itself is; the walk goes on to its children. The last of `ancestors` is its parent.
    fn add_parts(node: Node, ancestors: &[Node], parts: &mut Parts);
}

/// The lines of a statement.
struct Lines {
    start_byte: usize,
    first: u32,
    last: u32,
    is_broken: bool,
    parts: Vec<Part>,
}

pub(crate) fn statements<G: Grammar>(tree: &Tree, text: &str) -> Vec<Statement> {
    let mut parts = Parts::new(text);
    let mut all: Vec<Lines> = Vec::new();
    let mut cursor = tree.walk();
    let mut ancestors = vec![cursor.node()];
    // For each ancestor, whether it is part of a syntax error. A whole statement within an error is not.
    let mut in_error = vec![cursor.node().is_error()];
    let mut may_end = false;
    if !cursor.goto_first_child() {
        return Vec::new();
    }
    while let Some(&parent) = ancestors.last() {
        let node = cursor.node();
        let stands_alone = G::stands_alone(node, parent);
        let is_broken = node.is_error() || node.is_missing() || !stands_alone && in_error.last() == Some(&true);
        may_end |= stands_alone;
        if node.is_named() {
            G::add_parts(node, &ancestors, &mut parts);
        }
        if cursor.goto_first_child() {
            ancestors.push(node);
            in_error.push(is_broken);
            continue;
        }
        if !is_comment(node) {
            add_token(&mut all, node, may_end, is_broken);
            may_end = stands_alone;
        }
        while !cursor.goto_next_sibling() && ancestors.pop().is_some() {
            in_error.pop();
            cursor.goto_parent();
            may_end |= ancestors.last().is_some_and(|&parent| G::stands_alone(cursor.node(), parent));
        }
    }
    for (byte, part) in parts.into_vec() {
        if let Some(index) = all.partition_point(|lines| lines.start_byte <= byte).checked_sub(1) {
            all[index].parts.push(part);
        }
    }
    all.into_iter().filter(|lines| !lines.is_broken).map(|it| Statement::new(it.first, it.last, it.parts)).collect()
}

fn add_token(all: &mut Vec<Lines>, token: Node, may_begin: bool, is_broken: bool) {
    let (first, last) = (token.start_position().row as u32 + 1, token.end_position().row as u32 + 1);
    match all.last_mut() {
        Some(lines) if !may_begin || lines.last == first => {
            lines.last = last;
            lines.is_broken |= is_broken;
        }
        _ => {
            let start_byte = token.start_byte() - token.start_position().column;
            all.push(Lines { start_byte, first, last, is_broken, parts: Vec::new() });
        }
    }
}

pub(crate) fn is_comment(node: Node) -> bool {
    matches!(node.kind(), "line_comment" | "block_comment" | "multiline_comment")
}

/// Without comments and punctuation.
pub(crate) fn operands(node: Node) -> Vec<Node> {
    node.named_children(&mut node.walk()).filter(|&child| !is_comment(child)).collect()
}

/// The operator or the first keyword.
pub(crate) fn symbol(node: Node) -> Option<Node> {
    node.children(&mut node.walk()).find(|child| !child.is_named())
}

pub(crate) fn child<'tree>(node: Node<'tree>, kind: &str) -> Option<Node<'tree>> {
    node.children(&mut node.walk()).find(|child| child.kind() == kind)
}
