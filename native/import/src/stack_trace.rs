//! Rebuilds exceptions from the stack traces that GZoltar has flattened to one line.

use std::collections::HashMap;
use std::sync::LazyLock;

use deeprl4fl_record::{Failure, Failures, Frame};
use regex::Regex;

use crate::excerpt;
use crate::test_name::TestName;

/// `at loader/module/shop.Cart.total(Cart.java:42)`
static FRAME: LazyLock<Regex> = LazyLock::new(|| {
    let place = r"\((?:Native Method|Unknown Source|([^\s():]+\.\w+|SourceFile))(?::(\d+))?\)";
    Regex::new(&format!(r"\sat (?:[^\s/(]*/)*([^\s/(]+)\.([^\s.(][^.(]*){place}")).expect("a valid pattern")
});
/// What can follow a frame in place of another: the count of frames left out, then the next exception.
static NEXT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(?:\s*\.\.\. (\d+) more)?\s*(?:(Caused by|Suppressed): (.*))?").expect("a valid pattern")
});
pub const MOST_FRAMES: usize = deeprl4fl_record::MAX_FRAMES;
/// Each cause can repeat all the frames of the one before, so without these bounds their number could double with each.
const MOST_SHARED_FRAMES: usize = 1024;
const MOST_CAUSES: usize = 64;
const LONGEST_MESSAGE: usize = deeprl4fl_record::MAX_MESSAGE_CHARACTERS;
const CUT: &str = " ... ";

#[derive(Debug)]
pub struct Thrown {
    pub type_name: String,
    pub message: Option<String>,
    pub frames: Vec<Frame>,
}

/// The exception and then its causes. Suppressed exceptions are left out.
pub fn parse(trace: &str, test: &TestName) -> Vec<Thrown> {
    if trace.is_empty() {
        return Vec::new();
    }
    let first_frame = FRAME.find(trace).map_or(trace.len(), |frame| frame.start());
    let mut chain = vec![thrown(&trace[..first_frame])];
    let mut suppressed = false;
    let mut frames = FRAME.captures_iter(trace).peekable();
    while let Some(frame) = frames.next() {
        let span = |frame: &regex::Captures| frame.get(0).map_or(0..0, |all| all.range());
        let gap = &trace[span(&frame).end..frames.peek().map_or(trace.len(), |next| span(next).start)];
        let Some(next) = NEXT.captures(gap) else { continue };
        if !suppressed && let Some((current, outer)) = chain.split_last_mut() {
            current.frames.push(Frame {
                class_name: frame[1].to_owned(),
                method: frame[2].to_owned(),
                file: frame.get(3).map(|file| file.as_str().to_owned()),
                line: frame.get(4).and_then(|line| line.as_str().parse().ok()).unwrap_or(0),
            });
            let shared: usize = next.get(1).and_then(|count| count.as_str().parse().ok()).unwrap_or(0);
            let shared = shared.min(MOST_SHARED_FRAMES.saturating_sub(current.frames.len()));
            let outer = outer.last().map_or(&[][..], |outer| &outer.frames);
            current.frames.extend_from_slice(&outer[outer.len().saturating_sub(shared)..]);
        }
        if let Some(kind) = next.get(2) {
            suppressed = kind.as_str() == "Suppressed" || chain.len() == MOST_CAUSES;
            if !suppressed {
                chain.push(thrown(&next[3]));
            }
        }
    }
    chain.iter_mut().for_each(|each| end_at_test(&mut each.frames, test));
    chain
}

fn thrown(heading: &str) -> Thrown {
    let heading = heading.trim();
    let (type_name, message) =
        heading.split_once(':').map_or((heading, None), |(name, text)| (name, Some(text.trim())));
    if type_name.contains(char::is_whitespace) {
        // JUnit's ComparisonFailure and others print what they like.
        return Thrown { type_name: "java.lang.Throwable".into(), message: Some(bounded(heading)), frames: Vec::new() };
    }
    Thrown { type_name: type_name.to_owned(), message: message.map(bounded), frames: Vec::new() }
}

pub fn bounded(message: &str) -> String {
    if message.chars().nth(LONGEST_MESSAGE).is_none() {
        return message.to_owned();
    }
    let half = (LONGEST_MESSAGE - CUT.len()) / 2;
    [excerpt::start(message, half), CUT, excerpt::end(message, half)].concat()
}

fn end_at_test(frames: &mut Vec<Frame>, test: &TestName) {
    let by_class = frames.iter().rposition(|frame| frame.class_name == test.class);
    // An inherited test has no frame of its class, but is what the runner called by reflection.
    let by_name =
        frames.windows(2).rposition(|pair| pair[0].method == test.method && pair[1].class_name.contains(".reflect."));
    if let Some(own) = by_name.or(by_class) {
        frames.truncate(own + 1);
    }
    if frames.len() > MOST_FRAMES {
        frames.drain(MOST_FRAMES - 1..frames.len() - 1);
    }
}

#[derive(Default)]
pub struct FailureTable {
    failures: Failures,
    frame_ids: HashMap<Frame, u32>,
}

impl FailureTable {
    /// The index of the chain's first exception.
    pub fn add(&mut self, chain: Vec<Thrown>) -> Option<u32> {
        chain.into_iter().rev().fold(None, |cause, Thrown { type_name, message, frames }| {
            let frames = frames.into_iter().map(|frame| self.frame_id(frame)).collect();
            self.failures.failures.push(Failure { type_name, message, frames, cause });
            Some(self.failures.failures.len() as u32 - 1)
        })
    }

    fn frame_id(&mut self, frame: Frame) -> u32 {
        *self.frame_ids.entry(frame).or_insert_with_key(|frame| {
            self.failures.frames.push(frame.clone());
            self.failures.frames.len() as u32 - 1
        })
    }

    pub fn finish(self) -> Failures {
        self.failures
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(trace: &str) -> Vec<String> {
        let chain = parse(trace, &TestName::of_gzoltar("a.T#works"));
        let frames =
            |each: &Thrown| each.frames.iter().map(|f| format!(" {}:{}", f.method, f.line)).collect::<String>();
        chain.iter().map(|each| format!("{} {:?}{}", each.type_name, each.message, frames(each))).collect()
    }

    #[test]
    fn a_cause_gets_the_frames_that_it_shares_and_suppressed_exceptions_are_left_out() {
        let trace = "a.E: stop at noon (now) at a.B.outer(B.java:3) at app//a.T.works(T.java:9) at r.Run.run(Run.java) \
                     Suppressed: a.S at a.B.close(B.java:7) ... 2 more \
                     Caused by: a.C at java.base/java.lang.Math.sin(Native Method) at a.B.inner(B.java:5) ... 2 more";
        assert_eq!(
            shown(trace),
            ["a.E Some(\"stop at noon (now)\") outer:3 works:9", "a.C None sin:0 inner:5 works:9"]
        );
    }

    #[test]
    fn an_inherited_test_ends_at_the_frame_of_its_superclass() {
        let trace =
            "a.E at a.T.create(T.java:2) at a.Base.works(Base.java:9) at java.lang.reflect.Method.invoke(M.java:1)";
        assert_eq!(shown(trace), ["a.E None create:2 works:9"]);
    }

    #[test]
    fn causes_that_each_share_their_frames_twice_stay_small() {
        let cause = " Caused by: a.C at a.B.b(B.java:1) ... 999999999 more at a.B.c(B.java:2) ... 999999999 more";
        assert_eq!(shown(&format!("a.E at a.B.a(B.java:3){}", cause.repeat(200))).len(), 64);
    }

    #[test]
    fn long_messages_and_stacks_lose_their_middle() {
        let trace =
            format!("a.E: <{}>{} at a.T.works(T.java:9)", "é".repeat(5000), " at a.B.again(B.java:3)".repeat(99));
        let [thrown] = &parse(&trace, &TestName::of_gzoltar("a.T#works"))[..] else { panic!("one exception") };
        let message = thrown.message.as_deref().unwrap();
        assert!(message.chars().count() <= 2000 && message.starts_with('<') && message.ends_with('>'));
        assert_eq!((thrown.frames.len(), thrown.frames[63].line), (64, 9));
    }
}
