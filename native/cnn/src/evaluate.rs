//! The `evaluate` command: where the model, its ablations and the classic formulas rank known faults.

use std::path::{Path, PathBuf};

use deeprl4fl_network::{ABLATIONS, Ablation, Design, Device, DeviceChoice, Lesson, Start, Work};
use deeprl4fl_rank::{Calibration, Confidence};
use serde::Deserialize;

use crate::folds::{self, Fold};
use crate::memory::{Memory, Tally};
use crate::techniques::{Ranked, TECHNIQUES, place, rank};
use crate::train::{Trainer, unscorable};
use crate::{Code, EngineError, bugs, models, seed_or_default, tables};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    bugs: Vec<PathBuf>,
    seed: Option<i64>,
    device: Option<DeviceChoice>,
    model: Option<PathBuf>,
    ranks: Option<PathBuf>,
    ablate: Option<Vec<String>>,
    folds: Option<i64>,
    within_project: Option<bool>,
    memory: Option<Memory>,
}

struct Evaluation<'a> {
    setting: String,
    ranked: Vec<Ranked<'a>>,
    /// What a report would have said of each ranking.
    told: Vec<Option<Confidence>>,
}

pub fn evaluate(request: &Request, progress: &mut dyn FnMut(&str)) -> Result<String, EngineError> {
    let ablations = ablations(request)?;
    let device = models::device(request.device)?;
    let work = if request.model.is_some() { Work::Scoring } else { Work::Training };
    let mut bugs = bugs::load(&request.bugs, Tally::new(request.memory.as_ref(), work), progress)?;
    if bugs.iter().all(|bug| bug.is_seeded) {
        return refuse("All of these faults are seeded, and only real bugs are scored. Add some.");
    }
    bugs.retain(|bug| work == Work::Training || !bug.is_seeded);
    let lessons: Vec<Lesson> = bugs.iter().map(Lesson::of).collect();
    let Evaluation { setting, ranked, told } = match request.model.as_deref() {
        Some(name) => with_model(&lessons, models::named(name), device)?,
        None => {
            held_out(request, &lessons, &ablations, Trainer { seed: seed_or_default(request.seed), device, progress })?
        }
    };
    let techniques: Vec<&str> = TECHNIQUES.into_iter().chain(ablations.iter().map(|it| it.label)).collect();
    if let Some(file) = &request.ranks {
        tables::write_ranks(&ranked, &techniques, file).map_err(|error| EngineError::cannot_write(file, error))?;
    }
    Ok(format!("{setting}\n{}", tables::summary(&ranked, &techniques, &told)))
}

fn refuse<T>(message: impl ToString) -> Result<T, EngineError> {
    Err(EngineError::new(Code::Input, message))
}

fn ablations(request: &Request) -> Result<Vec<&'static Ablation>, EngineError> {
    let (names, by_time) = (request.ablate.as_deref().unwrap_or_default(), request.within_project == Some(true));
    if request.model.is_some() && (!names.is_empty() || request.folds.is_some() || by_time) {
        return refuse("--ablate, --folds and --within-project train their own models. Leave them or --model out.");
    }
    if request.folds.is_some_and(|count| count < 2 || by_time) {
        return refuse("--folds takes 2 or more, and does not go with --within-project.");
    }
    if let Some(unknown) = names.iter().find(|&name| name != "all" && ABLATIONS.iter().all(|it| it.name != name)) {
        let known = ABLATIONS.each_ref().map(|it| it.name).join(", ");
        return refuse(format!("There is no ablation {unknown:?}. Choose all, or among {known}."));
    }
    Ok(ABLATIONS.iter().filter(|it| names.iter().any(|name| name == "all" || name == it.name)).collect())
}

fn with_model<'a>(lessons: &[Lesson<'a>], file: Option<&Path>, device: Device) -> Result<Evaluation<'a>, EngineError> {
    let model = models::load(file, device)?;
    let ranked: Result<Vec<Ranked>, _> = lessons.iter().map(|lesson| rank(lesson, &model)).collect();
    let ranked = ranked.map_err(|error| models::unusable(file, error))?;
    let mut setting = format!("Bugs: {}, scored by {}.\n", lessons.len(), models::describe(file));
    let familiar = lessons.iter().filter(|lesson| model.projects().contains(&lesson.bug.project)).count();
    if familiar > 0 {
        setting +=
            &format!("It was trained on the projects of {familiar} of them, so the figures overstate its accuracy.\n");
    }
    let told = ranked.iter().map(|bug| model.calibration()?.of_case(bug.case)).collect();
    Ok(Evaluation { setting, ranked, told })
}

fn held_out<'a>(
    request: &Request,
    lessons: &'a [Lesson],
    ablations: &[&'static Ablation],
    mut trainer: Trainer,
) -> Result<Evaluation<'a>, EngineError> {
    let (setting, folds) = split(request, lessons)?;
    let mut ranked = Vec::new();
    for (number, fold) in (1..).zip(&folds) {
        let stage = format!("Without {} ({number} of {})", fold.name, folds.len());
        let model = trainer.fit(&fold.others, Start::Scratch(Design::default()), &stage)?;
        let first = ranked.len();
        for lesson in &fold.held {
            ranked.push(rank(lesson, &model).map_err(unscorable)?);
        }
        for &ablation in ablations {
            let stage = format!("{stage}, ablation {}", ablation.name);
            let model = trainer.fit(&fold.others, Start::Scratch(Design(Some(ablation))), &stage)?;
            for (lesson, ranked) in fold.held.iter().zip(&mut ranked[first..]) {
                ranked.placements.push(place(lesson, &model.score(&lesson.features).map_err(unscorable)?));
            }
        }
    }
    ranked.sort_by_key(|it| (&it.bug.project, &it.bug.id));
    Ok(Evaluation { setting: format!("{setting} (seed {}).\n", trainer.seed), told: told_by_others(&ranked), ranked })
}

fn split<'a>(request: &Request, lessons: &'a [Lesson]) -> Result<(String, Vec<Fold<'a>>), EngineError> {
    let real = || lessons.iter().filter(|lesson| !lesson.bug.is_seeded);
    let projects = folds::projects(lessons).len();
    let bugs = format!("{} bugs of {projects} projects", real().count());
    if request.within_project == Some(true) {
        if let Some(undated) = real().find(|lesson| lesson.bug.date.is_none()) {
            return refuse(format!(
                "A split by time takes dates, and the bug {:?} has none. Add it to fault.json.",
                undated.bug.id
            ));
        }
        let fold = folds::newest(lessons);
        if fold.held.is_empty() {
            return refuse(
                "A split by time takes three bugs of a project or more. Add some, or name a model to score.",
            );
        }
        let newest = format!("The newest third of each project, {} of {bugs}", fold.held.len());
        return Ok((format!("{newest}, scored by a model trained on the older ones"), vec![fold]));
    }
    if projects < 2 {
        return refuse(
            "Holding each project out takes bugs of two projects or more. Add some, name a model to score, or pass --within-project.",
        );
    }
    let folds = folds::by_project(lessons, request.folds.map_or(projects, |count| count as usize));
    let others =
        if folds.len() == projects { "projects".to_owned() } else { format!("of {} groups of projects", folds.len()) };
    Ok((format!("{bugs}, each scored by a model trained on the other {others}"), folds))
}

/// Each project gets a calibration that was fitted to the held-out rankings of the others.
fn told_by_others(ranked: &[Ranked]) -> Vec<Option<Confidence>> {
    let mut told = Vec::new();
    for project in ranked.chunk_by(|a, b| a.bug.project == b.bug.project) {
        let others = ranked.iter().filter(|it| it.bug.project != project[0].bug.project);
        let calibration = Calibration::fit(&others.map(|it| it.case).collect::<Vec<_>>());
        told.extend(project.iter().map(|bug| calibration.as_ref()?.of_case(bug.case)));
    }
    told
}
