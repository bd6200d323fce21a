//! Finds bugs with known faults: corpus samples, and folders that hold a record and its `fault.json`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use deeprl4fl_features::{Bug, Fault, SAMPLE_SUFFIX};
use deeprl4fl_record::Record;
use walkdir::WalkDir;

use crate::memory::{Tally, unpacked_bytes_of_record};
use crate::{Code, EngineError};

const FAULT_FILE: &str = "fault.json";
const RECORD_FILE: &str = "record.zip";
const BUGS_PER_PROGRESS_LINE: usize = 25;

/// Ordered by project and id, so that neither the paths' order nor the files' form changes a training.
pub fn load(paths: &[PathBuf], mut tally: Tally, progress: &mut dyn FnMut(&str)) -> Result<Vec<Bug>, EngineError> {
    let mut files = Vec::new();
    for path in paths {
        files.extend(find(path)?);
    }
    let mut bugs: BTreeMap<(String, String), (&Path, Bug)> = BTreeMap::new();
    let mut counted = BTreeSet::new();
    for (done, file) in (1..).zip(&files) {
        tally.add_reading(&stored_in(file), unpacked_bytes(file))?;
        if !tally.fits() {
            // The rest are read only to say how much they all take.
            bugs.clear();
        }
        let bug = read(file)?;
        let key = (bug.project.clone(), bug.id.clone());
        if counted.insert(key.clone()) {
            tally.add(&bug);
        }
        if let Some((earlier, _)) = bugs.get(&key).filter(|(_, earlier)| *earlier != bug) {
            let (earlier, file) = (earlier.display(), file.display());
            return Err(refuse(format!(
                "{earlier} and {file} differ, but both are the bug {}. Leave one out.",
                bug.id
            )));
        }
        bugs.insert(key, (file, bug));
        if done % BUGS_PER_PROGRESS_LINE == 0 {
            progress(&format!("Read {done} of {} bugs", files.len()));
        }
    }
    tally.require_all(counted.len())?;
    Ok(bugs.into_values().map(|(_, bug)| bug).collect())
}

fn find(path: &Path) -> Result<Vec<PathBuf>, EngineError> {
    let mut files = Vec::new();
    for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
        let entry = entry.map_err(|error| refuse(format!("Cannot search for bugs: {error}. Check the path.")))?;
        let name = entry.file_name().to_string_lossy();
        if name == FAULT_FILE || name.ends_with(SAMPLE_SUFFIX) {
            files.push(entry.into_path());
        }
    }
    if files.is_empty() {
        return Err(refuse(format!(
            "There are no bugs in {}. A bug is a file named *{SAMPLE_SUFFIX}, or a folder with {RECORD_FILE} and {FAULT_FILE}.",
            path.display()
        )));
    }
    Ok(files)
}

fn stored_in(file: &Path) -> PathBuf {
    if file.ends_with(FAULT_FILE) { file.with_file_name(RECORD_FILE) } else { file.to_owned() }
}

fn unpacked_bytes(file: &Path) -> Option<u64> {
    if file.ends_with(FAULT_FILE) { unpacked_bytes_of_record(&stored_in(file)) } else { Bug::unpacked_bytes(file) }
}

fn read(file: &Path) -> Result<Bug, EngineError> {
    if !file.ends_with(FAULT_FILE) {
        return Ok(Bug::read(file)?);
    }
    let record = stored_in(file);
    let fault = Fault::read(file)?;
    let bug = Bug::new(&Record::read(&record)?, fault);
    if bug.sample.failing == 0 {
        return Err(refuse(format!("No test fails in {}, so it shows no bug. Leave it out.", record.display())));
    }
    Ok(bug)
}

/// Writes `<project>/<id>.sample.json.gz` for each bug.
pub fn save(bugs: &[Bug], folder: &Path) -> Result<(), EngineError> {
    for bug in bugs {
        let file = folder.join(file_name(&bug.project)).join(file_name(&bug.id) + SAMPLE_SUFFIX);
        bug.write(&file).map_err(|error| EngineError::cannot_write(&file, error))?;
    }
    Ok(())
}

/// Names are the user's text, so all that could make a path of one is escaped.
fn file_name(name: &str) -> String {
    let escape = |byte: u8| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    name.bytes().map(escape).collect()
}

fn refuse(message: String) -> EngineError {
    EngineError::new(Code::Input, message)
}
