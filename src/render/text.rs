//! A relation as plain text, for a terminal.

use std::collections::BTreeMap;

use anstyle::AnsiColor;

use super::Selection;
use crate::certificate::{Expansion, Relation, Side, Term};
use crate::coxeter::{Generator, Mask, System, Word};

/// Whether the letters of the two words are set in their colours.
#[derive(Clone, Copy)]
pub struct Palette {
    pub coloured: bool,
}

impl Palette {
    fn word(self, word: &[Generator]) -> String {
        let letter = |r: &Generator| {
            let style = [AnsiColor::Red, AnsiColor::Blue, AnsiColor::Green][r.index()].on_default();
            if self.coloured { format!("{style}{r}{style:#}") } else { r.to_string() }
        };
        if word.is_empty() { "1".into() } else { word.iter().map(letter).collect() }
    }
}

/// `1 term`, `2 terms`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The number of monomials in all the coefficients.
pub fn records<'a>(terms: impl IntoIterator<Item = &'a Term>) -> usize {
    terms.into_iter().map(|term| term.coefficient.terms().len()).sum()
}

/// Lines of a name and a value, with the values in one column.
pub fn fields(fields: &[(&str, String)]) -> String {
    let width = fields.iter().map(|field| field.0.chars().count()).max().unwrap_or(0);
    fields.iter().map(|(name, value)| format!("{name:width$}  {value}\n")).collect()
}

/// The words, the turns, the paths and the paper's Table 1.
pub fn summary(expansion: &Expansion, palette: Palette) -> String {
    let relation = &expansion.relation;
    let head = fields(&[
        ("type", relation.system().to_string()),
        ("source", palette.word(&relation.source)),
        ("target", palette.word(&relation.target)),
        ("turns", relation.turns().to_string()),
    ]);
    let caveat = relation.caveat().map_or(String::new(), |caveat| caveat + "\n");
    let [left, right] = Side::BOTH.map(|side| path(relation, side));
    format!("{head}{caveat}\n{left}\n{right}\n{}", layers(expansion))
}

fn path(relation: &Relation, side: Side) -> String {
    let moves = relation.path(side);
    let braids = relation.length(side);
    let lines = moves.chunks(10).map(|line| {
        let cells: String = line.iter().map(|step| format!("  {:5}", step.to_string())).collect();
        format!("{}\n", cells.trim_end())
    });
    let lines: String = lines.collect();
    format!("path {side}: {}, {braids} non-commuting\n{lines}", count(moves.len(), "move"))
}

fn layers(expansion: &Expansion) -> String {
    let system = expansion.relation.system();
    let mut layers: BTreeMap<usize, Vec<&Term>> = BTreeMap::new();
    for term in &expansion.terms {
        layers.entry(system.length(term.endpoint)).or_default().push(term);
    }
    let row = |name: String, terms: Vec<&Term>| {
        format!("{name:>5}  {:>11}  {:>7}\n", terms.len(), records(terms.iter().copied()))
    };
    let rows: String =
        layers.into_iter().rev().map(|(k, terms)| row(k.to_string(), terms)).collect();
    let total = row("total".into(), expansion.terms.iter().collect());
    format!("layer  polynomials  records\n{rows}{total}")
}

/// One double leaf, as in the paper's example.
pub fn leaf(relation: &Relation, term: &Term, palette: Palette) -> String {
    let system = relation.system();
    let halves = [("e", &relation.source, term.e), ("f", &relation.target, term.f)];
    let degree: i32 = halves.iter().map(|&(_, word, mask)| defect(system, word, mask)).sum();
    let head = fields(&[
        ("double leaf", format!("e = {}, f = {}", term.e, term.f)),
        ("coefficient", term.coefficient.to_string()),
        ("endpoint", palette.word(system.word(term.endpoint))),
        ("layer", system.length(term.endpoint).to_string()),
        ("degree", degree.to_string()),
    ]);
    let [e, f] = halves.map(|(name, word, mask)| subexpression(system, name, word, mask, palette));
    format!("{head}\n{e}\n{f}")
}

fn defect(system: &System, word: &Word, mask: Mask) -> i32 {
    system.labels(word, mask).map(|step| step.defect()).sum()
}

fn subexpression(system: &System, name: &str, word: &Word, mask: Mask, palette: Palette) -> String {
    let steps = system.labels(word, mask).zip(system.stroll(word, mask).skip(1)).enumerate();
    let rows = steps.map(|(i, (label, w))| {
        let (letter, bit) = (palette.word(&word[i..=i]), u8::from(mask.bit(i)));
        let stroll = palette.word(system.word(w));
        format!("{:>10}  {letter}       {bit}    {label:?}     {stroll}\n", i + 1)
    });
    let bits: String = (0..word.len()).map(|i| if mask.bit(i) { '1' } else { '0' }).collect();
    format!(
        "{name} = {mask}: {bits} in {}, defect {}\n  position  letter  bit  label  stroll\n{}",
        palette.word(word),
        defect(system, word, mask),
        rows.collect::<String>()
    )
}

/// The chosen terms, and how many they are.
pub fn listing(expansion: &Expansion, selection: Selection) -> String {
    let (system, terms) = (expansion.relation.system(), selection.terms(expansion));
    let (polynomials, records) =
        (count(terms.len(), "polynomial"), count(records(terms.iter().copied()), "record"));
    format!("{polynomials} ({records}){}\n{}", selection.phrase(system), table(system, &terms))
}

/// One term on each line, after a blank line and a header. Empty if there is no term.
pub fn table(system: &System, terms: &[&Term]) -> String {
    let Some(longest) = terms.iter().map(|term| system.length(term.endpoint)).max() else {
        return String::new();
    };
    let width = longest.max("endpoint".len());
    let rows = terms.iter().map(|Term { e, f, endpoint, coefficient }| {
        format!("{e:>5}  {f:>5}  {:width$}  {coefficient}\n", system.name(*endpoint))
    });
    format!("\n    e      f  {:width$}  coefficient\n{}", "endpoint", rows.collect::<String>())
}
