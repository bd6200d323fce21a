//! A method's ordered coverage matrix and the CNN's view of it, with one character for each cell.

use std::ops::Range;

use deeprl4fl_features::{FAILING_SLOTS, SLOTS, Slot};
use serde::Serialize;

use crate::ranking::Ranking;

const MOST_ROWS: usize = 30;
const MOST_MAPS: usize = 6;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Coverage {
    lines: Vec<u32>,
    columns: Vec<Column>,
    cells: Vec<String>,
    feature_maps: Vec<FeatureMap>,
    rows_not_shown: usize,
}

#[derive(Serialize)]
struct Column {
    failing: bool,
    tests: u32,
}

#[derive(Serialize)]
struct FeatureMap {
    kernel: usize,
    cells: Vec<String>,
}

impl Coverage {
    /// Of a long method, only the rows around `focus`, which is a row of the whole sample.
    pub fn of(ranking: &Ranking, method: usize, focus: usize) -> Coverage {
        let Ranking { reduction, features, ranker, .. } = ranking;
        let maps = ranker.network.map(|network| network.feature_maps(features, method)).unwrap_or_default();
        let all = features.rows[method].clone();
        let first = (focus - all.start).saturating_sub(MOST_ROWS / 2).min(all.len().saturating_sub(MOST_ROWS));
        let rows = first..all.len().min(first + MOST_ROWS);
        let slots = features.filled_slots(method);
        let cell = |row: usize, slot: &Slot| {
            let errors = slot.columns.iter().filter_map(|&it| features.sample.methods[method].columns[it].error);
            match errors.filter(|error| error.row as usize == row).map(|error| error.thrown).max() {
                Some(true) => 'T',
                Some(false) => 'L',
                None if slot.covered[row] > 0.999 => 'x',
                None if slot.covered[row] > 0.0 => 's',
                None => '.',
            }
        };
        Coverage {
            lines: rows.clone().map(|row| reduction.statement_place(all.start + row).line).collect(),
            columns: slots.iter().map(|it| Column { failing: it.slot < FAILING_SLOTS, tests: it.tests }).collect(),
            cells: rows.clone().map(|row| slots.iter().map(|slot| cell(row, slot)).collect()).collect(),
            feature_maps: liveliest(&maps, &rows, &slots),
            rows_not_shown: all.len() - rows.len(),
        }
    }
}

/// The maps whose values differ most, each scaled to its own largest value.
fn liveliest(maps: &[Vec<[f32; SLOTS]>], rows: &Range<usize>, slots: &[Slot]) -> Vec<FeatureMap> {
    let measure = |(kernel, map): (usize, &Vec<[f32; SLOTS]>)| {
        let values = || map[rows.clone()].iter().flat_map(|row| slots.iter().map(|it| row[it.slot]));
        let largest = values().fold(0.0, f32::max);
        (kernel, largest, largest - values().fold(largest, f32::min))
    };
    let mut measured: Vec<_> = maps.iter().enumerate().map(measure).filter(|it| it.1 > 0.0).collect();
    measured.sort_by(|a, b| b.2.total_cmp(&a.2));
    let draw = |(kernel, largest, _): (usize, f32, f32)| {
        let digit = |value: f32| char::from(b'0' + (value / largest * 9.0).round() as u8);
        let cells = maps[kernel][rows.clone()].iter().map(|row| slots.iter().map(|it| digit(row[it.slot])).collect());
        FeatureMap { kernel, cells: cells.collect() }
    };
    measured.into_iter().take(MOST_MAPS).map(draw).collect()
}
