//! How both libraries answer Java: a JSON request in, and a JSON response or an `EngineException` out.

use std::panic;
use std::sync::{Mutex, Once, PoisonError};

use deeprl4fl_engine::{Code, EngineError};
pub use jni::EnvUnowned;
use jni::errors::ThrowRuntimeExAndDefault;
use jni::objects::JThrowable;
pub use jni::objects::{JClass, JString};
use jni::{Env, JValue, jni_sig, jni_str};

/// Not for each thread, since a worker thread passes its panic on to the caller.
static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

pub fn respond<'local>(
    mut env: EnvUnowned<'local>,
    request: &JString<'local>,
    answer: fn(&str) -> Result<String, EngineError>,
) -> JString<'local> {
    let respond = |env: &mut Env<'local>| {
        let request = request.try_to_string(env)?;
        match catch_panic(|| answer(&request)) {
            Ok(response) => env.new_string(response),
            Err(error) => throw(env, &error).map(|()| JString::default()),
        }
    };
    // This policy leaves a pending exception as it is.
    env.with_env(respond).resolve::<ThrowRuntimeExAndDefault>()
}

fn catch_panic(work: impl FnOnce() -> Result<String, EngineError> + panic::UnwindSafe) -> Result<String, EngineError> {
    static QUIET_HOOK: Once = Once::new();
    // The default hook would print libtorch's C++ frames into the user's build log.
    QUIET_HOOK.call_once(|| {
        panic::set_hook(Box::new(|panic| {
            let message = panic.payload_as_str().unwrap_or("no message");
            let summary = message.lines().next().and_then(|line| line.split("\\n").next()).unwrap_or_default();
            let place = panic.location().map(|it| format!(" at {}:{}", it.file(), it.line())).unwrap_or_default();
            *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = format!("{summary}{place}");
        }));
    });
    panic::catch_unwind(work).unwrap_or_else(|_| {
        let cause = LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner);
        let message = format!("The native library failed: {cause}. This is a fault in DeepRL4FL.");
        Err(EngineError::new(Code::Internal, message))
    })
}

fn throw(env: &mut Env, error: &EngineError) -> jni::errors::Result<()> {
    let (code, message) = (env.new_string(error.code.name())?, env.new_string(&error.message)?);
    let exception = env.new_object(
        jni_str!("io/github/deeprl4fl/engine/EngineException"),
        jni_sig!("(Ljava/lang/String;Ljava/lang/String;)V"),
        &[JValue::from(&code), JValue::from(&message)],
    )?;
    let exception = env.cast_local::<JThrowable>(exception)?;
    env.throw(exception)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error_with_its_first_line_and_place() {
        let error = catch_panic(|| panic!("shapes differ\nframe #0: c10::Error")).unwrap_err();
        assert_eq!(error.code, Code::Internal);
        assert!(error.message.contains("shapes differ at native/jni/src/lib.rs:"), "{}", error.message);
    }
}
