//! Training, in two stages. The linear path is fitted to all bugs at once. The CNN then learns, one bug a step,
//! what that path misses among the methods that it finds likely.

use std::collections::BTreeSet;

use deeprl4fl_features::{Bug, Evidence, FEATURE_VERSION, Features, Labels, Scalars};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tch::nn::{self, OptimizerConfig};
use tch::{Kind, Tensor};

use crate::batch::Batch;
use crate::cnn::{MUTATION_PART, PARTS};
use crate::file::{FORMAT_VERSION, Header};
use crate::inputs::{Inputs, indexes};
use crate::listwise::Lists;
use crate::{Device, Model};

/// Each bug is also shown with evidence hidden, this often, so that short budgets and imports are familiar.
const VIEWS: [(&[Evidence], f32); 4] = [
    (&[], 0.6),
    (&[Evidence::Mutants], 0.2),
    (&[Evidence::Mutants, Evidence::Flow], 0.15),
    (&[Evidence::PassingTests], 0.05),
];

const LINEAR_STEPS: usize = 150;
const LINEAR_RATE: f64 = 0.08;
/// On the squared weights, against the loss summed over the bugs: more bugs outweigh it.
const LINEAR_PENALTY: f64 = 1.0;

const EPOCHS: usize = 5;
const ROWS_PER_STEP: usize = 160;
const RATE: f64 = 0.002;
const WEIGHT_DECAY: f64 = 0.01;
/// On the mean squared correction.
const CORRECTION_PENALTY: f64 = 0.5;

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
    }
}

impl Model {
    fn fit_linear_path(&self, examples: &[Example]) -> f64 {
        let mut lists = Lists::default();
        let (mut methods, mut statements) = (Vec::new(), Vec::new());
        for example in examples {
            // Only a faulty method's statements bear on the loss.
            let (inputs, faulty) = (&example.inputs, &example.labels.methods);
            let counts = inputs.candidates.iter().enumerate();
            lists.add_bug(counts.map(|(method, it)| if faulty.contains(&method) { it.len() } else { 0 }));
            lists.add_faults(faulty, &example.faulty_statements_among(faulty), example.weight);
            methods.push(&inputs.method_scalars);
            let candidates = indexes(inputs.candidates_of(faulty), self.store.device());
            statements.push(inputs.statement_scalars.index_select(0, &candidates));
        }
        let (methods, statements) = (Tensor::cat(&methods, 0), Tensor::cat(&statements, 0));

        let loss = || lists.loss(&self.linear_logits(&methods, &statements));
        let weights = [&self.method_weights, &self.statement_weights];
        let mut optimizer = nn::Adam::default().build(&self.store, LINEAR_RATE).expect("valid settings");
        for step in 0..LINEAR_STEPS {
            optimizer.set_lr(LINEAR_RATE * remaining(step, LINEAR_STEPS));
            optimizer.backward_step(&(loss() + Tensor::cat(&weights, 0).square().sum(Kind::Float) * LINEAR_PENALTY));
        }
        // The CNN's optimizer leaves alone what has no gradient.
        for weights in weights {
            drop(weights.set_requires_grad(false));
        }
        optimizer.zero_grad();
        loss().double_value(&[])
    }

    fn fit_cnn(&self, examples: &[Example], random: &mut ChaCha8Rng, progress: &mut dyn FnMut(&str)) {
        let mut optimizer = nn::AdamW::default().wd(WEIGHT_DECAY).build(&self.store, RATE).expect("valid settings");
        let mut bugs: Vec<&[Example]> = examples.chunks(VIEWS.len()).collect();
        for epoch in 0..EPOCHS {
            bugs.shuffle(random);
            let mut total = 0.0;
            for (step, views) in bugs.iter().enumerate() {
                let example = views.choose_weighted(random, |view| view.weight).expect("positive weights");
                let methods = self.draw_methods(example, random);
                let mut lists = Lists::default();
                lists.add_bug(methods.iter().map(|&method| example.inputs.candidates[method].len()));
                let faulty: Vec<usize> = (0..example.labels.methods.len()).collect();
                lists.add_faults(&faulty, &example.faulty_statements_among(&methods), 1.0);

                let batch = Batch::of(&example.inputs, &methods, self.store.device());
                let (logits, correction) = self.logits(&batch, Some(random));
                let loss = lists.loss(&logits);
                total += loss.double_value(&[]);
                let size =
                    correction.methods.square().mean(Kind::Float) + correction.statements.square().mean(Kind::Float);
                optimizer.set_lr(RATE * remaining(epoch * bugs.len() + step, EPOCHS * bugs.len()));
                optimizer.backward_step(&(loss + size * CORRECTION_PENALTY));
            }
            progress(&format!("CNN, epoch {} of {EPOCHS}: loss {:.3}", epoch + 1, total / bugs.len() as f64));
        }
    }

    /// The faulty methods, then others drawn by the linear path's probabilities until the step is full.
    fn draw_methods(&self, example: &Example, random: &mut ChaCha8Rng) -> Vec<usize> {
        let logits = example.inputs.method_scalars.mv(&self.method_weights).to(tch::Device::Cpu);
        let mut gumbel = || -(-random.gen_range(f32::MIN_POSITIVE..1.0).ln()).ln();
        let keys: Vec<f32> = Vec::<f32>::try_from(logits).expect("numbers").iter().map(|it| it + gumbel()).collect();
        let mut methods = example.labels.methods.clone();
        let mut others: Vec<usize> = (0..keys.len()).filter(|method| !methods.contains(method)).collect();
        others.sort_by(|&a, &b| keys[b].total_cmp(&keys[a]));
        let mut rows = 0;
        methods.extend(others.into_iter().take_while(|&method| {
            let has_room = rows < ROWS_PER_STEP;
            rows += example.inputs.features.rows[method].len() + 1;
            has_room
        }));
        methods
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

fn remaining(step: usize, steps: usize) -> f64 {
    1.0 - step as f64 / steps as f64
}
