//! Trains the network, with the linear path fixed. A step corrects one bug's shortlist, just as ranking does.

use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use tch::nn::{self, OptimizerConfig};
use tch::{Kind, Tensor};

use super::lesson::features_without;
use super::{Lesson, SHORTLIST, remaining};
use crate::Model;
use crate::inputs::Inputs;
use crate::listwise::Logits;

const WEIGHT_DECAY: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Course {
    name: &'static str,
    epochs: usize,
    rate: f64,
    /// On the mean squared correction.
    penalty: f64,
}

impl Course {
    pub const SEEDED: Course = Course { name: "CNN on seeded faults", epochs: 1, rate: 0.001, penalty: 0.1 };
    pub const REAL: Course = Course { name: "CNN", epochs: 2, rate: 0.0004, penalty: 0.3 };
    pub const FINE_TUNING: Course = Course { rate: 0.0002, ..Course::REAL };
}

impl Model {
    pub(super) fn fit_cnn(
        &self,
        lessons: &[&Lesson],
        Course { name, epochs, rate, penalty }: Course,
        random: &mut ChaCha8Rng,
        progress: &mut dyn FnMut(&str),
    ) {
        let mut optimizer = nn::AdamW::default().wd(WEIGHT_DECAY).build(&self.store, rate).expect("valid settings");
        let mut lessons = lessons.to_vec();
        for epoch in 0..epochs {
            lessons.shuffle(random);
            let mut total = 0.0;
            for (step, lesson) in lessons.iter().enumerate() {
                let (loss, size) = self.loss_of_step(lesson, random);
                total += loss.double_value(&[]);
                optimizer.set_lr(rate * remaining(epoch * lessons.len() + step, epochs * lessons.len()));
                optimizer.backward_step(&(loss + size * penalty));
            }
            progress(&format!("{name}, epoch {} of {epochs}: loss {:.3}", epoch + 1, total / lessons.len() as f64));
        }
        optimizer.zero_grad();
    }

    /// Where faults are seeded differs from where people make them, so only the layers below the outputs are kept.
    pub(super) fn forget_outputs(&self) {
        let outputs = self.store.variables().into_iter().filter(|(name, _)| name.contains(".output."));
        outputs.for_each(|(_, weights)| drop(weights.detach().zero_()));
    }

    /// The loss on one view, and the mean square of the correction.
    fn loss_of_step(&self, lesson: &Lesson, random: &mut ChaCha8Rng) -> (Tensor, Tensor) {
        let hidden = lesson.views.choose_weighted(random, |view| view.weight).expect("positive weights").hidden;
        let view = (!hidden.is_empty()).then(|| features_without(lesson.bug, hidden));
        let inputs = Inputs::of(view.as_ref().unwrap_or(&lesson.features), &self.header, self.store.device());
        let mut lists = inputs.lists();
        lists.add_faults(&lesson.bug.labels.methods, &lesson.faulty_statements(), 1.0);

        let (logits, Logits { methods, statements }) = self.corrected_logits(&inputs, SHORTLIST, Some(random));
        (lists.loss(&logits), methods.square().mean(Kind::Float) + statements.square().mean(Kind::Float))
    }
}
