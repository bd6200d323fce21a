//! The `train` command: a new model or a fine-tuned one, with its calibration.

use std::io::Write;
use std::path::PathBuf;

use deeprl4fl_model::ModelError;
use deeprl4fl_network::{Design, Device, DeviceChoice, Lesson, Model, Start, Work};
use deeprl4fl_rank::{Calibration, Case, MIN_CASES, Summary, TieRule};
use deeprl4fl_record::write_atomically;
use serde::Deserialize;

use crate::memory::{Memory, Tally};
use crate::techniques::{LEVELS, Placements, place};
use crate::{Code, EngineError, bugs, folds, models, seed_or_default, tables};

/// Each costs a training. With more, the held-out models would be a little closer to the final one.
const CALIBRATION_FOLDS: usize = 4;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    bugs: Vec<PathBuf>,
    out: PathBuf,
    from: Option<PathBuf>,
    seed: Option<i64>,
    device: Option<DeviceChoice>,
    save_corpus: Option<PathBuf>,
    memory: Option<Memory>,
}

pub fn train(request: &Request, progress: &mut dyn FnMut(&str)) -> Result<String, EngineError> {
    let (seed, device) = (seed_or_default(request.seed), models::device(request.device)?);
    let base = request.from.as_deref().map(|name| models::load(models::named(name), device)).transpose()?;
    let bugs = bugs::load(&request.bugs, Tally::new(request.memory.as_ref(), Work::Training), progress)?;
    let mut text = String::new();
    if let Some(folder) = &request.save_corpus {
        bugs::save(&bugs, folder)?;
        text += &format!("Samples: {}\n", folder.display());
    }
    let lessons: Vec<Lesson> = bugs.iter().map(Lesson::of).collect();
    let start = base.as_ref().map_or(Start::Scratch(Design::default()), Start::From);
    let mut trainer = Trainer { seed, device, progress };
    let mut model = trainer.fit(&lessons.iter().collect::<Vec<_>>(), start, "Training")?;
    model.calibrate(trainer.calibration(&lessons, start)?);
    let verdict = base.as_ref().map(|base| trainer.verdict(&lessons, base)).transpose()?;
    write_atomically(&request.out, |out| out.write_all(&model.to_bytes()))
        .map_err(|error| EngineError::cannot_write(&request.out, error))?;

    let unusable = bugs.iter().filter(|bug| bug.labels.methods.is_empty()).count();
    text += &format!("Model: {}\n", request.out.display());
    text += &format!(
        "Trained on {} of {} bugs, with seed {seed}, on {}.\n",
        bugs.len() - unusable,
        bugs.len(),
        device.name()
    );
    let seeded = bugs.iter().filter(|bug| bug.is_seeded).count();
    if seeded > 0 {
        text += &format!("Seeded: {seeded} of the {}.\n", bugs.len());
    }
    if unusable > 0 {
        text += &format!("Left out: {unusable} whose fault is in no method that a failing test ran.\n");
    }
    Ok(text + &describe(model.calibration()) + &verdict.unwrap_or_default())
}

fn describe(calibration: Option<&Calibration>) -> String {
    let Some(calibration) = calibration else {
        let cause = format!("that takes {MIN_CASES} held-out bugs that no starting model has seen");
        return format!("Not calibrated, since {cause}. Its reports will not say how strong the evidence is.\n");
    };
    let levels: Vec<_> =
        calibration.levels().map(|it| format!("{} {} of {}", it.level.name(), it.hits, it.cases)).collect();
    format!("Held-out bugs with a faulty method in the top five, by evidence: {}.\n", levels.join(", "))
}

pub fn unscorable(error: ModelError) -> EngineError {
    EngineError::new(Code::Internal, format!("Training gave a model that cannot be used: {error}"))
}

pub struct Trainer<'a> {
    pub seed: u64,
    pub device: Device,
    pub progress: &'a mut dyn FnMut(&str),
}

impl Trainer<'_> {
    pub fn fit(&mut self, lessons: &[&Lesson], start: Start, stage: &str) -> Result<Model, EngineError> {
        self.try_fit(lessons, start, stage).ok_or_else(|| {
            let cause = "There is nothing to train on: no bug's fault is in a method that a failing test ran.";
            EngineError::new(Code::Input, format!("{cause} Check that fault.json names files as the record does."))
        })
    }

    fn try_fit(&mut self, lessons: &[&Lesson], start: Start, stage: &str) -> Option<Model> {
        let progress = &mut |line: &str| (self.progress)(&format!("{stage}: {line}"));
        deeprl4fl_network::train(lessons, start, self.seed, self.device, progress)
    }

    /// From rankings by models that had not seen the bug's project or, with one project, that part of its history.
    fn calibration(&mut self, lessons: &[Lesson], start: Start) -> Result<Option<Calibration>, EngineError> {
        let is_new =
            |lesson: &&Lesson| !lesson.bug.is_seeded && !matches!(start, Start::From(base) if has_seen(base, lesson));
        if lessons.iter().filter(is_new).count() < MIN_CASES {
            return Ok(None);
        }
        let split = if folds::projects(lessons).len() > 1 { folds::by_project } else { folds::by_period };
        let (folds, mut cases) = (split(lessons, CALIBRATION_FOLDS), Vec::new());
        for (number, fold) in (1..).zip(&folds) {
            let stage = format!("Calibrating without {} ({number} of {})", fold.name, folds.len());
            let Some(model) = self.try_fit(&fold.others, start, &stage) else { continue };
            for lesson in fold.held.iter().copied().filter(is_new) {
                let scores = model.score(&lesson.features).map_err(unscorable)?;
                cases.push(Case::of(&scores.methods, &lesson.bug.labels.methods));
            }
        }
        Ok(Calibration::fit(&cases))
    }

    /// Whether fine-tuning on the older bugs ranks the newest better than the starting model does.
    fn verdict(&mut self, lessons: &[Lesson], base: &Model) -> Result<String, EngineError> {
        let fold = folds::newest(lessons);
        let tuned = (!fold.held.is_empty())
            .then(|| self.try_fit(&fold.others, Start::From(base), "Checking without the newest bugs"));
        let Some(tuned) = tuned.flatten() else {
            return Ok(
                "Whether fine-tuning helped is unknown: that takes three dated bugs of one project.\n".to_owned()
            );
        };
        let score = |model: &Model| -> Result<Vec<Placements>, EngineError> {
            fold.held.iter().map(|it| Ok(place(it, &model.score(&it.features).map_err(unscorable)?))).collect()
        };
        let (before, after) = (score(base)?, score(&tuned)?);
        let row = |(name, bugs): (&str, &Vec<Placements>)| {
            let tops = (0..LEVELS.len()).map(|level| Summary::of(bugs.iter().map(|it| &it[level]), TieRule::Expected));
            [name.to_owned()].into_iter().chain(tops.map(tables::tops)).collect()
        };
        let rows = [("Before", &before), ("Fine-tuned on the older bugs", &after)].map(row);
        let mut text = format!(
            "\nTop-1/3/5/10 on the newest {} bugs\n\n{}\n{}",
            fold.held.len(),
            tables::table(&["Model", "Methods", "Statements"], rows.into()),
            compare(&before, &after)
        );
        if fold.held.iter().any(|lesson| has_seen(base, lesson)) {
            text += "The starting model was trained on such projects, so it may have seen these bugs.\n";
        }
        Ok(text)
    }
}

fn has_seen(model: &Model, lesson: &Lesson) -> bool {
    model.projects().contains(&lesson.bug.project)
}

/// A sign test on the rank of the first faulty method.
fn compare(before: &[Placements], after: &[Placements]) -> String {
    let rank = |bug: &Placements| bug[0].as_ref().map(|it| it.first_rank(TieRule::Expected));
    let count = |a: &[Placements], b: &[Placements]| a.iter().zip(b).filter(|(a, b)| rank(a) < rank(b)).count();
    let (rose, fell) = (count(after, before), count(before, after));
    let is_clear = |more: usize, fewer: usize| more > fewer && (more - fewer).pow(2) >= 4 * (more + fewer);
    let verdict = match (is_clear(rose, fell), is_clear(fell, rose)) {
        (true, _) => "Fine-tuning helped",
        (_, true) => "Fine-tuning did harm, so keep the starting model",
        _ => "Fine-tuning made no difference beyond chance",
    };
    format!("{verdict}: the faulty method rose for {rose} of them, and fell for {fell}.\n")
}
