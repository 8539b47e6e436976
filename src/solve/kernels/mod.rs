//! The arithmetic of the fast solver: scalars in packs, and the loops that run on them.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod exact;
mod narrow;

#[cfg(test)]
mod tests;

pub use exact::Exact;
pub use narrow::{Narrow, Pack};

use crate::field::Field;

/// For each lane of a pack, the lane of another that it takes.
pub type Choice = [u32; 8];

/// A product of copies of one field. Its scalars are *packs*, with one *lane* for each copy, and a
/// pack has an inverse only if no lane is zero.
pub trait Packs: Field + Sized {
    const LANES: usize;

    /// Sets lane i of one pack to lane j of another.
    fn copy_lane(&self, to: &mut Self::Scalar, i: usize, from: &Self::Scalar, j: usize);

    fn choose(&self, pack: &Self::Scalar, choice: &Choice) -> Self::Scalar;

    /// sum += a·b.
    fn add_product(&self, sum: &mut Self::Scalar, a: &Self::Scalar, b: &Self::Scalar);

    /// Runs a loop, compiled for the best instructions that this processor has. That takes effect
    /// as far as the loop is inlined.
    #[inline(always)]
    fn tuned<R>(&self, body: impl FnOnce(&Self) -> R) -> R {
        body(self)
    }

    /// The pack that has one lane of another in all its lanes.
    #[inline(always)]
    fn spread(&self, pack: &Self::Scalar, lane: usize) -> Self::Scalar {
        self.choose(pack, &[lane as u32; 8])
    }

    #[inline(always)]
    fn are_zero(&self, packs: &[Self::Scalar]) -> bool {
        let mut are_zero = true;
        for pack in packs {
            are_zero &= self.is_zero(pack);
        }
        are_zero
    }

    /// sums += a·terms, as far as the shorter list goes.
    #[inline(always)]
    fn add_multiple(&self, sums: &mut [Self::Scalar], a: &Self::Scalar, terms: &[Self::Scalar]) {
        for (sum, term) in sums.iter_mut().zip(terms) {
            self.add_product(sum, a, term);
        }
    }
}
