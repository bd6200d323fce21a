//! Training, in two stages. The linear path is fitted to all bugs at once. The CNN then learns, one bug a step,
//! what that path misses among the methods that it finds likely.

mod cnn;
mod linear;

use std::collections::BTreeSet;

use deeprl4fl_features::{Bug, Evidence, FEATURE_VERSION, Features, Labels, Scalars};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::cnn::{MUTATION_PART, PARTS};
use crate::file::{FORMAT_VERSION, Header};
use crate::inputs::Inputs;
use crate::{Device, Model};

/// Each bug is also shown with evidence hidden, this often, so that short budgets and imports are familiar.
const VIEWS: [(&[Evidence], f32); 4] = [
    (&[], 0.6),
    (&[Evidence::Mutants], 0.2),
    (&[Evidence::Mutants, Evidence::Flow], 0.15),
    (&[Evidence::PassingTests], 0.05),
];

/// One view of one bug.
struct Example<'a> {
    inputs: Inputs<'a>,
    labels: &'a Labels,
    weight: f32,
}

/// None if no bug has its fault among the candidates. The same bugs, seed and machine give the same weights.
pub fn train(bugs: &[&Bug], seed: u64, device: Device, progress: &mut dyn FnMut(&str)) -> Option<Model> {
    let bugs: Vec<&Bug> = bugs.iter().copied().filter(|bug| !bug.labels.methods.is_empty()).collect();
    let view = |bug: &Bug, hidden: &[Evidence]| {
        Features::of(hidden.iter().fold(bug.sample.clone(), |sample, &evidence| sample.without(evidence)))
    };
    let views: Vec<_> = bugs.iter().map(|bug| VIEWS.map(|(hidden, _)| view(bug, hidden))).collect();
    if views.is_empty() {
        return None;
    }
    let model = Model::untrained(header(&bugs, &views), device, seed);
    let mut examples = Vec::new();
    for (bug, views) in bugs.iter().zip(&views) {
        for (features, (_, weight)) in views.iter().zip(VIEWS) {
            let inputs = Inputs::of(features, &model.header, device.0).expect("the header names what all views have");
            examples.push(Example { inputs, labels: &bug.labels, weight });
        }
    }
    progress(&format!("linear path: loss {:.3}", model.fit_linear_path(&examples) / bugs.len() as f64));
    model.fit_cnn(&examples, &mut ChaCha8Rng::seed_from_u64(seed), progress);
    Some(model)
}

fn header(bugs: &[&Bug], views: &[[Features; VIEWS.len()]]) -> Header {
    // Samples of different releases hold different signals.
    let shared = |scalars: fn(&Features) -> &Scalars| {
        let in_all = |name: &&str| views.iter().flatten().all(|view| scalars(view).get(name).is_some());
        scalars(&views[0][0]).names().filter(in_all).map(str::to_owned).collect()
    };
    // A part that training never exercised would add noise to a record that does have mutants.
    let is_trained = |part: &&str| *part != MUTATION_PART || bugs.iter().any(|bug| bug.sample.has_mutants());
    Header {
        format_version: FORMAT_VERSION,
        feature_version: FEATURE_VERSION,
        parts: PARTS.into_iter().filter(is_trained).map(str::to_owned).collect(),
        method_scalars: shared(|view| &view.method_scalars),
        statement_scalars: shared(|view| &view.statement_scalars),
        projects: bugs.iter().map(|bug| bug.project.clone()).collect::<BTreeSet<_>>().into_iter().collect(),
        calibration: None,
    }
}

impl Example<'_> {
    /// Their places among the candidates of these methods.
    fn faulty_statements_among(&self, methods: &[usize]) -> Vec<usize> {
        let is_faulty = |candidate: usize| self.labels.statements.contains(&self.inputs.rows[candidate]);
        self.inputs
            .candidates_of(methods)
            .enumerate()
            .filter(|&(_, it)| is_faulty(it))
            .map(|(place, _)| place)
            .collect()
    }
}

/// The learning rate falls with this to zero.
fn remaining(step: usize, steps: usize) -> f64 {
    1.0 - step as f64 / steps as f64
}
