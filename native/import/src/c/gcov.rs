//! The JSON that `gcov --json-format` writes: one document for each object file.

use std::path::PathBuf;

use serde::Deserialize;

use super::table::Table;
use crate::error::Problem;

#[derive(Deserialize)]
struct Document {
    #[serde(default)]
    current_working_directory: PathBuf,
    files: Vec<File>,
}

#[derive(Deserialize)]
struct File {
    file: PathBuf,
    #[serde(default)]
    functions: Vec<Function>,
    lines: Vec<Line>,
}

#[derive(Deserialize)]
struct Function {
    name: String,
    start_line: u32,
}

#[derive(Deserialize)]
struct Line {
    line_number: u32,
    /// After a crash it can be negative, or too large for an integer.
    count: f64,
}

pub fn read(content: &[u8], table: &mut Table) -> Result<(), Problem> {
    for document in serde_json::Deserializer::from_slice(content).into_iter::<Document>() {
        let document = document.map_err(|error| Problem::Damaged(format!("it is not gcov's JSON ({error})")))?;
        for File { file, functions, lines } in document.files {
            let file = table.file(&document.current_working_directory.join(file))?;
            functions.iter().try_for_each(|it| table.add_function(file, it.start_line, &it.name))?;
            lines.iter().try_for_each(|it| table.add_line(file, it.line_number, it.count != 0.0))?;
        }
    }
    Ok(())
}
