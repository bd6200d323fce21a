//! The core, which ranks without libtorch, beside the linear path on libtorch.

use deeprl4fl_features::{Bug, Features};
use deeprl4fl_model::{LinearPath, ModelFile};
use deeprl4fl_network::{Device, Model};
use serde_json::{Value, json};

use crate::{call, in_checkout, synthetic};

#[test]
fn the_cores_scores_are_those_of_the_linear_path_for_every_bug_of_the_corpus() {
    let file = ModelFile::read(ModelFile::SHIPPED).unwrap();
    let (core, model) = (LinearPath::of(&file).unwrap(), Model::of(&file, Device::CPU).unwrap());
    let samples: Vec<_> = walkdir::WalkDir::new(in_checkout("corpus")).min_depth(2).into_iter().collect();
    assert!(samples.len() > 400);
    for sample in samples {
        let features = Features::of(Bug::read(sample.unwrap().path()).unwrap().sample);
        let [ours, theirs] = [core.score(&features), model.score_linearly(&features)].map(Result::unwrap);
        for (ours, theirs) in [(ours.methods, theirs.methods), (ours.statements, theirs.statements)] {
            assert_eq!(ours.len(), theirs.len());
            assert!(ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 1e-4));
        }
    }
}

#[test]
fn only_the_cnn_has_a_share_of_its_own_and_feature_maps() {
    let folder = tempfile::tempdir().unwrap();
    let mut methods = [String::new(), String::new()];
    for seed in 0..5 {
        let record = synthetic::bug(seed).write(folder.path(), "shop", &seed.to_string());
        let request = json!({"command": "judge", "record": record, "device": "cpu"});
        let by_core: Value = serde_json::from_str(&deeprl4fl_engine::call(&request.to_string()).unwrap()).unwrap();
        let by_cnn = call(request).unwrap();
        assert_eq!([&by_core["ranker"], &by_cnn["ranker"]], ["linear", "cnn"]);
        methods[0] += &by_core["whole"]["methods"].to_string();
        methods[1] += &by_cnn["whole"]["methods"].to_string();
    }
    for sign in [r#"{"kind":"cnn","share""#, r#""kernel""#] {
        assert_eq!(methods.each_ref().map(|it| it.contains(sign)), [false, true], "{sign}");
    }
}
