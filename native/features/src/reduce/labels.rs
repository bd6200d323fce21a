//! Which candidates a fix touched.

use std::collections::BTreeSet;

use super::Reduction;
use super::layout::Layout;
use crate::{Fault, Labels};

impl Reduction<'_> {
    /// A changed line marks its method, and its statement if a failing test ran it. An omission marks the method
    /// around it, and there the nearest statement on either side that a failing test ran.
    pub fn labels(&self, fault: &Fault) -> Labels {
        let layout = &self.layout;
        let ran = |row: &usize| layout.suspect_rows[*row];
        let file = |path: &str| layout.outlines.keys().copied().find(|&it| layout.record.code.files[it].path == path);

        let (mut methods, mut statements) = (BTreeSet::new(), BTreeSet::new());
        for changed in &fault.lines {
            if let Some(method) = file(&changed.file).and_then(|file| layout.method_at(file, changed.line)) {
                methods.insert(method);
                let own = layout.row_at(method, changed.line).filter(ran);
                statements.extend(own.or_else(|| stand_in(layout, method, changed.line)));
            }
        }
        for omission in &fault.omissions {
            let (before, after) = (omission.after, omission.after.saturating_add(1));
            let around = |file: usize| layout.entered(file, layout.outlines[&file].method_around(before, after)?);
            let Some(method) = file(&omission.file).and_then(around) else { continue };
            methods.insert(method);
            match layout.row_at(method, before).filter(|&row| layout.row_at(method, after) == Some(row)) {
                Some(interrupted) => statements.extend(Some(interrupted).filter(ran)),
                None => statements.extend(layout.candidates_around(method, before)),
            }
        }
        Labels { methods: methods.into_iter().collect(), statements: statements.into_iter().collect() }
    }
}

/// A `try` or `else` line has no code, and a `catch` of the wrong exception never runs. A `try` stands for the first
/// statement that ran in it, a `catch` or `finally` for the last that ran before it, and an `else` for its `if`.
fn stand_in(layout: &Layout, method: usize, line: u32) -> Option<usize> {
    let text = layout.record.code.files[layout.methods[method].file].text.as_deref()?;
    let lines: Vec<&str> = text.lines().take(line as usize).collect();
    let (indent, keyword) = start_of(lines.get(line.checked_sub(1)? as usize)?);
    let line_of = |row: usize| layout.statement(row).line;
    // The candidates since the line that opened the statement, which is indented alike.
    let since = |opener: &str| {
        let opened =
            lines.iter().rposition(|it| start_of(it) == (indent, opener)).map_or(line, |index| index as u32 + 1);
        layout.candidates(method).filter(move |&row| (opened..line).contains(&line_of(row)))
    };
    match keyword {
        "try" => layout.methods[method]
            .rows
            .clone()
            .find(|&row| line_of(row) >= line)
            .filter(|&row| layout.suspect_rows[row]),
        "catch" | "finally" => since("try").next_back(),
        "else" => since("if").rfind(|&row| start_of(lines[line_of(row) as usize - 1]).0 == indent),
        _ => None,
    }
}

/// A line's indentation, and its first word after any closing brace.
fn start_of(line: &str) -> (usize, &str) {
    let code = line.trim_start_matches([' ', '\t', '}']);
    let word = code.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap_or_default();
    (line.len() - line.trim_start().len(), word)
}
