//! What is written on each line of Java or Kotlin. Compilers add code of their own, which is not worth a mutant.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use tree_sitter::Node;

use crate::grammar::{Grammar, line};
use crate::nodes::{is_comment, visit};
use crate::parse::parse_as;
use crate::{java, kotlin, walk};

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct WrittenLine {
    /// It has no statement, but a header, an annotation or a closing brace, so all its bytecode is the compiler's.
    pub is_implicit: bool,
    pub names: BTreeSet<String>,
    pub has_this: bool,
    /// Also where the next line goes on with `?.` or `?:`.
    pub tests_for_null: bool,
    /// It has a 0, a `false`, or a constant that may be either.
    pub may_have_zero: bool,
    pub may_have_one: bool,
}

/// By their numbers. Lines with no code are left out, and so are those with a syntax error.
pub fn written_lines(path: &str, text: &str) -> Option<BTreeMap<u32, WrittenLine>> {
    match path.rsplit('.').next()? {
        "java" => read::<java::Java>(text),
        "kt" => read::<kotlin::Kotlin>(text),
        _ => None,
    }
}

fn read<G: Grammar>(text: &str) -> Option<BTreeMap<u32, WrittenLine>> {
    let tree = parse_as::<G>(text)?;
    let outline = walk::outline_of_tree::<G>(&tree, text, "", &[])?;
    let mut lines = BTreeMap::<u32, WrittenLine>::new();
    let mut broken = BTreeSet::new();
    let mut end_of_error = if tree.root_node().is_error() { text.len() } else { 0 };
    let mut end_of_bare_variable = 0;
    visit(&tree, |node, _| {
        if is_bare_variable(node) && !lines.contains_key(&line(node)) {
            end_of_bare_variable = node.end_byte();
        }
        if node.is_error() {
            end_of_error = end_of_error.max(node.end_byte());
        }
        if node.child_count() > 0 && node.kind() != "simple_identifier" {
            return true;
        }
        let number = line(node);
        if node.start_byte() < end_of_error {
            broken.insert(number);
        } else if !is_comment(node) && !node.byte_range().is_empty() {
            let is_first = !lines.contains_key(&number);
            if let Some(before) = lines.get_mut(&(number - 1)).filter(|_| is_first) {
                before.tests_for_null |= matches!(node.kind(), "?." | "?:");
            }
            let written = lines.entry(number).or_default();
            let is_lone_brace = is_first && node.kind() == "}";
            let ends_bare_variable = node.end_byte() == end_of_bare_variable;
            written.is_implicit = is_lone_brace || ends_bare_variable || outline.statement_at(number).is_none();
            written.add(node, &text[node.byte_range()]);
        }
        false
    });
    lines.retain(|number, _| !broken.contains(number));
    Some(lines)
}

/// Kotlin gives a local variable a value of its own until the code does.
fn is_bare_variable(node: Node) -> bool {
    node.kind() == "property_declaration"
        && node.children(&mut node.walk()).last().is_some_and(|last| last.kind() == "variable_declaration")
}

impl WrittenLine {
    fn add(&mut self, leaf: Node, text: &str) {
        match leaf.kind() {
            "this" | "this@" => self.has_this = true,
            "?." | "?:" | "is" | "null_literal" => self.tests_for_null = true,
            "false" => self.may_have_zero = true,
            "true" => self.may_have_one = true,
            kind if kind.ends_with("identifier") => {
                let is_constant =
                    text.len() > 1 && text.starts_with(char::is_uppercase) && !text.contains(char::is_lowercase);
                self.may_have_zero |= is_constant;
                self.may_have_one |= is_constant;
                self.names.insert(text.trim_matches('`').to_owned());
            }
            kind if kind.ends_with("_literal") => {
                let value = number(text);
                self.may_have_zero |= value == Some(0.0);
                self.may_have_one |= value == Some(1.0);
            }
            _ => {}
        }
    }
}

fn number(literal: &str) -> Option<f64> {
    let literal = literal.to_ascii_lowercase().replace('_', "");
    let digits = literal.trim_end_matches('l');
    match digits.split_at_checked(2) {
        Some(("0x", hexadecimal)) => u32::from_str_radix(hexadecimal, 16).ok().map(f64::from),
        Some(("0b", binary)) => u32::from_str_radix(binary, 2).ok().map(f64::from),
        _ => digits.trim_end_matches(['f', 'd']).parse().ok(),
    }
}
