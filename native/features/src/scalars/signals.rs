//! The signals that reduction stores in a sample. One that a sample lacks, because nothing was traced or because an
//! earlier release made it, is 0. One that only a later release knows is ignored.

use super::Scalars;
use crate::Features;
use crate::reduce::{METHOD_FIELDS, TEST_FIELDS};
use crate::sample::Signals;

const OF_BOTH: &str = "stack.depth value.differs value.in-test value.exception \
    change.edited change.undone change.undone-removal change.trial-passed change.trial-differed change.trial-failed";
const OF_STATEMENTS: &str = "code.comparison code.equality code.logic code.arithmetic code.null code.new code.index \
    code.call code.text code.number code.length code.depth text.quoted trace.recency trace.repeats \
    siblings.avoid siblings.own slice.held slice.near slice.order slice.outside change.words text.peculiar \
    seen.origin seen.actual seen.first-actual seen.expected seen.quoted seen.null seen.null-pointer seen.negative \
    seen.empty seen.differs seen.turns seen.first-turn";
const OF_METHODS: &str = "code.public code.static code.of-exception \
    text.called-in-test text.called-in-assertion text.class-in-test \
    text.tested-class text.same-package trace.last-call trace.called-at-failure change.same-file \
    text.peculiar~name text.peculiar~body text.rarest-in-name text.rarest-peculiar text.difference~body \
    seen.called seen.given-actual seen.returns-actual seen.returns-expected seen.loses-expected seen.given-quoted \
    seen.given-same seen.returns-null";

pub fn of_statements(features: &Features, scalars: &mut Scalars) {
    let similarities = TEST_FIELDS.map(|test| format!("text.{test}"));
    let names = OF_STATEMENTS.split(' ').chain(similarities.iter().map(String::as_str));
    add(names, &features.sample.statement_signals, features.statement_spectra.len(), scalars);
}

pub fn of_methods(features: &Features, scalars: &mut Scalars) {
    let similarities = TEST_FIELDS.map(|test| METHOD_FIELDS.map(|method| format!("text.{test}~{method}")));
    let names = OF_METHODS.split(' ').chain(similarities.iter().flatten().map(String::as_str));
    add(names, &features.sample.method_signals, features.rows.len(), scalars);
}

fn add<'a>(names: impl Iterator<Item = &'a str>, signals: &Signals, length: usize, scalars: &mut Scalars) {
    let absent = vec![0; length];
    for name in names.chain(OF_BOTH.split(' ')) {
        let values = signals.get(name).unwrap_or(&absent);
        // Similarities are small or large by the habits of a project; their order within a bug is what transfers.
        let best = values.iter().copied().max().unwrap_or(0);
        let scale = if name.starts_with("text.") { f32::from(best.max(20)) } else { 100.0 };
        scalars.add(name, values.iter().map(|&value| f32::from(value) / scale));
    }
}
