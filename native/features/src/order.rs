//! The paper's Algorithm 1, which orders tests so that similar columns of a coverage matrix are neighbours.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;

use crate::sample::Column;

/// The indexes of the columns: the failing ones by their error rows from the last up, then the passing ones in a
/// chain, each sharing the most rows with the one before.
pub(crate) fn order(columns: &[Column]) -> Vec<usize> {
    let rows: Vec<FixedBitSet> = columns.iter().map(|it| it.rows.ids().map(|row| row as usize).collect()).collect();
    let mut by_tiebreak: Vec<usize> = (0..columns.len()).collect();
    by_tiebreak.sort_by_cached_key(|&index| {
        let from_last: Vec<usize> = rows[index].ones().rev().collect();
        let thrown = columns[index].error.is_some_and(|error| error.thrown);
        Reverse((from_last.first().copied(), from_last.len(), from_last, thrown))
    });
    let (mut ordered, mut passing): (Vec<_>, Vec<_>) = by_tiebreak.iter().partition(|&&it| columns[it].error.is_some());
    ordered.sort_by_key(|&index: &usize| Reverse(columns[index].error.map(|error| error.row)));

    let mut previous = &FixedBitSet::new();
    let first_best = |remaining: &[usize], score: &dyn Fn(&FixedBitSet) -> usize| {
        let scores = remaining.iter().map(|&index| score(&rows[index])).enumerate();
        scores.filter(|&(_, score)| score > 0).min_by_key(|&(_, score)| Reverse(score)).map(|(place, _)| place)
    };
    while let Some(place) = first_best(&passing, &|it| it.intersection_count(previous))
        .or_else(|| first_best(&passing, &|it| it.count_ones(..)))
    {
        let next = passing.remove(place);
        previous = &rows[next];
        ordered.push(next);
    }
    ordered
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::sample::ErrorRow;

    /// A column as the paper draws it: 0, 1, and -1 at the error row.
    type Cells = Vec<i8>;

    /// Orders tests as the product does: equal columns are merged, and idle tests come last.
    fn order_tests(tests: &[Cells]) -> Vec<Cells> {
        let (idle, active): (Vec<&Cells>, Vec<&Cells>) = tests.iter().partition(|it| it.iter().all(|&cell| cell == 0));
        let mut distinct: Vec<&Cells> = Vec::new();
        for test in &active {
            if !distinct.contains(test) {
                distinct.push(test);
            }
        }
        let column = |cells: &&Cells| Column {
            rows: (0..).zip(*cells).filter(|(_, cell)| **cell != 0).map(|(row, _)| row).collect(),
            tests: 1,
            error: error_row(cells).map(|row| ErrorRow { row: row as u32, thrown: true }),
            nearness: 0,
        };
        let ordered = order(&distinct.iter().map(column).collect::<Vec<_>>());
        let equal_to = |index: usize| active.iter().copied().filter(|it| *it == distinct[index]).collect::<Vec<_>>();
        ordered.into_iter().flat_map(equal_to).chain(idle).cloned().collect()
    }

    fn error_row(cells: &Cells) -> Option<usize> {
        cells.iter().position(|&cell| cell == -1)
    }

    /// Algorithm 1 line by line, one test at a time.
    fn algorithm_1(mut remaining: Vec<Cells>) -> Vec<Cells> {
        let shared = |a: &Cells, b: &Cells| a.iter().zip(b).filter(|(a, b)| **a != 0 && **b != 0).count();
        let take = |tests: &mut Vec<Cells>, score: &dyn Fn(&Cells) -> Option<usize>| {
            let key = |test: &Cells| {
                let from_last: Vec<bool> = test.iter().rev().map(|&cell| cell != 0).collect();
                (score(test), test.iter().rposition(|&cell| cell != 0), shared(test, test), from_last)
            };
            let best = (0..tests.len()).filter(|&it| score(&tests[it]).is_some()).max_by_key(|&it| key(&tests[it]));
            best.map(|index| tests.remove(index))
        };
        let mut list = Vec::new();
        while !remaining.is_empty() {
            if let Some(selected) = take(&mut remaining, &error_row) {
                let row = error_row(&selected);
                list.push(selected);
                while let Some(next) = take(&mut remaining, &|test| error_row(test).filter(|&it| Some(it) == row)) {
                    list.push(next);
                }
            } else {
                list.extend(take(&mut remaining, &|test| Some(shared(test, test))));
                while let Some(next) =
                    take(&mut remaining, &|test| Some(shared(test, list.last().unwrap())).filter(|&count| count > 0))
                {
                    list.push(next);
                }
            }
        }
        list
    }

    #[test]
    fn the_matrix_of_figure_2_gets_its_printed_order_from_every_input_order() {
        let printed: Vec<Cells> = vec![
            vec![1, 0, 1, 1, 0, 1, -1, 1, 1, 1, 1, 1],
            vec![1, 0, 1, 1, 0, -1, 1, 0, 0, 0, 0, 0],
            vec![1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
            vec![1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
            vec![0; 12],
            vec![0; 12],
        ];
        for mut code in 0..720 {
            let mut left = printed.clone();
            let mut input = Vec::new();
            while !left.is_empty() {
                let place = code % left.len();
                code /= left.len();
                input.push(left.remove(place));
            }
            assert_eq!(order_tests(&input), printed);
        }
    }

    #[test]
    fn ordering_merged_columns_equals_algorithm_1() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..3000 {
            let (rows, density) = (random.gen_range(1..9), random.gen_range(0.1..0.9));
            let test = |random: &mut ChaCha8Rng| {
                let mut cells: Cells = (0..rows).map(|_| random.gen_bool(density).into()).collect();
                if random.gen_bool(0.25) {
                    cells[random.gen_range(0..rows)] = -1;
                }
                cells
            };
            let tests: Vec<Cells> = (0..random.gen_range(0..14)).map(|_| test(&mut random)).collect();
            assert_eq!(order_tests(&tests), algorithm_1(tests.clone()), "{tests:?}");
        }
    }
}
