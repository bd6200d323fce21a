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
        let faulty = || bug.labels.methods.iter().map(|&method| &methods[method]);
        let rows = |method: &Method| method.statements.len();
        let (faulty_rows, faulty_mutants) =
            (faulty().map(rows).sum::<usize>(), faulty().map(|it| it.mutants.len()).sum());

        let views = VIEW_COUNT * size_of::<f32>() * (methods.len() * SCALAR_COUNTS[0] + faulty_rows * SCALAR_COUNTS[1]);
        // The linear path copies the views twice on their way into one tensor.
        let training = 2 * views + methods.iter().map(rows).sum::<usize>() * SENTENCE_BYTES_PER_ROW;
        let lasting =
            sample.bytes() + sample.feature_bytes() + views + if work == Work::Training { training } else { 0 };

        // A batch holds whole methods, and in training the faulty ones too.
        let batch_rows = ROWS_PER_BATCH + methods.iter().map(rows).max().unwrap_or(0) + faulty_rows;
        let mut mutants: Vec<usize> = methods.iter().map(|method| method.mutants.len()).collect();
        mutants.sort_unstable_by_key(|&count| Reverse(count));
        let batch_mutants = mutants.iter().take(SHORTLIST).chain([&faulty_mutants]).sum::<usize>();
        let batch = batch_rows * BYTES_PER_ROW_OF_BATCH + batch_mutants * BYTES_PER_MUTANT_OF_BATCH;
        // The features of a view are derived again, and their scalars are copied twice into a tensor.
        Needs { lasting: lasting as u64, passing: (3 * sample.feature_bytes() + batch) as u64 }
    }
}
