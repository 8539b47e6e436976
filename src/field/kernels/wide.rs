//! Sums of products modulo a prime of up to 62 bits.

use super::Kernels;
use crate::field::PrimeField;

impl Kernels for PrimeField {
    /// Kept below p·2^64.
    type Sum = u128;

    #[inline]
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        let total = *sum + u128::from(*a) * u128::from(*b);
        let high = (total >> 64) as u64;
        let high = high.min(high.wrapping_sub(self.characteristic()));
        *sum = u128::from(high) << 64 | u128::from(total as u64);
    }

    #[inline]
    fn reduce(&self, sum: u128) -> u64 {
        self.divide_by_radix(sum)
    }
}
