//! The statements of one source file, from which the driver tells what its mutants change.

use deeprl4fl_edit::Statement;
use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct Request {
    /// Its ending tells the language.
    path: String,
    text: String,
}

#[derive(Serialize)]
pub struct Response {
    statements: Vec<Statement>,
}

pub fn statements(request: &Request) -> Response {
    Response { statements: deeprl4fl_edit::statements(&request.path, &request.text) }
}
