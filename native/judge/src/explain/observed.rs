//! Follows a slice from a statement down to the failure. Unlike the static chain, each step is one that the test took.

use std::collections::HashMap;

use deeprl4fl_record::{SliceLink, SliceStart};

use super::chains::{Chain, End, Link, MOST_STEPS, Place, Step};
use super::reason::Reason;
use crate::ranking::{Ranking, Statement};
use crate::slices::{Slices, TestSlice};

/// Of a chain that is too long to show, these are kept at its end.
const LAST_STEPS: usize = 4;

/// From the first of the statements on which a failure depended.
pub fn chain(ranking: &Ranking, slices: &Slices, statements: &[&Statement]) -> Option<Chain> {
    statements.iter().find_map(|statement| slices.0.iter().find_map(|traced| follow(ranking, traced, statement)))
}

/// Says that the traced failures depended on none of the statements, or not on the first.
pub fn absence(ranking: &Ranking, slices: &Slices, statements: &[&Statement]) -> Option<Reason> {
    let first = statements.first().filter(|it| !slices.hold(it.row) && !slices.could_not_follow(it.row))?;
    let is_whole = !statements.iter().any(|it| slices.hold(it.row));
    let meant = if is_whole { statements } else { &statements[..1] };
    let ran = |test: usize| {
        let mut rows = ranking.record().tests[test].lines.ids().filter_map(|line| ranking.row_of(line));
        rows.any(|row| meant.iter().any(|it| it.row == row))
    };
    let starts: Vec<SliceStart> = slices.0.iter().filter(|it| ran(it.test)).map(|it| it.slice.start).collect();
    let (traced, from_last_call) = (starts.len(), starts.iter().all(|&it| it == SliceStart::LastCall));
    let line = (!is_whole).then_some(first.entry.line);
    (traced > 0).then(|| {
        let untraced = ranking.failing.iter().filter(|&&test| slices.of_test(test).is_none() && ran(test)).count();
        Reason::NotInSlice { line, traced, untraced, from_last_call }
    })
}

fn follow(ranking: &Ranking, traced: &TestSlice, statement: &Statement) -> Option<Chain> {
    let start = traced.nearest_line(statement.row)?;
    let (slice, test) = (traced.slice, &ranking.record().tests[traced.test]);
    let mut places: Vec<_> =
        path(traced, start)?.into_iter().map(|(link, id)| (link, ranking.files.line(id))).collect();
    places.extend(failure_place(ranking, traced).map(|place| (Some(Link::Failure), place)));
    let mut steps: Vec<Step> = places.into_iter().map(|(link, place)| step(ranking, &test.name, link, place)).collect();
    // The parts of a wrapped statement are one step, and the last line may be where the test failed.
    steps.dedup_by(|next, step| (&next.file, next.line) == (&step.file, step.line));

    let between = steps.len().checked_sub(2)?;
    let skipped = Some(&steps[1]).filter(|next| next.link == Some(Link::Skipped));
    let end = End::Observed {
        test: test.name.clone(),
        start: slice.start,
        exception: ranking.files.exceptions(test).last().map(|it| it.type_name.clone()),
        exact: slice.exact,
        reader: skipped.map(|next| Place { file: next.file.clone(), line: next.line }),
    };
    if steps.len() > MOST_STEPS {
        let kept = MOST_STEPS - LAST_STEPS;
        let left_out = steps.drain(kept..steps.len() - LAST_STEPS).count();
        steps[kept].lines_left_out = Some(left_out);
    }
    Some(Chain { reason: Reason::Chain { line: statement.entry.line, end, between }, steps, test: Some(traced.test) })
}

/// Each line with how the one before leads to it. None if the edges end short of the failure.
fn path(traced: &TestSlice, start: u32) -> Option<Vec<(Option<Link>, u32)>> {
    let distances: HashMap<u32, u32> = traced.slice.lines.ids().zip(traced.slice.distances.iter().copied()).collect();
    let mut onward = HashMap::<u32, (u32, SliceLink, u32)>::new();
    for edge in &traced.slice.edges {
        if let (Some(from), Some(&to)) = (distances.get(&edge.from), distances.get(&edge.to))
            && to < *from
        {
            let best = onward.entry(edge.from).or_insert((to, edge.kind, edge.to));
            *best = (to, edge.kind, edge.to).min(*best);
        }
    }
    let (mut path, mut here) = (vec![(None, start)], start);
    while distances[&here] > 0 {
        let &(_, kind, next) = onward.get(&here)?;
        let link = match kind {
            SliceLink::Data => Link::Data,
            SliceLink::Control => Link::Control,
            SliceLink::Skipped => Link::Skipped,
        };
        path.push((Some(link), next));
        here = next;
    }
    Some(path)
}

/// The file and the line number of the project's innermost frame.
fn failure_place(ranking: &Ranking, traced: &TestSlice) -> Option<(usize, u32)> {
    let files = ranking.files;
    let mut exceptions = files.exceptions(&ranking.record().tests[traced.test]);
    let thrown = if traced.slice.start == SliceStart::Exception { exceptions.last() } else { exceptions.next() }?;
    let mut places = thrown.frames.iter().filter_map(|&it| Some((files.file_of_frame(it)?, files.frame(it).line)));
    places.find(|&(_, line)| line > 0)
}

fn step(ranking: &Ranking, test: &str, link: Option<Link>, (file, line): (usize, u32)) -> Step {
    let Ranking { reduction, files, .. } = ranking;
    let place = reduction.row_at(file, line).map(|row| reduction.statement_place(row));
    let line = place.as_ref().map_or(line, |it| it.line);
    let method = match place {
        Some(place) => Some(reduction.method_place(place.method).name),
        None => (link == Some(Link::Failure)).then_some(test),
    };
    Step::new(link, method, files, file, line)
}
