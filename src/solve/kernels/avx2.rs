//! The AVX2 twins of the operations of [`Narrow`].

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Choice, Narrow, Pack};

#[inline(always)]
fn load(lanes: &[u32; 8]) -> __m256i {
    // SAFETY: both types are 32 bytes, all of whose values are valid.
    unsafe { transmute(*lanes) }
}

#[inline(always)]
fn store(vector: __m256i) -> Pack {
    // SAFETY: as in `load`.
    unsafe { transmute(vector) }
}

#[target_feature(enable = "avx2")]
pub fn enabled<R>(field: &Narrow, body: impl FnOnce(&Narrow) -> R) -> R {
    let mut field = *field;
    field.avx2 = true;
    body(&field)
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn add(field: &Narrow, a: &Pack, b: &Pack) -> Pack {
    let sum = _mm256_add_epi32(load(&a.0), load(&b.0));
    store(_mm256_min_epu32(sum, _mm256_sub_epi32(sum, _mm256_set1_epi32(field.p as i32))))
}

/// The multiplier takes four lanes at a time: first the even ones, then the odd.
#[inline]
#[target_feature(enable = "avx2")]
pub fn mul(field: &Narrow, a: &Pack, b: &Pack) -> Pack {
    let (p, p_inverse) =
        (_mm256_set1_epi32(field.p as i32), _mm256_set1_epi32(field.p_inverse as i32));
    let odd = |x: __m256i| _mm256_shuffle_epi32::<0xF5>(x);
    let half = |a: __m256i, b: __m256i| {
        let whole = _mm256_mul_epu32(a, b);
        _mm256_sub_epi32(whole, _mm256_mul_epu32(_mm256_mul_epu32(whole, p_inverse), p))
    };
    let (a, b) = (load(&a.0), load(&b.0));
    let signed = _mm256_blend_epi32::<0xAA>(odd(half(a, b)), half(odd(a), odd(b)));
    store(_mm256_min_epu32(signed, _mm256_add_epi32(signed, p)))
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn is_zero(pack: &Pack) -> bool {
    _mm256_testz_si256(load(&pack.0), load(&pack.0)) == 1
}

#[inline]
#[target_feature(enable = "avx2")]
pub fn choose(pack: &Pack, choice: &Choice) -> Pack {
    store(_mm256_permutevar8x32_epi32(load(&pack.0), load(choice)))
}
