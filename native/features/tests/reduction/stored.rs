//! The stored form of a sample.

use std::fs::{self, File};
use std::io::Write;

use deeprl4fl_features::{Bug, Features};
use flate2::write::GzEncoder;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;
use tempfile::tempdir;

use crate::join::{self, FILE};

fn bug() -> Bug {
    let mut record = crate::evidence::with_all();
    record.traces = vec![join::trace(&[16, 5, 8])];
    let fault = json!({"project": "p", "id": "1", "lines": [{"file": FILE, "line": 8}]});
    Bug::new(&record, serde_json::from_value(fault).unwrap())
}

#[test]
fn a_sample_reads_back_the_same_and_no_cut_copy_reads_at_all() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("1.sample.json.gz");
    bug().write(&file).unwrap();
    assert_eq!(Bug::read(&file).unwrap(), bug());
    let bytes = fs::read(&file).unwrap();
    for length in (0..bytes.len()).rev().step_by(7) {
        fs::write(&file, &bytes[..length]).unwrap();
        assert!(Bug::read(&file).unwrap_err().to_string().contains("it is damaged"), "{length} bytes");
    }
}

#[test]
fn a_sample_holds_no_word_of_the_source_the_tests_or_the_failures() {
    let json = serde_json::to_string(&bug()).unwrap().to_lowercase();
    for word in ["glue", "join", "piece", "buffer", "together", "nothing", "bounds", ".java"] {
        assert!(!json.contains(word), "{word}");
    }
}

#[test]
fn a_sample_with_any_number_changed_is_refused_or_gives_finite_features() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("1.sample.json.gz");
    let mut json = serde_json::to_value(bug()).unwrap();
    json["formatVersion"] = 1.into();
    let json = json.to_string();
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (mut refused, mut accepted) = (0, 0);
    for (place, _) in json.match_indices(|c: char| c.is_ascii_digit()) {
        let number = ["0", "1", "7", "4000000000"][random.gen_range(0..4)];
        let mut gzip = GzEncoder::new(File::create(&file).unwrap(), flate2::Compression::fast());
        write!(gzip, "{}{number}{}", &json[..place], &json[place + 1..]).and_then(|()| gzip.try_finish()).unwrap();
        let Ok(bug) = Bug::read(&file) else {
            refused += 1;
            continue;
        };
        for features in bug.seeded_bugs().chain([bug.clone()]).map(|it| Features::of(it.sample)) {
            for scalars in [&features.method_scalars, &features.statement_scalars] {
                assert!(scalars.names().flat_map(|name| scalars.get(name).unwrap()).all(|value| value.is_finite()));
            }
        }
        accepted += 1;
    }
    assert!(refused > 0 && accepted > 0);
}
