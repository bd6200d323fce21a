//! Answers the driver's requests. A request and its response are one JSON document each.

mod bugs;
mod error;
mod evaluate;
mod folds;
mod memory;
mod models;
mod picture;
mod rank;
mod tables;
mod techniques;
mod train;

use serde::{Deserialize, Serialize};

pub use error::{Code, EngineError};

const DEFAULT_SEED: u64 = 1;

#[derive(Deserialize)]
#[serde(tag = "command", rename_all = "lowercase")]
enum Request {
    Rank(rank::Request),
    Import(deeprl4fl_import::Request),
    Train(train::Request),
    Evaluate(evaluate::Request),
}

/// A response that the caller only prints.
#[derive(Serialize)]
struct Text {
    text: String,
}

/// Long commands pass `progress` a line now and then.
pub fn call(request: &str, progress: &mut dyn FnMut(&str)) -> Result<String, EngineError> {
    let unreadable = |error| EngineError::new(Code::Internal, format!("The engine cannot read its request: {error}."));
    match serde_json::from_str(request).map_err(unreadable)? {
        Request::Rank(request) => respond(rank::rank(&request)?),
        Request::Import(request) => respond(deeprl4fl_import::import(&request)?),
        Request::Train(request) => respond(Text { text: train::train(&request, progress)? }),
        Request::Evaluate(request) => respond(Text { text: evaluate::evaluate(&request, progress)? }),
    }
}

fn respond(response: impl Serialize) -> Result<String, EngineError> {
    serde_json::to_string(&response).map_err(|error| EngineError::new(Code::Internal, error))
}

fn seed_or_default(seed: Option<i64>) -> u64 {
    seed.map_or(DEFAULT_SEED, i64::cast_unsigned)
}
