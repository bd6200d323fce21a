//! The images that the CNNs see. Each has a fixed number of column *slots*, filled in the order of Algorithm 1.

use std::borrow::Cow;

use crate::Features;
use crate::order::order;
use crate::sample::{Effect, Method, Mutant};

pub const FAILING_SLOTS: usize = 8;
pub const SLOTS: usize = 32;

/// The paper's cell (1, 0 or -1), covered, thrown, inferred, failing, filled, and the logarithm of the test count.
pub const SPECTRUM_CHANNELS: usize = 7;
/// Ran, fail to pass, pass to fail, coverage change, and one for each of `EFFECT_CHANNELS`.
pub const MUTATION_CHANNELS: usize = 4 + EFFECT_CHANNELS.len();

const EFFECT_CHANNELS: [Effect; 7] = [
    Effect::TypeChanged,
    Effect::MessageChanged,
    Effect::FramesChanged,
    Effect::Aborted,
    Effect::ErrorHere,
    Effect::RowSkipped,
    Effect::Progressed,
];

/// The slot of each column. Where there are too many, neighbours in the order share one.
fn slots(method: &Method, ordered: &[usize]) -> Vec<usize> {
    let (failing, passing) = ordered.split_at(method.errors().count());
    let mut slots = vec![0; ordered.len()];
    for (columns, first, room) in [(failing, 0, FAILING_SLOTS), (passing, FAILING_SLOTS, SLOTS - FAILING_SLOTS)] {
        for (place, &column) in columns.iter().enumerate() {
            slots[column] = first + place * room / columns.len().max(room);
        }
    }
    slots
}

/// One filled slot of a method's coverage matrix.
#[derive(Debug, PartialEq)]
pub struct Slot {
    /// Below [`FAILING_SLOTS`] for failing tests.
    pub slot: usize,
    /// Indexes into the method's columns, which hold the rows and the error row.
    pub columns: Vec<usize>,
    pub tests: u32,
    /// For each row, the share of the slot's columns that ran it.
    pub covered: Vec<f32>,
}

impl Features {
    /// A method's coverage matrix as the CNN sees it, from left to right.
    pub fn filled_slots(&self, method: usize) -> Vec<Slot> {
        let matrices = self.matrices(method);
        let (matrix, all) = (matrices.spectrum(), &matrices.method.columns);
        let describe = |slot: usize| {
            let columns: Vec<usize> = (0..all.len()).filter(|&it| matrices.slots[it] == slot).collect();
            let tests = columns.iter().map(|&it| all[it].tests).sum();
            Slot { slot, columns, tests, covered: matrix.iter().map(|row| row[slot][1]).collect() }
        };
        (0..SLOTS).map(describe).filter(|slot| slot.tests > 0).collect()
    }

    pub fn matrices(&self, index: usize) -> Matrices<'_> {
        let method = &self.sample.methods[index];
        Matrices { method, slots: self.slots[index].get_or_init(|| slots(method, &order(&method.columns))).into() }
    }

    /// Without Algorithm 1: the failing and the passing columns each keep the order in which their tests ran.
    pub fn unordered_matrices(&self, index: usize) -> Matrices<'_> {
        let method = &self.sample.methods[index];
        let mut columns: Vec<usize> = (0..method.columns.len()).collect();
        columns.sort_by_key(|&column| method.columns[column].error.is_none());
        Matrices { method, slots: slots(method, &columns).into() }
    }
}

/// A method with its columns in their slots.
pub struct Matrices<'a> {
    method: &'a Method,
    slots: Cow<'a, [usize]>,
}

impl Matrices<'_> {
    /// For each row, the channels of each slot. Columns that share a slot are averaged.
    pub fn spectrum(&self) -> Vec<[[f32; SPECTRUM_CHANNELS]; SLOTS]> {
        let (slots, method) = (&*self.slots, self.method);
        let (mut sharing, mut tests) = ([0.0f32; SLOTS], [0.0f32; SLOTS]);
        for (column, &slot) in method.columns.iter().zip(slots) {
            sharing[slot] += 1.0;
            tests[slot] += column.tests as f32;
        }
        let blank = std::array::from_fn(|slot| {
            let filled = sharing[slot].min(1.0);
            [0.0, 0.0, 0.0, 0.0, if slot < FAILING_SLOTS { filled } else { 0.0 }, filled, tests[slot].ln_1p() / 5.0]
        });
        let mut matrix = vec![blank; method.statements.len()];
        for (column, &slot) in method.columns.iter().zip(slots) {
            for row in column.rows.ids() {
                let values = match column.error.filter(|error| error.row == row) {
                    Some(error) if error.thrown => [-1.0, 1.0, 1.0, 0.0],
                    Some(_) => [-1.0, 1.0, 0.0, 1.0],
                    None => [1.0, 1.0, 0.0, 0.0],
                };
                for (channel, value) in matrix[row as usize][slot].iter_mut().zip(values) {
                    *channel += value / sharing[slot];
                }
            }
        }
        matrix
    }

    /// The channels of each slot under one of the method's mutants. A slot whose tests did not run is all zeros.
    pub fn mutation(&self, mutant: &Mutant) -> [[f32; MUTATION_CHANNELS]; SLOTS] {
        let mut matrix = [[0.0; MUTATION_CHANNELS]; SLOTS];
        for &run in &mutant.runs {
            let slot = self.slots[run.column as usize];
            let flipped = f32::from(run.has(Effect::OutcomeChanged));
            let (fixed, broken) = if slot < FAILING_SLOTS { (flipped, 0.0) } else { (0.0, flipped) };
            let values = [1.0, fixed, broken, f32::from(run.coverage_change) / 10.0];
            let effects = EFFECT_CHANNELS.map(|effect| f32::from(run.has(effect)));
            matrix[slot].iter_mut().zip(values.into_iter().chain(effects)).for_each(|(sum, value)| *sum += value);
        }
        matrix.map(|sums| sums.map(|sum| sum / sums[0].max(1.0)))
    }
}
