//! One bug's scalars, chosen by the names that a model asks for.

use std::ops::Range;

use deeprl4fl_features::{Features, Scalars};
use deeprl4fl_model::Header;
use tch::{Device, Tensor};

use crate::listwise::Lists;

pub struct Inputs<'a> {
    pub features: &'a Features,
    /// The row of each candidate.
    pub rows: Vec<usize>,
    /// Each method's candidates.
    pub candidates: Vec<Range<usize>>,
    /// [methods, names]
    pub method_scalars: Tensor,
    /// [candidates, names]
    pub statement_scalars: Tensor,
}

impl<'a> Inputs<'a> {
    pub fn of(features: &'a Features, header: &Header, device: Device) -> Inputs<'a> {
        Inputs::with(features, &header.method_scalars, &header.statement_scalars, device)
    }

    /// For the layers that take no scalars.
    pub fn without_scalars(features: &'a Features, device: Device) -> Inputs<'a> {
        Inputs::with(features, &[], &[], device)
    }

    fn with(features: &'a Features, of_methods: &[String], of_statements: &[String], device: Device) -> Inputs<'a> {
        let rows = features.candidates();
        let position = |row: usize| rows.partition_point(|&it| it < row);
        Inputs {
            features,
            candidates: features.rows.iter().map(|it| position(it.start)..position(it.end)).collect(),
            method_scalars: select(&features.method_scalars, of_methods, 0..features.rows.len()).to(device),
            statement_scalars: select(&features.statement_scalars, of_statements, rows.iter().copied()).to(device),
            rows,
        }
    }

    /// Of the whole bug.
    pub fn lists(&self) -> Lists {
        let mut lists = Lists::default();
        lists.add_bug(self.candidates.iter().map(ExactSizeIterator::len));
        lists
    }

    /// The candidates of these methods, in order.
    pub fn candidates_of(&self, methods: &[usize]) -> impl Iterator<Item = usize> {
        methods.iter().flat_map(|&method| self.candidates[method].clone())
    }
}

/// [elements, names]
pub fn select(scalars: &Scalars, names: &[String], elements: impl Iterator<Item = usize>) -> Tensor {
    let columns: Vec<&[f32]> =
        names.iter().map(|name| scalars.get(name).expect("a header names known scalars")).collect();
    let elements: Vec<usize> = elements.collect();
    let mut values = Vec::with_capacity(elements.len() * names.len());
    elements.iter().for_each(|&element| values.extend(columns.iter().map(|column| column[element])));
    Tensor::from_slice(&values).view([elements.len() as i64, names.len() as i64])
}

pub fn indexes(values: impl IntoIterator<Item = usize>, device: Device) -> Tensor {
    Tensor::from_slice(&values.into_iter().map(|value| value as i64).collect::<Vec<_>>()).to(device)
}
