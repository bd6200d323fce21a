//! Landlock's rules: which files may be changed, and which ports may be connected to. Reading stays free.

use std::net::{Ipv4Addr, TcpListener};
use std::ops::RangeInclusive;
use std::path::Path;

use landlock::{
    ABI, AccessFs, AccessNet, LandlockStatus, NetPort, PathBeneath, PathFd, Ruleset, RulesetAttr, RulesetCreatedAttr,
    RulesetStatus, Scope, path_beneath_rules,
};

use crate::Outcome;

const HARMLESS_DEVICES: [&str; 5] = ["/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"];

/// Zero where the kernel has no Landlock. The answer comes from really restricting this process.
pub fn landlock_version() -> Outcome<i32> {
    let status = Ruleset::default().handle_access(AccessFs::WriteFile)?.create()?.restrict_self()?;
    Ok(match status.landlock {
        LandlockStatus::Available { effective_abi, .. } => effective_abi as i32,
        _ => 0,
    })
}

/// Without `ports`, the network stays open. Returns whether the kernel also guards Unix sockets such as Docker's.
pub fn restrict(folder: &Path, ports: Option<&[RangeInclusive<u16>]>) -> Outcome<bool> {
    let mut changes = AccessFs::from_write(ABI::V3);
    let mut ruleset = Ruleset::default().scope(Scope::Signal)?;
    if ports.is_some() {
        changes |= AccessFs::ResolveUnix;
        ruleset = ruleset.handle_access(AccessNet::ConnectTcp)?.scope(Scope::AbstractUnixSocket)?;
    }
    let mut rules = ruleset
        .handle_access(changes)?
        .create()?
        .add_rule(PathBeneath::new(PathFd::new(folder)?, changes))?
        .add_rules(path_beneath_rules(HARMLESS_DEVICES, AccessFs::WriteFile | AccessFs::Truncate))?;
    for range in ports.unwrap_or_default() {
        for port in range.clone().filter(|&port| range.len() == 1 || is_free(port)) {
            rules = rules.add_rule(NetPort::new(port, AccessNet::ConnectTcp))?;
        }
    }
    let status = rules.restrict_self()?;
    match status.landlock {
        LandlockStatus::Available { effective_abi, .. } if status.ruleset != RulesetStatus::NotEnforced => {
            Ok(effective_abi >= ABI::V9)
        }
        _ => Err("this kernel has no Landlock".into()),
    }
}

/// A range is for servers still to be opened. A port in it that is already taken belongs to somebody else.
fn is_free(port: u16) -> bool {
    TcpListener::bind((Ipv4Addr::UNSPECIFIED, port)).is_ok()
}
