//! Where each method stood when the tests failed: at the throw, or further out on the stack.

use std::collections::{HashMap, HashSet};

use deeprl4fl_record::{Failure, Outcome, Test};
use deeprl4fl_source::TokenKind;
use serde::Serialize;

use super::reason::Reason;
use super::tally::Tally;
use crate::ranking::Ranking;

#[derive(Clone, PartialEq, Serialize)]
pub struct OnStack {
    pub line: u32,
    event: Event,
    exception: String,
    /// The frame that this line called, if any.
    callee: Option<Callee>,
    /// How many calls lie between this line and the throw.
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Event {
    Thrown,
    /// A stack trace starts where its exception was made, which may be a helper whose caller throws it.
    Created,
    TimedOut,
    Exited,
}

#[derive(Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
struct Callee {
    class_name: String,
    method: String,
}

#[derive(Default)]
pub struct Stacks {
    /// By method: its frames that were the innermost in the project, and its others.
    frames: HashMap<usize, [Tally<OnStack>; 2]>,
}

impl Stacks {
    pub fn of(ranking: &Ranking) -> Stacks {
        let mut stacks = Stacks::default();
        ranking.failing_tests().for_each(|test| stacks.read(ranking, test));
        stacks
    }

    fn read(&mut self, ranking: &Ranking, test: &Test) {
        let mut seen = HashSet::new();
        for failure in ranking.files.exceptions(test).collect::<Vec<_>>().into_iter().rev() {
            let rows = failure.frames.iter().enumerate();
            let rows = rows.filter_map(|(depth, &frame)| Some((depth, ranking.row_of_frame(frame)?)));
            for (outer, (depth, row)) in rows.enumerate() {
                let method = ranking.reduction.statement_place(row).method;
                if seen.insert(method) {
                    let mut frame = on_stack(ranking, test, failure, depth, row);
                    if outer > 0 {
                        // Further out, the same call is the same fact whatever was thrown.
                        frame.exception.clear();
                    }
                    self.frames.entry(method).or_default()[outer.min(1)].add(frame);
                }
            }
        }
    }

    /// Of each kind, the frame that the most failing tests have.
    pub fn reasons(&self, method: usize) -> Vec<Reason> {
        let Some([innermost, outer]) = self.frames.get(&method) else { return Vec::new() };
        let thrown = innermost.commonest().map(|(frame, tests)| Reason::Thrown { frame, tests });
        thrown.into_iter().chain(outer.commonest().map(|(frame, tests)| Reason::Stack { frame, tests })).collect()
    }
}

fn on_stack(ranking: &Ranking, test: &Test, failure: &Failure, depth: usize, row: usize) -> OnStack {
    let frame = |depth: usize| ranking.files.frame(failure.frames[depth]);
    let line = frame(depth).line;
    let stopped = |event| OnStack { line, event, exception: String::new(), callee: None, depth: 0 };
    match test.outcome {
        Outcome::TimedOut => stopped(Event::TimedOut),
        // The test threw nothing, and the driver made up a failure that is no class.
        Outcome::Crashed if !failure.type_name.contains('.') => stopped(Event::Exited),
        _ => {
            let is_only_made = depth == 0 && only_makes(ranking, row, &failure.type_name);
            let callee = depth.checked_sub(1).map(frame);
            OnStack {
                line,
                event: if is_only_made { Event::Created } else { Event::Thrown },
                exception: failure.type_name.clone(),
                callee: callee.map(|it| Callee { class_name: it.class_name.clone(), method: it.method.clone() }),
                depth,
            }
        }
    }
}

fn only_makes(ranking: &Ranking, row: usize, exception: &str) -> bool {
    let (tokens, name) = (&ranking.reduction.statement(row).tokens, exception.rsplit(['.', '$']).next());
    tokens.iter().any(|token| token.kind == TokenKind::Call && Some(&*token.text) == name)
        && !tokens.iter().any(|token| token.text == "throw")
}
