//! Training, in two stages. The linear path is fitted to all bugs at once. The CNN then learns, one bug a step,
//! what that path misses among the methods that it finds likely.

mod cnn;
mod lesson;
mod linear;

use deeprl4fl_features::sample::Method;
use deeprl4fl_features::{FEATURE_VERSION, Scalars};
use deeprl4fl_model::{FORMAT_VERSION, Header, Part};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::{Design, Device, Model};
pub use lesson::{Lesson, VIEW_COUNT};

/// The bounded correction seldom lifts a method from below this rank, and the CNN is the slow part of ranking.
pub const SHORTLIST: usize = 40;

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
    let mut model = match start {
        Start::Scratch(design) => {
            let model = Model::untrained(header(&lessons, design), device, seed);
            let code: Vec<_> = methods(&lessons).map(|method| &method.code).collect();
            model.cnn.source.learn_vectors(&code, &mut ChaCha8Rng::seed_from_u64(seed));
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
    model.fit_cnn(&lessons, start, &mut ChaCha8Rng::seed_from_u64(seed), progress);
    Some(model)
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
