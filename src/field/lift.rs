//! From a residue m + nρ back to the small integers m and n.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::ZPhi;

/// A reduced basis of the lattice {(m, n): m + nρ ≡ 0}. `T` must hold twice the square of the
/// modulus.
pub struct Lattice<T> {
    basis: [[T; 2]; 2],
}

impl<T: Integer + Signed + Clone + Into<BigInt>> Lattice<T> {
    /// Gauss's reduction, from the basis (modulus, 0), (−ρ, 1).
    pub fn new(modulus: T, rho: T) -> Self {
        let dot = |a: &[T; 2], b: &[T; 2]| product(&a[0], &b[0]) + product(&a[1], &b[1]);
        let (mut long, mut short) = ([modulus, T::zero()], [-rho, T::one()]);
        while dot(&short, &short) < dot(&long, &long) {
            let q = nearest(dot(&long, &short), &dot(&short, &short));
            let rest = [0, 1].map(|i| long[i].clone() - product(&q, &short[i]));
            (long, short) = (short, rest);
        }
        Self { basis: [long, short] }
    }

    /// The difference between (residue, 0) and the lattice point found by rounding. This is the
    /// true value if that has |m|, |n| < √modulus/4, and otherwise only a guess.
    pub fn lift(&self, residue: T) -> ZPhi {
        let [a, b] = &self.basis;
        let determinant = product(&a[0], &b[1]) - product(&a[1], &b[0]);
        let i = nearest(product(&residue, &b[1]), &determinant);
        let j = nearest(-product(&residue, &a[1]), &determinant);
        let [m, n] = [0, 1].map(|k| product(&i, &a[k]) + product(&j, &b[k]));
        ZPhi::new(residue - m, -n)
    }
}

fn product<T: Integer + Clone>(a: &T, b: &T) -> T {
    a.clone() * b.clone()
}

/// An integer nearest to a/b.
fn nearest<T: Integer + Signed>(a: T, b: &T) -> T {
    (a * b.signum() + b.abs() / (T::one() + T::one())).div_floor(&b.abs())
}
