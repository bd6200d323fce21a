//! The reasons that come from the values which the failing tests computed, and from the change since the base.

use serde::Serialize;

use super::reason::Reason;
use crate::contributions::{Contributions, Family};
use crate::ranking::Ranking;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Seen {
    /// The wrong value or the null first appeared here.
    Origin,
    /// It holds the actual value of a failed assertion, or the part of it that is wrong.
    Actual,
    Expected,
    /// The failure's message holds it.
    Quoted,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Changed {
    /// It is part of a patch with which failing tests pass.
    Undone,
    Edited,
    CalledFromUndone,
    CallsUndone,
}

/// The value that lifts the method most. A slice needs no reason here, since its chain is one.
pub fn values(ranking: &Ranking, method: usize, contributions: &Contributions) -> Option<Reason> {
    contributions.scalars(Family::Values).find_map(|scalar| {
        let of_statement = scalar.strip_suffix(".best")?;
        let what = match of_statement {
            "seen.origin" => Seen::Origin,
            "seen.actual" | "seen.first-actual" => Seen::Actual,
            "seen.expected" => Seen::Expected,
            "seen.quoted" => Seen::Quoted,
            _ => return None,
        };
        Some(Reason::Value { line: best_line_with(ranking, method, of_statement)?, what })
    })
}

/// That the method itself changed is always worth knowing. Its neighbours are named only if the change `counts`.
pub fn change(ranking: &Ranking, method: usize, counts: bool) -> Option<Reason> {
    let holds = |scalar: &str| ranking.features.method_scalars.get(scalar).is_some_and(|values| values[method] > 0.0);
    let own = [("change.undone", Changed::Undone), ("change.edited", Changed::Edited)];
    let near =
        [("change.called-from-undone", Changed::CalledFromUndone), ("change.calls-undone", Changed::CallsUndone)];
    let (scalar, how) = own.into_iter().chain(near.into_iter().filter(|_| counts)).find(|(scalar, _)| holds(scalar))?;
    Some(Reason::Change { line: best_line_with(ranking, method, scalar), how })
}

fn best_line_with(ranking: &Ranking, method: usize, scalar: &str) -> Option<u32> {
    let values = ranking.features.statement_scalars.get(scalar)?;
    ranking.statements_of(method).into_iter().find(|it| values[it.row] > 0.0).map(|it| it.entry.line)
}
