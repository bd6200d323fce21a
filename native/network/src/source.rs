//! The encoders of source code: token vectors for a statement, and long paths and ASTNN for a method. They start from
//! word2vec vectors, which are learned first and then stay fixed.

use std::collections::BTreeSet;

use deeprl4fl_features::sample::{Code, NODE_KINDS, WORD_BUCKETS};
use deeprl4fl_features::tree::PATH_LENGTH;
use deeprl4fl_features::{SkipGram, VECTOR_LENGTH};
use deeprl4fl_model::{Header, Part};
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use tch::nn::Path;
use tch::{Device, Tensor};

use crate::astnn::{self, Astnn, Forest};
use crate::inputs::{Inputs, indexes};
use crate::layers::{Layer, pool_groups};

const WIDTH: i64 = 12;
const WINDOW: usize = 3;
/// word2vec learns from a draw of this many distinct sentences, so its time does not grow with the corpus.
const MAX_SENTENCES: usize = 8000;
const EPOCHS: usize = 2;

/// None stands for a part that the network lacks, or for code that the sample lacks.
pub struct SourceBatch {
    words: Option<Windows>,
    paths: Option<Windows>,
    forest: Option<Forest>,
}

/// Lists of equal length, of rows in a table of vectors. Each belongs to a candidate or a method.
struct Windows {
    rows: Tensor,
    owners: Tensor,
}

impl Windows {
    /// A gap gets the table's last row, which is zeros.
    fn of<const LENGTH: usize>(
        lists: Vec<(usize, [Option<usize>; LENGTH])>,
        gap: usize,
        device: Device,
    ) -> Option<Windows> {
        (!lists.is_empty()).then(|| Windows {
            rows: indexes(lists.iter().flat_map(|it| it.1.map(|row| row.unwrap_or(gap))), device),
            owners: indexes(lists.iter().map(|it| it.0), device),
        })
    }

    /// [owners, 2 * WIDTH]
    fn encode(&self, table: &Tensor, layer: &Layer, owners: i64) -> Tensor {
        let matrices = table.index_select(0, &self.rows).view([self.owners.size()[0], -1]);
        pool_groups(&layer.dense(&matrices).relu(), &self.owners, owners)
    }
}

impl SourceBatch {
    pub fn of(inputs: &Inputs, methods: &[usize], header: &Header) -> SourceBatch {
        let (features, device) = (inputs.features, inputs.method_scalars.device());
        let code = |part| methods.iter().filter(move |_| header.has(part)).map(|&it| &features.sample.methods[it].code);
        let statements = code(Part::Tokens).zip(methods).flat_map(|(code, &method)| {
            let rows = inputs.rows[inputs.candidates[method].clone()].iter();
            rows.map(move |row| code.words.get(row - features.rows[method].start).map_or(&[][..], Vec::as_slice))
        });
        let windows = statements.enumerate().flat_map(|(candidate, words)| {
            let word = move |at: usize| words.get(at.wrapping_sub(WINDOW / 2)).map(|&it| usize::from(it));
            (0..words.len()).map(move |at| (candidate, std::array::from_fn::<_, WINDOW, _>(|step| word(at + step))))
        });
        let paths = code(Part::LongPaths).enumerate().flat_map(|(method, code)| {
            code.long_paths().into_iter().map(move |path| (method, path.map(|kind| kind.map(usize::from))))
        });
        SourceBatch {
            words: Windows::of(windows.collect(), WORD_BUCKETS, device),
            paths: Windows::of(paths.collect(), NODE_KINDS, device),
            forest: Forest::of(&code(Part::Astnn).map(Code::subtrees).collect::<Vec<_>>(), device),
        }
    }
}

pub struct SourceEncoder {
    word_vectors: Option<Tensor>,
    node_vectors: Option<Tensor>,
    tokens: Option<Layer>,
    paths: Option<Layer>,
    astnn: Option<Astnn>,
}

impl SourceEncoder {
    pub fn new(path: &Path, header: &Header, random: &mut ChaCha8Rng) -> SourceEncoder {
        let table = |name, rows: usize| path.zeros_no_train(name, &[rows as i64 + 1, VECTOR_LENGTH as i64]);
        let mut layer =
            |name, length: usize| Layer::new(path / name, &[WIDTH, (length * VECTOR_LENGTH) as i64], random);
        SourceEncoder {
            word_vectors: header.has(Part::Tokens).then(|| table("words", WORD_BUCKETS)),
            node_vectors: (header.has(Part::LongPaths) || header.has(Part::Astnn)).then(|| table("nodes", NODE_KINDS)),
            tokens: header.has(Part::Tokens).then(|| layer("tokens", WINDOW)),
            paths: header.has(Part::LongPaths).then(|| layer("paths", PATH_LENGTH)),
            astnn: header.has(Part::Astnn).then(|| Astnn::new(&(path / "astnn"), random)),
        }
    }

    /// Of a statement's vector and of a method's.
    pub fn widths(&self) -> [i64; 2] {
        let width = |present: bool, width: i64| i64::from(present) * 2 * width;
        [
            width(self.tokens.is_some(), WIDTH),
            width(self.paths.is_some(), WIDTH) + width(self.astnn.is_some(), astnn::WIDTH),
        ]
    }

    /// word2vec, on statements for the words and on long paths for the kinds of node.
    pub fn learn_vectors(&self, methods: &[&Code], random: &mut ChaCha8Rng) {
        let mut learn = |table: &Tensor, sentences: BTreeSet<Vec<u32>>| {
            let mut sentences = Vec::from_iter(sentences);
            let sentences = sentences.partial_shuffle(random, MAX_SENTENCES).0;
            let vectors = SkipGram::train(sentences, table.size()[0] as usize, EPOCHS, random).words;
            table.shallow_clone().copy_(&Tensor::from_slice(vectors.as_flattened()).view_as(table));
        };
        if let Some(table) = &self.word_vectors {
            let statements = methods.iter().flat_map(|code| &code.words);
            learn(table, statements.map(|words| words.iter().copied().map(u32::from).collect()).collect());
        }
        if let Some(table) = &self.node_vectors {
            let paths = methods.iter().flat_map(|code| code.long_paths());
            learn(table, paths.map(|path| path.into_iter().flatten().map(u32::from).collect()).collect());
        }
    }

    pub fn statements(&self, batch: &SourceBatch, count: i64) -> Option<Tensor> {
        Some(batch.words.as_ref()?.encode(self.word_vectors.as_ref()?, self.tokens.as_ref()?, count))
    }

    pub fn methods(&self, batch: &SourceBatch, count: i64) -> Option<Tensor> {
        let table = self.node_vectors.as_ref()?;
        let zeros = |width: i64| table.new_zeros([count, 2 * width], (table.kind(), table.device()));
        let paths = self.paths.as_ref().map(|layer| match &batch.paths {
            Some(paths) => paths.encode(table, layer, count),
            None => zeros(WIDTH),
        });
        let trees = self.astnn.as_ref().map(|astnn| match &batch.forest {
            Some(forest) => astnn.encode(forest, table, count),
            None => zeros(astnn::WIDTH),
        });
        Some(Tensor::cat(&paths.into_iter().chain(trees).collect::<Vec<_>>(), 1))
    }
}
