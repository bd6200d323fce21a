//! The network's parts, on a real bug.

use deeprl4fl_features::{Bug, Features};
use deeprl4fl_network::{ABLATIONS, Design, Device, Lesson, Model, Start, train};
use safetensors::SafeTensors;

use crate::in_checkout;

/// A regression, with every kind of evidence.
fn bug() -> Bug {
    Bug::read(&in_checkout("corpus/cron-utils/cron-utils-190b51d.sample.json.gz")).unwrap()
}

fn trained(lesson: &Lesson, design: Design) -> Model {
    train(&[lesson], Start::Scratch(design), 1, Device::CPU, &mut |_| {}).unwrap()
}

/// Biases and word vectors start at zero, and only learning moves them.
#[test]
fn training_reaches_every_layer_of_every_part() {
    let bug = bug();
    // Some steps hide evidence, so it takes several.
    let model = train(&[&Lesson::of(&bug); 4], Start::Scratch(Design::default()), 1, Device::CPU, &mut |_| {});
    let bytes = model.unwrap().to_bytes();
    let stored = SafeTensors::deserialize(&bytes).unwrap();
    let tensors = stored.tensors();
    for (name, tensor) in &tensors {
        assert!(tensor.data().iter().any(|&byte| byte != 0), "{name}");
    }
    let layers = "spectrum2 mutation.convolution words nodes tokens paths astnn.backward-state method.code method.text fusion \
        context.graph context.related context.rivals";
    for layer in layers.split(' ') {
        assert!(tensors.iter().any(|(name, _)| name.contains(layer)), "{layer}");
    }
}

#[test]
fn each_ablation_is_a_model_of_its_own_that_survives_saving() {
    let bug = bug();
    let lesson = Lesson::of(&bug);
    let mut seen = Vec::new();
    for ablation in ABLATIONS.iter().map(Some).chain([None]) {
        let model = trained(&lesson, Design(ablation));
        let scores = model.score(&lesson.features).unwrap();
        assert!(!seen.contains(&scores), "{ablation:?}");
        assert!(Model::from_bytes(&model.to_bytes(), Device::CPU).unwrap().score(&lesson.features).unwrap() == scores);
        seen.push(scores);
    }
}

#[test]
fn the_cnn_corrects_a_shortlist_but_all_methods_for_a_version_1_model() {
    let features = Features::of(bug().sample);
    let uncorrected = |model: Model| {
        let (full, linear) =
            (model.score(&features).unwrap().methods, model.score_linearly(&features).unwrap().methods);
        let shifts: Vec<f64> = full.iter().zip(&linear).map(|(full, linear)| full - linear).collect();
        shifts.iter().map(|a| shifts.iter().filter(|&b| (a - b).abs() < 1e-9).count()).max().unwrap()
    };
    let released = std::fs::read(in_checkout("tests/contract/model-v1.safetensors")).unwrap();
    assert_eq!(uncorrected(Model::shipped(Device::CPU).unwrap()), features.rows.len() - 20);
    assert!(uncorrected(Model::from_bytes(&released, Device::CPU).unwrap()) < features.rows.len() - 20);
}

#[test]
fn a_methods_feature_maps_are_zero_outside_its_filled_slots() {
    let (features, model) = (Features::of(bug().sample), Model::shipped(Device::CPU).unwrap());
    let method = (0..features.rows.len()).max_by_key(|&it| features.rows[it].len()).unwrap();
    let maps = model.feature_maps(&features, method);
    assert!(maps.iter().all(|map| map.len() == features.rows[method].len()));
    let active = (0..deeprl4fl_features::SLOTS).filter(|&slot| maps.iter().flatten().any(|row| row[slot] > 0.0));
    assert_eq!(active.collect::<Vec<_>>(), features.filled_slots(method).iter().map(|it| it.slot).collect::<Vec<_>>());
}
