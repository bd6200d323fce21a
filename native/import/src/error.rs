//! Why an import is refused. Each message names the file, the cause and the remedy.

use std::io;

use deeprl4fl_record::RecordError;

use crate::excerpt;

const WANTED: &str = "GZoltar's matrix.txt with spectra.csv, its older matrix with spectra, or its .ser file; \
    or, for C, an outcomes.csv beside each test's lcov or gcov file";
const LONGEST_QUOTE: usize = 80;

#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error("Cannot import {file}: {problem}")]
    File { file: String, problem: Problem },
    #[error("Found nothing to import in {places}.{remarks} Name a folder or zip archive that holds {WANTED}.")]
    NoCoverage { places: String, remarks: String },
    #[error(
        "Found only PIT's report in {places}, and PIT says nothing about failing tests.{remarks} \
         Add the folder that holds {WANTED}."
    )]
    OnlyMutations { places: String, remarks: String },
    #[error("{what} has different results in {first} and in {second}. Name only the folder of the run that you mean.")]
    TwoRuns { what: String, first: String, second: String },
    #[error("None of the files that the tests ran, such as {example}, is among the sources. Check the source folders.")]
    NoSources { example: String },
    #[error(transparent)]
    Record(#[from] RecordError),
}

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("{0}. Check the path and its permissions, and that the file is whole.")]
    Io(#[from] io::Error),
    #[error("{0}. Use the files as the tool wrote them, all from one run.")]
    Damaged(String),
    #[error("{0}")]
    Unsupported(&'static str),
    #[error("it takes the import past its limit of {limit} {what}. Import fewer modules or tests at a time.")]
    TooLarge { what: &'static str, limit: u64 },
}

impl Problem {
    pub(crate) fn in_file(self, file: &str) -> ImportError {
        ImportError::File { file: file.to_owned(), problem: self }
    }
}

impl From<zip::result::ZipError> for Problem {
    fn from(error: zip::result::ZipError) -> Self {
        Problem::Damaged(format!("it cannot be read as a zip archive ({error})"))
    }
}

pub(crate) fn within_limit(what: &'static str, found: usize, limit: usize) -> Result<(), Problem> {
    if found > limit { Err(Problem::TooLarge { what, limit: limit as u64 }) } else { Ok(()) }
}

/// The start of some input, to show in a message.
pub(crate) fn quoted(text: &str) -> String {
    let start = excerpt::start(text, LONGEST_QUOTE);
    format!("\"{start}{}\"", if start.len() < text.len() { "..." } else { "" })
}
