//! The shared library that needs libtorch. It judges as the core does but with the CNN, and trains and evaluates.

mod bugs;
mod evaluate;
mod folds;
mod interruption;
mod memory;
mod models;
mod tables;
mod techniques;
mod train;

use std::io::{self, Write};

use deeprl4fl_engine::{Code, EngineError, judge, read_request, respond};
use deeprl4fl_jni::{EnvUnowned, JClass, JString};
use deeprl4fl_network::DeviceChoice;
use serde::{Deserialize, Serialize};

use crate::interruption::Running;

const DEFAULT_SEED: u64 = 1;

#[derive(Deserialize)]
#[serde(tag = "command", rename_all = "kebab-case")]
enum Request {
    Judge {
        #[serde(flatten)]
        request: judge::Request,
        device: Option<DeviceChoice>,
    },
    Train(train::Request),
    Evaluate(evaluate::Request),
}

/// A response that the caller only prints.
#[derive(Serialize)]
struct Text {
    text: String,
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_io_github_deeprl4fl_engine_Cnn_call<'local>(
    env: EnvUnowned<'local>,
    _class: JClass<'local>,
    request: JString<'local>,
) -> JString<'local> {
    deeprl4fl_jni::respond(env, &request, |request| {
        let _running = Running::start();
        call(request, &mut show_progress)
    })
}

/// Long commands pass `progress` a line now and then.
pub fn call(request: &str, progress: &mut dyn FnMut(&str)) -> Result<String, EngineError> {
    match read_request(request)? {
        Request::Judge { request, device } => {
            let device = models::device(device)?;
            respond(judge::judge(&request, |file| Ok(Some(Box::new(models::OnDevice::of(file, device)?))))?)
        }
        Request::Train(request) => respond(Text { text: train::train(&request, progress)? }),
        Request::Evaluate(request) => respond(Text { text: evaluate::evaluate(&request, progress)? }),
    }
}

/// A closed standard error is no reason to lose a training.
fn show_progress(line: &str) {
    Running::precede_new_globals();
    let _ = writeln!(io::stderr(), "{line}");
}

fn seed_or_default(seed: Option<i64>) -> u64 {
    seed.map_or(DEFAULT_SEED, i64::cast_unsigned)
}
