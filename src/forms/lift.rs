//! A matrix over Z[φ] from its values modulo primes. No lift leaves here unchecked.

use anyhow::{Result, bail};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::field::{Field, Lattice, PrimeField, ZPhi};

/// By rows.
pub type Matrix = Vec<Vec<ZPhi>>;

/// Enough for entries of a thousand bits.
const MOST_PRIMES: usize = 70;
/// The powers of φ that are tried on one row.
const POWERS: usize = 10;

pub fn dot(field: &PrimeField, a: &[u64], b: &[u64]) -> u64 {
    a.iter().zip(b).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, b)))
}

/// The product of the true matrix with a random vector, modulo a random prime of its own.
pub struct Check {
    pub field: PrimeField,
    pub vector: Vec<u64>,
    pub product: Vec<u64>,
}

/// A matrix modulo a prime, by rows.
pub type Image = (PrimeField, Vec<Vec<u64>>);

impl Check {
    fn passes(&self, i: usize, row: &[ZPhi]) -> bool {
        let row: Vec<u64> = row.iter().map(|x| self.field.embed(x)).collect();
        dot(&self.field, &row, &self.vector) == self.product[i]
    }
}

/// Lifts a matrix from more and more images, until every row has passed every check.
///
/// The entries of a form are far larger than their conjugates. Divided by the right power of φ they
/// need half as many primes, so several powers are tried, from the one that last succeeded.
pub fn checked(checks: &[Check], image: &mut dyn FnMut() -> Image) -> Result<Matrix> {
    let (mut modulus, mut phi) = (BigInt::one(), BigInt::zero());
    let (mut matrix, mut residues) = (Matrix::new(), Vec::<Vec<BigInt>>::new());
    for _ in 0..MOST_PRIMES {
        let (field, values) = image();
        let Some(inverse) = field.inverse(&field.integer(&modulus)) else { continue };
        // The Chinese remainder theorem.
        let join = |(old, new): (&mut BigInt, u64)| {
            let step = field.mul(&field.sub(&new, &field.integer(old)), &inverse);
            *old += &modulus * field.residue(step);
        };
        residues.resize(values.len(), vec![BigInt::zero(); values.first().map_or(0, Vec::len)]);
        for (old, new) in residues.iter_mut().zip(values) {
            old.iter_mut().zip(new).for_each(join);
        }
        join((&mut phi, field.phi()));
        modulus *= field.characteristic();

        let lattice = Lattice::new(modulus.clone(), phi.clone());
        // Each φ^k, with the residue of φ^−k. The last moves most of the bits to one embedding.
        let next = |(power, inverse): &(ZPhi, BigInt)| {
            Some((power * &ZPhi::new(0, 1), inverse * (&phi - 1) % &modulus))
        };
        let powers = std::iter::successors(Some((ZPhi::new(1, 0), BigInt::one())), next);
        let mut powers: Vec<(ZPhi, BigInt)> =
            powers.step_by(modulus.bits() as usize / 15).take(POWERS).collect();
        while let Some(row) = residues.get_mut(matrix.len()) {
            let attempt = |(k, (power, inverse)): (usize, &(ZPhi, BigInt))| {
                let lift = |x: &BigInt| match x.is_zero() {
                    true => ZPhi::default(),
                    false => power * &lattice.lift(x * inverse % &modulus),
                };
                let row: Vec<ZPhi> = row.iter().map(lift).collect();
                checks.iter().all(|check| check.passes(matrix.len(), &row)).then_some((k, row))
            };
            let Some((k, lifted)) = powers.iter().enumerate().find_map(attempt) else { break };
            powers[..=k].rotate_right(1);
            matrix.push(lifted);
            *row = Vec::new();
        }
        if matrix.len() == residues.len() {
            return Ok(matrix);
        }
    }
    bail!("a form has no lift to Z[φ] from {MOST_PRIMES} primes")
}
