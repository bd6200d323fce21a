//! Named numbers for each statement and method, all between about 0 and 1. Evidence that is absent gives 0.

mod change;
mod context;
mod effects;
mod flow;
mod mutation;
mod signals;
mod slice;
mod spectrum;

use std::collections::BTreeMap;

use effects::Outcome;

use crate::Features;
use crate::sample::{MethodKind, StatementKind};

/// Scalars whose names start so can only be more reason to suspect an element, unless they start as one of `NEUTRAL`.
const INCRIMINATING: &str = "spectrum. siblings. mutation. effect. text. value. stack. trace. slice. change. error.thrown \
    flow.below- flow.in-slice flow.controls-rise local.ochiai local.rises- \
    size.statements size.candidates size.decisions size.operators size.literals size.tokens \
    seen.origin seen.first- seen.actual seen.expected seen.quoted seen.returns-actual seen.loses- seen.null-pointer";
const NEUTRAL: &str = "mutation.ran mutation.mean-breaks trace.repeats slice.outside change.trial-failed \
    effect.count effect.mean-earlier effect.mean-unchanged effect.mean-only-breaks effect.none effect.callee-helps";

/// A method has its best candidate's value of the scalars whose names start so.
const BEST_OF_METHOD: [&str; 8] =
    ["spectrum.", "mutation.", "text.", "trace.", "slice.", "seen.", "siblings.", "change.words"];

#[derive(Clone, Default)]
pub struct Scalars(BTreeMap<String, Vec<f32>>);

impl Scalars {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// The value for each element.
    pub fn get(&self, name: &str) -> Option<&[f32]> {
        self.0.get(name).map(Vec::as_slice)
    }

    pub fn of_elements(&self, elements: &[usize]) -> Scalars {
        let choose = |values: &[f32]| elements.iter().map(|&element| values[element]).collect();
        Scalars(self.0.iter().map(|(name, values)| (name.clone(), choose(values))).collect())
    }

    /// Whether more of this scalar can only be more reason to suspect an element.
    pub fn is_incriminating(name: &str) -> bool {
        let is_among = |starts: &str| starts.split(' ').any(|start| name.starts_with(start));
        is_among(INCRIMINATING) && !is_among(NEUTRAL)
    }

    /// One that was added before.
    fn known(&self, name: &str) -> Vec<f32> {
        self.0[name].clone()
    }

    fn add(&mut self, name: &str, values: impl IntoIterator<Item = f32>) {
        self.0.insert(name.to_owned(), values.into_iter().collect());
    }
}

pub(crate) fn add_to(features: &mut Features) {
    let outcomes = effects::outcomes(features);
    features.statement_scalars = of_statements(features, &outcomes);
    features.method_scalars = of_methods(features, &outcomes);
}

fn of_statements(features: &Features, outcomes: &[Vec<Outcome>]) -> Scalars {
    use StatementKind::*;
    let mut scalars = Scalars::default();
    signals::of_statements(features, &mut scalars);
    let kinds = [
        ("kind.declaration", Declaration),
        ("kind.assignment", Assignment),
        ("kind.call", Call),
        ("kind.if", If),
        ("kind.loop", Loop),
        ("kind.switch", Switch),
        ("kind.return", Return),
        ("kind.throw", Throw),
        ("kind.jump", Jump),
        ("kind.catch", Catch),
    ];
    for (name, kind) in kinds {
        scalars
            .add(name, features.sample.methods.iter().flat_map(|it| &it.statements).map(|&it| f32::from(it == kind)));
    }
    spectrum::of_statements(features, &mut scalars);
    mutation::of_statements(features, &mut scalars);
    flow::of_statements(features, &mut scalars);
    context::of_statements(features, &mut scalars);
    effects::of_statements(outcomes, &mut scalars);
    change::of_statements(&mut scalars);
    slice::of_statements(features, &mut scalars);
    scalars
}

/// A method has scalars of its own, and the highest that any of its candidates has of the statements' evidence.
fn of_methods(features: &Features, outcomes: &[Vec<Outcome>]) -> Scalars {
    let methods = &features.sample.methods;
    let mut scalars = Scalars::default();
    signals::of_methods(features, &mut scalars);
    let kinds = [
        ("kind.constructor", MethodKind::Constructor),
        ("kind.initializer", MethodKind::Initializer),
        ("kind.field", MethodKind::Field),
    ];
    for (name, kind) in kinds {
        scalars.add(name, methods.iter().map(|method| f32::from(method.kind == kind)));
    }
    for (name, values) in &features.statement_scalars.0 {
        if BEST_OF_METHOD.iter().any(|family| name.starts_with(family)) {
            scalars.add(&format!("{name}.best"), features.best_of_methods(values));
        }
    }
    spectrum::of_methods(features, &mut scalars);
    flow::of_methods(features, &mut scalars);
    context::of_methods(features, &mut scalars);
    effects::of_methods(features, outcomes, &mut scalars);
    change::of_methods(features, &mut scalars);
    slice::of_methods(features, &mut scalars);
    scalars
}

impl Features {
    fn best_of_methods(&self, of_rows: &[f32]) -> Vec<f32> {
        let candidates = |rows: &std::ops::Range<usize>| rows.clone().filter(|&row| self.is_candidate(row));
        self.rows.iter().map(|rows| highest(candidates(rows).map(|row| of_rows[row]))).collect()
    }

    fn ochiai(&self) -> Vec<f32> {
        self.statement_spectra.iter().map(|it| it.ochiai(self.sample.suite()) as f32).collect()
    }
}

fn highest(values: impl IntoIterator<Item = f32>) -> f32 {
    values.into_iter().fold(0.0, f32::max)
}

fn share(part: impl Into<f64>, whole: impl Into<f64>) -> f32 {
    let whole = whole.into();
    if whole > 0.0 { (part.into() / whole) as f32 } else { 0.0 }
}

/// Each value as a share of the highest.
fn relative(values: &[f32]) -> Vec<f32> {
    let best = highest(values.iter().copied());
    values.iter().map(|&value| share(value, best)).collect()
}

/// 1 for the only highest value, falling with the logarithm of the rank to 0 at about rank 1,000. 0 stays 0.
fn standing(values: &[f32]) -> Vec<f32> {
    let ties = deeprl4fl_rank::ties(&values.iter().copied().map(f64::from).collect::<Vec<_>>());
    let stand = |(tie, &value): (deeprl4fl_rank::Tie, &f32)| {
        if value > 0.0 { (1.0 - tie.mean_rank().ln() as f32 / 7.0).max(0.0) } else { 0.0 }
    };
    ties.into_iter().zip(values).map(stand).collect()
}
