use std::fs;

use deeprl4fl_engine::{Code, EngineError};
use deeprl4fl_record::{Dependence, Frame, LineSet, Outcome, Record};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use tempfile::tempdir;

use crate::synthetic::{self, FILE};

const SHIPPED: &[u8] = include_bytes!("../../../model/shipped.safetensors");

fn rank_with(record: &Record, device: &str, model: Option<&[u8]>) -> Result<Value, EngineError> {
    let folder = tempdir().unwrap();
    let (file, model_file) = (folder.path().join("record.zip"), folder.path().join("mine.safetensors"));
    record.write(&file).unwrap();
    let model = model.map(|bytes| fs::write(&model_file, bytes).unwrap()).map(|()| model_file);
    crate::ranking(json!({"record": file, "device": device, "model": model}))
}

fn rank(record: &Record) -> Value {
    rank_with(record, "cpu", None).unwrap()
}

fn list<'a>(ranking: &'a Value, name: &str) -> &'a [Value] {
    ranking[name].as_array().unwrap()
}

/// Both lists are in rank order, ties share a rank, and each statement lies in its method.
fn assert_consistent(ranking: &Value) {
    for entries in [list(ranking, "methods"), list(ranking, "statements")] {
        let score = |entry: &Value| entry["score"].as_f64().unwrap();
        assert!(entries.is_sorted_by(|a, b| score(a) >= score(b)));
        for entry in entries {
            assert_eq!(entry["rank"], 1 + entries.iter().filter(|other| score(other) > score(entry)).count());
            assert!(entry["failing"].as_u64() > Some(0));
        }
    }
    for statement in list(ranking, "statements") {
        let method = &ranking["methods"][statement["method"].as_u64().unwrap() as usize];
        let lines = [&method["line"], &statement["line"], &statement["endLine"], &method["endLine"]];
        assert!(lines.map(Value::as_u64).is_sorted() && method["file"] == statement["file"], "{statement} in {method}");
    }
}

#[test]
fn every_statement_that_a_failing_test_ran_is_ranked_with_its_counts() {
    let bug = synthetic::bug(1);
    let ranking = rank(&bug.record);
    assert_consistent(&ranking);
    let failing = || bug.record.tests.iter().filter(|test| test.outcome.is_failure());
    let ran: LineSet = failing().flat_map(|test| test.lines.ids()).collect();
    assert_eq!(list(&ranking, "statements").len(), ran.ids().count());
    let faulty = list(&ranking, "statements").iter().find(|it| it["line"] == bug.faulty_line).unwrap();
    let expected = json!([FILE, failing().count(), 0, 1.0]);
    assert_eq!(json!([faulty["file"], faulty["failing"], faulty["passing"], faulty["ochiai"]]), expected);
}

#[test]
fn the_error_is_at_the_root_causes_frame_or_else_the_last_statement_to_run() {
    let mut bug = synthetic::bug(1);
    let mark = |record: &Record, line: u32| {
        list(&rank(record), "statements").iter().find(|it| it["line"] == line).unwrap()["error"].clone()
    };
    let (condition, branch, exit) = (bug.faulty_line - 1, bug.faulty_line, bug.faulty_line + 2);
    assert_eq!([mark(&bug.record, branch), mark(&bug.record, exit)], [json!(null), json!("inferred")]);

    let frame =
        |line| Frame { class_name: "shop.Cart".into(), method: "step".into(), file: Some("Cart.java".into()), line };
    let failures = &mut bug.record.failures;
    failures.frames = vec![frame(branch), frame(condition)];
    failures.failures[0].frames = vec![0];
    failures.failures.push(deeprl4fl_record::Failure {
        frames: vec![1],
        cause: Some(0),
        ..failures.failures[0].clone()
    });
    bug.record.tests.iter_mut().for_each(|test| test.failure = test.failure.map(|_| 1));
    assert_eq!(
        [condition, branch, exit].map(|line| mark(&bug.record, line)),
        [json!(null), json!("thrown"), json!(null)]
    );
}

#[test]
fn failing_tests_that_ran_no_code_give_empty_lists() {
    let mut record = synthetic::bug(1).record;
    record.tests.iter_mut().filter(|test| test.outcome.is_failure()).for_each(|test| test.lines = LineSet::default());
    let ranking = rank(&record);
    assert_eq!(json!([ranking["methods"], ranking["statements"], ranking["rating"]]), json!([[], [], null]));
}

#[test]
fn any_valid_record_is_ranked_whatever_it_lacks_and_however_its_parts_disagree() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for seed in 0..60 {
        let mut record = synthetic::bug(seed).record;
        let other = synthetic::bug(seed + 1000).record;
        for _ in 0..3 {
            match random.gen_range(0..9) {
                0 => record.code.files[0].text = None,
                1 => record.code.files[0].lines.iter_mut().for_each(|line| *line += 1),
                2 => record.traces = other.traces.clone(),
                3 => record.mutants = other.mutants.clone(),
                4 => record.dependence.edges.iter_mut().for_each(|edge| edge.to = random.gen_range(0..48)),
                5 => record.tests.iter_mut().for_each(|test| test.outcome = Outcome::Crashed),
                6 => {
                    record.tests.iter_mut().for_each(|test| test.lines = LineSet::from_iter([random.gen_range(0..48)]))
                }
                7 => record.code.methods.iter_mut().for_each(|method| method.lines = LineSet::default()),
                _ => (record.traces, record.mutants, record.dependence) = (vec![], vec![], Dependence::default()),
            }
        }
        assert_consistent(&rank(&record));
    }
}

#[test]
fn the_order_in_which_mutants_ran_changes_nothing() {
    let mut record = synthetic::bug(2).record;
    let before = rank(&record);
    record.mutants.reverse();
    record.mutants.iter_mut().for_each(|mutant| mutant.runs.reverse());
    assert_eq!(rank(&record), before);
}

#[test]
fn cuda_is_an_error_where_auto_finds_none() {
    let record = synthetic::bug(1).record;
    let cuda = rank_with(&record, "cuda", None).map(|ranking| ranking["device"].clone()).map_err(|error| error.code);
    let has_cuda = rank_with(&record, "auto", None).unwrap()["device"] == "cuda";
    assert_eq!(cuda, if has_cuda { Ok(json!("cuda")) } else { Err(Code::Device) });
}

#[test]
fn a_damaged_or_newer_model_is_refused_by_name() {
    let record = synthetic::bug(1).record;
    let edited = |from: &str, to: &str| {
        let start = SHIPPED.windows(from.len()).position(|window| window == from.as_bytes()).unwrap();
        [&SHIPPED[..start], to.as_bytes(), &SHIPPED[start + from.len()..]].concat()
    };
    let not_numbers = [&SHIPPED[..SHIPPED.len() - 4], &f32::NAN.to_le_bytes()].concat();
    let models = [
        (Vec::new(), "it is damaged"),
        (SHIPPED[..SHIPPED.len() / 2].to_vec(), "it is damaged"),
        (not_numbers, "not numbers"),
        (edited("linear.method", "linear.others"), "linear.method is missing"),
        (edited(r#"formatVersion\":2"#, r#"formatVersion\":9"#), "needs format version 9"),
        (edited(r#"featureVersion\":3"#, r#"featureVersion\":9"#), "needs feature version 9"),
        (edited(r#"\"text\""#, r#"\"tree\""#), "needs the part tree"),
        (edited("spectrum.ochiai", "spectrum.future"), "needs the scalar spectrum.future"),
    ];
    for (model, cause) in models {
        let EngineError { code, message } = rank_with(&record, "cpu", Some(&model)).unwrap_err();
        assert!(code == Code::Model && message.contains("mine.safetensors") && message.contains(cause), "{message}");
    }
}
