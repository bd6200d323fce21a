use std::collections::BTreeMap;
use std::fs;

use deeprl4fl_import::import;
use deeprl4fl_record::{Record, Role, StageStatus};

use crate::{Build, TEXT_FILES, assert_says, lending, stage};

fn ochiai_by_line(record: &Record) -> BTreeMap<u32, f64> {
    let failing = record.tests.iter().filter(|test| test.outcome.is_failure()).count();
    let score = |id: usize| {
        let ran: Vec<_> = record.tests.iter().filter(|test| test.lines.contains(id as u32)).collect();
        let failed = ran.iter().filter(|test| test.outcome.is_failure()).count();
        if failed == 0 { 0.0 } else { failed as f64 / ((failing * ran.len()) as f64).sqrt() }
    };
    record.code.lines().enumerate().map(|(id, (_, line))| (line, score(id))).collect()
}

fn assert_ochiai_equals_gzoltars(record: &Record) {
    let ours = ochiai_by_line(record);
    let ranking = fs::read_to_string(lending().join("gzoltar/sfl/txt/ochiai.ranking.csv")).unwrap();
    let mut suspects = 0;
    for row in ranking.lines().skip(1) {
        let (line, score) = row.rsplit_once(':').unwrap().1.split_once(';').unwrap();
        let score: f64 = score.parse().unwrap();
        assert!((ours.get(&line.parse().unwrap()).unwrap_or(&0.0) - score).abs() < 1e-12, "{row}");
        suspects += usize::from(score > 0.0);
    }
    assert_eq!((suspects, ours.values().filter(|&&score| score > 0.0).count()), (11, 11));
}

#[test]
fn ochiai_equals_gzoltars_own_ranking() {
    assert_ochiai_equals_gzoltars(&Build::new().record());
}

#[test]
fn tests_keep_their_names_and_failures_their_frames_and_causes() {
    let record = Build::new().record();
    let shown = |failure: Option<u32>| {
        let failure = &record.failures.failures[failure.unwrap() as usize];
        let frames = failure.frames.iter().map(|&frame| &record.failures.frames[frame as usize]);
        let own = frames.filter(|frame| frame.class_name.starts_with("lending"));
        (&*failure.type_name, failure.message.as_deref().unwrap(), own.map(|f| f.line).collect(), failure.cause)
    };

    assert_eq!(record.tests[5].name, "lending.RatesTest.charges()[2 días, at 10|0]");
    assert_eq!((&*record.tests[5].class_name, &*record.tests[5].method), ("lending.RatesTest", "charges"));
    let assertion = ("java.lang.AssertionError", "día 3,PASS,1, in cents expected:<0> but was:<60>", vec![18], None);
    assert_eq!(shown(record.tests[0].failure), assertion);
    let (_, _, frames, cause) = shown(record.tests[2].failure);
    assert_eq!(frames, [40, 33]);
    assert_eq!(shown(cause), ("java.lang.NumberFormatException", "For input string: \" 4\"", vec![38, 33], None));
}

#[test]
fn the_record_has_the_sources_and_the_methods_that_tests_entered() {
    let record = Build::new().record();

    let files: Vec<_> = record.code.files.iter().map(|file| (&*file.path, file.role, file.text.is_some())).collect();
    let tests = ("src/test/java/lending/FeesTest.java", Role::Test, true);
    assert_eq!(files, [("src/main/java/lending/Fees.java", Role::Main, true), tests]);
    assert_eq!(record.tests[0].file, Some(1));
    let methods: Vec<_> = record.code.methods.iter().map(|each| format!("{} {}", each.class_name, each.name)).collect();
    let fees = ["<init>", "lambda$total$0", "late", "late", "total"].map(|name| format!("lending.Fees {name}"));
    assert_eq!(methods, [&fees[..], &["lending.Fees$Cap apply".into(), "lending.Fees$Loan <init>".into()]].concat());
    assert_eq!(stage(&record, "coverage").status, StageStatus::Complete);
    assert_eq!(stage(&record, "paths").status, StageStatus::Skipped);
    assert_eq!(record.manifest.notes.len(), 1);
    assert_says(&record.manifest.notes[0], "no execution paths");
}

#[test]
fn the_older_layout_gives_the_same_scores_and_says_what_it_lacks() {
    let (today, old) = (Build::new(), Build::empty());
    let older = |row: &str| {
        let (class, line) = (row.split_once('#').unwrap().0, row.rsplit_once(':').unwrap().1);
        format!("{}#{line}\n", class.replacen('$', ".", 1))
    };
    old.write("spectra", today.read("spectra.csv").lines().skip(1).map(older).collect::<String>());
    old.write("matrix", today.read("matrix.txt"));

    let record = old.record();

    assert_ochiai_equals_gzoltars(&record);
    assert_eq!((&*record.tests[2].name, record.code.methods.len()), ("test 3 of the matrix", 0));
    assert!(record.code.files[0].text.is_some());
    assert_eq!(stage(&record, "coverage").status, StageStatus::Partial);
    assert_eq!(stage(&record, "mutation").status, StageStatus::Skipped);
}

#[test]
fn line_ends_byte_order_marks_and_blank_lines_change_nothing() {
    let clean = Build::new().record();
    let variants: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', " \n\n\t\n").into(),
        |text| text.trim_end().into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for (index, variant) in variants.iter().enumerate() {
        let build = Build::new();
        for name in TEXT_FILES.into_iter().chain(["mutations.xml"]) {
            build.write(name, variant(&build.read(name)));
        }
        assert_eq!(build.record(), clean, "variant {index}");
    }
}

#[test]
fn other_separators_quotes_and_titles_change_nothing() {
    let clean = Build::new().record();
    for separator in [",", ";", "\t", "|"] {
        let quoted = |row: &str| {
            let (name, rest) =
                row.split_at([",outcome,", ",FAIL,", ",PASS,"].iter().find_map(|m| row.find(m)).unwrap());
            let cells = [name].into_iter().chain(rest[1..].splitn(3, ','));
            cells.map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).collect::<Vec<_>>().join(separator) + "\n"
        };
        let build = Build::new()
            .edited("matrix.txt", |text| text.replace(' ', separator))
            .edited("spectra.csv", |text| format!("# Nightly run\n{}", text.replace(',', separator)))
            .edited("tests.csv", |text| format!("Nightly run\n{}", text.lines().map(quoted).collect::<String>()));
        assert_eq!(build.record(), clean, "{separator:?}");
    }
}

#[test]
fn names_and_traces_that_a_spreadsheet_split_at_their_commas_are_joined_again() {
    let clean = Build::new().record();
    let all_quoted = |text: &str| {
        format!("\"{}\"", text.trim_end().replace('"', "\"\"").replace(',', "\",\"").replace('\n', "\"\n\""))
    };

    assert_eq!(Build::new().edited("tests.csv", |text| text.replace(',', ";")).record(), clean);
    assert_eq!(Build::new().edited("tests.csv", all_quoted).record(), clean);
}

#[test]
fn a_rows_name_may_hold_a_line_break_or_what_looks_like_an_outcome() {
    for (written, read) in [("2,FAIL,3, días", "2,FAIL,3, días"), ("2\ndías", "2 días")] {
        let build = Build::new().edited("tests.csv", |text| text.replace("2 días", written));
        assert_eq!(build.record().tests[5].name, format!("lending.RatesTest.charges()[{read}, at 10|0]"));
    }
}

#[test]
fn files_that_do_not_fit_together_are_refused_by_name() {
    let without_line = |n: usize| {
        move |text: &str| text.lines().enumerate().filter(|&(i, _)| i != n).map(|(_, l)| l.to_owned() + "\n").collect()
    };
    for (build, cause) in [
        (Build::new().edited("spectra.csv", without_line(3)), "matrix.txt: line 1 has 18 columns"),
        (Build::new().edited("matrix.txt", without_line(3)), "tests.csv: it lists 7 tests"),
        (Build::new().edited("matrix.txt", |text| text.replacen('+', "-", 1)), "loans_add_up another outcome"),
        (Build::new().edited("matrix.txt", |text| text[..text.len() - 5].into()), "line 7, \"1 1"),
        (Build::new().edited("matrix.txt", |text| text.replacen('0', "2", 1)), "has \"2\" for a 0 or 1"),
        (Build::new().edited("matrix.txt", |_| String::new()), "matrix.txt: it holds no tests"),
        (Build::new().edited("tests.csv", |text| text.replace(",PASS,", ",OK,")), "tests.csv: line 3"),
        (Build::new().edited("spectra.csv", |_| "name\nlending$Fees:9".into()), "granularity line"),
    ] {
        assert_says(&build.refusal(), cause);
    }
}

#[test]
fn too_many_tests_are_refused() {
    let build = Build::empty();
    build.write("spectra", "a.B#1");
    build.write("matrix", "1 +\n".repeat(200_001));
    assert_says(&build.refusal(), "limit of 200000 tests");
}

#[test]
fn a_file_cut_or_changed_at_any_place_is_imported_or_refused_without_a_panic() {
    for name in TEXT_FILES.into_iter().chain(["mutations.xml"]) {
        let build = Build::new();
        let whole = build.read(name).into_bytes();
        let mut refused = 0;
        for at in (0..whole.len()).step_by(whole.len() / 61) {
            let mut changed = whole.clone();
            changed[at] = b"\xff<&#|[(9\n"[at % 9];
            for content in [&whole[..at], &changed] {
                build.write(name, content);
                refused += usize::from(import(&build.request()).is_err());
            }
        }
        assert!(refused > 40, "{name}: {refused}");
    }
}
