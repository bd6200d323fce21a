//! A bug, ready for any number of trainings.

use deeprl4fl_features::{Bug, Evidence, Features, Scalars};

pub const VIEW_COUNT: usize = 6;

/// Each bug is also shown with evidence hidden, this often, so that runs without a base, short budgets and imports are familiar.
const VIEWS: [(&[Evidence], f32); VIEW_COUNT] = {
    use Evidence::*;
    [
        (&[], 0.55),
        (&[Change], 0.1),
        (&[Values], 0.05),
        (&[Mutants], 0.15),
        (&[Mutants, Values, Flow, Change], 0.1),
        (&[PassingTests], 0.05),
    ]
};

pub struct Lesson<'a> {
    pub bug: &'a Bug,
    /// With all of the bug's evidence.
    pub features: Features,
    pub(super) views: Vec<View>,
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
        let mut views = VIEWS.to_vec();
        // Hiding what the bug lacks gives the first view again.
        let same = views.extract_if(1.., |(hidden, _)| !hidden.iter().any(|&it| bug.sample.has(it)));
        let weight: f32 = same.map(|(_, weight)| weight).sum();
        views[0].1 += weight;
        Lesson::with(bug, &views)
    }

    /// With one view, since it has little to hide.
    pub(super) fn of_seeded(bug: &'a Bug) -> Lesson<'a> {
        Lesson::with(bug, &[(&[], 1.0)])
    }

    fn with(bug: &'a Bug, views: &[(&'static [Evidence], f32)]) -> Lesson<'a> {
        let features = features_without(bug, &[]);
        let view = |&(hidden, weight): &(&'static [Evidence], f32)| {
            let fewer = (!hidden.is_empty()).then(|| features_without(bug, hidden));
            let features = fewer.as_ref().unwrap_or(&features);
            let rows: Vec<usize> = candidate_rows(features, &bug.labels.methods).collect();
            let statement_scalars = features.statement_scalars.of_elements(&rows);
            View { hidden, weight, method_scalars: features.method_scalars.clone(), statement_scalars }
        };
        Lesson { bug, views: views.iter().map(view).collect(), features }
    }

    /// The faulty statements' places among all the candidates.
    pub fn faulty_statements(&self) -> Vec<usize> {
        self.faulty_statements_among(&Vec::from_iter(0..self.features.rows.len()))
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
