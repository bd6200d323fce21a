//! Scalars from the dependence edges and the calls.

use super::{Scalars, highest, relative};
use crate::Features;
use crate::dependency::{ANCHORS, SOURCES};
use crate::sample::Method;

pub fn of_statements(features: &Features, scalars: &mut Scalars) {
    let names = SOURCES.iter().flat_map(|source| ANCHORS.map(|anchor| format!("dependency.{source}-{anchor}")));
    for (index, name) in names.enumerate() {
        scalars.add(&name, features.dependency.iter().map(|vector| vector[index]));
    }
    scalars.add("flow.in-slice", features.sample.methods.iter().flat_map(backward_slice));

    let ochiai = relative(&features.ochiai());
    let of_methods = features.best_of_methods(&ochiai);
    let (mut callee, mut controlled) = (vec![0.0f32; ochiai.len()], vec![0.0f32; ochiai.len()]);
    for (method, rows) in features.sample.methods.iter().zip(&features.rows) {
        for &(row, called) in &method.calls {
            let row = rows.start + row as usize;
            callee[row] = callee[row].max(of_methods[called as usize]);
        }
        for &(from, to) in method.edges.iter().flat_map(|edges| &edges.control) {
            let (from, to) = (rows.start + from as usize, rows.start + to as usize);
            controlled[from] = controlled[from].max(ochiai[to] - ochiai[from]);
        }
    }
    scalars.add("flow.callee-ochiai", callee);
    scalars.add("flow.controls-rise", controlled);
}

pub fn of_methods(features: &Features, scalars: &mut Scalars) {
    let methods = &features.sample.methods;
    let mut callees: Vec<Vec<usize>> =
        methods.iter().map(|it| it.calls.iter().map(|it| it.1 as usize).collect()).collect();
    let mut callers = vec![Vec::new(); methods.len()];
    for (caller, called) in callees.iter_mut().enumerate() {
        called.sort_unstable();
        called.dedup();
        called.iter().for_each(|&callee| callers[callee].push(caller));
    }
    let ochiai = features.best_of_methods(&relative(&features.ochiai()));
    for (name, neighbours) in [("callees", &callees), ("callers", &callers)] {
        scalars.add(&format!("flow.{name}"), neighbours.iter().map(|it| (it.len() as f32).ln_1p() / 3.0));
        let best = neighbours.iter().map(|it| highest(it.iter().map(|&method| ochiai[method])));
        scalars.add(&format!("flow.{name}-ochiai"), best);
    }
    for (name, source) in [("flow.below-last-call", "trace.called-at-failure"), ("flow.below-stack", "stack.depth")] {
        scalars.add(name, spread_to_callees(scalars.known(source), &callers));
    }
}

/// What reaches each method from those that call it, fading with each call.
fn spread_to_callees(start: Vec<f32>, callers: &[Vec<usize>]) -> Vec<f32> {
    const FADING: f32 = 0.7;
    const CALLS: usize = 6;
    let mut reached = vec![0.0f32; start.len()];
    for _ in 0..CALLS {
        let from = |callers: &Vec<usize>| highest(callers.iter().map(|&it| start[it].max(FADING * reached[it])));
        reached = callers.iter().map(from).collect();
    }
    reached
}

/// 1 for the rows that an error row depends on, directly or not.
fn backward_slice(method: &Method) -> Vec<f32> {
    let mut in_slice = vec![0.0; method.statements.len()];
    let Some(edges) = &method.edges else { return in_slice };
    let mut sources = vec![Vec::new(); in_slice.len()];
    edges.data.iter().chain(&edges.control).for_each(|&(from, to)| sources[to as usize].push(from));
    let mut pending: Vec<u32> = method.errors().map(|error| error.row).collect();
    while let Some(row) = pending.pop() {
        in_slice[row as usize] = 1.0;
        pending.append(&mut sources[row as usize]);
    }
    in_slice
}
