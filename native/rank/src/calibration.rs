//! How far to trust a ranking: how often a faulty method was in the top five in held-out cases like it.

use serde::{Deserialize, Serialize};

use crate::{Placement, TieRule};

/// Fewer cases than this give no calibration.
pub const MIN_CASES: usize = 30;
const MIN_CASES_OF_A_LEVEL: u32 = 10;
const TOP: usize = 5;
/// The least chance of a hit at each level.
const LEVELS: [(Strength, f64); 3] = [(Strength::Strong, 0.9), (Strength::Moderate, 0.7), (Strength::Weak, 0.0)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Strength {
    Strong,
    Moderate,
    Weak,
}

impl Strength {
    pub const ALL: [Strength; 3] = [Strength::Strong, Strength::Moderate, Strength::Weak];

    pub fn name(self) -> &'static str {
        ["strong", "moderate", "weak"][self as usize]
    }
}

/// A faulty method was in the top five in `hits` of the `cases` held-out bugs at this level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Confidence {
    pub level: Strength,
    pub hits: u32,
    pub cases: u32,
}

/// One bug, scored by a model that had not seen it.
#[derive(Clone, Copy, Debug)]
pub struct Case {
    focus: f64,
    pub hit: bool,
}

impl Case {
    /// The scores are the logarithms of the methods' probabilities.
    pub fn of(scores: &[f64], faulty: &[usize]) -> Case {
        let hit = Placement::of(scores, faulty).is_some_and(|it| it.first_rank(TieRule::Expected) <= TOP as f64);
        Case { focus: focus(scores), hit }
    }
}

/// The log-odds that the model gives its top five. The bounds keep a program of five methods from seeming certain.
fn focus(scores: &[f64]) -> f64 {
    let mut descending = scores.to_vec();
    descending.sort_by(|a, b| b.total_cmp(a));
    let mass = descending.iter().take(TOP).map(|score| score.exp()).sum::<f64>().clamp(0.005, 0.995);
    (mass / (1.0 - mass)).ln()
}

/// A logistic curve from a ranking's focus to its chance of a hit, and the cases that fell at each level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Calibration {
    intercept: f64,
    slope: f64,
    /// The strongest first, each with the least chance that it takes.
    bands: Vec<(f64, Confidence)>,
}

impl Calibration {
    pub fn fit(cases: &[Case]) -> Option<Calibration> {
        if cases.len() < MIN_CASES {
            return None;
        }
        let mut calibration = Calibration { intercept: 0.0, slope: 0.0, bands: Vec::new() };
        calibration.fit_curve(cases);
        let (mut left, mut hits, mut count) = (cases.to_vec(), 0, 0);
        for (level, least) in LEVELS {
            for case in left.extract_if(.., |case| calibration.chance(case.focus) >= least) {
                (hits, count) = (hits + u32::from(case.hit), count + 1);
            }
            // A level with too few cases to speak of goes down to the next.
            if count >= MIN_CASES_OF_A_LEVEL || (level == Strength::Weak && count > 0) {
                calibration.bands.push((least, Confidence { level, hits, cases: count }));
                (hits, count) = (0, 0);
            }
        }
        Some(calibration)
    }

    /// Gradient descent on the penalised log loss. The slope cannot be negative.
    fn fit_curve(&mut self, cases: &[Case]) {
        const STEPS: usize = 2000;
        const RATE: f64 = 0.1;
        const PENALTY: f64 = 0.5;
        for _ in 0..STEPS {
            let mut gradient = [PENALTY * self.intercept, PENALTY * self.slope];
            for case in cases {
                let error = self.chance(case.focus) - f64::from(case.hit);
                gradient = [gradient[0] + error, gradient[1] + error * case.focus];
            }
            self.intercept -= RATE * gradient[0] / cases.len() as f64;
            self.slope = (self.slope - RATE * gradient[1] / cases.len() as f64).max(0.0);
        }
    }

    fn chance(&self, focus: f64) -> f64 {
        1.0 / (1.0 + (-self.intercept - self.slope * focus).exp())
    }

    /// None for an empty ranking, and for one less focused than any level that has past cases.
    pub fn of_ranking(&self, scores: &[f64]) -> Option<Confidence> {
        self.of_case(Case::of(scores, &[])).filter(|_| !scores.is_empty())
    }

    pub fn of_case(&self, case: Case) -> Option<Confidence> {
        self.bands.iter().find(|(least, _)| self.chance(case.focus) >= *least).map(|(_, confidence)| *confidence)
    }

    pub fn levels(&self) -> impl Iterator<Item = Confidence> {
        self.bands.iter().map(|(_, confidence)| *confidence)
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn cases(count: usize, seed: u64, chance: fn(f64) -> f64) -> Vec<Case> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let case = |_| {
            let focus = random.gen_range(-3.0..5.0);
            Case { focus, hit: random.gen_bool(chance(focus)) }
        };
        (0..count).map(case).collect()
    }

    #[test]
    fn each_level_keeps_its_rate_on_new_cases() {
        let chance = |focus: f64| 1.0 / (1.0 + (-focus).exp());
        let calibration = Calibration::fit(&cases(2000, 1, chance)).unwrap();
        assert_eq!(calibration.levels().map(|it| it.cases).sum::<u32>(), 2000);
        for (told, (level, least)) in calibration.levels().zip(LEVELS) {
            let mut like_it = cases(4000, 2, chance);
            like_it.retain(|&case| calibration.of_case(case) == Some(told));
            let rate = like_it.iter().filter(|case| case.hit).count() as f64 / like_it.len() as f64;
            assert!(told.level == level && rate > least, "{told:?}: {rate}");
            assert!((rate - f64::from(told.hits) / f64::from(told.cases)).abs() < 0.06, "{told:?}: {rate}");
        }
    }

    #[test]
    fn a_sure_model_that_is_often_wrong_is_never_called_strong() {
        let calibration = Calibration::fit(&cases(300, 1, |_| 0.4)).unwrap();
        let confidence = calibration.of_ranking(&[0.0, -50.0]).unwrap();
        assert_eq!((confidence.level, confidence.cases), (Strength::Weak, 300));
        assert_eq!(calibration.of_ranking(&[]), None);
    }

    #[test]
    fn too_few_cases_give_no_calibration() {
        assert_eq!(Calibration::fit(&cases(MIN_CASES - 1, 1, |_| 0.9)), None);
    }
}
