//! Launching the GAP verifier, whose sources are embedded in the binary.

use std::ffi::OsString;
use std::fs;
use std::process::{Command, ExitStatus};

use anyhow::{Context, Result};

macro_rules! sources {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../gap/", $name)))),*] };
}

/// The files of `gap/`, but for its tests.
const SOURCES: &[(&str, &str)] = &sources!(
    "certificate.g",
    "claim.g",
    "coxeter.g",
    "diagrams.g",
    "difference.g",
    "jobs.g",
    "load.g",
    "localization.g",
    "modes.g",
    "packing.g",
    "verdict.g",
    "verify",
    "worker.g"
);

/// Unpacks the verifier into a temporary folder, and runs `gap/verify` with these arguments. It
/// shares this process's standard streams.
pub fn launch(arguments: &[OsString]) -> Result<ExitStatus> {
    let wait = waiter().context("cannot watch for signals")?;
    let folder = tempfile::Builder::new()
        .prefix("h3cert-gap-")
        .tempdir()
        .context("cannot make a temporary folder")?;
    for (name, text) in SOURCES {
        fs::write(folder.path().join(name), text).context("cannot unpack the GAP verifier")?;
    }
    let child = Command::new("bash").arg(folder.path().join("verify")).args(arguments).spawn();
    let child = child.context("cannot start bash; the GAP verifier needs it, and GAP 4.12 or later (apt install gap-core)")?;
    wait(child).context("cannot wait for the GAP verifier")
}

/// Waits for a child, and hands it the signals that would end this process. So the child ends
/// first, with its workers, and the temporary folder is still removed.
#[cfg(unix)]
fn waiter() -> std::io::Result<impl FnOnce(std::process::Child) -> std::io::Result<ExitStatus>> {
    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGTERM};

    let mut signals = signal_hook::iterator::Signals::new([SIGCHLD, SIGHUP, SIGINT, SIGTERM])?;
    Ok(move |mut child: std::process::Child| {
        for signal in signals.forever() {
            if let Some(status) = child.try_wait()? {
                return Ok(status);
            }
            if let Some(signal) = Signal::from_named_raw(signal).filter(|_| signal != SIGCHLD) {
                kill_process(Pid::from_child(&child), signal)?;
            }
        }
        child.wait()
    })
}

#[cfg(not(unix))]
fn waiter() -> std::io::Result<impl FnOnce(std::process::Child) -> std::io::Result<ExitStatus>> {
    Ok(|mut child: std::process::Child| child.wait())
}

#[test]
fn every_file_of_the_verifier_is_embedded() {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/gap")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> =
        names.filter(|name| name.ends_with(".g") || name == "verify").collect();
    names.sort();
    assert_eq!(names, SOURCES.iter().map(|(name, _)| *name).collect::<Vec<_>>());
}
