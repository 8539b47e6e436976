//! A local intersection form, block by block.

use super::{CHECKED, describe, latex_word};
use crate::coxeter::Mask;
use crate::field::ZPhi;
use crate::forms::{Form, FormBlock};
use crate::render::json::{Json, object};
use crate::render::text::count;

/// As `1 (3 times), 2`, with the way to write a number.
fn divisors(block: &FormBlock, number: &dyn Fn(&ZPhi) -> String) -> String {
    let run = |run: &[ZPhi]| match run.len() {
        1 => number(&run[0]),
        n => format!("{} ({n} times)", number(&run[0])),
    };
    let runs: Vec<String> = block.divisors.chunk_by(|a, b| a == b).map(run).collect();
    if runs.is_empty() { "none".into() } else { runs.join(", ") }
}

/// The masks of the columns, and then each row after its mask.
fn cells(block: &FormBlock, number: &dyn Fn(&ZPhi) -> String) -> Vec<Vec<String>> {
    let head =
        std::iter::once(String::new()).chain(block.columns.iter().map(Mask::to_string)).collect();
    let row = |(e, row): (&Mask, &Vec<ZPhi>)| {
        std::iter::once(e.to_string()).chain(row.iter().map(number)).collect()
    };
    std::iter::once(head).chain(block.rows.iter().zip(&block.matrix).map(row)).collect()
}

const EMPTY: &str = "No two defects add up to 0, so there is no block.";

pub fn text(form: &Form) -> String {
    let system = form.leaves.system();
    let mut text = format!(
        "{}\nThe form of {} at {}, with {} leaves: {}\n",
        describe(system),
        form.word.name(),
        system.name(form.endpoint),
        form.leaves.convention(),
        count(form.subexpressions, "subexpression"),
    );
    for block in &form.blocks {
        let (d, rank, divisors) =
            (block.defect, block.divisors.len(), divisors(block, &ZPhi::to_string));
        text += &format!("\ndefects ({d}, {}): rank {rank}; elementary divisors: {divisors}\n", -d);
        let cells = cells(block, &ZPhi::to_string);
        let width =
            |j: usize| cells.iter().map(|row| row[j].chars().count()).max().unwrap_or(0) + 2;
        let widths: Vec<usize> = (0..=block.columns.len()).map(width).collect();
        for row in &cells {
            text.extend(row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")));
            text.push('\n');
        }
    }
    text + "\n" + if form.blocks.is_empty() { EMPTY } else { CHECKED } + "\n"
}

pub fn csv(form: &Form) -> String {
    let mut text = String::from("e,f,m,n\n");
    for block in &form.blocks {
        for (e, row) in block.rows.iter().zip(&block.matrix) {
            text.extend(
                block.columns.iter().zip(row).map(|(f, x)| format!("{e},{f},{},{}\n", x.m, x.n)),
            );
        }
    }
    text
}

pub fn json(form: &Form) -> String {
    let system = form.leaves.system();
    let masks = |masks: &[Mask]| Json::list(masks.iter().map(|mask| mask.0));
    let block = |block: &FormBlock| {
        object! {
            "defect" => block.defect,
            "rows" => masks(&block.rows),
            "columns" => masks(&block.columns),
            "matrix" => Json::list(block.matrix.iter().map(|row| super::numbers(row))),
            "rank" => block.divisors.len(),
            "elementary_divisors" => super::numbers(&block.divisors),
        }
    };
    let value = object! {
        "type" => system.type_name(),
        "cartan" => super::cartan(system),
        "leaves" => Json::text(form.leaves.convention()),
        "word" => Json::text(&form.word),
        "endpoint" => Json::text(system.word(form.endpoint)),
        "certainty" => CHECKED,
        "blocks" => Json::list(form.blocks.iter().map(block)),
    };
    format!("{value:#}\n")
}

/// Paragraphs that need no package.
pub fn latex(form: &Form) -> String {
    let (system, number) =
        (form.leaves.system(), |x: &ZPhi| x.to_string().replace('φ', "\\varphi"));
    let mut text = format!(
        "% {}\n% {CHECKED}\n\\noindent The form of ${}$ at ${}$, with {} leaves.\n",
        describe(system),
        latex_word(&form.word),
        latex_word(system.word(form.endpoint)),
        form.leaves.convention(),
    );
    for block in &form.blocks {
        let (d, rank, divisors) =
            (block.defect, block.divisors.len(), divisors(block, &|x| format!("${}$", number(x))));
        let rows: Vec<String> = cells(block, &number).iter().map(|row| row.join(" & ")).collect();
        text += &format!(
            "\n\\noindent Defects $({d}, {})$: rank {rank}; elementary divisors: {divisors}.\n\
             \\[\\begin{{array}}{{r|*{{{}}}{{r}}}}\n{} \\\\ \\hline\n{}\n\\end{{array}}\\]\n",
            -d,
            block.columns.len(),
            rows[0],
            rows[1..].join(" \\\\\n"),
        );
    }
    if form.blocks.is_empty() { text + EMPTY + "\n" } else { text }
}
