//! The values and exceptions that a failure speaks of, against the literals and exception types in the code.

use std::ops::Range;

use deeprl4fl_source::{Token, TokenKind};
use foldhash::{HashMap, HashSet};

use super::add_signal;
use super::difference::Difference;
use super::layout::Layout;
use super::test_text::TestText;
use crate::Sample;

/// Every method has these.
const COMMON_NUMBERS: [f64; 3] = [0.0, 1.0, 2.0];

pub fn add_signals(layout: &Layout, tests: &[TestText], sample: &mut Sample) {
    let clues: Vec<Clues> = tests.iter().map(Clues::of).collect();
    type Match = fn(&Clues, &Token) -> bool;
    let matches: [(&str, Match); 3] = [
        ("value.differs", |clues, token| clues.is_in_difference(token)),
        ("value.in-test", |clues, token| clues.is_in_test(token)),
        ("value.exception", |clues, token| clues.exceptions.contains(token.text.as_str())),
    ];
    for (name, holds) in matches {
        let is_match = |token: &Token| clues.iter().any(|clues| holds(clues, token));
        let of_rows = by_rarity(layout, is_match);
        // A row that no failing test ran counts for its method: it may be the one that should have run.
        let of_methods = layout.methods.iter().map(|it| of_rows[it.rows.clone()].iter().copied().fold(0.0, f32::max));
        add_signal(&mut sample.method_signals, name, of_methods);
        add_signal(&mut sample.statement_signals, name, of_rows);
    }
}

/// For each row, 1 if it has a matching token that no other method has, and less the more methods have it.
fn by_rarity(layout: &Layout, is_match: impl Fn(&Token) -> bool) -> Vec<f32> {
    let tokens = |row: usize| layout.statement(row).tokens.iter().filter(|token| token.kind != TokenKind::Symbol);
    let mut methods: HashMap<&str, Option<Vec<usize>>> = HashMap::default();
    for (index, row) in layout.rows.iter().enumerate() {
        for token in tokens(index) {
            let known = methods.entry(&token.text).or_insert_with(|| is_match(token).then(Vec::new));
            known.iter_mut().filter(|it| it.last() != Some(&row.method)).for_each(|it| it.push(row.method));
        }
    }
    if methods.values().all(Option::is_none) {
        return vec![0.0; layout.rows.len()];
    }
    let rarity = |token: &Token| methods[token.text.as_str()].as_ref().map_or(0.0, |it| (it.len() as f32).powf(-0.5));
    (0..layout.rows.len()).map(|row| tokens(row).map(rarity).fold(0.0, f32::max)).collect()
}

struct Clues<'a> {
    /// The expected and the actual value, each with the part in which it differs from the other.
    compared: Vec<(String, Range<usize>)>,
    /// The two values and their difference, if they are numbers.
    numbers: Vec<f64>,
    test_texts: Vec<String>,
    test_numbers: Vec<f64>,
    /// The simple names of the exceptions that the failure or the test's source names.
    exceptions: HashSet<&'a str>,
}

impl<'a> Clues<'a> {
    fn of(test: &'a TestText) -> Clues<'a> {
        let values = test.messages.iter().find_map(|message| Difference::without_brackets(message)).map(|it| it.values);
        let numbers = values.as_ref().and_then(|[a, b]| number(&a.0).zip(number(&b.0)));
        let names = test.failure.iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
        let names = names.chain(test.source.iter().map(|token| token.text.as_str()));
        Clues {
            numbers: numbers.map_or_else(Vec::new, |(a, b)| vec![a.abs(), b.abs(), (a - b).abs()]),
            compared: values.filter(|_| numbers.is_none()).map_or_else(Vec::new, Vec::from),
            test_texts: test
                .source
                .iter()
                .filter(|it| it.kind == TokenKind::Text)
                .map(|it| unquote(&it.text))
                .collect(),
            test_numbers: test
                .source
                .iter()
                .filter(|it| it.kind == TokenKind::Number)
                .filter_map(|it| number(&it.text))
                .collect(),
            exceptions: names.filter(|name| name.strip_suffix("Exception").is_some_and(|it| !it.is_empty())).collect(),
        }
    }

    fn is_in_difference(&self, token: &Token) -> bool {
        let touches = |text: &str, (value, differing): &(String, Range<usize>)| {
            value.match_indices(text).any(|(at, _)| at < differing.end && at + text.len() > differing.start)
        };
        is_literal(token, &self.numbers, |text| self.compared.iter().any(|value| touches(text, value)))
    }

    fn is_in_test(&self, token: &Token) -> bool {
        is_literal(token, &self.test_numbers, |text| self.test_texts.iter().any(|it| it.contains(text)))
    }
}

/// One letter, digit or space is in nearly any text.
fn is_literal(token: &Token, numbers: &[f64], is_text: impl Fn(&str) -> bool) -> bool {
    match token.kind {
        TokenKind::Number => {
            number(&token.text).is_some_and(|it| numbers.contains(&it) && !COMMON_NUMBERS.contains(&it))
        }
        TokenKind::Text => {
            let text = unquote(&token.text);
            (text.len() > 1 || text.contains(|c: char| !c.is_alphanumeric() && c != ' ')) && is_text(&text)
        }
        _ => false,
    }
}

fn number(text: &str) -> Option<f64> {
    let digits = text.trim_matches(['<', '>']).trim_end_matches(['L', 'l']).replace('_', "");
    match digits.strip_prefix("0x") {
        Some(hexadecimal) => u64::from_str_radix(hexadecimal, 16).ok().map(|it| it as f64),
        None => digits.trim_end_matches(['f', 'F', 'd', 'D']).parse().ok(),
    }
}

fn unquote(literal: &str) -> String {
    let mut letters = literal.chars();
    letters.next();
    letters.next_back();
    let mut text = String::new();
    while let Some(letter) = letters.next() {
        text.push(match (letter == '\\').then(|| letters.next()).flatten() {
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            escaped => escaped.unwrap_or(letter),
        });
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_are_read_as_their_values() {
        assert_eq!(
            ["1_000L", "0x1F", "2.5f", "<7>", "x"].map(number),
            [Some(1000.0), Some(31.0), Some(2.5), Some(7.0), None]
        );
        assert_eq!([r"'\n'", r#""a\"b\\""#, "\""].map(unquote), ["\n", "a\"b\\", ""]);
    }
}
