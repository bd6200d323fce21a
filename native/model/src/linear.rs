//! The model without its CNN: each logit is a weighted sum of named scalars.

use deeprl4fl_features::{Features, Scalars};
use deeprl4fl_rank::Calibration;

use crate::{ModelError, ModelFile, Part};

/// Statements with the same evidence differ by less, through rounding.
const SAME_SCORE: f64 = 1e-5;

/// The logarithms of probabilities. A statement's score is its method's plus its own within the method.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scores {
    pub methods: Vec<f64>,
    /// One for each candidate row, in order.
    pub statements: Vec<f64>,
}

impl Scores {
    /// Raises each method's best statement to the method's score. The methods are then in the order of their best statements.
    pub fn agreeing(mut self, features: &Features) -> Scores {
        let mut rest = self.statements.as_mut_slice();
        for (rows, &method) in features.rows.iter().zip(&self.methods) {
            let own;
            (own, rest) = rest.split_at_mut(rows.clone().filter(|&row| features.is_candidate(row)).count());
            let best = own.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            own.iter_mut().filter(|score| best - **score < SAME_SCORE).for_each(|score| *score = method);
        }
        self
    }

    pub fn checked(self) -> Result<Scores, ModelError> {
        if self.methods.iter().chain(&self.statements).all(|score| score.is_finite()) {
            Ok(self)
        } else {
            Err(ModelError::Damaged("its scores are not numbers".into()))
        }
    }
}

type Weights = Vec<(String, f32)>;

pub struct LinearPath {
    method_weights: Weights,
    statement_weights: Weights,
    agrees: bool,
    pub calibration: Option<Calibration>,
}

impl LinearPath {
    pub fn of(file: &ModelFile) -> Result<LinearPath, ModelError> {
        let weights = |tensor: &str, names: &[String]| -> Result<Weights, ModelError> {
            Ok(names.iter().cloned().zip(file.tensor(tensor, &[names.len()])?).collect())
        };
        Ok(LinearPath {
            method_weights: weights("linear.method", &file.header.method_scalars)?,
            statement_weights: weights("linear.statement", &file.header.statement_scalars)?,
            agrees: file.header.has(Part::Agreement),
            calibration: file.header.calibration.clone(),
        })
    }

    pub fn score(&self, features: &Features) -> Result<Scores, ModelError> {
        let scores = self.log_probabilities(features)?;
        Ok(if self.agrees { scores.agreeing(features) } else { scores })
    }

    pub fn log_probabilities(&self, features: &Features) -> Result<Scores, ModelError> {
        let methods = self.score_methods(features);
        let logits = logits(&self.statement_weights, &features.statement_scalars, features.statement_spectra.len());
        let mut statements = Vec::new();
        for (rows, method) in features.rows.iter().zip(&methods) {
            let candidates = rows.clone().filter(|&row| features.is_candidate(row));
            statements.extend(log_softmax(candidates.map(|row| logits[row]).collect()).iter().map(|it| method + it));
        }
        Scores { methods, statements }.checked()
    }

    fn score_methods(&self, features: &Features) -> Vec<f64> {
        log_softmax(logits(&self.method_weights, &features.method_scalars, features.rows.len()))
    }

    /// For each scalar that the model takes: its name, its weight, and its value for every method.
    pub fn method_terms<'a>(&'a self, features: &'a Features) -> impl Iterator<Item = (&'a str, f32, &'a [f32])> {
        terms(&self.method_weights, &features.method_scalars)
    }
}

fn terms<'a>(weights: &'a Weights, scalars: &'a Scalars) -> impl Iterator<Item = (&'a str, f32, &'a [f32])> {
    weights.iter().map(|(name, weight)| (&**name, *weight, scalars.get(name).expect("a header names known scalars")))
}

fn logits(weights: &Weights, scalars: &Scalars, elements: usize) -> Vec<f64> {
    let mut logits = vec![0.0; elements];
    for (_, weight, values) in terms(weights, scalars) {
        logits.iter_mut().zip(values).for_each(|(logit, &value)| *logit += f64::from(weight) * f64::from(value));
    }
    logits
}

fn log_softmax(mut logits: Vec<f64>) -> Vec<f64> {
    let highest = logits.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let total = highest + logits.iter().map(|logit| (logit - highest).exp()).sum::<f64>().ln();
    logits.iter_mut().for_each(|logit| *logit -= total);
    logits
}
