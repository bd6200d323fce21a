//! What the mutants of each ranked method did to the failing tests.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use deeprl4fl_edit::Diff;
use deeprl4fl_features::first_difference;
use deeprl4fl_record::{EditKind, Mutant, Outcome, Run};
use serde::Serialize;

use super::reason::Reason;
use crate::ranking::Ranking;

const MOST_HINTS: usize = 3;

/// A mutant under which failing tests passed.
#[derive(PartialEq, Serialize)]
pub struct Hint {
    pub line: u32,
    change: String,
    #[serde(flatten)]
    pub counts: Counts,
    diff: Option<Diff>,
}

/// Of the tests that were run against a mutant.
#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Counts {
    failing_run: u32,
    failing_pass: u32,
    passing_run: u32,
    pub passing_break: u32,
    passing_not_run: u32,
}

pub struct Mutants<'a> {
    ranking: &'a Ranking<'a>,
    /// By method: those that met a failing test.
    tried: HashMap<usize, Vec<(&'a Mutant, Counts)>>,
}

impl<'a> Mutants<'a> {
    pub fn of(ranking: &'a Ranking) -> Mutants<'a> {
        let mut tried = HashMap::<usize, Vec<_>>::new();
        for mutant in &ranking.record().mutants {
            if let Some(method) = ranking.method_of(mutant.line) {
                let counts = count(ranking, mutant);
                tried.entry(method).or_default().extend((counts.failing_run > 0).then_some((mutant, counts)));
            }
        }
        Mutants { ranking, tried }
    }

    pub fn tried(&self, method: usize) -> &[(&'a Mutant, Counts)] {
        self.tried.get(&method).map_or(&[], Vec::as_slice)
    }

    pub fn has_hint(&self, method: usize) -> bool {
        self.tried(method).iter().any(|(_, counts)| counts.failing_pass > 0)
    }

    /// The best of those that break nothing, or else the one best.
    pub fn hints(&self, method: usize) -> Vec<Hint> {
        let mut fixing: Vec<_> = self.tried(method).iter().filter(|(_, counts)| counts.failing_pass > 0).collect();
        fixing.sort_by_key(|(mutant, it)| {
            (it.passing_break > 0, Reverse(it.failing_pass), is_flip(mutant), it.passing_break, Reverse(it.passing_run))
        });
        let mut hints = Vec::new();
        for &(mutant, counts) in fixing {
            if hints.len() == MOST_HINTS || (counts.passing_break > 0 && !hints.is_empty()) {
                break;
            }
            let hint = self.hint(mutant, counts);
            hints.extend((!hints.contains(&hint)).then_some(hint));
        }
        hints
    }

    fn hint(&self, mutant: &Mutant, counts: Counts) -> Hint {
        let (file, line) = self.ranking.files.line(mutant.line);
        let passing = self.ranking.record().tests.iter().filter(|test| !test.outcome.is_failure());
        let at_line = passing.filter(|test| test.lines.contains(mutant.line)).count() as u32;
        Hint {
            line,
            change: mutant.change.clone(),
            counts: Counts { passing_not_run: at_line.saturating_sub(counts.passing_run), ..counts },
            diff: self.ranking.files.parsed(file).diff(line, mutant),
        }
    }

    /// For a method without a hint. None if the run had no mutants at all.
    pub fn reason_without_hint(&self, method: usize) -> Option<Reason> {
        let record = self.ranking.record();
        let changes_failure = |run: &Run| {
            self.ranking.explains(run.test) && first_difference(record, &record.tests[run.test as usize], run).is_some()
        };
        let tried = self.tried(method).len();
        match self.tried(method).iter().filter(|(mutant, _)| mutant.runs.iter().any(changes_failure)).count() {
            0 => (!record.mutants.is_empty()).then_some(Reason::NoHint { tried }),
            mutants => Some(Reason::ChangedFailure { mutants, tried }),
        }
    }
}

/// No edit of the source does what a flip does, so a real edit makes the better hint.
fn is_flip(mutant: &Mutant) -> bool {
    mutant.edit.as_ref().is_some_and(|edit| matches!(edit.kind, EditKind::FlipFirst | EditKind::FlipLast))
}

fn count(ranking: &Ranking, mutant: &Mutant) -> Counts {
    let (mut counts, mut seen) = (Counts::default(), HashSet::new());
    for run in mutant.runs.iter().filter(|run| ranking.includes(run.test) && seen.insert(run.test)) {
        let passed = run.outcome == Outcome::Passed;
        if ranking.explains(run.test) {
            counts.failing_run += 1;
            counts.failing_pass += u32::from(passed);
        } else {
            counts.passing_run += 1;
            counts.passing_break += u32::from(!passed);
        }
    }
    counts
}
