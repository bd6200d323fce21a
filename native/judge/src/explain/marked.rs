//! The statements of a method to read first.

use crate::ranking::Statement;

pub const MOST: usize = 3;

/// The best of a method's statements, which are given best first. A tie is marked whole or not at all, unless it is at
/// the top. Within a tie, the statement that the strongest reason names comes first.
pub fn best<'a>(statements: &[&'a Statement], named: &[u32]) -> Vec<&'a Statement> {
    let Some(best) = statements.first().map(|it| it.entry.rank) else { return Vec::new() };
    // Marking most of a short method would say nothing.
    let first_left_out = statements[MOST.min(statements.len() / 2)].entry.rank;
    let mut marked = statements.to_vec();
    marked.retain(|it| it.entry.rank == best || it.entry.rank < first_left_out);
    marked.sort_by_key(|it| (it.entry.rank, named.iter().take_while(|&&line| !spans(it, line)).count()));
    marked
}

/// The first lines of the marked statements, led by the statement that the first reason is about.
pub fn lines(statements: &[&Statement], marked: &[&Statement], of_first_reason: Option<u32>) -> Vec<u32> {
    let leading = of_first_reason.and_then(|line| statements.iter().find(|it| spans(it, line)));
    let others = marked.iter().filter(|it| leading.is_none_or(|leading| leading.row != it.row));
    leading.into_iter().chain(others).map(|it| it.entry.line).collect()
}

fn spans(statement: &Statement, line: u32) -> bool {
    (statement.entry.line..=statement.entry.end_line).contains(&line)
}
