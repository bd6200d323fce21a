//! Scalars from what surrounds an element: how much logic a method holds, its class, and what a condition skipped.

use std::ops::Range;

use super::{Scalars, highest};
use crate::Features;
use crate::sample::StatementKind;

/// The code that the failure speaks of may be what the failing tests should have run.
pub fn of_statements(features: &Features, scalars: &mut Scalars) {
    let matches = ["value.differs", "value.in-test", "value.exception"].map(|name| scalars.known(name));
    let skipped = |row: usize, end: usize| {
        let rows = (row + 1..end).take_while(|&it| features.is_candidate(row) && !features.is_candidate(it));
        highest(rows.flat_map(|row| matches.iter().map(move |values| values[row])))
    };
    scalars.add("value.skipped", features.rows.iter().flat_map(|rows| rows.clone().map(|row| skipped(row, rows.end))));
}

pub fn of_methods(features: &Features, scalars: &mut Scalars) {
    add_logic(features, scalars);
    let classes: Vec<usize> =
        (0..).zip(&features.sample.methods).map(|(index, it)| it.class.unwrap_or(index) as usize).collect();
    let of_class = |values: &[f32], summarize: fn(&[f32]) -> f32| {
        let mut members = vec![Vec::new(); classes.len()];
        classes.iter().zip(values).for_each(|(&class, &value)| members[class].push(value));
        let summaries: Vec<f32> = members.iter().map(|values| summarize(values)).collect();
        classes.iter().map(move |&class| summaries[class])
    };
    let (ochiai, named) = (scalars.known("spectrum.relative-ochiai.best"), scalars.known("text.name~name"));
    scalars.add("spectrum.class-best", of_class(&ochiai, |it| highest(it.iter().copied())));
    scalars.add("spectrum.class-mean", of_class(&ochiai, |it| it.iter().sum::<f32>() / it.len() as f32));
    scalars.add("text.class-best", of_class(&named, |it| highest(it.iter().copied())));
}

/// A fault needs somewhere to be, and a method that only passes a value on offers little room.
fn add_logic(features: &Features, scalars: &mut Scalars) {
    use StatementKind::{If, Loop, Switch};
    let [length, call, comparison, equality, logic, arithmetic, text, number] =
        ["length", "call", "comparison", "equality", "logic", "arithmetic", "text", "number"]
            .map(|name| features.statement_scalars.known(&format!("code.{name}")));
    let kinds = features.sample.methods.iter().flat_map(|method| &method.statements);
    let decides: Vec<f32> = kinds.map(|kind| f32::from(matches!(kind, If | Loop | Switch))).collect();
    let operators = |row: usize| comparison[row] + equality[row] + logic[row] + arithmetic[row];

    let mut add_total = |name: &str, scale: f32, count: &dyn Fn(usize) -> f32| {
        let candidates = features.rows.iter().map(|rows| rows.clone().filter(|&row| features.is_candidate(row)));
        scalars.add(name, candidates.map(|rows| rows.map(count).sum::<f32>().ln_1p() / scale));
    };
    add_total("size.decisions", 2.0, &|row| decides[row]);
    add_total("size.operators", 2.0, &operators);
    add_total("size.literals", 2.0, &|row| text[row] + number[row]);
    add_total("size.tokens", 4.0, &|row| (4.0 * length[row]).exp_m1());
    scalars.add("size.patterns", features.sample.methods.iter().map(|it| (it.columns.len() as f32).ln() / 4.0));

    let is_plain = |rows: &Range<usize>| rows.clone().all(|row| operators(row) + decides[row] == 0.0);
    let calls = |rows: &Range<usize>| rows.clone().any(|row| call[row] > 0.0);
    scalars.add("kind.accessor", features.rows.iter().map(|rows| f32::from(is_plain(rows) && !calls(rows))));
    scalars.add("kind.delegate", features.rows.iter().map(|rows| f32::from(is_plain(rows) && calls(rows))));
}
