//! From a record to features, on a method shaped like the paper's `join`.

mod branches;
mod clues;
mod evidence;
mod join;
mod stored;

use deeprl4fl_features::sample::{Effect, ErrorRow};
use deeprl4fl_features::{Evidence, FAILING_SLOTS, Fault, Features, Reduction};
use deeprl4fl_record::{Outcome, Record, Run};
use serde_json::{Value, json};

use join::{FILE, JOIN, ids, record};

fn features(record: &Record) -> Features {
    Features::of(Reduction::of(record).sample)
}

#[test]
fn the_matrix_has_the_failing_test_first_with_its_error_and_then_the_chain_of_passing_ones() {
    let matrix = features(&record()).matrices(JOIN).spectrum();
    let cells = |slot: usize| matrix.iter().map(|row| row[slot][0] as i8).collect::<Vec<_>>();
    assert_eq!(cells(0), [1, 0, -1, 0, 0, 0]);
    assert_eq!(cells(1), [0; 6]);
    assert_eq!(cells(FAILING_SLOTS), [1, 0, 1, 1, 1, 1]);
    assert_eq!(cells(FAILING_SLOTS + 1), [1, 1, 0, 0, 0, 0]);
    assert_eq!(matrix[0][FAILING_SLOTS][6], 3f32.ln() / 5.0, "two equal tests share a column");
}

#[test]
fn too_many_columns_are_averaged_with_their_neighbours() {
    let mut record = record();
    let passing = record.tests[1].clone();
    record.tests.truncate(1);
    record.mutants.clear();
    for pattern in 1..=48u32 {
        let lines = (0..6).filter(|row| pattern >> row & 1 == 1).collect();
        record.tests.push(deeprl4fl_record::Test { lines, ..passing.clone() });
    }
    let features = features(&record);
    for (row, slots) in features.matrices(JOIN).spectrum().iter().enumerate() {
        let covered: f32 = slots[FAILING_SLOTS..].iter().map(|channels| 2.0 * channels[1]).sum();
        assert_eq!(covered, features.statement_spectra[row].passing as f32);
    }
}

#[test]
fn without_a_frame_the_error_is_the_last_line_to_run_or_else_the_last_covered() {
    let mut record = record();
    record.tests[0].failure = None;
    record.tests[0].lines = ids(&[5, 8, 10, 11]);
    let error = |record: &Record| Reduction::of(record).sample.methods[JOIN].errors().collect::<Vec<_>>();
    assert_eq!(error(&record), [ErrorRow { row: 4, thrown: false }]);
    record.traces = vec![join::trace(&[5, 8, 11, 10])];
    assert_eq!(error(&record), [ErrorRow { row: 3, thrown: false }]);
}

#[test]
fn a_frame_is_found_by_its_path_in_a_record_without_methods() {
    let mut record = record();
    record.code.methods.clear();
    record.mutants.clear();
    assert_eq!(Reduction::of(&record).sample.methods[JOIN].errors().next(), Some(ErrorRow { row: 2, thrown: true }));
}

#[test]
fn a_mutant_changes_a_failure_at_the_first_level_that_differs_and_at_all_finer_ones() {
    let changed = |outcome: Outcome, failure: Option<u32>| {
        let mut record = record();
        record.mutants[0].runs = vec![Run { test: 0, outcome, failure, lines: None, error_line: None }];
        let features = features(&record);
        (features.impacts[2][0].changed, features.sample.methods[JOIN].mutants[0].runs[0].has(Effect::Progressed))
    };
    assert_eq!(changed(Outcome::Passed, None), ([1, 1, 1, 1], false));
    assert_eq!(changed(Outcome::TimedOut, None), ([0, 1, 1, 1], false));
    assert_eq!(changed(Outcome::Failed, Some(join::OTHER_TYPE)), ([0, 1, 1, 1], false));
    assert_eq!(changed(Outcome::Failed, Some(join::OTHER_MESSAGE)), ([0, 0, 1, 1], false));
    assert_eq!(changed(Outcome::Failed, Some(join::LATER_LINE)), ([0, 0, 0, 1], true));
    assert_eq!(changed(Outcome::Failed, Some(join::OTHER_HASH)), ([0; 4], false));
    assert_eq!(changed(Outcome::Failed, None), ([0; 4], false), "an import knows no exception");
}

#[test]
fn an_experiment_counts_only_if_it_mends_and_breaks_nothing() {
    let operators = |failing, passing| {
        let mut record = record();
        let mutant = &mut record.mutants[0];
        mutant.mutator = "CHECK_RETURN_2".into();
        (mutant.runs[0].outcome, mutant.runs[2].outcome) = (failing, passing);
        Reduction::of(&record).sample.methods[JOIN].mutants.iter().map(|it| it.operator).collect::<Vec<_>>()
    };
    assert_eq!(operators(Outcome::Passed, Outcome::Passed), [deeprl4fl_features::OPERATORS.len() as u8]);
    assert!(operators(Outcome::Passed, Outcome::Failed).is_empty());
    assert!(operators(Outcome::Failed, Outcome::Passed).is_empty());

    let mut unchecked = record();
    unchecked.mutants[0].mutator = "CHECK_RETURN_2".into();
    unchecked.mutants[0].runs.truncate(1);
    unchecked.mutants[0].runs[0].outcome = Outcome::Passed;
    assert!(Reduction::of(&unchecked).sample.methods[JOIN].mutants.is_empty());
}

#[test]
fn a_mutants_matrix_tells_not_run_from_no_change() {
    let features = features(&record());
    let matrix = features.matrices(JOIN).mutation(&features.sample.methods[JOIN].mutants[0]);
    assert_eq!(matrix[0][..4], [1.0, 1.0, 0.0, 0.5], "the failing test passes, and runs three more of six rows");
    assert_eq!(matrix[FAILING_SLOTS][..4], [1.0, 0.0, 0.5, 0.0], "one of two equal passing tests fails");
    assert_eq!(matrix[FAILING_SLOTS + 1], [0.0; 11]);
}

#[test]
fn the_method_that_the_test_names_and_calls_is_the_more_similar() {
    let scalars = features(&record()).method_scalars;
    for name in ["text.name~name", "text.source~name", "text.failure~name", "text.called-in-assertion", "stack.depth"] {
        let values = scalars.get(name).unwrap();
        assert!(values[JOIN] > values[JOIN + 1], "{name}: {values:?}");
    }
    assert_eq!(scalars.get("text.called-in-test").unwrap(), [1.0, 1.0]);
    assert_eq!(scalars.get("text.tested-class").unwrap(), [1.0, 1.0]);
}

#[test]
fn hiding_evidence_gives_the_sample_of_a_run_without_it() {
    let mut full = record();
    full.traces = vec![join::trace(&[16, 5, 8])];
    let sample = |record: &Record| Reduction::of(record).sample;
    assert_eq!(sample(&full).without(Evidence::Flow), sample(&record()));
    assert_eq!(sample(&full).without(Evidence::Mutants), sample(&Record { mutants: vec![], ..full.clone() }));
    let mut alone = full.clone();
    alone.tests.truncate(1);
    alone.mutants[0].runs.truncate(1);
    assert_eq!(sample(&full).without(Evidence::PassingTests), sample(&alone));
}

#[test]
fn a_failing_test_that_is_not_chosen_is_as_if_it_had_not_run() {
    let mut both = record();
    let other = both.tests.len() as u32;
    both.tests.push(deeprl4fl_record::Test { lines: ids(&[5, 6]), ..both.tests[0].clone() });
    both.traces = vec![deeprl4fl_record::Trace { test: other, ..join::trace(&[5, 6]) }];
    both.mutants[0].runs.push(Run {
        test: other,
        outcome: Outcome::Passed,
        failure: None,
        lines: None,
        error_line: None,
    });
    assert_eq!(Reduction::of_failures(&both, |test| test == 0).sample, Reduction::of(&record()).sample);
    assert_ne!(Reduction::of(&both).sample, Reduction::of(&record()).sample);
}

#[test]
fn a_fix_marks_what_failing_tests_ran_of_what_it_touched() {
    let record = record();
    let reduction = Reduction::of(&record);
    let labels = |list: &str, place: Value| {
        let fault: Fault = serde_json::from_value(json!({"project": "p", "id": "1", list: [place]})).unwrap();
        let labels = reduction.labels(&fault);
        (labels.methods, labels.statements.iter().map(|&row| reduction.statement_place(row).line).collect::<Vec<_>>())
    };
    let changed = |line: u32| labels("lines", json!({"file": FILE, "line": line}));
    let omitted = |after: u32| labels("omissions", json!({"file": FILE, "after": after}));
    assert_eq!(changed(9), (vec![JOIN], vec![8]), "the second line of a statement");
    assert_eq!(changed(6), (vec![JOIN], vec![]), "no failing test ran it");
    assert_eq!(changed(1), (vec![], vec![]));
    assert_eq!(labels("lines", json!({"file": "Other.java", "line": 8})), (vec![], vec![]));
    assert_eq!(omitted(7), (vec![JOIN], vec![5, 8]));
    assert_eq!(omitted(8), (vec![JOIN], vec![8]), "inside a statement");
    assert_eq!(omitted(4), (vec![JOIN], vec![5]));
    assert_eq!(omitted(14), (vec![], vec![]), "between two methods");
}
