//! From a residue m + nρ modulo p back to the small integers m and n.

use super::ZPhi;

/// A reduced basis of the lattice {(m, n): m + nρ ≡ 0 mod p}.
pub struct Lattice {
    basis: [[i128; 2]; 2],
}

impl Lattice {
    /// Gauss's reduction, from the basis (p, 0), (−ρ, 1).
    pub fn new(p: u64, rho: u64) -> Self {
        let dot = |a: [i128; 2], b: [i128; 2]| a[0] * b[0] + a[1] * b[1];
        let (mut long, mut short) = ([i128::from(p), 0], [-i128::from(rho), 1]);
        while dot(short, short) < dot(long, long) {
            let q = nearest(dot(long, short), dot(short, short));
            (long, short) = (short, [long[0] - q * short[0], long[1] - q * short[1]]);
        }
        Self { basis: [long, short] }
    }

    /// The difference between (residue, 0) and the lattice point found by rounding. This is the
    /// true value if that has |m|, |n| < √p/4, and otherwise only a guess.
    pub fn lift(&self, residue: u64) -> ZPhi {
        let ([a, b], x) = (self.basis, i128::from(residue));
        let determinant = a[0] * b[1] - a[1] * b[0];
        let (i, j) = (nearest(x * b[1], determinant), nearest(-x * a[1], determinant));
        ZPhi::new((x - i * a[0] - j * b[0]) as i64, (-i * a[1] - j * b[1]) as i64)
    }
}

/// An integer nearest to a/b.
fn nearest(a: i128, b: i128) -> i128 {
    (a * b.signum() + b.abs() / 2).div_euclid(b.abs())
}
