//! Chooses the mutants that stand for faults in pre-training.

use std::collections::HashMap;

use deeprl4fl_record::{Mutant, Outcome, Run};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::Reduction;
use super::stack::Stacks;
use crate::seeded::{BrokenTest, SeededFault};

const PER_BUG: usize = 12;
const PER_METHOD: usize = 2;
/// Like a fault that slipped through, a mutant must break few tests, and spare at least as many.
const MOST_BROKEN: usize = 3;

impl Reduction<'_> {
    pub fn seeded_faults(&self) -> Vec<SeededFault> {
        let mut mutants: Vec<&Mutant> = self.layout.record.mutants.iter().collect();
        // The order in which mutants ran depends on the clock.
        mutants.sort_by_key(|it| (it.line, &it.mutator, it.index));
        mutants.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
        let (stacks, mut taken) = (Stacks::of(&self.layout), HashMap::new());
        let has_room =
            |fault: &SeededFault| *taken.entry(fault.method).and_modify(|it| *it += 1).or_insert(1) <= PER_METHOD;
        mutants.into_iter().filter_map(|it| self.seeded_fault(it, &stacks)).filter(has_room).take(PER_BUG).collect()
    }

    fn seeded_fault(&self, mutant: &Mutant, stacks: &Stacks) -> Option<SeededFault> {
        let (layout, (method, row)) = (&self.layout, self.layout.place_of(mutant.line)?);
        let test = |run: &Run| &layout.record.tests[run.test as usize];
        let met = || {
            mutant.runs.iter().filter(|run| !test(run).outcome.is_failure() && test(run).lines.contains(mutant.line))
        };
        let broken: Vec<&Run> = met().filter(|run| run.outcome != Outcome::Passed).collect();
        if !(1..=MOST_BROKEN.min(met().count() / 2)).contains(&broken.len()) {
            return None;
        }
        let describe = |run: &Run| {
            let mut stack: Vec<(u32, u32)> = Vec::new();
            for place in stacks.of_failure(layout, run.failure) {
                let is_new = stack.iter().all(|it| it.0 as usize != place.method);
                let row = layout.row_at(place.method, place.line).filter(|_| is_new);
                stack.extend(row.map(|row| (place.method as u32, layout.within_method(row))));
            }
            let columns = self.columns.iter().map(|it| it.of(run.test).map_or(0, |column| column + 1));
            BrokenTest { columns: columns.collect(), stack }
        };
        Some(SeededFault { method: method as u32, row, tests: broken.into_iter().map(describe).collect() })
    }
}
