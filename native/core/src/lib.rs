//! The shared library that needs no libtorch.

use deeprl4fl_jni::{EnvUnowned, JClass, JString, respond};

#[unsafe(no_mangle)]
pub extern "system" fn Java_io_github_deeprl4fl_engine_Core_call<'local>(
    env: EnvUnowned<'local>,
    _class: JClass<'local>,
    request: JString<'local>,
) -> JString<'local> {
    respond(env, &request, deeprl4fl_engine::call)
}
