//! Has the Linux kernel restrict this process, and then becomes the program that it was given.
//! The restrictions need no privileges, pass on to every child, and cannot be lifted.

mod access;
mod system_calls;

use std::error::Error;
use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitCode};

type Outcome<T> = Result<T, Box<dyn Error>>;

const USAGE: &str = "usage: deeprl4fl-confine version
       deeprl4fl-confine jvm FOLDER any|PORT,FIRST-LAST PROGRAM [ARGUMENT...]
       deeprl4fl-confine child any|none PROGRAM [ARGUMENT...]";

/// As a shell's for a program that cannot be run.
const NOT_STARTED: u8 = 126;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("deeprl4fl-confine: {error}");
            ExitCode::from(NOT_STARTED)
        }
    }
}

fn run(arguments: &[OsString]) -> Outcome<()> {
    match arguments {
        [mode] if mode == "version" => {
            system_calls::forbid_sockets()?;
            println!("{}", access::landlock_version()?);
            Ok(())
        }
        [mode, folder, ports, program, rest @ ..] if mode == "jvm" => {
            let ports = if ports == "any" { None } else { Some(port_ranges(&ports.to_string_lossy())?) };
            let covers_socket_files = access::restrict(Path::new(folder), ports.as_deref())?;
            if ports.is_some() && !covers_socket_files {
                system_calls::forbid_unix_sockets()?;
            }
            replace_with(program, rest)
        }
        [mode, network, program, rest @ ..] if mode == "child" && (network == "any" || network == "none") => {
            system_calls::ignore_attribute_changes()?;
            if network == "none" {
                system_calls::forbid_sockets()?;
            }
            replace_with(program, rest)
        }
        _ => Err(USAGE.into()),
    }
}

fn port_ranges(text: &str) -> Outcome<Vec<RangeInclusive<u16>>> {
    text.split(',')
        .map(|range| {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            Ok(first.parse()?..=last.parse()?)
        })
        .collect()
}

fn replace_with(program: &OsString, arguments: &[OsString]) -> Outcome<()> {
    let error = Command::new(program).args(arguments).exec();
    Err(format!("cannot run {}: {error}", program.display()).into())
}
