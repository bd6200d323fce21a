//! The dependency vector of each statement. The axes of word2vec and node2vec vectors differ from one training to
//! the next, so a statement is described by its affinity to four anchors that mean the same in every bug. That is
//! the probability that a skip-gram with negative sampling gives the pair at its optimum, in closed form.

use deeprl4fl_rank::Suite;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::sample::{Method, StatementKind};
use crate::skip_gram::{NEGATIVE_SAMPLES, SMOOTHING, SkipGram, WINDOW};

/// The error rows, the entry, the exits, and the rows with the method's highest Ochiai score.
pub const ANCHORS: [&str; 4] = ["error", "entry", "exit", "peak"];
/// Execution order, walks along the edges, walks against them, and the paper's Hadamard product.
pub const SOURCES: [&str; 4] = ["order", "forward", "backward", "product"];
pub const DEPENDENCY_LENGTH: usize = ANCHORS.len() * SOURCES.len();

const WALKS_PER_ROW: usize = 4;
const WALK_LENGTH: usize = 8;
const EPOCHS: usize = 5;

type Anchors = [Vec<f32>; ANCHORS.len()];

pub(crate) fn vectors(method: &Method, suite: Suite) -> Vec<[f32; DEPENDENCY_LENGTH]> {
    let anchors = anchors(method, suite);
    let edges = distinct_edges(method);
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

/// The paper's own form: each row's word2vec vector, trained on the method's paths, times its node2vec vector,
/// trained on walks that may also go against the edges.
pub fn trained_vectors(method: &Method) -> Vec<[f32; DEPENDENCY_LENGTH]> {
    let (size, random) = (method.statements.len(), &mut ChaCha8Rng::seed_from_u64(0));
    let edges: Vec<_> = distinct_edges(method).into_iter().flat_map(|(from, to)| [(from, to), (to, from)]).collect();
    let walks = walks(size, &edges, WALKS_PER_ROW, random);
    let [order, flow] = [&method.paths, &walks].map(|sentences| SkipGram::train(sentences, size, EPOCHS, random).words);
    order.iter().zip(&flow).map(|(order, flow)| std::array::from_fn(|axis| order[axis] * flow[axis])).collect()
}

fn distinct_edges(method: &Method) -> Vec<(u32, u32)> {
    let mut edges: Vec<(u32, u32)> =
        method.edges.iter().flat_map(|it| it.data.iter().chain(&it.control)).copied().collect();
    edges.sort_unstable();
    edges.dedup();
    edges
}

/// node2vec's walks, with p = q = 1.
fn walks(size: usize, edges: &[(u32, u32)], per_row: usize, random: &mut ChaCha8Rng) -> Vec<Vec<u32>> {
    let mut targets = vec![Vec::new(); size];
    edges.iter().for_each(|&(from, to)| targets[from as usize].push(to));
    let walk = |start: u32| {
        let step = |&row: &u32| targets[row as usize].choose(random).copied();
        std::iter::successors(Some(start), step).take(WALK_LENGTH).collect()
    };
    (0..size as u32).cycle().take(size * per_row).map(walk).collect()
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
            if pairs > 0.0 { pairs / (pairs + NEGATIVE_SAMPLES as f32 * all * chance) } else { 0.0 }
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
            columns: vec![Column { rows: path.iter().copied().collect(), tests: 1, error, nearness: 100 }],
            paths: vec![path],
            edges: Some(Edges { data, control: vec![(3, 4), (3, 7), (4, 5), (4, 6)] }),
            ..Method::new(MethodKind::Method, vec![StatementKind::Other; 10])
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
        let mut pairs = [[0.0f32; 10]; 10];
        for walk in walks(10, &distinct_edges(&method), 10_000, &mut ChaCha8Rng::seed_from_u64(1)) {
            walk[1..].iter().take(WINDOW).for_each(|&row| pairs[walk[0] as usize][row as usize] += 1.0);
        }
        let noise = |row: usize| pairs.iter().map(|from| from[row]).sum::<f32>().powf(0.75);
        let chance = noise(9) / (0..10).map(noise).sum::<f32>();
        for (row, vector) in vectors(&method, SUITE).iter().enumerate().take(8) {
            let counted = pairs[row][9] / (pairs[row][9] + 5.0 * pairs[row].iter().sum::<f32>() * chance);
            assert!((vector[FORWARD_TO_ERROR] - counted).abs() < 0.01, "row {row}");
        }
    }

    #[test]
    fn the_closed_form_is_what_a_trained_skip_gram_finds() {
        let paths =
            vec![vec![0, 1, 2, 3, 7, 8, 9], vec![0, 1, 2, 3, 4, 5, 8, 9], vec![0, 1, 2, 3, 4, 6, 3, 4, 6, 8, 9]];
        let method = Method { paths, ..compute() };
        let trained = SkipGram::train(&method.paths, 10, 3000, &mut ChaCha8Rng::seed_from_u64(1));
        for (row, vector) in vectors(&method, SUITE).iter().enumerate() {
            for (affinity, anchor) in [(vector[0], 9), (vector[1], 0)] {
                assert!((trained.chance(row, anchor) - affinity).abs() < 0.03, "row {row}, anchor {anchor}");
            }
        }
    }

    #[test]
    fn the_trained_form_is_zero_for_a_row_that_is_on_no_path_or_has_no_edge() {
        let is_zero = |method: &Method| trained_vectors(method).iter().map(|it| *it == [0.0; 16]).collect::<Vec<_>>();
        assert_eq!(is_zero(&compute()), (0..10).map(|row| (4..7).contains(&row)).collect::<Vec<_>>());
        assert_eq!(is_zero(&Method { edges: None, ..compute() }), [true; 10]);
    }
}
