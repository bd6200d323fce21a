//! The values that the failing tests computed, against what their failures speak of and what a passing test computed.

use std::collections::{BTreeMap, HashMap};

use deeprl4fl_record::{MethodCall, Value, ValueKind, Values};

use super::add_signal;
use super::difference::{Difference, WORDS};
use super::layout::Layout;
use super::stack::cause_chain;
use crate::Sample;

/// Shorter values are in nearly any message.
const SHORTEST_QUOTED: usize = 2;

/// By name, the highest value that any failing test gave each element.
#[derive(Default)]
struct Highest(BTreeMap<&'static str, BTreeMap<usize, f32>>);

impl Highest {
    fn raise(&mut self, name: &'static str, element: usize, value: f32) {
        if value > 0.0 {
            let highest = self.0.entry(name).or_default().entry(element).or_default();
            *highest = highest.max(value);
        }
    }
}

/// What one failure speaks of.
struct Clues<'a> {
    difference: Option<Difference>,
    messages: Vec<&'a str>,
    is_null_pointer: bool,
}

impl Clues<'_> {
    fn shows_actual(&self, value: &Value) -> bool {
        self.difference.as_ref().is_some_and(|it| texts(value).any(|text| it.shows_actual(text)))
    }

    fn shows_expected(&self, value: &Value) -> bool {
        self.difference.as_ref().is_some_and(|it| texts(value).any(|text| it.shows_expected(text)))
    }

    fn quotes(&self, value: &Value) -> bool {
        let text = plain(&value.value);
        let is_telling = text.len() >= SHORTEST_QUOTED && !WORDS.contains(&text);
        self.difference.is_none() && is_telling && self.messages.iter().any(|message| message.contains(text))
    }
}

pub fn add_signals(layout: &Layout, sample: &mut Sample) {
    let (mut of_rows, mut of_methods) = (Highest::default(), Highest::default());
    for entry in layout.values() {
        let chain = || cause_chain(&layout.record.failures, layout.record.tests[entry.test as usize].failure);
        let messages: Vec<&str> = chain().filter_map(|failure| failure.message.as_deref()).collect();
        let clues = Clues {
            difference: messages.iter().find_map(|message| Difference::of(message)),
            is_null_pointer: chain().any(|failure| failure.type_name.ends_with("NullPointerException")),
            messages,
        };
        let origin = entry.origin.as_ref().and_then(|origin| layout.row_of(origin.line?));
        origin.inspect(|&row| of_rows.raise("seen.origin", row, 1.0));
        let passing = &Passing::beside(layout, entry);
        for call in &entry.calls {
            add_rows(layout, &clues, call, passing, &mut of_rows);
            for method in layout.methods_of(call.method) {
                describe(&clues, call, passing).into_iter().for_each(|(name, it)| of_methods.raise(name, method, it));
            }
        }
    }
    for (highest, signals, count) in [
        (of_rows, &mut sample.statement_signals, layout.rows.len()),
        (of_methods, &mut sample.method_signals, layout.methods.len()),
    ] {
        for (name, values) in highest.0 {
            add_signal(signals, name, (0..count).map(|element| values.get(&element).copied().unwrap_or(0.0)));
        }
    }
}

/// The values of the passing test that is most like a failing one, by line, kind and name.
struct Passing<'a>(HashMap<(u32, ValueKind, &'a str), &'a str>);

impl<'a> Passing<'a> {
    fn beside(layout: &Layout<'a>, failing: &Values) -> Passing<'a> {
        let entry = layout.record.values.iter().find(|it| Some(it.test) == failing.compared_with);
        let values = entry.into_iter().flat_map(|it| &it.calls).flat_map(|call| call.values.iter().rev());
        Passing(values.map(|it| ((it.line, it.kind, &*it.name), &*it.value)).collect())
    }

    /// None if the passing test did not compute it.
    fn differs(&self, value: &Value) -> Option<bool> {
        self.0.get(&(value.line, value.kind, &*value.name)).map(|&other| other != value.value)
    }
}

fn add_rows(layout: &Layout, clues: &Clues, call: &MethodCall, passing: &Passing, rows: &mut Highest) {
    let (mut has_shown_actual, mut has_turned) = (false, false);
    for value in &call.values {
        let is_first_actual = clues.shows_actual(value) && !std::mem::replace(&mut has_shown_actual, true);
        let Some(row) = layout.row_of(value.line).filter(|_| value.kind != ValueKind::Argument) else { continue };
        let differs = passing.differs(value) == Some(true);
        let turns = differs && value.kind == ValueKind::Condition;
        let marks = [
            ("seen.actual", clues.shows_actual(value)),
            ("seen.first-actual", is_first_actual),
            ("seen.expected", clues.shows_expected(value)),
            ("seen.quoted", clues.quotes(value)),
            ("seen.null", value.value == "null"),
            ("seen.null-pointer", value.value == "null" && clues.is_null_pointer),
            ("seen.negative", value.value.starts_with('-') || value.value == "NaN"),
            ("seen.empty", ["\"\"", "[]", "{}"].contains(&value.value.as_str())),
            ("seen.differs", differs),
            ("seen.turns", turns),
            ("seen.first-turn", turns && !std::mem::replace(&mut has_turned, true)),
        ];
        marks.into_iter().for_each(|(name, holds)| rows.raise(name, row, f32::from(holds)));
    }
}

/// What a call made of that which it was given.
fn describe(clues: &Clues, call: &MethodCall, passing: &Passing) -> [(&'static str, f32); 8] {
    let of_kind = |kind| call.values.iter().filter(move |value| value.kind == kind);
    let (given, returned) = (|| of_kind(ValueKind::Argument), || of_kind(ValueKind::Return));
    let is_given_actual = given().any(|it| clues.shows_actual(it));
    let returns_actual = returned().any(|it| clues.shows_actual(it));
    let is_given_same = given().next().is_some() && given().all(|it| passing.differs(it) == Some(false));
    let has_expected = call.values.iter().any(|it| clues.shows_expected(it));
    let returns_expected = returned().any(|it| clues.shows_expected(it));
    [
        ("seen.called", 1.0),
        ("seen.given-actual", f32::from(is_given_actual)),
        ("seen.returns-actual", f32::from(returns_actual && !is_given_actual)),
        ("seen.returns-expected", f32::from(returns_expected)),
        ("seen.loses-expected", f32::from(has_expected && !returns_expected)),
        ("seen.given-quoted", f32::from(given().any(|it| clues.quotes(it)))),
        ("seen.given-same", f32::from(is_given_same)),
        ("seen.returns-null", f32::from(returned().any(|it| it.value == "null"))),
    ]
}

fn texts(value: &Value) -> impl Iterator<Item = &str> {
    value.first.iter().flatten().chain([&value.value]).map(|text| plain(text))
}

fn plain(value: &str) -> &str {
    value.trim_matches(['"', '\''])
}
