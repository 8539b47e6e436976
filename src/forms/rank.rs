//! Ranks of a large matrix over Z[φ] at all primes, by elimination modulo one prime at a time.
//!
//! Euclid's algorithm would give them at once, but its numbers explode. A prime at which the rank
//! drops divides every minor of full rank, so a few minors leave only a few primes to try.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, PrimInt, Signed, ToPrimitive, Zero};

use super::lift::Matrix;
use super::prime::{self, Prime};
use crate::coxeter::System;
use crate::field::{Field, PrimeField, Random, ZPhi};

/// The bits of a random prime, which leave room for long sums.
const BITS: u32 = 58;
/// The minors that are tried for a greatest common divisor that can be factored.
const MOST_MINORS: usize = 30;

/// A square submatrix of full rank.
#[derive(Default)]
pub struct Minor {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// The product of its pivots, which is the determinant with the columns in this order.
    pivots: u64,
}

/// Gaussian elimination modulo p. It takes each row that is independent of those before.
fn eliminate(p: u64, mut rows: impl Iterator<Item = Vec<u64>>) -> Minor {
    let run = if p >> 12 == 0 { eliminate_in::<u16, u32> } else { eliminate_in::<u64, u128> };
    run(p, &mut rows)
}

/// With one type for residues, and one for the sums of their products.
fn eliminate_in<Narrow: PrimInt + Into<Wide>, Wide: PrimInt>(
    p: u64,
    rows: &mut dyn Iterator<Item = Vec<u64>>,
) -> Minor {
    fn cast<T: PrimInt>(x: impl PrimInt) -> T {
        T::from(x).expect("it is no more than p")
    }
    let modulus: Wide = cast(p);
    // So many products can be added up before the sums must be reduced.
    let patience = (Wide::max_value() - modulus) / (modulus * modulus);
    let (mut minor, mut reduced) = (Minor { pivots: 1, ..Minor::default() }, Vec::new());
    for (i, row) in rows.enumerate() {
        let (mut sums, mut added): (Vec<Wide>, _) =
            (row.into_iter().map(cast).collect(), Wide::zero());
        for (pivot, &j) in reduced.iter().zip(&minor.columns) {
            let (pivot, rest): (&Vec<Narrow>, Wide) = (pivot, sums[j] % modulus);
            if !rest.is_zero() {
                let factor: Wide = cast::<Narrow>(modulus - rest).into();
                sums[j..].iter_mut().zip(pivot).for_each(|(x, &y)| *x = *x + factor * y.into());
                added = added + Wide::one();
                if added == patience {
                    sums.iter_mut().for_each(|x| *x = *x % modulus);
                    added = Wide::zero();
                }
            }
        }
        sums.iter_mut().for_each(|x| *x = *x % modulus);
        let Some(j) = sums.iter().position(|x| !x.is_zero()) else { continue };
        let inverse: Wide =
            cast(cast::<i128>(sums[j]).extended_gcd(&p.into()).x.rem_euclid(p.into()));
        reduced.push(sums[j..].iter().map(|&x| cast(x * inverse % modulus)).collect());
        minor.pivots = cast(cast::<Wide>(minor.pivots) * sums[j] % modulus);
        minor.rows.push(i);
        minor.columns.push(j);
    }
    minor
}

/// m + nφ modulo p, for a residue of φ.
fn reduce(x: &ZPhi, p: u64, phi: u64) -> u64 {
    let residue = |n: &BigInt| match n.to_i128() {
        Some(small) => small.rem_euclid(p.into()) as u128,
        None => n.mod_floor(&p.into()).to_u128().expect("a residue"),
    };
    ((residue(&x.m) + residue(&x.n) * u128::from(phi)) % u128::from(p)) as u64
}

/// The rank over the residue field of a prime.
pub fn at(matrix: &Matrix, Prime { p, phi }: Prime) -> usize {
    if phi.is_some() || matrix.iter().flatten().all(|x| x.n.is_zero()) {
        let row = |row: &Vec<ZPhi>| row.iter().map(|x| reduce(x, p, phi.unwrap_or(0))).collect();
        return eliminate(p, matrix.iter().map(row)).rows.len();
    }
    // Over F_p, a row and its multiple by φ span as much as the row does over F_p[φ].
    let both = |row: &Vec<ZPhi>| {
        let parts = row
            .iter()
            .map(|x| [reduce(x, p, 0), reduce(&ZPhi::new(x.n.clone(), 0), p, 0), reduce(x, p, 1)]);
        let (row, multiple): (Vec<_>, Vec<_>) = parts.map(|[m, n, sum]| ([m, n], [n, sum])).unzip();
        [row.concat(), multiple.concat()]
    };
    eliminate(p, matrix.iter().flat_map(both)).rows.len() / 2
}

fn submatrix(matrix: &Matrix, rows: &[usize], columns: &[usize], p: u64, phi: u64) -> Minor {
    eliminate(
        p,
        rows.iter().map(|&i| columns.iter().map(|&j| reduce(&matrix[i][j], p, phi)).collect()),
    )
}

impl Minor {
    /// The first in the order of the matrix, or in a random order. Its size is the rank in
    /// characteristic 0, with high probability; it is never more.
    pub fn of(matrix: &Matrix, shuffled: bool, random: &mut Random) -> Self {
        let [rows, columns] = [matrix.len(), matrix.first().map_or(0, Vec::len)].map(|count| {
            let mut order: Vec<usize> = (0..count).collect();
            order.sort_by_cached_key(|_| if shuffled { random.below(u64::MAX) } else { 0 });
            order
        });
        let field = PrimeField::random_with_bits(BITS, random);
        let mut minor =
            submatrix(matrix, &rows, &columns, field.characteristic(), field.residue(field.phi()));
        minor.rows.iter_mut().for_each(|i| *i = rows[*i]);
        minor.columns.iter_mut().for_each(|j| *j = columns[*j]);
        minor
    }

    /// The absolute value of the norm of its determinant, from more and more random primes, until a
    /// fresh one confirms it.
    pub fn norm(&self, matrix: &Matrix, random: &mut Random) -> BigInt {
        let (mut norm, mut modulus) = (BigInt::zero(), BigInt::one());
        loop {
            let field = PrimeField::random_with_bits(BITS, random);
            let (p, phi) = (field.characteristic(), field.residue(field.phi()));
            let [a, b] =
                [phi, p + 1 - phi].map(|phi| submatrix(matrix, &self.rows, &self.columns, p, phi));
            // With its pivots off the diagonal, a determinant could have the wrong sign.
            let regular = |minor: &Self| minor.columns.iter().copied().eq(0..self.rows.len());
            let inverse = field.inverse(&field.integer(&modulus));
            let Some(inverse) = inverse.filter(|_| regular(&a) && regular(&b)) else { continue };
            let value = field.mul(&field.scalar(a.pivots), &field.scalar(b.pivots));
            let step =
                field.residue(field.mul(&field.sub(&value, &field.integer(&norm)), &inverse));
            if step == 0 {
                return norm.abs();
            }
            norm += &modulus * (i128::from(step) - if step > p / 2 { p.into() } else { 0 });
            modulus *= p;
        }
    }
}

/// Some primes, among which are all at which a matrix of this rank has a lower one.
pub fn suspects(system: &System, matrix: &Matrix, rank: usize) -> Result<BTreeSet<Prime>> {
    let (random, mut common) = (&mut Random::from_system()?, BigInt::zero());
    let mut factors = None;
    for round in 0..MOST_MINORS {
        let minor = Minor::of(matrix, round > 0, random);
        ensure!(
            minor.rows.len() == rank,
            "a rank is not the Kazhdan–Lusztig multiplicity; please report this"
        );
        common = common.gcd(&minor.norm(matrix, random));
        factors = prime::factors(common.clone(), 1 << (10 + round.min(12)));
        if factors.is_some() {
            break;
        }
    }
    let factors =
        factors.with_context(|| format!("cannot factor {common}; try --characteristic"))?;
    Ok(factors.into_iter().flat_map(|p| Prime::over(system, p)).collect())
}
