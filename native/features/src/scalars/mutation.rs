//! Scalars from the mutants. Only some tests run against a mutant, so counts are shares of those that ran.

use std::sync::LazyLock;

use deeprl4fl_rank::{Level, Spectrum, metallaxis};
use deeprl4fl_record::MUTATORS;

use super::{Scalars, highest, share, standing};
use crate::sample::{Effect, Method, Mutant};
use crate::{Features, OPERATORS};

/// By operator.
static IS_SLIP: LazyLock<Vec<bool>> = LazyLock::new(|| {
    let is_slip = |family| MUTATORS.iter().any(|mutator| mutator.slip && mutator.family.as_deref() == Some(family));
    OPERATORS.iter().copied().map(is_slip).collect()
});

/// What one mutant did, as shares of the tests.
struct Shares {
    /// Of all failing tests, by [`Level`].
    changed: [f32; 4],
    progressed: f32,
    /// Of the passing tests that run the row.
    spared: f32,
    /// How many passing tests ran against it.
    witnesses: usize,
    /// It changes one operator or constant, as a slip would, and removes nothing.
    is_slip: bool,
}

impl Shares {
    fn of(method: &Method, mutant: &Mutant, row: Spectrum, all_failing: u32) -> Shares {
        let (failing, passing): (Vec<_>, Vec<_>) = mutant.runs.iter().partition(|&&run| method.is_failing(run));
        let with = |runs: &[&crate::sample::Run], effect| {
            share(runs.iter().filter(|run| run.has(effect)).count() as u32, runs.len() as u32)
        };
        let reach = share(row.failing, all_failing);
        let unknown = passing.is_empty() && row.passing > 0;
        Shares {
            changed: Level::ALL.map(|level| reach * with(&failing, Effect::changed_at(level))),
            progressed: reach * with(&failing, Effect::Progressed),
            spared: if unknown { 0.5 } else { 1.0 - with(&passing, Effect::OutcomeChanged) },
            witnesses: passing.len(),
            is_slip: IS_SLIP.get(usize::from(mutant.operator)) == Some(&true),
        }
    }

    fn repairs(&self) -> f32 {
        f32::from(self.at(Level::Outcome) == 1.0 && self.spared == 1.0)
    }

    /// Sparing the passing tests says little if few of them ran.
    fn witnessed(&self) -> f32 {
        self.witnesses as f32 / (self.witnesses as f32 + 2.0)
    }

    fn at(&self, level: Level) -> f32 {
        self.changed[level as usize]
    }
}

pub fn of_statements(features: &Features, scalars: &mut Scalars) {
    let suite = features.sample.suite();
    let mut rows: Vec<Vec<Shares>> = features.impacts.iter().map(|_| Vec::new()).collect();
    for (method, range) in features.sample.methods.iter().zip(&features.rows) {
        for mutant in &method.mutants {
            let row = range.start + mutant.row as usize;
            rows[row].push(Shares::of(method, mutant, features.statement_spectra[row], suite.failing));
        }
    }
    let best = |value: fn(&Shares) -> f32| rows.iter().map(move |mutants| highest(mutants.iter().map(value)));
    let mean = |value: fn(&Shares) -> f32| {
        rows.iter().map(move |mutants| share(mutants.iter().map(value).sum::<f32>(), mutants.len() as u32))
    };
    scalars.add("mutation.ran", best(|_| 1.0));
    scalars.add("mutation.fixes", best(|it| it.at(Level::Outcome)));
    scalars.add("mutation.fixes-sparing", best(|it| it.at(Level::Outcome) * it.spared * it.spared));
    scalars.add("mutation.repairs", best(Shares::repairs));
    scalars.add("mutation.repairs-witnessed", best(|it| it.repairs() * it.witnessed()));
    scalars.add("mutation.repairs-slip", best(|it| it.repairs() * it.witnessed() * f32::from(it.is_slip)));
    scalars.add("mutation.moves-value", best(|it| it.at(Level::Message) - it.at(Level::Type)));
    scalars.add(
        "mutation.moves-value-sparing",
        best(|it| (it.at(Level::Message) - it.at(Level::Type)) * it.spared * it.spared),
    );
    scalars.add("mutation.changes-witnessed", best(|it| it.at(Level::Frames) * it.spared.powi(4) * it.witnessed()));
    scalars.add("mutation.mean-fixes", mean(|it| it.at(Level::Outcome)));
    scalars.add("mutation.progresses", best(|it| (it.at(Level::Outcome) + it.progressed) * (0.5 + it.spared / 2.0)));
    scalars.add("mutation.changes", best(|it| it.at(Level::Frames)));
    scalars.add("mutation.changes-sparing", best(|it| it.at(Level::Frames) * it.spared * it.spared));
    scalars.add("mutation.mean-changes", mean(|it| it.at(Level::Frames)));
    scalars.add("mutation.mean-breaks", mean(|it| 1.0 - it.spared));

    for (name, level) in
        [("outcome", Level::Outcome), ("type", Level::Type), ("message", Level::Message), ("frames", Level::Frames)]
    {
        let scores: Vec<f32> = features.impacts.iter().map(|it| metallaxis(it, level, suite).min(1.0) as f32).collect();
        if matches!(level, Level::Outcome | Level::Frames) {
            scalars.add(&format!("mutation.standing-{name}"), standing(&scores));
        }
        scalars.add(&format!("mutation.metallaxis-{name}"), scores);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slips_are_those_that_models_were_trained_with() {
        let slips: Vec<usize> = (0..OPERATORS.len()).filter(|&operator| IS_SLIP[operator]).collect();
        assert_eq!(slips, [0, 2, 3, 4, 5, 6]);
    }
}
