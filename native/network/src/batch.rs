//! Some whole methods of one bug, as tensors.

use deeprl4fl_features::{
    ANCHORS, DEPENDENCY_LENGTH, Features, MUTATION_CHANNELS, Matrices, SLOTS, SPECTRUM_CHANNELS, trained_vectors,
};
use deeprl4fl_model::{Header, Part};
use tch::{Device, Tensor};

use crate::inputs::{Inputs, indexes};
use crate::source::SourceBatch;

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
    pub source: SourceBatch,
}

pub struct Mutants {
    /// [mutants, slots, channels]
    pub matrices: Tensor,
    pub operators: Tensor,
    pub candidate_of_mutant: Tensor,
    pub method_of_mutant: Tensor,
}

impl Batch {
    pub fn of(inputs: &Inputs, methods: &[usize], header: &Header) -> Batch {
        let (features, device) = (inputs.features, inputs.method_scalars.device());
        let arrange = if header.has(Part::Ordering) { Features::matrices } else { Features::unordered_matrices };
        let matrices: Vec<Matrices> = methods.iter().map(|&method| arrange(features, method)).collect();
        let (mut spectrum, mut dependency) = (Vec::new(), Vec::new());
        let (mut row_of_candidate, mut method_of_candidate) = (Vec::new(), Vec::new());
        for (place, &method) in methods.iter().enumerate() {
            let rows = features.rows[method].clone();
            for &row in &inputs.rows[inputs.candidates[method].clone()] {
                row_of_candidate.push(spectrum.len() + row - rows.start);
                method_of_candidate.push(place);
            }
            spectrum.extend(matrices[place].spectrum());
            spectrum.push([[0.0; SPECTRUM_CHANNELS]; SLOTS]);
            dependency.extend(dependency_vectors(features, method, header));
            dependency.push([0.0; DEPENDENCY_LENGTH]);
        }
        if !header.has(Part::ErrorLines) {
            for [cell, covered, thrown, inferred, ..] in spectrum.as_flattened_mut() {
                (*cell, *thrown, *inferred) = (*covered, 0.0, 0.0);
            }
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
            mutants: header.has(Part::Mutation).then(|| Mutants::of(inputs, methods, &matrices, device)).flatten(),
            source: SourceBatch::of(inputs, methods, header),
        }
    }
}

/// With zeros for the parts that the network lacks.
fn dependency_vectors(features: &Features, method: usize, header: &Header) -> Vec<[f32; DEPENDENCY_LENGTH]> {
    if header.has(Part::TrainedEmbeddings) {
        return trained_vectors(&features.sample.methods[method]);
    }
    let sources = [Part::ExecutionOrder, Part::Dependence, Part::Dependence, Part::Product];
    let kept: [bool; DEPENDENCY_LENGTH] = std::array::from_fn(|index| {
        let is_error = ANCHORS[index % ANCHORS.len()] == "error";
        header.has(sources[index / ANCHORS.len()]) && (header.has(Part::ErrorLines) || !is_error)
    });
    let vectors = &features.dependency[features.rows[method].clone()];
    vectors.iter().map(|vector| std::array::from_fn(|index| if kept[index] { vector[index] } else { 0.0 })).collect()
}

impl Mutants {
    fn of(inputs: &Inputs, methods: &[usize], arranged: &[Matrices], device: Device) -> Option<Mutants> {
        let features = inputs.features;
        let mut matrices: Vec<[[f32; MUTATION_CHANNELS]; SLOTS]> = Vec::new();
        let (mut operators, mut candidate_of_mutant, mut method_of_mutant) = (Vec::new(), Vec::new(), Vec::new());
        let mut first_candidate = 0;
        for (place, &method) in methods.iter().enumerate() {
            let rows = &inputs.rows[inputs.candidates[method].clone()];
            for mutant in &features.sample.methods[method].mutants {
                // An import also holds mutants of statements that no failing test ran.
                if let Ok(candidate) = rows.binary_search(&(features.rows[method].start + mutant.row as usize)) {
                    matrices.push(arranged[place].mutation(mutant));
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
