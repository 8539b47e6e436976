//! `h3cert verify`

use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};

use super::{REJECTED, input, output};
use crate::certificate::Rejection;
use crate::field::Random;
use crate::verify;

/// Check a certificate: quickly and with high probability, or by a proof in GAP
#[derive(clap::Args)]
#[command(after_help = "Examples:
  h3cert verify cert.txt
  h3cert verify --gap cert.txt

Exit status: 0 verified, 1 rejected, 2 no verdict.")]
pub struct Args {
    /// The certificate, or - for standard input
    file: PathBuf,
    /// Repeat the random test this many times [default: 1]
    #[arg(long, value_name = "R")]
    rounds: Option<NonZeroU32>,
    /// Draw the random numbers from this seed, to repeat a run [default: from the system]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Run the independent GAP verifier; the variable GAP may name its executable
    #[arg(long)]
    gap: bool,
    /// exact: a proof; freivalds: a random test; full: the paper's own check [default: exact]
    #[arg(long, requires = "gap", value_parser = ["exact", "freivalds", "full"])]
    mode: Option<String>,
    /// The number of GAP processes [default: one for each core]
    #[arg(long, requires = "gap", value_name = "N")]
    jobs: Option<NonZeroU32>,
    /// Check only share K of N
    #[arg(long, requires = "gap", value_name = "K/N")]
    job: Option<String>,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        if self.gap {
            return self.run_gap();
        }
        let certificate = input::certificate(&self.file)?;
        let mut random =
            self.seed.map_or_else(Random::from_system, |seed| Ok(Random::from_seed(seed)))?;
        let (report, status) = match verify::check(
            &certificate,
            self.rounds.unwrap_or(NonZeroU32::MIN),
            &mut random,
        ) {
            Ok(verified) => {
                let seeded = self.seed.map(|_| {
                    "note: the bound holds only if the file's author did not know the seed".into()
                });
                let notes = certificate.relation.caveat().into_iter().chain(seeded);
                (
                    notes.chain([verified.to_string()]).collect::<Vec<String>>().join("\n"),
                    ExitCode::SUCCESS,
                )
            }
            Err(error) => (error.downcast::<Rejection>()?.to_string(), ExitCode::from(REJECTED)),
        };
        output::print(&(report + "\n"))?;
        Ok(status)
    }

    fn run_gap(self) -> Result<ExitCode> {
        let flags = [
            ("--mode", self.mode),
            ("--jobs", self.jobs.map(|n| n.to_string())),
            ("--job", self.job),
            ("--rounds", self.rounds.map(|n| n.to_string())),
            ("--seed", self.seed.map(|n| n.to_string())),
        ];
        let flags =
            flags.into_iter().filter_map(|(flag, value)| Some([flag.into(), value?.into()]));
        let arguments: Vec<OsString> =
            flags.flatten().chain(["--".into(), self.file.into()]).collect();
        let status = verify::gap::launch(&arguments)?;
        match status.code() {
            Some(code @ 0..=2) => Ok(ExitCode::from(code as u8)),
            _ => bail!("the GAP verifier was stopped before its verdict ({status})"),
        }
    }
}
