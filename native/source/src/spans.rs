//! Where the keywords, literals and comments of a text are: for colours, and for masking secrets.

use std::ops::Range;

use serde::Serialize;
use tree_sitter::{Node, Tree};

use crate::nodes::{is_comment, visit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub kind: SpanKind,
    /// In bytes.
    pub range: Range<usize>,
    /// Without the quotes, or the marks of a comment.
    pub inside: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum SpanKind {
    Keyword,
    /// A number, `true`, `false` or `null`.
    Constant,
    Character,
    /// The code in a Kotlin template cuts a string into several.
    String,
    TextBlock,
    LineComment,
    BlockComment,
    /// What the grammar does not look into, such as the body of a C macro. It may hold strings and comments.
    Unparsed,
}

/// In order, and none overlaps another.
pub fn spans(tree: &Tree, text: &str) -> Vec<Span> {
    let mut reader = Reader { text, spans: Vec::new(), done: 0, resumed_strings: Vec::new() };
    visit(tree, |node, _| reader.enter(node));
    reader.resume_strings(text.len());
    reader.pass_to(text.len());
    reader.spans
}

struct Reader<'a> {
    text: &'a str,
    spans: Vec<Span>,
    done: usize,
    /// The parts of strings that follow a template's code, the nearest last.
    resumed_strings: Vec<Span>,
}

impl Reader<'_> {
    fn enter(&mut self, node: Node) -> bool {
        self.resume_strings(node.start_byte());
        let range = node.byte_range();
        if range.is_empty() || range.end <= self.done {
            return false;
        }
        if node.kind() == "string_literal" {
            self.resumed_strings.extend(self.parts_of_string(node).into_iter().rev());
            self.resume_strings(range.start);
            return self.done < range.end;
        }
        match kind_of(node, &self.text[range.clone()]) {
            Some(kind) => self.add(self.span(kind, range)),
            None if node.child_count() > 0 && node.kind() != "simple_identifier" => return true,
            None => {
                self.pass_to(range.start);
                self.done = range.end;
            }
        }
        false
    }

    fn resume_strings(&mut self, up_to: usize) {
        while let Some(part) = self.resumed_strings.pop_if(|part| part.range.start <= up_to) {
            self.add(part);
        }
    }

    fn add(&mut self, span: Span) {
        if span.range.start >= self.done {
            self.pass_to(span.range.start);
            self.done = span.range.end;
            self.spans.push(span);
        }
    }

    /// Some text is in no node. Kotlin's grammar hides its semicolons, and loses some of the comments beside them.
    fn pass_to(&mut self, next: usize) {
        let between = self.text.get(self.done..next).unwrap_or_default();
        let hidden = between.trim_start_matches(|it: char| it.is_whitespace() || it == ';' || it == '.');
        if !hidden.is_empty() {
            let (start, hidden) = (next - hidden.len(), hidden.trim_end());
            let is_one_comment = hidden.starts_with("/*") && hidden.find("*/") == Some(hidden.len() - 2);
            let kind = match hidden {
                "constructor" => SpanKind::Keyword,
                _ if is_one_comment => SpanKind::BlockComment,
                _ => SpanKind::Unparsed,
            };
            self.spans.push(self.span(kind, start..start + hidden.len()));
        }
    }

    fn parts_of_string(&self, string: Node) -> Vec<Span> {
        let is_block = self.text[string.byte_range()].trim_start_matches('$').starts_with("\"\"\"");
        let whole = self.span(if is_block { SpanKind::TextBlock } else { SpanKind::String }, string.byte_range());
        let (mut parts, mut rest) = (Vec::new(), whole);
        for child in string.children(&mut string.walk()) {
            if child.kind() == "interpolation_expression_start" {
                let (range, inside) = (rest.range.start..child.end_byte(), rest.inside.start..child.start_byte());
                parts.push(Span { kind: rest.kind, range, inside });
            } else if child.kind() == "interpolation_expression_end" {
                (rest.range.start, rest.inside.start) = (child.start_byte(), child.end_byte());
                rest.inside.end = rest.inside.end.max(rest.inside.start);
            }
        }
        parts.push(rest);
        parts
    }

    fn span(&self, kind: SpanKind, range: Range<usize>) -> Span {
        let (opening, closing) = match kind {
            SpanKind::Character => ("'", "'"),
            SpanKind::String => ("\"", "\""),
            SpanKind::TextBlock => ("\"\"\"", "\"\"\""),
            SpanKind::LineComment => ("//", ""),
            SpanKind::BlockComment => ("/*", "*/"),
            SpanKind::Keyword | SpanKind::Constant | SpanKind::Unparsed => ("", ""),
        };
        // C and Kotlin can put a prefix before the quote.
        let whole = &self.text[range.clone()];
        let opened = whole.trim_start_matches(['$', 'L', 'u', 'U', '8']).strip_prefix(opening);
        let opened = opened.filter(|_| !opening.is_empty()).unwrap_or(whole);
        let start = range.end - opened.len();
        Span { kind, range, inside: start..start + opened.strip_suffix(closing).unwrap_or(opened).len() }
    }
}

/// The three grammars name their nodes much alike.
fn kind_of(node: Node, text: &str) -> Option<SpanKind> {
    Some(match node.kind() {
        _ if is_comment(node) && text.starts_with("/*") => SpanKind::BlockComment,
        _ if is_comment(node) => SpanKind::LineComment,
        "preproc_arg" => SpanKind::Unparsed,
        "character_literal" | "char_literal" => SpanKind::Character,
        // All but the first stand alone only where a syntax error broke their string up.
        "system_lib_string" | "\"" | "string_fragment" | "string_content" | "escape_sequence" => SpanKind::String,
        "class_literal" | "lambda_literal" | "object_literal" | "collection_literal" => return None,
        "true" | "false" | "null" => SpanKind::Constant,
        kind if kind.ends_with("_literal") => SpanKind::Constant,
        "this" | "super" | "void_type" | "boolean_type" | "primitive_type" => SpanKind::Keyword,
        "modifier" | "property_modifier" | "reification_modifier" => SpanKind::Keyword,
        kind if !node.is_named() && kind.trim_start_matches('#').starts_with(char::is_lowercase) => SpanKind::Keyword,
        _ => return None,
    })
}
