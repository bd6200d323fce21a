use std::fs;

use deeprl4fl_engine::Code;
use serde_json::json;
use tempfile::tempdir;

use crate::synthetic::{self, write_bugs};
use crate::{call, text};

#[test]
fn a_trained_model_finds_the_fault_of_a_bug_that_it_has_not_seen() {
    let folder = tempdir().unwrap();
    let (bugs, model) = (folder.path().join("bugs"), folder.path().join("model.bin"));
    write_bugs(&bugs, 12);
    let mut lines = Vec::new();
    let request = json!({"command": "train", "bugs": [bugs], "out": model, "seed": null, "device": "cpu"});
    deeprl4fl_engine::call(&request.to_string(), &mut |line| lines.push(line.to_owned())).unwrap();
    assert!(lines.iter().any(|line| line.contains("epoch 1 of")), "{lines:?}");

    let unseen = synthetic::bug(100);
    let record = unseen.write(folder.path(), "new", "new-1");
    let ranking = call(json!({"command": "rank", "record": record, "model": model})).unwrap();
    assert_eq!(ranking["statements"][0]["line"], unseen.faulty_line);
    assert_eq!(ranking["methods"][0]["name"], format!("shop.Cart.step{}(int)", unseen.faulty_method));
}

#[test]
fn records_and_their_saved_samples_give_the_same_model_for_a_seed() {
    let folder = tempdir().unwrap();
    let (bugs, corpus, out) = (folder.path().join("bugs"), folder.path().join("corpus"), folder.path().join("model"));
    write_bugs(&bugs, 3);
    let train = |bugs, seed: i64, save| {
        text(json!({"command": "train", "bugs": [bugs], "out": out, "seed": seed, "saveCorpus": save}));
        fs::read(&out).unwrap()
    };
    let from_records = train(&bugs, -7, Some(&corpus));
    assert!(from_records == train(&corpus, -7, None));
    assert!(from_records != train(&corpus, 8, None));
}

#[test]
fn evaluation_counts_a_fault_that_is_no_candidate_as_a_miss() {
    let folder = tempdir().unwrap();
    let ranks = folder.path().join("ranks.csv");
    write_bugs(folder.path(), 4);
    let elsewhere = synthetic::Synthetic { faulty_line: 1, ..synthetic::bug(4) };
    elsewhere.write(&folder.path().join("elsewhere"), "odd", "with, comma");

    let report = text(json!({"command": "evaluate", "bugs": [folder.path()], "ranks": ranks}));
    assert!(
        report.starts_with("5 bugs of 2 projects, each scored by a model trained on the other projects"),
        "{report}"
    );
    assert!(report.contains("At statement level (misses: 1)"), "{report}");
    let ochiai = report.lines().find(|line| line.starts_with("| Ochiai")).unwrap();
    assert_eq!(ochiai.split('|').nth(4).map(str::trim), Some("4 (4)"));
    let ranks = fs::read_to_string(ranks).unwrap();
    assert_eq!(ranks.lines().count(), 11);
    assert!(
        ranks.lines().last().is_some_and(|it| it.starts_with("odd,\"with, comma\",statement,") && it.ends_with(",,"))
    );
}

#[test]
fn evaluation_warns_when_the_model_has_seen_the_projects() {
    let folder = tempdir().unwrap();
    let model = folder.path().join("model");
    write_bugs(folder.path(), 2);
    text(json!({"command": "train", "bugs": [folder.path().join("bug-0")], "out": model}));
    let report = text(json!({"command": "evaluate", "bugs": [folder.path()], "model": model}));
    assert!(report.contains("It was trained on the projects of 1 of them"), "{report}");
}

#[test]
fn a_saved_sample_stays_in_its_folder_whatever_the_bug_is_called() {
    let folder = tempdir().unwrap();
    let (bugs, corpus) = (folder.path().join("bugs"), folder.path().join("corpus"));
    synthetic::bug(1).write(&bugs, "..", "a/b");
    text(json!({"command": "train", "bugs": [bugs], "out": folder.path().join("model"), "saveCorpus": corpus}));
    assert!(corpus.join("%2E%2E/a%2Fb.sample.json.gz").exists());
}

#[test]
fn unusable_bugs_are_refused_with_the_cause() {
    let folder = tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::create_dir(at("empty")).unwrap();
    synthetic::bug(1).write(&at("one"), "p", "1");
    synthetic::bug(2).write(&at("twice/a"), "p", "1");
    synthetic::bug(3).write(&at("twice/b"), "p", "1");
    synthetic::bug(1).write(&at("newer"), "p", "1");
    fs::write(at("newer/fault.json"), r#"{"formatVersion": 2}"#).unwrap();
    fs::write(at("cut.sample.json.gz"), "x").unwrap();
    let causes = [
        ("absent", "Cannot search for bugs"),
        ("empty", "There are no bugs in"),
        ("one", "two projects or more"),
        ("twice", "both are the bug 1"),
        ("newer", "fault.json: its format version is 2"),
        ("cut.sample.json.gz", "cut.sample.json.gz: it is damaged"),
    ];
    for (name, cause) in causes {
        let error = call(json!({"command": "evaluate", "bugs": [at(name)]})).unwrap_err();
        assert!(error.code == Code::Input && error.message.contains(cause), "{error:?}");
    }
}
