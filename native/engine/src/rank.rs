//! The `rank` command: from a record to its methods and statements, likeliest first.

use std::collections::HashSet;
use std::path::PathBuf;

use deeprl4fl_features::{Features, Reduction, SLOTS};
use deeprl4fl_model::{LinearPath, ModelError, ModelFile, Scores};
use deeprl4fl_rank::{Confidence, Spectrum, Suite, rounded, ties};
use deeprl4fl_record::Record;
use deeprl4fl_source::is_c;
use serde::{Deserialize, Serialize};

use crate::picture::Pictures;
use crate::{EngineError, models};

/// How many methods of a ranking come with pictures.
const PICTURED: usize = 5;

#[derive(Deserialize)]
pub struct Request {
    record: PathBuf,
    model: Option<PathBuf>,
    /// Indexes of failing tests. Each group is also ranked on its own.
    #[serde(default)]
    groups: Vec<HashSet<usize>>,
}

#[derive(Serialize)]
pub struct Ranking {
    ranker: &'static str,
    device: Option<&'static str>,
    methods: Vec<Method>,
    statements: Vec<Statement>,
    confidence: Option<Confidence>,
    groups: Vec<Ranking>,
}

#[derive(Serialize)]
struct Method {
    #[serde(flatten)]
    entry: Entry,
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pictures: Option<Pictures>,
}

#[derive(Serialize)]
struct Statement {
    #[serde(flatten)]
    entry: Entry,
    /// An index into the ranked methods.
    method: usize,
    error: Option<&'static str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Entry {
    rank: usize,
    file: String,
    line: u32,
    end_line: u32,
    score: f64,
    failing: u32,
    passing: u32,
    /// For a method, that of its best statement.
    ochiai: f64,
}

pub trait Network {
    fn device(&self) -> &'static str;
    fn score(&self, features: &Features) -> Result<Scores, ModelError>;
    fn feature_maps(&self, features: &Features, method: usize) -> Vec<Vec<[f32; SLOTS]>>;
}

pub fn rank(
    request: &Request,
    network: impl FnOnce(&ModelFile) -> Result<Option<Box<dyn Network>>, ModelError>,
) -> Result<Ranking, EngineError> {
    let unusable = |error| models::unusable(request.model.as_deref(), error);
    let bytes = models::read(request.model.as_deref())?;
    let file = ModelFile::read(&bytes).map_err(unusable)?;
    let (model, network) = (LinearPath::of(&file).map_err(unusable)?, network(&file).map_err(unusable)?);
    let device = network.as_deref();
    let record = Record::read(&request.record)?;
    let pictured = if request.groups.is_empty() { PICTURED } else { 0 };
    let mut ranking = rank_one(&model, device, Reduction::of(&record), pictured).map_err(unusable)?;
    for group in &request.groups {
        let reduction = Reduction::of_failures(&record, |test| group.contains(&test));
        ranking.groups.push(rank_one(&model, device, reduction, PICTURED).map_err(unusable)?);
    }
    Ok(ranking)
}

fn rank_one(
    model: &LinearPath,
    network: Option<&dyn Network>,
    mut reduction: Reduction,
    pictured: usize,
) -> Result<Ranking, ModelError> {
    let features = Features::of(std::mem::take(&mut reduction.sample));
    let scores = network.map_or_else(|| model.score(&features), |it| it.score(&features))?;
    let suite = features.sample.suite();

    let mut methods = Vec::new();
    for (index, (tie, &score)) in ties(&scores.methods).into_iter().zip(&scores.methods).enumerate() {
        let place = reduction.method_place(index);
        let spectra = &features.statement_spectra[features.rows[index].clone()];
        let entry = Entry {
            ochiai: rounded(spectra.iter().map(|it| it.ochiai(suite)).fold(0.0, f64::max)),
            ..Entry::new(
                tie.rank(),
                score,
                (place.file, place.line, place.end_line),
                features.method_spectra[index],
                suite,
            )
        };
        methods.push((index, Method { entry, name: place.name.to_owned(), pictures: None }));
    }
    methods.sort_by(|(_, a), (_, b)| a.entry.display_order(&b.entry));
    let mut positions = vec![0; methods.len()];
    methods.iter().enumerate().for_each(|(position, (index, _))| positions[*index] = position);

    let candidates = features.candidates();
    for (index, method) in methods.iter_mut().take(pictured) {
        let own = candidates.iter().zip(&scores.statements).filter(|(row, _)| features.rows[*index].contains(row));
        if let Some((&best, _)) = own.max_by(|a, b| a.1.total_cmp(b.1)) {
            let maps = network.map(|it| it.feature_maps(&features, *index)).unwrap_or_default();
            method.pictures = Some(Pictures::of(&reduction, &features, *index, best, &maps));
        }
    }

    let mut statements = Vec::new();
    let scored = ties(&scores.statements).into_iter().zip(&scores.statements);
    for (row, (tie, &score)) in candidates.into_iter().zip(scored) {
        let place = reduction.statement_place(row);
        let lines = (reduction.method_place(place.method).file, place.line, place.end_line);
        statements.push(Statement {
            entry: Entry::new(tie.rank(), score, lines, features.statement_spectra[row], suite),
            method: positions[place.method],
            error: error_mark(&features, place.method, row),
        });
    }
    statements.sort_by(|a, b| a.entry.display_order(&b.entry));
    // The past cases were bugs on the JVM.
    let confidence = model
        .calibration
        .as_ref()
        .and_then(|it| it.of_ranking(&scores.methods))
        .filter(|_| !methods.iter().any(|(_, it)| is_c(&it.entry.file)));
    Ok(Ranking {
        ranker: if network.is_some() { "cnn" } else { "linear" },
        device: network.map(Network::device),
        methods: methods.into_iter().map(|it| it.1).collect(),
        statements,
        confidence,
        groups: Vec::new(),
    })
}

fn error_mark(features: &Features, method: usize, row: usize) -> Option<&'static str> {
    let errors = features.sample.methods[method].errors();
    let here = errors.filter(|error| features.rows[method].start + error.row as usize == row);
    here.map(|error| error.thrown).max().map(|thrown| if thrown { "thrown" } else { "inferred" })
}

impl Entry {
    fn new(rank: usize, score: f64, (file, line, end_line): (&str, u32, u32), tests: Spectrum, suite: Suite) -> Entry {
        let (score, ochiai) = (rounded(score), rounded(tests.ochiai(suite)));
        Entry {
            rank,
            file: file.to_owned(),
            line,
            end_line,
            score,
            failing: tests.failing,
            passing: tests.passing,
            ochiai,
        }
    }

    fn display_order(&self, other: &Entry) -> std::cmp::Ordering {
        let by_place = (&self.file, self.line).cmp(&(&other.file, other.line));
        self.rank.cmp(&other.rank).then(other.ochiai.total_cmp(&self.ochiai)).then(by_place)
    }
}
