//! The files, functions and lines that any test's coverage names. Lines are numbered as they come.

use std::collections::{BTreeMap, HashMap};
use std::io::{BufRead, BufReader, Read};
use std::path::{Component, Path, PathBuf};

use deeprl4fl_record::{LineSet, MAX_LINES};
use flate2::bufread::MultiGzDecoder;

use super::{gcov, lcov};
use crate::error::{ImportError, Problem, within_limit};
use crate::input::Input;

/// Enough for the most lines that a record can hold, in gcov's wordy JSON.
const MOST_BYTES: usize = 256 << 20;
/// Over all tests. Each takes eight bytes.
const MOST_STRETCHES: usize = 64_000_000;
const MOST_FILES: usize = 100_000;
const LONGEST_NAME: usize = 4096;
const GZIP: [u8; 2] = [0x1f, 0x8b];
const BYTE_ORDER_MARK: [u8; 3] = [0xef, 0xbb, 0xbf];

#[derive(Default)]
pub struct CoveredFile {
    pub path: PathBuf,
    /// The table's number for each line number.
    pub lines: BTreeMap<u32, u32>,
    /// By their first lines.
    pub functions: BTreeMap<u32, String>,
}

#[derive(Default)]
pub struct Table {
    pub files: Vec<CoveredFile>,
    indexes: HashMap<PathBuf, usize>,
    function_count: usize,
    stretch_count: usize,
    /// For each line, whether the test in hand ran it.
    ran: Vec<bool>,
}

impl Table {
    pub fn line_count(&self) -> usize {
        self.ran.len()
    }

    /// Gives the lines that ran. An empty file is that of a test which ran none.
    pub fn read(&mut self, coverage: &Input) -> Result<LineSet, ImportError> {
        self.ran.fill(false);
        coverage.bytes(|bytes| {
            let mut stored = BufReader::new(bytes);
            let unpacked: Box<dyn Read> = if stored.fill_buf()?.starts_with(&GZIP) {
                Box::new(MultiGzDecoder::new(stored))
            } else {
                Box::new(stored)
            };
            let mut content = Vec::new();
            unpacked.take(MOST_BYTES as u64 + 1).read_to_end(&mut content)?;
            within_limit("bytes in one test's coverage", content.len(), MOST_BYTES)?;
            let content = content.strip_prefix(&BYTE_ORDER_MARK).unwrap_or(&content).trim_ascii_start();
            if content.starts_with(b"{") { gcov::read(content, self) } else { lcov::read(content, self) }
        })?;
        let lines: LineSet = (0..).zip(&self.ran).filter(|(_, ran)| **ran).map(|(line, _)| line).collect();
        self.stretch_count += lines.ranges().count();
        let checked = within_limit("stretches of covered lines", self.stretch_count, MOST_STRETCHES);
        checked.map(|()| lines).map_err(|problem| problem.in_file(&coverage.name))
    }

    pub fn file(&mut self, path: &Path) -> Result<usize, Problem> {
        within_limit("bytes in a path", path.as_os_str().len(), LONGEST_NAME)?;
        let index = *self.indexes.entry(plain(path)).or_insert_with_key(|path| {
            self.files.push(CoveredFile { path: path.clone(), ..CoveredFile::default() });
            self.files.len() - 1
        });
        within_limit("files", self.files.len(), MOST_FILES).map(|()| index)
    }

    pub fn add_function(&mut self, file: usize, start: u32, name: &str) -> Result<(), Problem> {
        within_limit("bytes in a function's name", name.len(), LONGEST_NAME)?;
        self.files[file].functions.entry(start).or_insert_with(|| {
            self.function_count += 1;
            // An optimizer names its copies of a function like parse.part.0.
            name.split('.').next().unwrap_or(name).to_owned()
        });
        within_limit("functions", self.function_count, MAX_LINES)
    }

    pub fn add_line(&mut self, file: usize, number: u32, ran: bool) -> Result<(), Problem> {
        if number == 0 {
            return Ok(());
        }
        let line = *self.files[file].lines.entry(number).or_insert_with(|| {
            self.ran.push(false);
            self.ran.len() as u32 - 1
        });
        self.ran[line as usize] |= ran;
        within_limit("lines", self.ran.len(), MAX_LINES)
    }
}

/// Without the `.` and `..` that a build from another folder leaves in it.
pub fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => drop(plain.pop()),
            _ => plain.push(part),
        }
    }
    plain
}
