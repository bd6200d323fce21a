//! Slices, values, experiments, the change and seeded faults.

use deeprl4fl_features::{Bug, Evidence, Features, Reduction};
use deeprl4fl_record::{Outcome, Record, Run};
use serde_json::{Value, json};

use crate::features;
use crate::join::{self, FILE, JOIN, id, ids};

/// The rows of `join` are its lines 5, 6, 8, 10, 11 and 13, and that of `none` is line 16.
fn of_rows(features: &Features, scalar: &str) -> Vec<f32> {
    features.statement_scalars.get(scalar).unwrap().to_vec()
}

fn of_methods(features: &Features, scalar: &str) -> Vec<f32> {
    features.method_scalars.get(scalar).unwrap().to_vec()
}

fn marked(features: &Features, scalar: &str) -> Vec<u32> {
    [5, 6, 8, 10, 11, 13, 16]
        .into_iter()
        .zip(of_rows(features, scalar))
        .filter(|it| it.1 > 0.0)
        .map(|it| it.0)
        .collect()
}

/// Line 8 failed on the array from line 16, and the test `joinsOne` passed.
fn traced() -> Record {
    let value =
        |line, kind, name, value| json!({"line": id(&line), "kind": kind, "name": name, "value": value, "times": 1});
    let call = |method, values: Vec<Value>| json!({"method": method, "number": 1, "of": 1, "values": values});
    let join = |is_null, text| {
        call(0, vec![value(5, "condition", "pieces == null", is_null), value(8, "result", "toString()", text)])
    };
    let edge = json!({"from": id(&16), "to": id(&8), "kind": "data"});
    let slice =
        json!({"start": "exception", "lines": ids(&[8, 16]), "distances": [0, 1], "edges": [edge], "exact": true});
    let values = json!([
        {"test": 0, "comparedWith": 2, "slice": slice, "origin": {"isNull": false, "line": id(&16)},
         "calls": [join("false", "\"no piece\""), call(1, vec![value(16, "return", "return", "[]")])]},
        {"test": 2, "calls": [join("false", "\"one\"")]},
    ]);
    Record { values: serde_json::from_value(values).unwrap(), ..join::record() }
}

fn hunk(line: u32, before: &str, after: &str) -> Value {
    json!({"role": "main", "file": FILE, "line": line, "endLine": line, "before": before, "after": after})
}

fn with_change(record: Record, edits: &[Value], undone: usize) -> Record {
    let trial = |edit: usize| {
        let result = if edit == undone { "passed" } else { "failed" };
        json!({"purpose": "search", "undone": [edit], "runs": [{"test": 0, "result": result}], "seconds": 1})
    };
    let undo = json!({"tests": [0], "hunks": [edits[undone]], "minimal": true, "seconds": 1});
    let trials: Vec<Value> = (0..edits.len()).map(trial).collect();
    let comparison =
        json!({"basis": "branch", "base": "main", "commit": "1", "edits": edits, "trials": trials, "undos": [undo]});
    Record { undoing: serde_json::from_value(json!({"comparisons": [comparison], "unsettled": []})).unwrap(), ..record }
}

/// Its one mutant breaks one of the two tests that run its line.
pub fn with_all() -> Record {
    let mut record = with_change(traced(), &[hunk(8, "a", "b")], 0);
    record.mutants[0].runs[2].failure = Some(0);
    record.mutants.push(deeprl4fl_record::Mutant { mutator: "FLIP_LAST_1".into(), ..record.mutants[0].clone() });
    record.mutants[1].runs.truncate(1);
    record
}

#[test]
fn a_slice_tells_what_the_failure_depended_on_and_how_directly() {
    let features = features(&traced());
    assert_eq!(marked(&features, "slice.held"), [8, 16]);
    assert_eq!(marked(&features, "slice.outside"), [5], "and no row that the test did not run");
    assert_eq!(of_rows(&features, "slice.by-data"), [0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.75]);
    assert_eq!(marked(&features, "slice.before-origin"), [16]);
    assert_eq!(of_methods(&features, "slice.share"), [0.5, 1.0]);
}

#[test]
fn values_are_held_against_the_failure_and_the_passing_test() {
    let seen = features(&traced());
    for (scalar, lines) in [("origin", [16]), ("empty", [16]), ("quoted", [8]), ("differs", [8])] {
        assert_eq!(marked(&seen, &format!("seen.{scalar}")), lines, "{scalar}");
    }
    assert!(marked(&seen, "seen.turns").is_empty(), "the condition went the same way");

    let mut record = traced();
    record.failures.failures[0].message = Some("expected: <one piece> but was: <no piece>".into());
    assert_eq!(marked(&features(&record), "seen.first-actual"), [8]);
    assert!(marked(&features(&record), "seen.expected").is_empty());
}

#[test]
fn the_change_marks_what_was_edited_and_what_had_to_be_undone() {
    let features = features(&with_change(traced(), &[hunk(9, "a", "b"), hunk(16, "c", "d")], 1));
    for (scalar, lines) in
        [("edited", &[8, 16][..]), ("undone", &[16]), ("trial-passed", &[16]), ("trial-failed", &[8])]
    {
        assert_eq!(marked(&features, &format!("change.{scalar}")), lines, "{scalar}");
    }
    assert_eq!(of_methods(&features, "change.undone"), [0.0, 1.0]);
    assert_eq!(marked(&features, "slice.after-change"), [8, 16]);
}

#[test]
fn removed_lines_mark_their_neighbours_but_not_the_method_that_follows_them() {
    let removed = |line| features(&with_change(join::record(), &[hunk(line, "gone();", "")], 0));
    assert_eq!(marked(&removed(8), "change.undone-removal"), [8], "line 6 did not run");
    assert_eq!(of_methods(&removed(15), "change.undone"), [0.0, 0.0]);
}

#[test]
fn a_changed_constant_is_found_by_the_words_of_the_statements_that_use_it() {
    let features = features(&with_change(join::record(), &[hunk(2, "int FROM = 0;", "int FROM = 1;")], 0));
    assert_eq!(marked(&features, "change.words"), [8, 10]);
}

#[test]
fn each_kind_of_experiment_has_a_scalar_of_its_own() {
    for (mutator, scalar) in [("FLIP_LAST_1", "effect.flip-last"), ("CHECK_RETURN_3", "effect.check-return")] {
        let mut record = join::record();
        record.mutants[0].mutator = mutator.into();
        assert_eq!(of_methods(&features(&record), scalar), [0.5, 0.0], "it breaks one of two tests");
        assert!(marked(&features(&record), "effect.is-fix").is_empty());

        record.mutants[0].runs[2].outcome = Outcome::Passed;
        assert_eq!(marked(&features(&record), "effect.is-fix"), [8]);
        assert_eq!(of_methods(&features(&record), "effect.count")[JOIN], 2f32.ln() / 3.0, "and it counts once");
    }
}

#[test]
fn hiding_values_or_the_change_gives_the_sample_of_a_run_without_them() {
    let sample = |record: &Record| Reduction::of(record).sample;
    let full = with_all();
    for (evidence, without) in [
        (Evidence::Values, Record { values: vec![], ..full.clone() }),
        (Evidence::Change, Record { undoing: Default::default(), ..full.clone() }),
    ] {
        assert!(sample(&full).has(evidence) && !sample(&without).has(evidence));
        assert_eq!(sample(&full).without(evidence), sample(&without));
    }
}

#[test]
fn a_mutant_that_breaks_few_tests_becomes_a_bug_in_which_only_those_fail() {
    let seeded = |record: &Record| {
        let fault = serde_json::from_value(json!({"project": "p", "id": "1"})).unwrap();
        Bug::new(record, fault).seeded_bugs().collect::<Vec<_>>()
    };
    let [bug] = &seeded(&with_all())[..] else { panic!("one mutant broke a test") };
    assert_eq!((&bug.labels.methods, &bug.labels.statements), (&vec![JOIN], &vec![2]));
    let features = Features::of(bug.sample.clone());
    let spectra: Vec<_> = features.statement_spectra.iter().map(|it| (it.failing, it.passing)).collect();
    assert_eq!(spectra, [(1, 2), (0, 1), (1, 1), (1, 1), (1, 1), (1, 1)]);
    assert_eq!(marked(&features, "stack.depth"), [8]);
    assert!([Evidence::Mutants, Evidence::Values, Evidence::Change].iter().all(|&it| !bug.sample.has(it)));

    let mut blatant = with_all();
    blatant.mutants[0].runs[1] = Run { test: 2, ..blatant.mutants[0].runs[2].clone() };
    assert!(seeded(&blatant).is_empty());
}
