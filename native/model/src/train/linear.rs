//! Fits the linear path. There are more scalars than bugs, so it starts from what is known without any: every
//! incriminating scalar counts a little, and none counts in an element's favour.

use deeprl4fl_features::Scalars;
use tch::nn::{self, OptimizerConfig};
use tch::{Kind, Tensor};

use super::{Example, remaining};
use crate::Model;
use crate::inputs::indexes;
use crate::listwise::Lists;

const STEPS: usize = 150;
const RATE: f64 = 0.05;
const PRIOR_WEIGHT: f32 = 0.15;
/// A mutant that mends the failing tests and spares the others marks the method of a one-operator slip. Bugs that
/// lived to be reported are seldom such slips, so training alone would nearly ignore it.
const PRIOR_WEIGHT_OF_A_MEND: f32 = 2.0;
const MENDS: [&str; 2] = ["mutation.repairs.best", "mutation.fixes-sparing.best"];
/// On the squared distance from the prior, against the loss summed over the bugs: more bugs outweigh it.
const PENALTY: f64 = 2.0;

fn prior_weight(scalar: &str) -> f32 {
    if MENDS.contains(&scalar) {
        PRIOR_WEIGHT_OF_A_MEND
    } else if Scalars::is_incriminating(scalar) {
        PRIOR_WEIGHT
    } else {
        0.0
    }
}

impl Model {
    /// Gives the loss, summed over the bugs.
    pub(super) fn fit_linear_path(&self, examples: &[Example]) -> f64 {
        let (lists, methods, statements) = self.join(examples);
        let loss = || lists.loss(&self.linear_logits(&methods, &statements));
        let weights = [&self.method_weights, &self.statement_weights];
        let by_name = |value: fn(&str) -> f32| {
            [&self.header.method_scalars, &self.header.statement_scalars].map(|names| {
                Tensor::from_slice(&names.iter().map(|name| value(name)).collect::<Vec<_>>()).to(self.store.device())
            })
        };
        let prior = Tensor::cat(&by_name(prior_weight), 0);
        let floors = by_name(|name| if Scalars::is_incriminating(name) { 0.0 } else { f32::NEG_INFINITY });

        let mut optimizer = nn::Adam::default().build(&self.store, RATE).expect("valid settings");
        for step in 0..STEPS {
            optimizer.set_lr(RATE * remaining(step, STEPS));
            optimizer
                .backward_step(&(loss() + (Tensor::cat(&weights, 0) - &prior).square().sum(Kind::Float) * PENALTY));
            for (weights, floor) in weights.iter().zip(&floors) {
                drop(weights.detach().clamp_min_tensor_(floor));
            }
        }
        // The CNN's optimizer leaves alone what has no gradient.
        optimizer.zero_grad();
        weights.iter().for_each(|weights| drop(weights.set_requires_grad(false)));
        loss().double_value(&[])
    }

    /// The scalars of all methods, and of the faulty methods' statements: no others bear on the loss.
    fn join(&self, examples: &[Example]) -> (Lists, Tensor, Tensor) {
        let mut lists = Lists::default();
        let (mut methods, mut statements) = (Vec::new(), Vec::new());
        for example in examples {
            let (inputs, faulty) = (&example.inputs, &example.labels.methods);
            let counts = inputs.candidates.iter().enumerate();
            lists.add_bug(counts.map(|(method, it)| if faulty.contains(&method) { it.len() } else { 0 }));
            lists.add_faults(faulty, &example.faulty_statements_among(faulty), example.weight);
            methods.push(&inputs.method_scalars);
            let candidates = indexes(inputs.candidates_of(faulty), self.store.device());
            statements.push(inputs.statement_scalars.index_select(0, &candidates));
        }
        (lists, Tensor::cat(&methods, 0), Tensor::cat(&statements, 0))
    }
}
