//! Trains the CNN, with the linear path fixed.

use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use tch::Kind;
use tch::nn::{self, OptimizerConfig};

use super::{Example, VIEWS, remaining};
use crate::Model;
use crate::batch::Batch;
use crate::listwise::Lists;

const EPOCHS: usize = 5;
const ROWS_PER_STEP: usize = 160;
const RATE: f64 = 0.002;
const WEIGHT_DECAY: f64 = 0.01;
/// On the mean squared correction.
const CORRECTION_PENALTY: f64 = 0.5;

impl Model {
    pub(super) fn fit_cnn(&self, examples: &[Example], random: &mut ChaCha8Rng, progress: &mut dyn FnMut(&str)) {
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
