//! A matrix over Z[φ] from its values modulo primes. No lift leaves here unchecked.

use anyhow::{Result, bail};
use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::field::{Field, Lattice, PrimeField, Random, ZPhi};

/// By rows.
pub type Matrix = Vec<Vec<ZPhi>>;

/// Enough for entries of a thousand bits.
const MOST_PRIMES: usize = 70;

/// A random prime with this many bits.
pub fn random_field(bits: u32, random: &mut Random) -> PrimeField {
    let least: u64 = 1 << (bits - 1);
    std::iter::repeat_with(|| PrimeField::new(least + random.below(least)))
        .flatten()
        .next()
        .expect("endless")
}

pub fn random_vector(field: &PrimeField, length: usize, random: &mut Random) -> Vec<u64> {
    (0..length).map(|_| field.random_scalar(random)).collect()
}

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

/// Lifts a matrix from more and more images, until every row passes every check.
pub fn checked(checks: &[Check], image: &mut dyn FnMut() -> Image) -> Result<Matrix> {
    let (mut modulus, mut phi) = (BigInt::one(), BigInt::zero());
    let mut residues: Vec<Vec<BigInt>> = Vec::new();
    for _ in 0..MOST_PRIMES {
        let (field, values) = image();
        let Some(inverse) = field.inverse(&field.integer(&modulus)) else { continue };
        // The Chinese remainder theorem.
        let join = |old: &mut BigInt, new: u64| {
            *old += &modulus
                * field.residue(field.mul(&field.sub(&new, &field.integer(old)), &inverse));
        };
        residues.resize(values.len(), vec![BigInt::zero(); values.first().map_or(0, Vec::len)]);
        residues
            .iter_mut()
            .flatten()
            .zip(values.into_iter().flatten())
            .for_each(|(old, new)| join(old, new));
        join(&mut phi, field.phi());
        modulus *= field.characteristic();

        let lattice = Lattice::new(modulus.clone(), phi.clone());
        let lift = |x: &BigInt| if x.is_zero() { ZPhi::default() } else { lattice.lift(x.clone()) };
        let row = |i: usize| {
            let row: Vec<ZPhi> = residues[i].iter().map(lift).collect();
            let passes = |Check { field, vector, product }: &Check| {
                let row: Vec<u64> = row.iter().map(|x| field.embed(x)).collect();
                dot(field, &row, vector) == product[i]
            };
            checks.iter().all(passes).then_some(row)
        };
        if let Some(matrix) = (0..residues.len()).map(row).collect() {
            return Ok(matrix);
        }
    }
    bail!("a form has no lift to Z[φ] from {MOST_PRIMES} primes")
}
