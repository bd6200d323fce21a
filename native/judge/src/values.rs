//! What the failing tests computed in a method, beside what the nearest passing tests did.

use std::collections::HashMap;

use deeprl4fl_record::{MethodCall, Value, ValueKind, Values};
use deeprl4fl_source::MethodKind;
use serde::Serialize;

use crate::files::clip;
use crate::ranking::Ranking;
use crate::slices::Slices;

/// How many values each failing test may show of a suspect, and so how many tests do.
pub const OF_SUSPECT: &[usize] = &[120, 40, 40];
pub const OF_OTHER_METHOD: &[usize] = &[40];
const LONGEST_TEXT: usize = 300;
const MOST_FIRST: usize = 5;

/// Tests are named by their index in the record.
#[derive(Default, Serialize)]
pub struct MethodValues {
    calls: Vec<Call>,
    values: Vec<Shown>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Call {
    test: u32,
    test_name: String,
    /// The first line of the lambda, if it was a call of that and not of the method itself.
    lambda_line: Option<u32>,
    number: u64,
    of: u64,
    passing: Option<PassingCall>,
    values_not_shown: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PassingCall {
    test_name: String,
    number: u64,
    of: u64,
}

#[derive(Serialize)]
struct Shown {
    test: u32,
    call: usize,
    line: u32,
    kind: ValueKind,
    name: String,
    #[serde(flatten)]
    seen: Seen,
    passing: Option<Seen>,
    differs: Option<bool>,
}

#[derive(Serialize)]
struct Seen {
    value: String,
    times: Option<u64>,
    first: Option<Vec<String>>,
}

impl Seen {
    fn of(value: &Value) -> Seen {
        let first = value.first.iter().flatten().take(MOST_FIRST).map(|it| clip(it, LONGEST_TEXT));
        let is_repeated = value.times > 1;
        Seen {
            value: clip(&value.value, LONGEST_TEXT),
            times: is_repeated.then_some(value.times),
            first: is_repeated.then(|| first.collect()),
        }
    }
}

/// The values that one test computed in one method, each with its call.
struct InTest<'a> {
    entry: &'a Values,
    values: Vec<(&'a MethodCall, &'a Value)>,
}

pub struct ValueIndex<'a> {
    ranking: &'a Ranking<'a>,
    by_method: HashMap<usize, Vec<InTest<'a>>>,
}

impl<'a> ValueIndex<'a> {
    pub fn of(ranking: &'a Ranking<'a>) -> ValueIndex<'a> {
        let mut by_method = HashMap::<usize, Vec<InTest>>::new();
        for entry in ranking.record().values.iter().filter(|it| ranking.explains(it.test)) {
            let mut here = HashMap::<usize, Vec<_>>::new();
            for call in &entry.calls {
                let declared = declared_method(ranking, call);
                if is_made_by_compiler(ranking, call, declared) {
                    continue;
                }
                for value in &call.values {
                    // A constructor also runs the fields' initializers, which are ranked apart from it.
                    let of_line = ranking.reduction.method_of_line(value.line);
                    let method =
                        if value.kind == ValueKind::Argument { declared.or(of_line) } else { of_line.or(declared) };
                    method.inspect(|&method| here.entry(method).or_default().push((call, value)));
                }
            }
            here.into_iter()
                .for_each(|(method, values)| by_method.entry(method).or_default().push(InTest { entry, values }));
        }
        ValueIndex { ranking, by_method }
    }

    /// Whether a wrong value or a null first appeared in the method.
    pub fn has_origin(&self, method: usize) -> bool {
        self.by_method.get(&method).into_iter().flatten().any(|it| self.is_origin(it, method))
    }

    fn is_origin(&self, test: &InTest, method: usize) -> bool {
        let line = test.entry.origin.as_ref().and_then(|origin| origin.line);
        line.is_some_and(|line| self.ranking.reduction.method_of_line(line) == Some(method))
    }

    /// The tests that have most to say about the method come first. Where there is too much, marked lines are kept.
    pub fn of_method(&self, method: usize, slices: &Slices, marked: &[u32], limits: &[usize]) -> Option<MethodValues> {
        let mut tests: Vec<&InTest> = self.by_method.get(&method)?.iter().collect();
        tests.sort_by_key(|it| {
            let mut rows = self.ranking.features.rows[method].clone();
            let traced = slices.of_test(it.entry.test as usize);
            let matters = traced.is_some_and(|traced| rows.any(|row| traced.nearest_line(row).is_some()));
            (!matters, !self.is_origin(it, method), it.entry.test)
        });
        let mut shown = MethodValues::default();
        tests.into_iter().zip(limits).for_each(|(test, &limit)| self.add(&mut shown, method, test, marked, limit));
        Some(shown)
    }

    fn add(&self, shown: &mut MethodValues, method: usize, test: &InTest, marked: &[u32], limit: usize) {
        let (files, entry) = (self.ranking.files, test.entry);
        let origin = entry.origin.as_ref().and_then(|it| it.line);
        let mut all = Vec::new();
        for values in test.values.chunk_by(|a, b| a.0.method == b.0.method) {
            let (call, passing) = (values[0].0, self.passing_call(entry, values[0].0));
            let described = self.describe(method, entry, call);
            let declaration = described.lambda_line.is_none().then(|| self.ranking.reduction.method_place(method).line);
            for (&(_, value), other) in values.iter().zip(counterparts(values, passing)) {
                let differs = other.map(|other| differ(value, other));
                let is_argument = value.kind == ValueKind::Argument;
                let is_marked = self
                    .ranking
                    .row_of(value.line)
                    .is_some_and(|row| marked.contains(&self.ranking.reduction.statement_place(row).line));
                let leads = is_argument || is_marked || origin == Some(value.line);
                let value = Shown {
                    test: entry.test,
                    call: shown.calls.len(),
                    line: declaration.filter(|_| is_argument).unwrap_or(files.line(value.line).1),
                    kind: value.kind,
                    name: clip(&value.name, LONGEST_TEXT),
                    seen: Seen::of(value),
                    passing: other.map(Seen::of),
                    differs,
                };
                all.push(((!leads, differs != Some(true)), all.len(), value));
            }
            shown.calls.push(described);
        }
        all.sort_by_key(|&(priority, ..)| priority);
        all.drain(limit.min(all.len())..).for_each(|(.., value)| shown.calls[value.call].values_not_shown += 1);
        all.sort_by_key(|&(_, place, _)| place);
        shown.values.extend(all.into_iter().map(|(.., value)| value));
    }

    fn passing_call(&self, failing: &Values, call: &MethodCall) -> Option<&'a MethodCall> {
        let passing = self.ranking.record().values.iter().find(|it| Some(it.test) == failing.compared_with)?;
        passing.calls.iter().find(|it| it.method == call.method)
    }

    fn describe(&self, method: usize, entry: &Values, call: &MethodCall) -> Call {
        let record = self.ranking.record();
        let name_of = |test: u32| record.tests[test as usize].name.clone();
        let compiled = &record.code.methods[call.method as usize];
        let is_lambda = compiled.name != self.simple_name(method)
            && ["lambda$", "$lambda", "invoke", "doCall"].iter().any(|it| compiled.name.contains(it));
        let passing = self.passing_call(entry, call).zip(entry.compared_with);
        Call {
            test: entry.test,
            test_name: name_of(entry.test),
            lambda_line: compiled.lines.ids().next().filter(|_| is_lambda).map(|id| self.ranking.files.line(id).1),
            number: call.number,
            of: call.of,
            passing: passing.map(|(it, test)| PassingCall { test_name: name_of(test), number: it.number, of: it.of }),
            values_not_shown: 0,
        }
    }

    fn simple_name(&self, method: usize) -> &str {
        let name = self.ranking.reduction.method_place(method).name;
        name.split('(').next().and_then(|it| it.rsplit('.').next()).unwrap_or(name)
    }
}

/// A line may compute several values of one name. They are paired in order, and only if neither call skipped one.
fn counterparts<'a>(own: &[(&MethodCall, &Value)], other: Option<&'a MethodCall>) -> Vec<Option<&'a Value>> {
    fn key(value: &Value) -> (u32, ValueKind, &str) {
        (value.line, value.kind, &value.name)
    }
    let mut namesakes = HashMap::<_, (Vec<usize>, Vec<&Value>)>::new();
    own.iter().enumerate().for_each(|(place, (_, value))| namesakes.entry(key(value)).or_default().0.push(place));
    other
        .into_iter()
        .flat_map(|it| &it.values)
        .for_each(|value| namesakes.entry(key(value)).or_default().1.push(value));
    let mut paired = vec![None; own.len()];
    for (places, values) in namesakes.into_values().filter(|(places, values)| places.len() == values.len()) {
        places.into_iter().zip(values).for_each(|(place, value)| paired[place] = Some(value));
    }
    paired
}

/// A value that never changes is the same however often it is computed.
fn differ(one: &Value, other: &Value) -> bool {
    let is_constant = |it: &Value| {
        let first = it.first.as_deref().unwrap_or_default();
        first.len() as u64 + 1 >= it.times && first.iter().all(|each| *each == it.value)
    };
    let same_rounds = (one.times, &one.first) == (other.times, &other.first);
    one.value != other.value || !(same_rounds || is_constant(one) && is_constant(other))
}

/// An anonymous class's constructor and Kotlin's caller with default arguments have lines of a method that they are not.
fn is_made_by_compiler(ranking: &Ranking, call: &MethodCall, declared: Option<usize>) -> bool {
    let name = &ranking.record().code.methods[call.method as usize].name;
    let is_in_method = declared.is_some_and(|it| ranking.features.sample.methods[it].kind == MethodKind::Method);
    name.ends_with("$default") || name == "<init>" && is_in_method
}

/// The method or constructor in the source that a compiled method is, or is a lambda of.
fn declared_method(ranking: &Ranking, call: &MethodCall) -> Option<usize> {
    let lines = ranking.record().code.methods[call.method as usize].lines.ids();
    let mut methods = lines.filter_map(|line| ranking.reduction.method_of_line(line));
    methods.find(|&it| matches!(ranking.features.sample.methods[it].kind, MethodKind::Method | MethodKind::Constructor))
}
