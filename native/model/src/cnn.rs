//! The paper's network: a CNN over the coverage matrices, one over the mutants' matrices, the text similarities,
//! their broadcast Hadamard product, and a CNN over that. Statements and methods each have their own head.

use deeprl4fl_features::{DEPENDENCY_LENGTH, MUTATION_CHANNELS, OPERATORS, SPECTRUM_CHANNELS};
use rand_chacha::ChaCha8Rng;
use tch::nn::Path;
use tch::{Kind, Tensor};

use crate::batch::{Batch, Mutants};
use crate::file::Header;
use crate::inputs::indexes;
use crate::layers::{Layer, dropout, group_sizes, pool_groups, pool_slots, uniform};
use crate::listwise::Logits;

/// A released part keeps its name and its shape. The first three are in every model so far.
pub const PARTS: [&str; 4] = ["linear", "spectrum", "text", MUTATION_PART];
pub const MUTATION_PART: &str = "mutation";

const WIDTH: i64 = 12;
const FACTOR: i64 = 7;
const TEXT_FACTOR: i64 = 3;
const FUSION_KERNELS: i64 = 9;
/// Training shows the CNN the likelier methods only, so it must not lift the others far.
const MAX_CORRECTION: f64 = 2.0;

const CELL_CHANNEL: i64 = 0;
const FILLED_CHANNEL: i64 = 5;
const RAN_CHANNEL: i64 = 0;

pub struct Cnn {
    spectrum: [Layer; 2],
    mutation: Option<MutationCnn>,
    statement_head: Head,
    method_head: Head,
}

impl Cnn {
    pub fn new(path: &Path, header: &Header, random: &mut ChaCha8Rng) -> Cnn {
        let channels = (DEPENDENCY_LENGTH + SPECTRUM_CHANNELS) as i64;
        let mutation = header.parts.iter().any(|part| part == MUTATION_PART);
        Cnn {
            spectrum: [
                Layer::new(path / "spectrum1", &[WIDTH, channels, 3, 3], random),
                Layer::new(path / "spectrum2", &[WIDTH, WIDTH, 3, 3], random),
            ],
            mutation: mutation.then(|| MutationCnn::new(&(path / "mutation"), random)),
            statement_head: Head::new(&(path / "statement"), &header.statement_scalars, 4 * WIDTH, mutation, random),
            method_head: Head::new(&(path / "method"), &header.method_scalars, 8 * WIDTH, mutation, random),
        }
    }

    pub fn forward(&self, batch: &Batch, mut random: Option<&mut ChaCha8Rng>) -> Logits {
        let statements = self.encode_spectrum(batch);
        let (candidates, method_count) = (statements.size()[0], batch.method_scalars.size()[0]);
        let methods = pool_groups(&statements, &batch.method_of_candidate, method_count);

        let encoded = self.mutation.as_ref().zip(batch.mutants.as_ref()).map(|(cnn, it)| (cnn.encode(it), it));
        let pool = |encoded: &Tensor, groups: &Tensor, count: i64| PooledMutants {
            vectors: pool_groups(encoded, groups, count),
            present: group_sizes(groups, count).clamp_max(1.0),
        };
        let of_statements = encoded.as_ref().map(|(encoded, it)| pool(encoded, &it.candidate_of_mutant, candidates));
        let of_methods = encoded.as_ref().map(|(encoded, it)| pool(encoded, &it.method_of_mutant, method_count));
        Logits {
            methods: self.method_head.forward(&methods, of_methods, &batch.method_scalars, random.as_deref_mut()),
            statements: self.statement_head.forward(&statements, of_statements, &batch.statement_scalars, random),
        }
    }

    /// [rows, slots, kernels]. Masking after each convolution keeps methods apart.
    pub fn spectrum_maps(&self, batch: &Batch) -> Tensor {
        let filled = batch.spectrum.narrow(2, FILLED_CHANNEL, 1);
        let weighted_cells = batch.spectrum.narrow(2, CELL_CHANNEL, 1) * batch.dependency.unsqueeze(1);
        let input = Tensor::cat(&[&weighted_cells, &batch.spectrum], 2);
        self.spectrum.iter().fold(input, |maps, layer| layer.convolve_slots(&maps, &filled))
    }

    /// One vector for each candidate, read from its row.
    fn encode_spectrum(&self, batch: &Batch) -> Tensor {
        let filled = batch.spectrum.narrow(2, FILLED_CHANNEL, 1);
        pool_slots(&self.spectrum_maps(batch), &filled).index_select(0, &batch.row_of_candidate)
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

struct PooledMutants {
    vectors: Tensor,
    /// 1 for an element that has a mutant, else 0.
    present: Tensor,
}

/// Projects an encoder's vector, with the scalars of its family, to one factor of the product.
struct Factor {
    scalars: Tensor,
    layer: Layer,
}

impl Factor {
    fn new(path: Path, scalars: Vec<usize>, [outputs, encoded]: [i64; 2], random: &mut ChaCha8Rng) -> Factor {
        let shape = [outputs, encoded + scalars.len() as i64];
        Factor { scalars: indexes(scalars, path.device()), layer: Layer::new(path, &shape, random) }
    }

    fn forward(&self, encoded: Option<&Tensor>, scalars: &Tensor, random: Option<&mut ChaCha8Rng>) -> Tensor {
        let scalars = scalars.index_select(1, &self.scalars);
        let input = Tensor::cat(&encoded.into_iter().chain([&scalars]).collect::<Vec<_>>(), 1);
        self.layer.dense(&dropout(input, random)).tanh()
    }
}

struct Head {
    spectrum: Factor,
    mutation: Option<Factor>,
    text: Factor,
    fusion: Layer,
    output: Layer,
}

impl Head {
    fn new(path: &Path, names: &[String], spectrum_width: i64, mutation: bool, random: &mut ChaCha8Rng) -> Head {
        let family = |index: usize| ["mutation.", "text."].into_iter().find(|it| names[index].starts_with(it));
        let scalars = |sought: Option<&str>| (0..names.len()).filter(|&index| family(index) == sought).collect();
        Head {
            spectrum: Factor::new(path / "spectrum", scalars(None), [FACTOR, spectrum_width], random),
            mutation: mutation
                .then(|| Factor::new(path / "mutation", scalars(Some("mutation.")), [FACTOR, 2 * WIDTH], random)),
            text: Factor::new(path / "text", scalars(Some("text.")), [TEXT_FACTOR, 0], random),
            fusion: Layer::new(path / "fusion", &[FUSION_KERNELS, TEXT_FACTOR + 1, 3, 3], random),
            // Training starts from the linear path's ranking.
            output: Layer::zeros(path / "output", &[1, FUSION_KERNELS * ((FACTOR - 1) / 2).pow(2)]),
        }
    }

    fn forward(
        &self,
        spectrum: &Tensor,
        mutants: Option<PooledMutants>,
        scalars: &Tensor,
        mut random: Option<&mut ChaCha8Rng>,
    ) -> Tensor {
        let (count, options) = (scalars.size()[0], (Kind::Float, scalars.device()));
        let spectrum = self.spectrum.forward(Some(spectrum), scalars, random.as_deref_mut());
        let mutation = match self.mutation.as_ref().zip(mutants) {
            Some((factor, it)) => factor.forward(Some(&it.vectors), scalars, random.as_deref_mut()) * it.present,
            None => Tensor::zeros([count, FACTOR], options),
        };
        let text = self.text.forward(None, scalars, random);

        // With a 1 in each factor, the product keeps the single and pairwise terms, so a missing one zeroes no other.
        let along =
            |factor: Tensor, shape: [i64; 4]| Tensor::cat(&[factor, Tensor::ones([count, 1], options)], 1).view(shape);
        let cube =
            along(text, [count, -1, 1, 1]) * along(spectrum, [count, 1, -1, 1]) * along(mutation, [count, 1, 1, -1]);
        let maps = self.fusion.convolve(&cube, [0, 0]).relu().max_pool2d([2, 2], [2, 2], [0, 0], [1, 1], false);
        (self.output.dense(&maps.flatten(1, -1)).squeeze_dim(1) / MAX_CORRECTION).tanh() * MAX_CORRECTION
    }
}
