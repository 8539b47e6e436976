//! Arithmetic modulo a prime below 2^31, on many numbers side by side.

use crate::field::PrimeField;

pub const LANES: usize = 32;
/// As many as one instruction takes.
pub const FEW: usize = 8;
/// The bits of a prime.
pub const BITS: u32 = 31;

/// Residues in `0..p`.
pub type Lanes<const N: usize = LANES> = [u32; N];

/// A number c, made ready to be multiplied by (Shoup's method).
#[derive(Clone, Copy)]
pub struct Multiplier {
    value: u32,
    /// ⌊2^32 c/p⌋.
    share: u32,
}

impl Multiplier {
    pub fn new(field: &PrimeField, scalar: u64) -> Self {
        let value = field.residue(scalar);
        Self { value: value as u32, share: ((value << 32) / field.characteristic()) as u32 }
    }

    #[inline(always)]
    pub fn times(self, p: u32, x: u32) -> u32 {
        let quotient = ((u64::from(x) * u64::from(self.share)) >> 32) as u32;
        reduce(p, x.wrapping_mul(self.value).wrapping_sub(quotient.wrapping_mul(p)))
    }
}

/// From `0..2p` to `0..p`.
#[inline(always)]
fn reduce(p: u32, x: u32) -> u32 {
    x.min(x.wrapping_sub(p))
}

#[inline(always)]
pub fn add(p: u32, x: u32, y: u32) -> u32 {
    reduce(p, x.wrapping_add(y))
}

#[inline(always)]
pub fn sub(p: u32, x: u32, y: u32) -> u32 {
    reduce(p, x.wrapping_add(p).wrapping_sub(y))
}

/// Replaces each x in `to` by f(x, y), for the y at its place in `from`.
#[inline(always)]
pub fn update<const N: usize>(to: &mut [Lanes<N>], from: &[Lanes<N>], f: impl Fn(u32, u32) -> u32) {
    for (to, from) in to.iter_mut().zip(from) {
        let (mut values, from) = (*to, *from);
        for i in 0..N {
            values[i] = f(values[i], from[i]);
        }
        *to = values;
    }
}

/// Runs a loop, compiled for AVX2 if the processor has it.
macro_rules! widely {
    ($job:expr) => {
        $crate::forms::lanes::dispatch(
            #[inline(always)]
            || $job,
        )
    };
}
pub(super) use widely;

#[inline(always)]
pub fn dispatch(job: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn run(job: impl FnOnce()) {
            job();
        }
        // SAFETY: the processor has AVX2.
        return unsafe { run(job) };
    }
    job();
}
