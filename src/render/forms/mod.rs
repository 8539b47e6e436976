//! Intersection forms and p-canonical bases as text, CSV, JSON and LaTeX. See `docs/bases.md`.

pub mod basis;
pub mod certificate;
pub mod form;

use super::json::Json;
use crate::coxeter::{System, Word};
use crate::field::ZPhi;

const CHECKED: &str =
    "Checked with high probability: fresh random primes confirm each lift of a form.";

fn describe(system: &System) -> String {
    format!("Type {}", super::text::system(system))
}

/// Each m + nφ as [m, n].
fn numbers(numbers: &[ZPhi]) -> Json {
    Json::list(numbers.iter().map(|x| [Json::number(&x.m), Json::number(&x.n)]))
}

pub fn cartan(system: &System) -> Json {
    Json::list(system.cartan().iter().map(|row| numbers(row)))
}

/// Upright, so that the letter v is not taken for the grading.
fn latex_word(word: &Word) -> String {
    format!("\\mathsf{{{}}}", word.name())
}

/// A whole document around some paragraphs.
pub fn standalone(body: &str) -> String {
    format!("\\documentclass{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n")
}
