//! One bug's scalars, chosen by the names that a model asks for.

use std::ops::Range;

use deeprl4fl_features::{Features, Scalars};
use tch::{Device, Tensor};

use crate::ModelError;
use crate::file::Header;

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
    pub fn of(features: &'a Features, header: &Header, device: Device) -> Result<Inputs<'a>, ModelError> {
        let rows = features.candidates();
        let position = |row: usize| rows.partition_point(|&it| it < row);
        let methods: Vec<usize> = (0..features.rows.len()).collect();
        Ok(Inputs {
            features,
            candidates: features.rows.iter().map(|it| position(it.start)..position(it.end)).collect(),
            method_scalars: select(&features.method_scalars, &header.method_scalars, &methods)?.to(device),
            statement_scalars: select(&features.statement_scalars, &header.statement_scalars, &rows)?.to(device),
            rows,
        })
    }

    /// The candidates of these methods, in order.
    pub fn candidates_of(&self, methods: &[usize]) -> impl Iterator<Item = usize> {
        methods.iter().flat_map(|&method| self.candidates[method].clone())
    }
}

fn select(scalars: &Scalars, names: &[String], elements: &[usize]) -> Result<Tensor, ModelError> {
    let column = |name: &String| scalars.get(name).ok_or_else(|| ModelError::Unknown(format!("the scalar {name}")));
    let columns = names.iter().map(column).collect::<Result<Vec<_>, _>>()?;
    let values: Vec<f32> = elements.iter().flat_map(|&it| columns.iter().map(move |column| column[it])).collect();
    Ok(Tensor::from_slice(&values).view([elements.len() as i64, names.len() as i64]))
}

pub fn indexes(values: impl IntoIterator<Item = usize>, device: Device) -> Tensor {
    Tensor::from_slice(&values.into_iter().map(|value| value as i64).collect::<Vec<_>>()).to(device)
}
