//! Scalars from the slices as a graph: how the failure depended on a statement, and on what else.

use super::{Scalars, relative, share, standing};
use crate::Features;
use crate::sample::SliceGraph;

/// What is left of a mark after each step along the graph.
const FADING: f32 = 0.75;
const STEPS: usize = 12;
/// The chance that a walk back from the failure takes another step.
const GOES_ON: f32 = 0.9;
const WALK_STEPS: usize = 30;

pub fn of_statements(features: &Features, scalars: &mut Scalars) {
    let absent = SliceGraph::default();
    let (graph, rows) = (features.sample.slice.as_ref().unwrap_or(&absent), features.statement_spectra.len());
    let marked = |marked: &mut dyn Iterator<Item = u32>| {
        let mut marks = vec![0.0; rows];
        marked.for_each(|row| marks[row as usize] = 1.0);
        marks
    };
    let starts = marked(&mut graph.starts.iter().copied());
    let back: Vec<(u32, u32)> = graph.edges().map(|(from, to)| (to, from)).collect();
    let forth: Vec<(u32, u32)> = graph.edges().collect();
    let by_data = spread(starts.clone(), &graph.data.iter().map(|&(from, to)| (to, from)).collect::<Vec<_>>());

    let mut decides_data = vec![0.0f32; rows];
    for &(from, to) in graph.control.iter().chain(&graph.skipped) {
        decides_data[from as usize] = decides_data[from as usize].max(by_data[to as usize]);
    }
    scalars.add("slice.decides-data", decides_data);
    scalars.add("slice.by-data", by_data);
    scalars.add("slice.skips-write", marked(&mut graph.skipped.iter().map(|edge| edge.0)));
    scalars.add("slice.before-origin", spread(scalars.known("seen.origin"), &back));
    scalars.add("slice.before-change", spread(scalars.known("change.undone"), &back));
    scalars.add("slice.after-change", spread(scalars.known("change.undone"), &forth));

    let visits = visits(starts, &back);
    scalars.add("slice.visits", standing(&visits));
    let ochiai = relative(&features.ochiai());
    let weighted: Vec<f32> = scalars.known("slice.held").iter().zip(&ochiai).map(|(held, it)| held * it).collect();
    scalars.add("slice.standing", standing(&weighted));
    scalars.add("slice.ochiai", relative(&weighted));
}

pub fn of_methods(features: &Features, scalars: &mut Scalars) {
    let held = features.statement_scalars.known("slice.held");
    let sums = || features.rows.iter().map(|rows| held[rows.clone()].iter().sum::<f32>());
    let candidates = features.rows.iter().map(|rows| rows.clone().filter(|&row| features.is_candidate(row)).count());
    scalars.add("slice.share", sums().zip(candidates).map(|(sum, count)| share(sum, count as u32)));
    scalars.add("slice.size", sums().map(|sum| sum.ln_1p() / 3.0));
    let outside = features.statement_scalars.known("slice.outside");
    let is_outside = |row: usize| !features.is_candidate(row) || outside[row] > 0.0;
    scalars.add("slice.outside", features.rows.iter().map(|rows| f32::from(rows.clone().all(is_outside))));
}

/// Each pair leads from its first row to its second.
fn spread(mut marks: Vec<f32>, steps: &[(u32, u32)]) -> Vec<f32> {
    for _ in 0..STEPS {
        let before = marks.clone();
        steps
            .iter()
            .for_each(|&(from, to)| marks[to as usize] = marks[to as usize].max(FADING * before[from as usize]));
        if marks == before {
            break;
        }
    }
    marks
}

/// How often a random walk from the starts is expected to be at each row.
fn visits(starts: Vec<f32>, steps: &[(u32, u32)]) -> Vec<f32> {
    let mut ways = vec![0.0f32; starts.len()];
    steps.iter().for_each(|step| ways[step.0 as usize] += 1.0);
    // Ties are found at six decimals, and most rows get few visits.
    let mut here: Vec<f32> = starts.iter().map(|it| it * 1e4).collect();
    let mut visits = here.clone();
    for _ in 0..if steps.is_empty() { 0 } else { WALK_STEPS } {
        let mut next = vec![0.0; here.len()];
        steps.iter().for_each(|&(from, to)| next[to as usize] += GOES_ON * here[from as usize] / ways[from as usize]);
        visits.iter_mut().zip(&next).for_each(|(visits, more)| *visits += more);
        here = next;
    }
    visits
}
