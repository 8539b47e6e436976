//! Counting double leaves in the Hecke algebra, without listing them.
//!
//! By Deodhar's formula, the product of the b_r along a word is Σ_e v^defect(e) H_endpoint(e).

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use rustc_hash::FxHashMap;

use super::{Element, Generator, System};

/// With no more letters than this, the counts fit their integers.
pub const MAX_LETTERS: usize = 63;
/// The elements that may be made for one count.
pub const MAX_ELEMENTS: usize = 3_000_000;

/// The double leaves between two words: their number, by length of the endpoint and by degree.
pub type Counts = BTreeMap<(usize, i32), u128>;

/// A Laurent polynomial in v whose exponents have one parity.
#[derive(Clone)]
struct Laurent {
    lowest: i32,
    /// Those of v^lowest, v^(lowest + 2), ….
    coefficients: Vec<u64>,
}

impl Laurent {
    fn terms(&self) -> impl Iterator<Item = (i32, u64)> {
        (self.lowest..).step_by(2).zip(self.coefficients.iter().copied())
    }

    /// Adds v^shift times another.
    fn add(&mut self, other: &Self, shift: i32) {
        let missing = (self.lowest - (other.lowest + shift)).max(0);
        self.coefficients.splice(..0, std::iter::repeat_n(0, missing as usize / 2));
        self.lowest -= missing;
        let start = (other.lowest + shift - self.lowest) as usize / 2;
        let length = self.coefficients.len().max(start + other.coefficients.len());
        self.coefficients.resize(length, 0);
        self.coefficients[start..].iter_mut().zip(&other.coefficients).for_each(|(a, b)| *a += b);
    }
}

/// The coefficients of the H_w in the product of the b_r, for the w up to a length.
fn product(
    system: &System,
    word: &[Generator],
    longest: usize,
) -> Result<FxHashMap<Element, Laurent>> {
    let one = Laurent { lowest: 0, coefficients: vec![1] };
    let (mut product, before) =
        (FxHashMap::from_iter([(Element::IDENTITY, one)]), system.elements_made());
    for (i, &r) in word.iter().enumerate() {
        let mut next: FxHashMap<Element, Laurent> = FxHashMap::default();
        // H_w b_r = H_wr + v^±1 H_w.
        for (w, p) in product {
            let defect = system.label(w, r, false).defect();
            for (w, shift) in [(system.times(w, r), 0), (w, defect)] {
                if system.length(w) < longest + word.len() - i {
                    let zero = || Laurent { lowest: p.lowest + shift, coefficients: Vec::new() };
                    next.entry(w).or_insert_with(zero).add(&p, shift);
                }
            }
            ensure!(
                system.elements_made() - before <= MAX_ELEMENTS,
                "more than the limit of {MAX_ELEMENTS} elements lie below a word"
            );
        }
        product = next;
    }
    Ok(product)
}

/// The double leaves of Hom(source, target), whose graded rank they give.
pub fn double_leaves(
    system: &System,
    source: &[Generator],
    target: &[Generator],
) -> Result<Counts> {
    ensure!(
        source.len().max(target.len()) <= MAX_LETTERS,
        "a word has more than the limit of {MAX_LETTERS} letters"
    );
    let below = product(system, source, target.len())?;
    let above = product(system, target, source.len())?;
    let mut table = vec![[0_u128; 4 * MAX_LETTERS + 1]; source.len() + 1];
    for (&w, p) in &below {
        let Some(q) = above.get(&w) else { continue };
        for ((i, a), (j, b)) in p.terms().flat_map(|a| q.terms().map(move |b| (a, b))) {
            table[system.length(w)][(i + j + 2 * MAX_LETTERS as i32) as usize] +=
                u128::from(a) * u128::from(b);
        }
    }
    let entries = table.into_iter().enumerate().flat_map(|(length, row)| {
        (-2 * MAX_LETTERS as i32..).zip(row).map(move |(degree, count)| ((length, degree), count))
    });
    Ok(entries.filter(|(_, count)| *count > 0).collect())
}

/// The degree of the coefficient of a double leaf in a morphism, if the pair is admissible. A root
/// counts 1 in the result, and 2 in the arguments.
pub fn coefficient_degree(morphism: i32, leaf: i32) -> Option<usize> {
    usize::try_from(morphism - leaf).ok().filter(|gap| gap % 2 == 0).map(|gap| gap / 2)
}
