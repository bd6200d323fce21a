//! Two readings of a method's syntax tree: its long paths, and ASTNN's statement subtrees.

use crate::sample::Code;

pub const MAX_PATHS: usize = 8;
/// A path keeps the root and, on each side, this many nodes from the leaf up.
const SIDE: usize = 7;
pub const PATH_LENGTH: usize = 2 * SIDE + 1;
/// The start of a longer method stands for all of it.
pub const MAX_SUBTREES: usize = 16;

/// Kinds of node from a leaf through the root, which is in the middle, to another leaf. A short path has gaps.
pub type LongPath = [Option<u8>; PATH_LENGTH];

/// The nodes of a statement without the statements inside it, in preorder: each node's kind, and the place of its
/// parent, which for the first is its own.
pub type Subtree = Vec<(u8, usize)>;

impl Code {
    /// The root is its own parent.
    fn parents(&self) -> Vec<usize> {
        let mut enclosing = Vec::new();
        let parent = |(node, &depth): (usize, &u8)| {
            enclosing.truncate(usize::from(depth));
            let parent = enclosing.last().copied().unwrap_or(0);
            enclosing.push(node);
            parent
        };
        self.depths.iter().enumerate().map(parent).collect()
    }

    /// Each joins two leaves under different children of the root. They are spread evenly over all such pairs.
    pub fn long_paths(&self) -> Vec<LongPath> {
        let parents = &self.parents();
        let upward = |leaf: usize| std::iter::successors(Some(leaf), |&it| Some(parents[it])).take_while(|&it| it > 0);
        let is_leaf = |node: &usize| parents.get(node + 1) != Some(node);
        let leaves: Vec<(usize, Option<usize>)> =
            (1..parents.len()).filter(is_leaf).map(|leaf| (leaf, upward(leaf).last())).collect();
        let pairs: Vec<(usize, usize)> = (leaves.iter())
            .flat_map(|left| leaves[leaves.partition_point(|it| it.1 <= left.1)..].iter().map(|it| (left.0, it.0)))
            .collect();
        let path = |(left, right): (usize, usize)| {
            let mut path = [None; PATH_LENGTH];
            path[SIDE] = Some(self.kinds[0]);
            (0..SIDE).zip(upward(left)).for_each(|(step, node)| path[step] = Some(self.kinds[node]));
            (0..SIDE).zip(upward(right)).for_each(|(step, node)| path[PATH_LENGTH - 1 - step] = Some(self.kinds[node]));
            path
        };
        // Multiples of the golden ratio fall in step with no method's number of leaves.
        let count = pairs.len().min(MAX_PATHS);
        let spread = |index: usize| (index as f64 * 0.618_034).fract() * pairs.len() as f64;
        (0..count).map(|index| path(pairs[if count < pairs.len() { spread(index) as usize } else { index }])).collect()
    }

    /// The method's header, then its statements in source order.
    pub fn subtrees(&self) -> Vec<Subtree> {
        let mut subtrees: Vec<Subtree> = Vec::new();
        let mut places: Vec<(usize, usize)> = Vec::new();
        for (node, parent) in self.parents().into_iter().enumerate() {
            let (subtree, parent) = if node == 0 || self.statements.contains(&(node as u8)) {
                subtrees.push(Vec::new());
                (subtrees.len() - 1, 0)
            } else {
                places[parent]
            };
            places.push((subtree, subtrees[subtree].len()));
            subtrees[subtree].push((self.kinds[node], parent));
        }
        subtrees.truncate(MAX_SUBTREES);
        subtrees
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `int f() { if (a) return b; }`, with each node's index as its kind.
    fn method() -> Code {
        Code { words: vec![], kinds: (0..7).collect(), depths: vec![0, 1, 1, 2, 3, 3, 4], statements: vec![3, 5] }
    }

    #[test]
    fn a_long_path_goes_from_leaf_to_leaf_through_the_root() {
        let paths: Vec<Vec<u8>> =
            method().long_paths().iter().map(|it| it.iter().flatten().copied().collect()).collect();
        assert_eq!(paths, [vec![1, 0, 2, 3, 4], vec![1, 0, 2, 3, 5, 6]]);
        assert_eq!(Code::default().long_paths(), [] as [LongPath; 0]);
    }

    #[test]
    fn a_subtree_leaves_out_the_statements_inside_it() {
        assert_eq!(method().subtrees(), [vec![(0, 0), (1, 0), (2, 0)], vec![(3, 0), (4, 0)], vec![(5, 0), (6, 0)]]);
    }
}
