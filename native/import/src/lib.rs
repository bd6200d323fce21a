//! Makes a record of what GZoltar and PIT, or lcov or gcov, wrote during a build. `docs/import.md` describes it for users.

mod c;
mod code;
mod coverage;
mod error;
mod excerpt;
mod find;
mod gzoltar;
mod input;
mod manifest;
mod mutants;
mod mutators;
mod pit;
mod sources;
mod stack_trace;
mod test_list;
mod test_name;

use std::path::PathBuf;

use deeprl4fl_record::{Dependence, Record, Test};
use serde::{Deserialize, Serialize};

use code::CodeTable;
use coverage::{Coverage, CoveredTest};
pub use error::ImportError;
use find::Found;
use input::Input;
pub use sources::SourceFolder;
use sources::Sources;
use stack_trace::FailureTable;

/// Every path is absolute.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    /// Folders, zip archives or single files.
    pub inputs: Vec<PathBuf>,
    pub sources: Vec<SourceFolder>,
    pub test_sources: Vec<SourceFolder>,
    pub root: PathBuf,
    /// The record holds any secret that the files hold. The caller masks it.
    pub out: PathBuf,
    /// An empty folder for the files of [`Response::Decode`]; the caller deletes it.
    pub scratch: PathBuf,
    /// The answer to an earlier [`Response::Decode`].
    pub decoded: Vec<Serialized>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Response {
    /// The record is written; this is its summary.
    Text(String),
    /// Only GZoltar itself can find the lines in these. The caller has it write their text files, and asks again.
    Decode(Vec<Serialized>),
}

/// One of GZoltar's `.ser` files.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Serialized {
    /// As messages name it.
    pub name: String,
    /// Its content, outside any archive.
    pub file: PathBuf,
    /// Where its text files go.
    pub folder: PathBuf,
    /// What the caller left out of them.
    pub notes: Vec<String>,
}

pub fn import(request: &Request) -> Result<Response, ImportError> {
    let mut notes = Vec::new();
    let mut found = Found::search(&request.inputs, &request.root, &mut notes)?;
    if found.spectra.is_empty() && found.serialized.is_empty() && !found.outcomes.is_empty() {
        let record = c::record(&found.outcomes, request, notes)?;
        record.write(&request.out)?;
        return Ok(Response::Text(manifest::summary(&record, &found.outcomes)));
    }
    found.spectra.extend(request.decoded.iter().map(find::decoded));
    notes.extend(request.decoded.iter().flat_map(|each| each.notes.clone()));
    if found.spectra.is_empty() {
        return ask_to_decode(&found, request, &notes);
    }
    let coverage = Coverage::read(&found.spectra, &mut notes)?;
    let sources = Sources::index(request, &mut notes)?;
    let mut code = CodeTable::new(&coverage, &sources, &mut notes);
    let mut failures = FailureTable::default();
    let tests: Vec<Test> = coverage.tests.iter().map(|test| to_test(test, &mut code, &mut failures)).collect();
    let (mutants, mutation) = mutants::read(&found.mutations, &coverage, &code, &mut notes)?;

    let record = Record {
        manifest: manifest::of_gzoltar(&coverage, mutation, notes),
        code: code.finish(),
        tests,
        failures: failures.finish(),
        traces: Vec::new(),
        mutants,
        dependence: Dependence::default(),
        undoing: Default::default(),
        values: Vec::new(),
    };
    record.write(&request.out)?;
    let read = found.spectra.iter().map(|spectrum| &spectrum.matrix).chain(&found.mutations);
    Ok(Response::Text(manifest::summary(&record, read)))
}

fn ask_to_decode(found: &Found, request: &Request, notes: &[String]) -> Result<Response, ImportError> {
    if found.serialized.is_empty() {
        let places = request.inputs.iter().map(|input| input.display().to_string()).collect::<Vec<_>>().join(", ");
        let remarks = notes.iter().map(|note| format!(" {note}")).collect();
        return Err(if found.mutations.is_empty() {
            ImportError::NoCoverage { places, remarks }
        } else {
            ImportError::OnlyMutations { places, remarks }
        });
    }
    let unpack = |(index, input): (usize, &Input)| {
        let folder = request.scratch.join(index.to_string());
        Ok(Serialized { name: input.name.clone(), file: input.unpacked(&folder)?, folder, notes: Vec::new() })
    };
    found.serialized.iter().enumerate().map(unpack).collect::<Result<_, _>>().map(Response::Decode)
}

fn to_test(test: &CoveredTest, code: &mut CodeTable, failures: &mut FailureTable) -> Test {
    let (mut file, mut failure) = (None, None);
    if test.outcome.is_failure() {
        let thrown = stack_trace::parse(&test.trace, &test.name);
        let classes: Vec<&str> = thrown.iter().flat_map(|each| &each.frames).map(|frame| &*frame.class_name).collect();
        // An inherited test is declared where its own frame says.
        let own = thrown.first().and_then(|outermost| outermost.frames.last());
        let own = own.filter(|frame| frame.method == test.name.method).map(|frame| &*frame.class_name);
        file = code.test_file(own.unwrap_or(&test.name.class));
        for class in classes {
            code.test_file(class);
        }
        failure = failures.add(thrown);
    }
    Test {
        name: test.name.to_string(),
        class_name: test.name.class.clone(),
        method: test.name.method.clone(),
        file,
        outcome: test.outcome,
        micros: test.nanos / 1000,
        failure,
        lines: code.lines_of(&test.probes),
        mismatch: None,
    }
}

/// "1 test" and "2 tests".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
