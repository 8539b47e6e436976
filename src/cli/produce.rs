//! `h3cert produce`

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::input;
use super::output::Output;
use super::terminal;
use crate::certificate::{Certificate, Relation};
use crate::coxeter::{System, Word};
use crate::diagram::{Convention, Leaves};
use crate::relations::catalog;
use crate::solve::{self, Arithmetic, Solution};

/// Compute P_L − P_R as a sum of double leaves, check it, and write the certificate
#[derive(clap::Args)]
#[command(after_help = "Examples:
  h3cert produce > cert.txt
  h3cert produce --type B3
  h3cert produce --relation 24-terms -o short.txt
  h3cert produce --start utsutsutsutsuts")]
pub struct Args {
    /// H3, A3, B3, or I2(m)xA1 for m = 2…6 [default: H3, or that of the relation]
    #[arg(long = "type", value_name = "T", value_parser = rank_three)]
    kind: Option<System>,
    /// A built-in relation (paper, coxeter, 32-terms, 24-terms, term-free, idempotent), or a file
    /// with the two paths (- for standard input)
    #[arg(long, value_name = "NAME|FILE", conflicts_with_all = ["start", "end"])]
    relation: Option<PathBuf>,
    /// Go both ways round the Zamolodchikov cycle from this reduced word of w0
    #[arg(long, value_name = "WORD")]
    start: Option<Word>,
    /// The word at which the two ways meet [default: the one opposite the start]
    #[arg(long, value_name = "WORD", requires = "start")]
    end: Option<Word>,
    /// Both give the same bytes
    #[arg(long, value_enum, default_value_t = Choice::Modular)]
    arithmetic: Choice,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    /// Modulo a prime, lifted to Z[φ]
    Modular,
    /// In Q(φ) throughout, as in the paper
    Rational,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let start = Instant::now();
        let relation = self.relation()?;
        self.output.check()?;
        let arithmetic = match self.arithmetic {
            Choice::Modular => Arithmetic::Modular,
            Choice::Rational => Arithmetic::Rational,
        };
        let Solution { expansion, check } = terminal::with_progress("solving", |progress| {
            solve::solve(&relation, arithmetic, progress)
        })?;
        self.output.write(&Certificate::of(&expansion)?.to_string())?;
        terminal::summary(format_args!(
            "{}: {} polynomials in {} records\nchecked with error at most 2^-{}; {:.2} s in all",
            relation.headline(),
            expansion.terms.len(),
            expansion.records(),
            check.error_bits(),
            start.elapsed().as_secs_f64()
        ));
        if let Some(caveat) = relation.caveat() {
            terminal::summary(caveat);
        }
        Ok(())
    }

    fn relation(&self) -> Result<Relation> {
        if let Some(path) = &self.relation {
            let relation = named_or_read(path)?;
            let asked = self.kind.as_ref().unwrap_or(relation.system());
            ensure!(
                asked == relation.system(),
                "--type is {asked}, but {} is of type {}",
                input::name(path),
                relation.system()
            );
            return Ok(relation);
        }
        let kind = &self.kind.clone().unwrap_or_else(System::h3);
        let Some(start) = &self.start else { return Ok(catalog::standard(kind)) };
        let (start, end) = ends(kind, start, self.end.as_ref())?;
        Ok(Relation::cut(&Leaves::new(kind, Convention::default()), start, end))
    }
}

/// A type that has a Zamolodchikov relation.
pub fn rank_three(name: &str) -> Result<System> {
    let system = System::named(name)?;
    ensure!(
        system.rank() == 3 && system.is_finite(),
        "{system} is not a finite system of rank three"
    );
    Ok(system)
}

/// The words of `--start` and `--end`, checked.
pub fn ends(system: &System, start: &Word, end: Option<&Word>) -> Result<(Word, Word)> {
    system.check_letters(&start.join(end.map_or(&[], |end| end)))?;
    system.check_longest(start).context("--start")?;
    let end = end.cloned().unwrap_or_else(|| system.opposite(start));
    system.check_longest(&end).context("--end")?;
    Ok((start.clone(), end))
}

/// A name goes before a file of that name, which can be given as `./name`.
pub fn named_or_read(path: &Path) -> Result<Relation> {
    if let Some(relation) = path.to_str().and_then(Relation::named) {
        return Ok(relation);
    }
    let names: Vec<&str> = catalog::names().collect();
    ensure!(
        input::is_standard(path) || path.try_exists().unwrap_or(true),
        "{}: no such file, and no built-in relation (those are {})",
        path.display(),
        names.join(", ")
    );
    let relation = input::certificate(path)?.relation;
    relation.check().with_context(|| input::name(path))?;
    Ok(relation)
}
