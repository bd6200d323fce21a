//! `record.zip`: seven to nine JSON documents in one archive.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};
use std::marker::PhantomData;
use std::path::Path;

use serde::de::{DeserializeOwned, DeserializeSeed};
use serde::{Deserialize, Serialize};
use serde_json::de::{IoRead, SliceRead};
use zip::result::ZipError;
use zip::write::FileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::bounded_list::BoundedList;
use crate::limits::{ZIP_BOMB_BYTES, ZIP_BOMB_RATIO};
use crate::validate::within_limit;
use crate::{
    CHANGES_STAGE, FORMAT_VERSION, MAX_MUTANTS, MAX_TESTS, MAX_UNPACKED_BYTES, Manifest, Problem, Record, RecordError,
    Undoing, VALUES_STAGE, write_atomically,
};

const CHANGES: &str = "changes.json";
const VALUES: &str = "values.json";
const FAST_COMPRESSION: i32 = 3;
/// Parsing is much faster from memory than from a stream, so only a larger entry is streamed.
const MAX_BUFFERED_BYTES: u64 = 128 << 20;

impl Record {
    /// Reads a record and validates it, so that every index in it can be followed.
    pub fn read(file: &Path) -> Result<Record, RecordError> {
        read_archive(file).map_err(|problem| RecordError::Read { file: file.to_owned(), problem })
    }

    /// Writes the record whole or not at all. One that `read` would refuse is refused here.
    pub fn write(&self, file: &Path) -> Result<(), RecordError> {
        self.validate()
            .and_then(|()| Ok(write_atomically(file, |out| write_archive(self, out))?))
            .map_err(|problem| RecordError::Write { file: file.to_owned(), problem })
    }
}

/// All that a manifest of any version is sure to hold.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Version {
    format_version: u64,
}

fn open(file: &Path) -> Result<ZipArchive<BufReader<File>>, Problem> {
    ZipArchive::new(BufReader::new(File::open(file)?)).map_err(damaged)
}

/// Even an empty entry goes with its stage, so that a reader can tell a lost one from an older record.
fn lists_stage(manifest: &Manifest, name: &str) -> bool {
    manifest.stages.iter().any(|stage| stage.name == name)
}

fn read_archive(file: &Path) -> Result<Record, Problem> {
    let zip = &mut open(file)?;
    let mut unpacked = 0u64;
    for index in 0..zip.len() {
        unpacked = unpacked.saturating_add(zip.by_index_raw(index).map_err(damaged)?.size());
    }
    within_limit("bytes when unpacked", unpacked, MAX_UNPACKED_BYTES)?;
    if unpacked > ZIP_BOMB_BYTES && unpacked / ZIP_BOMB_RATIO > file.metadata()?.len() {
        return Err(Problem::Damaged(format!("it is a zip bomb, which unpacks to {unpacked} bytes")));
    }

    let Version { format_version } = read_entry(zip, "manifest.json")?;
    if format_version > FORMAT_VERSION.into() {
        return Err(Problem::Newer(format_version));
    }
    let (rest, mutants) = rayon::join(
        || read_all_but_mutants(zip),
        // They are most of a large record.
        || read_list(&mut open(file)?, "mutants", MAX_MUTANTS),
    );
    let record = rest.and_then(|rest| Ok(Record { mutants: mutants?, ..rest }))?;
    record.validate()?;
    Ok(record)
}

fn read_all_but_mutants(zip: &mut ZipArchive<impl Read + Seek>) -> Result<Record, Problem> {
    let manifest = read_entry(zip, "manifest.json")?;
    let has_changes = lists_stage(&manifest, CHANGES_STAGE) || zip.file_names().any(|name| name == CHANGES);
    let has_values = lists_stage(&manifest, VALUES_STAGE) || zip.file_names().any(|name| name == VALUES);
    Ok(Record {
        manifest,
        code: read_entry(zip, "code.json")?,
        tests: read_list(zip, "tests", MAX_TESTS)?,
        failures: read_entry(zip, "failures.json")?,
        traces: read_list(zip, "traces", MAX_TESTS)?,
        mutants: Vec::new(),
        dependence: read_entry(zip, "dependence.json")?,
        undoing: if has_changes { read_entry(zip, CHANGES)? } else { Undoing::default() },
        values: if has_values { read_list(zip, "values", MAX_TESTS)? } else { Vec::new() },
    })
}

fn read_entry<T: DeserializeOwned>(zip: &mut ZipArchive<impl Read + Seek>, name: &str) -> Result<T, Problem> {
    read_with(zip, name, PhantomData)
}

fn read_list<T: DeserializeOwned>(
    zip: &mut ZipArchive<impl Read + Seek>,
    what: &'static str,
    limit: usize,
) -> Result<Vec<T>, Problem> {
    let mut items = Vec::new();
    let result = read_with(zip, &format!("{what}.json"), BoundedList { items: &mut items, limit });
    within_limit(what, items.len() as u64, limit as u64).and(result).map(|()| items)
}

fn read_with<T>(
    zip: &mut ZipArchive<impl Read + Seek>,
    name: &str,
    reader: impl for<'de> DeserializeSeed<'de, Value = T>,
) -> Result<T, Problem> {
    let entry = zip.by_name(name).map_err(|error| match error {
        ZipError::FileNotFound => Problem::Damaged(format!("{name} is missing")),
        other => damaged(other),
    })?;
    // The size limit was checked on the declared sizes, so no more than that is read. One byte more reaches the checksum.
    let declared = entry.size();
    let mut bounded = entry.take(declared + 1);
    let content = if declared <= MAX_BUFFERED_BYTES {
        let mut json = Vec::with_capacity(declared as usize + 1);
        bounded.read_to_end(&mut json).map_err(serde_json::Error::io).and_then(|_| parse(SliceRead::new(&json), reader))
    } else {
        parse(IoRead::new(BufReader::with_capacity(1 << 16, &mut bounded)), reader)
    };
    if bounded.limit() == 0 {
        return Err(Problem::Damaged(format!("{name} is longer than the archive declares")));
    }
    content.map_err(|error| Problem::Damaged(format!("{name}: {error}")))
}

fn parse<'de, S: DeserializeSeed<'de>>(
    json: impl serde_json::de::Read<'de>,
    reader: S,
) -> serde_json::Result<S::Value> {
    let mut deserializer = serde_json::Deserializer::new(json);
    let value = reader.deserialize(&mut deserializer)?;
    deserializer.end().map(|()| value)
}

fn damaged(error: ZipError) -> Problem {
    Problem::Damaged(error.to_string())
}

fn write_archive(record: &Record, out: impl Write + Seek) -> io::Result<()> {
    let mut zip = ZipWriter::new(out);
    write_entry(&mut zip, "manifest.json", &record.manifest)?;
    write_entry(&mut zip, "code.json", &record.code)?;
    write_entry(&mut zip, "tests.json", &record.tests)?;
    write_entry(&mut zip, "failures.json", &record.failures)?;
    write_entry(&mut zip, "traces.json", &record.traces)?;
    write_entry(&mut zip, "mutants.json", &record.mutants)?;
    write_entry(&mut zip, "dependence.json", &record.dependence)?;
    if lists_stage(&record.manifest, CHANGES_STAGE) || !record.undoing.is_empty() {
        write_entry(&mut zip, CHANGES, &record.undoing)?;
    }
    if lists_stage(&record.manifest, VALUES_STAGE) || !record.values.is_empty() {
        write_entry(&mut zip, VALUES, &record.values)?;
    }
    zip.finish()?;
    Ok(())
}

fn write_entry(zip: &mut ZipWriter<impl Write + Seek>, name: &str, content: &impl Serialize) -> io::Result<()> {
    // A fixed date makes equal records equal files.
    let options =
        FileOptions::default().compression_level(Some(FAST_COMPRESSION)).last_modified_time(zip::DateTime::default());
    zip.start_file(name, options)?;
    let mut text = BufWriter::with_capacity(1 << 16, zip);
    serde_json::to_writer(&mut text, content)?;
    text.into_inner().map_err(io::IntoInnerError::into_error)?;
    Ok(())
}
