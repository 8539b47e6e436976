//! Prime fields of up to 31 bits, whose scalars fit eight to a vector register.

use num_bigint::BigInt;

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::{Children, Entry, Kernels, Link, Row, Survivors, Term, Weights, portable};
use crate::field::{Field, PrimeField};

/// The field F_p for p < 2^31. A scalar x is stored in Montgomery form, as x·2^32 mod p.
#[derive(Clone, Debug)]
pub struct NarrowField {
    /// The same field, for all that need not be fast.
    wide: PrimeField,
    pub(super) p: u32,
    /// 1/p mod 2^32.
    pub(super) p_inverse: u32,
    one: u32,
    #[cfg(target_arch = "x86_64")]
    avx2: bool,
}

impl NarrowField {
    /// With the vector instructions that this processor has. `None` if the prime is too large.
    pub fn new(wide: &PrimeField) -> Option<Self> {
        Some(Self {
            #[cfg(target_arch = "x86_64")]
            avx2: avx2::is_available(),
            ..Self::portable(wide)?
        })
    }

    pub fn portable(wide: &PrimeField) -> Option<Self> {
        let p = u32::try_from(wide.characteristic()).ok().filter(|p| p >> 31 == 0)?;
        Some(Self {
            wide: wide.clone(),
            p,
            p_inverse: wide.p_inverse as u32,
            one: ((1 << 32) % u64::from(p)) as u32,
            #[cfg(target_arch = "x86_64")]
            avx2: false,
        })
    }

    /// The integer in `0..p` of a scalar.
    pub fn residue(&self, a: u32) -> u64 {
        self.reduce(a.into()).into()
    }

    /// From x·2^64 to x·2^32.
    fn narrow(&self, wide: u64) -> u32 {
        self.reduce(wide)
    }
}

impl Field for NarrowField {
    type Scalar = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        self.one
    }

    fn phi(&self) -> u32 {
        self.narrow(self.wide.phi())
    }

    fn integer(&self, n: &BigInt) -> u32 {
        self.narrow(self.wide.integer(n))
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        let difference = a.wrapping_sub(*b);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inverse(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.pow(a, u64::from(self.p) - 2))
    }
}

/// Calls the AVX2 version of a kernel if the processor has it, and else the portable one.
macro_rules! vectorized {
    ($field:ident . $kernel:ident ( $($argument:ident),* )) => {{
        #[cfg(target_arch = "x86_64")]
        if $field.avx2 {
            // SAFETY: the flag is set only if the processor has the features that `avx2` enables.
            return unsafe { avx2::$kernel($field, $($argument),*) };
        }
        portable::$kernel($field, $($argument),*)
    }};
}

impl Kernels for NarrowField {
    /// Kept below p·2^32.
    type Sum = u64;

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        let total = *sum + u64::from(*a) * u64::from(*b);
        *sum = total.min(total.wrapping_sub(u64::from(self.p) << 32));
    }

    #[inline]
    fn reduce(&self, sum: u64) -> u32 {
        let multiple = u64::from((sum as u32).wrapping_mul(self.p_inverse)) * u64::from(self.p);
        self.sub(&((sum >> 32) as u32), &((multiple >> 32) as u32))
    }

    #[inline]
    fn scatter<'a, T>(&self, sums: &mut [u64], items: &[T], term: impl Fn(&T) -> Term<'a, u32>) {
        vectorized!(self.scatter(sums, items, term))
    }

    #[inline]
    fn descend(
        &self,
        pairs: &[[u16; 2]],
        children: [Children; 2],
        keep: &mut [u8],
        survivors: &mut Survivors,
    ) {
        vectorized!(self.descend(pairs, children, keep, survivors))
    }

    #[inline]
    fn reduce_transposed(&self, sums: &mut [u64], stride: usize, output: &mut [u32]) {
        vectorized!(self.reduce_transposed(sums, stride, output))
    }

    #[inline]
    fn select(&self, rows: &[Row], keep: &[u8], input: &[u32], output: &mut [u32], stride: usize) {
        vectorized!(self.select(rows, keep, input, output, stride))
    }

    #[inline]
    fn transfer(
        &self,
        links: &[Link],
        weights: &Weights<u32>,
        points: &[u8],
        input: &[u32],
        output: &mut [u32],
    ) {
        vectorized!(self.transfer(links, weights, points, input, output))
    }

    #[inline]
    fn mark_nonzero(&self, matrix: &[u32], marks: &mut [u8]) {
        vectorized!(self.mark_nonzero(matrix, marks))
    }

    #[inline]
    fn push_nonzero(&self, entries: &mut Vec<Entry<u32>>, pairs: &[[u16; 2]], values: &[u32]) {
        vectorized!(self.push_nonzero(entries, pairs, values))
    }
}
