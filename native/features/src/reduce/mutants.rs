//! Each mutant's runs, as effects on the columns of its method.

use deeprl4fl_rank::Level;
use deeprl4fl_record::{self as record, Outcome};

use super::coverage::Coverage;
use super::failure_change::{first_difference, progressed};
use super::layout::Layout;
use crate::Sample;
use crate::sample::{Column, Effect, Mutant, Run};

/// PIT's names. Samples and models know an operator by its index here.
pub const OPERATORS: [&str; 16] = [
    "CONDITIONALS_BOUNDARY",
    "CONSTRUCTOR_CALLS",
    "INCREMENTS",
    "INLINE_CONSTS",
    "INVERT_NEGS",
    "MATH",
    "NEGATE_CONDITIONALS",
    "NON_VOID_METHOD_CALLS",
    "REMOVE_CONDITIONALS",
    "REMOVE_INCREMENTS",
    "REMOVE_SWITCH",
    "RETURNS",
    "VOID_METHOD_CALLS",
    "EXPERIMENTAL_ARGUMENT_PROPAGATION",
    "EXPERIMENTAL_MEMBER_VARIABLE",
    "EXPERIMENTAL_SWITCH",
];

pub fn add(layout: &Layout, coverage: &Coverage, sample: &mut Sample) {
    for mutant in &layout.record.mutants {
        let Some((index, row)) = layout.place_of(mutant.line) else { continue };
        let method = &mut sample.methods[index];
        let reduce = |run: &record::Run| {
            let column = coverage.column_of(run.test, index)?;
            let coverage_change = coverage_change(layout, mutant, run, index, &method.columns[column as usize]);
            Some(Run { column, effects: effects(layout, mutant, run), coverage_change })
        };
        let mut runs: Vec<Run> = mutant.runs.iter().filter_map(reduce).collect();
        runs.sort_unstable();
        if !runs.is_empty() {
            method.mutants.push(Mutant { row, operator: operator(&mutant.mutator), runs });
        }
    }
    // The order in which mutants ran depends on the clock.
    for method in &mut sample.methods {
        method.mutants.sort_by(|a, b| (a.row, a.operator, &a.runs).cmp(&(b.row, b.operator, &b.runs)));
    }
}

/// Some operators are families, such as `REMOVE_CONDITIONALS_EQUAL_IF` and `NULL_RETURNS`.
fn operator(mutator: &str) -> u8 {
    let family = if mutator.ends_with("_RETURNS") { "RETURNS" } else { mutator };
    let family = family.strip_prefix("EXPERIMENTAL_").filter(|it| it.starts_with("REMOVE_SWITCH")).unwrap_or(family);
    OPERATORS.iter().position(|name| family.starts_with(name)).unwrap_or(OPERATORS.len()) as u8
}

fn effects(layout: &Layout, mutant: &record::Mutant, run: &record::Run) -> u16 {
    let test = &layout.record.tests[run.test as usize];
    let row = layout.row_of(mutant.line);
    let difference = first_difference(layout.record, test, run);
    let changes = Level::ALL.map(|level| (Effect::changed_at(level), difference.is_some_and(|first| first <= level)));
    let others = [
        (Effect::Aborted, matches!(run.outcome, Outcome::TimedOut | Outcome::Crashed)),
        (Effect::ErrorHere, run.error_line.is_some_and(|line| layout.row_of(line) == row)),
        (Effect::RowSkipped, run.lines.as_ref().is_some_and(|lines| lines.ids().all(|it| layout.row_of(it) != row))),
        (Effect::Progressed, difference > Some(Level::Outcome) && progressed(layout.record, test, run)),
    ];
    changes.into_iter().chain(others).filter(|&(_, holds)| holds).map(|(effect, _)| effect as u16).sum()
}

fn coverage_change(layout: &Layout, mutant: &record::Mutant, run: &record::Run, method: usize, before: &Column) -> u8 {
    let Some(lines) = &run.lines else { return 0 };
    let after = layout.rows_of(lines);
    // The run knows only the compiled method, which for a lambda is a part of the source's.
    let mut rows = match mutant.method {
        Some(compiled) => layout.rows_of(&layout.record.code.methods[compiled as usize].lines),
        None => layout.methods[method].rows.clone().collect(),
    };
    rows.retain(|&row| layout.rows[row].method == method);
    let differs = |row: &&usize| before.rows.contains(layout.within_method(**row)) != after.binary_search(row).is_ok();
    (10 * rows.iter().filter(differs).count()).div_ceil(rows.len().max(1)) as u8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_members_of_a_family_share_its_operator() {
        let name = |mutator| OPERATORS.get(usize::from(operator(mutator))).copied();
        assert_eq!(OPERATORS.map(name), OPERATORS.map(Some));
        assert_eq!(name("REMOVE_CONDITIONALS_ORDER_ELSE"), Some("REMOVE_CONDITIONALS"));
        assert_eq!(name("EXPERIMENTAL_REMOVE_SWITCH_MUTATOR_3"), Some("REMOVE_SWITCH"));
        assert_eq!(name("EMPTY_RETURNS"), Some("RETURNS"));
        assert_eq!(name("SOMETHING_ELSE"), None);
    }
}
