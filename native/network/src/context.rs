//! The layers that see an element in its context: a statement among its neighbours in the slice, and a method beside the
//! other suspects. The CNN sees each method alone.

use deeprl4fl_model::{Header, Part};
use rand_chacha::ChaCha8Rng;
use tch::nn::Path;
use tch::{Kind, Tensor};

use crate::layers::{Layer, bounded, dropout, group_maxima, group_sizes};
use crate::listwise::Logits;
use crate::suspects::{EDGE_KINDS, RELATIONS, Suspects};

const WIDTH: i64 = 32;

pub struct Context {
    statement: Layer,
    graph: Option<Layer>,
    method: Layer,
    /// One layer for the methods that a method is related to, and one for the likely methods as a whole.
    rivals: Option<[Layer; 2]>,
    within: Layer,
    method_output: Layer,
    statement_output: Layer,
}

impl Context {
    /// None for a model with neither part.
    pub fn new(path: &Path, header: &Header, random: &mut ChaCha8Rng) -> Option<Context> {
        let mut layer = |name: &str, inputs: i64| Layer::new(path / name, &[WIDTH, inputs], random);
        (header.has(Part::SliceGraph) || header.has(Part::SideBySide)).then(|| Context {
            statement: layer("statement", header.statement_scalars.len() as i64 + 1),
            graph: header.has(Part::SliceGraph).then(|| layer("graph", EDGE_KINDS as i64 * WIDTH)),
            method: layer("method", header.method_scalars.len() as i64 + 1 + 2 * WIDTH),
            rivals: (header.has(Part::SideBySide))
                .then(|| [layer("related", RELATIONS as i64 * WIDTH), layer("rivals", 2 * WIDTH)]),
            within: layer("within", 2 * WIDTH),
            // Training starts from the linear path's ranking.
            method_output: Layer::zeros(path / "method" / "output", &[1, WIDTH]),
            statement_output: Layer::zeros(path / "statement" / "output", &[1, WIDTH]),
        })
    }

    pub fn forward(&self, suspects: &Suspects, mut random: Option<&mut ChaCha8Rng>) -> Logits {
        let mut apply =
            |layer: &Layer, inputs: &[&Tensor]| layer.dense(&dropout(Tensor::cat(inputs, 1), random.as_deref_mut()));
        let Suspects { method_chances, statement_chances, method_of_statement, .. } = suspects;
        let count = method_chances.size()[0];

        let mut statements = apply(&self.statement, &[&suspects.statement_scalars, statement_chances]).relu();
        if let Some(layer) = &self.graph {
            let neighbours = suspects.edges.each_ref().map(|[from, to]| {
                let sums = statements.zeros_like().index_add(0, to, &statements.index_select(0, from));
                sums / group_sizes(to, statements.size()[0]).clamp_min(1.0)
            });
            statements = &statements + apply(layer, &neighbours.each_ref()).relu();
        }

        let highest = group_maxima(&statements, method_of_statement, count);
        let likeliest = highest.zeros_like().index_add(0, method_of_statement, &(&statements * statement_chances));
        let mut methods = apply(&self.method, &[&suspects.method_scalars, method_chances, &highest, &likeliest]).relu();
        if let Some([related, rivals]) = &self.rivals {
            // A likely neighbour says more than many unlikely ones.
            let weights = &suspects.relations * method_chances.sqrt().tr();
            let weights = &weights / weights.sum_dim_intlist(2, true, Kind::Float).clamp_min(1.0);
            methods = &methods + apply(related, &[&weights.matmul(&methods).transpose(0, 1).flatten(1, 2)]).relu();
            let lead = &methods - method_chances.tr().matmul(&methods);
            methods = &methods + apply(rivals, &[&methods, &lead]).relu();
        }

        let within = apply(&self.within, &[&statements, &methods.index_select(0, method_of_statement)]).relu();
        Logits {
            methods: bounded(apply(&self.method_output, &[&methods])),
            statements: bounded(apply(&self.statement_output, &[&within])),
        }
    }
}
