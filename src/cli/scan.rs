//! `h3cert scan`

use anyhow::Result;

use super::output::Formatted;
use super::produce::{ends, rank_three};
use super::system::{LeavesFlag, SystemFlags, Words};
use super::terminal;
use crate::certificate::Side;
use crate::diagram::{Convention, Leaves};
use crate::relations::scan::survey::{self, Cuts, Row};
use crate::relations::scan::term_free::{self, Found};
use crate::render::json::{Json, object};

/// Survey the ways to cut the Zamolodchikov cycle, or search for a relation with no lower terms
#[derive(clap::Args)]
#[command(after_help = "Examples:
  h3cert scan --type B3
  h3cert scan --format csv -o cuts.csv
  h3cert scan --leaves lazy --start '(uts)^5'
  h3cert scan --term-free | h3cert produce --relation -

The system must be finite and of rank three.")]
pub struct Args {
    #[command(flatten)]
    system: SystemFlags,
    /// Survey every pair of commutation classes, not every word with its opposite
    #[arg(long, conflicts_with = "start")]
    all_classes: bool,
    /// Survey the words in this word's commutation class, against those in the class of the end
    #[arg(long, value_name = "WORD")]
    start: Option<String>,
    /// A word in the class at which the cuts end [default: the one opposite the start]
    #[arg(long, value_name = "WORD", requires = "start")]
    end: Option<String>,
    #[command(flatten)]
    words: Words,
    #[command(flatten)]
    leaves: LeavesFlag,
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
        let leaves = Leaves::new(&rank_three(&self.system, "scan")?, self.leaves.convention());
        if self.term_free {
            return self.search(&leaves);
        }
        let format = self.output.format()?;
        let cuts = match &self.start {
            Some(start) => {
                let (start, end) = ends(leaves.system(), &self.words, start, self.end.as_deref())?;
                Cuts::Within(start, end)
            }
            None if self.all_classes => Cuts::Classes,
            None => Cuts::Opposite,
        };
        let rows =
            terminal::with_progress("cuts", |progress| survey::survey(&leaves, &cuts, progress))?;
        self.output.write(&match format {
            Format::Text => text(&leaves, &rows),
            Format::Csv => lines(&rows, "").map(|cells| cells.join(",") + "\n").collect(),
            Format::Json => json(&leaves, &rows),
        })
    }

    fn search(&self, leaves: &Leaves) -> Result<()> {
        self.output.plain.check()?;
        let Found { relation, lower_bound } =
            terminal::with_progress("starts", |progress| term_free::shortest(leaves, progress))?;
        let [left, right] = Side::BOTH.map(|side| relation.length(side));
        self.output.plain.write(&format!(
            "# {}: P_L = P_R, with {left} + {right} non-commuting moves.\n\
             # No pair has fewer than {lower_bound} in all: searched from every commutation class,\n\
             # with no bound on either walk, and none on turning back.\n{relation}",
            relation.headline()
        ))
    }
}

fn text(leaves: &Leaves, rows: &[Row]) -> String {
    let width = |column: usize| lines(rows, "-").map(|cells| cells[column].len()).max();
    let widths: [usize; 6] = std::array::from_fn(|column| width(column).unwrap_or(0));
    let pad = |(column, cell): (usize, &String)| match (column, widths[column]) {
        (0 | 1, width) => format!("{cell:width$}"),
        (_, width) => format!("{cell:>width$}"),
    };
    let line = |cells: [String; 6]| {
        cells.iter().enumerate().map(pad).collect::<Vec<String>>().join("  ") + "\n"
    };
    let summary = format!(
        "{} of {} cuts in {} need no lower terms{}\n",
        rows.iter().filter(|row| row.size.records == 0).count(),
        rows.len(),
        leaves.system().description(),
        if leaves.convention() == Convention::Lazy { " (lazy leaves)" } else { "" }
    );
    lines(rows, "-").map(line).chain([summary]).collect()
}

fn json(leaves: &Leaves, rows: &[Row]) -> String {
    let cut = |row: &Row| {
        let value = |(i, cell): (usize, String)| {
            (COLUMNS[i], if i < 2 { Json::text(cell) } else { Json::number(cell) })
        };
        Json::Object(cells(row, "null").into_iter().enumerate().map(value).collect())
    };
    let mut table = object! {"type" => leaves.system().description()};
    if leaves.convention() != Convention::default() {
        *table.entry("leaves") = Json::text(leaves.convention());
    }
    *table.entry("cuts") = Json::list(rows.iter().map(cut));
    format!("{table:#}\n")
}

/// The cells of a row, with `blank` as the degree of a relation that has no lower terms.
fn cells(row: &Row, blank: &str) -> [String; 6] {
    let degree = row.size.highest_degree.map_or(blank.into(), |degree| degree.to_string());
    [
        row.source.to_string(),
        row.target.to_string(),
        row.size.polynomials.to_string(),
        row.size.records.to_string(),
        degree,
        row.size.largest_coefficient.to_string(),
    ]
}

/// The header and the rows.
fn lines(rows: &[Row], blank: &str) -> impl Iterator<Item = [String; 6]> {
    std::iter::once(COLUMNS.map(String::from)).chain(rows.iter().map(|row| cells(row, blank)))
}
