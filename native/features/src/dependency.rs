//! The dependency vector of each statement. The axes of word2vec and node2vec vectors differ from one training to
//! the next, so a statement is described by its affinity to four anchors that mean the same in every bug. That is
//! the probability that a skip-gram with negative sampling gives the pair at its optimum, in closed form.

use deeprl4fl_rank::Suite;

use crate::sample::{Method, StatementKind};

/// The error rows, the entry, the exits, and the rows with the method's highest Ochiai score.
pub(crate) const ANCHORS: [&str; 4] = ["error", "entry", "exit", "peak"];
/// Execution order, walks along the edges, walks against them, and the paper's Hadamard product.
pub(crate) const SOURCES: [&str; 4] = ["order", "forward", "backward", "product"];
pub const DEPENDENCY_LENGTH: usize = ANCHORS.len() * SOURCES.len();

const WINDOW: usize = 4;
const NEGATIVE_SAMPLES: f32 = 5.0;
const SMOOTHING: f32 = 0.75;

type Anchors = [Vec<f32>; ANCHORS.len()];

pub(crate) fn vectors(method: &Method, suite: Suite) -> Vec<[f32; DEPENDENCY_LENGTH]> {
    let anchors = anchors(method, suite);
    let mut edges: Vec<(u32, u32)> =
        method.edges.iter().flat_map(|it| it.data.iter().chain(&it.control)).copied().collect();
    edges.sort_unstable();
    edges.dedup();
    let reversed: Vec<(u32, u32)> = edges.iter().map(|&(from, to)| (to, from)).collect();

    let on_paths = |weights: &[f32]| pairs_on_paths(&method.paths, weights);
    let order = affinities(&anchors, on_paths, on_paths);
    let forward = walk_affinities(&anchors, &edges);
    let backward = walk_affinities(&anchors, &reversed);
    let vector = |row: usize| {
        std::array::from_fn(|index| {
            let [order, forward, backward] = [&order, &forward, &backward].map(|it| it[index % ANCHORS.len()][row]);
            [order, forward, backward, order * (forward + backward) / 2.0][index / ANCHORS.len()]
        })
    };
    (0..method.statements.len()).map(vector).collect()
}

fn anchors(method: &Method, suite: Suite) -> Anchors {
    let size = method.statements.len();
    let ochiai: Vec<f64> = method.statement_spectra().iter().map(|it| it.ochiai(suite)).collect();
    let peak = ochiai.iter().copied().fold(0.0, f64::max);
    let leaves = |row: usize| matches!(method.statements[row], StatementKind::Return | StatementKind::Throw);
    let mark = |holds: &dyn Fn(usize) -> bool| (0..size).map(|row| f32::from(holds(row))).collect();
    let mut errors = vec![0.0; size];
    method.errors().for_each(|error| errors[error.row as usize] = 1.0);
    [errors, mark(&|row| row == 0), mark(&|row| leaves(row) || row + 1 == size), mark(&|row| ochiai[row] == peak)]
}

/// For the matrix n of pair counts, `times` multiplies a vector by n, and `transposed` by its transpose.
fn affinities(
    anchors: &Anchors,
    times: impl Fn(&[f32]) -> Vec<f32>,
    transposed: impl Fn(&[f32]) -> Vec<f32>,
) -> Anchors {
    let ones = vec![1.0; anchors[0].len()];
    let as_word = times(&ones);
    let noise: Vec<f32> = transposed(&ones).iter().map(|count| count.powf(SMOOTHING)).collect();
    let all_noise: f32 = noise.iter().sum();
    anchors.each_ref().map(|anchor| {
        let chance = anchor.iter().zip(&noise).map(|(member, noise)| member * noise).sum::<f32>() / all_noise;
        let affinity = |(pairs, all): (f32, &f32)| {
            if pairs > 0.0 { pairs / (pairs + NEGATIVE_SAMPLES * all * chance) } else { 0.0 }
        };
        times(anchor).into_iter().zip(&as_word).map(affinity).collect()
    })
}

fn pairs_on_paths(paths: &[Vec<u32>], weights: &[f32]) -> Vec<f32> {
    let mut sums = vec![0.0; weights.len()];
    for path in paths {
        for (step, &row) in path.iter().enumerate() {
            for &later in path.iter().skip(step + 1).take(WINDOW) {
                sums[row as usize] += weights[later as usize];
                sums[later as usize] += weights[row as usize];
            }
        }
    }
    sums
}

/// With node2vec's p = q = 1, a walk is a Markov chain, and its expected pair counts are the powers of its matrix.
fn walk_affinities(anchors: &Anchors, edges: &[(u32, u32)]) -> Anchors {
    let mut degrees = vec![0.0f32; anchors[0].len()];
    edges.iter().for_each(|&(from, _)| degrees[from as usize] += 1.0);
    let walk = |weights: &[f32], transposed: bool| {
        let mut sums = vec![0.0; weights.len()];
        let mut reached = weights.to_vec();
        for _ in 0..WINDOW {
            let mut next = vec![0.0; weights.len()];
            for &(from, to) in edges {
                let (target, source) = if transposed { (to, from) } else { (from, to) };
                next[target as usize] += reached[source as usize] / degrees[from as usize];
            }
            sums.iter_mut().zip(&next).for_each(|(sum, value)| *sum += value);
            reached = next;
        }
        sums
    };
    affinities(anchors, |weights| walk(weights, false), |weights| walk(weights, true))
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::seq::IteratorRandom;
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::sample::{Column, Edges, ErrorRow, MethodKind};

    const SUITE: Suite = Suite { failing: 1, passing: 0 };
    const FORWARD_TO_ERROR: usize = 4;

    /// The shape of the paper's `Compute`. Row 3 is the faulty condition, row 8 the dead `i = m + 1`, row 9 the return.
    fn compute() -> Method {
        let path = vec![0, 1, 2, 3, 7, 8, 9];
        let error = Some(ErrorRow { row: 9, thrown: false });
        let data = vec![
            (0, 3),
            (0, 7),
            (1, 4),
            (1, 6),
            (2, 5),
            (2, 6),
            (2, 7),
            (5, 8),
            (6, 8),
            (7, 8),
            (5, 9),
            (6, 9),
            (7, 9),
        ];
        Method {
            kind: MethodKind::Method,
            statements: vec![StatementKind::Other; 10],
            columns: vec![Column { rows: path.iter().copied().collect(), tests: 1, error, nearness: 100 }],
            paths: vec![path],
            edges: Some(Edges { data, control: vec![(3, 4), (3, 7), (4, 5), (4, 6)] }),
            calls: vec![],
            mutants: vec![],
        }
    }

    #[test]
    fn the_faulty_condition_leads_to_the_error_and_the_statement_just_before_it_does_not() {
        let vectors = vectors(&compute(), SUITE);
        assert!(vectors[3][FORWARD_TO_ERROR] > 0.1);
        assert_eq!(vectors[8][FORWARD_TO_ERROR], 0.0);
        assert!(vectors[8][0] > 0.0, "it is still next to the error in the order of execution");
    }

    #[test]
    fn without_paths_and_edges_the_vectors_are_zero() {
        let bare = Method { paths: vec![], edges: None, ..compute() };
        assert_eq!(vectors(&bare, SUITE), [[0.0; DEPENDENCY_LENGTH]; 10]);
    }

    #[test]
    fn the_closed_form_agrees_with_counting_on_sampled_walks() {
        let method = compute();
        let edges = method.edges.iter().flat_map(|it| it.data.iter().chain(&it.control));
        let mut random = ChaCha8Rng::seed_from_u64(1);
        let mut pairs = [[0.0f32; 10]; 10];
        for start in (0..10).cycle().take(100_000) {
            let step = |&at: &u32| edges.clone().filter(|it| it.0 == at).choose(&mut random).map(|it| it.1);
            let walk = std::iter::successors(Some(start), step).skip(1).take(WINDOW);
            walk.for_each(|row| pairs[start as usize][row as usize] += 1.0);
        }
        let noise = |row: usize| pairs.iter().map(|from| from[row]).sum::<f32>().powf(0.75);
        let chance = noise(9) / (0..10).map(noise).sum::<f32>();
        for (row, vector) in vectors(&method, SUITE).iter().enumerate().take(8) {
            let counted = pairs[row][9] / (pairs[row][9] + 5.0 * pairs[row].iter().sum::<f32>() * chance);
            assert!((vector[FORWARD_TO_ERROR] - counted).abs() < 0.01, "row {row}");
        }
    }
}
