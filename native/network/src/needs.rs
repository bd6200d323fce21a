//! The memory that scoring or training takes, estimated before it is spent.

use std::cmp::Reverse;

use deeprl4fl_features::sample::Method;
use deeprl4fl_features::{Bug, SCALAR_COUNTS};

use crate::ROWS_PER_BATCH;
use crate::train::{SHORTLIST, VIEW_COUNT};

/// The CNN's inputs, layers and gradients.
const BYTES_PER_ROW_OF_BATCH: usize = 32 << 10;
const BYTES_PER_MUTANT_OF_BATCH: usize = 12 << 10;
/// word2vec first gathers all distinct statements and paths.
const SENTENCE_BYTES_PER_ROW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    Scoring,
    Training,
}

/// Of one bug, in bytes.
pub struct Needs {
    /// From its reading to the end.
    pub lasting: u64,
    /// More, while it is the bug at hand.
    pub passing: u64,
}

impl Needs {
    /// What libtorch takes whatever the bugs.
    pub const FIXED: u64 = 100 << 20;

    pub fn of(bug: &Bug, work: Work) -> Needs {
        let (sample, methods) = (&bug.sample, &bug.sample.methods);
        let rows = |method: &Method| method.statements.len();
        let faulty_rows: usize = bug.labels.methods.iter().map(|&method| rows(&methods[method])).sum();

        let views = VIEW_COUNT * size_of::<f32>() * (methods.len() * SCALAR_COUNTS[0] + faulty_rows * SCALAR_COUNTS[1]);
        // The linear path copies the views twice on their way into one tensor.
        let training = 2 * views + methods.iter().map(rows).sum::<usize>() * SENTENCE_BYTES_PER_ROW;
        let seeded = || bug.seeded_bugs().map(|it| it.sample.bytes() + 2 * it.sample.feature_bytes()).sum::<usize>();
        let is_training = work == Work::Training;
        let lasting =
            sample.bytes() + sample.feature_bytes() + views + if is_training { training + seeded() } else { 0 };

        // A batch holds whole methods, and training keeps all of the shortlist's batches for their gradients.
        let of_largest = |size: fn(&Method) -> usize, count: usize| {
            let mut sizes: Vec<usize> = methods.iter().map(size).collect();
            sizes.sort_unstable_by_key(|&size| Reverse(size));
            sizes.iter().take(count).sum::<usize>()
        };
        let batch_rows = ROWS_PER_BATCH + of_largest(rows, if is_training { SHORTLIST } else { 1 });
        let batch_mutants = of_largest(|it| it.mutants.len(), SHORTLIST);
        let batch = batch_rows * BYTES_PER_ROW_OF_BATCH + batch_mutants * BYTES_PER_MUTANT_OF_BATCH;
        // The features of a view are derived again, and their scalars are copied twice into a tensor.
        Needs { lasting: lasting as u64, passing: (3 * sample.feature_bytes() + batch) as u64 }
    }
}
