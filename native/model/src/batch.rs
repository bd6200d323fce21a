//! Some whole methods of one bug, as tensors.

use deeprl4fl_features::{DEPENDENCY_LENGTH, MUTATION_CHANNELS, SLOTS, SPECTRUM_CHANNELS};
use tch::{Device, Tensor};

use crate::inputs::{Inputs, indexes};

pub struct Batch {
    /// [methods, names]
    pub method_scalars: Tensor,
    /// [candidates, names]
    pub statement_scalars: Tensor,
    /// [rows, slots, channels]: the methods' matrices, stacked with a row of zeros after each.
    pub spectrum: Tensor,
    /// [rows, length]
    pub dependency: Tensor,
    pub row_of_candidate: Tensor,
    pub method_of_candidate: Tensor,
    pub mutants: Option<Mutants>,
}

pub struct Mutants {
    /// [mutants, slots, channels]
    pub matrices: Tensor,
    pub operators: Tensor,
    pub candidate_of_mutant: Tensor,
    pub method_of_mutant: Tensor,
}

impl Batch {
    pub fn of(inputs: &Inputs, methods: &[usize], device: Device) -> Batch {
        let features = inputs.features;
        let (mut spectrum, mut dependency) = (Vec::new(), Vec::new());
        let (mut row_of_candidate, mut method_of_candidate) = (Vec::new(), Vec::new());
        for (place, &method) in methods.iter().enumerate() {
            let rows = features.rows[method].clone();
            for &row in &inputs.rows[inputs.candidates[method].clone()] {
                row_of_candidate.push(spectrum.len() + row - rows.start);
                method_of_candidate.push(place);
            }
            spectrum.extend(features.spectrum_matrix(method));
            spectrum.push([[0.0; SPECTRUM_CHANNELS]; SLOTS]);
            dependency.extend(&features.dependency[rows]);
            dependency.push([0.0; DEPENDENCY_LENGTH]);
        }
        Batch {
            method_scalars: inputs.method_scalars.index_select(0, &indexes(methods.iter().copied(), device)),
            statement_scalars: inputs
                .statement_scalars
                .index_select(0, &indexes(inputs.candidates_of(methods), device)),
            spectrum: images(&spectrum).to(device),
            dependency: Tensor::from_slice(dependency.as_flattened()).view([-1, DEPENDENCY_LENGTH as i64]).to(device),
            row_of_candidate: indexes(row_of_candidate, device),
            method_of_candidate: indexes(method_of_candidate, device),
            mutants: Mutants::of(inputs, methods, device),
        }
    }
}

impl Mutants {
    fn of(inputs: &Inputs, methods: &[usize], device: Device) -> Option<Mutants> {
        let features = inputs.features;
        let mut matrices: Vec<[[f32; MUTATION_CHANNELS]; SLOTS]> = Vec::new();
        let (mut operators, mut candidate_of_mutant, mut method_of_mutant) = (Vec::new(), Vec::new(), Vec::new());
        let mut first_candidate = 0;
        for (place, &method) in methods.iter().enumerate() {
            let rows = &inputs.rows[inputs.candidates[method].clone()];
            for mutant in &features.sample.methods[method].mutants {
                // An import also holds mutants of statements that no failing test ran.
                if let Ok(candidate) = rows.binary_search(&(features.rows[method].start + mutant.row as usize)) {
                    matrices.push(features.mutation_matrix(method, mutant));
                    operators.push(usize::from(mutant.operator));
                    candidate_of_mutant.push(first_candidate + candidate);
                    method_of_mutant.push(place);
                }
            }
            first_candidate += rows.len();
        }
        (!matrices.is_empty()).then(|| Mutants {
            matrices: images(&matrices).to(device),
            operators: indexes(operators, device),
            candidate_of_mutant: indexes(candidate_of_mutant, device),
            method_of_mutant: indexes(method_of_mutant, device),
        })
    }
}

fn images<const CHANNELS: usize>(rows: &[[[f32; CHANNELS]; SLOTS]]) -> Tensor {
    Tensor::from_slice(rows.as_flattened().as_flattened()).view([-1, SLOTS as i64, CHANNELS as i64])
}
