//! The data behind a suspect's pictures.

mod coverage;
mod graph;
mod mutants;

use deeprl4fl_record::Mutant;
use serde::Serialize;

use crate::ranking::Ranking;

/// A part is absent where the run has nothing to draw.
#[derive(Serialize)]
pub struct Pictures {
    coverage: Option<coverage::Coverage>,
    mutants: Option<mutants::Matrix>,
    graph: Option<graph::Graph>,
}

impl Pictures {
    /// The rows are the method's best, and the mutants those that met a failing test.
    pub fn of(ranking: &Ranking, method: usize, rows: &[usize], mutants: Vec<&Mutant>) -> Pictures {
        Pictures {
            coverage: rows.first().map(|&best| coverage::Coverage::of(ranking, method, best)),
            mutants: (!mutants.is_empty()).then(|| mutants::Matrix::of(ranking, mutants)),
            graph: rows.iter().find_map(|&row| graph::Graph::around(ranking, row)),
        }
    }
}
