//! Ctrl-C makes the JVM exit while a call is still at work. The exit would destroy libtorch's globals under that call,
//! which crashes and leaves a crash log in the user's folder.

use std::ffi::c_int;
use std::sync::atomic::{AtomicUsize, Ordering};

const INTERRUPTED: c_int = 130;

static CALLS: AtomicUsize = AtomicUsize::new(0);

unsafe extern "C" {
    safe fn atexit(handler: extern "C" fn()) -> c_int;
    safe fn _exit(status: c_int) -> !;
}

/// While one exists, the process exits without running destructors.
pub struct Running;

impl Running {
    pub fn start() -> Running {
        CALLS.fetch_add(1, Ordering::SeqCst);
        Running::precede_new_globals();
        Running
    }

    /// Exit handlers run last first, and libtorch makes some globals only on first use. So a long call repeats this.
    pub fn precede_new_globals() {
        atexit(leave_at_once);
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        CALLS.fetch_sub(1, Ordering::SeqCst);
    }
}

extern "C" fn leave_at_once() {
    if CALLS.load(Ordering::SeqCst) > 0 {
        _exit(INTERRUPTED);
    }
}
