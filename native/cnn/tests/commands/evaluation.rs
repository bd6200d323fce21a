use std::fs;

use serde_json::json;
use tempfile::tempdir;

use crate::synthetic::{self, Synthetic, write_bugs};
use crate::{call, text};

#[test]
fn evaluation_counts_a_fault_that_is_no_candidate_as_a_miss() {
    let folder = tempdir().unwrap();
    let ranks = folder.path().join("ranks.csv");
    write_bugs(folder.path(), 4);
    let elsewhere = Synthetic { faulty_line: 1, ..synthetic::bug(4) };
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
fn a_seeded_fault_is_trained_on_but_never_scored() {
    let folder = tempdir().unwrap();
    write_bugs(folder.path(), 3);
    let file = folder.path().join("bug-2/fault.json");
    fs::write(&file, fs::read_to_string(&file).unwrap().replacen('{', r#"{"seeded": true,"#, 1)).unwrap();
    let evaluate = |bugs, model| call(json!({"command": "evaluate", "bugs": [bugs], "model": model}));
    for (model, start) in [(None, "2 bugs of 2 projects"), (Some("shipped"), "Bugs: 2,")] {
        let report = evaluate(folder.path(), model).unwrap()["text"].to_string().replace(' ', "");
        assert!(report[1..].starts_with(&start.replace(' ', "")) && report.contains("|2(2)|"), "{report}");
        assert!(!report.contains("|3(3)|"), "{report}");
    }
    assert!(evaluate(file.parent().unwrap(), Some("shipped")).unwrap_err().message.contains("only real bugs"));
    let report = text(json!({"command": "train", "bugs": [folder.path()], "out": folder.path().join("model")}));
    assert!(report.contains("Trained on 3 of 3 bugs") && report.contains("Seeded: 1 of the 3."), "{report}");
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
fn a_split_by_time_scores_only_the_newest_bugs_with_each_ablation() {
    let folder = tempdir().unwrap();
    let ranks = folder.path().join("ranks.csv");
    write_bugs(folder.path(), 12);
    let request = json!({"command": "evaluate", "bugs": [folder.path()], "withinProject": true, "ablate": ["code"], "ranks": ranks});
    let report = text(request.clone());
    assert!(
        report.contains("| Without source code") && report.contains("95% intervals at statement level"),
        "{report}"
    );
    let ranks = fs::read_to_string(ranks).unwrap();
    let scored: Vec<&str> = ranks.lines().skip(1).step_by(2).map(|line| line.split(',').nth(1).unwrap()).collect();
    assert_eq!(scored, ["bug-10", "bug-8", "bug-11", "bug-9"]);

    Synthetic { date: None, ..synthetic::bug(12) }.write(&folder.path().join("undated"), "odd", "undated");
    assert!(call(request).unwrap_err().message.contains("\"undated\" has none"));
}

#[test]
fn a_project_is_told_only_what_the_other_projects_showed() {
    let folder = tempdir().unwrap();
    for (project, seeds) in [("found", 0..30), ("missed", 30..33)] {
        for seed in seeds {
            let mut bug = synthetic::bug(seed);
            bug.faulty_line = if project == "missed" && seed > 30 { 1 } else { bug.faulty_line };
            bug.write(&folder.path().join(seed.to_string()), project, &seed.to_string());
        }
    }
    let report = text(json!({"command": "evaluate", "bugs": [folder.path()], "folds": 2}));
    let strong = report.lines().find(|line| line.starts_with("| strong")).unwrap().replace(' ', "");
    assert_eq!(strong, "|strong|3|1|33%|6to79%|100%|");
}

#[test]
fn settings_that_cannot_work_are_refused_before_any_training() {
    let settings = [
        (json!({"ablate": ["odering"]}), "no ablation \"odering\". Choose all, or among error-lines, ordering,"),
        (json!({"ablate": ["all"], "model": "shipped"}), "train their own models"),
        (json!({"folds": -1}), "2 or more"),
        (json!({"folds": 3, "withinProject": true}), "does not go with"),
    ];
    for (mut request, cause) in settings {
        (request["command"], request["bugs"]) = (json!("evaluate"), json!(["absent"]));
        let message = call(request).unwrap_err().message;
        assert!(message.contains(cause), "{message}");
    }
}
