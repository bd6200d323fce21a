//! `values.json`: what single tests computed, and the lines on which their failures depended.

use serde::{Deserialize, Serialize};

use crate::LineSet;

pub const VALUES_STAGE: &str = "values";

/// Of one test. A passing test has only calls.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Values {
    pub test: u32,
    /// The passing test that is most like this failing one.
    pub compared_with: Option<u32>,
    pub calls: Vec<MethodCall>,
    pub slice: Option<Slice>,
    pub origin: Option<ValueOrigin>,
}

/// The one call of a method that was kept. Its number counts from 1 to `of`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MethodCall {
    pub method: u32,
    pub number: u64,
    pub of: u64,
    /// In the order in which each was first computed.
    pub values: Vec<Value>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Value {
    pub line: u32,
    pub kind: ValueKind,
    pub name: String,
    /// The last of `times`.
    pub value: String,
    pub times: u64,
    /// The first few, if there were several.
    pub first: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ValueKind {
    Argument,
    Local,
    Field,
    Condition,
    /// Of a call that the line makes.
    Result,
    Return,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slice {
    pub start: SliceStart,
    pub lines: LineSet,
    /// For each of the lines, how many others lie between it and the failure.
    pub distances: Vec<u32>,
    pub edges: Vec<SliceEdge>,
    /// False if a line's later executions were merged, which can only add lines.
    pub exact: bool,
    /// Lines that the test ran in methods through which values could not be followed.
    pub unfollowed: Option<LineSet>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SliceStart {
    Assertion,
    Exception,
    LastCall,
}

/// The line `to` depended on the line `from`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SliceEdge {
    pub from: u32,
    pub to: u32,
    pub kind: SliceLink,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SliceLink {
    Data,
    Control,
    /// A condition decided against a write that `to` would have read.
    Skipped,
}

/// Where the actual value of a failed assertion, or the null of an exception, first appeared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ValueOrigin {
    pub is_null: bool,
    /// None if it was in the test's own file, at the line with the number `test_line`.
    pub line: Option<u32>,
    pub test_line: Option<u32>,
    /// The field that the line read, if nothing had ever been written to it.
    pub unset_field: Option<String>,
}
