//! GZoltar's `tests.csv`. It quotes nothing, although names and traces hold commas, so no CSV reader can split it.

use std::mem;
use std::sync::LazyLock;

use csv::ReaderBuilder;
use deeprl4fl_record::{MAX_TESTS, Outcome};
use regex::Regex;

use crate::error::{ImportError, Problem, quoted, within_limit};
use crate::input::{Input, has_member, is_padding};

/// The outcome and the runtime, with the separators and any quotes that a spreadsheet gave them.
static MIDDLE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"[,;\t|] *"?((?i:PASS|FAIL))"? *[,;\t|] *"?(\d+)"? *(?:[,;\t|]|$)"#).expect("a valid pattern")
});
const HEADER: [&str; 4] = ["name", "outcome", "runtime", "stacktrace"];
/// A row's name can hold line breaks, but not without end.
const LONGEST_NAME: usize = 1 << 16;

pub struct ListedTest {
    pub name: String,
    pub outcome: Outcome,
    pub nanos: u64,
    pub trace: String,
}

pub fn read(file: &Input) -> Result<Vec<ListedTest>, ImportError> {
    let mut tests = Vec::new();
    let mut unfinished = String::new();
    file.for_each_item(|number, line| {
        let row = mem::take(&mut unfinished) + line;
        if let Some(test) = parse(&row) {
            tests.push(test);
        } else if has_member(&row) && is_open(&row) && row.len() < LONGEST_NAME {
            unfinished = row + " ";
        } else if !is_heading(&row, tests.is_empty()) {
            let expected = HEADER.join(",");
            return Err(Problem::Damaged(format!("line {number}, {}, is not {expected}", quoted(&row))));
        }
        within_limit("tests", tests.len(), MAX_TESTS)
    })?;
    Ok(tests)
}

fn parse(row: &str) -> Option<ListedTest> {
    // The brackets of a parameterized test can hold anything, even what looks like an outcome.
    let middles: Vec<_> = MIDDLE.captures_iter(row).collect();
    let start = |middle: &regex::Captures| middle.get(0).map_or(0, |all| all.start());
    let middle = middles.iter().find(|middle| !is_open(&row[..start(middle)])).or(middles.first())?;
    let all = middle.get(0)?;
    let separator = row[all.start()..].chars().next()?;
    Some(ListedTest {
        name: Some(rejoined(&row[..all.start()], separator)).filter(|name| !name.is_empty())?,
        outcome: if middle[1].eq_ignore_ascii_case("PASS") { Outcome::Passed } else { Outcome::Failed },
        nanos: middle[2].parse().ok()?,
        trace: rejoined(&row[all.end()..], separator),
    })
}

fn is_open(name: &str) -> bool {
    name.contains('[') && !name.trim_end_matches(is_padding).ends_with(']')
}

/// The header, or a title above the first test. Should a title have been a test, the matrix has a row too many.
fn is_heading(row: &str, before_first_test: bool) -> bool {
    let cells = row.split(is_padding).filter(|cell| !cell.is_empty());
    cells.map(str::to_lowercase).eq(HEADER) || before_first_test && !has_member(row)
}

/// A spreadsheet splits a name or a trace at its commas, and saves the pieces as cells of their own.
fn rejoined(text: &str, separator: char) -> String {
    let text = text.trim();
    if separator == ',' && !text.starts_with('"') {
        return text.trim_end_matches(',').to_owned();
    }
    let mut reader = ReaderBuilder::new().has_headers(false).delimiter(separator as u8).from_reader(text.as_bytes());
    let cells = reader.records().next().and_then(Result::ok).unwrap_or_default();
    cells.iter().collect::<Vec<_>>().join(",").trim_end_matches(',').to_owned()
}
