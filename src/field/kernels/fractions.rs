//! Sums of products in Q(φ), with no gcd.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::Kernels;
use crate::field::{Field, QPhi, Rationals, ZPhi};

/// A fraction that need not be in lowest terms. No denominator means 1.
#[derive(Clone, Default)]
pub struct Fraction {
    numerator: ZPhi,
    denominator: Option<BigInt>,
}

impl Kernels for Rationals {
    type Sum = Fraction;

    fn add_product(&self, sum: &mut Fraction, a: &QPhi, b: &QPhi) {
        if self.is_zero(a) || self.is_zero(b) {
            return;
        }
        let mut numerator = a.numerator() * b.numerator();
        let integral = a.denominator().is_one() && b.denominator().is_one();
        let denominator = (!integral).then(|| a.denominator() * b.denominator());
        if denominator != sum.denominator {
            if let Some(old) = &sum.denominator {
                numerator = numerator.scaled(old);
            }
            if let Some(new) = denominator {
                sum.numerator = sum.numerator.scaled(&new);
                sum.denominator = Some(sum.denominator.iter().fold(new, |new, old| new * old));
            }
        }
        sum.numerator += &numerator;
    }

    fn reduce(&self, sum: Fraction) -> QPhi {
        QPhi::new(sum.numerator, sum.denominator.unwrap_or_else(BigInt::one))
    }

    fn common_denominator(&self, values: impl Iterator<Item = QPhi>) -> QPhi {
        let include = |multiple: BigInt, value: QPhi| {
            if multiple.is_multiple_of(value.denominator()) {
                multiple
            } else {
                multiple.lcm(value.denominator())
            }
        };
        self.integer(&values.fold(BigInt::one(), include))
    }
}
