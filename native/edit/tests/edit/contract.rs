//! The samples in `tests/contract`.

use std::fs;
use std::path::{Path, PathBuf};

use deeprl4fl_edit::{Diff, diff};
use deeprl4fl_record::{Edit, EditKind, EditTarget, Mutant, Record};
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

#[test]
fn the_edits_that_java_wrote_are_read() {
    let record = Record::read(&sample("record-v1-edits.zip")).unwrap();
    let edits: Vec<&Edit> = record.mutants.iter().map(|mutant| mutant.edit.as_ref().unwrap()).collect();

    assert!(edits.iter().all(|edit| edit.kind != EditKind::Other && edit.target != Some(EditTarget::Other)));
    for expected in [
        json!({"kind": "change-boundary", "code": "count < total", "from": "<", "to": "<="}),
        json!({"kind": "replace-call", "target": "implicit", "code": "valueOf", "to": "null"}),
        json!({"kind": "use-argument", "code": "max", "argument": 2}),
        json!({"kind": "remove-case", "caseLine": 14}),
    ] {
        assert!(edits.iter().any(|edit| json!(edit) == expected), "{expected}");
    }
}

#[test]
fn those_edits_apply_to_the_masked_source() {
    let record = Record::read(&sample("record-v1-edits.zip")).unwrap();
    let after: Vec<String> = record.mutants.iter().filter_map(|mutant| diff_of(&record, mutant).after).collect();

    for line in [
        r#"if (!key.equals("made-up-prefix:****:and-an-end-that-is-long-enough")) return null;"#,
        "sums.add(count < 2 && count <= total ? total : 7);",
        "total -= Math.max(-count, 3);",
        "List<Integer> sums = null;",
    ] {
        assert!(after.iter().any(|it| it == line), "{line}");
    }
}
