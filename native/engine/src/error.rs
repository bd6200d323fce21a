//! The one error that crosses to Java.

use std::io;
use std::path::Path;

use deeprl4fl_features::BugError;
use deeprl4fl_import::ImportError;
use deeprl4fl_record::RecordError;

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct EngineError {
    pub code: Code,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// A damaged or refused file.
    Input,
    Device,
    Model,
    /// A fault of ours.
    Internal,
}

impl Code {
    pub fn name(self) -> &'static str {
        match self {
            Code::Input => "input",
            Code::Device => "device",
            Code::Model => "model",
            Code::Internal => "internal",
        }
    }
}

impl EngineError {
    pub fn new(code: Code, message: impl ToString) -> EngineError {
        EngineError { code, message: message.to_string() }
    }

    pub fn cannot_write(file: &Path, error: io::Error) -> EngineError {
        let remedy = "Check the path, its permissions and the free space.";
        EngineError::new(Code::Input, format!("Cannot write {}: {error}. {remedy}", file.display()))
    }
}

impl From<RecordError> for EngineError {
    fn from(error: RecordError) -> EngineError {
        EngineError::new(Code::Input, error)
    }
}

impl From<ImportError> for EngineError {
    fn from(error: ImportError) -> EngineError {
        EngineError::new(Code::Input, error)
    }
}

impl From<BugError> for EngineError {
    fn from(error: BugError) -> EngineError {
        EngineError::new(Code::Input, error)
    }
}
