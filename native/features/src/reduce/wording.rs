//! Code that ran only because an assertion had already failed. To word its message, an assertion calls `toString`,
//! which no passing test may ever do: by coverage alone, that method would be the best suspect.

use std::collections::BTreeSet;

use deeprl4fl_record::{LastCall, Trace};
use deeprl4fl_source::Token;

use super::add_signal;
use super::layout::Layout;
use super::test_text::{TestText, failing_line};
use crate::Sample;

/// `trace.wording` is the share of a method's failing tests that entered it only for their message.
pub fn add_signals(layout: &Layout, texts: &[TestText], sample: &mut Sample) {
    let mut counts = vec![(0.0f32, 0.0f32); layout.methods.len()];
    let mut is_traced = false;
    for trace in &layout.record.traces {
        let test = &layout.record.tests[trace.test as usize];
        let same_method = |text: &&TestText| text.test.class_name == test.class_name && text.test.method == test.method;
        let Some(text) = texts.iter().find(same_method).filter(|_| test.outcome.is_failure()) else { continue };
        let for_wording = methods_for_wording(layout, trace, text);
        for method in trace.lines.iter().filter_map(|&line| Some(layout.place_of(line)?.0)).collect::<BTreeSet<_>>() {
            counts[method].0 += f32::from(for_wording.contains(&method));
            counts[method].1 += 1.0;
        }
        is_traced = true;
    }
    if is_traced {
        add_signal(&mut sample.method_signals, "trace.wording", counts.iter().map(|(some, all)| some / all.max(1.0)));
    }
}

fn methods_for_wording(layout: &Layout, trace: &Trace, text: &TestText) -> BTreeSet<usize> {
    if text.source.iter().any(asks_for_text) || text.at_failure.iter().any(|token| token.text == "+") {
        return BTreeSet::new();
    }
    let record = layout.record;
    let failed_at = failing_line(record, &record.tests[trace.test as usize]);
    let words_message = |call: &&LastCall| {
        record.code.methods[call.method as usize].name == "toString" && !call.threw && failed_at == Some(call.test_line)
    };
    let first = trace.last_calls.len() - trace.last_calls.iter().rev().take_while(words_message).count();
    let (earlier, trailing) = trace.last_calls.split_at(first);
    let methods = |calls: &[LastCall]| calls.iter().flat_map(|call| layout.methods_of(call.method)).collect();

    let mut calls = BTreeSet::new();
    for call in trace.calls.iter().filter(|_| !trailing.is_empty()) {
        if let Some((caller, _)) = layout.place_of(call.line) {
            calls.extend(layout.methods_of(call.method).into_iter().map(|callee| (caller, callee)));
        }
    }
    let reached = reach(methods(trailing), &calls);
    let mut in_use: BTreeSet<usize> = methods(earlier);
    in_use.extend(calls.iter().map(|&(caller, _)| caller).filter(|caller| !reached.contains(caller)));
    &reached - &reach(in_use, &calls)
}

fn asks_for_text(token: &Token) -> bool {
    token.text.to_lowercase().contains("tostring") || ["valueOf", "format", "formatted"].contains(&token.text.as_str())
}

fn reach(mut reached: BTreeSet<usize>, calls: &BTreeSet<(usize, usize)>) -> BTreeSet<usize> {
    let mut pending: Vec<usize> = reached.iter().copied().collect();
    while let Some(caller) = pending.pop() {
        let callees = calls.range((caller, 0)..(caller + 1, 0)).map(|&(_, callee)| callee);
        pending.extend(callees.filter(|&callee| reached.insert(callee)));
    }
    reached
}
