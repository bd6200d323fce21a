//! Ochiai and DStar score a statement by its coverage; Metallaxis and MUSE by what its mutants do to the tests.

/// How many tests fail and pass on the unchanged code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Suite {
    pub failing: u32,
    pub passing: u32,
}

/// How many of those tests run an element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Spectrum {
    pub failing: u32,
    pub passing: u32,
}

impl Spectrum {
    pub fn ochiai(self, suite: Suite) -> f64 {
        if self.failing == 0 {
            return 0.0;
        }
        let failing = f64::from(self.failing);
        failing / (f64::from(suite.failing) * (failing + f64::from(self.passing))).sqrt()
    }

    /// With the exponent 2. Infinite for an element that all the failing tests run, and no other.
    pub fn dstar(self, suite: Suite) -> f64 {
        if self.failing == 0 {
            return 0.0;
        }
        let failing = f64::from(self.failing);
        failing * failing / (f64::from(self.passing) + f64::from(suite.failing) - failing)
    }
}

/// How closely a failure under a mutant is compared with the original. Each level includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Outcome,
    Type,
    Message,
    Frames,
}

impl Level {
    pub const ALL: [Level; 4] = [Level::Outcome, Level::Type, Level::Message, Level::Frames];
}

/// What one mutant did to the tests that ran against it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Impact {
    /// The failing tests that changed, by [`Level`].
    pub changed: [u32; 4],
    /// The passing tests that failed.
    pub broken: u32,
}

impl Impact {
    pub fn fixed(self) -> u32 {
        self.changed[Level::Outcome as usize]
    }
}

/// The best Ochiai score among a statement's mutants, with "changes" in the place of "runs".
pub fn metallaxis(mutants: &[Impact], level: Level, suite: Suite) -> f64 {
    let score = |it: &Impact| Spectrum { failing: it.changed[level as usize], passing: it.broken }.ochiai(suite);
    mutants.iter().map(score).fold(0.0, f64::max)
}

/// Each statement's mean, over its mutants, of the share of failing tests fixed less a penalty for the passing tests
/// broken. The penalty is scaled so that both terms have the same total in the program. Without mutants, it is 0.
pub fn muse(statements: &[Vec<Impact>], suite: Suite) -> Vec<f64> {
    let total = |count: fn(&Impact) -> u32| statements.iter().flatten().map(|it| f64::from(count(it))).sum::<f64>();
    let weight = total(|it| it.fixed()) / total(|it| it.broken).max(1.0);
    let score = |it: &Impact| (f64::from(it.fixed()) - weight * f64::from(it.broken)) / f64::from(suite.failing);
    statements.iter().map(|mutants| mutants.iter().map(score).sum::<f64>() / mutants.len().max(1) as f64).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const SUITE: Suite = Suite { failing: 2, passing: 10 };

    #[test]
    fn spectrum_formulas_give_the_values_worked_by_hand() {
        assert_eq!(Spectrum { failing: 2, passing: 6 }.ochiai(SUITE), 0.5);
        assert_eq!(Spectrum { failing: 1, passing: 3 }.dstar(SUITE), 0.25);
        assert_eq!(Spectrum { failing: 2, passing: 0 }.dstar(SUITE), f64::INFINITY);
        assert_eq!(Spectrum::default().ochiai(Suite::default()), 0.0);
    }

    #[test]
    fn metallaxis_sees_a_changed_message_only_from_the_third_level() {
        let mutants = [Impact { changed: [0, 0, 2, 2], broken: 6 }, Impact { changed: [0, 0, 0, 2], broken: 0 }];
        assert_eq!(Level::ALL.map(|level| metallaxis(&mutants, level, SUITE)), [0.0, 0.0, 0.5, 1.0]);
    }

    #[test]
    fn muse_rewards_fixing_and_penalises_breaking() {
        let (fixes, breaks) = (Impact { changed: [2; 4], broken: 0 }, Impact { changed: [0; 4], broken: 4 });
        assert_eq!(muse(&[vec![fixes, breaks], vec![breaks], vec![]], SUITE), [0.25, -0.5, 0.0]);
    }
}
