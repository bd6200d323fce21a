//! The engine's commands, through the same JSON that Java sends.

mod evaluation;
mod linear;
mod parts;
mod ranking;
mod released;
mod shipped;
mod synthetic;
mod training;

use std::path::{Path, PathBuf};

use deeprl4fl_engine::EngineError;
use serde_json::Value;

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn call(request: Value) -> Result<Value, EngineError> {
    deeprl4fl_cnn::call(&request.to_string(), &mut |_| {}).map(|response| serde_json::from_str(&response).unwrap())
}

/// The ranking by all failing tests, with each method's place and score beside its name.
fn ranking(mut request: Value) -> Result<Value, EngineError> {
    request["command"] = "judge".into();
    let mut judgement = call(request)?;
    let mut whole = judgement["whole"].take();
    whole["device"] = judgement["device"].take();
    for method in whole["methods"].as_array_mut().unwrap() {
        let name = method["name"].take();
        *method = method["entry"].take();
        method["name"] = name;
    }
    Ok(whole)
}

fn text(request: Value) -> String {
    call(request).unwrap()["text"].as_str().unwrap().to_owned()
}
