//! The producer: P_L − P_R as a sum of double leaves. `docs/method.md` explains the method.
//!
//! Start with [`induction`], which follows the paper's Section 3. The other modules supply the
//! matrices that it names, on just the entries that it needs.

mod block_map;
mod coefficients;
mod higher;
mod induction;
mod paths;
mod plan;
mod records;
mod specialization;
mod staircase;
mod steps;
mod substitution;
mod system;
mod tables;
mod transfer;
mod trie;

#[cfg(test)]
mod tests;

use std::num::NonZeroU32;

use anyhow::{Context, Result};

use crate::certificate::{Certificate, Point, Record, Rejection, Relation};
use crate::field::kernels::{Kernels, NarrowField};
use crate::field::{Field, Lattice, PrimeField, QPhi, Random, Rationals, ZPhi};
use crate::meter::{self, Phase};
use crate::verify::{self, Verified};
pub use block_map::BlockMap;
use plan::Plan;
pub use specialization::Specialization;

/// How the coefficients are computed. The certificate is the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arithmetic {
    /// Modulo a prime, then lifted to Z\[φ\]. If a lift fails its check, larger arithmetic follows.
    #[default]
    Modular,
    /// In Q(φ) throughout.
    Rational,
}

/// Is told how many steps are done, and of how many.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// Why one arithmetic gave no certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Failure {
    DivisionByZero,
    SparePoint,
    NoLift,
    SelfCheck(Rejection),
}

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::DivisionByZero => f.write_str("a root or a determinant vanishes at a point"),
            Self::SparePoint => f.write_str("a coefficient fails at its layer's spare point"),
            Self::NoLift => f.write_str("a coefficient does not lie in Z[φ]"),
            Self::SelfCheck(rejection) => write!(f, "the result fails its own check: {rejection}"),
        }
    }
}

impl std::error::Error for Failure {}

/// The arithmetics that the driver runs in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Attempt {
    Prime(u64),
    Rationals,
}

/// The largest prime below 2^31 that [`PrimeField`] takes.
pub const FIRST_PRIME: u64 = (1 << 31) - 69;

/// What [`Arithmetic::Modular`] tries before the rationals.
const MODULAR: [Attempt; 2] = [Attempt::Prime(FIRST_PRIME), Attempt::Prime((1 << 61) - 1)];

/// A certificate that has passed the native check.
pub struct Solution {
    pub certificate: Certificate,
    pub check: Verified,
}

/// Expands a relation, and checks the result.
pub fn solve(relation: &Relation, arithmetic: Arithmetic, progress: Progress) -> Result<Solution> {
    let attempts: &[Attempt] = match arithmetic {
        Arithmetic::Modular => &MODULAR,
        Arithmetic::Rational => &[],
    };
    solve_by(relation, attempts, progress)
}

/// Returns the first result that passes the check; the last resort is Q(φ).
fn solve_by(relation: &Relation, attempts: &[Attempt], progress: Progress) -> Result<Solution> {
    relation.check()?;
    let (plan, mut random) = (Plan::new(relation), Random::from_system()?);
    let mut run = |attempt: Attempt| certify(&plan, attempt.expand(&plan, progress)?, &mut random);
    if let Some(solution) = attempts.iter().find_map(|&attempt| run(attempt).ok()) {
        return Ok(solution);
    }
    let solution = run(Attempt::Rationals).context("no certificate was found")?;
    // Only here can the numbers grow without bound, on very long walks.
    Certificate::read(solution.certificate.to_string().as_bytes())
        .context("the certificate would be too large to read back")?;
    Ok(solution)
}

impl Attempt {
    fn expand(self, plan: &Plan, progress: Progress) -> Result<Vec<Record>, Failure> {
        match self {
            Self::Prime(p) => {
                let field = PrimeField::new(p).expect("a suitable prime");
                let lattice = Lattice::new(p, field.residue(field.phi()));
                match NarrowField::new(&field) {
                    Some(narrow) => induction::expand(
                        plan,
                        &narrow,
                        |&x| Some(lattice.lift(narrow.residue(x))),
                        progress,
                    ),
                    None => induction::expand(
                        plan,
                        &field,
                        |&x| Some(lattice.lift(field.residue(x))),
                        progress,
                    ),
                }
            }
            Self::Rationals => induction::expand(plan, &Rationals, QPhi::to_integer, progress),
        }
    }
}

/// Runs the driver in any field and drops the result, so that the benchmark can watch that field.
pub fn run_in<F: Kernels>(relation: &Relation, field: &F) -> Result<()> {
    induction::expand(&Plan::new(relation), field, |_| Some(ZPhi::default()), &|_, _| ())?;
    Ok(())
}

/// Puts the certificate together, and checks it as `verify` would.
fn certify(plan: &Plan, records: Vec<Record>, random: &mut Random) -> Result<Solution, Failure> {
    let points = plan.layers.iter().flat_map(|layer| {
        let point = |p: [u32; 3]| Point {
            layer: layer.length as i32,
            coordinates: p.map(Into::into),
            line: 0,
        };
        plan::points().take(layer.points).map(point)
    });
    let certificate =
        Certificate { relation: plan.relation.clone(), points: points.collect(), records };
    let check =
        meter::phase(Phase::SelfCheck, || verify::check(&certificate, NonZeroU32::MIN, random));
    Ok(Solution { check: check.map_err(Failure::SelfCheck)?, certificate })
}
