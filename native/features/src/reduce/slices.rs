//! The statements on which the failures depended, and the dependences between them.

use std::collections::BTreeSet;

use deeprl4fl_record::{Slice, SliceLink};

use super::add_signal;
use super::layout::Layout;
use crate::Sample;
use crate::sample::SliceGraph;

/// At this distance from the failure, a statement is half as near as the first.
const HALF_AS_NEAR: f32 = 4.0;

pub fn add(layout: &Layout, sample: &mut Sample) {
    // An empty slice says only that the tracing lost its way.
    let sliced =
        layout.values().filter_map(|it| Some((it.test, it.slice.as_ref()?))).filter(|it| !it.1.distances.is_empty());
    let (tests, slices): (Vec<u32>, Vec<&Slice>) = sliced.unzip();
    if slices.is_empty() {
        return;
    }
    let share = 1.0 / slices.len() as f32;
    let [mut held, mut near, mut order] = [(); 3].map(|()| vec![0.0; layout.rows.len()]);
    let mut starts = BTreeSet::new();
    for slice in &slices {
        let distances = nearest_first(layout, slice);
        for &(distance, row) in &distances {
            held[row] += share;
            near[row] += share * HALF_AS_NEAR / (HALF_AS_NEAR + distance as f32);
            order[row] +=
                share * (1.0 - distances.partition_point(|it| it.0 < distance) as f32 / distances.len() as f32);
        }
        starts.extend(distances.iter().take_while(|it| it.0 == distances[0].0).map(|it| it.1 as u32));
    }
    let unfollowed: BTreeSet<usize> =
        slices.iter().flat_map(|it| &it.unfollowed).flat_map(|lines| layout.rows_of(lines)).collect();
    let ran: BTreeSet<usize> =
        tests.iter().flat_map(|&it| layout.rows_of(&layout.record.tests[it as usize].lines)).collect();
    let is_outside = |row: usize| ran.contains(&row) && held[row] == 0.0 && !unfollowed.contains(&row);

    let signals = &mut sample.statement_signals;
    add_signal(signals, "slice.outside", (0..layout.rows.len()).map(|row| f32::from(is_outside(row))));
    add_signal(signals, "slice.held", held);
    add_signal(signals, "slice.near", near);
    add_signal(signals, "slice.order", order);
    let [data, control, skipped] =
        [SliceLink::Data, SliceLink::Control, SliceLink::Skipped].map(|kind| edges(layout, &slices, kind));
    sample.slice = Some(SliceGraph { starts: starts.into_iter().collect(), data, control, skipped });
}

/// Each row of the slice once, after its distance from the failure.
fn nearest_first(layout: &Layout, slice: &Slice) -> Vec<(u32, usize)> {
    let lines = slice.lines.ids().zip(&slice.distances);
    let mut rows: Vec<_> = lines.filter_map(|(line, &distance)| Some((distance, layout.row_of(line)?))).collect();
    rows.sort_unstable();
    let mut seen = BTreeSet::new();
    rows.retain(|&(_, row)| seen.insert(row));
    rows
}

fn edges(layout: &Layout, slices: &[&Slice], kind: SliceLink) -> Vec<(u32, u32)> {
    let edges = slices.iter().flat_map(|slice| &slice.edges).filter(|edge| edge.kind == kind);
    let rows = edges.filter_map(|edge| Some((layout.row_of(edge.from)? as u32, layout.row_of(edge.to)? as u32)));
    rows.filter(|(from, to)| from != to).collect::<BTreeSet<_>>().into_iter().collect()
}
