//! Scalars from the coverage matrices.

use deeprl4fl_rank::Spectrum;

use super::{Scalars, highest, relative, share, standing};
use crate::Features;
use crate::sample::{Column, Method};

pub fn of_statements(features: &Features, scalars: &mut Scalars) {
    add_formulas(features, &features.statement_spectra, scalars);
    let methods = || features.sample.methods.iter();
    scalars.add("spectrum.novelty", methods().flat_map(novelty));

    let failing = features.sample.failing;
    scalars.add("error.thrown", methods().flat_map(|method| error_shares(method, true, failing)));
    scalars.add("error.inferred", methods().flat_map(|method| error_shares(method, false, failing)));

    let ochiai = features.ochiai();
    let per_row = |value: &dyn Fn(&[f32], usize) -> f32| -> Vec<f32> {
        let methods = features.rows.iter().map(|rows| &ochiai[rows.clone()]);
        methods.flat_map(|scores| (0..scores.len()).map(move |row| value(scores, row))).collect()
    };
    let within_methods = features.rows.iter().flat_map(|rows| relative(&ochiai[rows.clone()]));
    scalars.add("local.ochiai", within_methods);
    scalars.add("local.first", per_row(&|_, row| f32::from(row == 0)));
    scalars.add("local.position", per_row(&|scores, row| row as f32 / scores.len() as f32));
    scalars.add("local.next-skipped", per_row(&|scores, row| f32::from(scores.get(row + 1) == Some(&0.0))));
    scalars.add("local.previous-skipped", per_row(&|scores, row| f32::from(row > 0 && scores[row - 1] == 0.0)));
    let rise = |from: f32, to: f32| share((to - from).max(0.0), to);
    scalars.add("local.rises-after", per_row(&|scores, row| rise(scores[row], *scores.get(row + 1).unwrap_or(&0.0))));
    scalars.add("local.rises-here", per_row(&|scores, row| rise(scores[row.saturating_sub(1)], scores[row])));
}

pub fn of_methods(features: &Features, scalars: &mut Scalars) {
    add_formulas(features, &features.method_spectra, scalars);
    scalars.add("spectrum.method-standing", standing(&features.best_of_methods(&features.ochiai())));
    let methods = || features.sample.methods.iter();
    scalars.add("spectrum.pattern", methods().map(|method| pattern_ochiai(features, method)));
    let candidates = || features.rows.iter().map(|rows| rows.clone().filter(|&it| features.is_candidate(it)).count());
    scalars.add("size.statements", methods().map(|method| (method.statements.len() as f32).ln() / 4.0));
    scalars.add("size.candidates", candidates().map(|count| (count as f32).ln() / 4.0));
    scalars.add("size.single", methods().map(|method| f32::from(method.statements.len() == 1)));
    let thrown = |method: &Method| error_shares(method, true, features.sample.failing).iter().sum();
    scalars.add("error.thrown", methods().map(thrown));
}

fn add_formulas(features: &Features, spectra: &[Spectrum], scalars: &mut Scalars) {
    let suite = features.sample.suite();
    let ochiai: Vec<f32> = spectra.iter().map(|it| it.ochiai(suite) as f32).collect();
    scalars.add("spectrum.relative-ochiai", relative(&ochiai));
    scalars.add("spectrum.standing", standing(&ochiai));
    scalars.add("spectrum.ochiai", ochiai);
    scalars.add("spectrum.failing", spectra.iter().map(|it| share(it.failing, suite.failing)));
    scalars.add("spectrum.all-failing", spectra.iter().map(|it| f32::from(it.failing == suite.failing)));
    scalars.add("spectrum.not-passing", spectra.iter().map(|it| 1.0 - share(it.passing, suite.passing)));
    let logarithm = |count: u32| f64::from(count).ln_1p();
    scalars
        .add("spectrum.rarity", spectra.iter().map(|it| 1.0 - share(logarithm(it.passing), logarithm(suite.passing))));
}

/// High for a row that no passing test runs which otherwise runs much the same as the failing ones.
fn novelty(method: &Method) -> Vec<f32> {
    let mut nearest = vec![0; method.statements.len()];
    for column in method.columns.iter().filter(|column| column.error.is_none()) {
        column.rows.ids().for_each(|row| nearest[row as usize] = column.nearness.max(nearest[row as usize]));
    }
    nearest.into_iter().map(|nearness| 1.0 - f32::from(nearness) / 100.0).collect()
}

fn error_shares(method: &Method, thrown: bool, failing: u32) -> Vec<f32> {
    let mut shares = vec![0.0; method.statements.len()];
    for column in &method.columns {
        if let Some(error) = column.error.filter(|error| error.thrown == thrown) {
            shares[error.row as usize] += share(column.tests, failing);
        }
    }
    shares
}

/// Ochiai for a whole way through the method: high if failing tests take one that few passing tests take.
fn pattern_ochiai(features: &Features, method: &Method) -> f32 {
    let score = |pattern: &Column| {
        let mut spectrum = Spectrum::default();
        method.columns.iter().filter(|it| it.rows == pattern.rows).for_each(|it| it.add_to(&mut spectrum));
        spectrum.ochiai(features.sample.suite()) as f32
    };
    highest(method.columns.iter().filter(|column| column.error.is_some()).map(score))
}
