//! Training, in two stages. The linear path is fitted to all bugs at once. The network then learns, one bug a step,
//! what that path misses among the methods that it finds likely. A new model goes through both on seeded faults first.

mod cnn;
mod lesson;
mod linear;

use deeprl4fl_features::sample::Method;
use deeprl4fl_features::{Bug, FEATURE_VERSION, Scalars};
use deeprl4fl_model::{FORMAT_VERSION, Header, Part};
use rand::SeedableRng;
use rand::seq::IteratorRandom;
use rand_chacha::ChaCha8Rng;

use crate::{Design, Device, Model};
use cnn::Course;
pub use lesson::{Lesson, VIEW_COUNT};

/// The bounded correction seldom lifts a method from below this rank, and the CNN is the slow part of ranking.
pub const SHORTLIST: usize = 20;
/// Bounds the time and the memory of pre-training.
const MOST_SEEDED: usize = 3000;

#[derive(Clone, Copy)]
pub enum Start<'a> {
    Scratch(Design),
    /// Fine-tunes a copy, which keeps the model's parts, scalars and word vectors.
    From(&'a Model),
}

/// None if no bug has its fault among the candidates. The same bugs, seed and machine give the same weights.
pub fn train(
    lessons: &[&Lesson],
    start: Start,
    seed: u64,
    device: Device,
    progress: &mut dyn FnMut(&str),
) -> Option<Model> {
    let lessons: Vec<&Lesson> = lessons.iter().copied().filter(|it| !it.bug.labels.methods.is_empty()).collect();
    if lessons.is_empty() {
        return None;
    }
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut model = match start {
        Start::Scratch(design) => {
            let model = Model::untrained(header(&lessons, design), device, seed);
            let code: Vec<_> = methods(&lessons).map(|method| &method.code).collect();
            model.cnn.source.learn_vectors(&code, random);
            if model.header.has(Part::PreTraining) {
                model.pre_train(&lessons, start, random, progress);
            }
            model
        }
        Start::From(base) => Model::from_bytes(&base.to_bytes(), device).expect("a model reads its own bytes"),
    };
    let header = &mut model.header;
    header.calibration = None;
    header.projects.extend(lessons.iter().map(|lesson| lesson.bug.project.clone()));
    header.projects.sort();
    header.projects.dedup();

    progress(&format!("linear path: loss {:.3}", model.fit_linear_path(&lessons, start) / lessons.len() as f64));
    let course = if matches!(start, Start::From(_)) { Course::FINE_TUNING } else { Course::REAL };
    model.fit_cnn(&lessons, course, random, progress);
    Some(model)
}

impl Model {
    fn pre_train(&self, real: &[&Lesson], start: Start, random: &mut ChaCha8Rng, progress: &mut dyn FnMut(&str)) {
        let bugs: Vec<Bug> = real.iter().flat_map(|it| it.bug.seeded_bugs()).choose_multiple(random, MOST_SEEDED);
        let lessons: Vec<Lesson> = bugs.iter().map(Lesson::of_seeded).collect();
        let lessons: Vec<&Lesson> = lessons.iter().collect();
        let loss = self.fit_linear_path(&lessons, start) / lessons.len() as f64;
        progress(&format!("linear path on {} seeded faults: loss {loss:.3}", lessons.len()));
        self.fit_cnn(&lessons, Course::SEEDED, random, progress);
        self.forget_outputs();
    }
}

fn methods<'a>(lessons: &[&'a Lesson]) -> impl Iterator<Item = &'a Method> {
    lessons.iter().flat_map(|lesson| &lesson.bug.sample.methods)
}

fn header(lessons: &[&Lesson], design: Design) -> Header {
    let taken = |scalars: &Scalars| scalars.names().filter(|name| design.takes(name)).map(str::to_owned).collect();
    // A part that training never exercised would add noise to a record that does have its evidence.
    let is_exercised = |part: &Part| match part {
        Part::Mutation => methods(lessons).any(|method| !method.mutants.is_empty()),
        Part::Tokens => methods(lessons).any(|method| !method.code.words.is_empty()),
        Part::LongPaths | Part::Astnn => methods(lessons).any(|method| !method.code.kinds.is_empty()),
        Part::SliceGraph => lessons.iter().any(|lesson| lesson.bug.sample.slice.is_some()),
        Part::PreTraining => lessons.iter().any(|lesson| lesson.bug.seeded_bugs().next().is_some()),
        _ => true,
    };
    Header {
        format_version: FORMAT_VERSION,
        feature_version: FEATURE_VERSION,
        parts: design.parts().into_iter().filter(is_exercised).collect(),
        shortlist: Some(SHORTLIST),
        method_scalars: taken(&lessons[0].features.method_scalars),
        statement_scalars: taken(&lessons[0].features.statement_scalars),
        projects: Vec::new(),
        calibration: None,
    }
}

/// The learning rate falls with this to zero.
fn remaining(step: usize, steps: usize) -> f64 {
    1.0 - step as f64 / steps as f64
}
