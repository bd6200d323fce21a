//! Java as lines of the tokens that bear on what it does, so that a fix can be told from tidying. Comments, imports,
//! annotations, access modifiers and `final` are left out.

use serde::Serialize;
use tree_sitter::Node;

use crate::grammar::{end_line, line};
use crate::java::Java;
use crate::nodes::{is_annotation, is_comment, kind_above, visit};
use crate::parse::parse_as;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct CodeLine {
    pub number: u32,
    pub tokens: Vec<String>,
    /// How many braces are open as the line starts.
    pub depth: usize,
    /// Whether it starts in a method or an initializer, and not among a type's members.
    pub starts_in_code: bool,
    /// Whether it declares something public or protected that overrides nothing.
    pub declares_api: bool,
    /// Whether it only declares one variable, with no value.
    pub is_bare_variable: bool,
}

/// A history has files that do not compile, so this follows the braces among the leaves, which a syntax error spares.
pub fn code_lines(java: &str) -> Option<Vec<CodeLine>> {
    let tree = parse_as::<Java>(java)?;
    let mut reader = Reader::default();
    visit(&tree, |node, around| reader.enter(node, around, java));
    Some(reader.lines)
}

#[derive(Default)]
struct Reader {
    lines: Vec<CodeLine>,
    /// For each open brace, whether what follows it is code.
    blocks: Vec<bool>,
    declares_type: bool,
    overrides: bool,
    is_exposed: bool,
    end_of_bare_variable: usize,
}

impl Reader {
    fn enter(&mut self, node: Node, around: &[Node], java: &str) -> bool {
        let text = &java[node.byte_range()];
        if is_bare_variable(node) && self.starts_line(node) {
            self.end_of_bare_variable = node.end_byte();
        }
        match node.kind() {
            _ if is_comment(node) || text.is_empty() => {}
            _ if is_annotation(node) => self.overrides |= text == "@Override",
            "import_declaration" | "package_declaration" | "private" | "final" => {}
            "public" | "protected" => self.is_exposed = !self.is_in_code(),
            kind if node.child_count() > 0 && kind != "string_literal" && kind != "modifier" => return true,
            // On a field, `static` can be the very fault.
            _ if text == "static" && matches!(kind_above(around, 2), "method_declaration" | "record_declaration") => {}
            _ if text == "final" => {}
            kind => {
                self.keep(node, text);
                self.follow_braces(kind, around);
            }
        }
        false
    }

    fn starts_line(&self, node: Node) -> bool {
        self.lines.last().is_none_or(|last| last.number != line(node))
    }

    fn keep(&mut self, node: Node, text: &str) {
        if self.starts_line(node) {
            self.lines.push(CodeLine {
                number: line(node),
                tokens: Vec::new(),
                depth: self.blocks.len(),
                starts_in_code: self.is_in_code(),
                declares_api: self.is_exposed && !self.overrides,
                is_bare_variable: false,
            });
        }
        (self.overrides, self.is_exposed) = (false, false);
        let last = self.lines.last_mut().expect("a line was started");
        last.tokens.push(text.to_owned());
        last.is_bare_variable = node.end_byte() == self.end_of_bare_variable;
    }

    fn follow_braces(&mut self, kind: &str, around: &[Node]) {
        match kind {
            "{" => {
                self.blocks.push(self.is_in_code() || !self.declares_type);
                self.declares_type = false;
            }
            "}" => _ = self.blocks.pop(),
            ";" => self.declares_type = false,
            "class" | "interface" | "enum" | "record" => self.declares_type |= kind_above(around, 1) != "class_literal",
            _ => {}
        }
    }

    fn is_in_code(&self) -> bool {
        self.blocks.last() == Some(&true)
    }
}

fn is_bare_variable(node: Node) -> bool {
    if !matches!(node.kind(), "local_variable_declaration" | "field_declaration") || node.has_error() {
        return false;
    }
    let declarators: Vec<Node> = node.children_by_field_name("declarator", &mut node.walk()).collect();
    matches!(declarators[..], [only] if only.child_count() == 1)
        && node.child_by_field_name("type").is_some_and(|it| line(it) == end_line(node))
}
