//! Reads the model that a request names.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use deeprl4fl_model::{ModelError, ModelFile};

use crate::{Code, EngineError};

/// Far more than any model, and it keeps a wrong path from filling the memory.
const MAX_BYTES: u64 = 256 << 20;

/// With no file, the shipped one.
fn read(file: Option<&Path>) -> Result<Vec<u8>, EngineError> {
    let Some(path) = file else { return Ok(ModelFile::SHIPPED.to_vec()) };
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|opened| opened.take(MAX_BYTES).read_to_end(&mut bytes))
        .map_err(|error| unusable(file, format!("{error}. Check the path, or leave the model option out.")))?;
    Ok(bytes)
}

/// Makes something of the file's content, and names the file in any error.
pub fn load<T>(file: Option<&Path>, make: impl FnOnce(&ModelFile) -> Result<T, ModelError>) -> Result<T, EngineError> {
    ModelFile::read(&read(file)?).and_then(|content| make(&content)).map_err(|error| unusable(file, error))
}

pub fn unusable(file: Option<&Path>, problem: impl Display) -> EngineError {
    EngineError::new(Code::Model, format!("Cannot use {}: {problem}", describe(file)))
}

pub fn describe(file: Option<&Path>) -> String {
    file.map_or_else(|| "the shipped model".to_owned(), |file| format!("the model {}", file.display()))
}
