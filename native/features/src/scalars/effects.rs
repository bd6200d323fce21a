//! Scalars from PIT's mutants and the experiments together, and from each kind of experiment.

use std::ops::Range;

use super::{Scalars, highest, share, standing};
use crate::sample::{Effect, Method, Mutant};
use crate::{EXPERIMENTS, Features};

/// What one mutant did. The shares of failing tests are of all of them, and count none that misses its row.
#[derive(Clone, Copy)]
pub struct Outcome {
    /// An index into [`EXPERIMENTS`]. None for one of PIT's.
    experiment: Option<usize>,
    fixed: f32,
    changed: f32,
    further: f32,
    earlier: f32,
    in_wrong_part: f32,
    /// Of the passing tests that met it.
    met: u32,
    broken: u32,
    /// Passing tests run its row, and none met it.
    is_unchecked: bool,
}

impl Outcome {
    fn of(method: &Method, mutant: &Mutant, experiment: Option<usize>, reach: f32, is_checkable: bool) -> Outcome {
        let runs = |failing: bool| mutant.runs.iter().filter(move |&&run| method.is_failing(run) == failing);
        let count = |failing: bool, effect| runs(failing).filter(|run| run.has(effect)).count() as u32;
        let of_failing = |effect| reach * share(count(true, effect), runs(true).count() as u32);
        let met = runs(false).count() as u32;
        Outcome {
            experiment,
            fixed: of_failing(Effect::OutcomeChanged),
            changed: of_failing(Effect::FramesChanged),
            further: of_failing(Effect::Progressed),
            earlier: of_failing(Effect::FailedEarlier),
            in_wrong_part: of_failing(Effect::ChangedWrongPart),
            met,
            broken: count(false, Effect::OutcomeChanged),
            is_unchecked: met == 0 && is_checkable,
        }
    }

    /// 1 if it broke no passing test, and less for each that it broke.
    fn harmless(&self) -> f32 {
        if self.is_unchecked { 0.5 } else { 1.0 / (1.0 + self.broken as f32) }
    }

    fn spared(&self) -> f32 {
        if self.is_unchecked { 0.5 } else { 1.0 - share(self.broken, self.met) }
    }

    fn is_fix(&self) -> f32 {
        f32::from(self.fixed == 1.0 && self.broken == 0 && !self.is_unchecked)
    }

    fn helps(&self) -> f32 {
        self.fixed * self.fixed * self.harmless()
    }
}

/// By row.
pub fn outcomes(features: &Features) -> Vec<Vec<Outcome>> {
    let mut outcomes = vec![Vec::new(); features.statement_spectra.len()];
    for (method, rows) in features.sample.methods.iter().zip(&features.rows) {
        // A mutant of no known family may be an experiment, which the other list has too.
        let of_pit = method.mutants.iter().filter(|it| method.experiments.is_empty() || it.has_family());
        let experiments = method.experiments.iter().map(|it| (it, Some(usize::from(it.operator))));
        for (mutant, experiment) in of_pit.map(|it| (it, None)).chain(experiments) {
            let row = rows.start + mutant.row as usize;
            let tests = features.statement_spectra[row];
            let reach = share(tests.failing, features.sample.failing);
            outcomes[row].push(Outcome::of(method, mutant, experiment, reach, tests.passing > 0));
        }
    }
    outcomes
}

pub fn of_statements(outcomes: &[Vec<Outcome>], scalars: &mut Scalars) {
    add(outcomes, &(0..outcomes.len()).map(|row| row..row + 1).collect::<Vec<_>>(), scalars);
}

pub fn of_methods(features: &Features, outcomes: &[Vec<Outcome>], scalars: &mut Scalars) {
    add(outcomes, &features.rows, scalars);
    // Of two methods that a mutant can fix, the caller often only works around the fault of the other.
    let helps = scalars.known("effect.helps");
    let methods = features.sample.methods.iter().zip(&helps);
    let below = methods.map(|(it, own)| own.min(highest(it.calls.iter().map(|call| helps[call.1 as usize]))));
    scalars.add("effect.callee-helps", below);
}

fn add(outcomes: &[Vec<Outcome>], elements: &[Range<usize>], scalars: &mut Scalars) {
    type Measure<'a> = &'a dyn Fn(&Outcome) -> f32;
    let each = |summary: &dyn Fn(&mut dyn Iterator<Item = &Outcome>) -> f32| -> Vec<f32> {
        elements.iter().map(|rows| summary(&mut outcomes[rows.clone()].iter().flatten())).collect()
    };
    let best = |value: Measure| each(&|all| highest(all.map(value)));
    let sum = |value: Measure| each(&|all| all.map(value).sum());
    let count = |value: Measure| sum(value).into_iter().map(|it| it.ln_1p() / 3.0).collect::<Vec<_>>();
    let all = sum(&|_| 1.0);
    // One more in the divisor, so that a single mutant says less than many.
    let mean = |value: Measure| sum(value).iter().zip(&all).map(|(sum, all)| sum / (all + 1.0)).collect::<Vec<_>>();
    let rarely = |values: Vec<f32>| {
        let total: f32 = values.iter().sum();
        values.into_iter().map(move |value| value / total.max(1.0))
    };

    scalars.add("effect.count", count(&|_| 1.0));
    scalars.add("effect.is-fix", best(&Outcome::is_fix));
    scalars.add("effect.is-fix-rarely", rarely(best(&Outcome::is_fix)));
    scalars.add("effect.is-fix-checked", best(&|it| it.is_fix() * (it.met as f32).ln_1p() / 4.0));
    scalars.add("effect.is-fix-count", count(&Outcome::is_fix));
    scalars.add("effect.helps", best(&Outcome::helps));
    scalars.add("effect.helps-rarely", rarely(best(&Outcome::helps)));
    scalars.add("effect.helps-standing", standing(&best(&|it| it.fixed * it.spared())));
    scalars.add("effect.fixes-rarely", rarely(best(&|it| it.fixed)));
    scalars.add("effect.fixes-count", count(&|it| it.fixed));
    scalars.add("effect.further", best(&|it| it.further * it.harmless()));
    scalars.add("effect.further-rarely", rarely(best(&|it| it.further.max(it.fixed) * it.spared())));
    scalars.add("effect.wrong-part", best(&|it| it.in_wrong_part));
    scalars.add("effect.wrong-part-rarely", rarely(best(&|it| it.in_wrong_part * it.harmless())));
    scalars.add("effect.changes-harmlessly", count(&|it| it.changed * f32::from(it.broken == 0 && !it.is_unchecked)));
    scalars.add("effect.mean-fixes", mean(&|it| it.fixed));
    scalars.add("effect.mean-earlier", mean(&|it| it.earlier));
    scalars.add("effect.mean-unchanged", mean(&|it| f32::from(it.changed == 0.0)));
    scalars.add("effect.mean-only-breaks", mean(&|it| f32::from(it.changed == 0.0 && it.broken > 0)));
    scalars.add("effect.mean-harmless", mean(&|it| f32::from(it.broken == 0 && it.met > 0)));
    let changes = best(&|it| it.changed);
    scalars.add("effect.none", all.iter().zip(changes).map(|(all, it)| f32::from(it == 0.0) * all / (all + 3.0)));
    for (kind, name) in EXPERIMENTS.iter().enumerate() {
        let name = name.to_lowercase().replace('_', "-");
        scalars.add(
            &format!("effect.{name}"),
            best(&|it| f32::from(it.experiment == Some(kind)) * it.fixed * it.spared()),
        );
    }
}
