//! What a mutant changes, in the source's terms. `docs/record-format.md` says which fields each kind has.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Edit {
    #[serde(default)]
    pub kind: EditKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<EditTarget>,
    /// A condition, or the name of a method, a class, a field or a variable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    /// Counted from 1, if the method takes several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub argument: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub case_line: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EditKind {
    ChangeBoundary,
    NegateCondition,
    ForceCondition,
    ChangeOperator,
    ChangeConstant,
    RemoveMinus,
    ReverseIncrement,
    RemoveIncrement,
    RemoveCall,
    ReplaceCall,
    UseArgument,
    ReplaceNew,
    RemoveAssignment,
    SwapCases,
    RemoveCase,
    ReplaceReturn,
    FlipFirst,
    FlipLast,
    AddCheck,
    ReturnEarly,
    ChangeVariable,
    ChangeMethod,
    /// Also any kind that a later release adds.
    #[default]
    #[serde(other)]
    Other,
}

/// What is changed, where that is not simply what the kind says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EditTarget {
    Implicit,
    NumberOrBoolean,
    Increment,
    Decrement,
    PrivateMember,
    PropertyRead,
    PropertyWrite,
    AnonymousClass,
    CapturedValue,
    /// One that a later release adds.
    #[serde(other)]
    Other,
}
