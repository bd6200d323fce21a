//! When and how often each method ran in the failing tests.

use std::collections::HashMap;

use deeprl4fl_record::Trace;
use deeprl4fl_source::MethodKind;

use super::reason::Reason;
use super::tally::Tally;
use crate::ranking::Ranking;

const CALLED_BY_ASSERTIONS: [&str; 3] = ["equals", "hashCode", "toString"];

pub struct Traces<'a> {
    ranking: &'a Ranking<'a>,
    of_failing: Vec<&'a Trace>,
    /// By method: whether an assertion's calls came after it.
    last_calls: HashMap<usize, Tally<bool>>,
}

impl<'a> Traces<'a> {
    pub fn of(ranking: &'a Ranking) -> Traces<'a> {
        let of_failing: Vec<_> = ranking.record().traces.iter().filter(|it| ranking.explains(it.test)).collect();
        let mut last_calls = HashMap::<usize, Tally<bool>>::new();
        for (method, compared) in of_failing.iter().filter_map(|trace| last_call(ranking, trace)) {
            last_calls.entry(method).or_default().add(compared);
        }
        Traces { ranking, of_failing, last_calls }
    }

    pub fn last_call(&self, method: usize) -> Option<Reason> {
        let (apart_from_comparing, tests) = self.last_calls.get(&method)?.commonest()?;
        Some(Reason::LastCall { apart_from_comparing, tests })
    }

    /// The fact behind one of the model's scalars.
    pub fn reason_for(&self, scalar: &str, method: usize) -> Option<Reason> {
        let is_own = |&line: &u32| self.ranking.method_of(line) == Some(method);
        if scalar.starts_with("trace.repeats") {
            let counts = self.of_failing.iter().flat_map(|trace| trace.lines.iter().zip(&trace.counts));
            let (&line, &times) = counts.filter(|(line, _)| is_own(line)).max_by_key(|&(_, times)| times)?;
            return (times > 1).then(|| Reason::Repeated { line: self.ranking.files.line(line).1, times });
        }
        let lines_after = self.of_failing.iter().filter_map(|trace| trace.lines.iter().rev().position(is_own)).min()?;
        Some(Reason::RanLate { lines_after })
    }
}

/// A call that threw is on the stack trace, or was expected to throw.
fn last_call(ranking: &Ranking, trace: &Trace) -> Option<(usize, bool)> {
    let compiled = |index: u32| &ranking.record().code.methods[index as usize];
    let mut latest_first = trace.last_calls.iter().rev().enumerate();
    let (later, call) = latest_first.find(|(_, it)| !CALLED_BY_ASSERTIONS.contains(&&*compiled(it.method).name))?;
    // Fields and initializer blocks are compiled into the constructors.
    let can_be_called =
        |&it: &usize| matches!(ranking.features.sample.methods[it].kind, MethodKind::Method | MethodKind::Constructor);
    let method = compiled(call.method).lines.ids().filter_map(|line| ranking.method_of(line)).find(can_be_called)?;
    (!call.threw).then_some((method, later > 0))
}
