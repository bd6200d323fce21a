//! ASTNN: each statement's subtree is encoded recursively, and a two-way GRU reads a method's statements.

use std::cmp::Reverse;

use deeprl4fl_features::VECTOR_LENGTH;
use deeprl4fl_features::tree::Subtree;
use rand_chacha::ChaCha8Rng;
use tch::nn::Path;
use tch::{Cuda, Device, Kind, Tensor};

use crate::inputs::indexes;
use crate::layers::{Layer, group_maxima};

pub const WIDTH: i64 = 12;
/// Keeps the sum over a large subtree within the range of tanh.
const DAMPING: f64 = 0.2;

/// The subtrees of some methods.
pub struct Forest {
    /// For each pair of a node and a node at or below it: the former, and the kind of the latter.
    ancestors: Tensor,
    kinds: Tensor,
    subtree_of_node: Tensor,
    method_of_subtree: Tensor,
    /// The subtrees in the order of a packed sequence: every method's first, then every second, the longest first.
    packed: Tensor,
    methods_at_step: Vec<i64>,
}

impl Forest {
    /// None if no method has a tree.
    pub fn of(methods: &[Vec<Subtree>], device: Device) -> Option<Forest> {
        let (mut pairs, mut subtree_of_node, mut method_of_subtree, mut steps) = (vec![], vec![], vec![], vec![]);
        for (method, subtrees) in methods.iter().enumerate() {
            for (step, subtree) in subtrees.iter().enumerate() {
                let first = subtree_of_node.len();
                for (node, &(kind, _)) in subtree.iter().enumerate() {
                    let upward = std::iter::successors(Some(node), |&it| (it > 0).then_some(subtree[it].1));
                    pairs.extend(upward.map(|ancestor| (first + ancestor, usize::from(kind))));
                    subtree_of_node.push(steps.len());
                }
                steps.push((step, Reverse(subtrees.len()), steps.len()));
                method_of_subtree.push(method);
            }
        }
        steps.sort_unstable();
        (!steps.is_empty()).then(|| Forest {
            ancestors: indexes(pairs.iter().map(|it| it.0), device),
            kinds: indexes(pairs.iter().map(|it| it.1), device),
            subtree_of_node: indexes(subtree_of_node, device),
            method_of_subtree: indexes(method_of_subtree, device),
            packed: indexes(steps.iter().map(|it| it.2), device),
            methods_at_step: steps.chunk_by(|a, b| a.0 == b.0).map(|it| it.len() as i64).collect(),
        })
    }
}

pub struct Astnn {
    node: Layer,
    /// The GRU's weights on its input and on its state, forward and then backward.
    gates: [Layer; 4],
}

impl Astnn {
    pub fn new(path: &Path, random: &mut ChaCha8Rng) -> Astnn {
        Astnn {
            node: Layer::new(path / "node", &[WIDTH, VECTOR_LENGTH as i64], random),
            gates: ["forward-input", "forward-state", "backward-input", "backward-state"]
                .map(|name| Layer::new(path / name, &[3 * WIDTH, WIDTH], random)),
        }
    }

    /// [methods, 2 * WIDTH], with zeros for a method without a tree.
    pub fn encode(&self, forest: &Forest, node_vectors: &Tensor, methods: i64) -> Tensor {
        let zeros = |shape: &[i64]| Tensor::zeros(shape, (Kind::Float, node_vectors.device()));
        // A node's vector is its own plus its children's, which unrolls into a sum over all that is below it.
        let terms = self.node.dense(node_vectors).index_select(0, &forest.kinds);
        let nodes = zeros(&[forest.subtree_of_node.size()[0], WIDTH]).index_add(0, &forest.ancestors, &terms);
        let statements = (group_maxima(&nodes, &forest.subtree_of_node, forest.packed.size()[0]) * DAMPING).tanh();

        let [[a, b], [c, d], [e, f], [g, h]] = self.gates.each_ref().map(Layer::tensors);
        // cuDNN wants the weights in one block of memory, and prints a warning at every call otherwise.
        Cuda::set_user_enabled_cudnn(false);
        let (states, _) = Tensor::gru_data(
            &statements.index_select(0, &forest.packed),
            &Tensor::from_slice(&forest.methods_at_step),
            &zeros(&[2, forest.methods_at_step[0], WIDTH]),
            &[a, c, b, d, e, g, f, h],
            true,
            1,
            0.0,
            true,
            true,
        );
        Cuda::set_user_enabled_cudnn(true);
        group_maxima(&states.index_select(0, &forest.packed.argsort(0, false)), &forest.method_of_subtree, methods)
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use tch::nn::VarStore;

    use super::*;
    use crate::layers::uniform;

    fn encode(methods: &[Vec<Subtree>]) -> Tensor {
        let (store, random) = (VarStore::new(Device::Cpu), &mut ChaCha8Rng::seed_from_u64(1));
        let (astnn, table) = (Astnn::new(&store.root(), random), uniform(&[4, VECTOR_LENGTH as i64], 2.0, random));
        astnn.encode(&Forest::of(methods, Device::Cpu).unwrap(), &table, methods.len() as i64)
    }

    fn is_same(a: Tensor, b: Tensor) -> bool {
        a.allclose(&b, 0.0, 1e-5, false)
    }

    #[test]
    fn a_methods_vector_depends_on_its_nesting_and_order_and_on_no_other_method() {
        let (flat, nested) = (vec![(0, 0), (1, 0), (2, 0)], vec![(0, 0), (1, 0), (2, 1)]);
        let methods = [
            vec![flat.clone()],
            vec![],
            vec![nested.clone()],
            vec![flat.clone(), vec![(3, 0)]],
            vec![vec![(3, 0)], flat.clone()],
            vec![nested, flat, vec![(2, 0)]],
        ];
        let together = encode(&methods);
        for index in [0, 2, 3, 4, 5] {
            assert!(is_same(together.get(index as i64), encode(&methods[index..=index]).get(0)), "{index}");
        }
        assert!(is_same(together.get(1), together.get(1).zeros_like()));
        assert!(!is_same(together.get(0), together.get(2)) && !is_same(together.get(3), together.get(4)));
    }
}
