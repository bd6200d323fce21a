//! Where the model and the classic formulas rank one bug's fault.

use deeprl4fl_features::{Bug, Evidence, Features};
use deeprl4fl_model::{ModelError, Scores};
use deeprl4fl_network::{Lesson, Model};
use deeprl4fl_rank::{Case, Level, Placement, metallaxis, muse};

pub const TECHNIQUES: [&str; 12] = [
    "DeepRL4FL",
    "DeepRL4FL, linear path only",
    "DeepRL4FL, mutants hidden",
    "Ochiai",
    "DStar",
    "MUSE",
    "Metallaxis, outcome",
    "Metallaxis, type",
    "Metallaxis, message",
    "Metallaxis, stack trace",
    "DeepRL4FL, values hidden",
    "DeepRL4FL, change hidden",
];
pub const LEVELS: [&str; 2] = ["method", "statement"];

/// By level. None is a miss.
pub type Placements = [Option<Placement>; LEVELS.len()];

pub struct Ranked<'a> {
    pub bug: &'a Bug,
    pub candidates: [usize; LEVELS.len()],
    /// For each of `TECHNIQUES`, and then for each ablation.
    pub placements: Vec<Placements>,
    /// Of the first technique.
    pub case: Case,
}

pub fn place(lesson: &Lesson, scores: &Scores) -> Placements {
    [
        Placement::of(&scores.methods, &lesson.bug.labels.methods),
        Placement::of(&scores.statements, &lesson.faulty_statements()),
    ]
}

pub fn rank<'a>(lesson: &Lesson<'a>, model: &Model) -> Result<Ranked<'a>, ModelError> {
    let (bug, features) = (lesson.bug, &lesson.features);
    let (suite, candidates) = (features.sample.suite(), features.candidates());
    // A formula scores statements, and a method takes the score of its best.
    let formula = |score: &dyn Fn(usize) -> f64| {
        let best = |rows: &std::ops::Range<usize>| {
            rows.clone().filter(|&row| features.is_candidate(row)).map(score).fold(f64::NEG_INFINITY, f64::max)
        };
        Scores {
            methods: features.rows.iter().map(best).collect(),
            statements: candidates.iter().map(|&it| score(it)).collect(),
        }
    };
    let muse = muse(&features.impacts, suite);
    let [outcome, kind, message, frames] =
        Level::ALL.map(|level| formula(&|row| metallaxis(&features.impacts[row], level, suite)));
    let whole = model.score(features)?;
    let hiding = |evidence| match bug.sample.has(evidence) {
        true => model.score(&Features::of(bug.sample.clone().without(evidence))),
        false => Ok(whole.clone()),
    };
    let scores: [Scores; TECHNIQUES.len()] = [
        whole.clone(),
        model.score_linearly(features)?,
        hiding(Evidence::Mutants)?,
        formula(&|row| features.statement_spectra[row].ochiai(suite)),
        formula(&|row| features.statement_spectra[row].dstar(suite)),
        formula(&|row| muse[row]),
        outcome,
        kind,
        message,
        frames,
        hiding(Evidence::Values)?,
        hiding(Evidence::Change)?,
    ];
    Ok(Ranked {
        bug,
        candidates: [features.rows.len(), candidates.len()],
        placements: scores.iter().map(|scores| place(lesson, scores)).collect(),
        case: Case::of(&scores[0].methods, &bug.labels.methods),
    })
}
