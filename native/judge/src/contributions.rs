//! Why the model puts a method above the rest. Its score less the mean score of the methods below it is a sum, with one
//! term for each scalar of the linear path and one for the CNN's correction.

use serde::Serialize;

use crate::ranking::Ranking;

/// Less than this is the rounding of the CNN's arithmetic.
const LEAST_LIFT: f64 = 1e-4;
const SLIGHT: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Family {
    Stack,
    Mutation,
    Coverage,
    Trace,
    Calls,
    Text,
    Code,
    Values,
    Change,
    Cnn,
}

impl Family {
    pub const ALL: [Family; 10] = {
        use Family::*;
        [Stack, Mutation, Coverage, Trace, Calls, Text, Code, Values, Change, Cnn]
    };

    fn of(scalar: &str) -> Family {
        match scalar.split('.').next().unwrap_or_default() {
            "spectrum" | "siblings" => Family::Coverage,
            "mutation" | "effect" => Family::Mutation,
            "text" | "value" => Family::Text,
            "stack" | "error" => Family::Stack,
            "trace" => Family::Trace,
            "flow" => Family::Calls,
            "slice" if scalar.contains("-change") => Family::Change,
            "slice" | "seen" => Family::Values,
            "change" => Family::Change,
            _ => Family::Code,
        }
    }
}

#[derive(Serialize)]
pub struct Contribution {
    pub kind: Family,
    pub share: f64,
}

/// Of one method.
pub struct Contributions<'a> {
    /// The families that lift it, largest first. Their shares add up to 1.
    pub families: Vec<Contribution>,
    /// The scalars that lift it, largest first.
    scalars: Vec<(&'a str, f64)>,
}

impl<'a> Contributions<'a> {
    /// The position is in the report's order. A method with none below it is compared with all the others.
    pub fn of(ranking: &'a Ranking, position: usize) -> Contributions<'a> {
        let (method, entry) = &ranking.methods[position];
        let below = &ranking.methods[ranking.methods.partition_point(|(_, it)| it.rank <= entry.rank)..];
        let rest = if below.is_empty() { &ranking.methods[..] } else { below };
        let rest: Vec<usize> = rest.iter().map(|it| it.0).filter(|other| other != method).collect();
        let lead = |value: &dyn Fn(usize) -> f64| {
            value(*method) - rest.iter().map(|&other| value(other)).sum::<f64>() / rest.len().max(1) as f64
        };
        let terms = ranking.ranker.linear.method_terms(&ranking.features);
        let mut lifts: Vec<(&str, f64)> =
            terms.map(|(name, weight, values)| (name, f64::from(weight) * lead(&|it| f64::from(values[it])))).collect();

        let mut sums = Family::ALL.map(|family| (family, 0.0));
        lifts.iter().for_each(|&(name, lift)| sums[Family::of(name) as usize].1 += lift);
        if !rest.is_empty() {
            let linear: f64 = lifts.iter().map(|it| it.1).sum();
            sums[Family::Cnn as usize].1 = lead(&|it| ranking.scores.methods[it]) - linear;
        }
        sums.sort_by(|a, b| b.1.total_cmp(&a.1));
        let lifting = || sums.iter().filter(|it| it.1 > LEAST_LIFT);
        let total: f64 = lifting().map(|it| it.1).sum();
        let share = |&(kind, lift): &(Family, f64)| Contribution { kind, share: (lift / total * 1e4).round() / 1e4 };

        lifts.retain(|it| it.1 > 0.0);
        lifts.sort_by(|a, b| b.1.total_cmp(&a.1));
        Contributions { families: lifting().map(share).collect(), scalars: lifts }
    }

    pub fn share(&self, family: Family) -> f64 {
        self.families.iter().find(|it| it.kind == family).map_or(0.0, |it| it.share)
    }

    /// The family's scalars that lift the method, largest first, without those that are slight beside the largest.
    pub fn scalars(&self, family: Family) -> impl Iterator<Item = &'a str> {
        let own = move || self.scalars.iter().filter(move |(name, _)| Family::of(name) == family);
        let largest = own().next().map_or(0.0, |it| it.1);
        own().take_while(move |it| it.1 >= SLIGHT * largest).map(|it| it.0)
    }
}
