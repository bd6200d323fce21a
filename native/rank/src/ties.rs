//! Ranks in which equal scores are equal.

/// An element's place: how many score higher, and how many score the same, itself included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tie {
    pub better: usize,
    pub size: usize,
}

impl Tie {
    /// The rank that the tied elements share in a report.
    pub fn rank(self) -> usize {
        self.better + 1
    }

    pub fn mean_rank(self) -> f64 {
        self.better as f64 + (self.size + 1) as f64 / 2.0
    }
}

/// To six decimals, so that rounding errors break no tie.
pub fn rounded(score: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (score * 1e6).round() / 1e6 + 0.0
}

pub fn ties(scores: &[f64]) -> Vec<Tie> {
    let mut descending: Vec<f64> = scores.iter().copied().map(rounded).collect();
    descending.sort_by(|a, b| b.total_cmp(a));
    let place = |score: f64| {
        let better = descending.partition_point(|other| other.total_cmp(&score).is_gt());
        Tie { better, size: descending.partition_point(|other| other.total_cmp(&score).is_ge()) - better }
    };
    scores.iter().copied().map(rounded).map(place).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scores_equal_to_six_decimals_share_a_rank() {
        let ranks: Vec<_> = ties(&[0.3, 0.1 + 0.2, f64::INFINITY, -1e-9, 0.0]).into_iter().map(Tie::rank).collect();
        assert_eq!(ranks, [2, 2, 1, 4, 4]);
    }
}
