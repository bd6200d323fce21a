//! The network, its training and its weights file. This is the only crate that uses libtorch.

mod batch;
mod cnn;
mod device;
mod file;
mod inputs;
mod layers;
mod listwise;
mod train;

use deeprl4fl_features::{Features, SLOTS};
use deeprl4fl_rank::Confidence;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use tch::nn::VarStore;
use tch::{Kind, Tensor};

use batch::Batch;
use cnn::Cnn;
pub use device::{Device, DeviceChoice, NoCuda};
use file::Header;
pub use file::ModelError;
use inputs::Inputs;
use listwise::{Lists, Logits};
pub use train::train;

/// Bounds the memory that ranking takes, whatever the size of the record.
const ROWS_PER_BATCH: usize = 1024;

/// A linear path from the scalars to each logit, and a CNN that corrects it.
pub struct Model {
    header: Header,
    store: VarStore,
    method_weights: Tensor,
    statement_weights: Tensor,
    cnn: Cnn,
}

/// Higher is likelier. A statement's score is its method's plus its own within the method.
#[derive(Debug, PartialEq)]
pub struct Scores {
    pub methods: Vec<f64>,
    /// One for each candidate row, in order.
    pub statements: Vec<f64>,
}

impl Model {
    fn untrained(header: Header, device: Device, seed: u64) -> Model {
        // One thread gives the same sums in every run, and these tensors are too small to gain from more.
        tch::set_num_threads(1);
        let store = VarStore::new(device.0);
        let linear = store.root() / "linear";
        Model {
            method_weights: linear.zeros("method", &[header.method_scalars.len() as i64]),
            statement_weights: linear.zeros("statement", &[header.statement_scalars.len() as i64]),
            cnn: Cnn::new(&(store.root() / "cnn"), &header, &mut ChaCha8Rng::seed_from_u64(seed)),
            header,
            store,
        }
    }

    pub fn score(&self, features: &Features) -> Result<Scores, ModelError> {
        self.score_with(features, |inputs| {
            let all: Vec<usize> = (0..features.rows.len()).collect();
            let same_batch = |a: &usize, b: &usize| {
                features.rows[*a].start / ROWS_PER_BATCH == features.rows[*b].start / ROWS_PER_BATCH
            };
            let logits = |methods| self.logits(&Batch::of(inputs, methods, self.store.device()), None).0;
            Logits::concatenate(all.chunk_by(same_batch).map(logits).collect())
        })
    }

    /// How often rankings like this one were right. None for a model without a calibration.
    pub fn confidence(&self, scores: &Scores) -> Option<Confidence> {
        self.header.calibration.as_ref()?.of_ranking(&scores.methods)
    }

    /// What the spectrum CNN's last layer makes of a method: by kernel, row and slot, a value of 0 or more.
    pub fn feature_maps(&self, features: &Features, method: usize) -> Result<Vec<Vec<[f32; SLOTS]>>, ModelError> {
        let _no_gradients = tch::no_grad_guard();
        let inputs = Inputs::of(features, &self.header, self.store.device())?;
        let maps = self.cnn.spectrum_maps(&Batch::of(&inputs, &[method], self.store.device()));
        let rows = features.rows[method].len();
        let values = maps.narrow(0, 0, rows as i64).permute([2, 0, 1]).flatten(0, -1).to(tch::Device::Cpu);
        let values = Vec::<f32>::try_from(values).expect("numbers");
        Ok(values.as_chunks().0.chunks(rows).map(<[_]>::to_vec).collect())
    }

    /// The scores without the CNN's correction, which show what it adds.
    pub fn score_linearly(&self, features: &Features) -> Result<Scores, ModelError> {
        self.score_with(features, |inputs| self.linear_logits(&inputs.method_scalars, &inputs.statement_scalars))
    }

    fn score_with(&self, features: &Features, logits: impl Fn(&Inputs) -> Logits) -> Result<Scores, ModelError> {
        if features.rows.is_empty() {
            return Ok(Scores { methods: Vec::new(), statements: Vec::new() });
        }
        let _no_gradients = tch::no_grad_guard();
        let inputs = Inputs::of(features, &self.header, self.store.device())?;
        let mut lists = Lists::default();
        lists.add_bug(inputs.candidates.iter().map(ExactSizeIterator::len));
        let Logits { methods, statements } = logits(&inputs);
        let precise = Logits { methods: methods.to_kind(Kind::Double), statements: statements.to_kind(Kind::Double) };
        let scores = lists.log_probabilities(&precise);
        let numbers = |scores: Tensor| Vec::<f64>::try_from(scores.to(tch::Device::Cpu)).expect("a vector of numbers");
        let scores = Scores { methods: numbers(scores.methods), statements: numbers(scores.statements) };
        if scores.methods.iter().chain(&scores.statements).all(|score| score.is_finite()) {
            Ok(scores)
        } else {
            Err(ModelError::Damaged("its scores are not numbers".into()))
        }
    }

    fn linear_logits(&self, method_scalars: &Tensor, statement_scalars: &Tensor) -> Logits {
        Logits {
            methods: method_scalars.mv(&self.method_weights),
            statements: statement_scalars.mv(&self.statement_weights),
        }
    }

    /// The logits, and the CNN's part of them. With a source of randomness, the CNN applies dropout.
    fn logits(&self, batch: &Batch, dropout: Option<&mut ChaCha8Rng>) -> (Logits, Logits) {
        let linear = self.linear_logits(&batch.method_scalars, &batch.statement_scalars);
        let correction = self.cnn.forward(batch, dropout);
        let methods = linear.methods + &correction.methods;
        (Logits { methods, statements: linear.statements + &correction.statements }, correction)
    }
}
