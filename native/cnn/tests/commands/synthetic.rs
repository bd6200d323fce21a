//! Records of made-up programs. They exercise the commands, and are no evidence of accuracy.

use std::fs;
use std::path::{Path, PathBuf};

use deeprl4fl_record::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

pub const FILE: &str = "src/shop/Cart.java";
pub const METHODS: u32 = 12;
const TESTS: u32 = 30;
/// A method's executable lines: a declaration, a condition, its branch and a return.
const LINES: [u32; 4] = [1, 2, 3, 5];
const BRANCH: u32 = 2;

pub struct Synthetic {
    pub record: Record,
    pub faulty_method: u32,
    pub faulty_line: u32,
    pub date: Option<String>,
}

fn line_number(id: u32) -> u32 {
    3 + 7 * (id / 4) + LINES[id as usize % 4]
}

/// The tests that take one method's branch fail, and a mutant of that branch often mends them.
pub fn bug(seed: u64) -> Synthetic {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let faulty_method = random.gen_range(0..METHODS);
    let faulty = 4 * faulty_method + BRANCH;
    let mut paths: Vec<Vec<u32>> = vec![Vec::new(); TESTS as usize];
    for (test, path) in paths.iter_mut().enumerate() {
        for method in 0..METHODS {
            let forced = test == 0 && method == faulty_method;
            let (enters, branches) = (forced || random.gen_bool(0.5), forced || random.gen_bool(0.15));
            path.extend((0..4).filter(|&step| enters && (step != BRANCH || branches)).map(|step| 4 * method + step));
        }
    }
    let tests: Vec<Test> = (0..).zip(&paths).map(|(index, path)| test(index, path, path.contains(&faulty))).collect();
    let suspects =
        (0..4 * METHODS).filter(|&line| tests.iter().any(|it| it.outcome.is_failure() && it.lines.contains(line)));
    let mutants =
        suspects.map(|line| mutant(line, &tests, line == faulty && !seed.is_multiple_of(3), &mut random)).collect();
    let edges = |first: u32| {
        [(0, 1, EdgeKind::Local), (1, 2, EdgeKind::Control), (2, 3, EdgeKind::Local)].map(|(from, to, kind)| Edge {
            from: first + from,
            to: first + to,
            kind,
        })
    };
    let failure = Failure { type_name: "java.lang.AssertionError".into(), message: None, frames: vec![], cause: None };
    let record = Record {
        manifest: Manifest {
            format_version: FORMAT_VERSION,
            producer: "a test".into(),
            origin: Origin::Capture,
            stages: vec![],
            left_out: vec![],
            notes: vec![],
            shards: None,
        },
        undoing: Default::default(),
        values: Vec::new(),
        code: code(),
        tests,
        failures: Failures { frames: vec![], failures: vec![failure] },
        traces: (0..).zip(&paths).map(|(test, path)| trace(test, path)).collect(),
        mutants,
        dependence: Dependence {
            methods: (0..METHODS).collect(),
            edges: (0..METHODS).flat_map(|method| edges(4 * method)).collect(),
            calls: vec![],
        },
    };
    Synthetic { record, faulty_method, faulty_line: line_number(faulty), date: Some(format!("{}-01-01", 2000 + seed)) }
}

fn code() -> Code {
    let method = |it| format!("int step{it}(int x) {{\nint y = x + 1;\nif (y > 3) {{\ny *= 2;\n}}\nreturn y;\n}}\n");
    let text = format!("package shop;\nclass Cart {{\n{}}}\n", (0..METHODS).map(method).collect::<String>());
    let compiled = |index: u32| Method {
        file: 0,
        class_name: "shop.Cart".into(),
        name: format!("step{index}"),
        descriptor: "(I)I".into(),
        lines: (4 * index..4 * index + 4).collect(),
    };
    let lines = (0..4 * METHODS).map(line_number).collect();
    Code {
        files: vec![SourceFile { path: FILE.into(), role: Role::Main, lines, text: Some(text) }],
        methods: (0..METHODS).map(compiled).collect(),
    }
}

fn test(index: u32, path: &[u32], fails: bool) -> Test {
    Test {
        name: format!("shop.CartTest.case{index}()"),
        class_name: "shop.CartTest".into(),
        method: format!("case{index}"),
        file: None,
        outcome: if fails { Outcome::Failed } else { Outcome::Passed },
        micros: 1,
        failure: fails.then_some(0),
        lines: path.iter().copied().collect(),
        mismatch: None,
    }
}

fn trace(test: u32, path: &[u32]) -> Trace {
    let invocation = |lines: &[u32]| MethodPaths { method: lines[0] / 4, invocations: vec![lines.to_vec()] };
    let paths = path.chunk_by(|a, b| a / 4 == b / 4).map(invocation).collect();
    Trace { test, lines: path.to_vec(), counts: vec![1; path.len()], paths, calls: vec![], last_calls: vec![] }
}

fn mutant(line: u32, tests: &[Test], mends: bool, random: &mut ChaCha8Rng) -> Mutant {
    let run = |(index, test): (u32, &Test)| {
        let fails = if test.outcome.is_failure() { !mends } else { random.gen_bool(0.5) };
        let outcome = if fails { Outcome::Failed } else { Outcome::Passed };
        Run { test: index, outcome, failure: fails.then_some(0), lines: None, error_line: None }
    };
    let runs = (0..).zip(tests).filter(|(_, test)| test.lines.contains(line)).map(run).collect();
    let (mutator, change) = ("MATH".into(), "a change".into());
    Mutant { line, method: Some(line / 4), mutator, index: line, change, edit: None, runs }
}

impl Synthetic {
    /// Writes the record and its `fault.json`, and gives the record's path.
    pub fn write(&self, folder: &Path, project: &str, id: &str) -> PathBuf {
        let record = folder.join("record.zip");
        self.record.write(&record).unwrap();
        let lines = [json!({"file": FILE, "line": self.faulty_line})];
        let fault = json!({"formatVersion": 1, "project": project, "id": id, "date": self.date, "lines": lines, "omissions": []});
        fs::write(folder.join("fault.json"), fault.to_string()).unwrap();
        record
    }
}

/// Bugs of the projects `even` and `odd`.
pub fn write_bugs(folder: &Path, count: u64) {
    for seed in 0..count {
        let id = format!("bug-{seed}");
        bug(seed).write(&folder.join(&id), ["even", "odd"][seed as usize % 2], &id);
    }
}
