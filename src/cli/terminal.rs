//! What a long computation shares with its user: threads, a progress bar and notes.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};

use crate::solve::Progress;

/// Writes a line to standard error. If that is closed, there is nobody to tell.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// The flags of a command that computes.
#[derive(clap::Args)]
pub struct Work {
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Show no progress and no summary
    #[arg(short, long)]
    quiet: bool,
}

impl Work {
    /// Runs a job on the chosen threads, with a progress bar if standard error is a terminal.
    pub fn run<R: Send>(
        &self,
        label: &'static str,
        job: impl FnOnce(Progress) -> Result<R> + Send,
    ) -> Result<R> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build_global().context("cannot start the threads")?;
        let bar = if self.quiet { ProgressBar::hidden() } else { ProgressBar::no_length() };
        bar.set_style(ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} {elapsed}")?);
        bar.set_message(label);
        let progress = |done: usize, all: usize| {
            bar.set_length(all as u64);
            bar.set_position(done as u64);
        };
        let result = rayon::scope(|_| job(&progress));
        bar.finish_and_clear();
        result
    }

    /// Writes a line of the summary.
    pub fn note(&self, line: impl Display) {
        if !self.quiet {
            note(line);
        }
    }
}
