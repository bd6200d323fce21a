//! How a test's failure under a mutant differs from its original failure.

use std::borrow::Cow;
use std::sync::LazyLock;

use deeprl4fl_rank::Level;
use deeprl4fl_record::{Record, Run, Test};
use regex::Regex;

use super::difference::Difference;
use super::stack::cause_chain;
use super::test_text::line_in_test;

/// Identity hashes and the addresses in lambdas' names differ between two runs of the same code.
static IDENTITY: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"@[0-9a-f]{4,8}\b|\$\$Lambda[$0-9]*(/0x[0-9a-f]+|/[0-9]+)?").expect("a valid pattern")
});
static COMPARISON: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?s)expected: ?<(.*)> but was: ?<(.*)>").expect("a valid pattern"));

/// The coarsest level at which the run differs from the test on the unchanged code.
pub fn first_difference(record: &Record, test: &Test, run: &Run) -> Option<Level> {
    if test.outcome.is_failure() != run.outcome.is_failure() {
        return Some(Level::Outcome);
    }
    if test.outcome != run.outcome {
        return Some(Level::Type);
    }
    // An import may know a test's exception and not the mutant's. Unknown is not different.
    if test.failure == run.failure || test.failure.is_none() || run.failure.is_none() {
        return None;
    }
    let [before, after] = [test.failure, run.failure].map(|it| cause_chain(&record.failures, it).collect::<Vec<_>>());
    let pairs = || before.iter().zip(&after);
    if before.len() != after.len() || pairs().any(|(a, b)| a.type_name != b.type_name) {
        Some(Level::Type)
    } else if pairs().any(|(a, b)| a.message.as_deref().map(stable) != b.message.as_deref().map(stable)) {
        Some(Level::Message)
    } else {
        let frames = |list: &'_ [u32]| list.iter().map(|&it| &record.failures.frames[it as usize]).collect::<Vec<_>>();
        pairs().any(|(a, b)| frames(&a.frames) != frames(&b.frames)).then_some(Level::Frames)
    }
}

fn stable(message: &str) -> Cow<'_, str> {
    IDENTITY.replace_all(message, "")
}

/// Whether a test that still fails does so at a later line of its own, or at the same one and by less.
pub fn progressed(record: &Record, test: &Test, run: &Run) -> bool {
    let gap = |failure: Option<u32>| gap(record.failures.failures[failure? as usize].message.as_deref()?);
    match [test.failure, run.failure].map(|failure| line_in_test(record, test, failure)) {
        [Some(before), Some(after)] if before == after => {
            gap(test.failure).zip(gap(run.failure)).is_some_and(|(before, after)| after < before)
        }
        [Some(before), Some(after)] => after > before,
        _ => false,
    }
}

/// Whether a test that still fails does so at an earlier line of its own, at a check that it used to pass.
pub fn failed_earlier(record: &Record, test: &Test, run: &Run) -> bool {
    matches!([test.failure, run.failure].map(|it| line_in_test(record, test, it)), [Some(before), Some(after)] if after < before)
}

/// Whether the same assertion fails with another value, of which all that was right still is.
pub fn changed_wrong_part(record: &Record, test: &Test, run: &Run) -> bool {
    let of = |failure: Option<u32>| Difference::of(record.failures.failures[failure? as usize].message.as_deref()?);
    line_in_test(record, test, test.failure) == line_in_test(record, test, run.failure)
        && of(test.failure).zip(of(run.failure)).is_some_and(|(before, after)| before.frames(&after))
}

/// The expected and the actual value in an assertion's message.
pub fn compared_values(message: &str) -> Option<[&str; 2]> {
    Some(COMPARISON.captures(message)?.extract().1)
}

/// How far apart the two values of an assertion's message are: as numbers, or else by the length of what differs.
fn gap(message: &str) -> Option<f64> {
    let [expected, actual] = compared_values(message)?;
    if let (Ok(expected), Ok(actual)) = (expected.parse::<f64>(), actual.parse::<f64>()) {
        return Some((expected - actual).abs());
    }
    let prefix = expected.bytes().zip(actual.bytes()).take_while(|(a, b)| a == b).count();
    let (expected, actual) = (&expected.as_bytes()[prefix..], &actual.as_bytes()[prefix..]);
    let suffix = expected.iter().rev().zip(actual.iter().rev()).take_while(|(a, b)| a == b).count();
    Some((expected.len().max(actual.len()) - suffix) as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identity_hashes_are_no_part_of_a_message() {
        assert_eq!(
            stable("got shop.Cart@1b6d3586 from A$$Lambda$12/0x00007f, not a@b.c"),
            "got shop.Cart from A, not a@b.c"
        );
    }

    #[test]
    fn the_gap_is_numeric_or_the_length_of_the_difference() {
        assert_eq!(gap("total ==> expected: <12> but was: <9.5>"), Some(2.5));
        assert_eq!(gap("expected:<a[bcd]e> but was:<a[x]e>"), Some(3.0));
        assert_eq!(gap("no comparison"), None);
    }
}
