//! Paths, calls, dependence edges, and what the failing tests' traces say about time.

use std::collections::BTreeSet;

use deeprl4fl_record::{Call, EdgeKind, Trace};

use super::add_signal;
use super::layout::Layout;
use super::test_text::failing_line;
use crate::Sample;
use crate::sample::Edges;

/// Enough for the pair counts of a method, and it keeps samples small.
const PATHS_PER_METHOD: usize = 6;

pub fn add(layout: &Layout, sample: &mut Sample) {
    let record = layout.record;
    let (failing, passing): (Vec<&Trace>, Vec<&Trace>) =
        (record.traces.iter().filter(|trace| layout.includes(trace.test)))
            .partition(|trace| record.tests[trace.test as usize].outcome.is_failure());
    failing.iter().chain(&passing).for_each(|trace| add_paths(layout, trace, sample));
    add_edges(layout, sample);
    if failing.is_empty() {
        add_calls(layout, record.dependence.calls.iter(), sample);
    } else {
        add_calls(layout, failing.iter().flat_map(|trace| &trace.calls), sample);
        add_recency(layout, &failing, sample);
        add_last_calls(layout, &failing, sample);
    }
}

fn add_paths(layout: &Layout, trace: &Trace, sample: &mut Sample) {
    for invocation in trace.paths.iter().flat_map(|paths| paths.invocations.iter().rev()) {
        let mut steps: Vec<(usize, u32)> = invocation.iter().filter_map(|&line| layout.place_of(line)).collect();
        steps.dedup();
        for part in steps.chunk_by(|a, b| a.0 == b.0).filter(|part| part.len() > 1) {
            let path: Vec<u32> = part.iter().map(|&(_, row)| row).collect();
            let paths = &mut sample.methods[part[0].0].paths;
            if paths.len() < PATHS_PER_METHOD && !paths.contains(&path) {
                paths.push(path);
            }
        }
    }
}

fn add_edges(layout: &Layout, sample: &mut Sample) {
    let dependence = &layout.record.dependence;
    for method in dependence.methods.iter().flat_map(|&compiled| layout.methods_of(compiled)) {
        sample.methods[method].edges = Some(Edges::default());
    }
    let mut distinct = BTreeSet::new();
    for edge in &dependence.edges {
        if let (Some((method, from)), Some((other, to))) = (layout.place_of(edge.from), layout.place_of(edge.to))
            && method == other
            && from != to
        {
            distinct.insert((method, edge.kind == EdgeKind::Control, from, to));
        }
    }
    for (method, is_control, from, to) in distinct {
        let edges = sample.methods[method].edges.get_or_insert_default();
        if is_control { &mut edges.control } else { &mut edges.data }.push((from, to));
    }
}

fn add_calls<'a>(layout: &Layout, calls: impl Iterator<Item = &'a Call>, sample: &mut Sample) {
    let compiled: BTreeSet<(usize, u32, u32)> =
        calls.filter_map(|call| layout.place_of(call.line).map(|(caller, row)| (caller, row, call.method))).collect();
    let mut distinct = BTreeSet::new();
    for (caller, row, callee) in compiled {
        distinct.extend(layout.methods_of(callee).into_iter().filter(|&it| it != caller).map(|it| (caller, row, it)));
    }
    for (caller, row, callee) in distinct {
        sample.methods[caller].calls.push((row, callee as u32));
    }
}

/// `trace.recency` runs from 0 for the line that finished first to 1 for the last; `trace.repeats` grows with its count.
fn add_recency(layout: &Layout, failing: &[&Trace], sample: &mut Sample) {
    let mut sums = vec![[0.0f32; 3]; layout.rows.len()];
    for trace in failing {
        let mut latest = vec![[0.0; 3]; layout.rows.len()];
        for (place, (&line, &count)) in trace.lines.iter().zip(&trace.counts).enumerate() {
            let recency = (place + 1) as f32 / trace.lines.len() as f32;
            layout.row_of(line).inspect(|&row| latest[row] = [1.0, recency, (count.max(1) as f32).ln() / 8.0]);
        }
        sums.iter_mut().flatten().zip(latest.iter().flatten()).for_each(|(sum, value)| *sum += value);
    }
    let mean = |part: usize| sums.iter().map(move |sum| sum[part] / sum[0].max(1.0));
    add_signal(&mut sample.statement_signals, "trace.recency", mean(1));
    add_signal(&mut sample.statement_signals, "trace.repeats", mean(2));
}

/// `trace.last-call` is 1 for the method that a test called last, 1/2 for the one before, and so on.
fn add_last_calls(layout: &Layout, failing: &[&Trace], sample: &mut Sample) {
    let mut sums = vec![[0.0f32; 2]; layout.methods.len()];
    for trace in failing {
        let failed_at = failing_line(layout.record, &layout.record.tests[trace.test as usize]);
        let mut seen = vec![[0.0f32; 2]; layout.methods.len()];
        for (age, call) in trace.last_calls.iter().rev().enumerate() {
            for method in layout.methods_of(call.method) {
                let [recency, at_failure] = &mut seen[method];
                *recency = recency.max(1.0 / (age + 1) as f32);
                *at_failure = at_failure.max(f32::from(failed_at == Some(call.test_line)));
            }
        }
        sums.iter_mut().flatten().zip(seen.iter().flatten()).for_each(|(sum, value)| *sum += value);
    }
    let mean = |part: usize| sums.iter().map(move |sum| sum[part] / failing.len() as f32);
    add_signal(&mut sample.method_signals, "trace.last-call", mean(0));
    add_signal(&mut sample.method_signals, "trace.called-at-failure", mean(1));
}
