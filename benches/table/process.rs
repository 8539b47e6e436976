//! Timing a whole process.

use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

/// What one process used, its own children included.
#[derive(Clone, Copy)]
pub struct Usage {
    pub wall: f64,
    pub cpu: f64,
    /// The peak of the largest single process.
    pub mebibytes: f64,
}

/// Runs each job several times, and returns for each the run with the median wall time. The jobs
/// take turns, so that a machine whose speed drifts treats them alike.
pub fn medians<T>(
    runs: usize,
    jobs: &[T],
    run: impl Fn(&T) -> Result<Usage>,
) -> Result<Vec<Usage>> {
    let mut usages: Vec<Vec<Usage>> = jobs.iter().map(|_| Vec::new()).collect();
    for _ in 0..runs {
        for (job, usages) in jobs.iter().zip(&mut usages) {
            usages.push(run(job)?);
        }
    }
    usages.iter_mut().for_each(|usages| usages.sort_by(|a, b| a.wall.total_cmp(&b.wall)));
    Ok(usages.iter().map(|usages| usages[runs / 2]).collect())
}

/// Runs several copies of one command side by side, and returns the slowest.
pub fn side_by_side(copies: usize, arguments: &[&str]) -> Result<Usage> {
    let usages: Result<Vec<Usage>> = std::thread::scope(|scope| {
        let runs: Vec<_> = (0..copies).map(|_| scope.spawn(|| once(arguments))).collect();
        runs.into_iter().map(|run| run.join().expect("the thread only waits")).collect()
    });
    usages?.into_iter().max_by(|a, b| a.wall.total_cmp(&b.wall)).context("no copy was run")
}

/// Runs h3cert.
pub fn once(arguments: &[&str]) -> Result<Usage> {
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
