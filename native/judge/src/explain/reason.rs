//! The facts about a method that a reader can check.

use serde::Serialize;

use super::chains::End;
use super::marks::{Changed, Seen};
use super::stack::OnStack;
use super::text::{Relation, SharedWords};

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum Reason {
    /// The method's best hint.
    Hint {
        line: u32,
    },
    /// Mutants changed how a failing test fails, though none made it pass.
    ChangedFailure {
        mutants: usize,
        tried: usize,
    },
    NoHint {
        tried: usize,
    },
    Thrown {
        frame: OnStack,
        tests: usize,
    },
    Stack {
        frame: OnStack,
        tests: usize,
    },
    LineCoverage {
        line: u32,
        failing: u32,
        passing: u32,
    },
    Coverage {
        failing: u32,
        passing: u32,
    },
    LastCall {
        apart_from_comparing: bool,
        tests: usize,
    },
    /// In one failing test, only this many other lines ran after the method.
    RanLate {
        lines_after: usize,
    },
    Repeated {
        line: u32,
        times: u64,
    },
    Chain {
        line: u32,
        end: End,
        between: usize,
    },
    /// No traced failure depended on the line, or on any line of the method. The counts are of failing tests that ran it.
    NotInSlice {
        line: Option<u32>,
        traced: usize,
        untraced: usize,
        /// Whether all those slices start at the last call, and not at the failure.
        from_last_call: bool,
    },
    Calls {
        callers: usize,
        callees: usize,
    },
    Text {
        words: Option<SharedWords>,
        relation: Option<Relation>,
        relation_leads: bool,
    },
    Size {
        statements: usize,
    },
    /// Whether it is `public`, `static`, a `constructor`, an `initializer` or a `field`.
    Declaration {
        property: String,
        holds: bool,
    },
    /// A value that the line computed in a failing test.
    Value {
        line: u32,
        what: Seen,
    },
    /// How the method relates to the change since the base.
    Change {
        line: Option<u32>,
        how: Changed,
    },
    Cnn,
}

impl Reason {
    /// None for a fact about the whole method.
    pub fn line(&self) -> Option<u32> {
        use Reason::*;
        match self {
            Hint { line }
            | LineCoverage { line, .. }
            | Repeated { line, .. }
            | Chain { line, .. }
            | Value { line, .. } => Some(*line),
            Thrown { frame, .. } | Stack { frame, .. } => Some(frame.line),
            NotInSlice { line, .. } | Change { line, .. } => *line,
            _ => None,
        }
    }
}
