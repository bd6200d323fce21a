//! What a Java or Kotlin file declares: enough to find a class's source, and to tell its written methods from the rest.

use std::collections::BTreeSet;

use serde::Serialize;
use tree_sitter::Node;

use crate::grammar::{Grammar, end_line, line};
use crate::java::Java;
use crate::kotlin::Kotlin;
use crate::nodes::{is_annotation, is_comment, kind_above, visit};
use crate::parse;

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Declarations {
    /// If so, any of the rest may be incomplete.
    pub has_errors: bool,
    /// Empty for the unnamed package.
    pub package_name: String,
    /// Those that no other class holds.
    pub classes: BTreeSet<String>,
    /// The names of Java's methods.
    pub methods: BTreeSet<String>,
    /// The lines with annotations and no other code.
    pub annotation_lines: BTreeSet<u32>,
    /// The lines that declare a Kotlin property, and no function or accessor.
    pub property_lines: BTreeSet<u32>,
}

pub fn declarations(path: &str, text: &str) -> Option<Declarations> {
    let tree = parse(path, text)?;
    let mut found = Declarations { has_errors: tree.root_node().has_error(), ..Declarations::default() };
    let (mut code_lines, mut function_lines) = (BTreeSet::new(), BTreeSet::new());
    visit(&tree, |node, around| {
        if is_annotation(node) {
            found.annotation_lines.extend(line(node)..=end_line(node));
            return false;
        }
        if let Some(name) = Java::package_name(node, text).or_else(|| Kotlin::package_name(node, text)) {
            found.package_name = name;
        } else if let [root] = around {
            found.classes.extend(Java::class_name(node, *root, text).or_else(|| Kotlin::class_name(node, *root, text)));
        }
        match (node.kind(), kind_above(around, 1)) {
            ("method_declaration", _) => {
                found.methods.extend(node.child_by_field_name("name").map(|name| text[name.byte_range()].to_owned()));
            }
            ("binding_pattern_kind", _) if is_of_property(around) => _ = found.property_lines.insert(line(node)),
            ("fun", _) | ("(", "getter" | "setter") => _ = function_lines.insert(line(node)),
            _ => {}
        }
        if node.child_count() == 0 && !is_comment(node) && !node.byte_range().is_empty() {
            code_lines.extend([line(node), end_line(node)]);
        }
        true
    });
    found.annotation_lines.retain(|it| !code_lines.contains(it));
    found.property_lines.retain(|it| !function_lines.contains(it));
    Some(found)
}

/// The grammar calls a local variable a property too.
fn is_of_property(around: &[Node]) -> bool {
    matches!(kind_above(around, 1), "property_declaration" | "class_parameter") && kind_above(around, 2) != "statements"
}
