//! Shows a mutant's edit on its source line. A mutant is made in bytecode, so the line after the edit is given only
//! where what the edit names stands exactly once in the statement.

use deeprl4fl_record::{Edit, EditKind, EditTarget, Mutant, SourceFile};
use serde::Serialize;

use crate::migration::edit_from_change;
use crate::statement::{Condition, Operand, Span, Statement};

/// In characters, with the dots that stand for the rest.
const LONGEST_LINE: usize = 400;
const DOTS: &str = "...";

/// A mutant as an edit of one line, without its indentation.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Diff {
    /// In a wrapped statement, this may be another line than the mutant's.
    pub line: u32,
    pub before: String,
    /// Empty for a removed line, and None where it is not known.
    pub after: Option<String>,
}

/// For one mutant. Several of one file should share a [`ParsedFile`].
pub fn diff(file: &SourceFile, line: u32, mutant: &Mutant) -> Option<Diff> {
    ParsedFile::of(file).diff(line, mutant)
}

pub struct ParsedFile {
    text: String,
    lines: Vec<Span>,
    statements: Vec<Statement>,
}

type Replacement = (Span, String);

impl ParsedFile {
    pub fn of(file: &SourceFile) -> ParsedFile {
        let text = file.text.clone().unwrap_or_default();
        let mut end = 0;
        let span = |line: &str| {
            end += line.len();
            end - line.len()..end - usize::from(line.ends_with('\n'))
        };
        let lines = text.split_inclusive('\n').map(span).collect();
        ParsedFile { statements: crate::statements(&file.path, &text), lines, text }
    }

    /// Takes the number of the mutant's line in the file. None without the source of that line.
    pub fn diff(&self, line: u32, mutant: &Mutant) -> Option<Diff> {
        let (shown, rest) = self.shown(self.lines.get((line as usize).checked_sub(1)?)?);
        let unchanged = || Diff { line, before: format!("{shown}{rest}").trim().to_owned(), after: None };
        Some(self.edited(line, mutant).unwrap_or_else(unchanged))
    }

    fn edited(&self, line: u32, mutant: &Mutant) -> Option<Diff> {
        let edit = mutant.edit.clone().or_else(|| edit_from_change(&mutant.change))?;
        let statement = self.statements.get(self.statements.partition_point(|it| it.end_line < line))?;
        let (span, new) = self.replacement(&edit, Some(statement).filter(|it| it.line <= line)?)?;
        let index = self.lines.partition_point(|line| line.end < span.start);
        // A check on a later line of a wrapped statement was not made before the whole of it.
        if edit.kind == EditKind::AddCheck && index as u32 + 1 != line {
            return None;
        }
        let whole_line = self.lines.get(index)?;
        let (shown, rest) = self.shown(whole_line);
        // There is no tail unless the edit ends on the line where it starts, and within what is shown of it.
        let (head, tail) = (shown.get(..span.start - whole_line.start)?, shown.get(span.end - whole_line.start..)?);
        Some(Diff {
            line: index as u32 + 1,
            before: format!("{shown}{rest}").trim().to_owned(),
            after: Some(format!("{head}{new}{tail}{rest}").trim().to_owned()),
        })
    }

    /// The start of a line, and what stands for the rest of it.
    fn shown(&self, line: &Span) -> (&str, &str) {
        let text = &self.text[line.clone()];
        let mut cuts = text.char_indices().skip(LONGEST_LINE - DOTS.len());
        match (cuts.next(), cuts.nth(DOTS.len() - 1)) {
            (Some((cut, _)), Some(_)) => (&text[..cut], DOTS),
            _ => (text, ""),
        }
    }

    fn replacement(&self, edit: &Edit, statement: &Statement) -> Option<Replacement> {
        let with_new_value = |span: &Span| Some((span.clone(), edit.to.clone()?));
        let is_named = |condition: &&Condition| edit.code.is_some() && condition.code == edit.code;
        let (from, conditions) = (edit.from.as_deref(), statement.conditions.iter());
        match (edit.kind, edit.target) {
            (EditKind::ChangeBoundary, None) if edit.code.is_some() => {
                let operator = only(conditions.filter(is_named))?.operator.as_ref();
                with_new_value(&operator.filter(|it| Some(it.text) == from)?.span)
            }
            (EditKind::ChangeBoundary | EditKind::ChangeOperator, None) => {
                with_new_value(&only(statement.operators.iter().filter(|it| Some(it.text) == from))?.span)
            }
            (EditKind::ChangeConstant, None) => {
                with_new_value(&only(statement.literals.iter().filter(|it| Some(&*it.text) == from))?.span)
            }
            (EditKind::ForceCondition, None) => with_new_value(&only(conditions.filter(is_named))?.operand.span),
            (EditKind::NegateCondition, None) => {
                let condition = &only(conditions.filter(is_named))?.operand;
                Some((condition.span.clone(), format!("!{}", self.beside_operator(condition)?)))
            }
            (EditKind::RemoveCall | EditKind::ReplaceCall | EditKind::UseArgument | EditKind::ReplaceNew, None) => {
                self.replacement_of_call(edit, statement)
            }
            // With a lambda, the value may be the lambda's.
            (EditKind::ReplaceReturn, None) if !statement.has_lambda => {
                with_new_value(only(statement.returned.iter())?)
            }
            (EditKind::RemoveAssignment, None) | (EditKind::RemoveCall, Some(EditTarget::PropertyWrite)) => {
                let assignment = only(statement.assignments.iter().filter(|it| Some(&it.name) == edit.code.as_ref()))?;
                Some((assignment.statement.clone()?, String::new()))
            }
            (EditKind::AddCheck, None) if !statement.has_lambda => {
                let start = *only(statement.starts.iter().filter(|&&start| self.starts_line(start)))?;
                Some((start..start, format!("if ({}) {} ", edit.code.as_ref()?, edit.to.as_ref()?)))
            }
            (EditKind::ChangeVariable, None) => {
                let name = from?.trim_start_matches("this.");
                with_new_value(only(statement.reads.iter().filter(|read| read.name == name))?.span.as_ref()?)
            }
            (EditKind::ChangeMethod, None) => {
                with_new_value(&only(statement.calls.iter().filter(|call| Some(&*call.name) == from))?.name_span)
            }
            _ => None,
        }
    }

    fn starts_line(&self, byte: usize) -> bool {
        self.text[..byte].rsplit('\n').next().is_some_and(|before| before.trim().is_empty())
    }

    fn replacement_of_call(&self, edit: &Edit, statement: &Statement) -> Option<Replacement> {
        let call = only(statement.calls.iter().filter(|call| Some(&call.name) == edit.code.as_ref()))?.site.as_ref()?;
        if let Some(whole) = call.statement.clone().filter(|_| edit.kind == EditKind::RemoveCall || !call.may_be_value)
        {
            return Some((whole, String::new()));
        }
        let new = match (edit.kind, &call.only_argument) {
            (EditKind::ReplaceCall | EditKind::ReplaceNew, _) => edit.to.clone()?,
            // The compiled method's arguments may not be the source's: there are varargs, and Kotlin's receivers.
            (EditKind::UseArgument, Some(argument)) if edit.argument.is_none() => match call.is_operand {
                true => self.beside_operator(argument)?,
                false => self.text.get(argument.span.clone())?.to_owned(),
            },
            _ => return None,
        };
        Some((call.span.clone()?, new))
    }

    fn beside_operator(&self, operand: &Operand) -> Option<String> {
        let code = self.text.get(operand.span.clone())?;
        Some(if operand.needs_parentheses { format!("({code})") } else { code.to_owned() })
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
