//! `h3cert draw`

use anyhow::{Result, ensure};
use clap::ArgGroup;

use super::output::Formatted;
use super::terms::{Filters, Terms, Unchecked};
use crate::certificate::Side;
use crate::render;
use crate::render::picture::{Picture, Vertices};

/// Draw a double leaf, a rex morphism, the rex graph or the whole relation, as SVG or TikZ
#[derive(clap::Args)]
#[command(after_help = "Examples:
  h3cert draw cert.txt --leaf 12398 16435 -o leaf.svg
  h3cert draw cert.txt --path L --format tikz -o left.tex
  h3cert draw cert.txt --rex-graph --by classes -o graph.svg
  h3cert draw cert.txt --relation --layer 11 -o top.svg

Diagrams are read from bottom to top; s is red, t blue and u green.
A false identity gets a warning; the verdict is that of `h3cert verify`.")]
#[command(group(ArgGroup::new("subject").required(true)))]
#[command(group(ArgGroup::new("single").args(["leaf", "path", "rex_graph"]).conflicts_with_all(Filters::IDS)))]
pub struct Args {
    /// The double leaf with these two masks, with its coefficient in a box
    #[arg(long, group = "subject", num_args = 2, value_names = ["E", "F"])]
    #[arg(action = clap::ArgAction::Set)]
    leaf: Option<Vec<u32>>,
    /// The rex morphism of one path
    #[arg(long, group = "subject", value_name = "L|R", ignore_case = true)]
    #[arg(value_parser = ["L", "R"], hide_possible_values = true)]
    path: Option<String>,
    /// The rex graph of w0, with both paths marked
    #[arg(long, group = "subject")]
    rex_graph: bool,
    /// The whole equation, in rows
    #[arg(long, group = "subject")]
    relation: bool,
    /// What the vertices of the rex graph are: words, or their commutation classes
    #[arg(long, value_enum, value_name = "WHAT", default_value_t = By::Words)]
    #[arg(conflicts_with_all = ["leaf", "path", "relation"])]
    by: By,
    #[command(flatten)]
    terms: Terms,
    /// Refuse to draw an equation with more terms than this
    #[arg(long, value_name = "N", default_value_t = 1000, conflicts_with = "single")]
    max_terms: usize,
    /// With --format tikz: a whole LaTeX document, not a piece to \input
    #[arg(long)]
    standalone: bool,
    #[command(flatten)]
    output: Formatted<Format>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum By {
    Words,
    Classes,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Svg,
    Tikz,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let format = self.output.format()?;
        ensure!(!self.standalone || format == Format::Tikz, "--standalone needs --format tikz");
        let picture = self.picture()?;
        self.output.write(&match format {
            Format::Svg => picture.svg(),
            Format::Tikz => picture.tikz(self.standalone)?,
        })
    }

    fn picture(&self) -> Result<Picture> {
        let (expansion, selection) = if self.path.is_some() || self.rex_graph {
            let expansion = Unchecked::read(&self.terms.file)?.expansion;
            ensure!(expansion.relation.has_paths(), "this certificate has a morphism, not paths");
            (expansion, Default::default())
        } else {
            self.terms.read()?
        };
        let relation = &expansion.relation;
        if let Some(&[e, f]) = self.leaf.as_deref() {
            return Ok(Picture::leaf(relation, &render::leaf(&expansion, e, f)?));
        }
        if let Some(name) = &self.path {
            let side = if name.eq_ignore_ascii_case("L") { Side::L } else { Side::R };
            return Ok(Picture::path(relation, side));
        }
        if self.rex_graph {
            let vertices = match self.by {
                By::Words => Vertices::Words,
                By::Classes => Vertices::Classes,
            };
            return Ok(Picture::rex_graph(relation, vertices));
        }
        let terms = selection.terms(&expansion);
        ensure!(
            terms.len() <= self.max_terms,
            "the relation has {} terms{}, more than the {} that are drawn at once: choose fewer \
             with --layer or --endpoint, or raise --max-terms",
            terms.len(),
            selection.phrase(relation.system()),
            self.max_terms
        );
        Ok(Picture::relation(&expansion, &terms))
    }
}
