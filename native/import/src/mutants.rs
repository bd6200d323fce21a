//! Joins PIT's results to GZoltar's tests and lines. Only what PIT says of a named test becomes a run.

use std::collections::{BTreeMap, HashMap};

use deeprl4fl_record::{MAX_MUTANTS, Mutant, Outcome, Run, Stage, StageStatus};

use crate::code::CodeTable;
use crate::coverage::Coverage;
use crate::error::{ImportError, quoted, within_limit};
use crate::input::Input;
use crate::manifest::stage;
use crate::pit::{self, Mutation};
use crate::test_name::TestName;
use crate::{counted, mutators};

/// How many `|` a test's name may hold.
const MOST_BARS: usize = 32;

pub fn read(
    files: &[Input],
    coverage: &Coverage,
    code: &CodeTable,
    notes: &mut Vec<String>,
) -> Result<(Vec<Mutant>, Stage), ImportError> {
    if files.is_empty() {
        return Ok((Vec::new(), stage("mutation", StageStatus::Skipped, "The import has no mutations.xml from PIT.")));
    }
    let mut tests = Tests::new(coverage);
    let mut listed: BTreeMap<_, (Option<Mutant>, &str)> = BTreeMap::new();
    let (mut without_matrix, mut conflict) = (false, None);
    for file in files {
        pit::read(file, |mutation| {
            without_matrix |= !mutation.has_matrix;
            let mutant = to_mutant(&mutation, code, &mut tests);
            let Mutation { class, line, method, descriptor, index, mutator, .. } = mutation;
            let key = (class.clone(), line, method, descriptor, index, mutator);
            // A copy of a report adds nothing.
            let (kept, first) = listed.entry(key).or_insert_with(|| (mutant.clone(), &file.name));
            if *kept != mutant && conflict.is_none() {
                let what = format!("A mutant on line {line} of {class}");
                conflict = Some(ImportError::TwoRuns { what, first: (*first).into(), second: file.name.clone() });
            }
            within_limit("mutants", listed.len(), MAX_MUTANTS)
        })?;
    }
    if let Some(conflict) = conflict {
        return Err(conflict);
    }
    let count = listed.len();
    let mutants: Vec<Mutant> = listed.into_values().filter_map(|(mutant, _)| mutant).collect();
    tests.add_notes(notes);
    let stage = mutation_stage(&mutants, count, without_matrix);
    Ok((mutants, stage))
}

fn mutation_stage(mutants: &[Mutant], listed: usize, without_matrix: bool) -> Stage {
    let mut detail =
        "PIT runs no failing test against a mutant, and reports neither its lines nor its messages.".to_owned();
    if without_matrix {
        detail += " Without fullMutationMatrix it names only the first test that fails.";
    }
    if mutants.len() < listed {
        detail += &format!(
            " Of its {}, {} had a result for a known test and line.",
            counted(listed, "mutant"),
            mutants.len()
        );
    }
    Stage {
        mutants: Some(mutants.len() as u32),
        executions: Some(mutants.iter().map(|mutant| mutant.runs.len() as u64).sum()),
        ..stage("mutation", if mutants.is_empty() { StageStatus::Skipped } else { StageStatus::Partial }, &detail)
    }
}

fn to_mutant(mutation: &Mutation, code: &CodeTable, tests: &mut Tests) -> Option<Mutant> {
    // When a mutant hangs or exhausts the heap, PIT does not say in which test, unless only one ran.
    let only_test = if mutation.covering.contains('|') { "" } else { &mutation.covering };
    let lists = match &*mutation.status {
        "KILLED" | "SURVIVED" => vec![(&*mutation.killing, Outcome::Failed), (&*mutation.succeeding, Outcome::Passed)],
        "TIMED_OUT" => vec![(only_test, Outcome::TimedOut)],
        "MEMORY_ERROR" => vec![(only_test, Outcome::Crashed)],
        _ => Vec::new(),
    };
    let mut outcomes = BTreeMap::new();
    for (names, outcome) in lists {
        for test in tests.named_in(names) {
            outcomes.entry(test).or_insert(outcome);
        }
    }
    let line = code.line_id(&mutation.class, mutation.line).filter(|_| !outcomes.is_empty())?;
    let run = |(test, outcome)| Run { test, outcome, failure: None, lines: None, error_line: None };
    let (mutator, change, edit) = mutators::describe(&mutation.mutator);
    Some(Mutant {
        line,
        method: code.method_id(&mutation.class, &mutation.method, line),
        mutator,
        index: mutation.index,
        change,
        edit: Some(edit),
        runs: outcomes.into_iter().map(run).collect(),
    })
}

struct Tests<'a> {
    coverage: &'a Coverage,
    /// Nothing for a name that several tests have.
    by_name: HashMap<&'a TestName, Option<u32>>,
    unknown: Option<String>,
    failing: Option<String>,
}

impl<'a> Tests<'a> {
    fn new(coverage: &'a Coverage) -> Tests<'a> {
        let mut by_name = HashMap::new();
        for (index, test) in coverage.tests.iter().enumerate() {
            by_name.entry(&test.name).and_modify(|known| *known = None).or_insert(Some(index as u32));
        }
        Tests { coverage, by_name, unknown: None, failing: None }
    }

    /// PIT does not escape the bar between names, so a name ends at the first bar that leaves a known test.
    fn named_in(&mut self, list: &str) -> Vec<u32> {
        let mut found = Vec::new();
        let mut rest = list;
        while !rest.is_empty() {
            let mut ends = rest.match_indices('|').map(|(at, _)| at).chain([rest.len()]).take(MOST_BARS + 1);
            let known = ends.find_map(|end| Some((end, (*self.by_name.get(&TestName::of_pit(rest[..end].trim())?)?)?)));
            let end = known.map_or_else(|| rest.find('|').unwrap_or(rest.len()), |(end, _)| end);
            match known.map(|(_, index)| (index, &self.coverage.tests[index as usize])) {
                // It passed for PIT, so a surviving mutant would seem to have mended it.
                Some((_, test)) if test.outcome.is_failure() => {
                    self.failing.get_or_insert_with(|| test.name.to_string());
                }
                Some((index, _)) => found.push(index),
                None => {
                    self.unknown.get_or_insert_with(|| quoted(&rest[..end]));
                }
            }
            rest = rest.get(end + 1..).unwrap_or("");
        }
        found
    }

    fn add_notes(self, notes: &mut Vec<String>) {
        notes.extend(self.unknown.map(|example| {
            format!("PIT names tests that GZoltar does not, such as {example}. Their results were left out.")
        }));
        notes.extend(self.failing.map(|example| {
            format!(
                "{example} passed for PIT and failed for GZoltar, so the two may have run different code. \
                 PIT's results for failing tests were left out."
            )
        }));
    }
}
