use std::fs;
use std::path::Path;

use deeprl4fl_engine::Code;
use deeprl4fl_features::{Features, Reduction};
use deeprl4fl_network::{Device, Model};
use deeprl4fl_rank::{Confidence, Strength};
use serde_json::json;
use tempfile::tempdir;

use crate::synthetic::{self, write_bugs};
use crate::{call, in_checkout, text};

#[test]
fn a_trained_model_finds_the_fault_of_a_bug_that_it_has_not_seen() {
    let folder = tempdir().unwrap();
    let (bugs, model) = (folder.path().join("bugs"), folder.path().join("model.bin"));
    write_bugs(&bugs, 12);
    let mut lines = Vec::new();
    let request = json!({"command": "train", "bugs": [bugs], "out": model, "seed": null, "device": "cpu"});
    deeprl4fl_cnn::call(&request.to_string(), &mut |line| lines.push(line.to_owned())).unwrap();
    assert!(lines.iter().any(|line| line.contains("epoch 1 of")), "{lines:?}");

    let unseen = synthetic::bug(100);
    let record = unseen.write(folder.path(), "new", "new-1");
    let ranking = crate::ranking(json!({"record": record, "model": model})).unwrap();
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
fn enough_bugs_give_a_calibration_that_the_weights_keep() {
    let folder = tempdir().unwrap();
    let (bugs, out) = (folder.path().join("bugs"), folder.path().join("model"));
    let level = |count: u64| {
        write_bugs(&bugs, count);
        let report = text(json!({"command": "train", "bugs": [bugs], "out": out}));
        let model = Model::from_bytes(&fs::read(&out).unwrap(), Device::CPU).unwrap();
        let scores = model.score(&Features::of(Reduction::of(&synthetic::bug(100).record).sample)).unwrap();
        (report, model.calibration().and_then(|it| it.of_ranking(&scores.methods)))
    };
    let (report, confidence) = level(2);
    assert!(report.contains("Not calibrated") && confidence.is_none(), "{report}");
    let (report, confidence) = level(30);
    assert!(report.contains("by evidence: strong 30 of 30."), "{report}");
    assert_eq!(confidence, Some(Confidence { level: Strength::Strong, hits: 30, cases: 30 }));
}

#[test]
fn fine_tuning_says_whether_it_helped_on_the_newest_bugs() {
    let folder = tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    // In this project the evidence misleads: the fault is always in the one public method.
    for seed in 0..18 {
        let mut bug = synthetic::bug(seed);
        bug.record.mutants.clear();
        bug.record.tests.iter_mut().for_each(|test| test.lines = test.lines.ids().chain([44, 45, 47]).collect());
        let source = bug.record.code.files[0].text.as_mut().unwrap();
        *source = source.replace("int step11(", "public static int step11(");
        synthetic::Synthetic { faulty_line: 81, ..bug }.write(
            &at("bugs").join(seed.to_string()),
            "odd",
            &seed.to_string(),
        );
    }
    let tune = |bugs: &str, from: &Path| {
        text(json!({"command": "train", "bugs": [at(bugs)], "out": at("tuned"), "from": from}))
    };
    let report = tune("bugs", Path::new("shipped"));
    assert!(report.contains("on the newest 6 bugs") && report.contains("Fine-tuning helped"), "{report}");
    let tuned = Model::from_bytes(&fs::read(at("tuned")).unwrap(), Device::CPU).unwrap();
    assert!(["odd", "jsoup"].iter().all(|name| tuned.projects().contains(&name.to_string())));
    assert!(tuned.calibration().is_none(), "the shipped calibration is of another model");

    let report = tune("bugs/0", &in_checkout("tests/contract/model-v1.safetensors"));
    assert!(report.contains("Whether fine-tuning helped is unknown"), "{report}");
    text(json!({"command": "evaluate", "bugs": [at("bugs/1")], "model": at("tuned")}));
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

#[test]
fn a_fault_file_with_a_byte_order_mark_is_the_same_bug() {
    let folder = tempdir().unwrap();
    synthetic::bug(1).write(folder.path(), "café", "1");
    let file = folder.path().join("fault.json");
    let marked = format!("\u{feff}{}\r\n", fs::read_to_string(&file).unwrap());
    let evaluate = || text(json!({"command": "evaluate", "bugs": [folder.path()], "model": "shipped"}));
    let plain = evaluate();
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for saved in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        fs::write(&file, saved).unwrap();
        assert_eq!(evaluate(), plain);
    }
}

#[test]
fn a_refusal_for_memory_names_the_amount_that_is_enough() {
    let folder = tempdir().unwrap();
    let (bugs, out) = (in_checkout("corpus/commons-csv"), folder.path().join("model"));
    let count = fs::read_dir(&bugs).unwrap().count();
    let train = |bytes: u64| {
        let memory = json!({"bytes": bytes, "limit": "the container's limit"});
        call(json!({"command": "train", "bugs": [bugs, bugs], "from": "shipped", "out": out, "memory": memory}))
    };
    let error = train(1000).unwrap_err();
    assert!(error.message.starts_with("Reading ") && error.message.contains(".sample.json.gz"), "{error:?}");

    let error = train(50 << 20).unwrap_err();
    assert!(error.code == Code::Input && error.message.contains("the container's limit leaves 50 MiB"), "{error:?}");
    let needed: u64 = error.message.split(' ').skip_while(|&word| word != "about").nth(1).unwrap().parse().unwrap();
    assert!(train((needed - 1) << 20).is_err() && !out.exists());
    assert!(train(needed << 20).unwrap()["text"].as_str().unwrap().contains(&format!(" of {count} bugs")));
}
