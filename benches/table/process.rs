//! Timing a whole process.

use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};

/// What one process used, its own children included.
#[derive(Clone, Copy)]
pub struct Usage {
    pub wall: f64,
    pub cpu: f64,
    /// The peak of the largest single process.
    pub mebibytes: f64,
}

/// Runs h3cert several times, and returns the run with the median wall time.
pub fn median(runs: usize, arguments: &[&str]) -> Result<Usage> {
    let mut usages: Vec<Usage> = (0..runs).map(|_| once(arguments)).collect::<Result<_>>()?;
    usages.sort_by(|a, b| a.wall.total_cmp(&b.wall));
    Ok(usages[runs / 2])
}

fn once(arguments: &[&str]) -> Result<Usage> {
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_h3cert"));
    let pid = command.args(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.id();
    let (succeeded, cpu, mebibytes) = wait(pid)?;
    ensure!(succeeded, "h3cert {} failed", arguments.join(" "));
    Ok(Usage { wall: start.elapsed().as_secs_f64(), cpu, mebibytes })
}

#[cfg(unix)]
fn wait(pid: u32) -> Result<(bool, f64, f64)> {
    let mut status = 0;
    // SAFETY: `rusage` is plain integers, and both pointers are valid for the call.
    let (waited, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(pid as i32, &mut status, 0, &mut usage), usage)
    };
    ensure!(waited > 0, std::io::Error::last_os_error());
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let units_per_mebibyte = if cfg!(target_os = "macos") { 1024.0 * 1024.0 } else { 1024.0 };
    Ok((
        status == 0,
        seconds(usage.ru_utime) + seconds(usage.ru_stime),
        usage.ru_maxrss as f64 / units_per_mebibyte,
    ))
}

#[cfg(not(unix))]
fn wait(_: u32) -> Result<(bool, f64, f64)> {
    anyhow::bail!("the benchmark needs a Unix system")
}
