//! What the text of the code adds: literals, exceptions, words and trees.

use deeprl4fl_features::{Features, Reduction, Scalars};
use deeprl4fl_record::{Record, Test};

use crate::join;

const SOURCE: &str = r#"package text;
class Glue {
    String glue = "; ";
    int count;
    void use(String glue) { this.glue = glue; }
    void reset() { int glue = 0; count = 40; }
    String join(Object[] pieces, int from) {
        if (from > 1)
            throw new TooFarException();
        return pieces[0] + glue + pieces[1];
    }
}
"#;
const LINES: [u32; 6] = [3, 5, 6, 8, 9, 10];

/// Its methods are `glue`, `use`, `reset` and `join`, and its rows are `LINES`.
fn record(message: &str) -> Record {
    let mut record = join::record();
    (record.code.files[0].text, record.code.files[0].lines) = (Some(SOURCE.into()), LINES.into());
    record.tests = vec![Test { lines: [0, 1, 2, 3, 5].into_iter().collect(), ..record.tests[0].clone() }];
    (record.code.methods, record.mutants) = (vec![], vec![]);
    (record.failures.failures[0].message, record.failures.failures[0].frames) = (Some(message.into()), vec![1]);
    record
}

fn features(message: &str) -> Features {
    Features::of(Reduction::of(&record(message)).sample)
}

fn marked(scalars: &Scalars, name: &str) -> Vec<usize> {
    scalars.get(name).unwrap().iter().enumerate().filter(|(_, value)| **value > 0.0).map(|(at, _)| at).collect()
}

#[test]
fn a_literal_counts_only_where_the_two_values_differ() {
    let rows = |message| marked(&features(message).statement_scalars, "value.differs");
    assert_eq!(rows("expected:<a[,] b> but was:<a[;] b>"), [0]);
    assert_eq!(rows("expected:<a; [b]> but was:<a; [c]>"), [0; 0]);
    assert_eq!(rows("expected: <2> but was: <42>"), [2]);
}

#[test]
fn an_exception_that_was_not_thrown_marks_its_method() {
    assert_eq!(marked(&features("TooFarException not thrown").method_scalars, "value.exception"), [3]);
    assert_eq!(marked(&features("another failure").method_scalars, "value.exception"), [0; 0]);
}

#[test]
fn the_condition_before_a_skipped_match_is_marked() {
    assert_eq!(marked(&features("TooFarException not thrown").statement_scalars, "value.skipped"), [3]);
}

#[test]
fn a_method_shares_in_the_evidence_on_its_class() {
    let mut sample = Reduction::of(&join::record()).sample;
    let best = |sample| Features::of(sample).method_scalars.get("spectrum.class-best").unwrap().to_vec();
    assert_eq!(best(sample.clone()), [1.0, 1.0]);
    sample.methods[1].class = Some(1);
    assert!(best(sample)[0] < 1.0);
}

#[test]
fn an_accessor_is_told_from_a_method_with_logic() {
    let scalars = features("").method_scalars;
    assert_eq!((marked(&scalars, "kind.accessor"), marked(&scalars, "size.decisions")), (vec![0, 1, 2], vec![3]));
}

#[test]
fn the_view_of_the_code_has_words_for_candidates_and_a_subtree_for_each_statement() {
    let code = &features("").sample.methods[3].code;
    assert_eq!(code.words.iter().map(Vec::len).collect::<Vec<_>>(), [4, 0, 10]);
    assert_eq!(code.words[2][1], code.words[2][7], "both are `pieces`");
    assert_eq!(code.subtrees().len(), 4);
    assert!(!code.long_paths().is_empty());
}

#[test]
fn every_signal_that_reduction_stores_becomes_a_scalar() {
    let mut record = join::record();
    record.traces = vec![join::trace(&[16, 5, 8])];
    let Features { sample, method_scalars, statement_scalars, .. } = Features::of(Reduction::of(&record).sample);
    for (signals, scalars) in [(sample.method_signals, method_scalars), (sample.statement_signals, statement_scalars)] {
        signals.keys().for_each(|name| assert!(scalars.get(name).is_some(), "{name}"));
    }
}
