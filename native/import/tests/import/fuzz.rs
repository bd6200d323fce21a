//! Feeds the parsers damaged copies of real files. `FUZZ_ROUNDS` and `FUZZ_SEED` make a longer or another run.

use super::*;
use deeprl4fl_import::ImportError;
use deeprl4fl_record::{Role, SourceFile};
use deeprl4fl_source::{CompiledMethod, outline};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const PIECES: [&str; 32] = [
    "\n",
    "\r",
    "\0",
    ",",
    "\"",
    "#",
    "$",
    ":",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "&#0;",
    "|",
    ";",
    "/*",
    "..",
    "é",
    "\u{feff}",
    "0",
    "-1",
    "4294967295",
    "99999999999999999999",
    "1e999",
    " at a.B.c(B.java:1)",
    " ... 9 more",
    "\n#if A\n",
    "</mutation>",
];

fn rounds() -> impl Iterator<Item = (u64, ChaCha8Rng)> {
    let setting = |name: &str, default: u64| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let first = setting("FUZZ_SEED", 0);
    (first..first + setting("FUZZ_ROUNDS", 400)).map(|seed| (seed, ChaCha8Rng::seed_from_u64(seed)))
}

fn damaged(whole: &[u8], random: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = whole.to_vec();
    for _ in 0..random.gen_range(1..4) {
        let mut span = |within: usize| {
            let (start, longest) = (random.gen_range(0..=within), 1 << random.gen_range(0..9));
            start..within.min(start + random.gen_range(0..longest))
        };
        let (target, other) = (span(bytes.len()), span(whole.len()));
        let replacement = match random.gen_range(0..5) {
            0 => Vec::new(),
            1 => vec![random.r#gen()],
            2 => whole[other].repeat(random.gen_range(1..4)),
            _ => PIECES.choose(random).unwrap().as_bytes().to_vec(),
        };
        bytes.splice(target, replacement);
    }
    bytes
}

fn fuzz_import(build: &Build, request: &Request, files: &[&str]) {
    let mut results = [0, 0];
    for (seed, mut random) in rounds() {
        let file = files.choose(&mut random).unwrap();
        let whole = fs::read(build.path(file)).unwrap();
        build.write(file, damaged(&whole, &mut random));
        match std::panic::catch_unwind(|| import(request)).unwrap_or_else(|_| panic!("seed {seed}, in {file}")) {
            Ok(_) => results[0] += Record::read(&request.out).map(|_| 1).unwrap(),
            Err(ImportError::Record(error)) => panic!("seed {seed}, in {file}, made an invalid record: {error}"),
            Err(_) => results[1] += 1,
        }
        build.write(file, whole);
    }
    assert!(results.iter().all(|&count| count > 0), "accepted and refused: {results:?}");
}

#[test]
fn gzoltars_and_pits_files_give_a_valid_record_or_a_refusal() {
    let build = Build::new();
    fuzz_import(&build, &build.request(), &["matrix.txt", "spectra.csv", "tests.csv", "mutations.xml"]);
}

#[test]
fn the_coverage_of_c_gives_a_valid_record_or_a_refusal() {
    for build in c::FORMS.map(c::build_of) {
        fuzz_import(&build, &c::request_of(&build), &["night", "night", "night.log", "outcomes.csv"]);
    }
}

fn assert_sound_outline(path: &str, text: String, what: &str) {
    let lines: Vec<u32> = (1..=text.lines().count() as u32).step_by(7).collect();
    let compiled = [CompiledMethod { class_name: "A", name: "parse_time", descriptor: "(", lines: lines.clone() }];
    for (lines, compiled) in [(lines, &compiled[..]), (Vec::new(), &[])] {
        let file = SourceFile { path: path.into(), role: Role::Main, lines, text: Some(text.clone()) };
        let outline = outline(&file, compiled);
        assert!(outline.statements.is_sorted_by_key(|it| it.line), "{what}");
        for (index, statement) in outline.statements.iter().enumerate() {
            assert!(outline.methods[statement.method].statements.binary_search(&index).is_ok(), "{what}");
            assert_eq!(outline.statement_at(statement.line), Some(index), "{what}");
        }
    }
}

#[test]
fn any_source_has_a_sound_outline() {
    let kotlin =
        "class Cart(val n: Int) {\n  fun f(a: Int = 1) = when (a) {\n    0 -> \"$n\"\n    else -> g { it }\n  }\n}\n";
    let sources = [
        ("Fees.java", fs::read(lending().join("src/main/java/lending/Fees.java")).unwrap()),
        ("clock.c", fs::read(c::example().join("src/clock.c")).unwrap()),
        ("Cart.kt", kotlin.into()),
    ];
    for (seed, mut random) in rounds() {
        let (path, whole) = sources.choose(&mut random).unwrap();
        let text = String::from_utf8_lossy(&damaged(whole, &mut random)).into_owned();
        assert_sound_outline(path, text, &format!("seed {seed}"));
    }
}

#[test]
fn deep_nesting_overflows_no_stack() {
    for (path, start, open, middle, close, end) in [
        ("A.java", "class A { int f() { return ", "(", "1", ")", "; } }"),
        ("A.java", "", "class A { int f;\n", "", "}", ""),
        ("A.kt", "fun f() = ", "(", "1", ")", "\n"),
        ("a.c", "int f() {", "if (1) {\n", "", "}", "}"),
        ("a.c", "int ", "(", "f", ")", "() {}"),
        ("a.c", "int f() {", "{(", "", "", ""),
    ] {
        let text = [start, &open.repeat(20_000), middle, &close.repeat(20_000), end].concat();
        assert_sound_outline(path, text, open);
    }
}
