//! The dependences around one statement, among the statements of its method that failing tests ran.

use std::collections::HashSet;

use serde::Serialize;

use crate::explain::Link;
use crate::ranking::Ranking;

const MOST_STATEMENTS: usize = 8;

/// Statements are named by their first lines.
#[derive(Serialize)]
pub struct Graph {
    lines: Vec<u32>,
    edges: Vec<Edge>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
struct Edge {
    from: u32,
    to: u32,
    kind: Link,
}

impl Graph {
    /// Has only the edges by which each statement is reached from the row, since all would be a tangle.
    pub fn around(ranking: &Ranking, row: usize) -> Option<Graph> {
        let centre = ranking.reduction.statement_place(row);
        let mut edges = edges_in(ranking, centre.method);
        edges.sort_by_key(|edge| edge.from.abs_diff(edge.to));
        let (mut lines, mut kept, mut next) = (vec![centre.line], Vec::new(), 0);
        while let Some(&here) = lines.get(next) {
            for edge in edges.iter().filter(|edge| edge.from == here || edge.to == here) {
                let other = if edge.from == here { edge.to } else { edge.from };
                let is_shown = lines.contains(&other);
                if !is_shown && lines.len() < MOST_STATEMENTS {
                    lines.push(other);
                    kept.push(*edge);
                } else if is_shown && here == centre.line {
                    kept.push(*edge);
                }
            }
            next += 1;
        }
        lines.sort_unstable();
        (!kept.is_empty()).then_some(Graph { lines, edges: kept })
    }
}

fn edges_in(ranking: &Ranking, method: usize) -> Vec<Edge> {
    let first_line = |id: u32| {
        let row = ranking.row_of(id).filter(|row| ranking.features.rows[method].contains(row))?;
        Some(ranking.reduction.statement_place(row).line)
    };
    let mut seen = HashSet::new();
    let edges = ranking.record().dependence.edges.iter();
    edges
        .filter_map(|it| Some(Edge { from: first_line(it.from)?, to: first_line(it.to)?, kind: Link::of(it) }))
        .filter(|edge| edge.from != edge.to && seen.insert(*edge))
        .collect()
}
