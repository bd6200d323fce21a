//! Trains the CNN, with the linear path fixed.

use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use tch::nn::{self, OptimizerConfig};
use tch::{Kind, Tensor};

use super::lesson::features_without;
use super::{Lesson, Start, remaining};
use crate::batch::Batch;
use crate::inputs::Inputs;
use crate::listwise::{Lists, Logits};
use crate::{Model, count_to_fill, descending, numbers};

const EPOCHS: usize = 3;
const ROWS_PER_STEP: usize = 160;
const RATE: f64 = 0.002;
const FINE_TUNING_RATE: f64 = 0.0005;
const WEIGHT_DECAY: f64 = 0.01;
/// On the mean squared correction.
const CORRECTION_PENALTY: f64 = 0.5;

impl Model {
    pub(super) fn fit_cnn(
        &self,
        lessons: &[&Lesson],
        start: Start,
        random: &mut ChaCha8Rng,
        progress: &mut dyn FnMut(&str),
    ) {
        let rate = if matches!(start, Start::From(_)) { FINE_TUNING_RATE } else { RATE };
        let mut optimizer = nn::AdamW::default().wd(WEIGHT_DECAY).build(&self.store, rate).expect("valid settings");
        let mut lessons = lessons.to_vec();
        for epoch in 0..EPOCHS {
            lessons.shuffle(random);
            let mut total = 0.0;
            for (step, lesson) in lessons.iter().enumerate() {
                let (loss, penalty) = self.loss_of_step(lesson, random);
                total += loss.double_value(&[]);
                optimizer.set_lr(rate * remaining(epoch * lessons.len() + step, EPOCHS * lessons.len()));
                optimizer.backward_step(&(loss + penalty));
            }
            progress(&format!("CNN, epoch {} of {EPOCHS}: loss {:.3}", epoch + 1, total / lessons.len() as f64));
        }
    }

    /// The loss on some methods of one view, and the penalty on the CNN's correction.
    fn loss_of_step(&self, lesson: &Lesson, random: &mut ChaCha8Rng) -> (Tensor, Tensor) {
        let hidden = lesson.views.choose_weighted(random, |view| view.weight).expect("positive weights").hidden;
        let view = (!hidden.is_empty()).then(|| features_without(lesson.bug, hidden));
        let inputs = Inputs::of(view.as_ref().unwrap_or(&lesson.features), &self.header, self.store.device());
        let faulty = &lesson.bug.labels.methods;
        let methods = self.draw_methods(&inputs, faulty, random);
        let mut lists = Lists::default();
        lists.add_bug(methods.iter().map(|&method| inputs.candidates[method].len()));
        lists.add_faults(&Vec::from_iter(0..faulty.len()), &lesson.faulty_statements_among(&methods), 1.0);

        let batch = Batch::of(&inputs, &methods, &self.header);
        let linear = self.linear_logits(&batch.method_scalars, &batch.statement_scalars);
        let Logits { methods, statements } = self.cnn.forward(&batch, Some(random));
        let size = methods.square().mean(Kind::Float) + statements.square().mean(Kind::Float);
        let logits = Logits { methods: linear.methods + methods, statements: linear.statements + statements };
        (lists.loss(&logits), size * CORRECTION_PENALTY)
    }

    /// The faulty methods, then others drawn by the linear path's probabilities until the step is full.
    fn draw_methods(&self, inputs: &Inputs, faulty: &[usize], random: &mut ChaCha8Rng) -> Vec<usize> {
        let mut gumbel = || -(-random.gen_range(f64::MIN_POSITIVE..1.0).ln()).ln();
        let logits = numbers(&inputs.method_scalars.mv(&self.method_weights));
        let mut others = descending(&logits.iter().map(|logit| logit + gumbel()).collect::<Vec<_>>());
        others.retain(|method| !faulty.contains(method));
        [faulty, &others[..count_to_fill(inputs.features, &others, ROWS_PER_STEP)]].concat()
    }
}
