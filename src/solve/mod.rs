//! Any morphism as a sum of double leaves.
//!
//! Start with `plain.rs`, which is the paper's Section 3 as it stands. The rest does the same on
//! few entries, by the five facts of `docs/method.md`:
//!
//! | part | its job |
//! | --- | --- |
//! | `plan` | which entries, at which points (facts 1, 2 and 3) |
//! | `induction` | the loop over endpoints, with `residual` and `substitution` as its two steps |
//! | `known`, `triangle` | the terms found so far; the matrices that `substitution` inverts |
//! | `rows` | the entries of Λ̃ that those need (facts 1, 4 and 5) |
//! | `kernels`, `arithmetic` | the two fields, and the way back to Z\[φ\] |
//! | `transport` | the same rows, lent to the scans |
//!
//! | word | meaning |
//! | --- | --- |
//! | composite | a morphism without its divisor, and so over Z\[φ\] |
//! | end | the source or the target |
//! | twist | the endpoint on the strands to the left of a generator, which acts on its entries |
//! | block | the subexpressions with one endpoint, and the part of a matrix that they index |
//! | staircase | the admissible pairs of a block |
//! | line, batch | a row or a column of a staircase at one point; some that are computed together |
//! | pack, lane | a few scalars that are computed with at once; one of them |
//! | sheaf | as many consecutive points as a pack has lanes |
//! | sieve | a test of path dominance against many columns at once |
//! | rung, stop | the part of a light leaf that reads one letter; the word between two rungs |
//! | program, link, register | Λ̃ of some slices as a list of products; one product; one entry of a vector |

mod arithmetic;
mod induction;
mod kernels;
mod known;
mod plan;
mod residual;
mod rows;
mod substitution;
mod transport;
mod triangle;

#[cfg(test)]
mod plain;
#[cfg(test)]
mod tests;

use std::num::NonZeroU32;

use anyhow::{Context, Result, anyhow};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::certificate::{Expansion, Relation, Term};
use crate::diagram::Leaves;
use crate::field::{Polynomial, Random, ZPhi};
use crate::parallel::Progress;
use crate::verify::{self, Verified, freivalds};
use arithmetic::Residues;
use induction::Problem;
use kernels::{Exact, Narrow, Packs};
use plan::{Grid, Staircase};
use rows::Rungs;
pub use transport::Transport;

/// After this many primes, which lift numbers of 150 digits, the solver turns to Q(φ).
const PRIMES: usize = 32;

/// How the coefficients are computed. The result is the same either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arithmetic {
    /// Modulo a prime, then lifted to Z\[φ\]. If a lift fails its check, more primes follow.
    #[default]
    Modular,
    /// In Q(φ) throughout.
    Rational,
}

/// An expansion that has passed the native check.
pub struct Solution {
    pub expansion: Expansion,
    pub check: Verified,
}

/// Expands P_L − P_R, or the morphism of a relation, and checks the result.
pub fn solve(relation: &Relation, arithmetic: Arithmetic, progress: Progress) -> Result<Solution> {
    Solver::new(&relation.leaves).solve(relation, arithmetic, progress)
}

/// Keeps what many expansions in the same leaves can share.
pub struct Solver(Rungs);

impl Solver {
    pub fn new(leaves: &Leaves) -> Self {
        Self(Rungs::new(leaves))
    }

    /// As [`solve`]. The expansion has this solver's leaves, which must equal the relation's.
    pub fn solve(
        &self,
        relation: &Relation,
        arithmetic: Arithmetic,
        progress: Progress,
    ) -> Result<Solution> {
        assert_eq!(relation.leaves, self.0.leaves);
        let empty = Relation { leaves: self.0.leaves.clone(), ..relation.clone() }.check()?;
        let (morphism, degree) =
            (&empty.morphism, empty.degrees.iter().flatten().copied().max().unwrap_or(0));
        let (flip, staircases) =
            (morphism.flip(), Staircase::all(empty.relation.system(), morphism));
        let problem = |lanes: usize| -> Result<Problem> {
            let grid = Grid::new(&empty.variables, degree, lanes)?;
            Ok(Problem {
                rungs: &self.0,
                composites: [&flip, morphism],
                staircases: &staircases,
                grid,
            })
        };
        let (mut random, mut is_first) = (Random::from_system()?, true);
        let mut check = |terms: Vec<Term>| {
            let expansion = divided(&empty, terms);
            // Later guesses pass one more round, so that their chances of error do not add up.
            if !std::mem::take(&mut is_first) {
                freivalds::round(&expansion, &mut random)?;
            }
            verify::check_identity(&expansion, NonZeroU32::MIN, &mut random)
                .map(|check| Solution { expansion, check })
        };

        if arithmetic == Arithmetic::Modular {
            let (problem, mut residues) = (problem(Narrow::LANES)?, Residues::new());
            let mut lifts = Narrow::all()
                .take(PRIMES)
                .filter_map(|field| residues.refine(&problem, &field, progress));
            if let Some(solution) = lifts.find_map(|terms| check(terms).ok()) {
                return Ok(solution);
            }
        }
        let terms = problem(Exact::LANES)?
            .exact_terms(progress)
            .context("no expansion over Z[φ] was found")?;
        check(terms).map_err(|rejection| anyhow!("the expansion fails its own check: {rejection}"))
    }
}

/// The expansion of a morphism, in lowest terms, from that of its composite.
fn divided(empty: &Expansion, mut terms: Vec<Term>) -> Expansion {
    let divisor = &empty.morphism.divisor;
    let mut common = divisor.clone();
    if !divisor.is_one() {
        let scalars = terms.iter().flat_map(|term| term.coefficient.terms());
        common = scalars.fold(common, |common: BigInt, (_, z)| common.gcd(&z.m).gcd(&z.n));
        for Term { coefficient, .. } in &mut terms {
            let quotients = coefficient
                .terms()
                .iter()
                .map(|(monomial, z)| (*monomial, ZPhi::new(&z.m / &common, &z.n / &common)));
            *coefficient = Polynomial::new(quotients);
        }
    }
    Expansion { denominator: divisor / common, terms, ..empty.clone() }
}
