//! The types that have names, and their Cartan matrices.

use anyhow::{Result, bail, ensure};

use super::cartan::Cartan;
use crate::field::{MAX_RANK, ZPhi};

/// ⟨α_x^∨, α_y⟩ and ⟨α_y^∨, α_x⟩, each as (m, n).
type Bond = [(i8, i8); 2];

const TWO: Bond = [(0, 0), (0, 0)];
const THREE: Bond = [(-1, 0), (-1, 0)];
const FOUR: Bond = [(-2, 0), (-1, 0)];
const FIVE: Bond = [(0, -1), (0, -1)];
const SIX: Bond = [(-3, 0), (-1, 0)];
const INFINITE: Bond = [(-2, 0), (-2, 0)];

/// A type without a product in its name.
#[derive(Clone)]
struct Factor {
    name: String,
    rank: usize,
    /// A later bond replaces an earlier one between the same letters.
    bonds: Vec<(usize, usize, Bond)>,
}

/// Of two names for one matrix, the more usual comes first.
fn factors() -> Vec<Factor> {
    let mut factors = Vec::new();
    // A line of bonds of order 3, with some changes.
    let mut add = |name: String, rank: usize, changes: &[(usize, usize, Bond)]| {
        let line = (1..rank).map(|i| (i - 1, i, THREE));
        factors.push(Factor { name, rank, bonds: line.chain(changes.iter().copied()).collect() });
    };
    (1..=8).for_each(|n| add(format!("A{n}"), n, &[]));
    (2..=8).for_each(|n| add(format!("B{n}"), n, &[(0, 1, FOUR)]));
    (2..=8).for_each(|n| add(format!("C{n}"), n, &[(1, 0, FOUR)]));
    (4..=8).for_each(|n| add(format!("D{n}"), n, &[(0, 1, TWO), (0, 2, THREE)]));
    let branch = [(0, 1, TWO), (1, 2, TWO), (0, 2, THREE), (1, 3, THREE)];
    (6..=8).for_each(|n| add(format!("E{n}"), n, &branch));
    add("F4".into(), 4, &[(2, 1, FOUR)]);
    add("G2".into(), 2, &[(0, 1, SIX)]);
    (2..=4).for_each(|n| add(format!("H{n}"), n, &[(0, 1, FIVE)]));
    for (m, bond) in
        ["2", "3", "4", "5", "6", "inf"].iter().zip([TWO, THREE, FOUR, FIVE, SIX, INFINITE])
    {
        add(format!("I2({m})"), 2, &[(0, 1, bond)]);
    }
    add("A1~".into(), 2, &[(0, 1, INFINITE)]);
    (2..=7).for_each(|n| add(format!("A{n}~"), n + 1, &[(0, n, THREE)]));
    factors
}

/// The letters run on from factor to factor.
fn product(factors: &[&Factor]) -> (String, Cartan) {
    let rank: usize = factors.iter().map(|factor| factor.rank).sum();
    let row = |x: usize| (0..rank).map(|y| ZPhi::new(if x == y { 2 } else { 0 }, 0)).collect();
    let (mut cartan, mut start): (Cartan, usize) = ((0..rank).map(row).collect(), 0);
    for factor in factors {
        for &(x, y, [a, b]) in &factor.bonds {
            cartan[start + x][start + y] = ZPhi::new(a.0, a.1);
            cartan[start + y][start + x] = ZPhi::new(b.0, b.1);
        }
        start += factor.rank;
    }
    (factors.iter().map(|factor| &factor.name[..]).collect::<Vec<&str>>().join("x"), cartan)
}

/// The name as it is written, and the matrix, of a type such as `g2×a1`.
pub fn parse(text: &str) -> Result<(String, Cartan)> {
    let (known, mut found, mut rank) = (factors(), Vec::new(), 0);
    for name in text.split(['x', 'X', '×']) {
        let Some(factor) = known.iter().find(|factor| factor.name.eq_ignore_ascii_case(name))
        else {
            let order = name.strip_prefix(['I', 'i']).and_then(|rest| rest.strip_prefix("2("));
            if let Some(m) = order.and_then(|rest| rest.strip_suffix(')')) {
                bail!(
                    "unknown type {text:.40}: the order {m:.20} is not supported, only 2, 3, 4, 5, 6 and inf"
                );
            }
            bail!(
                "unknown type {text:.40}: the types are An, Bn, Cn, D4 to D8, E6, E7, E8, F4, G2, H2, H3, \
                 H4, I2(m), An~ and products such as G2xA1, up to rank {MAX_RANK}"
            );
        };
        rank += factor.rank;
        ensure!(rank <= MAX_RANK, "the rank of {text:.40} is above the limit of {MAX_RANK}");
        found.push(factor);
    }
    Ok(product(&found))
}

/// A name for a matrix, if it has one. Those that version 1 of the format knows come first.
pub fn recognise(cartan: &Cartan) -> Option<String> {
    let (known, mut found, mut start) = (factors(), Vec::new(), 0);
    let is_named = |name: &String| parse(name).is_ok_and(|(_, matrix)| matrix == *cartan);
    if let Some(name) = (2..=6).map(|m| format!("I2({m})xA1")).find(is_named) {
        return Some(name);
    }
    while start < cartan.len() {
        let fits = |factor: &&Factor| {
            let (block, letters) = (product(&[factor]).1, start..start + factor.rank);
            letters.end <= cartan.len()
                && cartan[letters.clone()].iter().zip(block).all(|(row, part)| {
                    row[letters.clone()] == part && row[letters.end..].iter().all(ZPhi::is_zero)
                })
        };
        found.push(known.iter().find(fits)?);
        start += found[found.len() - 1].rank;
    }
    Some(product(&found).0)
}
