//! The samples in `tests/contract`.

use std::fs;
use std::path::{Path, PathBuf};

use deeprl4fl_edit::{Diff, diff};
use deeprl4fl_record::{Mutant, Record};
use serde_json::{Value, json};

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/contract").join(name)
}

fn diff_of(record: &Record, mutant: &Mutant) -> Diff {
    let (file, line) = record.code.lines().nth(mutant.line as usize).unwrap();
    diff(&record.code.files[file], line, mutant).unwrap()
}

#[test]
fn a_record_without_edits_gives_the_diffs_that_its_release_gave() {
    let record = Record::read(&sample("record-v1.zip")).unwrap();
    let released: Value = serde_json::from_slice(&fs::read(sample("record-v1-diffs.json")).unwrap()).unwrap();

    assert!(record.mutants.iter().all(|mutant| mutant.edit.is_none()));
    assert_eq!(json!(record.mutants.iter().map(|mutant| diff_of(&record, mutant)).collect::<Vec<_>>()), released);
}
