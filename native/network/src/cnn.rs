//! The paper's network: a CNN over the coverage matrices, one over the mutants' matrices, the encoders of source code,
//! and a head each for statements and methods.

use deeprl4fl_features::{DEPENDENCY_LENGTH, MUTATION_CHANNELS, OPERATORS, SPECTRUM_CHANNELS};
use deeprl4fl_model::{Header, Part};
use rand_chacha::ChaCha8Rng;
use tch::Tensor;
use tch::nn::Path;

use crate::batch::{Batch, Mutants};
use crate::head::{Encoded, Head};
use crate::layers::{Layer, group_sizes, pool_groups, pool_slots, uniform};
use crate::listwise::Logits;
use crate::source::SourceEncoder;

const WIDTH: i64 = 12;

const CELL_CHANNEL: i64 = 0;
const FILLED_CHANNEL: i64 = 5;
const RAN_CHANNEL: i64 = 0;

pub struct Cnn {
    spectrum: Option<[Layer; 2]>,
    mutation: Option<MutationCnn>,
    pub source: SourceEncoder,
    statement_head: Head,
    method_head: Head,
}

impl Cnn {
    pub fn new(path: &Path, header: &Header, random: &mut ChaCha8Rng) -> Cnn {
        let layers = [("spectrum1", (DEPENDENCY_LENGTH + SPECTRUM_CHANNELS) as i64), ("spectrum2", WIDTH)];
        let spectrum = (header.has(Part::Spectrum))
            .then(|| layers.map(|(name, channels)| Layer::new(path / name, &[WIDTH, channels, 3, 3], random)));
        let mutation = header.has(Part::Mutation).then(|| MutationCnn::new(&(path / "mutation"), random));
        let source = SourceEncoder::new(&(path / "source"), header, random);
        let mut head = |name: &str, scalars: &[String], pools: i64, code: i64| {
            let widths = Encoded { spectrum: i64::from(spectrum.is_some()) * pools * WIDTH, mutation: 2 * WIDTH, code };
            Head::new(&(path / name), header, scalars, widths, random)
        };
        Cnn {
            statement_head: head("statement", &header.statement_scalars, 4, source.widths()[0]),
            method_head: head("method", &header.method_scalars, 8, source.widths()[1]),
            spectrum,
            mutation,
            source,
        }
    }

    pub fn forward(&self, batch: &Batch, mut random: Option<&mut ChaCha8Rng>) -> Logits {
        let [candidates, methods] = [&batch.statement_scalars, &batch.method_scalars].map(|it| it.size()[0]);
        let filled = batch.spectrum.narrow(2, FILLED_CHANNEL, 1);
        let rows =
            self.spectrum_maps(batch).map(|it| pool_slots(&it, &filled).index_select(0, &batch.row_of_candidate));
        let mutants = self.mutation.as_ref().zip(batch.mutants.as_ref()).map(|(cnn, it)| (cnn.encode(it), it));
        let pool_mutants = |owners: fn(&Mutants) -> &Tensor, count: i64| {
            let pool = |(encoded, it): &(Tensor, &Mutants)| {
                (pool_groups(encoded, owners(it), count), group_sizes(owners(it), count).clamp_max(1.0))
            };
            mutants.as_ref().map(pool).unzip()
        };

        let (mutation, mutated) = pool_mutants(|it| &it.method_of_mutant, methods);
        let spectrum = rows.as_ref().map(|rows| pool_groups(rows, &batch.method_of_candidate, methods));
        let encoded = Encoded { spectrum, mutation, code: self.source.methods(&batch.source, methods) };
        let methods = self.method_head.forward(encoded, mutated, &batch.method_scalars, random.as_deref_mut());

        let (mutation, mutated) = pool_mutants(|it| &it.candidate_of_mutant, candidates);
        let encoded = Encoded { spectrum: rows, mutation, code: self.source.statements(&batch.source, candidates) };
        Logits { methods, statements: self.statement_head.forward(encoded, mutated, &batch.statement_scalars, random) }
    }

    /// [rows, slots, kernels]. Masking after each convolution keeps methods apart.
    pub fn spectrum_maps(&self, batch: &Batch) -> Option<Tensor> {
        let layers = self.spectrum.as_ref()?;
        let filled = batch.spectrum.narrow(2, FILLED_CHANNEL, 1);
        let weighted_cells = batch.spectrum.narrow(2, CELL_CHANNEL, 1) * batch.dependency.unsqueeze(1);
        let input = Tensor::cat(&[&weighted_cells, &batch.spectrum], 2);
        Some(layers.iter().fold(input, |maps, layer| layer.convolve_slots(&maps, &filled)))
    }
}

/// Mutants have no order, so all share these weights and are then pooled.
struct MutationCnn {
    convolution: Layer,
    operators: Tensor,
    dense: Layer,
}

impl MutationCnn {
    fn new(path: &Path, random: &mut ChaCha8Rng) -> MutationCnn {
        MutationCnn {
            convolution: Layer::new(path / "convolution", &[WIDTH, MUTATION_CHANNELS as i64, 1, 3], random),
            operators: path.var_copy("operators", &uniform(&[OPERATORS.len() as i64 + 1, WIDTH], 0.1, random)),
            dense: Layer::new(path / "dense", &[WIDTH, 4 * WIDTH], random),
        }
    }

    fn encode(&self, mutants: &Mutants) -> Tensor {
        let ran = mutants.matrices.narrow(2, RAN_CHANNEL, 1);
        let pooled = pool_slots(&self.convolution.convolve_slots(&mutants.matrices, &ran), &ran);
        (self.dense.dense(&pooled) + self.operators.index_select(0, &mutants.operators)).relu()
    }
}
