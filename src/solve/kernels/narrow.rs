//! Eight residues modulo a prime of 31 bits.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::{Choice, Packs};
use crate::field::{Field, PrimeField};

/// A residue x is stored in Montgomery form, as x·2^32 mod p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(32))]
pub struct Pack(pub [u32; 8]);

#[derive(Clone, Copy, Debug)]
pub struct Narrow {
    pub(super) p: u32,
    /// 1/p mod 2^32.
    pub(super) p_inverse: u32,
    one: u32,
    phi: u32,
    /// Set only if the processor has those instructions.
    pub(super) avx2: bool,
}

impl Narrow {
    /// The fields of the primes that [`PrimeField`] takes, downwards from 2^31.
    pub fn all() -> impl Iterator<Item = Self> {
        (1 << 30..1 << 31).rev().filter_map(PrimeField::new).map(|wide| {
            let p = wide.characteristic();
            let stored = |x: u64| ((x << 32) % p) as u32;
            // Newton's iteration doubles the number of correct low bits, from 3.
            let step = |x: u64, _| x.wrapping_mul(2_u64.wrapping_sub(p.wrapping_mul(x)));
            Self {
                p: p as u32,
                p_inverse: (0..4).fold(p, step) as u32,
                one: stored(1),
                phi: stored(wide.residue(wide.phi())),
                #[cfg(target_arch = "x86_64")]
                avx2: is_x86_feature_detected!("avx2"),
                #[cfg(not(target_arch = "x86_64"))]
                avx2: false,
            }
        })
    }

    pub fn characteristic(&self) -> u32 {
        self.p
    }

    /// The integer in `0..p` of the first lane.
    pub fn residue(&self, pack: &Pack) -> u32 {
        self.product(pack.0[0], 1)
    }

    /// x mod p, for −p ≤ x < p.
    #[inline(always)]
    fn reduced(&self, x: u32) -> u32 {
        x.min(x.wrapping_add(self.p))
    }

    /// ab/2^32 mod p.
    #[inline(always)]
    fn product(&self, a: u32, b: u32) -> u32 {
        let whole = u64::from(a).wrapping_mul(b.into());
        let multiple =
            u64::from((whole as u32).wrapping_mul(self.p_inverse)).wrapping_mul(self.p.into());
        self.reduced((whole.wrapping_sub(multiple) >> 32) as u32)
    }
}

#[inline(always)]
fn lanewise(a: &Pack, b: &Pack, operation: impl Fn(u32, u32) -> u32) -> Pack {
    Pack(std::array::from_fn(|i| operation(a.0[i], b.0[i])))
}

/// Returns the AVX2 twin of a function, if it may be used.
macro_rules! prefer_avx2 {
    ($field:expr, $call:expr) => {
        #[cfg(target_arch = "x86_64")]
        if $field.avx2 {
            // SAFETY: the processor has AVX2.
            return unsafe { $call };
        }
    };
}

impl Field for Narrow {
    type Scalar = Pack;

    #[inline(always)]
    fn zero(&self) -> Pack {
        Pack([0; 8])
    }

    fn one(&self) -> Pack {
        Pack([self.one; 8])
    }

    fn phi(&self) -> Pack {
        Pack([self.phi; 8])
    }

    fn integer(&self, n: &BigInt) -> Pack {
        let residue = match n.to_i64() {
            Some(small) => small.rem_euclid(self.p.into()) as u64,
            None => n.mod_floor(&self.p.into()).to_u64().expect("a residue"),
        };
        Pack([((residue << 32) % u64::from(self.p)) as u32; 8])
    }

    #[inline(always)]
    fn add(&self, a: &Pack, b: &Pack) -> Pack {
        prefer_avx2!(self, avx2::add(self, a, b));
        lanewise(a, b, |a, b| self.reduced(a.wrapping_add(b).wrapping_sub(self.p)))
    }

    #[inline(always)]
    fn sub(&self, a: &Pack, b: &Pack) -> Pack {
        lanewise(a, b, |a, b| self.reduced(a.wrapping_sub(b)))
    }

    #[inline(always)]
    fn mul(&self, a: &Pack, b: &Pack) -> Pack {
        prefer_avx2!(self, avx2::mul(self, a, b));
        lanewise(a, b, |a, b| self.product(a, b))
    }

    fn inverse(&self, a: &Pack) -> Option<Pack> {
        (!a.0.contains(&0)).then(|| {
            self.tuned(
                #[inline(always)]
                |field| field.pow(a, u64::from(field.p) - 2),
            )
        })
    }

    #[inline(always)]
    fn is_zero(&self, a: &Pack) -> bool {
        prefer_avx2!(self, avx2::is_zero(a));
        a.0 == [0; 8]
    }
}

impl Packs for Narrow {
    const LANES: usize = 8;

    #[inline(always)]
    fn copy_lane(&self, to: &mut Pack, i: usize, from: &Pack, j: usize) {
        to.0[i] = from.0[j];
    }

    #[inline(always)]
    fn choose(&self, pack: &Pack, choice: &Choice) -> Pack {
        prefer_avx2!(self, avx2::choose(pack, choice));
        Pack(choice.map(|lane| pack.0[lane as usize]))
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Pack, a: &Pack, b: &Pack) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// Each branch gets a copy of the field whose flag is a constant.
    #[inline(always)]
    fn tuned<R>(&self, body: impl FnOnce(&Self) -> R) -> R {
        prefer_avx2!(self, avx2::enabled(self, body));
        body(&Self { avx2: false, ..*self })
    }
}
