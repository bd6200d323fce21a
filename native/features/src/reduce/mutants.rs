//! Each mutant's runs, as effects on the columns of its method.

use std::sync::LazyLock;

use deeprl4fl_rank::Level;
use deeprl4fl_record::{self as record, LineSet, MUTATORS, Mutator, Outcome, Record, Test};
use rayon::prelude::*;

use super::coverage::Matrix;
use super::failure_change::{changed_wrong_part, failed_earlier, first_difference, progressed};
use super::layout::Layout;
use crate::sample::{Column, Effect, Mutant, Run};

/// The families of PIT's mutators. Samples and models know an operator by its index here.
pub static OPERATORS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let mut families: Vec<&str> = MUTATORS.iter().filter_map(|mutator| mutator.family.as_deref()).collect();
    families.dedup();
    families
});

/// The kinds of our own mutants. Samples and models know one by its index here.
pub static EXPERIMENTS: LazyLock<Vec<&str>> =
    LazyLock::new(|| MUTATORS.iter().filter(|it| it.is_experiment()).map(|it| it.name.as_str()).collect());

/// Comparing failures is slow, and most recur. By a test, its outcome and its failure: the effects that these show.
type Changes = foldhash::HashMap<(u32, u8, Option<u32>), u16>;

/// Each task has `Changes` of its own, so there should be few.
const MUTANTS_PER_TASK: usize = 4000;

/// By method: its mutants and its experiments.
pub fn of_methods(layout: &Layout, matrices: &[Matrix]) -> Vec<[Vec<Mutant>; 2]> {
    let reduce = |changes: &mut Changes, mutant: &record::Mutant| {
        let (method, row) = layout.place_of(mutant.line)?;
        let (matrix, watched) = (&matrices[method], watched_rows(layout, mutant, method));
        let mut changed = vec![false; layout.methods[method].rows.len()];
        let reduce = |run: &record::Run| {
            let column = matrix.tests.of(run.test)?;
            let coverage_change = run.lines.as_ref().map_or(0, |after| {
                mark_changed_rows(layout, method, &matrix.columns[column as usize], after, &mut changed);
                (10 * watched.iter().filter(|&&row| changed[row]).count()).div_ceil(watched.len().max(1)) as u8
            });
            Some(Run { column, effects: effects(layout, changes, mutant, run), coverage_change })
        };
        let mut runs: Vec<Run> = mutant.runs.iter().filter_map(reduce).collect();
        runs.sort_unstable();
        let experiment = EXPERIMENTS.iter().position(|name| mutant.mutator.starts_with(name)).map(|kind| kind as u8);
        let operators = [counts(layout, matrix, mutant).then(|| operator(&mutant.mutator)), experiment];
        let with = |operator| Mutant { row, operator, runs: runs.clone() };
        (!runs.is_empty()).then(|| (method, operators.map(|operator| operator.map(with))))
    };
    let mut mutants = vec![[Vec::new(), Vec::new()]; matrices.len()];
    let tasks = layout.record.mutants.par_iter().with_min_len(MUTANTS_PER_TASK);
    for (method, reduced) in tasks.map_init(Changes::default, reduce).flatten_iter().collect::<Vec<_>>() {
        mutants[method].iter_mut().zip(reduced).for_each(|(list, mutant)| list.extend(mutant));
    }
    // The order in which mutants ran depends on the clock.
    for mutants in mutants.as_flattened_mut() {
        mutants.sort_by(|a, b| (a.row, a.operator, &a.runs).cmp(&(b.row, b.operator, &b.runs)));
    }
    mutants
}

/// The scalars `mutation.*` are for PIT's mutants, and experiments would shift their averages. So an experiment counts
/// among those only if it fixes the failing tests that it met, and was seen to break no other.
fn counts(layout: &Layout, matrix: &Matrix, mutant: &record::Mutant) -> bool {
    let tests = &layout.record.tests;
    let runs = mutant.runs.iter().filter(|run| matrix.tests.of(run.test).is_some());
    let met = |failing: bool| runs.clone().any(|run| tests[run.test as usize].outcome.is_failure() == failing);
    let could_break_one = || tests.iter().any(|test| !test.outcome.is_failure() && test.lines.contains(mutant.line));
    !Mutator::named(&mutant.mutator).is_some_and(Mutator::is_experiment)
        || runs.clone().all(|run| run.outcome == Outcome::Passed) && met(true) && (met(false) || !could_break_one())
}

/// Some operators are families, such as `REMOVE_CONDITIONALS_EQUAL_IF` and `NULL_RETURNS`.
fn operator(mutator: &str) -> u8 {
    let family = Mutator::named(mutator).and_then(|known| known.family.as_deref()).unwrap_or(mutator);
    let family = family.strip_prefix("EXPERIMENTAL_").filter(|it| it.starts_with("REMOVE_SWITCH")).unwrap_or(family);
    OPERATORS.iter().position(|name| family.starts_with(name)).unwrap_or(OPERATORS.len()) as u8
}

fn effects(layout: &Layout, changes: &mut Changes, mutant: &record::Mutant, run: &record::Run) -> u16 {
    let compare = || {
        let test = &layout.record.tests[run.test as usize];
        let difference = first_difference(layout.record, test, run);
        let levels =
            Level::ALL.map(|level| (Effect::changed_at(level), difference.is_some_and(|first| first <= level)));
        let holds = |of: fn(&Record, &Test, &record::Run) -> bool| {
            difference > Some(Level::Outcome) && of(layout.record, test, run)
        };
        let directions = [
            (Effect::Progressed, holds(progressed)),
            (Effect::FailedEarlier, holds(failed_earlier)),
            (Effect::ChangedWrongPart, holds(changed_wrong_part)),
        ];
        bits(levels) + bits(directions)
    };
    let row = layout.row_of(mutant.line);
    let others = [
        (Effect::Aborted, matches!(run.outcome, Outcome::TimedOut | Outcome::Crashed)),
        (Effect::ErrorHere, run.error_line.is_some_and(|line| layout.row_of(line) == row)),
        (Effect::RowSkipped, run.lines.as_ref().is_some_and(|lines| lines.ids().all(|it| layout.row_of(it) != row))),
    ];
    *changes.entry((run.test, run.outcome as u8, run.failure)).or_insert_with(compare) + bits(others)
}

fn bits(effects: impl IntoIterator<Item = (Effect, bool)>) -> u16 {
    effects.into_iter().filter(|&(_, holds)| holds).map(|(effect, _)| effect as u16).sum()
}

/// A run knows only the compiled method, which for a lambda is a part of the source's. Counted within the method.
fn watched_rows(layout: &Layout, mutant: &record::Mutant, method: usize) -> Vec<usize> {
    let mut rows = match mutant.method {
        Some(compiled) => layout.rows_of(&layout.record.code.methods[compiled as usize].lines),
        None => layout.methods[method].rows.clone().collect(),
    };
    rows.retain(|&row| layout.rows[row].method == method);
    rows.into_iter().map(|row| layout.within_method(row) as usize).collect()
}

fn mark_changed_rows(layout: &Layout, method: usize, before: &Column, after: &LineSet, changed: &mut [bool]) {
    let all = &layout.methods[method].rows;
    changed.fill(false);
    let ran = after.ids().filter_map(|line| layout.row_of(line)).filter(|row| all.contains(row));
    ran.for_each(|row| changed[row - all.start] = true);
    before.rows.ids().for_each(|row| changed[row as usize] ^= true);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_members_of_a_family_share_its_operator() {
        let name = |mutator| OPERATORS.get(usize::from(operator(mutator))).copied();
        assert!(OPERATORS.iter().all(|&family| name(family) == Some(family)));
        assert_eq!(name("REMOVE_CONDITIONALS_ORDER_ELSE"), Some("REMOVE_CONDITIONALS"));
        assert_eq!(name("EXPERIMENTAL_REMOVE_SWITCH_MUTATOR_3"), Some("REMOVE_SWITCH"));
        assert_eq!(name("EMPTY_RETURNS"), Some("RETURNS"));
        assert_eq!(name("RETURN_VALS"), None);
        assert_eq!(name("SOMETHING_ELSE"), None);
    }

    #[test]
    fn the_operators_keep_the_order_that_samples_and_models_store() {
        let stored = "CONDITIONALS_BOUNDARY CONSTRUCTOR_CALLS INCREMENTS INLINE_CONSTS INVERT_NEGS MATH \
            NEGATE_CONDITIONALS NON_VOID_METHOD_CALLS REMOVE_CONDITIONALS REMOVE_INCREMENTS REMOVE_SWITCH RETURNS \
            VOID_METHOD_CALLS EXPERIMENTAL_ARGUMENT_PROPAGATION EXPERIMENTAL_MEMBER_VARIABLE EXPERIMENTAL_SWITCH";
        assert_eq!(OPERATORS.join(" "), stored);
        let stored = "FLIP_FIRST FLIP_LAST CHECK_RETURN CHECK_CONTINUE EARLY_RETURN OTHER_VARIABLE SIBLING_METHOD";
        assert_eq!(EXPERIMENTS.join(" "), stored);
    }
}
