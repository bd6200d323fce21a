//! How far-fetched it is that some failing tests have one cause, as a negative logarithm. A fault makes an unknown share
//! of the tests that run its line fail, so the best line is the one that all of them run, and the fewest passing tests.

use std::collections::HashSet;

use deeprl4fl_record::{Mutant, Outcome, Record};
use fixedbitset::FixedBitSet;

use super::cluster::Cluster;
use super::symptom::Symptom;
use crate::files::Files;

/// Tests resemble each other, so that a hundred say little more than a few.
const MOST_INDEPENDENT_TESTS: usize = 6;
/// A mutant meets this many failing tests at most, and then stands for those that it did not meet.
const TESTS_OF_A_MUTANT: usize = 8;
const MOST_FIXES: usize = 300;

const CLEAN_FIX: f64 = 2.0;
const ROUGH_FIX: f64 = 1.0;
const SAME_SYMPTOM: f64 = 8.0;
const SAME_CLASS: f64 = 2.0;
const DIFFERENT_FAILURE: f64 = 2.0;

/// A mutant under which failing tests passed.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Fix {
    line: usize,
    fixed: FixedBitSet,
    unfixed: FixedBitSet,
    broken: usize,
}

pub struct Cost<'a> {
    record: &'a Record,
    failing: &'a [usize],
    symptoms: Vec<Symptom>,
    /// Lines are renumbered by how many passing tests ran them, so that the first of a set is its best.
    place_of_line: Vec<Option<usize>>,
    passing_at: Vec<u32>,
    fixes: Vec<Fix>,
    of_another_fault: f64,
}

impl<'a> Cost<'a> {
    pub fn new(files: &Files<'a>, failing: &'a [usize]) -> Cost<'a> {
        let record = files.record;
        let (mut suspect, mut passing) = (vec![false; files.line_count()], vec![0; files.line_count()]);
        for test in &record.tests {
            for id in test.lines.ids().map(|id| id as usize) {
                suspect[id] |= test.outcome.is_failure();
                passing[id] += u32::from(!test.outcome.is_failure());
            }
        }
        let mut ordered: Vec<usize> = (0..suspect.len()).filter(|&id| suspect[id]).collect();
        ordered.sort_by_key(|&id| passing[id]);
        let mut place_of_line = vec![None; suspect.len()];
        ordered.iter().enumerate().for_each(|(place, &id)| place_of_line[id] = Some(place));
        let mut cost = Cost {
            record,
            failing,
            symptoms: failing.iter().map(|&test| Symptom::of(files, &record.tests[test])).collect(),
            place_of_line,
            passing_at: ordered.iter().map(|&id| passing[id]).collect(),
            fixes: Vec::new(),
            // Among more lines, one that suits a few tests by chance is easier to find.
            of_another_fault: ((ordered.len() as f64).ln() - 2.0).max(1.0),
        };
        let mut seen = HashSet::new();
        cost.fixes = record.mutants.iter().filter_map(|it| cost.fix(it)).filter(|it| seen.insert(it.clone())).collect();
        cost.fixes.sort_by_key(|fix| fix.broken);
        cost.fixes.truncate(MOST_FIXES);
        cost
    }

    fn fix(&self, mutant: &Mutant) -> Option<Fix> {
        let none = FixedBitSet::with_capacity(self.failing.len());
        let line = self.place_of_line[mutant.line as usize]?;
        let mut fix = Fix { line, fixed: none.clone(), unfixed: none, broken: 0 };
        for run in &mutant.runs {
            match (self.failing.binary_search(&(run.test as usize)), run.outcome == Outcome::Passed) {
                (Ok(position), true) => fix.fixed.insert(position),
                (Ok(position), false) => fix.unfixed.insert(position),
                (Err(_), passed) => fix.broken += usize::from(!passed),
            }
        }
        Some(fix).filter(|fix| !fix.fixed.is_clear())
    }

    /// The failing test at a position, on its own.
    pub fn single(&self, position: usize) -> Cluster<'_> {
        let test = &self.record.tests[self.failing[position]];
        let mut tests = FixedBitSet::with_capacity(self.failing.len());
        tests.insert(position);
        let mut lines = FixedBitSet::with_capacity(self.passing_at.len());
        lines.extend(test.lines.ids().filter_map(|id| self.place_of_line[id as usize]));
        Cluster {
            tests,
            lines,
            methods: [(&*test.class_name, &*test.method)].into(),
            classes: [&*test.class_name].into(),
            symptoms: [&self.symptoms[position]].into(),
        }
    }

    pub fn of(&self, cluster: &Cluster) -> f64 {
        let Some(passing) = self.fewest_passing(cluster) else { return f64::INFINITY };
        let tests = cluster.methods.len();
        let with_fix = |fix: &Fix| match fix.broken {
            0 => surprise(tests, 0) - CLEAN_FIX,
            _ => surprise(tests, self.passing_at[fix.line]) - ROUGH_FIX,
        };
        let fixing = self.fixes.iter().filter(|fix| fix.fixes(cluster));
        fixing.map(with_fix).fold(surprise(tests, passing), f64::min) + self.of_another_fault
    }

    /// Above zero where one cause is likelier than two.
    pub fn gain_of_joining(&self, first: &Cluster, second: &Cluster) -> f64 {
        if first.lines.is_disjoint(&second.lines) {
            return f64::NEG_INFINITY;
        }
        let mut gain = self.of(first) + self.of(second) - self.of(&first.plus(second));
        if first.shares_symptom_with(second) {
            gain += SAME_SYMPTOM;
        } else if !first.fails_an_assertion() || !second.fails_an_assertion() {
            gain -= DIFFERENT_FAILURE;
        }
        gain + if first.classes.is_disjoint(&second.classes) { 0.0 } else { SAME_CLASS }
    }

    /// Whether one mutant made every one of these tests pass, and broke no other.
    pub fn one_mutant_fixes(&self, cluster: &Cluster) -> bool {
        self.fixes.iter().any(|fix| fix.broken == 0 && cluster.tests.is_subset(&fix.fixed))
    }

    /// The fewest passing tests to run a line that all of these tests ran.
    pub fn fewest_passing(&self, cluster: &Cluster) -> Option<u32> {
        cluster.lines.minimum().map(|line| self.passing_at[line])
    }
}

impl Fix {
    fn fixes(&self, cluster: &Cluster) -> bool {
        cluster.lines.contains(self.line)
            && !self.fixed.is_disjoint(&cluster.tests)
            && self.unfixed.is_disjoint(&cluster.tests)
            && (self.fixed.count_ones(..) + self.unfixed.count_ones(..) >= TESTS_OF_A_MUTANT
                || cluster.tests.is_subset(&self.fixed))
    }
}

/// Minus the logarithm of the beta function at (failing + 1, passing + 1).
fn surprise(failing: usize, passing: u32) -> f64 {
    let counted = failing.min(MOST_INDEPENDENT_TESTS);
    let others = f64::from(passing) * counted as f64 / failing as f64;
    let terms = (1..=counted).map(|test| ((others + test as f64) / test as f64).ln());
    terms.fold((others + counted as f64 + 1.0).ln(), |sum, term| sum + term)
}
