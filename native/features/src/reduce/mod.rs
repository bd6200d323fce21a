//! Reduces a record to a sample, and remembers where in the source each of the sample's elements is.

mod changes;
mod code;
mod coverage;
mod difference;
mod failure_change;
mod flow;
mod labels;
mod layout;
mod mutants;
mod seeded;
mod seen;
mod siblings;
mod slices;
mod stack;
mod test_text;
mod text;
mod tf_idf;
mod values;

use std::collections::HashMap;

use deeprl4fl_record::Record;
use deeprl4fl_source::Statement;

use crate::sample::{Method, Sample, Signals};
use coverage::TestColumns;
pub use failure_change::{compared_values, first_difference};
use layout::Layout;
pub use mutants::{EXPERIMENTS, OPERATORS};
use stack::Stacks;
pub use stack::cause_chain;
use text::TestWords;
pub(crate) use text::{METHOD_FIELDS, TEST_FIELDS};

pub struct Reduction<'a> {
    pub sample: Sample,
    layout: Layout<'a>,
    /// By method.
    columns: Vec<TestColumns>,
    test_words: TestWords,
}

pub struct MethodPlace<'a> {
    pub name: &'a str,
    pub file: &'a str,
    pub line: u32,
    pub end_line: u32,
}

pub struct StatementPlace {
    pub method: usize,
    /// Its index in the record.
    pub file: usize,
    pub line: u32,
    pub end_line: u32,
}

impl<'a> Reduction<'a> {
    /// The record must be valid, as every one that was read is.
    pub fn of(record: &'a Record) -> Reduction<'a> {
        Reduction::of_failures(record, |_| true)
    }

    /// Explains only the failing tests whose indexes are chosen. The other failing tests are as if they had not run.
    pub fn of_failures(record: &'a Record, is_chosen: impl Fn(usize) -> bool) -> Reduction<'a> {
        let (mut failing, passing): (Vec<_>, Vec<_>) =
            (0..record.tests.len()).partition(|&it| record.tests[it].outcome.is_failure());
        failing.retain(|&test| is_chosen(test));
        let layout = Layout::of(record, failing);
        let stacks = Stacks::of(&layout);
        let observe = || {
            let matrices = coverage::matrices(&layout, &stacks);
            (mutants::of_methods(&layout, &matrices), matrices)
        };
        let ((mutants, matrices), (mut sample, test_words)) = rayon::join(observe, || read_source(&layout));
        (sample.failing, sample.passing) = (layout.failing.len() as u32, passing.len() as u32);
        let mut columns = Vec::new();
        for ((method, matrix), mutants) in sample.methods.iter_mut().zip(matrices).zip(mutants) {
            (method.columns, [method.mutants, method.experiments]) = (matrix.columns, mutants);
            columns.push(matrix.tests);
        }
        stacks.add_signals(&layout, &mut sample);
        flow::add(&layout, &mut sample);
        siblings::add_signals(&layout, &mut sample);
        slices::add(&layout, &mut sample);
        Reduction { sample, layout, columns, test_words }
    }

    /// The index in the record of the first test in one of a method's columns.
    pub fn first_test(&self, method: usize, column: usize) -> usize {
        self.columns[method].first[column] as usize
    }

    /// None for a line outside the methods that failing tests entered.
    pub fn method_of_line(&self, line_id: u32) -> Option<usize> {
        self.layout.place_of(line_id).map(|(method, _)| method)
    }

    pub fn method_place(&self, index: usize) -> MethodPlace<'_> {
        let method = self.layout.method(index);
        let file = &self.layout.record.code.files[self.layout.methods[index].file].path;
        MethodPlace { name: &method.name, file, line: method.line, end_line: method.end_line }
    }

    pub fn statement_place(&self, row: usize) -> StatementPlace {
        let (statement, method) = (self.layout.statement(row), self.layout.rows[row].method);
        let file = self.layout.methods[method].file;
        StatementPlace { method, file, line: statement.line, end_line: statement.end_line }
    }

    pub fn statement(&self, row: usize) -> &Statement {
        self.layout.statement(row)
    }

    pub fn row_of(&self, line_id: u32) -> Option<usize> {
        self.layout.row_of(line_id)
    }

    /// The row that holds a line of one of the record's files.
    pub fn row_at(&self, file: usize, line: u32) -> Option<usize> {
        self.layout.row_at(self.layout.method_at(file, line)?, line)
    }

    /// The words behind the scalar `text.{in_test}~{in_method}`, rarest first. Any other part of a method than those
    /// that scalars name stands for its statements.
    pub fn shared_words(&self, method: usize, in_test: &str, in_method: &str) -> Vec<String> {
        self.test_words.shared(&self.layout, method, in_test, in_method)
    }
}

/// The part of the sample that comes from the text of the code, the failing tests and their failures.
fn read_source(layout: &Layout) -> (Sample, TestWords) {
    let mut classes = HashMap::new();
    let method = |index: usize| Method {
        class: Some(*classes.entry(&layout.method(index).class_name).or_insert(index as u32)),
        code: code::view(layout, index),
        ..Method::new(
            layout.method(index).kind,
            layout.methods[index].rows.clone().map(|row| layout.statement(row).kind).collect(),
        )
    };
    let mut sample = Sample { methods: (0..layout.methods.len()).map(method).collect(), ..Sample::default() };
    let tests = test_text::of_failing_tests(layout);
    code::add_signals(layout, &mut sample);
    let test_words = text::add_signals(layout, &tests, &mut sample);
    values::add_signals(layout, &tests, &mut sample);
    seen::add_signals(layout, &mut sample);
    changes::add_signals(layout, &mut sample);
    (sample, test_words)
}

/// Stores values from 0 to 1.
fn add_signal(signals: &mut Signals, name: &str, values: impl IntoIterator<Item = f32>) {
    signals.insert(name.to_owned(), values.into_iter().map(hundredths).collect());
}

fn hundredths(value: f32) -> u8 {
    (value.clamp(0.0, 1.0) * 100.0).round() as u8
}
