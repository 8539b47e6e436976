//! `h3cert produce`

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::input;
use super::output::Output;
use super::terminal::Work;
use crate::catalog;
use crate::certificate::Relation;
use crate::coxeter::{CoxeterType, Group, Word};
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
    #[arg(long = "type", value_name = "T")]
    kind: Option<CoxeterType>,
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
    work: Work,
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
        let Solution { certificate, check } =
            self.work.run("solving", |progress| solve::solve(&relation, arithmetic, progress))?;
        self.output.write(&certificate.to_string())?;
        self.work.note(format_args!(
            "{}: {} polynomials in {} records\nchecked with error at most 2^-{}; {:.2} s in all",
            relation.headline(),
            certificate.polynomials(),
            certificate.records(),
            check.error_bits(),
            start.elapsed().as_secs_f64()
        ));
        if let Some(caveat) = relation.caveat() {
            self.work.note(caveat);
        }
        Ok(())
    }

    fn relation(&self) -> Result<Relation> {
        if let Some(path) = &self.relation {
            let relation = named_or_read(path)?;
            let asked = self.kind.unwrap_or(relation.kind);
            ensure!(
                asked == relation.kind,
                "--type is {asked}, but {} is of type {}",
                input::name(path),
                relation.kind
            );
            return Ok(relation);
        }
        let kind = self.kind.unwrap_or(CoxeterType::H3);
        let Some(start) = &self.start else { return Ok(catalog::standard(kind)) };
        let (start, end) = ends(kind, start, self.end.as_ref())?;
        Ok(Relation::cut(kind, start, end))
    }
}

/// The words of `--start` and `--end`, checked.
pub fn ends(kind: CoxeterType, start: &Word, end: Option<&Word>) -> Result<(Word, Word)> {
    let group = Group::of(kind);
    group.check_longest(start).context("--start")?;
    let end = end.cloned().unwrap_or_else(|| group.opposite(start));
    group.check_longest(&end).context("--end")?;
    Ok((start.clone(), end))
}

/// A name goes before a file of that name, which can be given as `./name`.
fn named_or_read(path: &Path) -> Result<Relation> {
    if let Some(relation) = path.to_str().and_then(Relation::named) {
        return Ok(relation);
    }
    let names: Vec<&str> = catalog::names().collect();
    ensure!(
        path == "-" || path.try_exists().unwrap_or(true),
        "{}: no such file, and no built-in relation (those are {})",
        path.display(),
        names.join(", ")
    );
    let relation = input::certificate(path)?.relation;
    relation.check().with_context(|| input::name(path))?;
    Ok(relation)
}
