//! 95% confidence intervals, which take the bugs as independent.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

const Z: f64 = 1.96;
const RESAMPLES: usize = 2000;

/// Wilson's, for a share. There must be a case.
pub fn interval_of_share(hits: usize, cases: usize) -> [f64; 2] {
    let (hits, cases) = (hits as f64, cases as f64);
    let spread = Z * (hits * (cases - hits) / cases + Z * Z / 4.0).sqrt();
    [-spread, spread].map(|side| ((hits + Z * Z / 2.0 + side) / (cases + Z * Z)).clamp(0.0, 1.0))
}

/// By a seeded bootstrap, since ranks are far from normal. None without values.
pub fn interval_of_mean(values: &[f64]) -> Option<[f64; 2]> {
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    let mean = |_| values.iter().filter_map(|_| values.choose(random)).sum::<f64>() / values.len() as f64;
    let mut means: Vec<f64> = (0..RESAMPLES).map(mean).collect();
    means.sort_by(f64::total_cmp);
    (!values.is_empty()).then(|| [means[RESAMPLES / 40], means[RESAMPLES - 1 - RESAMPLES / 40]])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_intervals_are_those_worked_by_hand() {
        assert_eq!(interval_of_share(8, 10).map(|it| (it * 1000.0).round()), [490.0, 943.0]);
        let [low, high] = interval_of_mean(&[-1.0, 1.0].repeat(200)).unwrap();
        assert!((low + Z / 20.0).abs() < 0.012 && (high - Z / 20.0).abs() < 0.012, "{low} to {high}");
        assert_eq!(interval_of_mean(&[]), None);
    }
}
