//! The record's fields. Files, methods, tests, frames and failures are named by their index, lines by their id.

mod edit;
mod mutators;
mod undoing;
mod values;

use serde::{Deserialize, Serialize};

use crate::LineSet;

pub use edit::{Edit, EditKind, EditTarget};
pub use mutators::{MUTATORS, Mutator};
pub use undoing::*;
pub use values::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub manifest: Manifest,
    pub code: Code,
    pub tests: Vec<Test>,
    pub failures: Failures,
    pub traces: Vec<Trace>,
    pub mutants: Vec<Mutant>,
    pub dependence: Dependence,
    pub undoing: Undoing,
    pub values: Vec<Values>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Manifest {
    pub format_version: u32,
    pub producer: String,
    pub origin: Origin,
    pub stages: Vec<Stage>,
    pub left_out: Vec<LeftOut>,
    pub notes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shards: Option<Shards>,
}

/// Which of the jobs that shared the mutants are in this record, counted from 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shards {
    pub count: u32,
    pub present: Vec<u32>,
    pub turns: Vec<u32>,
}

/// Says that a test failed in another way than in the build. Only renderers need the two failures.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mismatch {
    pub kind: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    Capture,
    Import,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stage {
    pub name: String,
    pub status: StageStatus,
    pub seconds: f64,
    pub detail: Option<String>,
    pub mutants: Option<u32>,
    pub executions: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StageStatus {
    Complete,
    Partial,
    Skipped,
    Failed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LeftOut {
    pub name: String,
    pub reason: LeftOutReason,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mismatch: Option<Mismatch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LeftOutReason {
    NotReproduced,
    FailsOnlyInReplay,
    Flaky,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Code {
    pub files: Vec<SourceFile>,
    pub methods: Vec<Method>,
}

impl Code {
    pub fn line_count(&self) -> usize {
        self.files.iter().map(|file| file.lines.len()).sum()
    }

    /// The file and the number of each line, in the order of their ids.
    pub fn lines(&self) -> impl Iterator<Item = (usize, u32)> {
        self.files.iter().enumerate().flat_map(|(index, file)| file.lines.iter().map(move |&number| (index, number)))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SourceFile {
    pub path: String,
    pub role: Role,
    pub lines: Vec<u32>,
    pub text: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    Main,
    Test,
}

/// A method as compiled, so a lambda or an initializer is one of its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Method {
    pub file: u32,
    pub class_name: String,
    pub name: String,
    pub descriptor: String,
    pub lines: LineSet,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Test {
    pub name: String,
    pub class_name: String,
    pub method: String,
    pub file: Option<u32>,
    pub outcome: Outcome,
    pub micros: u64,
    pub failure: Option<u32>,
    pub lines: LineSet,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mismatch: Option<Mismatch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Passed,
    Failed,
    TimedOut,
    Crashed,
}

impl Outcome {
    pub fn is_failure(self) -> bool {
        self != Outcome::Passed
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Failures {
    pub frames: Vec<Frame>,
    pub failures: Vec<Failure>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Frame {
    pub class_name: String,
    pub method: String,
    pub file: Option<String>,
    pub line: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Failure {
    #[serde(rename = "type")]
    pub type_name: String,
    pub message: Option<String>,
    /// Innermost first.
    pub frames: Vec<u32>,
    /// An earlier failure, so that a chain of causes always ends.
    pub cause: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Trace {
    pub test: u32,
    /// In the order in which each last ran.
    pub lines: Vec<u32>,
    pub counts: Vec<u64>,
    pub paths: Vec<MethodPaths>,
    pub calls: Vec<Call>,
    pub last_calls: Vec<LastCall>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MethodPaths {
    pub method: u32,
    pub invocations: Vec<Vec<u32>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Call {
    pub line: u32,
    pub method: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LastCall {
    pub method: u32,
    pub test_line: u32,
    pub threw: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mutant {
    pub line: u32,
    pub method: Option<u32>,
    pub mutator: String,
    pub index: u32,
    pub change: String,
    /// None in records from before mutants had one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edit: Option<Edit>,
    pub runs: Vec<Run>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    pub test: u32,
    pub outcome: Outcome,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lines: Option<LineSet>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error_line: Option<u32>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Dependence {
    pub methods: Vec<u32>,
    pub edges: Vec<Edge>,
    pub calls: Vec<Call>,
}

/// The line `to` depends on the line `from`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    pub from: u32,
    pub to: u32,
    pub kind: EdgeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EdgeKind {
    Local,
    Field,
    Array,
    Control,
}
