//! The field Q(φ), in exact arithmetic.

use std::sync::{Arc, LazyLock};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Field, ZPhi};

/// An element of Z[φ] over a positive integer, in lowest terms.
///
/// Zero takes no memory, and copies share theirs: the solver's tables are full of both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QPhi(Option<Arc<(ZPhi, BigInt)>>);

static ZERO: LazyLock<(ZPhi, BigInt)> = LazyLock::new(|| (ZPhi::default(), BigInt::one()));

impl QPhi {
    /// The fraction in lowest terms. A quotient that lies in Z[φ] costs no gcd.
    pub fn new(numerator: ZPhi, denominator: BigInt) -> Self {
        if denominator.is_one() {
            return numerator.into();
        }
        let (m, m_rest) = numerator.m.div_rem(&denominator);
        let (n, n_rest) = numerator.n.div_rem(&denominator);
        if m_rest.is_zero() && n_rest.is_zero() {
            return ZPhi { m, n }.into();
        }
        let common = denominator.gcd(&m_rest).gcd(&n_rest) * denominator.signum();
        Self::reduced(ZPhi::new(numerator.m / &common, numerator.n / &common), denominator / common)
    }

    fn reduced(numerator: ZPhi, denominator: BigInt) -> Self {
        Self((!numerator.is_zero()).then(|| Arc::new((numerator, denominator))))
    }

    pub fn numerator(&self) -> &ZPhi {
        &self.0.as_deref().unwrap_or_else(|| &ZERO).0
    }

    pub fn denominator(&self) -> &BigInt {
        &self.0.as_deref().unwrap_or_else(|| &ZERO).1
    }

    /// The number, if it lies in Z[φ].
    pub fn to_integer(&self) -> Option<ZPhi> {
        self.denominator().is_one().then(|| self.numerator().clone())
    }

    /// The rationals (m, n) of m + nφ.
    pub fn parts(&self) -> [BigRational; 2] {
        [&self.numerator().m, &self.numerator().n]
            .map(|part| BigRational::new(part.clone(), self.denominator().clone()))
    }
}

impl From<ZPhi> for QPhi {
    fn from(numerator: ZPhi) -> Self {
        Self::reduced(numerator, BigInt::one())
    }
}

/// The field Q(φ).
#[derive(Clone, Copy, Debug)]
pub struct Rationals;

impl Field for Rationals {
    type Scalar = QPhi;

    fn zero(&self) -> QPhi {
        QPhi(None)
    }

    fn one(&self) -> QPhi {
        ZPhi::new(1, 0).into()
    }

    fn phi(&self) -> QPhi {
        ZPhi::new(0, 1).into()
    }

    fn integer(&self, n: &BigInt) -> QPhi {
        ZPhi::new(n.clone(), 0).into()
    }

    fn is_zero(&self, a: &QPhi) -> bool {
        a.0.is_none()
    }

    fn add(&self, a: &QPhi, b: &QPhi) -> QPhi {
        if a.denominator() == b.denominator() {
            return QPhi::new(a.numerator() + b.numerator(), a.denominator().clone());
        }
        let numerator =
            &a.numerator().scaled(b.denominator()) + &b.numerator().scaled(a.denominator());
        QPhi::new(numerator, a.denominator() * b.denominator())
    }

    fn neg(&self, a: &QPhi) -> QPhi {
        QPhi::reduced(-a.numerator(), a.denominator().clone())
    }

    fn sub(&self, a: &QPhi, b: &QPhi) -> QPhi {
        self.add(a, &self.neg(b))
    }

    fn mul(&self, a: &QPhi, b: &QPhi) -> QPhi {
        QPhi::new(a.numerator() * b.numerator(), a.denominator() * b.denominator())
    }

    fn inverse(&self, a: &QPhi) -> Option<QPhi> {
        (!self.is_zero(a)).then(|| {
            QPhi::new(a.numerator().conjugate().scaled(a.denominator()), a.numerator().norm())
        })
    }

    /// One at a time: here an inverse is cheap, and a running product would grow without bound.
    fn invert_all(&self, values: &[QPhi]) -> Option<Vec<QPhi>> {
        values.iter().map(|value| self.inverse(value)).collect()
    }
}
