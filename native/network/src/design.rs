//! Which parts a network has and which scalars it takes, and the ablations that change one thing about it.

use std::collections::BTreeSet;

use deeprl4fl_model::Part::*;
use deeprl4fl_model::{IMPLIED_BY_VERSION_1, Part};

const STANDARD: [Part; 11] =
    [Linear, Spectrum, Mutation, Tokens, LongPaths, Astnn, Text, SliceGraph, SideBySide, PreTraining, Agreement];

const CONTEXT_SCALARS: [&str; 11] = [
    "code.of-exception",
    "kind.accessor",
    "kind.delegate",
    "size.decisions",
    "size.literals",
    "size.operators",
    "size.patterns",
    "size.tokens",
    "spectrum.class-best",
    "spectrum.class-mean",
    "text.class-best",
];

#[derive(Debug)]
pub struct Ablation {
    pub name: &'static str,
    pub label: &'static str,
    /// Each is taken away, or added if the standard network lacks it.
    switched: &'static [Part],
    /// A scalar is left out if its name holds one of these.
    scalars: &'static [&'static str],
}

const fn ablation(
    name: &'static str,
    label: &'static str,
    switched: &'static [Part],
    scalars: &'static [&'static str],
) -> Ablation {
    Ablation { name, label, switched, scalars }
}

pub static ABLATIONS: [Ablation; 26] = [
    ablation("error-lines", "Without error lines", &[ErrorLines], &["error", "in-slice"]),
    ablation("ordering", "Without test ordering", &[Ordering], &[]),
    ablation("execution-order", "Without execution order", &[ExecutionOrder, Product], &[".order-", ".product-"]),
    ablation(
        "data-flow",
        "Without dependence edges",
        &[Dependence, Product],
        &["ward-", ".product-", "in-slice", "flow.controls"],
    ),
    ablation("product", "Without their product", &[Product], &[".product-"]),
    ablation(
        "dependencies",
        "Without dependencies",
        &[ExecutionOrder, Dependence, Product],
        &["dependency.", "in-slice", "flow.controls"],
    ),
    ablation("literal-embeddings", "With literal embeddings", &[TrainedEmbeddings], &["dependency."]),
    ablation("spectrum-cnn", "Without the spectrum CNN", &[Spectrum], &[]),
    ablation("mutation-cnn", "Without the mutation CNN", &[Mutation], &[]),
    ablation("mutation", "Without mutation", &[Mutation], &["mutation.", "effect."]),
    ablation("tokens", "Without token vectors", &[Tokens], &[]),
    ablation("long-paths", "Without long paths", &[LongPaths], &[]),
    ablation("astnn", "Without ASTNN", &[Astnn], &[]),
    ablation("code", "Without source code", &[Tokens, LongPaths, Astnn], &["code."]),
    ablation("text", "Without text similarity", &[Text], &["text."]),
    ablation("fusion", "Without broadcast fusion", &[Fusion], &[]),
    ablation("values", "Without values and exceptions", &[], &["value.", "seen.", "slice.before-origin"]),
    ablation("context", "Without class and logic scalars", &[], &CONTEXT_SCALARS),
    ablation("siblings", "Without the test class's other tests", &[], &["siblings.", "peculiar"]),
    ablation("effects", "Without the scalars effect.*", &[], &["effect."]),
    ablation("slices", "Without slices", &[SliceGraph], &["slice."]),
    ablation("change", "Without the change", &[], &["change.", "slice.before-change", "slice.after-change"]),
    ablation("slice-graph", "Without the slice as a graph", &[SliceGraph], &[]),
    ablation("side-by-side", "Without suspects side by side", &[SideBySide], &[]),
    ablation("pre-training", "Without pre-training", &[PreTraining], &[]),
    ablation("agreement", "Without lists that agree", &[Agreement], &[]),
];

/// The standard network, or an ablation of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Design(pub Option<&'static Ablation>);

impl Design {
    pub(crate) fn parts(self) -> BTreeSet<Part> {
        let standard: BTreeSet<Part> = STANDARD.into_iter().chain(IMPLIED_BY_VERSION_1).collect();
        &standard ^ &self.0.iter().flat_map(|it| it.switched).copied().collect()
    }

    pub(crate) fn takes(self, scalar: &str) -> bool {
        !self.0.iter().flat_map(|it| it.scalars).any(|piece| scalar.contains(piece))
    }
}
