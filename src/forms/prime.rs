//! The primes of Z[φ], or of Z.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::coxeter::System;
use crate::field::ZPhi;

/// A prime p, with the residue of φ if it has one in F_p and occurs in the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime {
    pub p: u64,
    pub phi: Option<u64>,
}

impl Prime {
    /// The one or two primes over a prime number.
    pub fn over(system: &System, p: u64) -> Vec<Self> {
        let whole = Self { p, phi: None };
        if system.cartan().iter().flatten().all(|entry| entry.n.is_zero()) || matches!(p % 5, 2 | 3)
        {
            return vec![whole];
        }
        if p == 5 {
            return vec![Self { p, phi: Some(3) }];
        }
        // F_p[φ] is F_p × F_p. If (k + φ)^((p − 1)/2) = m + nφ is 1 in one factor and −1 in the
        // other, then one residue is (1 − m)/n.
        let modulus = BigInt::from(p);
        let reduce = |x: ZPhi| ZPhi::new(x.m.mod_floor(&modulus), x.n.mod_floor(&modulus));
        let root = (0..p).find_map(|k| {
            let ZPhi { m, n } = (1..u64::BITS).rev().fold(ZPhi::new(1, 0), |power, bit| {
                let square = reduce(&power * &power);
                if p >> bit & 1 == 1 { reduce(&square * &ZPhi::new(k, 1)) } else { square }
            });
            let root: BigInt = ((1_u8 - m) * n.modinv(&modulus)?).mod_floor(&modulus);
            (&root * &root - &root - 1_u8).is_multiple_of(&modulus).then(|| root.to_u64())?
        });
        let root = root.expect("5 is a square");
        let other = p - root + 1;
        [root.min(other), root.max(other)].map(|phi| Self { p, phi: Some(phi) }).to_vec()
    }
}

/// The prime factors of a positive number. `None` if more than 64 bits are left of it after trial
/// division up to a bound.
pub fn factors(mut number: BigInt, bound: u64) -> Option<BTreeSet<u64>> {
    let (mut factors, mut trials) = (BTreeSet::new(), 2..bound);
    while number.bits() > 64 {
        let p = trials.find(|&p| (&number % p).is_zero())?;
        factors.insert(p);
        while (&number % p).is_zero() {
            number /= p;
        }
    }
    let mut rest = vec![number.to_u64()?];
    while let Some(n) = rest.pop() {
        if primal_check::miller_rabin(n) {
            factors.insert(n);
        } else if n > 1 {
            let divisor =
                (2..100).find(|d| n % d == 0).or_else(|| (1..).find_map(|c| rho(n, c)))?;
            rest.extend([divisor, n / divisor]);
        }
    }
    Some(factors)
}

/// A proper divisor by Pollard's method with x² + c, if that finds one.
fn rho(n: u64, c: u128) -> Option<u64> {
    let step = |x: u64| ((u128::from(x).pow(2) + c) % u128::from(n)) as u64;
    let pairs = std::iter::successors(Some((2, step(2))), |&(x, y)| Some((step(x), step(step(y)))));
    pairs.map(|(x, y)| x.abs_diff(y).gcd(&n)).find(|&d| d > 1).filter(|&d| d < n)
}
