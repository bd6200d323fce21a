//! `outcomes.csv`: for each test, its coverage file and how it ended, and perhaps its name and its output's file.

use std::collections::HashSet;
use std::io::Read;
use std::path::{Component, Path};

use csv::{ReaderBuilder, StringRecord, Trim};
use deeprl4fl_record::{MAX_TESTS, Outcome};

use crate::error::{ImportError, Problem, quoted, within_limit};
use crate::input::Input;

const MOST_BYTES: usize = 128 << 20;
/// As in Automake and Meson.
const SKIPPED: &str = "77";

pub struct Listed {
    pub name: String,
    pub coverage: Input,
    pub outcome: Outcome,
    /// As a shell gives it.
    pub status: Option<u8>,
    pub output: Option<Input>,
}

pub fn read(list: &Input) -> Result<Vec<Listed>, ImportError> {
    list.text(|text| {
        if list.entry.is_some() {
            return Err(Problem::Unsupported("the coverage of C is not read from an archive. Unpack it first."));
        }
        let mut content = Vec::new();
        text.take(MOST_BYTES as u64 + 1).read_to_end(&mut content)?;
        within_limit("bytes in a list of tests", content.len(), MOST_BYTES)?;
        let mut reader = ReaderBuilder::new().has_headers(false).flexible(true).trim(Trim::All).from_reader(&*content);
        let mut tests: Vec<Listed> = Vec::new();
        for (number, row) in (1..).zip(reader.records()) {
            let row = row.map_err(|error| Problem::Damaged(error.to_string()))?;
            tests.extend(parse(&row, list).map_err(|why| Problem::Damaged(format!("row {number} {why}")))?);
            within_limit("tests", tests.len(), MAX_TESTS)?;
        }
        let mut seen = HashSet::new();
        if let Some(again) =
            tests.iter().find(|it| it.coverage.path.canonicalize().is_ok_and(|file| !seen.insert(file)))
        {
            return Err(Problem::Damaged(format!("it lists {} for two tests", again.coverage.name)));
        }
        if tests.is_empty() { Err(Problem::Damaged("it lists no test that ran".into())) } else { Ok(tests) }
    })
}

/// None for a header, a blank row and a skipped test.
fn parse(row: &StringRecord, list: &Input) -> Result<Option<Listed>, String> {
    let cell = |index: usize| row.get(index).filter(|cell| !cell.is_empty());
    if row.iter().all(str::is_empty) {
        return Ok(None);
    }
    let (file, ending) = cell(0).zip(cell(1)).ok_or("is not like test1.info,pass")?;
    let status = ending.parse::<u8>().ok();
    let outcome = match &*ending.to_lowercase() {
        "outcome" | "skip" | "skipped" | SKIPPED => return Ok(None),
        "pass" | "passed" | "0" => Outcome::Passed,
        "fail" | "failed" => Outcome::Failed,
        "timeout" => Outcome::TimedOut,
        _ if status.is_some() => Outcome::Failed,
        _ => return Err(format!("has {} for pass, fail, timeout, skip or an exit status", quoted(ending))),
    };
    let bare = [".gz", ".json", ".gcov", ".info", ".lcov"].iter().fold(file, |name, end| name.trim_end_matches(end));
    Ok(Some(Listed {
        name: cell(2).unwrap_or(bare).to_owned(),
        coverage: beside(list, file)?,
        outcome,
        status,
        output: cell(3).map(|output| beside(list, output)).transpose()?,
    }))
}

/// A test's output goes into the report, so a list must not be able to name any file on the machine.
fn beside(list: &Input, name: &str) -> Result<Input, String> {
    let folder = list.path.parent().unwrap_or(&list.path);
    let path = folder.join(name);
    let is_below = match (path.canonicalize(), folder.canonicalize()) {
        (Ok(real), Ok(folder)) => real.starts_with(folder) && real.is_file(),
        _ => Path::new(name).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)),
    };
    if !is_below {
        return Err(format!("names {}, which is no file within the list's folder", quoted(name)));
    }
    Ok(Input { name: Path::new(&list.name).with_file_name(name).display().to_string(), path, entry: None })
}
