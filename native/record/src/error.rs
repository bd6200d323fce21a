//! Why a record cannot be used. Each message names the file, the cause and the remedy.

use std::io;
use std::path::PathBuf;

use crate::FORMAT_VERSION;

#[derive(Debug, thiserror::Error)]
pub enum RecordError {
    #[error("Cannot read the record {}: {problem}", file.display())]
    Read { file: PathBuf, problem: Problem },
    #[error("Cannot write the record {}: {problem}", file.display())]
    Write { file: PathBuf, problem: Problem },
}

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("{0}. Check the path, its permissions and the free space.")]
    Io(#[from] io::Error),
    #[error("it is damaged ({0}). Copy it again, or run the localization again to make a new one.")]
    Damaged(String),
    #[error("its format version is {0}, and this release reads up to {FORMAT_VERSION}. Use a newer DeepRL4FL.")]
    Newer(u64),
    #[error("it holds at least {found} {what}, and the limit is {limit}. Localize fewer modules or tests at a time.")]
    TooLarge { what: &'static str, found: u64, limit: u64 },
}
