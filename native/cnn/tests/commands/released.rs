//! The files that users keep.

use std::fs;

use deeprl4fl_features::{Bug, Fault};
use deeprl4fl_record::Record;
use serde_json::{Value, json};

use crate::{in_checkout, text};

/// A failure here means that a released scalar or part has changed its meaning. Give the new one a new name.
#[test]
fn each_released_model_scores_a_version_1_record_as_it_did() {
    for model in ["model-v1", "model-v2"] {
        assert_scores_are_as_stored("record-v1", model, model);
    }
    for part in ["values", "changes"] {
        let model = "model-v2-features-v3";
        assert_scores_are_as_stored(&format!("record-v1-{part}"), model, &format!("{model}-{part}"));
    }
}

fn assert_scores_are_as_stored(record: &str, model: &str, scores: &str) {
    let [record, model, scores] =
        [format!("{record}.zip"), format!("{model}.safetensors"), format!("{scores}-scores.json")]
            .map(|it| in_checkout("tests/contract").join(it));
    let ranking = crate::ranking(json!({"record": record, "model": model, "device": "cpu"})).unwrap();
    let stored: Value = serde_json::from_slice(&fs::read(scores).unwrap()).unwrap();
    for level in ["methods", "statements"] {
        let (entries, stored) = (ranking[level].as_array().unwrap(), stored[level].as_object().unwrap());
        assert_eq!(entries.len(), stored.len());
        for entry in entries {
            let place = format!("{}:{}", entry["file"].as_str().unwrap(), entry["line"]);
            assert!((entry["score"].as_f64().unwrap() - stored[&place].as_f64().unwrap()).abs() < 1e-3, "{entry}");
        }
    }
}

#[test]
fn a_version_1_fault_file_marks_what_the_version_1_sample_has_as_faulty() {
    let record = Record::read(&in_checkout("tests/contract/record-v1.zip")).unwrap();
    let bug = Bug::new(&record, Fault::read(&in_checkout("tests/contract/fault-v1.json")).unwrap());
    let stored = Bug::read(&in_checkout("tests/contract/bug-v1.sample.json.gz")).unwrap();
    assert_eq!((bug.labels.methods.len(), bug.labels.statements.len()), (2, 3));
    assert_eq!(bug.labels, stored.labels);
}

#[test]
fn a_version_1_sample_can_be_scored_by_the_shipped_model() {
    let sample = in_checkout("tests/contract/bug-v1.sample.json.gz");
    let report = text(json!({"command": "evaluate", "bugs": [sample], "model": "shipped"}));
    assert!(report.contains("At statement level (misses: 0)"), "{report}");
}

#[test]
fn a_sample_of_feature_version_2_keeps_its_view_of_the_code() {
    let record = Record::read(&in_checkout("tests/contract/record-v1.zip")).unwrap();
    let bug = Bug::new(&record, Fault::read(&in_checkout("tests/contract/fault-v1.json")).unwrap());
    let stored = Bug::read(&in_checkout("tests/contract/bug-v1-features-v2.sample.json.gz")).unwrap();
    let views = |bug: Bug| bug.sample.methods.into_iter().map(|it| (it.class, it.code)).collect::<Vec<_>>();
    assert_eq!(views(bug), views(stored));
}

#[test]
fn a_sample_of_feature_version_3_keeps_its_slice() {
    let record = Record::read(&in_checkout("tests/contract/record-v1-values.zip")).unwrap();
    let bug = Bug::new(&record, Fault::read(&in_checkout("tests/contract/fault-v1.json")).unwrap());
    let stored = Bug::read(&in_checkout("tests/contract/bug-v1-features-v3.sample.json.gz")).unwrap();
    assert!(stored.sample.slice.as_ref().is_some_and(|slice| slice.edges().next().is_some()));
    assert_eq!((bug.sample.slice, bug.seeded), (stored.sample.slice, stored.seeded));
}
