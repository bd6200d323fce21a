//! Each method's coverage matrix, with the row at which each failing test shows its error.

use std::collections::HashMap;

use deeprl4fl_record::Trace;
use rayon::prelude::*;

use super::hundredths;
use super::layout::Layout;
use super::stack::{Place, Stacks};
use crate::sample::{Column, ErrorRow};

/// Tests are unpacked this many at a time, which bounds the memory.
const TESTS_PER_BLOCK: usize = 256;
/// The matrices of this many methods stay in a core's cache while a block passes over them.
const METHODS_PER_TASK: usize = 32;

/// One method's coverage.
#[derive(Default)]
pub struct Matrix {
    pub columns: Vec<Column>,
    /// The first test of each column.
    pub first_tests: Vec<u32>,
    /// The tests that ran against any mutant, ascending, each with its column.
    mutated_tests: Vec<(u32, u32)>,
    /// The column of each list of rows, which for a failing test ends with a mark of its error.
    known: foldhash::HashMap<Vec<u32>, u32>,
}

/// What one test ran.
struct Covered {
    test: u32,
    rows: Vec<usize>,
    nearness: u8,
    ran_mutants: bool,
    symptoms: Option<Symptoms>,
}

/// By method.
pub fn matrices(layout: &Layout, stacks: &Stacks) -> Vec<Matrix> {
    let record = layout.record;
    let traces: HashMap<u32, &Trace> = record.traces.iter().map(|trace| (trace.test, trace)).collect();
    let ran_mutants: foldhash::HashSet<u32> =
        record.mutants.iter().flat_map(|it| &it.runs).map(|run| run.test).collect();
    let suspects = layout.suspect_rows.iter().filter(|&&it| it).count();
    let unpack = |&index: &u32| {
        let test = &record.tests[index as usize];
        let rows = layout.rows_of(&test.lines);
        Covered {
            test: index,
            nearness: hundredths(rows.iter().filter(|&&row| layout.suspect_rows[row]).count() as f32 / suspects as f32),
            ran_mutants: ran_mutants.contains(&index),
            symptoms: test.outcome.is_failure().then(|| Symptoms {
                stack: stacks.of_test(layout, test),
                last_rows: last_rows(layout, traces.get(&index).copied(), &rows),
            }),
            rows,
        }
    };

    let mut matrices: Vec<Matrix> = layout.methods.iter().map(|_| Matrix::default()).collect();
    let tests: Vec<u32> = (0..record.tests.len() as u32).filter(|&test| layout.includes(test)).collect();
    for block in tests.chunks(TESTS_PER_BLOCK) {
        let block: Vec<Covered> = block.par_iter().map(unpack).collect();
        let tasks = matrices.par_chunks_mut(METHODS_PER_TASK).enumerate();
        tasks.for_each(|(task, matrices)| add_block(layout, &block, task * METHODS_PER_TASK, matrices));
    }
    matrices
}

fn add_block(layout: &Layout, block: &[Covered], first_method: usize, matrices: &mut [Matrix]) {
    let (mut key, first_row) = (Vec::new(), layout.methods[first_method].rows.start);
    for covered in block {
        let mut rest = &covered.rows[covered.rows.partition_point(|&row| row < first_row)..];
        for (method, matrix) in (first_method..).zip(&mut *matrices) {
            let all = &layout.methods[method].rows;
            let rows;
            (rows, rest) = rest.split_at(rest.iter().take_while(|&&row| row < all.end).count());
            if !rows.is_empty() {
                let error = covered.symptoms.as_ref().map(|it| it.error_row(layout, method, rows));
                key.clear();
                key.extend(rows.iter().map(|row| (row - all.start) as u32));
                matrix.add(covered, &mut key, error);
            }
        }
    }
}

impl Matrix {
    fn add(&mut self, covered: &Covered, key: &mut Vec<u32>, error: Option<ErrorRow>) {
        let rows = key.len();
        key.extend(error.map(|error| u32::MAX - 2 * error.row - u32::from(error.thrown)));
        let place = self.known.get(key).copied().unwrap_or_else(|| {
            let place = self.columns.len() as u32;
            self.columns.push(Column { rows: key[..rows].iter().copied().collect(), tests: 0, error, nearness: 0 });
            self.first_tests.push(covered.test);
            self.known.insert(key.clone(), place);
            place
        });
        let column = &mut self.columns[place as usize];
        column.tests += 1;
        column.nearness = column.nearness.max(covered.nearness);
        if covered.ran_mutants {
            self.mutated_tests.push((covered.test, place));
        }
    }

    /// For a test that ran against a mutant.
    pub fn column_of(&self, test: u32) -> Option<u32> {
        self.mutated_tests.binary_search_by_key(&test, |entry| entry.0).ok().map(|at| self.mutated_tests[at].1)
    }
}

struct Symptoms {
    stack: Vec<Place>,
    /// By method, the row that ran last.
    last_rows: HashMap<usize, usize>,
}

impl Symptoms {
    /// The method's innermost frame, else the last row that the test ran there, else the last that it covers.
    fn error_row(&self, layout: &Layout, method: usize, covered: &[usize]) -> ErrorRow {
        let thrown = self.stack.iter().find(|place| place.method == method).map(|place| {
            // A frame can name implicit code, such as the brace that closes a resource.
            let before = || covered.iter().copied().rfind(|&row| layout.statement(row).line <= place.line);
            layout.row_at(method, place.line).filter(|row| covered.contains(row)).or_else(before).unwrap_or(covered[0])
        });
        let row = thrown.or_else(|| self.last_rows.get(&method).copied()).unwrap_or(covered[covered.len() - 1]);
        ErrorRow { row: layout.within_method(row), thrown: thrown.is_some() }
    }
}

fn last_rows(layout: &Layout, trace: Option<&Trace>, covered: &[usize]) -> HashMap<usize, usize> {
    let rows = trace.iter().flat_map(|trace| &trace.lines).filter_map(|&line| layout.row_of(line));
    // The trace is of a second run, which may have gone another way.
    rows.filter(|row| covered.binary_search(row).is_ok()).map(|row| (layout.rows[row].method, row)).collect()
}
