//! Launching the GAP verifier, whose sources are embedded in the binary.

use std::ffi::OsString;
use std::fs::{self, File};
use std::process::{self, Command, ExitStatus};

use anyhow::{Context, Result};

/// The name and the text of `gap/verify` and of each `gap/*.g`, as `build.rs` lists them.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/gap_sources.rs"));

/// Runs `gap/verify` with these arguments, and returns its status and its standard output. It
/// shares the other two standard streams.
///
/// A signal that asks this process to end is handed on. The verifier then ends first, with its
/// workers; the temporary folder is removed; and this process dies of that signal.
pub fn launch(arguments: &[OsString]) -> Result<(ExitStatus, String)> {
    let mut relay = Relay::new().context("cannot watch for signals")?;
    let result = run(arguments, &mut relay);
    relay.obey();
    result
}

fn run(arguments: &[OsString], relay: &mut Relay) -> Result<(ExitStatus, String)> {
    let folder = tempfile::Builder::new().prefix("h3cert-gap-").tempdir();
    let folder = folder.context("cannot make a temporary folder")?;
    for (name, text) in SOURCES {
        fs::write(folder.path().join(name), text).context("cannot unpack the GAP verifier")?;
    }
    let report = folder.path().join("report");
    let child = Command::new("bash")
        .arg(folder.path().join("verify"))
        .args(arguments)
        // The workers stop if this process is gone, as after a SIGKILL.
        .env("H3CERT_PARENT", process::id().to_string())
        .stdout(File::create(&report).context("cannot unpack the GAP verifier")?)
        .spawn()
        .context(
            "cannot start bash; the GAP verifier needs it, and GAP 4.12 or later \
             (apt install gap-core)",
        )?;
    let status = relay.wait(child).context("cannot wait for the GAP verifier")?;
    let report = fs::read(report).context("cannot read the verdict")?;
    Ok((status, String::from_utf8_lossy(&report).into_owned()))
}

#[cfg(unix)]
use unix::Relay;

#[cfg(unix)]
mod unix {
    use std::io;
    use std::process::{Child, ExitStatus};

    use libc::{SIGCHLD, SIGHUP, SIGINT, SIGTERM, c_int};
    use signal_hook::iterator::Signals;

    /// Catches the signals that would end this process, and hands them to a child.
    pub struct Relay {
        signals: Signals,
        caught: Option<c_int>,
    }

    impl Relay {
        /// A signal that is ignored, as under `nohup`, stays ignored, here and in the child.
        pub fn new() -> io::Result<Self> {
            let heard = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&s| !is_ignored(s));
            Ok(Self { signals: Signals::new(heard.chain([SIGCHLD]))?, caught: None })
        }

        pub fn wait(&mut self, mut child: Child) -> io::Result<ExitStatus> {
            loop {
                if let Some(status) = child.try_wait()? {
                    return Ok(status);
                }
                for signal in self.signals.wait().filter(|&signal| signal != SIGCHLD) {
                    self.caught.get_or_insert(signal);
                    // SAFETY: `kill` takes no pointers. The child is not reaped, so the id is its.
                    unsafe { libc::kill(child.id() as libc::pid_t, signal) };
                }
            }
        }

        /// Dies of the signal that was caught, if any. So a shell's loop stops at Ctrl-C.
        pub fn obey(mut self) {
            let late = self.signals.pending().find(|&signal| signal != SIGCHLD);
            if let Some(signal) = self.caught.or(late) {
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        }
    }

    fn is_ignored(signal: c_int) -> bool {
        // SAFETY: zeros are a valid `sigaction`. With no new action, the call only reads the old.
        unsafe {
            let mut old: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut old) == 0
                && old.sa_sigaction == libc::SIG_IGN
        }
    }
}

/// There are no signals to hand on.
#[cfg(not(unix))]
struct Relay;

#[cfg(not(unix))]
impl Relay {
    fn new() -> std::io::Result<Self> {
        Ok(Self)
    }

    fn wait(&mut self, mut child: process::Child) -> std::io::Result<ExitStatus> {
        child.wait()
    }

    fn obey(self) {}
}
