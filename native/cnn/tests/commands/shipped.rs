//! The shipped weights, on real bugs.

use deeprl4fl_features::{Bug, Features};
use deeprl4fl_network::{Device, Model};
use deeprl4fl_rank::{Placement, Summary, TieRule};

use crate::in_checkout;

/// The model was trained on these bugs, so this guards the feature path and says nothing about accuracy.
#[test]
fn the_shipped_weights_beat_ochiai_on_a_slice_of_the_corpus() {
    let model = Model::shipped(Device::CPU).unwrap();
    let files = walkdir::WalkDir::new(in_checkout("corpus")).min_depth(2).sort_by_file_name();
    let (mut ours, mut ochiai) = ([vec![], vec![]], [vec![], vec![]]);
    for file in files.into_iter().step_by(2).take(60) {
        let Bug { sample, labels, .. } = Bug::read(file.unwrap().path()).unwrap();
        let features = Features::of(sample);
        let (candidates, suite) = (features.candidates(), features.sample.suite());
        let faulty: Vec<usize> = labels.statements.iter().map(|row| candidates.binary_search(row).unwrap()).collect();
        let scores = model.score(&features).unwrap();
        ours[0].push(Placement::of(&scores.methods, &labels.methods));
        ours[1].push(Placement::of(&scores.statements, &faulty));

        let of_row = |row: usize| features.statement_spectra[row].ochiai(suite);
        let of_methods = features.rows.iter().map(|rows| rows.clone().map(of_row).fold(0.0, f64::max));
        ochiai[0].push(Placement::of(&of_methods.collect::<Vec<_>>(), &labels.methods));
        ochiai[1].push(Placement::of(&candidates.into_iter().map(of_row).collect::<Vec<_>>(), &faulty));
    }
    for (ours, ochiai) in ours.iter().zip(&ochiai) {
        let [ours, ochiai] = [ours, ochiai].map(|bugs| Summary::of(bugs, TieRule::Expected));
        assert!(
            ours.top[0] > ochiai.top[0] && ours.top[2] > ochiai.top[2] && ours.mfr < ochiai.mfr,
            "{ours:?}, {ochiai:?}"
        );
    }
}

#[test]
fn the_methods_are_in_the_order_of_their_best_statements() {
    let model = Model::shipped(Device::CPU).unwrap();
    for file in walkdir::WalkDir::new(in_checkout("corpus/commons-csv")).min_depth(1) {
        let features = Features::of(Bug::read(file.unwrap().path()).unwrap().sample);
        for scores in [model.score(&features).unwrap(), model.score_linearly(&features).unwrap()] {
            let mut best = vec![f64::NEG_INFINITY; features.rows.len()];
            for (row, score) in features.candidates().into_iter().zip(scores.statements) {
                let method = features.rows.partition_point(|rows| rows.end <= row);
                best[method] = best[method].max(score);
            }
            assert_eq!(best, scores.methods);
        }
    }
}
