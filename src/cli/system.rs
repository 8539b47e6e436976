//! The flags that name a Coxeter system, the numbers of its generators, its leaves, and the field.

use anyhow::{Context, Result};

use crate::coxeter::{System, Word};
use crate::diagram::Convention;
use crate::language::{self, Numbering};
use crate::solve::Arithmetic;

/// `--type` and `--cartan`.
#[derive(clap::Args)]
#[group(skip)]
pub struct SystemFlags {
    /// The Coxeter system, such as A3, H4, A2~ or I2(5)xA1 [default: H3]
    #[arg(long = "type", value_name = "T")]
    kind: Option<String>,
    /// Any other, by its Cartan matrix over Z[φ], such as [[2,-phi],[-phi,2]]
    #[arg(long, value_name = "MATRIX", conflicts_with = "kind")]
    cartan: Option<String>,
}

impl SystemFlags {
    pub fn given(&self) -> Result<Option<System>> {
        let named = self.kind.as_deref().map(|text| language::named_system(text).context("--type"));
        let matrix = |text: &str| language::cartan_system(text).context("--cartan");
        named.or_else(|| self.cartan.as_deref().map(matrix)).transpose()
    }

    pub fn system(&self) -> Result<System> {
        Ok(self.given()?.unwrap_or_else(System::h3))
    }
}

/// `--numbering`, for a command that reads words.
#[derive(clap::Args)]
#[group(skip)]
pub struct Words {
    /// Whose numbers the digits in a word are
    #[arg(long, value_enum, ignore_case = true)]
    numbering: Option<Program>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Program {
    Sage,
    Chevie,
}

impl Words {
    pub fn numbering(&self) -> Option<Numbering> {
        self.numbering.map(|program| match program {
            Program::Sage => Numbering::Sage,
            Program::Chevie => Numbering::Chevie,
        })
    }

    pub fn read(&self, system: &System, text: &str) -> Result<Word> {
        self.checked(system, text, &|_| Ok(()))
    }

    /// A word that `check` passes. If it would with s and u swapped, the error says so.
    pub fn checked(
        &self,
        system: &System,
        text: &str,
        check: &dyn Fn(&Word) -> Result<()>,
    ) -> Result<Word> {
        language::pasted_word(text, system, self.numbering(), check)
    }
}

/// `--leaves`.
#[derive(clap::Args)]
#[group(skip)]
pub struct LeavesFlag {
    /// When a light leaf goes to the fixed word of its element [default: eager]
    #[arg(long, value_enum, ignore_case = true)]
    leaves: Option<Moment>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Moment {
    /// After every letter, as in the paper
    Eager,
    /// After the last letter only, as in DLCalc
    Lazy,
}

impl LeavesFlag {
    pub fn given(&self) -> Option<Convention> {
        self.leaves.map(|moment| match moment {
            Moment::Eager => Convention::Eager,
            Moment::Lazy => Convention::Lazy,
        })
    }

    pub fn convention(&self) -> Convention {
        self.given().unwrap_or_default()
    }
}

/// `--arithmetic`.
#[derive(clap::Args)]
#[group(skip)]
pub struct ArithmeticFlag {
    /// Both give the same bytes
    #[arg(long, value_enum, default_value_t = Field::Modular)]
    arithmetic: Field,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Field {
    /// Modulo a prime, lifted to Z[φ]
    Modular,
    /// In Q(φ) throughout, as in the paper
    Rational,
}

impl ArithmeticFlag {
    pub fn arithmetic(&self) -> Arithmetic {
        match self.arithmetic {
            Field::Modular => Arithmetic::Modular,
            Field::Rational => Arithmetic::Rational,
        }
    }
}
