//! The statements on which the failures depended, for the failing tests that were traced.

use std::collections::{HashMap, HashSet};

use deeprl4fl_record::Slice;
use fixedbitset::FixedBitSet;

use crate::ranking::Ranking;

/// In the order of the tests.
pub struct Slices<'a>(pub Vec<TestSlice<'a>>);

pub struct TestSlice<'a> {
    pub test: usize,
    pub slice: &'a Slice,
    /// By row: its line that is nearest to the failure, after that line's distance.
    nearest: HashMap<usize, (u32, u32)>,
    unfollowed_rows: HashSet<usize>,
}

impl TestSlice<'_> {
    pub fn nearest_line(&self, row: usize) -> Option<u32> {
        self.nearest.get(&row).map(|&(_, line)| line)
    }
}

impl<'a> Slices<'a> {
    pub fn of(ranking: &Ranking<'a>) -> Slices<'a> {
        let mut slices = Vec::new();
        for values in ranking.record().values.iter().filter(|it| ranking.explains(it.test)) {
            // An empty one would clear every line, and so says only that the tracing lost its way.
            let Some(slice) = values.slice.as_ref().filter(|it| !it.distances.is_empty()) else { continue };
            let mut nearest = HashMap::<usize, (u32, u32)>::new();
            for (line, &distance) in slice.lines.ids().zip(&slice.distances) {
                if let Some(row) = ranking.reduction.row_of(line) {
                    let best = nearest.entry(row).or_insert((distance, line));
                    *best = (distance, line).min(*best);
                }
            }
            let unfollowed = slice.unfollowed.iter().flat_map(|lines| lines.ids());
            let unfollowed_rows = unfollowed.filter_map(|line| ranking.reduction.row_of(line)).collect();
            slices.push(TestSlice { test: values.test as usize, slice, nearest, unfollowed_rows });
        }
        slices.sort_by_key(|it| it.test);
        Slices(slices)
    }

    pub fn of_test(&self, test: usize) -> Option<&TestSlice<'a>> {
        self.0.binary_search_by_key(&test, |it| it.test).ok().map(|at| &self.0[at])
    }

    pub fn hold(&self, row: usize) -> bool {
        self.0.iter().any(|it| it.nearest.contains_key(&row))
    }

    pub fn could_not_follow(&self, row: usize) -> bool {
        self.0.iter().any(|it| it.unfollowed_rows.contains(&row))
    }

    /// A statement is outside the slices only if every failing test that ran it has one.
    pub fn mark_statements(&self, ranking: &mut Ranking) {
        if self.0.is_empty() {
            return;
        }
        let mut untraced = FixedBitSet::with_capacity(ranking.files.line_count());
        for &test in ranking.failing.iter().filter(|&&test| self.of_test(test).is_none()) {
            let ranges = ranking.record().tests[test].lines.ranges();
            ranges.for_each(|ids| untraced.insert_range(ids.start as usize..ids.end as usize));
        }
        let unknown: HashSet<usize> = untraced.ones().filter_map(|id| ranking.row_of(id as u32)).collect();
        for statement in &mut ranking.statements {
            let is_in = self.hold(statement.row);
            let is_unknown = unknown.contains(&statement.row) || self.could_not_follow(statement.row);
            statement.in_slice = (is_in || !is_unknown).then_some(is_in);
        }
    }
}
