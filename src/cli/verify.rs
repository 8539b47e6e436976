//! `h3cert verify`

use std::num::NonZeroU32;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::{REJECTED, input, output};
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
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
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
            Err(rejection) => (rejection.to_string(), ExitCode::from(REJECTED)),
        };
        output::print(&(report + "\n"))?;
        Ok(status)
    }
}
