//! The `judge` command: from a record to the content of its report.

use std::path::PathBuf;

use deeprl4fl_judge::{Judgement, Network, Ranker};
use deeprl4fl_model::{LinearPath, ModelError, ModelFile};
use deeprl4fl_record::Record;
use serde::Deserialize;

use crate::{EngineError, models};

#[derive(Deserialize)]
pub struct Request {
    record: PathBuf,
    model: Option<PathBuf>,
}

/// The linear path ranks alone where `network` gives none.
pub fn judge(
    request: &Request,
    network: impl FnOnce(&ModelFile) -> Result<Option<Box<dyn Network>>, ModelError>,
) -> Result<Judgement, EngineError> {
    let unusable = |error| models::unusable(request.model.as_deref(), error);
    let (linear, network) = models::load(request.model.as_deref(), |file| Ok((LinearPath::of(file)?, network(file)?)))?;
    let record = Record::read(&request.record)?;
    deeprl4fl_judge::judge(&record, Ranker { linear: &linear, network: network.as_deref() }).map_err(unusable)
}
