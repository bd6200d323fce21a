use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use deeprl4fl_record::{Hunk, MAX_LINES, Problem, Record, RecordError, Undoing};
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};
use zip::write::FileOptions;
use zip::{ZipArchive, ZipWriter};

fn sample() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/contract/record-v1-changes.zip")
}

/// The sample's entries, as one object.
fn entries() -> Value {
    entries_of(&sample())
}

fn entries_of(file: &Path) -> Value {
    let mut zip = ZipArchive::new(File::open(file).unwrap()).unwrap();
    let count = zip.len();
    let entry = |index| {
        let (mut entry, mut text) = (zip.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut text).unwrap();
        (entry.name().to_owned(), serde_json::from_str::<Value>(&text).unwrap())
    };
    (0..count).map(entry).collect()
}

fn archive(entries: &Value) -> (TempDir, PathBuf) {
    let folder = tempdir().unwrap();
    let file = folder.path().join("edited.zip");
    let mut zip = ZipWriter::new(File::create(&file).unwrap());
    for (name, content) in entries.as_object().unwrap() {
        zip.start_file(name, FileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(content.to_string().as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    (folder, file)
}

fn read_edited(edit: impl FnOnce(&mut Value)) -> Result<Record, String> {
    let mut entries = entries();
    edit(&mut entries);
    Record::read(&archive(&entries).1).map_err(|error| error.to_string())
}

fn with_values(entries: &mut Value) {
    let value = json!({"line": 1, "kind": "local", "name": "i", "value": "2", "times": 2, "first": ["1"]});
    let edge = json!({"from": 0, "to": 1, "kind": "skipped"});
    entries["values.json"] = json!([{
        "test": 0,
        "comparedWith": 1,
        "calls": [{"method": 0, "number": 1, "of": 2, "values": [value]}],
        "slice": {"start": "last-call", "lines": [0, 2], "distances": [1, 0], "edges": [edge], "exact": true},
        "origin": {"isNull": true, "line": 0, "testLine": 3, "unsetField": "x"},
    }]);
}

fn without_nulls(value: Value) -> Value {
    match value {
        Value::Object(fields) => {
            fields.into_iter().filter(|(_, it)| !it.is_null()).map(|(name, it)| (name, without_nulls(it))).collect()
        }
        Value::Array(items) => items.into_iter().map(without_nulls).collect(),
        other => other,
    }
}

#[test]
fn every_field_that_java_wrote_in_version_1_is_read() {
    let record = Record::read(&sample()).unwrap();
    let read = json!({
        "manifest.json": record.manifest,
        "code.json": record.code,
        "tests.json": record.tests,
        "failures.json": record.failures,
        "traces.json": record.traces,
        "mutants.json": record.mutants,
        "dependence.json": record.dependence,
        "changes.json": record.undoing,
    });
    assert_eq!(without_nulls(read), without_nulls(entries()));
}

#[test]
fn every_value_and_slice_that_java_wrote_is_read() {
    let file = sample().with_file_name("record-v1-values.zip");
    let read = json!(Record::read(&file).unwrap().values);
    assert_eq!(read.as_array().unwrap().len(), 5);
    assert_eq!(without_nulls(read), entries_of(&file)["values.json"]);
}

#[test]
fn the_first_sample_reads_like_the_later_one_less_its_undone_changes() {
    let first = Record::read(&sample().with_file_name("record-v1.zip")).unwrap();
    let mut later = Record::read(&sample()).unwrap();
    later.manifest.stages.retain(|stage| stage.name != "changes");
    assert_eq!(first, Record { undoing: Undoing::default(), ..later });
}

#[test]
fn a_written_record_reads_back_the_same() {
    let (record, folder) = (read_edited(with_values).unwrap(), tempdir().unwrap());
    let file = folder.path().join("new folder/record.zip");
    record.write(&file).unwrap();
    assert_eq!(Record::read(&file).unwrap(), record);
    assert_eq!(record.values.len(), 1);
}

#[test]
fn an_invalid_record_is_not_written_and_the_old_file_stays() {
    let (mut record, folder) = (Record::read(&sample()).unwrap(), tempdir().unwrap());
    let file = folder.path().join("record.zip");
    fs::write(&file, "old").unwrap();
    record.tests.clear();
    assert!(matches!(record.write(&file), Err(RecordError::Write { problem: Problem::Damaged(_), .. })));
    assert_eq!(fs::read_to_string(file).unwrap(), "old");
}

#[test]
fn unknown_fields_and_entries_are_ignored() {
    let extended = read_edited(|entries| {
        entries["later.json"] = json!([]);
        entries["tests.json"][0]["later"] = json!({"a": 1});
    });
    assert_eq!(extended.unwrap(), Record::read(&sample()).unwrap());
}

#[test]
fn a_newer_version_is_refused_by_name_whatever_else_changed() {
    let message = read_edited(|entries| *entries = json!({"manifest.json": {"formatVersion": 2}})).unwrap_err();
    assert!(message.contains("edited.zip: its format version is 2"), "{message}");
}

#[test]
fn a_missing_entry_is_named() {
    for entry in ["traces.json", "changes.json"] {
        let message = read_edited(|entries| drop(entries.as_object_mut().unwrap().remove(entry))).unwrap_err();
        assert!(message.contains(&format!("{entry} is missing")), "{message}");
    }
}

#[test]
fn an_index_that_points_at_nothing_is_refused_with_its_entry() {
    let indexes = [
        "code.json/methods/0/file",
        "code.json/methods/0/lines/0",
        "tests.json/1/file",
        "tests.json/1/failure",
        "tests.json/0/lines/1",
        "failures.json/failures/0/frames/0",
        "traces.json/0/test",
        "traces.json/0/lines/0",
        "traces.json/0/paths/0/method",
        "traces.json/0/paths/0/invocations/0/0",
        "mutants.json/0/line",
        "mutants.json/0/method",
        "mutants.json/0/runs/0/test",
        "mutants.json/0/runs/0/lines/0",
        "dependence.json/methods/0",
        "dependence.json/edges/0/to",
        "changes.json/comparisons/0/trials/1/undone/0",
        "changes.json/comparisons/0/trials/0/runs/0/test",
        "changes.json/comparisons/0/undos/0/tests/0",
        "changes.json/comparisons/0/undos/0/otherTests/failing/0",
        "changes.json/comparisons/0/undos/0/otherTests/removed/0",
        "changes.json/unsettled/0/tests/0",
        "values.json/0/test",
        "values.json/0/comparedWith",
        "values.json/0/calls/0/method",
        "values.json/0/calls/0/values/0/line",
        "values.json/0/slice/lines/0",
        "values.json/0/slice/edges/0/from",
        "values.json/0/origin/line",
    ];
    for index in indexes {
        let edit = |entries: &mut Value| {
            with_values(entries);
            *entries.pointer_mut(&format!("/{index}")).expect(index) = 999_999.into();
        };
        let message = read_edited(edit).unwrap_err();
        assert!(message.contains(&format!("{} names", index.split('/').next().unwrap())), "{index}: {message}");
    }
}

#[test]
fn a_slice_needs_a_distance_for_each_line() {
    let mut record = read_edited(with_values).unwrap();
    record.values[0].slice.as_mut().unwrap().distances.pop();
    assert!(record.validate().unwrap_err().to_string().contains("values.json has 1 distances for 2 lines"));
}

#[test]
fn too_many_edges_are_refused_with_the_limit() {
    let mut record = read_edited(with_values).unwrap();
    let edges = &mut record.values[0].slice.as_mut().unwrap().edges;
    *edges = vec![edges[0]; 10_000_001];
    assert!(record.validate().unwrap_err().to_string().contains("edges in slices, and the limit is 10000000"));
}

#[test]
fn a_failure_cannot_be_its_own_cause() {
    let message = read_edited(|entries| entries["failures.json"]["failures"][0]["cause"] = 0.into()).unwrap_err();
    assert!(message.contains("not an earlier failure"), "{message}");
}

#[test]
fn too_many_lines_are_refused_with_the_limit() {
    let mut record = Record::read(&sample()).unwrap();
    record.code.files[0].lines = (0..=MAX_LINES as u32).collect();
    assert!(record.validate().unwrap_err().to_string().contains("lines, and the limit is 2000000"));
}

#[test]
fn too_many_hunks_are_refused_with_the_limit() {
    let mut record = Record::read(&sample()).unwrap();
    let edits = &mut record.undoing.comparisons[0].edits;
    *edits =
        vec![Hunk { file: String::new(), before: String::new(), after: String::new(), ..edits[0].clone() }; 1_000_000];
    assert!(record.validate().unwrap_err().to_string().contains("hunks, and the limit is 1000000"));
}

#[test]
fn an_impossible_number_of_shards_is_refused() {
    let with_count = |count: u32| {
        let shards = serde_json::json!({"count": count, "present": [1], "turns": []});
        read_edited(|entries| entries["manifest.json"]["shards"] = shards)
    };
    assert!(with_count(999).is_ok());
    for count in [0, 1000] {
        assert!(with_count(count).unwrap_err().contains("impossible number of shards"));
    }
}

#[test]
fn the_sizes_that_an_archive_declares_are_limited_and_held_to() {
    let (_folder, file) = archive(&entries());
    let bytes = fs::read(&file).unwrap();
    let declaring = |size: u32| {
        let mut edited = bytes.clone();
        for header in (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"PK\x01\x02")) {
            edited[header + 24..header + 28].copy_from_slice(&size.to_le_bytes());
        }
        fs::write(&file, edited).unwrap();
        Record::read(&file).unwrap_err().to_string()
    };
    assert!(declaring(1 << 30).contains("bytes when unpacked"));
    assert!(declaring(10).contains("longer than the archive declares"));
}

#[test]
fn a_cut_or_altered_archive_never_reads_as_another_record() {
    let (bytes, record, folder) = (fs::read(sample()).unwrap(), Record::read(&sample()).unwrap(), tempdir().unwrap());
    let file = folder.path().join("record.zip");
    for place in (0..bytes.len()).step_by(bytes.len() / 200 + 1) {
        fs::write(&file, &bytes[..place]).unwrap();
        assert!(Record::read(&file).is_err(), "cut at {place}");
        let mut altered = bytes.clone();
        altered[place] ^= 0x10;
        fs::write(&file, altered).unwrap();
        assert!(Record::read(&file).ok().is_none_or(|read| read == record), "altered at {place}");
    }
}
