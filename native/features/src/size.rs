//! How much memory a sample and its features take, without making the features.

use std::sync::LazyLock;

use deeprl4fl_rank::{Impact, Spectrum};

use crate::sample::{Method, Signals};
use crate::{DEPENDENCY_LENGTH, Features, Sample};

/// What the allocator adds to each block, with its rounding.
const BLOCK_OVERHEAD: usize = 24;

/// The number of scalars that a method has, and that a statement has.
pub static SCALAR_COUNTS: LazyLock<[usize; 2]> = LazyLock::new(|| {
    let features = Features::of(Sample::default());
    [features.method_scalars.names().count(), features.statement_scalars.names().count()]
});

fn block(bytes: usize) -> usize {
    if bytes == 0 { 0 } else { bytes + BLOCK_OVERHEAD }
}

fn bytes<T>(list: &Vec<T>) -> usize {
    block(list.capacity() * size_of::<T>())
}

fn nested_bytes<T>(list: &Vec<T>, inside: impl Fn(&T) -> usize) -> usize {
    bytes(list) + list.iter().map(inside).sum::<usize>()
}

impl Sample {
    pub fn bytes(&self) -> usize {
        let signals =
            |signals: &Signals| signals.iter().map(|(name, values)| name.len() + bytes(values)).sum::<usize>();
        let slice = self
            .slice
            .iter()
            .map(|it| bytes(&it.starts) + [&it.data, &it.control, &it.skipped].map(bytes).iter().sum::<usize>());
        nested_bytes(&self.methods, Method::bytes)
            + slice.sum::<usize>()
            + signals(&self.method_signals)
            + signals(&self.statement_signals)
    }

    /// Of [`Features::of`] this sample, which holds a copy of it.
    pub fn feature_bytes(&self) -> usize {
        let [of_method, of_row] = SCALAR_COUNTS.map(|count| count * size_of::<f32>());
        let row = of_row + size_of::<(Spectrum, Vec<Impact>, [f32; DEPENDENCY_LENGTH])>();
        let method = |it: &Method| {
            of_method
                + it.statements.len() * row
                + it.mutants.len() * (2 * size_of::<Impact>() + BLOCK_OVERHEAD)
                + it.columns.len() * size_of::<usize>()
        };
        self.bytes() + self.methods.iter().map(method).sum::<usize>()
    }
}

impl Method {
    fn bytes(&self) -> usize {
        let code = &self.code;
        bytes(&self.statements)
            + nested_bytes(&self.columns, |it| block(it.rows.heap_bytes()))
            + nested_bytes(&self.paths, bytes)
            + self.edges.as_ref().map_or(0, |edges| bytes(&edges.data) + bytes(&edges.control))
            + bytes(&self.calls)
            + nested_bytes(&self.mutants, |mutant| bytes(&mutant.runs))
            + nested_bytes(&self.experiments, |mutant| bytes(&mutant.runs))
            + nested_bytes(&code.words, bytes)
            + [&code.kinds, &code.depths, &code.statements].map(bytes).iter().sum::<usize>()
    }
}
