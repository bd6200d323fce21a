//! The `evaluate` command: where the model and the classic formulas rank known faults.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use deeprl4fl_features::{Bug, Evidence, Features};
use deeprl4fl_model::{Device, DeviceChoice, Model, ModelError, Scores};
use deeprl4fl_rank::{Level, Placement, metallaxis, muse};
use serde::Deserialize;

use crate::{Code, EngineError, bugs, models, seed_or_default, tables, train};

pub const TECHNIQUES: [&str; 10] = [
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
];

#[derive(Deserialize)]
pub struct Request {
    bugs: Vec<PathBuf>,
    seed: Option<i64>,
    device: Option<DeviceChoice>,
    model: Option<PathBuf>,
    ranks: Option<PathBuf>,
}

pub struct Ranked<'a> {
    pub bug: &'a Bug,
    pub methods: Placements,
    pub statements: Placements,
}

pub struct Placements {
    pub candidates: usize,
    pub by_technique: [Option<Placement>; TECHNIQUES.len()],
}

pub fn evaluate(request: &Request, progress: &mut dyn FnMut(&str)) -> Result<String, EngineError> {
    let device = Device::choose(request.device.unwrap_or_default())?;
    let bugs = bugs::load(&request.bugs, progress)?;
    let (setting, ranked) = match request.model.as_deref() {
        Some(name) => with_model(&bugs, Some(name).filter(|&it| it != Path::new("shipped")), device)?,
        None => held_out(&bugs, seed_or_default(request.seed), device, progress)?,
    };
    if let Some(file) = &request.ranks {
        tables::write_ranks(&ranked, file).map_err(|error| EngineError::cannot_write(file, error))?;
    }
    Ok(format!("{setting}\n{}", tables::summary(&ranked)))
}

type Evaluation<'a> = Result<(String, Vec<Ranked<'a>>), EngineError>;

fn with_model<'a>(bugs: &'a [Bug], file: Option<&Path>, device: Device) -> Evaluation<'a> {
    let model = models::load(file, device)?;
    let ranked = bugs.iter().map(|bug| rank(bug, &model)).collect::<Result<_, _>>();
    let mut setting = format!("Bugs: {}, scored by {}.\n", bugs.len(), models::describe(file));
    let familiar = bugs.iter().filter(|bug| model.projects().contains(&bug.project)).count();
    if familiar > 0 {
        setting +=
            &format!("It was trained on the projects of {familiar} of them, so the figures overstate its accuracy.\n");
    }
    Ok((setting, ranked.map_err(|error| models::unusable(file, error))?))
}

fn held_out<'a>(bugs: &'a [Bug], seed: u64, device: Device, progress: &mut dyn FnMut(&str)) -> Evaluation<'a> {
    let projects: BTreeSet<&str> = bugs.iter().map(|bug| bug.project.as_str()).collect();
    if projects.len() < 2 {
        let message =
            "Holding each project out takes bugs of two projects or more. Add some, or name a model to score.";
        return Err(EngineError::new(Code::Input, message));
    }
    let mut ranked = Vec::new();
    for (number, project) in (1..).zip(&projects) {
        let (held, others): (Vec<&Bug>, Vec<&Bug>) = bugs.iter().partition(|bug| bug.project == *project);
        let fold = format!("Without {} ({number} of {})", project.escape_debug(), projects.len());
        let model = train::fit(&others, seed, device, &mut |line| progress(&format!("{fold}: {line}")))?;
        for bug in held {
            let lacking = |error| {
                EngineError::new(
                    Code::Input,
                    format!("Cannot score the bug {} with a model of the others: {error}", bug.id),
                )
            };
            ranked.push(rank(bug, &model).map_err(lacking)?);
        }
    }
    let setting = "each scored by a model trained on the other projects";
    Ok((format!("{} bugs of {} projects, {setting} (seed {seed}).\n", bugs.len(), projects.len()), ranked))
}

fn rank<'a>(bug: &'a Bug, model: &Model) -> Result<Ranked<'a>, ModelError> {
    let features = Features::of(bug.sample.clone());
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
    let scores: [Scores; TECHNIQUES.len()] = [
        model.score(&features)?,
        model.score_linearly(&features)?,
        model.score(&Features::of(bug.sample.clone().without(Evidence::Mutants)))?,
        formula(&|row| features.statement_spectra[row].ochiai(suite)),
        formula(&|row| features.statement_spectra[row].dstar(suite)),
        formula(&|row| muse[row]),
        outcome,
        kind,
        message,
        frames,
    ];
    let faulty: Vec<usize> =
        bug.labels.statements.iter().filter_map(|row| candidates.binary_search(row).ok()).collect();
    Ok(Ranked {
        bug,
        methods: Placements {
            candidates: features.rows.len(),
            by_technique: scores.each_ref().map(|it| Placement::of(&it.methods, &bug.labels.methods)),
        },
        statements: Placements {
            candidates: candidates.len(),
            by_technique: scores.each_ref().map(|it| Placement::of(&it.statements, &faulty)),
        },
    })
}
