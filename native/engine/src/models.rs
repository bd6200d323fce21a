//! Loads the model that a request names.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use deeprl4fl_model::{Device, Model};

use crate::{Code, EngineError};

/// Far more than any model, and it keeps a wrong path from filling the memory.
const MAX_BYTES: u64 = 256 << 20;

/// The file that a request's name for a model stands for.
pub fn named(name: &Path) -> Option<&Path> {
    Some(name).filter(|&it| it != Path::new("shipped"))
}

/// With no file, the shipped one.
pub fn load(file: Option<&Path>, device: Device) -> Result<Model, EngineError> {
    let Some(path) = file else { return Model::shipped(device).map_err(|error| unusable(None, error)) };
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|opened| opened.take(MAX_BYTES).read_to_end(&mut bytes))
        .map_err(|error| unusable(file, format!("{error}. Check the path, or leave the model option out.")))?;
    Model::from_bytes(&bytes, device).map_err(|error| unusable(file, error))
}

pub fn unusable(file: Option<&Path>, problem: impl Display) -> EngineError {
    EngineError::new(Code::Model, format!("Cannot use {}: {problem}", describe(file)))
}

pub fn describe(file: Option<&Path>) -> String {
    file.map_or_else(|| "the shipped model".to_owned(), |file| format!("the model {}", file.display()))
}
