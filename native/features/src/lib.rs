//! From a record to the model's input, in two steps. [`Reduction`] boils a record down to a [`Sample`], which holds
//! no text and is what a corpus stores. [`Features`] derives everything else from the sample alone.

mod bug;
mod dependency;
mod matrices;
mod order;
mod reduce;
pub mod sample;
mod scalars;
mod seeded;
mod size;
mod skip_gram;
pub mod tree;
mod validate;

use std::ops::Range;
use std::sync::OnceLock;

use deeprl4fl_rank::{Impact, Spectrum};
use rayon::prelude::*;

pub use bug::{Bug, BugError, Fault, Labels, SAMPLE_SUFFIX};
pub use dependency::{ANCHORS, DEPENDENCY_LENGTH, SOURCES, trained_vectors};
pub use matrices::{FAILING_SLOTS, MUTATION_CHANNELS, Matrices, SLOTS, SPECTRUM_CHANNELS, Slot};
pub use reduce::{
    EXPERIMENTS, MethodPlace, OPERATORS, Reduction, StatementPlace, cause_chain, compared_values, first_difference,
};
pub use sample::{Evidence, Sample};
pub use scalars::Scalars;
pub use seeded::{BrokenTest, SeededFault};
pub use size::SCALAR_COUNTS;
pub use skip_gram::{SkipGram, VECTOR_LENGTH};

/// Rises when features are added. An existing feature never changes its meaning, since trained models name it.
pub const FEATURE_VERSION: u32 = 3;

/// Statements are numbered through all methods in order, as *rows*.
pub struct Features {
    pub sample: Sample,
    /// Each method's rows.
    pub rows: Vec<Range<usize>>,
    pub statement_spectra: Vec<Spectrum>,
    pub method_spectra: Vec<Spectrum>,
    /// What each row's mutants did.
    pub impacts: Vec<Vec<Impact>>,
    pub dependency: Vec<[f32; DEPENDENCY_LENGTH]>,
    pub statement_scalars: Scalars,
    pub method_scalars: Scalars,
    /// For each method that a CNN has looked at, the slot of each of its columns.
    slots: Vec<OnceLock<Vec<usize>>>,
}

impl Features {
    pub fn of(sample: Sample) -> Features {
        let methods = &sample.methods;
        let mut features = Features {
            rows: sample.rows(),
            statement_spectra: methods.par_iter().flat_map_iter(sample::Method::statement_spectra).collect(),
            method_spectra: methods.iter().map(sample::Method::spectrum).collect(),
            impacts: methods.par_iter().flat_map_iter(sample::Method::impacts).collect(),
            dependency: methods
                .par_iter()
                .flat_map_iter(|method| dependency::vectors(method, sample.suite()))
                .collect(),
            slots: vec![OnceLock::new(); methods.len()],
            statement_scalars: Scalars::default(),
            method_scalars: Scalars::default(),
            sample,
        };
        scalars::add_to(&mut features);
        features
    }

    /// Only what a failing test ran is ranked. The other rows are context.
    pub fn is_candidate(&self, row: usize) -> bool {
        self.statement_spectra[row].failing > 0
    }

    pub fn candidates(&self) -> Vec<usize> {
        (0..self.statement_spectra.len()).filter(|&row| self.is_candidate(row)).collect()
    }
}
