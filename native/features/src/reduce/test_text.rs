//! What a failing test says: its name, its source, the statement at which it failed, and its failure.

use std::collections::{BTreeSet, HashMap};

use deeprl4fl_record::{Frame, Record, Test};
use deeprl4fl_source::{Outline, Token, TokenKind, outline};

use super::layout::Layout;
use super::stack::cause_chain;

/// More would add time and little else.
const MAX_TESTS: usize = 16;
const MAX_OTHERS: usize = 100;

pub struct TestText<'a> {
    pub test: &'a Test,
    /// The test method, and the helpers in its file that were running when it failed.
    pub source: Vec<Token>,
    /// The statements of those that were running.
    pub at_failure: Vec<Token>,
    /// The names and literals of each other method in its file.
    pub others: Vec<Vec<String>>,
    pub comments: Vec<String>,
    pub messages: Vec<&'a str>,
    /// The exceptions' types and messages, and the classes and methods of their frames.
    pub failure: Vec<&'a str>,
}

/// One for each of the first failing test methods.
pub fn of_failing_tests<'a>(layout: &Layout<'a>) -> Vec<TestText<'a>> {
    let record = layout.record;
    let mut outlines: HashMap<u32, Outline> = HashMap::new();
    let mut seen = BTreeSet::new();
    let tests = layout.failing_tests().filter(|test| seen.insert((&test.class_name, &test.method))).take(MAX_TESTS);
    let describe = |test: &'a Test| {
        let chain = || cause_chain(&record.failures, test.failure);
        let messages: Vec<&str> = chain().filter_map(|failure| failure.message.as_deref()).collect();
        let frames = frames(record, test.failure).flat_map(|frame| [&*frame.class_name, &*frame.method]);
        let failure = chain().map(|it| &*it.type_name).chain(messages.iter().copied()).chain(frames).collect();
        let mut text = TestText {
            test,
            source: Vec::new(),
            at_failure: Vec::new(),
            others: Vec::new(),
            comments: Vec::new(),
            messages,
            failure,
        };
        if let Some(file) = test.file {
            text.read(record, outlines.entry(file).or_insert_with(|| outline(&record.code.files[file as usize], &[])));
        }
        text
    };
    tests.map(describe).collect()
}

impl TestText<'_> {
    fn read(&mut self, record: &Record, outline: &Outline) {
        let frames = frames(record, self.test.failure).filter(|frame| is_in_file_of(record, self.test, frame));
        let statements: BTreeSet<usize> = frames.filter_map(|frame| outline.statement_at(frame.line)).collect();
        let named = (0..outline.methods.len()).filter(|&it| outline.methods[it].simple_name == self.test.method);
        let methods: BTreeSet<usize> =
            statements.iter().map(|&it| outline.statements[it].method).chain(named).collect();
        let texts = |method: usize| {
            let tokens = outline.tokens_of(method).filter(|token| token.kind != TokenKind::Symbol);
            tokens.map(|token| token.text.clone()).collect()
        };
        let others = (0..outline.methods.len()).filter(|method| !methods.contains(method));
        self.others = others.take(MAX_OTHERS).map(texts).collect();
        self.comments = methods.iter().flat_map(|&it| outline.methods[it].comments.iter().cloned()).collect();
        self.source = methods.into_iter().flat_map(|method| outline.tokens_of(method)).cloned().collect();
        self.at_failure = statements.into_iter().flat_map(|it| &outline.statements[it].tokens).cloned().collect();
    }
}

fn frames(record: &Record, failure: Option<u32>) -> impl Iterator<Item = &Frame> {
    cause_chain(&record.failures, failure).flat_map(|it| &it.frames).map(|&it| &record.failures.frames[it as usize])
}

fn is_in_file_of(record: &Record, test: &Test, frame: &Frame) -> bool {
    let name = test.file.and_then(|file| record.code.files[file as usize].path.rsplit('/').next());
    name.is_some() && name == frame.file.as_deref()
}

/// The innermost line of the test's file that was running when it failed.
pub fn failing_line(record: &Record, test: &Test) -> Option<u32> {
    frames(record, test.failure).find(|frame| is_in_file_of(record, test, frame)).map(|frame| frame.line)
}

/// The line of the test method itself at which one of its runs failed.
pub fn line_in_test(record: &Record, test: &Test, failure: Option<u32>) -> Option<u32> {
    let own = |frame: &&Frame| frame.method == test.method && is_in_file_of(record, test, frame);
    frames(record, failure).filter(own).last().map(|frame| frame.line)
}
