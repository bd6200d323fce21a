//! Seccomp filters for what Landlock does not cover.

use seccompiler::{
    BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition, SeccompFilter, SeccompRule,
};

use crate::Outcome;

/// `fchmodat2`, `setxattrat`, `removexattrat` and `file_setattr`, whose numbers are the same on every processor.
const NEWER_ATTRIBUTE_CALLS: [i64; 4] = [452, 463, 466, 469];

const ATTRIBUTE_CALLS: [i64; 11] = [
    libc::SYS_fchmod,
    libc::SYS_fchmodat,
    libc::SYS_fchown,
    libc::SYS_fchownat,
    libc::SYS_utimensat,
    libc::SYS_setxattr,
    libc::SYS_lsetxattr,
    libc::SYS_fsetxattr,
    libc::SYS_removexattr,
    libc::SYS_lremovexattr,
    libc::SYS_fremovexattr,
];

#[cfg(target_arch = "x86_64")]
const OLDER_ATTRIBUTE_CALLS: [i64; 6] =
    [libc::SYS_chmod, libc::SYS_chown, libc::SYS_lchown, libc::SYS_utime, libc::SYS_utimes, libc::SYS_futimesat];
#[cfg(not(target_arch = "x86_64"))]
const OLDER_ATTRIBUTE_CALLS: [i64; 0] = [];

/// A filter cannot tell one file from another. The calls report success, since git and tar stop at an error.
pub fn ignore_attribute_changes() -> Outcome<()> {
    let calls = ATTRIBUTE_CALLS.into_iter().chain(OLDER_ATTRIBUTE_CALLS).chain(NEWER_ATTRIBUTE_CALLS);
    answer(calls.map(|call| (call, vec![])), 0)
}

/// `io_uring` can open sockets too.
pub fn forbid_sockets() -> Outcome<()> {
    answer([(libc::SYS_socket, vec![]), (libc::SYS_io_uring_setup, vec![])], libc::EACCES)
}

pub fn forbid_unix_sockets() -> Outcome<()> {
    let is_unix = SeccompCondition::new(0, SeccompCmpArgLen::Dword, SeccompCmpOp::Eq, libc::AF_UNIX.try_into()?)?;
    answer([(libc::SYS_socket, vec![SeccompRule::new(vec![is_unix])?])], libc::EACCES)
}

/// The kernel skips these calls, and gives the caller this error number.
fn answer(calls: impl IntoIterator<Item = (i64, Vec<SeccompRule>)>, error: i32) -> Outcome<()> {
    let filter = SeccompFilter::new(
        calls.into_iter().collect(),
        SeccompAction::Allow,
        SeccompAction::Errno(error.try_into()?),
        std::env::consts::ARCH.try_into()?,
    )?;
    Ok(seccompiler::apply_filter(&BpfProgram::try_from(filter)?)?)
}
