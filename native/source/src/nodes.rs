//! Goes through a syntax tree without recursion, so that no depth of nesting overflows the thread's stack.

use tree_sitter::{Node, Tree};

/// Calls `enter` for each node below the root, with the nodes around it, the innermost last. It answers whether the
/// node's children are wanted too.
pub(crate) fn visit<'tree>(tree: &'tree Tree, mut enter: impl FnMut(Node<'tree>, &[Node<'tree>]) -> bool) {
    let mut cursor = tree.walk();
    let mut around = vec![cursor.node()];
    if !cursor.goto_first_child() {
        return;
    }
    while !around.is_empty() {
        let node = cursor.node();
        if enter(node, &around) && cursor.goto_first_child() {
            around.push(node);
            continue;
        }
        while !cursor.goto_next_sibling() && around.pop().is_some() {
            cursor.goto_parent();
        }
    }
}

/// The kind of the node that many levels up, or nothing above the root.
pub(crate) fn kind_above<'tree>(around: &[Node<'tree>], levels: usize) -> &'tree str {
    around.len().checked_sub(levels).map_or("", |at| around[at].kind())
}

pub(crate) fn is_comment(node: Node) -> bool {
    node.kind().ends_with("comment") || node.kind() == "shebang_line"
}

pub(crate) fn is_annotation(node: Node) -> bool {
    // In Kotlin, "annotation" is a keyword too.
    node.is_named() && matches!(node.kind(), "annotation" | "marker_annotation" | "file_annotation")
}
