//! A bug, ready for any number of trainings.

use deeprl4fl_features::{Bug, Evidence, Features, Scalars};

pub const VIEW_COUNT: usize = 4;

/// Each bug is also shown with evidence hidden, this often, so that short budgets and imports are familiar.
const VIEWS: [(&[Evidence], f32); VIEW_COUNT] = [
    (&[], 0.6),
    (&[Evidence::Mutants], 0.2),
    (&[Evidence::Mutants, Evidence::Flow], 0.15),
    (&[Evidence::PassingTests], 0.05),
];

pub struct Lesson<'a> {
    pub bug: &'a Bug,
    /// With all of the bug's evidence.
    pub features: Features,
    pub(super) views: [View; VIEW_COUNT],
}

/// All that the linear path needs of a view. The CNN derives the rest again, since keeping it would take gigabytes.
pub(super) struct View {
    pub hidden: &'static [Evidence],
    pub weight: f32,
    pub method_scalars: Scalars,
    /// Of the faulty methods' candidates: no others bear on the loss.
    pub statement_scalars: Scalars,
}

impl<'a> Lesson<'a> {
    pub fn of(bug: &'a Bug) -> Lesson<'a> {
        let view = |(hidden, weight)| {
            let features = features_without(bug, hidden);
            let rows: Vec<usize> = candidate_rows(&features, &bug.labels.methods).collect();
            let statement_scalars = features.statement_scalars.of_elements(&rows);
            View { hidden, weight, method_scalars: features.method_scalars, statement_scalars }
        };
        Lesson { bug, features: features_without(bug, &[]), views: VIEWS.map(view) }
    }

    /// Their places among the candidates of these methods.
    pub(super) fn faulty_statements_among(&self, methods: &[usize]) -> Vec<usize> {
        let rows = candidate_rows(&self.features, methods).enumerate();
        rows.filter(|(_, row)| self.bug.labels.statements.contains(row)).map(|(place, _)| place).collect()
    }
}

pub(super) fn features_without(bug: &Bug, hidden: &[Evidence]) -> Features {
    Features::of(hidden.iter().fold(bug.sample.clone(), |sample, &evidence| sample.without(evidence)))
}

pub(super) fn candidate_rows(features: &Features, methods: &[usize]) -> impl Iterator<Item = usize> {
    methods.iter().flat_map(|&method| features.rows[method].clone()).filter(|&row| features.is_candidate(row))
}
