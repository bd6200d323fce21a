//! Answers questions about one source text. The answer is null where the text cannot be parsed.

use std::collections::BTreeMap;

use deeprl4fl_source::{SpanKind, WrittenLine, code_lines, declarations, parse, spans, written_lines};
use serde::{Deserialize, Serialize};

use crate::{EngineError, respond};

#[derive(Deserialize)]
pub struct Request {
    question: Question,
    /// Its ending names the language.
    path: String,
    text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Question {
    Spans,
    Declarations,
    WrittenLines,
    CodeLines,
}

pub fn answer(Request { question, path, text }: &Request) -> Result<String, EngineError> {
    match question {
        Question::Spans => respond(spans_for_java(path, text)),
        Question::Declarations => respond(declarations(path, text)),
        Question::WrittenLines => respond(written_lines(path, text).map(|lines| WrittenLines { lines })),
        Question::CodeLines => respond(code_lines(text)),
    }
}

#[derive(Serialize)]
struct WrittenLines {
    lines: BTreeMap<u32, WrittenLine>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Spans {
    has_errors: bool,
    kinds: Vec<SpanKind>,
    /// Four for each span: its start, the start and the end of its inside, and its end. They count UTF-16 units.
    offsets: Vec<usize>,
}

fn spans_for_java(path: &str, text: &str) -> Option<Spans> {
    let tree = parse(path, text)?;
    let spans = spans(&tree, text);
    let (mut bytes, mut units) = (0, 0);
    let offsets = spans.iter().flat_map(|it| [it.range.start, it.inside.start, it.inside.end, it.range.end]);
    let offsets = offsets.map(|offset| {
        units += text[bytes..offset].encode_utf16().count();
        bytes = offset;
        units
    });
    Some(Spans {
        has_errors: tree.root_node().has_error(),
        kinds: spans.iter().map(|span| span.kind).collect(),
        offsets: offsets.collect(),
    })
}
