//! The `train` command.

use std::io::Write;
use std::path::PathBuf;

use deeprl4fl_features::Bug;
use deeprl4fl_model::{Device, DeviceChoice, Model};
use deeprl4fl_record::write_atomically;
use serde::Deserialize;

use crate::{Code, EngineError, bugs, seed_or_default};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    bugs: Vec<PathBuf>,
    out: PathBuf,
    seed: Option<i64>,
    device: Option<DeviceChoice>,
    save_corpus: Option<PathBuf>,
}

pub fn train(request: &Request, progress: &mut dyn FnMut(&str)) -> Result<String, EngineError> {
    let device = Device::choose(request.device.unwrap_or_default())?;
    let bugs = bugs::load(&request.bugs, progress)?;
    let mut text = String::new();
    if let Some(folder) = &request.save_corpus {
        bugs::save(&bugs, folder)?;
        text += &format!("Samples: {}\n", folder.display());
    }
    let seed = seed_or_default(request.seed);
    let model =
        fit(&bugs.iter().collect::<Vec<_>>(), seed, device, &mut |line| progress(&format!("Training: {line}")))?;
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
    if unusable > 0 {
        text += &format!("Left out: {unusable} whose fault is in no method that a failing test ran.\n");
    }
    Ok(text)
}

pub fn fit(bugs: &[&Bug], seed: u64, device: Device, progress: &mut dyn FnMut(&str)) -> Result<Model, EngineError> {
    deeprl4fl_model::train(bugs, seed, device, progress).ok_or_else(|| {
        let cause = "There is nothing to train on: no bug's fault is in a method that a failing test ran.";
        EngineError::new(Code::Input, format!("{cause} Check that fault.json names files as the record does."))
    })
}
