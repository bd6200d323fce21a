//! Scalars from the change since the base. A mark says more the fewer elements have it.

use super::{Scalars, highest};
use crate::Features;

const MARKS: [&str; 2] = ["change.edited", "change.undone"];

pub fn of_statements(scalars: &mut Scalars) {
    add_rarities(scalars);
}

pub fn of_methods(features: &Features, scalars: &mut Scalars) {
    add_rarities(scalars);
    let undone = scalars.known("change.undone-rarely");
    let mut called = vec![0.0f32; undone.len()];
    let of_rows = features.statement_scalars.known("change.undone");
    for (method, rows) in features.sample.methods.iter().zip(&features.rows) {
        for &(row, callee) in &method.calls {
            called[callee as usize] = called[callee as usize].max(of_rows[rows.start + row as usize]);
        }
    }
    scalars.add("change.called-from-undone", called);
    let calls = features.sample.methods.iter().map(|it| highest(it.calls.iter().map(|call| undone[call.1 as usize])));
    scalars.add("change.calls-undone", calls);
}

fn add_rarities(scalars: &mut Scalars) {
    for name in MARKS {
        let marks = scalars.known(name);
        let rarity = marks.iter().sum::<f32>().max(1.0).powf(-0.5);
        scalars.add(&format!("{name}-rarely"), marks.iter().map(|mark| mark * rarity));
    }
}
