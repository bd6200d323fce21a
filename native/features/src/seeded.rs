//! A mutant that broke passing tests is a fault whose place is known. Such faults are plentiful, so the network learns
//! from them before it sees the real ones. They are never scored.

use serde::{Deserialize, Serialize};

use crate::sample::{Column, ErrorRow, Method, Signals};
use crate::{Bug, Labels, Sample};

/// Of a seeded bug, those with the best Ochiai scores.
const METHODS: usize = 20;

/// In the methods and rows of the sample that it comes with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SeededFault {
    pub method: u32,
    pub row: u32,
    pub tests: Vec<BrokenTest>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BrokenTest {
    /// For each method, one more than the test's column, or 0 if the test does not enter it.
    pub columns: Vec<u32>,
    /// The methods in its stack trace, each with the row of its innermost frame. The innermost comes first.
    pub stack: Vec<(u32, u32)>,
}

impl Bug {
    /// Each has coverage, stack traces, dependence edges and calls. The bug's other evidence is of another failure.
    pub fn seeded_bugs(&self) -> impl Iterator<Item = Bug> {
        self.seeded.iter().filter_map(|fault| {
            let (sample, labels) = fault.in_sample(&self.sample)?;
            let (project, id) = (self.project.clone(), self.id.clone());
            Some(Bug { project, id, commit: None, date: None, is_seeded: true, labels, sample, seeded: Vec::new() })
        })
    }
}

impl SeededFault {
    /// None if the fault is not among the likeliest methods.
    fn in_sample(&self, real: &Sample) -> Option<(Sample, Labels)> {
        let failing = self.tests.len() as u32;
        let mut sample = Sample { failing, passing: real.passing.saturating_sub(failing), ..Sample::default() };
        let entered = (0..real.methods.len()).filter(|&it| self.tests.iter().any(|test| test.columns[it] > 0));
        let scored = |index: usize| {
            let method = self.method(&real.methods[index], index);
            let best = method.statement_spectra().iter().map(|it| it.ochiai(sample.suite())).fold(0.0, f64::max);
            (best, index, method)
        };
        let mut methods: Vec<(f64, usize, Method)> = entered.map(scored).collect();
        methods.sort_by(|a, b| b.0.total_cmp(&a.0));
        methods.truncate(METHODS);
        methods.sort_by_key(|it| it.1);
        let kept: Vec<usize> = methods.iter().map(|it| it.1).collect();
        let place = |method: u32| kept.binary_search(&(method as usize)).ok();
        let faulty = place(self.method)?;

        for (_, index, mut method) in methods {
            let Method { calls, class, .. } = &real.methods[index];
            method.calls = calls.iter().filter_map(|&(row, callee)| Some((row, place(callee)? as u32))).collect();
            method.class = kept.iter().position(|&it| real.methods[it].class == *class).map(|it| it as u32);
            sample.methods.push(method);
        }
        let real_rows = real.rows();
        let rows: Vec<usize> = kept.iter().flat_map(|&method| real_rows[method].clone()).collect();
        sample.method_signals = of_code(&real.method_signals, &kept);
        sample.statement_signals = of_code(&real.statement_signals, &rows);
        self.add_stack_depths(&mut sample, place);
        let row = sample.rows()[faulty].start + self.row as usize;
        Some((sample, Labels { methods: vec![faulty], statements: vec![row] }))
    }

    /// Without the tests that really fail, and with the broken ones in columns of their own.
    fn method(&self, real: &Method, index: usize) -> Method {
        let mut columns = real.columns.clone();
        for test in &self.tests {
            let Some(passing) = test.columns[index].checked_sub(1).map(|it| &mut columns[it as usize]) else {
                continue;
            };
            passing.tests = passing.tests.saturating_sub(1);
            let rows = passing.rows.clone();
            let thrown = test.stack.iter().find(|it| it.0 as usize == index && rows.contains(it.1)).map(|it| it.1);
            let error = ErrorRow { row: thrown.unwrap_or(rows.end() - 1), thrown: thrown.is_some() };
            columns.push(Column { rows, tests: 1, error: Some(error), nearness: 0 });
        }
        let is_kept =
            |(place, it): &(usize, Column)| it.tests > 0 && (it.error.is_none() || *place >= real.columns.len());
        let columns = columns.into_iter().enumerate().filter(is_kept).map(|(_, it)| Column { nearness: 0, ..it });
        Method {
            columns: columns.collect(),
            edges: real.edges.clone(),
            ..Method::new(real.kind, real.statements.clone())
        }
    }

    fn add_stack_depths(&self, sample: &mut Sample, place: impl Fn(u32) -> Option<usize>) {
        let rows = sample.rows();
        let (mut of_methods, mut of_rows) = (vec![0u8; rows.len()], vec![0u8; rows.last().map_or(0, |it| it.end)]);
        for (depth, &(method, row)) in self.tests.iter().flat_map(|test| (1..).zip(&test.stack)) {
            let (Some(method), share) = (place(method), (100 / (depth * self.tests.len())) as u8) else { continue };
            for value in [&mut of_methods[method], &mut of_rows[rows[method].start + row as usize]] {
                *value = value.saturating_add(share);
            }
        }
        sample.method_signals.insert("stack.depth".to_owned(), of_methods);
        sample.statement_signals.insert("stack.depth".to_owned(), of_rows);
    }
}

/// The signals that hold whatever fails.
fn of_code(signals: &Signals, elements: &[usize]) -> Signals {
    let signals = signals.iter().filter(|(name, _)| name.starts_with("code."));
    signals.map(|(name, values)| (name.clone(), elements.iter().map(|&it| values[it]).collect())).collect()
}
