//! An expression as one line of text.

use tree_sitter::Node;

use crate::walk::is_comment;

/// Conditions nest, so without a bound their text would take quadratic memory.
const MOST_BYTES: usize = 2000;

/// With one space for each run of white space and comments. None for a text block, or what holds a backtick: a change
/// in words puts code between backticks, and its secrets are masked on that assumption.
pub(crate) fn quote(expression: Node, text: &str) -> Option<String> {
    if expression.byte_range().len() > MOST_BYTES {
        return None;
    }
    let mut quoted = String::new();
    let mut done = expression.start_byte();
    let mut pending = vec![expression];
    while let Some(node) = pending.pop() {
        if is_comment(node) || matches!(node.kind(), "string_literal" | "character_literal") {
            push_code(&mut quoted, text.get(done..node.start_byte())?);
            if is_comment(node) {
                push_code(&mut quoted, " ");
            } else {
                quoted += text.get(node.byte_range())?;
            }
            done = node.end_byte();
        } else {
            pending.extend(node.children(&mut node.walk()).collect::<Vec<_>>().into_iter().rev());
        }
    }
    push_code(&mut quoted, text.get(done..expression.end_byte())?);
    (!quoted.contains(['`', '\n'])).then(|| quoted.trim().to_owned())
}

fn push_code(quoted: &mut String, code: &str) {
    for character in code.chars() {
        if !character.is_whitespace() {
            quoted.push(character);
        } else if !quoted.ends_with(' ') {
            quoted.push(' ');
        }
    }
}
