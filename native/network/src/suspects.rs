//! The shortlist's methods and their candidates, with what links them, as tensors.

use std::collections::HashMap;

use tch::{Kind, Tensor};

use crate::inputs::{Inputs, indexes};
use crate::listwise::{Lists, Logits};

/// Data and control, each in both directions.
pub const EDGE_KINDS: usize = 4;
/// It calls the other or is called, the other depended on it or the reverse, and they are in one class.
pub const RELATIONS: usize = 5;

pub struct Suspects {
    /// [methods, names]
    pub method_scalars: Tensor,
    /// [statements, names]
    pub statement_scalars: Tensor,
    /// [methods, 1]: by the linear path.
    pub method_chances: Tensor,
    /// [statements, 1]: within the method.
    pub statement_chances: Tensor,
    pub method_of_statement: Tensor,
    /// The statements at which the slice's edges start, and those at which they end.
    pub edges: [[Tensor; 2]; EDGE_KINDS],
    /// [relations, methods, methods]
    pub relations: Tensor,
}

impl Suspects {
    /// The logits are the linear path's, for the whole bug.
    pub fn of(inputs: &Inputs, methods: &[usize], linear: &Logits) -> Suspects {
        let (sample, device) = (&inputs.features.sample, inputs.method_scalars.device());
        let owners: Vec<usize> =
            (0..methods.len()).flat_map(|it| inputs.candidates[methods[it]].clone().map(move |_| it)).collect();
        let places: HashMap<u32, usize> =
            inputs.candidates_of(methods).map(|it| inputs.rows[it] as u32).zip(0..).collect();
        let slice = sample.slice.clone().unwrap_or_default();
        let [data, control] = [slice.data, [slice.control, slice.skipped].concat()].map(|edges| {
            edges.iter().filter_map(|(from, to)| Some((*places.get(from)?, *places.get(to)?))).collect::<Vec<_>>()
        });

        let count = methods.len();
        let mut relations = vec![0.0f32; RELATIONS * count * count];
        let mut relate =
            |kind: usize, a: usize, b: usize| relations[(kind * count + a) * count + b] = f32::from(a != b);
        for (place, method) in methods.iter().map(|&it| &sample.methods[it]).enumerate() {
            for callee in method.calls.iter().filter_map(|call| methods.binary_search(&(call.1 as usize)).ok()) {
                relate(0, place, callee);
                relate(1, callee, place);
            }
            let classmates =
                (0..count).filter(|&it| method.class.is_some() && sample.methods[methods[it]].class == method.class);
            classmates.for_each(|other| relate(2, place, other));
        }
        for &(from, to) in data.iter().chain(&control) {
            relate(3, owners[from], owners[to]);
            relate(4, owners[to], owners[from]);
        }

        let (of_methods, of_statements) =
            (indexes(methods.iter().copied(), device), indexes(inputs.candidates_of(methods), device));
        let mut lists = Lists::default();
        lists.add_bug(methods.iter().map(|&method| inputs.candidates[method].len()));
        let ends = |edges: &[(usize, usize)]| {
            [indexes(edges.iter().map(|it| it.0), device), indexes(edges.iter().map(|it| it.1), device)]
        };
        let reversed = |[from, to]: [Tensor; 2]| [to, from];
        Suspects {
            method_scalars: inputs.method_scalars.index_select(0, &of_methods),
            statement_scalars: inputs.statement_scalars.index_select(0, &of_statements),
            method_chances: linear.methods.softmax(0, Kind::Float).index_select(0, &of_methods).unsqueeze(1),
            statement_chances: lists
                .within_methods(&linear.statements.index_select(0, &of_statements))
                .exp()
                .unsqueeze(1),
            method_of_statement: indexes(owners, device),
            edges: [ends(&data), reversed(ends(&data)), ends(&control), reversed(ends(&control))],
            relations: Tensor::from_slice(&relations).view([RELATIONS as i64, count as i64, count as i64]).to(device),
        }
    }
}
