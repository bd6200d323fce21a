//! A sample with its known fault, and the two files that it is read from: `fault.json` and a corpus sample.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use deeprl4fl_record::{Record, write_atomically};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{Reduction, Sample, SeededFault, validate};

pub const SAMPLE_SUFFIX: &str = ".sample.json.gz";

const FORMAT_VERSION: u64 = 1;
const MAX_BYTES: u64 = 512 << 20;

#[derive(Debug, thiserror::Error)]
#[error("Cannot read {}: {problem}", file.display())]
pub struct BugError {
    file: PathBuf,
    problem: String,
}

/// Where a fix changed the code, in the line numbers of the faulty version.
#[derive(Debug, Deserialize)]
pub struct Fault {
    pub project: String,
    pub id: String,
    pub commit: Option<String>,
    pub date: Option<String>,
    /// It was put in on purpose.
    #[serde(default)]
    pub seeded: bool,
    #[serde(default)]
    pub lines: Vec<ChangedLine>,
    #[serde(default)]
    pub omissions: Vec<Omission>,
}

#[derive(Debug, Deserialize)]
pub struct ChangedLine {
    pub file: String,
    pub line: u32,
}

#[derive(Debug, Deserialize)]
pub struct Omission {
    pub file: String,
    pub after: u32,
}

/// The faulty candidates, ascending. With none, the bug is a miss at that level.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Labels {
    pub methods: Vec<usize>,
    pub statements: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Bug {
    pub project: String,
    pub id: String,
    pub commit: Option<String>,
    pub date: Option<String>,
    /// Such a bug is trained on, and never scored.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_seeded: bool,
    pub labels: Labels,
    pub sample: Sample,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub seeded: Vec<SeededFault>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Versioned<T> {
    format_version: u64,
    #[serde(flatten)]
    content: T,
}

impl Fault {
    pub fn read(file: &Path) -> Result<Fault, BugError> {
        // Editors on Windows start a file with a byte-order mark, and PowerShell writes UTF-16.
        read_versioned(file, |text| DecodeReaderBytesBuilder::new().strip_bom(true).build(text))
    }
}

impl Bug {
    pub fn new(record: &Record, fault: Fault) -> Bug {
        let reduction = Reduction::of(record);
        let labels = reduction.labels(&fault);
        let Fault { project, id, commit, date, seeded: is_seeded, .. } = fault;
        Bug {
            project,
            id,
            commit,
            date,
            is_seeded,
            labels,
            seeded: reduction.seeded_faults(),
            sample: reduction.sample,
        }
    }

    pub fn read(file: &Path) -> Result<Bug, BugError> {
        let bug = read_versioned(file, GzDecoder::new)?;
        validate::check(&bug).map_err(|cause| BugError { file: file.to_owned(), problem: damaged(cause) })?;
        Ok(bug)
    }

    /// The size of a sample's JSON, which [`Bug::read`] holds whole. None if the file cannot be unpacked.
    pub fn unpacked_bytes(file: &Path) -> Option<u64> {
        let json = GzDecoder::new(BufReader::new(File::open(file).ok()?));
        io::copy(&mut json.take(MAX_BYTES + 1), &mut io::sink()).ok()
    }

    pub fn write(&self, file: &Path) -> io::Result<()> {
        let json = serde_json::to_vec(&Versioned { format_version: FORMAT_VERSION, content: self })?;
        write_atomically(file, |out| {
            let mut gzip = GzEncoder::new(out, Compression::best());
            io::copy(&mut json.as_slice(), &mut gzip)?;
            gzip.try_finish()
        })
    }
}

fn read_versioned<T: DeserializeOwned, R: Read>(file: &Path, unpack: fn(BufReader<File>) -> R) -> Result<T, BugError> {
    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    struct Version {
        format_version: u64,
    }

    let read = || {
        let opened = File::open(file).map_err(|error| format!("{error}. Check the path and its permissions."))?;
        let mut json = Vec::new();
        unpack(BufReader::new(opened)).take(MAX_BYTES + 1).read_to_end(&mut json).map_err(damaged)?;
        if json.len() as u64 > MAX_BYTES {
            return Err(format!("it holds more than {MAX_BYTES} bytes. Leave this bug out."));
        }
        let Version { format_version } = serde_json::from_slice(&json).map_err(damaged)?;
        if format_version > FORMAT_VERSION {
            return Err(format!(
                "its format version is {format_version}, and this release reads up to {FORMAT_VERSION}. \
                 Use a newer DeepRL4FL."
            ));
        }
        serde_json::from_slice(&json).map_err(damaged)
    };
    read().map_err(|problem| BugError { file: file.to_owned(), problem })
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("it is damaged ({cause}). Mend it, make it again, or leave this bug out.")
}
