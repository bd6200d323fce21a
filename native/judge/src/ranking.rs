//! The methods and statements that some failing tests ran, likeliest first.

use std::cmp::Ordering;

use deeprl4fl_features::{Features, Reduction, SLOTS};
use deeprl4fl_model::{LinearPath, ModelError, Scores};
use deeprl4fl_rank::{Spectrum, Suite, rounded, ties};
use deeprl4fl_record::{Record, Test};
use serde::Serialize;

use crate::explain::Explanation;
use crate::files::Files;
use crate::values::MethodValues;

/// The whole model, which another library runs on libtorch.
pub trait Network {
    fn device(&self) -> &'static str;

    fn score(&self, features: &Features) -> Result<Scores, ModelError>;

    /// What its last layer for coverage makes of a method: by kernel, row and slot, a value of 0 or more.
    fn feature_maps(&self, features: &Features, method: usize) -> Vec<Vec<[f32; SLOTS]>>;
}

#[derive(Clone, Copy)]
pub struct Ranker<'a> {
    pub linear: &'a LinearPath,
    pub network: Option<&'a dyn Network>,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    pub rank: usize,
    pub file: String,
    pub line: u32,
    pub end_line: u32,
    pub score: f64,
    pub failing: u32,
    pub passing: u32,
    /// For a method, that of its best statement.
    pub ochiai: f64,
}

#[derive(Serialize)]
pub struct Method {
    pub entry: Entry,
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Explanation>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<MethodValues>,
}

#[derive(Serialize)]
pub struct Statement {
    #[serde(flatten)]
    pub entry: Entry,
    /// An index into the ranked methods.
    method: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'static str>,
    #[serde(rename = "inSlice", skip_serializing_if = "Option::is_none")]
    pub in_slice: Option<bool>,
    #[serde(skip)]
    pub row: usize,
}

/// Methods are named by their index in the sample, and statements by their row.
pub struct Ranking<'a> {
    pub files: &'a Files<'a>,
    pub ranker: Ranker<'a>,
    /// The indexes of the failing tests to explain, ascending.
    pub failing: &'a [usize],
    pub reduction: Reduction<'a>,
    pub features: Features,
    pub scores: Scores,
    /// In the order of the report, like the statements.
    pub methods: Vec<(usize, Entry)>,
    pub statements: Vec<Statement>,
}

impl<'a> Ranking<'a> {
    pub fn of(files: &'a Files<'a>, ranker: Ranker<'a>, failing: &'a [usize]) -> Result<Ranking<'a>, ModelError> {
        let mut reduction = Reduction::of_failures(files.record, |test| failing.binary_search(&test).is_ok());
        let features = Features::of(std::mem::take(&mut reduction.sample));
        let scores = match ranker.network {
            Some(network) => network.score(&features)?,
            None => ranker.linear.score(&features)?,
        };
        let (methods, statements) = Default::default();
        let mut ranking = Ranking { files, ranker, failing, reduction, features, scores, methods, statements };
        ranking.methods = ranking.rank_methods();
        ranking.statements = ranking.rank_statements();
        Ok(ranking)
    }

    fn rank_methods(&self) -> Vec<(usize, Entry)> {
        let (features, suite) = (&self.features, self.features.sample.suite());
        let mut methods = Vec::new();
        for (index, (tie, &score)) in ties(&self.scores.methods).into_iter().zip(&self.scores.methods).enumerate() {
            let place = self.reduction.method_place(index);
            let spectra = &features.statement_spectra[features.rows[index].clone()];
            let lines = (place.file, place.line, place.end_line);
            let entry = Entry {
                ochiai: rounded(spectra.iter().map(|it| it.ochiai(suite)).fold(0.0, f64::max)),
                ..Entry::new(tie.rank(), score, lines, features.method_spectra[index], suite)
            };
            methods.push((index, entry));
        }
        methods.sort_by(|(_, a), (_, b)| a.display_order(b));
        methods
    }

    fn rank_statements(&self) -> Vec<Statement> {
        let (features, suite) = (&self.features, self.features.sample.suite());
        let mut positions = vec![0; self.methods.len()];
        self.methods.iter().enumerate().for_each(|(position, (index, _))| positions[*index] = position);
        let mut statements = Vec::new();
        let scored = ties(&self.scores.statements).into_iter().zip(&self.scores.statements);
        for (row, (tie, &score)) in features.candidates().into_iter().zip(scored) {
            let place = self.reduction.statement_place(row);
            let lines = (self.reduction.method_place(place.method).file, place.line, place.end_line);
            statements.push(Statement {
                entry: Entry::new(tie.rank(), score, lines, features.statement_spectra[row], suite),
                method: positions[place.method],
                error: error_mark(features, place.method, row),
                in_slice: None,
                row,
            });
        }
        statements.sort_by(|a, b| a.entry.display_order(&b.entry));
        statements
    }

    pub fn record(&self) -> &'a Record {
        self.files.record
    }

    pub fn failing_tests(&self) -> impl Iterator<Item = &'a Test> {
        self.failing.iter().map(|&test| &self.record().tests[test])
    }

    /// A failing test of another group counts neither as failing nor as passing.
    pub fn includes(&self, test: u32) -> bool {
        !self.record().tests[test as usize].outcome.is_failure() || self.explains(test)
    }

    pub fn explains(&self, test: u32) -> bool {
        self.failing.binary_search(&(test as usize)).is_ok()
    }

    /// None unless the line is part of a ranked statement.
    pub fn row_of(&self, line_id: u32) -> Option<usize> {
        self.reduction.row_of(line_id).filter(|&row| self.features.is_candidate(row))
    }

    pub fn method_of(&self, line_id: u32) -> Option<usize> {
        self.row_of(line_id).map(|row| self.reduction.statement_place(row).method)
    }

    /// The ranked statement that a stack frame is in.
    pub fn row_of_frame(&self, frame: u32) -> Option<usize> {
        let row = self.reduction.row_at(self.files.file_of_frame(frame)?, self.files.frame(frame).line)?;
        Some(row).filter(|&row| self.features.is_candidate(row))
    }

    /// Best first.
    pub fn statements_of(&self, method: usize) -> Vec<&Statement> {
        self.statements.iter().filter(|it| self.features.rows[method].contains(&it.row)).collect()
    }
}

fn error_mark(features: &Features, method: usize, row: usize) -> Option<&'static str> {
    let errors = features.sample.methods[method].errors();
    let here = errors.filter(|error| features.rows[method].start + error.row as usize == row);
    here.map(|error| error.thrown).max().map(|thrown| if thrown { "thrown" } else { "inferred" })
}

impl Entry {
    fn new(rank: usize, score: f64, (file, line, end_line): (&str, u32, u32), tests: Spectrum, suite: Suite) -> Entry {
        let (score, ochiai) = (rounded(score), rounded(tests.ochiai(suite)));
        let Spectrum { failing, passing } = tests;
        Entry { rank, file: file.to_owned(), line, end_line, score, failing, passing, ochiai }
    }

    fn display_order(&self, other: &Entry) -> Ordering {
        let by_place = (&self.file, self.line).cmp(&(&other.file, other.line));
        self.rank.cmp(&other.rank).then(other.ochiai.total_cmp(&self.ochiai)).then(by_place)
    }
}
