//! A record in which a buffer's size is read from an element that does not exist.

use deeprl4fl_record::*;

pub const FILE: &str = "src/text/Glue.java";
pub const JOIN: usize = 0;

const SOURCE: &str = "package text;
class Glue {
    /** Puts the pieces together. */
    static String join(Object[] pieces, int from) {
        if (pieces == null) {
            return null;
        }
        StringBuilder buffer = new StringBuilder(
            pieces[from].toString().length());
        for (int at = from; at < pieces.length; at++) {
            buffer.append(pieces[at]);
        }
        return buffer.toString();
    }
    static Object[] none() {
        return new Object[0];
    }
}
";
const TEST_SOURCE: &str = "package text;
class GlueTest {
    void joinsNothing() {
        Object[] nothing = Glue.none();
        assertEquals(\"\", Glue.join(nothing, 0));
        assertEquals(\"\", Glue.join(nothing, 1));
    }
}
";
const LINES: [u32; 8] = [5, 6, 8, 10, 11, 13, 14, 16];

/// Failures that differ from the test's own in one way each.
pub const OTHER_TYPE: u32 = 1;
pub const OTHER_MESSAGE: u32 = 2;
pub const LATER_LINE: u32 = 3;
pub const OTHER_HASH: u32 = 4;

pub fn id(number: &u32) -> u32 {
    LINES.binary_search(number).unwrap() as u32
}

pub fn ids(numbers: &[u32]) -> LineSet {
    numbers.iter().map(id).collect()
}

/// Of the failing test.
pub fn trace(numbers: &[u32]) -> Trace {
    let lines: Vec<u32> = numbers.iter().map(id).collect();
    let paths = vec![MethodPaths { method: 0, invocations: vec![lines.clone()] }];
    let last_calls = vec![LastCall { method: 0, test_line: 5, threw: true }];
    Trace { test: 0, counts: vec![1; lines.len()], lines, paths, calls: vec![], last_calls }
}

pub fn record() -> Record {
    let file = |path: &str, role, lines: &[u32], text: &str| SourceFile {
        path: path.into(),
        role,
        lines: lines.into(),
        text: Some(text.into()),
    };
    let method = |name: &str, lines| Method {
        file: 0,
        class_name: "text.Glue".into(),
        name: name.into(),
        descriptor: String::new(),
        lines,
    };
    let test = |method: &str, failure: Option<u32>, numbers: &[u32]| Test {
        name: format!("text.GlueTest.{method}()"),
        class_name: "text.GlueTest".into(),
        method: method.into(),
        file: Some(1),
        outcome: if failure.is_some() { Outcome::Failed } else { Outcome::Passed },
        micros: 1,
        failure,
        lines: ids(numbers),
        mismatch: None,
    };
    let whole = [5, 8, 10, 11, 13];
    let run = |test, outcome| Run { test, outcome, failure: None, lines: Some(ids(&whole)), error_line: None };
    Record {
        manifest: Manifest {
            format_version: 1,
            producer: "a test".into(),
            origin: Origin::Capture,
            stages: vec![],
            left_out: vec![],
            notes: vec![],
            shards: None,
        },
        undoing: Default::default(),
        values: Vec::new(),
        code: Code {
            files: vec![
                file(FILE, Role::Main, &LINES, SOURCE),
                file("test/text/GlueTest.java", Role::Test, &[], TEST_SOURCE),
            ],
            methods: vec![method("join", ids(&LINES[..7])), method("none", ids(&[16]))],
        },
        tests: vec![
            test("joinsNothing", Some(0), &[5, 8, 16]),
            test("passesNullOn", None, &[5, 6]),
            test("joinsOne", None, &whole),
            test("joinsTwo", None, &whole),
        ],
        failures: failures(),
        traces: vec![],
        mutants: vec![Mutant {
            line: id(&8),
            method: Some(0),
            mutator: "NON_VOID_METHOD_CALLS".into(),
            index: 0,
            change: "the call to `length` removed".into(),
            edit: None,
            runs: vec![run(0, Outcome::Passed), run(2, Outcome::Passed), run(3, Outcome::Failed)],
        }],
        dependence: Dependence::default(),
    }
}

fn failures() -> Failures {
    let frame = |class: &str, method: &str, line| Frame {
        class_name: format!("text.{class}"),
        method: method.into(),
        file: Some(format!("{class}.java")),
        line,
    };
    let failure = |type_name: &str, message: &str, test_frame| Failure {
        type_name: type_name.into(),
        message: Some(message.into()),
        frames: vec![0, test_frame],
        cause: None,
    };
    let (bounds, message) = ("java.lang.ArrayIndexOutOfBoundsException", "no piece in Object@1b6d3586");
    Failures {
        frames: vec![
            frame("Glue", "join", 9),
            frame("GlueTest", "joinsNothing", 5),
            frame("GlueTest", "joinsNothing", 6),
        ],
        failures: vec![
            failure(bounds, message, 1),
            failure("java.lang.NullPointerException", message, 1),
            failure(bounds, "another piece", 1),
            failure(bounds, message, 2),
            failure(bounds, "no piece in Object@4554617c", 1),
        ],
    }
}
