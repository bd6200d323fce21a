//! Fits the linear path. There are few bugs for each scalar, so the incriminating ones are pulled toward a weight that they
//! share, which is fitted too, and the others toward 0. No incriminating scalar may count in an element's favour.

use deeprl4fl_features::Scalars;
use tch::nn::{self, OptimizerConfig};
use tch::{Kind, Tensor};

use super::lesson::candidate_rows;
use super::{Lesson, Start, remaining};
use crate::Model;
use crate::inputs::select;
use crate::listwise::Lists;

const STEPS: usize = 80;
const RATE: f64 = 0.08;
/// On the squared distance from where a weight is pulled, against the loss summed over the bugs: more bugs outweigh it.
const PENALTY: f64 = 8.0;
/// The same for all weights, since a few bugs cannot tell which scalars are rare.
const FINE_TUNING_PENALTY: f64 = 6.0;
/// Added to each scalar's relative size, so that one which no bug shows is still held in place.
const LEAST_SIZE: f64 = 0.05;

impl Model {
    /// Gives the loss, summed over the bugs. In fine-tuning, the weights are pulled toward those that they had.
    pub(super) fn fit_linear_path(&self, lessons: &[&Lesson], start: Start) -> f64 {
        let (lists, methods, statements) = self.join(lessons);
        let loss = || lists.loss(&self.linear_logits(&methods, &statements));
        let weights = [&self.method_weights, &self.statement_weights];
        let incriminating = [&self.header.method_scalars, &self.header.statement_scalars].map(|names| {
            let flags: Vec<bool> = names.iter().map(|name| Scalars::is_incriminating(name)).collect();
            Tensor::from_slice(&flags).to(self.store.device())
        });
        let before = weights.map(|it| it.set_requires_grad(true).detach().copy());
        let stiffness = [0, 1].map(|level| stiffness(&lists.faulty(level, [&methods, &statements][level])));
        let penalty = |level: usize| {
            let (weights, stiffness) = (weights[level], &stiffness[level]);
            if matches!(start, Start::From(_)) {
                return (weights - &before[level]).square().sum(Kind::Float) * FINE_TUNING_PENALTY;
            }
            let sharing = stiffness * &incriminating[level];
            let center = &incriminating[level] * weights.dot(&sharing) / sharing.sum(Kind::Float).clamp_min(LEAST_SIZE);
            (weights - center).square().dot(stiffness) * PENALTY
        };

        let mut optimizer = nn::Adam::default().build(&self.store, RATE).expect("valid settings");
        for step in 0..STEPS {
            optimizer.set_lr(RATE * remaining(step, STEPS));
            optimizer.backward_step(&(loss() + penalty(0) + penalty(1)));
            for (weights, incriminating) in weights.iter().zip(&incriminating) {
                drop(weights.detach().masked_fill_(&weights.lt(0.0).logical_and(incriminating), 0.0));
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

/// How hard each weight is pulled, from the faulty elements' scalars. Rare evidence, such as a mutant that fixes the
/// failing tests, has few bugs to speak for it, and would otherwise never get the large weight that it deserves.
fn stiffness(faulty: &Tensor) -> Tensor {
    let sizes = faulty.square().sum_dim_intlist(0, false, Kind::Float);
    (&sizes / sizes.mean(Kind::Float).clamp_min(f64::from(f32::EPSILON)) + LEAST_SIZE).sqrt()
}
