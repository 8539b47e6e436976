//! `h3cert show`

use anyhow::Result;

use super::output::Output;
use super::terms::Terms;
use crate::render::text::Palette;
use crate::render::{self, text};

/// Describe a certificate: its words, paths and layers, one double leaf, or a list of terms
#[derive(clap::Args)]
#[command(after_help = "Examples:
  h3cert show cert.txt
  h3cert show cert.txt --leaf 12398 16435
  h3cert show cert.txt --layer 11
  h3cert show cert.txt --endpoint sts

On a terminal the letters are coloured, unless NO_COLOR is set.
This does not check the identity; `h3cert verify` does.")]
pub struct Args {
    #[command(flatten)]
    terms: Terms,
    /// The double leaf with these two masks: its coefficient, strolls, labels and defects
    #[arg(long, num_args = 2, value_names = ["E", "F"], action = clap::ArgAction::Set)]
    #[arg(conflicts_with_all = Terms::FILTERS)]
    leaf: Option<Vec<u32>>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let (expansion, selection) = self.terms.read()?;
        let palette = Palette { coloured: self.output.takes_colour() };
        self.output.write(&match self.leaf.as_deref() {
            Some(&[e, f]) => {
                text::leaf(&expansion.relation, &render::leaf(&expansion, e, f)?, palette)
            }
            _ if selection.is_all() => text::summary(&expansion, palette),
            _ => text::listing(&expansion, selection),
        })
    }
}
