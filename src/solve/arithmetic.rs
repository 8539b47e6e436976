//! From the induction in some field to coefficients over Z[φ].

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::induction::Problem;
use super::kernels::{Exact, Narrow};
use super::known::{Block, Found};
use crate::certificate::Term;
use crate::coxeter::{Element, Mask};
use crate::field::{Field, Lattice, Polynomial, ZPhi};
use crate::parallel::{self, Progress};

/// A pair with the scalars of its coefficient, one for each monomial.
struct Pair<T> {
    masks: [Mask; 2],
    endpoint: Element,
    degree: usize,
    scalars: smallvec::SmallVec<[T; 1]>,
}

impl Problem<'_> {
    /// In ascending order.
    fn pairs<S: Send + Sync, T: Send>(
        &self,
        blocks: &[Block<S>],
        convert: impl Fn(&S) -> T + Sync,
    ) -> Vec<Pair<T>> {
        let mut order: Vec<(u64, &Found, &Block<S>)> = Vec::new();
        for block in blocks {
            let key = |[e, f]: [Mask; 2]| u64::from(e.0) << 32 | u64::from(f.0);
            order.extend(block.terms.iter().map(|term| (key(term.masks), term, block)));
        }
        order.sort_unstable_by_key(|entry| entry.0);
        parallel::each(&order, |&(_, term, block)| {
            let (degree, scalars) = (term.degree.into(), &block.scalars[term.start as usize..]);
            let scalars = scalars[..self.grid.points(degree)].iter().map(&convert).collect();
            Pair { masks: term.masks, endpoint: block.endpoint, degree, scalars }
        })
    }

    fn terms<T: Sync>(&self, pairs: &[Pair<T>], lift: impl Fn(&T) -> ZPhi + Sync) -> Vec<Term> {
        parallel::each(pairs, |&Pair { masks: [e, f], endpoint, degree, ref scalars }| {
            let terms = scalars
                .iter()
                .enumerate()
                .map(|(i, scalar)| (self.grid.monomial(i, degree), lift(scalar)));
            Term { e, f, endpoint, coefficient: Polynomial::new(terms) }
        })
    }

    /// The terms, computed in Q(φ). `None` if one is not over Z[φ], which the theory excludes.
    pub fn exact_terms(&self, progress: Progress) -> Option<Vec<Term>> {
        let pairs = self.pairs(&self.expand(&Exact, progress)?, |x| x.value().to_integer());
        pairs.iter().all(|pair| pair.scalars.iter().all(Option::is_some)).then_some(())?;
        Some(self.terms(&pairs, |scalar| scalar.clone().unwrap_or_default()))
    }
}

/// The terms modulo a product of primes.
pub struct Residues {
    modulus: BigInt,
    /// The residue of φ.
    phi: BigInt,
    pairs: Vec<Pair<BigInt>>,
}

impl Residues {
    pub fn new() -> Self {
        Self { modulus: BigInt::one(), phi: BigInt::ZERO, pairs: Vec::new() }
    }

    /// Solves modulo one more prime. Returns the lift to Z[φ], if its numbers are so small that they
    /// are likely to be right.
    pub fn refine(
        &mut self,
        problem: &Problem,
        field: &Narrow,
        progress: Progress,
    ) -> Option<Vec<Term>> {
        let new = problem
            .pairs(&problem.expand(field, progress)?, |pack| BigInt::from(field.residue(pack)));
        self.join(new, field);
        let terms = match (self.modulus.to_i64(), self.phi.to_i64()) {
            (Some(modulus @ ..=0x7FFF_FFFF), Some(phi)) => {
                let lattice = Lattice::new(modulus, phi);
                problem.terms(&self.pairs, |residue| {
                    lattice.lift(residue.to_i64().unwrap_or_default())
                })
            }
            _ => {
                let lattice = Lattice::new(self.modulus.clone(), self.phi.clone());
                problem.terms(&self.pairs, |residue| lattice.lift(residue.clone()))
            }
        };
        let mut scalars = terms.iter().flat_map(|term| term.coefficient.terms());
        scalars.all(|(_, z)| 2 * z.bits() <= self.modulus.bits() + 1).then_some(terms)
    }

    /// The Chinese remainder theorem. A pair that one side lacks is zero there.
    fn join(&mut self, new: Vec<Pair<BigInt>>, field: &Narrow) {
        let (p, phi) =
            (BigInt::from(field.characteristic()), BigInt::from(field.residue(&field.phi())));
        if self.modulus.is_one() {
            *self = Self { modulus: p, phi, pairs: new };
            return;
        }
        // The residues that are 1 on one side and 0 on the other.
        let modulus = &self.modulus * &p;
        let second = &self.modulus * self.modulus.modinv(&p).expect("different primes");
        let first = &modulus + 1 - &second;
        let mut pairs = std::mem::take(&mut self.pairs);
        let scale = |pair: &mut Pair<BigInt>, unit: &BigInt| {
            pair.scalars.iter_mut().for_each(|x| *x = &*x * unit % &modulus)
        };
        pairs.iter_mut().for_each(|pair| scale(pair, &first));
        pairs.extend(new.into_iter().map(|mut pair| {
            scale(&mut pair, &second);
            pair
        }));
        pairs.sort_by_key(|pair| pair.masks);
        pairs.dedup_by(|next, kept| {
            let same = next.masks == kept.masks;
            if same {
                kept.scalars
                    .iter_mut()
                    .zip(&next.scalars)
                    .for_each(|(x, y)| *x = (&*x + y) % &modulus);
            }
            same
        });
        *self = Self { phi: (&self.phi * first + phi * second) % &modulus, modulus, pairs };
    }
}
