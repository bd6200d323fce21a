//! The network and its training. This is the only crate that calls libtorch.

mod astnn;
mod batch;
mod cnn;
mod context;
mod design;
mod device;
mod file;
mod head;
mod inputs;
mod layers;
mod listwise;
mod needs;
mod source;
mod suspects;
mod train;

use deeprl4fl_features::{Features, SLOTS};
use deeprl4fl_model::{Header, ModelError, Part, Scores};
use deeprl4fl_rank::Calibration;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use tch::nn::VarStore;
use tch::{Kind, Tensor};

use batch::Batch;
use cnn::Cnn;
use context::Context;
pub use design::{ABLATIONS, Ablation, Design};
pub use device::{Device, DeviceChoice, NoCuda};
use inputs::{Inputs, indexes};
use listwise::Logits;
pub use needs::{Needs, Work};
use suspects::Suspects;
pub use train::{Lesson, Start, train};

/// Bounds the memory that ranking takes, whatever the size of the record.
const ROWS_PER_BATCH: usize = 1024;

/// A linear path from the scalars to each logit, and a network that corrects it.
pub struct Model {
    header: Header,
    store: VarStore,
    method_weights: Tensor,
    statement_weights: Tensor,
    cnn: Cnn,
    context: Option<Context>,
}

impl Model {
    fn untrained(header: Header, device: Device, seed: u64) -> Model {
        // One thread gives the same sums in every run, and these tensors are too small to gain from more.
        tch::set_num_threads(1);
        let store = VarStore::new(device.0);
        let (linear, random) = (store.root() / "linear", &mut ChaCha8Rng::seed_from_u64(seed));
        Model {
            method_weights: linear.zeros("method", &[header.method_scalars.len() as i64]),
            statement_weights: linear.zeros("statement", &[header.statement_scalars.len() as i64]),
            cnn: Cnn::new(&(store.root() / "cnn"), &header, random),
            context: Context::new(&(store.root() / "context"), &header, random),
            header,
            store,
        }
    }

    pub fn score(&self, features: &Features) -> Result<Scores, ModelError> {
        self.score_with(features, |inputs| self.corrected_logits(inputs, usize::MAX, None).0)
    }

    /// Also gives the corrections, which at most so many methods get. With random numbers, the layers drop out as in training.
    fn corrected_logits(&self, inputs: &Inputs, most: usize, mut random: Option<&mut ChaCha8Rng>) -> (Logits, Logits) {
        let linear = self.linear_logits(&inputs.method_scalars, &inputs.statement_scalars);
        let mut methods = descending(&numbers(&linear.methods));
        methods.truncate(self.header.shortlist.unwrap_or(most));
        methods.sort_unstable();

        let (mut rest, mut of_methods, mut of_statements) = (methods.as_slice(), Vec::new(), Vec::new());
        while !rest.is_empty() {
            let batch;
            (batch, rest) = rest.split_at(count_to_fill(inputs.features, rest, ROWS_PER_BATCH));
            let correction = self.cnn.forward(&Batch::of(inputs, batch, &self.header), random.as_deref_mut());
            of_methods.push(correction.methods);
            of_statements.push(correction.statements);
        }
        let mut correction =
            Logits { methods: Tensor::cat(&of_methods, 0), statements: Tensor::cat(&of_statements, 0) };
        if let Some(context) = &self.context {
            let more = context.forward(&Suspects::of(inputs, &methods, &linear), random);
            correction = Logits {
                methods: correction.methods + more.methods,
                statements: correction.statements + more.statements,
            };
        }
        let device = self.store.device();
        let corrected = Logits {
            methods: linear.methods.index_add(0, &indexes(methods.iter().copied(), device), &correction.methods),
            statements: linear.statements.index_add(
                0,
                &indexes(inputs.candidates_of(&methods), device),
                &correction.statements,
            ),
        };
        (corrected, correction)
    }

    pub fn calibration(&self) -> Option<&Calibration> {
        self.header.calibration.as_ref()
    }

    pub fn calibrate(&mut self, calibration: Option<Calibration>) {
        self.header.calibration = calibration;
    }

    /// What the spectrum CNN's last layer makes of a method: by kernel, row and slot, a value of 0 or more.
    pub fn feature_maps(&self, features: &Features, method: usize) -> Vec<Vec<[f32; SLOTS]>> {
        let _no_gradients = tch::no_grad_guard();
        let inputs = Inputs::without_scalars(features, self.store.device());
        let Some(maps) = self.cnn.spectrum_maps(&Batch::of(&inputs, &[method], &self.header)) else {
            return Vec::new();
        };
        let rows = features.rows[method].len();
        let values = maps.narrow(0, 0, rows as i64).permute([2, 0, 1]).flatten(0, -1).to(tch::Device::Cpu);
        let values = Vec::<f32>::try_from(values).expect("numbers");
        values.as_chunks().0.chunks(rows).map(<[_]>::to_vec).collect()
    }

    /// The scores without the CNN's correction, which show what it adds.
    pub fn score_linearly(&self, features: &Features) -> Result<Scores, ModelError> {
        self.score_with(features, |inputs| self.linear_logits(&inputs.method_scalars, &inputs.statement_scalars))
    }

    fn score_with(&self, features: &Features, logits: impl Fn(&Inputs) -> Logits) -> Result<Scores, ModelError> {
        if features.rows.is_empty() {
            return Ok(Scores::default());
        }
        let _no_gradients = tch::no_grad_guard();
        let inputs = Inputs::of(features, &self.header, self.store.device());
        let Logits { methods, statements } = logits(&inputs);
        let precise = Logits { methods: methods.to_kind(Kind::Double), statements: statements.to_kind(Kind::Double) };
        let scores = inputs.lists().log_probabilities(&precise);
        let scores = Scores { methods: numbers(&scores.methods), statements: numbers(&scores.statements) }.checked()?;
        Ok(if self.header.has(Part::Agreement) { scores.agreeing(features) } else { scores })
    }

    fn linear_logits(&self, method_scalars: &Tensor, statement_scalars: &Tensor) -> Logits {
        Logits {
            methods: method_scalars.mv(&self.method_weights),
            statements: statement_scalars.mv(&self.statement_weights),
        }
    }
}

fn numbers(vector: &Tensor) -> Vec<f64> {
    Vec::try_from(vector.to(tch::Device::Cpu)).expect("a vector of numbers")
}

/// The indexes, from the highest value down.
fn descending(values: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    order
}

/// How many of the first methods it takes to reach this many rows, with the gap after each.
fn count_to_fill(features: &Features, methods: &[usize], rows: usize) -> usize {
    let sizes = methods.iter().map(|&method| features.rows[method].len() + 1);
    sizes.scan(0, |filled, size| Some(std::mem::replace(filled, *filled + size))).take_while(|&it| it < rows).count()
}
