//! `h3cert scan`

use anyhow::Result;

use super::output::Formatted;
use super::terminal;
use crate::certificate::Side;
use crate::coxeter::{System, Word};
use crate::diagram::{Convention, Leaves};
use crate::relations::scan::survey::{self, Cuts, Row};
use crate::relations::scan::term_free::{self, Found};
use crate::render::json::{Json, object};

/// Survey the ways to cut the Zamolodchikov cycle, or search for a relation with no lower terms
#[derive(clap::Args)]
#[command(after_help = "Examples:
  h3cert scan --type B3
  h3cert scan --format csv -o cuts.csv
  h3cert scan --term-free | h3cert produce --relation -")]
pub struct Args {
    /// H3, A3, B3, or I2(m)xA1 for m = 2…6
    #[arg(long = "type", value_name = "T", default_value = "H3", value_parser = super::produce::rank_three)]
    kind: System,
    /// Survey every pair of commutation classes, not every word with its opposite
    #[arg(long, conflicts_with = "start")]
    all_classes: bool,
    /// Survey the words in this word's commutation class, against those in the class of the end
    #[arg(long, value_name = "WORD")]
    start: Option<Word>,
    /// A word in the class at which the cuts end [default: the one opposite the start]
    #[arg(long, value_name = "WORD", requires = "start")]
    end: Option<Word>,
    /// Write the shortest pair of walks, one turn apart, with equal morphisms, as a relation file
    #[arg(long, conflicts_with_all = ["all_classes", "start", "format"])]
    term_free: bool,
    #[command(flatten)]
    output: Formatted<Format>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
}

const COLUMNS: [&str; 6] =
    ["source", "target", "polynomials", "records", "highest_degree", "largest_coefficient"];

impl Args {
    pub fn run(self) -> Result<()> {
        if self.term_free {
            return self.search();
        }
        let format = self.output.format()?;
        let cuts = match &self.start {
            Some(start) => {
                let (start, end) = super::produce::ends(&self.kind, start, self.end.as_ref())?;
                Cuts::Within(start, end)
            }
            None if self.all_classes => Cuts::Classes,
            None => Cuts::Opposite,
        };
        let rows = terminal::with_progress("cuts", |progress| {
            survey::survey(&self.leaves(), &cuts, progress)
        })?;
        self.output.write(&match format {
            Format::Text => self.text(&rows),
            Format::Csv => lines(&rows, "").map(|cells| cells.join(",") + "\n").collect(),
            Format::Json => self.json(&rows),
        })
    }

    fn leaves(&self) -> Leaves {
        Leaves::new(&self.kind, Convention::default())
    }

    fn search(&self) -> Result<()> {
        self.output.plain.check()?;
        let Found { relation, lower_bound } = terminal::with_progress("starts", |progress| {
            term_free::shortest(&self.leaves(), progress)
        })?;
        let [left, right] = Side::BOTH.map(|side| relation.length(side));
        self.output.plain.write(&format!(
            "# {}: P_L = P_R, with {left} + {right} non-commuting moves.\n\
             # No pair has fewer than {lower_bound} in all: searched from every commutation class,\n\
             # with no bound on either walk, and none on turning back.\n{relation}",
            relation.headline()
        ))
    }

    fn text(&self, rows: &[Row]) -> String {
        let width =
            |column: usize| lines(rows, "-").map(|cells| cells[column].len()).max().unwrap_or(0);
        let widths: [usize; 6] = std::array::from_fn(width);
        let line =
            |cells: [String; 6]| {
                let cells = cells.iter().zip(widths).enumerate();
                let cells = cells.map(|(i, (cell, width))| {
                    if i < 2 { format!("{cell:width$}") } else { format!("{cell:>width$}") }
                });
                cells.collect::<Vec<String>>().join("  ") + "\n"
            };
        let free = rows.iter().filter(|row| row.records == 0).count();
        let summary =
            format!("{free} of {} cuts in {} need no lower terms\n", rows.len(), self.kind);
        lines(rows, "-").map(line).chain([summary]).collect()
    }

    fn json(&self, rows: &[Row]) -> String {
        let cut = |row: &Row| {
            let value = |(i, cell): (usize, String)| {
                (COLUMNS[i], if i < 2 { Json::text(cell) } else { Json::number(cell) })
            };
            Json::Object(cells(row, "null").into_iter().enumerate().map(value).collect())
        };
        let cuts = Json::list(rows.iter().map(cut));
        format!("{:#}\n", object! {"type" => self.kind.to_string(), "cuts" => cuts})
    }
}

/// The cells of a row, with `blank` as the degree of a relation that has no lower terms.
fn cells(row: &Row, blank: &str) -> [String; 6] {
    let degree = row.highest_degree.map_or(blank.into(), |degree| degree.to_string());
    [
        row.source.to_string(),
        row.target.to_string(),
        row.polynomials.to_string(),
        row.records.to_string(),
        degree,
        row.largest_coefficient.to_string(),
    ]
}

/// The header and the rows.
fn lines(rows: &[Row], blank: &str) -> impl Iterator<Item = [String; 6]> {
    std::iter::once(COLUMNS.map(String::from)).chain(rows.iter().map(|row| cells(row, blank)))
}
