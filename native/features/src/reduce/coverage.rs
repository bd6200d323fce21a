//! Each method's coverage matrix, with the row at which each failing test shows its error.

use std::collections::{HashMap, HashSet};

use deeprl4fl_record::{LineSet, Trace};

use super::hundredths;
use super::layout::Layout;
use super::stack::{Place, Stacks};
use crate::sample::{Column, ErrorRow};

pub struct Coverage {
    /// By method.
    pub columns: Vec<Vec<Column>>,
    /// By method and column, the first of its tests.
    pub first_tests: Vec<Vec<u32>>,
    /// For each test that ran against a mutant: the methods that it enters, ascending, each with its column there.
    columns_of_test: Vec<Vec<(u32, u32)>>,
}

impl Coverage {
    pub fn of(layout: &Layout, stacks: &Stacks) -> Coverage {
        let record = layout.record;
        let traces: HashMap<u32, &Trace> = record.traces.iter().map(|trace| (trace.test, trace)).collect();
        let ran_mutants: HashSet<u32> = record.mutants.iter().flat_map(|it| &it.runs).map(|run| run.test).collect();
        let mut suspect = vec![false; layout.rows.len()];
        layout.failing_tests().flat_map(|test| layout.rows_of(&test.lines)).for_each(|row| suspect[row] = true);
        let suspects = suspect.iter().filter(|&&it| it).count();

        let mut coverage = Coverage {
            columns: vec![Vec::new(); layout.methods.len()],
            first_tests: vec![Vec::new(); layout.methods.len()],
            columns_of_test: vec![Vec::new(); record.tests.len()],
        };
        let mut known: Vec<HashMap<(LineSet, Option<ErrorRow>), u32>> = vec![HashMap::new(); layout.methods.len()];
        for (index, test) in (0..).zip(&record.tests).filter(|&(index, _)| layout.includes(index)) {
            let covered = layout.rows_of(&test.lines);
            let nearness = hundredths(covered.iter().filter(|&&row| suspect[row]).count() as f32 / suspects as f32);
            let symptoms = test.outcome.is_failure().then(|| Symptoms {
                stack: stacks.of_test(layout, test),
                last_rows: last_rows(layout, traces.get(&index).copied(), &covered),
            });
            for rows in covered.chunk_by(|&a, &b| layout.rows[a].method == layout.rows[b].method) {
                let method = layout.rows[rows[0]].method;
                let error = symptoms.as_ref().map(|it| it.error_row(layout, method, rows));
                let rows = rows.iter().map(|&row| layout.within_method(row)).collect();
                let columns = &mut coverage.columns[method];
                let place = *known[method].entry((rows, error)).or_insert_with_key(|(rows, _)| {
                    columns.push(Column { rows: rows.clone(), tests: 0, error, nearness: 0 });
                    coverage.first_tests[method].push(index);
                    columns.len() as u32 - 1
                });
                let column = &mut columns[place as usize];
                column.tests += 1;
                column.nearness = column.nearness.max(nearness);
                if ran_mutants.contains(&index) {
                    coverage.columns_of_test[index as usize].push((method as u32, place));
                }
            }
        }
        coverage
    }

    pub fn column_of(&self, test: u32, method: usize) -> Option<u32> {
        let columns = &self.columns_of_test[test as usize];
        columns.binary_search_by_key(&(method as u32), |entry| entry.0).ok().map(|at| columns[at].1)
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
