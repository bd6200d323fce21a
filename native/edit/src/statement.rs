//! The parts of a statement that a mutant can change. The driver gets their text, and diffs use their places.

use std::ops::Range;

use serde::Serialize;

/// Bytes of the file.
pub(crate) type Span = Range<usize>;

/// Whole lines that hold one or more whole statements or block headers. A compiler credits the parts of a wrapped
/// statement to any of its lines, so they are read together.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Statement {
    pub(crate) line: u32,
    pub(crate) end_line: u32,
    /// In the order in which they are evaluated. Empty if they may not pair up with the compiled jumps.
    pub(crate) conditions: Vec<Condition>,
    pub(crate) operators: Vec<Operator>,
    pub(crate) literals: Vec<Literal>,
    pub(crate) calls: Vec<Call>,
    /// The value of each `return`.
    #[serde(skip)]
    pub(crate) returned: Vec<Span>,
    #[serde(skip)]
    pub(crate) assignments: Vec<Assignment>,
    #[serde(skip)]
    pub(crate) has_lambda: bool,
    #[serde(skip)]
    pub(crate) reads: Vec<Read>,
    /// The first byte of each statement of a block, before which another can stand.
    #[serde(skip)]
    pub(crate) starts: Vec<usize>,
}

/// What compiles to one jump: a comparison, or a boolean that is tested.
#[derive(Debug, Serialize)]
pub(crate) struct Condition {
    /// None for a boolean.
    pub operator: Option<Operator>,
    /// None if it cannot be quoted.
    pub code: Option<String>,
    #[serde(skip)]
    pub operand: Operand,
}

/// An expression that a diff may put beside an operator.
#[derive(Debug)]
pub(crate) struct Operand {
    pub span: Span,
    pub needs_parentheses: bool,
}

/// Never a sign, nor a bracket of type arguments.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct Operator {
    pub text: &'static str,
    #[serde(skip)]
    pub span: Span,
}

/// A number with its sign, a character or a boolean.
#[derive(Debug, Serialize)]
pub(crate) struct Literal {
    pub text: String,
    /// Its value, if it is written in plain decimal digits.
    pub number: Option<String>,
    /// The operator of which it is the right operand.
    pub after: Option<&'static str>,
    #[serde(skip)]
    pub span: Span,
}

/// A call of a method or a constructor, or a reference to one.
#[derive(Debug, Serialize)]
#[serde(transparent)]
pub(crate) struct Call {
    pub name: String,
    /// None for a reference.
    #[serde(skip)]
    pub site: Option<CallSite>,
    #[serde(skip)]
    pub name_span: Span,
}

#[derive(Debug)]
pub(crate) struct CallSite {
    /// With the receiver. None if no other value can simply take its place.
    pub span: Option<Span>,
    pub is_operand: bool,
    pub only_argument: Option<Operand>,
    /// The statement, if the call is all of it and it can be deleted.
    pub statement: Option<Span>,
    /// In Kotlin, the last statement of a block may be its value.
    pub may_be_value: bool,
}

#[derive(Debug)]
pub(crate) struct Assignment {
    pub name: String,
    /// The statement, if the assignment is all of it and it can be deleted.
    pub statement: Option<Span>,
}

/// A name that may be that of a variable or a field, and is not simply assigned.
#[derive(Debug)]
pub(crate) struct Read {
    pub name: String,
    /// With `this.` if that is written. None if it is also assigned, as in `x += 1`.
    pub span: Option<Span>,
}

pub(crate) enum Part {
    Condition(Condition),
    Operator(Operator),
    Literal(Literal),
    Call(Call),
    Returned(Span),
    Assignment(Assignment),
    Read(Read),
    Start(usize),
    Lambda,
    /// Syntax whose jumps the source does not show, or shows the wrong way round.
    UnclearJumps,
}

impl Statement {
    pub(crate) fn new(line: u32, end_line: u32, parts: Vec<Part>) -> Statement {
        let mut statement = Statement { line, end_line, ..Statement::default() };
        let jumps_are_clear = !parts.iter().any(|part| matches!(part, Part::UnclearJumps));
        for part in parts {
            match part {
                Part::Condition(condition) if jumps_are_clear => statement.conditions.push(condition),
                Part::Condition(_) | Part::UnclearJumps => {}
                Part::Operator(operator) => statement.operators.push(operator),
                Part::Literal(literal) => statement.literals.push(literal),
                Part::Call(call) => statement.calls.push(call),
                Part::Returned(value) => statement.returned.push(value),
                Part::Assignment(assignment) => statement.assignments.push(assignment),
                Part::Read(read) => statement.reads.push(read),
                Part::Start(byte) => statement.starts.push(byte),
                Part::Lambda => statement.has_lambda = true,
            }
        }
        // Each is evaluated after everything inside it.
        statement.conditions.sort_by_key(|condition| (condition.operand.span.end, condition.operand.span.len()));
        statement
    }
}
