//! The `shortlist` command: the likeliest methods by the linear path, for a run that is still gathering evidence.

use std::collections::HashMap;
use std::path::PathBuf;

use deeprl4fl_features::{Features, Reduction};
use deeprl4fl_model::LinearPath;
use deeprl4fl_rank::rounded;
use deeprl4fl_record::{MAX_TESTS, Record};
use serde::{Deserialize, Serialize};

use crate::{Code, EngineError, models};

#[derive(Deserialize)]
pub struct Request {
    record: PathBuf,
    model: Option<PathBuf>,
    count: usize,
    #[serde(default)]
    copies: Vec<Copies>,
}

/// So many more tests ran the same lines as this one of the record. Writing them all would be most of the work.
#[derive(Deserialize)]
struct Copies {
    test: usize,
    count: usize,
}

#[derive(Serialize)]
pub struct Shortlist {
    methods: Vec<Method>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Method {
    name: String,
    file: String,
    /// Its executable lines. Those of a class declared inside it belong to that class's methods.
    lines: Vec<u32>,
    score: f64,
    /// For each of those lines, the score of its statement. None where no failing test ran that.
    line_scores: Vec<Option<f64>>,
}

pub fn shortlist(request: &Request) -> Result<Shortlist, EngineError> {
    let unusable = |error| models::unusable(request.model.as_deref(), error);
    let model = models::load(request.model.as_deref(), LinearPath::of)?;
    let mut record = Record::read(&request.record)?;
    add_copies(&mut record, &request.copies)?;

    let mut reduction = Reduction::of(&record);
    let features = Features::of(std::mem::take(&mut reduction.sample));
    let scored = model.log_probabilities(&features).map_err(unusable)?;
    let scores: Vec<f64> = scored.methods.into_iter().map(rounded).collect();
    let of_rows: HashMap<usize, f64> = features.candidates().into_iter().zip(scored.statements).collect();

    let mut lines = vec![Vec::new(); scores.len()];
    for (id, (_, number)) in (0..).zip(record.code.lines()) {
        let score = reduction.row_of(id).and_then(|row| of_rows.get(&row)).copied().map(rounded);
        reduction.method_of_line(id).inspect(|&method| lines[method].push((number, score)));
    }
    // Methods are numbered by file and position, which settles ties.
    let mut order: Vec<usize> = (0..scores.len()).collect();
    order.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
    let describe = |index: usize| {
        let place = reduction.method_place(index);
        let (lines, line_scores) = lines[index].iter().copied().unzip();
        Method { name: place.name.to_owned(), file: place.file.to_owned(), lines, score: scores[index], line_scores }
    };
    Ok(Shortlist { methods: order.into_iter().take(request.count).map(describe).collect() })
}

fn add_copies(record: &mut Record, copies: &[Copies]) -> Result<(), EngineError> {
    for &Copies { test, count } in copies {
        let room = MAX_TESTS.saturating_sub(record.tests.len());
        let Some(original) = record.tests.get(test).filter(|_| count <= room).cloned() else {
            return Err(EngineError::new(
                Code::Input,
                format!("The record cannot take {count} copies of test {test}."),
            ));
        };
        record.tests.extend(std::iter::repeat_n(original, count));
    }
    Ok(())
}
