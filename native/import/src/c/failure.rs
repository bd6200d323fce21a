//! What stands in for an exception in C: how the test ended, and what it printed.

use std::io::Read;
use std::path::Path;
use std::sync::LazyLock;

use deeprl4fl_record::{Frame, Outcome, Test};
use regex::Regex;

use super::outcomes::Listed;
use crate::error::ImportError;
use crate::excerpt;
use crate::sources::{Source, Sources};
use crate::stack_trace::{MOST_FRAMES, Thrown, bounded};

/// Of the end of the output, which is where a test fails.
const KEPT_BYTES: usize = 1 << 20;
const MOST_LINES: usize = 10;

/// A failed assertion of the usual frameworks, or a sanitizer's finding with its frames.
static COMPLAINT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"\b(FAIL(ED|URE)?|[Ff]ail(ed|ure)|ERROR|error:|[Aa]ssertion|[Ee]xpected|not ok)|^\s*#\d+ ")
        .expect("a valid pattern")
});
static PLACE: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"([\w+.-]+\.[ch])[:(](\d{1,9})\b").expect("a valid pattern"));

pub fn of(test: &Listed, sources: &Sources) -> Result<Thrown, ImportError> {
    let mut output = Vec::new();
    if let Some(file) = &test.output {
        file.text(|text| {
            while text.take(KEPT_BYTES as u64).read_to_end(&mut output)? > 0 {
                output.drain(..output.len().saturating_sub(KEPT_BYTES));
            }
            Ok(())
        })?;
    }
    let text = String::from_utf8_lossy(&output);
    let output = if output.len() < KEPT_BYTES { &text } else { excerpt::without_first_word(&text) };
    let lines: Vec<&str> = output.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
    let complaints: Vec<&str> =
        lines.iter().copied().filter(|line| COMPLAINT.is_match(line) && !line.ends_with("PASS")).collect();
    let frames = complaints.iter().filter_map(|line| frame(line, sources)).take(MOST_FRAMES).collect();
    let shown = if complaints.is_empty() { &lines[lines.len().saturating_sub(MOST_LINES)..] } else { &complaints };
    let mut message = shown[..shown.len().min(MOST_LINES)].join("\n");
    if test.outcome == Outcome::TimedOut {
        message = format!("timed out\n{message}").trim_end().to_owned();
    }
    Ok(Thrown { type_name: ending(test), message: (!message.is_empty()).then(|| bounded(&message)), frames })
}

fn ending(test: &Listed) -> String {
    match test.status {
        _ if test.outcome == Outcome::TimedOut => "timeout".into(),
        Some(132) => "SIGILL".into(),
        Some(134) => "SIGABRT".into(),
        Some(136) => "SIGFPE".into(),
        Some(139) => "SIGSEGV".into(),
        Some(status) => format!("exit status {status}"),
        None => "failure".into(),
    }
}

/// A frame has only the file's name, so that must be unique.
fn frame(line: &str, sources: &Sources) -> Option<Frame> {
    let (_, [file, number]) = PLACE.captures(line)?.extract();
    let (line, file) = (number.parse().ok()?, Some(file).filter(|it| sources.named_like(Path::new(it)).len() == 1)?);
    Some(Frame { class_name: String::new(), method: String::new(), file: Some(file.to_owned()), line })
}

/// The test source in which it failed, or else the one that its program is named after.
pub fn test_source<'a>(test: &Test, thrown: &Thrown, sources: &'a Sources) -> Option<&'a Source> {
    let names = thrown.frames.iter().filter_map(|frame| frame.file.clone()).chain([format!("{}.c", test.class_name)]);
    names.filter_map(|name| sources.named_like(Path::new(&name)).iter().find(|source| source.is_test)).next()
}
