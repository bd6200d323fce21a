//! Adds up the memory that bugs will take. Running out would end the process, with no message and after minutes of work.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use deeprl4fl_features::Bug;
use deeprl4fl_network::{Needs, Work};
use serde::Deserialize;
use zip::ZipArchive;

use crate::{Code, EngineError};

/// For the JSON, what is parsed from it and, for a record, its sources' syntax trees.
const BYTES_PER_BYTE_READ: u64 = 8;
const MEBIBYTE: u64 = 1 << 20;

/// What the caller found to be free.
#[derive(Deserialize)]
pub struct Memory {
    bytes: u64,
    /// What sets it, such as "the container's limit".
    limit: String,
}

pub struct Tally<'a> {
    memory: Option<&'a Memory>,
    work: Work,
    lasting: u64,
    passing: u64,
}

impl<'a> Tally<'a> {
    pub fn new(memory: Option<&'a Memory>, work: Work) -> Tally<'a> {
        Tally { memory, work, lasting: 0, passing: 0 }
    }

    /// Comes before the reading of a file of this size when unpacked, and refuses one that cannot fit even alone.
    pub fn add_reading(&mut self, file: &Path, unpacked_bytes: Option<u64>) -> Result<(), EngineError> {
        let needed = unpacked_bytes.unwrap_or(0).saturating_mul(BYTES_PER_BYTE_READ);
        self.passing = self.passing.max(needed);
        self.require(needed, &format!("Reading {}", file.display()), "Leave this bug out")
    }

    pub fn add(&mut self, bug: &Bug) {
        let needs = Needs::of(bug, self.work);
        self.lasting += needs.lasting;
        self.passing = self.passing.max(needs.passing);
    }

    pub fn fits(&self) -> bool {
        self.memory.is_none_or(|memory| self.total() <= memory.bytes)
    }

    pub fn require_all(&self, bugs: usize) -> Result<(), EngineError> {
        let work = if self.work == Work::Training { "Training on" } else { "Scoring" };
        let bugs = if bugs == 1 { "this bug".to_owned() } else { format!("these {bugs} bugs") };
        self.require(self.total(), &format!("{work} {bugs}"), "Name fewer or smaller bugs")
    }

    fn total(&self) -> u64 {
        Needs::FIXED + self.lasting + self.passing
    }

    fn require(&self, needed: u64, task: &str, remedy: &str) -> Result<(), EngineError> {
        let Some(Memory { bytes, limit }) = self.memory.filter(|memory| needed > memory.bytes) else { return Ok(()) };
        let (needed, free) = (needed.div_ceil(MEBIBYTE), bytes / MEBIBYTE);
        let message = format!(
            "{task} takes about {needed} MiB of memory, and {limit} leaves {free} MiB. \
             {remedy}, or give the command more memory. To try it anyway, pass --memory with a larger size."
        );
        Err(EngineError::new(Code::Input, message))
    }
}

/// None for a damaged record, which its reader explains.
pub fn unpacked_bytes_of_record(file: &Path) -> Option<u64> {
    let mut zip = ZipArchive::new(BufReader::new(File::open(file).ok()?)).ok()?;
    let bytes = (0..zip.len()).try_fold(0u64, |sum, index| sum.checked_add(zip.by_index_raw(index).ok()?.size()));
    bytes.filter(|&bytes| bytes <= deeprl4fl_record::MAX_UNPACKED_BYTES)
}
