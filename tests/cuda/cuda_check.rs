//! Ranks and trains on the CPU and on CUDA, compares the scores and times both. `run.sh` starts it in the folder that
//! `build.sh` fills.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use deeprl4fl_features::{Bug, Features, SAMPLE_SUFFIX};
use deeprl4fl_model::Scores;
use deeprl4fl_network::{Design, Device, DeviceChoice, Lesson, Model, Start, train};
use deeprl4fl_rank::{Placement, Summary, TieRule};
use serde_json::{Value, json};
use walkdir::WalkDir;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Scores are logarithms, so this is a thousandth of a suspect's probability.
const SAME_WEIGHTS: f64 = 1e-3;
/// Rounding differs between the devices, and each step of training builds on the one before.
const SAME_TRAINING: f64 = 0.05;
const HELD_OUT: &str = "commons-cli";

fn main() -> Outcome<ExitCode> {
    let devices = [Device::CPU, Device::choose(DeviceChoice::Cuda)?];
    let bugs = files(SAMPLE_SUFFIX).iter().map(|file| Bug::read(file)).collect::<Result<Vec<_>, _>>()?;
    println!("| Work | CPU | CUDA | Difference in scores | Agree |\n|---|---:|---:|---|---|");
    let agreements = [judge_records()?, rank_bugs(&bugs, devices)?, train_models(&bugs, devices)?];
    Ok(if agreements.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

/// Through the request that Java sends, with the shipped model and each released one. It includes CUDA's start.
fn judge_records() -> Outcome<bool> {
    let models: Vec<_> = files(".safetensors").into_iter().map(Some).chain([None]).collect();
    let records = files(".zip");
    let (seconds, [cpu, cuda]) = on_both(["cpu", "cuda"], |device| {
        let mut scores = Vec::new();
        for (record, model) in records.iter().flat_map(|record| models.iter().map(move |model| (record, model))) {
            scores.extend(judge(record, model.as_deref(), device)?.into_values());
        }
        Ok(scores)
    })?;
    let largest = differences(&cpu, &cuda).fold(0.0, f64::max);
    let work = format!("Judge {} records with each of {} models", records.len(), models.len());
    Ok(report(&work, seconds, &format!("{largest:.0e} at most"), largest <= SAME_WEIGHTS))
}

/// Each statement's score, by its place.
fn judge(record: &Path, model: Option<&Path>, device: &str) -> Outcome<BTreeMap<String, f64>> {
    let request = json!({"command": "judge", "record": record, "model": model, "device": device});
    let judgement: Value = serde_json::from_str(&deeprl4fl_cnn::call(&request.to_string(), &mut |_| {})?)?;
    if judgement["device"] != device {
        return Err(format!("{device} was asked for, but the model ran on {}", judgement["device"]).into());
    }
    let statements = judgement["whole"]["statements"].as_array().ok_or("the judgement has no statements")?;
    let score = |it: &Value| Ok((format!("{}:{}", it["file"], it["line"]), it["score"].as_f64().ok_or("no score")?));
    statements.iter().map(score).collect()
}

fn rank_bugs(bugs: &[Bug], devices: [Device; 2]) -> Outcome<bool> {
    let features: Vec<Features> = bugs.iter().map(|bug| Features::of(bug.sample.clone())).collect();
    let (seconds, [cpu, cuda]) = on_both(devices, |device| {
        let model = Model::shipped(device)?;
        Ok(features.iter().map(|it| model.score(it)).collect::<Result<Vec<_>, _>>()?)
    })?;
    let largest = differences(&joined(&cpu), &joined(&cuda)).fold(0.0, f64::max);
    let work = format!("Rank {} bugs with the shipped model", bugs.len());
    Ok(report(&work, seconds, &format!("{largest:.0e} at most"), largest <= SAME_WEIGHTS))
}

/// Both models are then read from their files and rank on the CPU, so that only the training differs.
fn train_models(bugs: &[Bug], devices: [Device; 2]) -> Outcome<bool> {
    let lessons: Vec<Lesson> = bugs.iter().map(Lesson::of).collect();
    let (held, others): (Vec<_>, Vec<_>) = lessons.iter().partition(|it| it.bug.project == HELD_OUT);
    let (seconds, weights) = on_both(devices, |device| {
        let model = train(&others, Start::Scratch(Design::default()), 1, device, &mut |_| {});
        Ok(model.ok_or("there are no bugs to train on")?.to_bytes())
    })?;
    let (_, [cpu, cuda]) = on_both(weights, |weights| {
        let model = Model::from_bytes(&weights, Device::CPU)?;
        Ok(held.iter().map(|it| model.score(&it.features)).collect::<Result<Vec<_>, _>>()?)
    })?;
    let first = |scores: &[Scores]| {
        let placed =
            scores.iter().zip(&held).map(|(scores, it)| Placement::of(&scores.methods, &it.bug.labels.methods));
        Summary::of(&placed.collect::<Vec<_>>(), TieRule::Expected).top[0]
    };
    let differences: Vec<f64> = differences(&joined(&cpu), &joined(&cuda)).collect();
    let mean = differences.iter().sum::<f64>() / differences.len() as f64;
    let found = format!(
        "{mean:.0e} in the mean; a faulty method is first in {} and {} of {} other bugs",
        first(&cpu),
        first(&cuda),
        held.len()
    );
    Ok(report(&format!("Train on {} bugs", others.len()), seconds, &found, mean <= SAME_TRAINING))
}

fn on_both<I, T>(inputs: [I; 2], work: impl Fn(I) -> Outcome<T>) -> Outcome<([f64; 2], [T; 2])> {
    let [first, second] = inputs.map(|input| {
        let start = Instant::now();
        work(input).map(|result| (start.elapsed().as_secs_f64(), result))
    });
    let (first, second) = (first?, second?);
    Ok(([first.0, second.0], [first.1, second.1]))
}

fn joined(scores: &[Scores]) -> Vec<f64> {
    scores.iter().flat_map(|it| it.methods.iter().chain(&it.statements)).copied().collect()
}

fn differences<'a>(first: &'a [f64], second: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    assert!(
        !first.is_empty() && first.len() == second.len(),
        "the devices gave {} and {} scores",
        first.len(),
        second.len()
    );
    first.iter().zip(second).map(|(first, second)| (first - second).abs())
}

fn report(work: &str, [cpu, cuda]: [f64; 2], difference: &str, agree: bool) -> bool {
    println!("| {work} | {cpu:.1} s | {cuda:.1} s | {difference} | {} |", if agree { "Yes" } else { "NO" });
    agree
}

fn files(suffix: &str) -> Vec<PathBuf> {
    let all = WalkDir::new(".").sort_by_file_name().into_iter().flatten().map(walkdir::DirEntry::into_path);
    all.filter(|file| file.to_string_lossy().ends_with(suffix)).collect()
}
