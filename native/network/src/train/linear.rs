//! Fits the linear path. There are few bugs for each scalar, so it starts from what is known without any: every
//! incriminating scalar counts a little, and none counts in an element's favour.

use deeprl4fl_features::Scalars;
use tch::nn::{self, OptimizerConfig};
use tch::{Kind, Tensor};

use super::lesson::candidate_rows;
use super::{Lesson, Start, remaining};
use crate::Model;
use crate::inputs::select;
use crate::listwise::Lists;

const STEPS: usize = 150;
const RATE: f64 = 0.05;
const PRIOR_WEIGHT: f32 = 0.15;
/// A mutant that mends the failing tests and spares the others marks the method of a one-operator slip. Bugs that
/// lived to be reported are seldom such slips, so training alone would nearly ignore it.
const MENDS: [(&str, f32); 4] = [
    ("mutation.fixes-sparing.best", 1.0),
    ("mutation.repairs.best", 1.0),
    ("mutation.repairs-witnessed.best", 1.0),
    ("mutation.repairs-slip.best", 2.0),
];
/// On the squared distance from the prior, against the loss summed over the bugs: more bugs outweigh it.
const PENALTY: f64 = 2.0;
/// In fine-tuning the prior is a trained model, which deserves more trust.
const FINE_TUNING_PENALTY: f64 = 6.0;

fn prior_weight(scalar: &str) -> f32 {
    let otherwise = if Scalars::is_incriminating(scalar) { PRIOR_WEIGHT } else { 0.0 };
    MENDS.iter().find(|(name, _)| *name == scalar).map_or(otherwise, |(_, weight)| *weight)
}

impl Model {
    /// Gives the loss, summed over the bugs.
    pub(super) fn fit_linear_path(&self, lessons: &[&Lesson], start: Start) -> f64 {
        let (lists, methods, statements) = self.join(lessons);
        let loss = || lists.loss(&self.linear_logits(&methods, &statements));
        let weights = [&self.method_weights, &self.statement_weights];
        let by_name = |value: fn(&str) -> f32| {
            [&self.header.method_scalars, &self.header.statement_scalars].map(|names| {
                Tensor::from_slice(&names.iter().map(|name| value(name)).collect::<Vec<_>>()).to(self.store.device())
            })
        };
        let (prior, penalty) = match start {
            Start::Scratch(_) => (Tensor::cat(&by_name(prior_weight), 0), PENALTY),
            Start::From(_) => (Tensor::cat(&weights, 0).detach(), FINE_TUNING_PENALTY),
        };
        let floors = by_name(|name| if Scalars::is_incriminating(name) { 0.0 } else { f32::NEG_INFINITY });

        let mut optimizer = nn::Adam::default().build(&self.store, RATE).expect("valid settings");
        for step in 0..STEPS {
            optimizer.set_lr(RATE * remaining(step, STEPS));
            optimizer
                .backward_step(&(loss() + (Tensor::cat(&weights, 0) - &prior).square().sum(Kind::Float) * penalty));
            for (weights, floor) in weights.iter().zip(&floors) {
                drop(weights.detach().clamp_min_tensor_(floor));
            }
        }
        // The CNN's optimizer leaves alone what has no gradient.
        optimizer.zero_grad();
        weights.iter().for_each(|weights| drop(weights.set_requires_grad(false)));
        loss().double_value(&[])
    }

    /// The scalars of every view of every bug, one below the other.
    fn join(&self, lessons: &[&Lesson]) -> (Lists, Tensor, Tensor) {
        let mut lists = Lists::default();
        let (mut methods, mut statements) = (Vec::new(), Vec::new());
        for lesson in lessons {
            let faulty = &lesson.bug.labels.methods;
            let mut counts = vec![0; lesson.features.rows.len()];
            faulty.iter().for_each(|&method| counts[method] = candidate_rows(&lesson.features, &[method]).count());
            for view in &lesson.views {
                lists.add_bug(counts.iter().copied());
                lists.add_faults(faulty, &lesson.faulty_statements_among(faulty), view.weight);
                methods.push(select(&view.method_scalars, &self.header.method_scalars, 0..counts.len()));
                statements.push(select(
                    &view.statement_scalars,
                    &self.header.statement_scalars,
                    0..counts.iter().sum(),
                ));
            }
        }
        let [methods, statements] = [methods, statements].map(|parts| Tensor::cat(&parts, 0).to(self.store.device()));
        (lists, methods, statements)
    }
}
