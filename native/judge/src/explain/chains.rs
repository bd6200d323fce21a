//! Follows dependences and returns from a statement to where a test failed, along lines that this test ran. The edges
//! are static, so a chain shows how a statement can affect the failure, and not that it did. It is for tests without a slice.

use std::collections::{HashMap, HashSet, VecDeque};

use deeprl4fl_record::{Edge, EdgeKind, LastCall, SliceStart, Test};
use deeprl4fl_source::StatementKind;
use serde::Serialize;

use super::reason::Reason;
use crate::files::Files;
use crate::ranking::Ranking;
use crate::slices::Slices;

const MOST_TESTS: usize = 5;
pub const MOST_STEPS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Link {
    Data,
    Control,
    Return,
    /// A condition decided against a write that the next step would have read.
    Skipped,
    /// The next step is where the test failed.
    Failure,
}

impl Link {
    pub fn of(edge: &Edge) -> Link {
        if edge.kind == EdgeKind::Control { Link::Control } else { Link::Data }
    }
}

pub struct Chain {
    pub reason: Reason,
    pub steps: Vec<Step>,
    /// The test in which it was seen. A static chain has none.
    pub test: Option<usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Step {
    /// How the step before leads to this one.
    pub link: Option<Link>,
    method: Option<String>,
    pub file: String,
    pub line: u32,
    source: String,
    /// Just before this one.
    pub lines_left_out: Option<usize>,
}

impl Step {
    pub fn new(link: Option<Link>, method: Option<&str>, files: &Files, file: usize, line: u32) -> Step {
        let (method, source) = (method.map(str::to_owned), files.quote(file, line));
        Step { link, method, file: files.file(file).path.clone(), line, source, lines_left_out: None }
    }
}

#[derive(Clone, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum End {
    TopOfTrace {
        exception: String,
    },
    CallOnTrace {
        exception: String,
    },
    ReturnToTest {
        file: String,
        line: u32,
    },
    /// The failure itself, by a slice. The reader is the line that would have read a write which the first one skipped.
    Observed {
        test: String,
        start: SliceStart,
        exception: Option<String>,
        exact: bool,
        reader: Option<Place>,
    },
}

#[derive(Clone, Serialize)]
pub struct Place {
    pub file: String,
    pub line: u32,
}

pub struct Chains<'a> {
    ranking: &'a Ranking<'a>,
    edges_from: HashMap<u32, Vec<&'a Edge>>,
    /// The compiled methods that were analysed.
    methods_of_line: HashMap<u32, Vec<u32>>,
    runs: Vec<Run<'a>>,
}

/// The lines, calls and failure of one test. Each end comes with its distance from the failure.
struct Run<'a> {
    test: &'a Test,
    ran: HashSet<u32>,
    callers: HashMap<u32, Vec<u32>>,
    /// By line.
    on_stack: HashMap<u32, (usize, End)>,
    /// By compiled method.
    called_by_test: HashMap<u32, (usize, End)>,
}

impl<'a> Chains<'a> {
    pub fn of(ranking: &'a Ranking, slices: &Slices) -> Chains<'a> {
        let record = ranking.record();
        let (mut edges_from, mut methods_of_line) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        record.dependence.edges.iter().for_each(|edge| edges_from.entry(edge.from).or_default().push(edge));
        for &method in &record.dependence.methods {
            let lines = record.code.methods[method as usize].lines.ids();
            lines.for_each(|line| methods_of_line.entry(line).or_default().push(method));
        }
        let untraced = ranking.failing.iter().filter(|&&test| slices.of_test(test).is_none());
        let runs = untraced.take(MOST_TESTS).map(|&test| Run::of(ranking, test)).collect();
        Chains { ranking, edges_from, methods_of_line, runs }
    }

    pub fn from(&self, row: usize) -> Option<Chain> {
        self.runs.iter().find_map(|run| self.search(run, row))
    }

    fn search(&self, run: &Run, row: usize) -> Option<Chain> {
        let start = self.ranking.reduction.statement_place(row);
        let own = self.ranking.files.ids(start.file, start.line, start.end_line);
        let mut queue: VecDeque<u32> = own.filter(|line| run.ran.contains(line)).collect();
        let mut came_from: HashMap<u32, Option<(u32, Link)>> = queue.iter().map(|&line| (line, None)).collect();
        let mut best: Option<(u32, &(usize, End))> = None;
        while let Some(here) = queue.pop_front() {
            let returning = self.returning_methods(here);
            let end = run.on_stack.get(&here).or_else(|| returning.iter().find_map(|it| run.called_by_test.get(it)));
            best = end.filter(|end| best.is_none_or(|(_, best)| end.0 < best.0)).map(|end| (here, end)).or(best);
            let edges = self.edges_from.get(&here).into_iter().flatten().map(|edge| (edge.to, Link::of(edge)));
            let returns = returning.iter().filter_map(|it| run.callers.get(it)).flatten();
            for (next, link) in edges.chain(returns.map(|&line| (line, Link::Return))) {
                if run.ran.contains(&next) && !came_from.contains_key(&next) {
                    came_from.insert(next, Some((here, link)));
                    queue.push_back(next);
                }
            }
        }
        let (last, (_, end)) = best?;
        let mut steps = self.steps(last, &came_from);
        if let (End::ReturnToTest { line, .. }, Some(file)) = (end, run.test.file) {
            steps.push(Step::new(Some(Link::Return), Some(&run.test.name), self.ranking.files, file as usize, *line));
        }
        let reason = Reason::Chain { line: start.line, end: end.clone(), between: steps.len().checked_sub(2)? };
        (steps.len() <= MOST_STEPS).then_some(Chain { reason, steps, test: None })
    }

    /// The compiled methods from which a line returns a value.
    fn returning_methods(&self, line: u32) -> &[u32] {
        let returns = self.ranking.row_of(line).is_some_and(|row| {
            let statement = self.ranking.reduction.statement(row);
            match statement.tokens.iter().position(|token| token.text == "return") {
                Some(keyword) => keyword + 1 < statement.tokens.len(),
                None => statement.kind == StatementKind::Return,
            }
        });
        self.methods_of_line.get(&line).filter(|_| returns).map_or(&[], Vec::as_slice)
    }

    fn steps(&self, last: u32, came_from: &HashMap<u32, Option<(u32, Link)>>) -> Vec<Step> {
        let Ranking { reduction, files, .. } = self.ranking;
        let step = |line: u32| {
            let (row, before) = (self.ranking.row_of(line)?, came_from[&line]);
            let place = reduction.statement_place(row);
            // The parts of a wrapped statement are one step.
            before.is_none_or(|(before, _)| self.ranking.row_of(before) != Some(row)).then(|| {
                let method = reduction.method_place(place.method).name;
                Step::new(before.map(|(_, link)| link), Some(method), files, place.file, place.line)
            })
        };
        let lines: Vec<u32> = std::iter::successors(Some(last), |line| came_from[line].map(|it| it.0)).collect();
        lines.into_iter().rev().filter_map(step).collect()
    }
}

impl<'a> Run<'a> {
    fn of(ranking: &Ranking<'a>, index: usize) -> Run<'a> {
        let (record, files) = (ranking.record(), ranking.files);
        let (test, trace) = (&record.tests[index], record.traces.iter().find(|it| it.test as usize == index));
        let (callers, on_stack, called_by_test) = Default::default();
        let mut run = Run { test, ran: test.lines.ids().collect(), callers, on_stack, called_by_test };
        for call in trace.map_or(&record.dependence.calls, |trace| &trace.calls) {
            run.callers.entry(call.method).or_default().push(call.line);
        }
        if let Some(root) = files.exceptions(test).last() {
            for (frame, file) in root.frames.iter().filter_map(|&it| Some((files.frame(it), files.file_of_frame(it)?)))
            {
                let (distance, exception) = (run.on_stack.len(), root.type_name.clone());
                let end = if distance == 0 { End::TopOfTrace { exception } } else { End::CallOnTrace { exception } };
                if let Some(line) = files.ids(file, frame.line, frame.line).next() {
                    run.on_stack.entry(line).or_insert((distance, end));
                }
            }
        }
        // Once main code has thrown, what earlier calls returned is beside the point.
        if let (true, Some(trace), Some(file)) = (run.on_stack.is_empty(), trace, test.file) {
            for (at, &LastCall { method, test_line, threw }) in trace.last_calls.iter().enumerate() {
                let end = End::ReturnToTest { file: files.file(file as usize).path.clone(), line: test_line };
                run.called_by_test
                    .extend((!threw && test_line > 0).then(|| (method, (trace.last_calls.len() - at, end))));
            }
        }
        run
    }
}
