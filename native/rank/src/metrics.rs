//! Top-k, mean first rank (MFR) and mean average rank (MAR).

use crate::{Tie, ties};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TieRule {
    /// The mean over all orders of the tied elements.
    Expected,
    /// Faulty elements come last among their equals.
    Worst,
}

/// Where a ranking put the faulty elements of one bug.
#[derive(Clone, Debug, PartialEq)]
pub struct Placement {
    /// Sorted, and never empty.
    faulty: Vec<Tie>,
}

impl Placement {
    /// None if nothing that was ranked is faulty, which is a miss.
    pub fn of(scores: &[f64], faulty: &[usize]) -> Option<Placement> {
        let ties = ties(scores);
        let mut faulty: Vec<Tie> = faulty.iter().map(|&element| ties[element]).collect();
        faulty.sort();
        (!faulty.is_empty()).then_some(Placement { faulty })
    }

    pub fn first_rank(&self, rule: TieRule) -> f64 {
        let Tie { better, size } = self.faulty[0];
        let faulty = self.faulty.partition_point(|tie| tie.better == better);
        match rule {
            TieRule::Expected => better as f64 + (size + 1) as f64 / (faulty + 1) as f64,
            TieRule::Worst => (better + size - faulty + 1) as f64,
        }
    }

    /// The chance that a faulty element is first if ties are drawn by lot. An expected rank of 1.5 counts for nothing
    /// in Top-1, which is hard on the formulas, since they tie often.
    pub fn chance_of_first(&self) -> f64 {
        let faulty = self.faulty.partition_point(|tie| tie.better == 0);
        faulty as f64 / self.faulty[0].size as f64
    }

    pub fn average_rank(&self, rule: TieRule) -> f64 {
        let total = |group: &[Tie]| match rule {
            TieRule::Expected => group[0].mean_rank() * group.len() as f64,
            TieRule::Worst => (0..group.len()).map(|place| (group[0].better + group[0].size - place) as f64).sum(),
        };
        self.faulty.chunk_by(|a, b| a == b).map(total).sum::<f64>() / self.faulty.len() as f64
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    /// How many bugs have a faulty element within the first 1, 3, 5 and 10.
    pub top: [usize; 4],
    /// A miss has no rank, so the means leave it out. None if every bug is a miss.
    pub mfr: Option<f64>,
    pub mar: Option<f64>,
}

impl Summary {
    pub fn of<'a>(bugs: impl IntoIterator<Item = &'a Option<Placement>>, rule: TieRule) -> Summary {
        let ranked: Vec<&Placement> = bugs.into_iter().flatten().collect();
        let mean = |rank: fn(&Placement, TieRule) -> f64| {
            (!ranked.is_empty()).then(|| ranked.iter().map(|bug| rank(bug, rule)).sum::<f64>() / ranked.len() as f64)
        };
        Summary {
            top: [1.0, 3.0, 5.0, 10.0].map(|k| ranked.iter().filter(|bug| bug.first_rank(rule) <= k).count()),
            mfr: mean(Placement::first_rank),
            mar: mean(Placement::average_rank),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn a_miss_counts_against_top_k_and_not_in_the_means() {
        let bugs =
            [Placement::of(&[3.0, 2.0, 1.0], &[0, 2]), Placement::of(&[1.0; 5], &[4]), Placement::of(&[1.0], &[])];
        assert_eq!(
            Summary::of(&bugs, TieRule::Expected),
            Summary { top: [1, 2, 2, 2], mfr: Some(2.0), mar: Some(2.5) }
        );
        assert_eq!(Summary::of(&bugs, TieRule::Worst), Summary { top: [1, 1, 2, 2], mfr: Some(3.0), mar: Some(3.5) });
    }

    #[test]
    fn both_rules_agree_with_trying_every_order() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let orders: Vec<[usize; 5]> = (0..5usize.pow(5))
            .map(|code| std::array::from_fn(|place| code / 5usize.pow(place as u32) % 5))
            .filter(|order| (0..5).all(|element| order.contains(&element)))
            .collect();
        for _ in 0..200 {
            let scores: [f64; 5] = std::array::from_fn(|_| random.gen_range(0..3).into());
            let faulty: Vec<usize> = (0..5).filter(|_| random.gen_bool(0.4)).collect();
            let Some(placement) = Placement::of(&scores, &faulty) else { continue };
            let (mut firsts, mut averages) = (vec![], vec![]);
            for order in orders.iter().filter(|order| order.is_sorted_by(|&a, &b| scores[a] >= scores[b])) {
                let ranks: Vec<f64> =
                    (0..5).filter(|&at| faulty.contains(&order[at])).map(|at| at as f64 + 1.0).collect();
                firsts.push(ranks[0]);
                averages.push(mean(&ranks));
            }
            let worst = |ranks: &[f64]| ranks.iter().copied().fold(0.0, f64::max);
            assert!((placement.first_rank(TieRule::Expected) - mean(&firsts)).abs() < 1e-9);
            assert!((placement.average_rank(TieRule::Expected) - mean(&averages)).abs() < 1e-9);
            let first: Vec<f64> = firsts.iter().map(|&rank| f64::from(rank == 1.0)).collect();
            assert!((placement.chance_of_first() - mean(&first)).abs() < 1e-9);
            assert_eq!(placement.first_rank(TieRule::Worst), worst(&firsts));
            assert_eq!(placement.average_rank(TieRule::Worst), worst(&averages));
        }
    }

    fn mean(values: &[f64]) -> f64 {
        values.iter().sum::<f64>() / values.len() as f64
    }
}
