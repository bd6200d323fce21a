//! One method's mutants by the tests that ran against them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use deeprl4fl_features::first_difference;
use deeprl4fl_rank::Level;
use deeprl4fl_record::{Mutant, Record, Run};
use serde::Serialize;

use crate::files::clip;
use crate::ranking::Ranking;

const MOST_MUTANTS: usize = 24;
const MOST_FAILING: usize = 8;
const MOST_PASSING: usize = 24;
const LONGEST_NAME: usize = 200;

const NOT_RUN: char = '-';
const SAME: char = '.';
const PASSES: char = 'P';
const FAILS: char = 'F';
const DIFFERS: char = 'D';

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Matrix {
    tests: Vec<String>,
    /// How many of the first tests fail on the unchanged code.
    failing: usize,
    rows: Vec<Row>,
    rows_not_shown: usize,
    tests_not_shown: usize,
}

#[derive(Serialize)]
struct Row {
    line: u32,
    change: String,
    cells: String,
}

impl Matrix {
    /// Of many, those are kept that did most for the failing tests and least against the others.
    pub fn of(ranking: &Ranking, mut mutants: Vec<&Mutant>) -> Matrix {
        let (record, all) = (ranking.record(), mutants.len());
        let cells = |mutant: &Mutant| -> BTreeMap<u32, char> {
            let runs = mutant.runs.iter().filter(|run| ranking.includes(run.test));
            runs.map(|run| (run.test, cell(record, run))).collect()
        };
        mutants.sort_by_cached_key(|mutant| {
            let cells = cells(mutant);
            let count = |effect: char| cells.values().filter(|&&it| it == effect).count();
            (Reverse(count(PASSES)), Reverse(count(DIFFERS)), count(FAILS))
        });
        mutants.truncate(MOST_MUTANTS);
        mutants.sort_by_key(|mutant| (mutant.line, mutant.index));

        let mut runs_of_test = BTreeMap::<u32, usize>::new();
        mutants
            .iter()
            .flat_map(|it| cells(it).into_keys())
            .for_each(|test| *runs_of_test.entry(test).or_default() += 1);
        let busiest = |failing: bool, most: usize| {
            let mut tests: Vec<u32> =
                runs_of_test.keys().copied().filter(|&it| ranking.explains(it) == failing).collect();
            tests.sort_by_key(|test| Reverse(runs_of_test[test]));
            tests.truncate(most);
            tests
        };
        let failing = busiest(true, MOST_FAILING);
        let tests = [&failing[..], &busiest(false, MOST_PASSING)].concat();
        let row = |mutant: &&Mutant| {
            let cells = cells(mutant);
            Row {
                line: ranking.files.line(mutant.line).1,
                change: mutant.change.clone(),
                cells: tests.iter().map(|test| cells.get(test).unwrap_or(&NOT_RUN)).collect(),
            }
        };
        Matrix {
            tests: tests.iter().map(|&test| clip(&record.tests[test as usize].name, LONGEST_NAME)).collect(),
            failing: failing.len(),
            rows: mutants.iter().map(row).collect(),
            rows_not_shown: all - mutants.len(),
            tests_not_shown: runs_of_test.len() - tests.len(),
        }
    }
}

fn cell(record: &Record, run: &Run) -> char {
    match first_difference(record, &record.tests[run.test as usize], run) {
        Some(Level::Outcome) if run.outcome.is_failure() => FAILS,
        Some(Level::Outcome) => PASSES,
        Some(Level::Type | Level::Message) => DIFFERS,
        Some(Level::Frames) | None => SAME,
    }
}
