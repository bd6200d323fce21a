//! Each method's coverage matrix, with the row at which each failing test shows its error.

use std::collections::HashMap;
use std::num::NonZeroU64;

use deeprl4fl_record::{LineSet, Trace};
use rayon::prelude::*;

use super::hundredths;
use super::layout::Layout;
use super::stack::{Place, Stacks};
use crate::sample::{Column, ErrorRow};

/// Tests are unpacked until they have this many lines between them, which bounds the memory.
const LINES_PER_BLOCK: usize = 1 << 20;

/// A method's rows as bits. None where the method has too many.
type RowBits = Option<NonZeroU64>;

/// One method's coverage.
#[derive(Default)]
pub struct Matrix {
    pub columns: Vec<Column>,
    pub tests: TestColumns,
    /// The columns of passing tests in a method of the usual size. Nearly every look-up is one of these.
    by_bits: foldhash::HashMap<NonZeroU64, u32>,
    others: foldhash::HashMap<(LineSet, Option<ErrorRow>), u32>,
}

/// Which of the record's tests are in a method's columns.
#[derive(Default)]
pub struct TestColumns {
    /// The first test of each column.
    pub first: Vec<u32>,
    /// The tests that ran against any mutant, ascending, each with its column.
    mutated: Vec<(u32, u32)>,
}

impl TestColumns {
    /// The column of a test that ran against a mutant.
    pub fn of(&self, test: u32) -> Option<u32> {
        self.mutated.binary_search_by_key(&test, |entry| entry.0).ok().map(|at| self.mutated[at].1)
    }
}

/// What one test ran.
struct Covered {
    test: u32,
    rows: Vec<usize>,
    methods: Vec<(usize, RowBits)>,
    nearness: u8,
    ran_mutants: bool,
    symptoms: Option<Box<Symptoms>>,
}

/// By method.
pub fn matrices(layout: &Layout, stacks: &Stacks) -> Vec<Matrix> {
    let record = layout.record;
    let traces: HashMap<u32, &Trace> = record.traces.iter().map(|trace| (trace.test, trace)).collect();
    let mut ran_mutants = vec![false; record.tests.len()];
    record.mutants.iter().flat_map(|it| &it.runs).for_each(|run| ran_mutants[run.test as usize] = true);
    let suspects = layout.suspect_rows.iter().filter(|&&it| it).count();
    let unpack = |&index: &u32| {
        let test = &record.tests[index as usize];
        let rows = layout.rows_of(&test.lines);
        Covered {
            test: index,
            methods: methods_of(layout, &rows),
            nearness: hundredths(rows.iter().filter(|&&row| layout.suspect_rows[row]).count() as f32 / suspects as f32),
            ran_mutants: ran_mutants[index as usize],
            symptoms: test.outcome.is_failure().then(|| {
                let last_rows = last_rows(layout, traces.get(&index).copied(), &rows);
                Box::new(Symptoms { stack: stacks.of_failure(layout, test.failure), last_rows })
            }),
            rows,
        }
    };

    let mut matrices: Vec<Matrix> = layout.methods.iter().map(|_| Matrix::default()).collect();
    let tests: Vec<u32> = (0..record.tests.len() as u32).filter(|&test| layout.includes(test)).collect();
    let mut lines = 0;
    let has_room_after = |&test: &u32, _: &u32| {
        let block = lines / LINES_PER_BLOCK;
        lines += record.tests[test as usize].lines.ranges().map(|range| range.len()).sum::<usize>();
        lines / LINES_PER_BLOCK == block
    };
    for block in tests.chunk_by(has_room_after) {
        add_block(layout, &block.par_iter().map(unpack).collect::<Vec<_>>(), &mut matrices);
    }
    matrices
}

/// The rows ascend.
fn methods_of(layout: &Layout, mut rows: &[usize]) -> Vec<(usize, RowBits)> {
    let mut methods = Vec::new();
    while let Some(&first) = rows.first() {
        let method = layout.rows[first].method;
        let all = &layout.methods[method].rows;
        let own;
        (own, rows) = rows.split_at(rows.iter().take_while(|&&row| row < all.end).count());
        let bits = (all.len() <= u64::BITS as usize).then(|| own.iter().map(|row| 1 << (row - all.start)).sum());
        methods.push((method, bits.and_then(NonZeroU64::new)));
    }
    methods
}

/// Method by method, so that each matrix stays in a core's cache while it grows.
fn add_block(layout: &Layout, block: &[Covered], matrices: &mut [Matrix]) {
    let mut tests_of_method = vec![Vec::new(); matrices.len()];
    for covered in block {
        covered.methods.iter().for_each(|&(method, bits)| tests_of_method[method].push((covered, bits)));
    }
    matrices.par_iter_mut().zip(tests_of_method).enumerate().for_each(|(method, (matrix, tests))| {
        tests.into_iter().for_each(|(covered, bits)| matrix.add(layout, method, covered, bits));
    });
}

impl Matrix {
    fn add(&mut self, layout: &Layout, method: usize, covered: &Covered, bits: RowBits) {
        let mut new_column = |rows: LineSet, error: Option<ErrorRow>| {
            self.columns.push(Column { rows, tests: 0, error, nearness: 0 });
            self.tests.first.push(covered.test);
            self.columns.len() as u32 - 1
        };
        let all = &layout.methods[method].rows;
        let place = if let (Some(bits), None) = (bits, &covered.symptoms) {
            let rows = (0..all.len() as u32).filter(|row| bits.get() >> row & 1 == 1);
            *self.by_bits.entry(bits).or_insert_with(|| new_column(rows.collect(), None))
        } else {
            let place_of = |row: usize| covered.rows.partition_point(|&it| it < row);
            let rows = &covered.rows[place_of(all.start)..place_of(all.end)];
            let error = covered.symptoms.as_ref().map(|it| it.error_row(layout, method, rows));
            let key = (rows.iter().map(|row| (row - all.start) as u32).collect(), error);
            *self.others.entry(key).or_insert_with_key(|(rows, _)| new_column(rows.clone(), error))
        };
        let column = &mut self.columns[place as usize];
        column.tests += 1;
        column.nearness = column.nearness.max(covered.nearness);
        if covered.ran_mutants {
            self.tests.mutated.push((covered.test, place));
        }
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
