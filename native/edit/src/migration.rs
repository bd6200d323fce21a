//! The migration of records whose mutants have no `edit`: it reads the edit back from the English of `change`. The
//! wording here is that of those records, and must not follow a new one.

use deeprl4fl_record::{Edit, EditKind};

use crate::parts::COMPARISONS;

/// None unless the words are of a kind that a diff can show.
pub fn edit_from_change(change: &str) -> Option<Edit> {
    let edit = |kind, code: Option<&str>, to: Option<&str>| Edit {
        kind,
        code: code.map(str::to_owned),
        to: to.map(str::to_owned),
        ..Edit::default()
    };
    let changed = |from: &str, to, code| Edit { from: Some(from.to_owned()), ..edit(kind_of(from), code, Some(to)) };
    let call = |kind, call: &str, to| Some(edit(kind, Some(call.strip_suffix("()")?), to));
    match change.split('`').collect::<Vec<_>>()[..] {
        ["", from, " changed to ", to, ""] => Some(changed(from, to, None)),
        ["", from, " changed to ", to, " in ", code, ""] => Some(changed(from, to, Some(code))),
        ["condition ", code, " negated"] => Some(edit(EditKind::NegateCondition, Some(code), None)),
        ["condition ", code, " forced to true"] => Some(edit(EditKind::ForceCondition, Some(code), Some("true"))),
        ["condition ", code, " forced to false"] => Some(edit(EditKind::ForceCondition, Some(code), Some("false"))),
        ["call to ", method, " removed"] => call(EditKind::RemoveCall, method, None),
        ["call to ", method, " replaced with ", to, ""] => call(EditKind::ReplaceCall, method, Some(to)),
        ["call to ", method, " replaced with its argument"] => call(EditKind::UseArgument, method, None),
        ["", new, " replaced with ", to, ""] => call(EditKind::ReplaceNew, new.strip_prefix("new ")?, Some(to)),
        ["return value replaced with ", to, ""] => Some(edit(EditKind::ReplaceReturn, None, Some(to))),
        ["assignment to ", field, " removed"] => Some(edit(EditKind::RemoveAssignment, Some(field), None)),
        _ => None,
    }
}

fn kind_of(changed: &str) -> EditKind {
    if COMPARISONS.contains(&changed) {
        EditKind::ChangeBoundary
    } else if changed.ends_with(|last: char| last.is_alphanumeric() || last == '\'') {
        EditKind::ChangeConstant
    } else {
        EditKind::ChangeOperator
    }
}
