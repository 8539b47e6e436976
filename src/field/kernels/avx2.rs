//! The kernels of [`NarrowField`] in AVX2. [`Kernels`](super::Kernels) says what they do.

use std::arch::x86_64::*;

use super::{Children, Entry, Link, NarrowField, PACK, Row, Survivors, Term, Weights};

pub fn is_available() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt")
}

/// For each set of lanes, their numbers in ascending order.
static COMPRESS: [[i32; PACK]; 256] = {
    let mut table = [[0; PACK]; 256];
    let mut set: usize = 0;
    while set < 256 {
        let (mut rest, mut place) = (set, 0);
        while rest != 0 {
            table[set][place] = rest.trailing_zeros() as i32;
            (rest, place) = (rest & (rest - 1), place + 1);
        }
        set += 1;
    }
    table
};

/// For n = 0…4, a mask of the first n lanes.
static FIRST: [[i32; 4]; 5] = [[0; 4], [-1, 0, 0, 0], [-1, -1, 0, 0], [-1, -1, -1, 0], [-1; 4]];

/// The 32 bytes of `slice` from `start` on. `T` is a plain integer, or an array of them.
#[inline]
#[target_feature(enable = "avx2")]
fn load<T: Copy>(slice: &[T], start: usize) -> __m256i {
    // SAFETY: the range is checked, and is 32 bytes long.
    unsafe { _mm256_loadu_si256(slice[start..start + 32 / size_of::<T>()].as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn store<T: Copy>(slice: &mut [T], start: usize, value: __m256i) {
    // SAFETY: as for `load`.
    unsafe {
        _mm256_storeu_si256(slice[start..start + 32 / size_of::<T>()].as_mut_ptr().cast(), value)
    }
}

/// The lanes that are not zero.
#[inline]
#[target_feature(enable = "avx2")]
fn nonzero(pack: __m256i) -> u8 {
    !_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(pack, _mm256_setzero_si256()))) as u8
}

/// The prime and its inverse mod 2^32, in every lane.
#[derive(Clone, Copy)]
struct Modulus {
    p: __m256i,
    inverse: __m256i,
}

impl Modulus {
    #[inline]
    #[target_feature(enable = "avx2")]
    fn new(field: &NarrowField) -> Self {
        Self {
            p: _mm256_set1_epi32(field.p as i32),
            inverse: _mm256_set1_epi32(field.p_inverse as i32),
        }
    }

    /// Montgomery's reduction of eight sums: four for the even lanes, and four for the odd.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn reduce(self, even: __m256i, odd: __m256i) -> __m256i {
        let high = |sums: __m256i| {
            _mm256_sub_epi32(sums, _mm256_mul_epu32(_mm256_mul_epu32(sums, self.inverse), self.p))
        };
        let signed = _mm256_blend_epi32(_mm256_srli_epi64(high(even), 32), high(odd), 0xAA);
        _mm256_min_epu32(signed, _mm256_add_epi32(signed, self.p))
    }
}

#[target_feature(enable = "avx2,popcnt")]
pub fn scatter<'a, T>(
    field: &NarrowField,
    sums: &mut [u64],
    items: &[T],
    term: impl Fn(&T) -> Term<'a, u32>,
) {
    let bound = _mm256_set1_epi64x(i64::from(field.p) << 32);
    for item in items {
        let (start, a, row) = term(item);
        let (a, sums) = (_mm256_set1_epi32(a as i32), &mut sums[start..][..row.len() + 3]);
        let mut i = 0;
        while i < row.len() {
            let mask = &FIRST[(row.len() - i).min(4)];
            // SAFETY: i is inside the row, and the mask leaves out the lanes past its end. There
            // are three more sums than the row has entries.
            unsafe {
                let b = _mm_maskload_epi32(
                    row.as_ptr().add(i).cast(),
                    _mm_loadu_si128(mask.as_ptr().cast()),
                );
                let place: *mut __m256i = sums.as_mut_ptr().add(i).cast();
                let total = _mm256_add_epi64(
                    _mm256_loadu_si256(place),
                    _mm256_mul_epu32(_mm256_cvtepu32_epi64(b), a),
                );
                // The bound has no low half, so it is enough to compare the high halves.
                _mm256_storeu_si256(place, _mm256_min_epu32(total, _mm256_sub_epi32(total, bound)));
            }
            i += 4;
        }
    }
}

#[target_feature(enable = "avx2,popcnt")]
pub fn descend(
    _: &NarrowField,
    pairs: &[[u16; 2]],
    children: [Children; 2],
    keep: &mut [u8],
    survivors: &mut Survivors,
) {
    let last = children
        .map(|children| children.len().min(1 << 16).checked_sub(1).expect("a depth has nodes"));
    let look_up = |i: usize, nodes: __m256i| {
        // SAFETY: the indices are clamped to the table.
        unsafe {
            _mm256_i32gather_epi32(
                children[i].as_ptr().cast(),
                _mm256_min_epu32(nodes, _mm256_set1_epi32(last[i] as i32)),
                4,
            )
        }
    };
    let mut count = survivors.count;
    for (pack, set) in keep.iter_mut().enumerate() {
        let pairs = load(pairs, pack * PACK);
        let first = look_up(0, _mm256_and_si256(pairs, _mm256_set1_epi32(0xFFFF)));
        let second = look_up(1, _mm256_srli_epi32(pairs, 16));
        // Only `NO_CHILD` has the sign bit.
        *set &= !_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_or_si256(first, second))) as u8;
        let order = load(&COMPRESS[usize::from(*set)], 0);
        let (first, second) =
            (_mm256_permutevar8x32_epi32(first, order), _mm256_permutevar8x32_epi32(second, order));
        store(
            survivors.pairs,
            count,
            _mm256_blend_epi16(first, _mm256_slli_epi32(second, 16), 0xAA),
        );
        // Byte 2 of each lane, collected in each half of the register.
        let points = _mm256_shuffle_epi8(second, _mm256_set1_epi32(0x0E0A_0602));
        let points =
            _mm_unpacklo_epi32(_mm256_castsi256_si128(points), _mm256_extracti128_si256(points, 1));
        survivors.points[count..count + PACK]
            .copy_from_slice(&_mm_cvtsi128_si64(points).to_le_bytes());
        count += set.count_ones() as usize;
    }
    survivors.count = count;
}

#[target_feature(enable = "avx2,popcnt")]
pub fn select(
    _: &NarrowField,
    rows: &[Row],
    keep: &[u8],
    input: &[u32],
    output: &mut [u32],
    stride: usize,
) {
    let width = keep.len() * PACK;
    let count: usize = keep.iter().map(|set| set.count_ones() as usize).sum();
    if count == 0 {
        return;
    }
    for Row { to, from } in rows {
        let input = input[usize::from(*from) * width..][..width].as_chunks::<PACK>().0;
        let mut place = usize::from(*to) * stride;
        // The last pack reaches past the copied lanes, so what stands there is put back.
        let end = place + count;
        let beyond = load(output, end);
        for (pack, &set) in input.iter().zip(keep) {
            store(
                output,
                place,
                _mm256_permutevar8x32_epi32(load(pack, 0), load(&COMPRESS[usize::from(set)], 0)),
            );
            place += set.count_ones() as usize;
        }
        store(output, end, beyond);
    }
}

#[target_feature(enable = "avx2,popcnt")]
pub fn transfer(
    field: &NarrowField,
    links: &[Link],
    weights: &Weights<u32>,
    points: &[u8],
    input: &[u32],
    output: &mut [u32],
) {
    let (modulus, stride) = (Modulus::new(field), points.len());
    for (pack, points) in points.as_chunks::<PACK>().0.iter().enumerate() {
        let points = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(*points)));
        // Most packs have lanes only at the first eight points, and then one pass does them all.
        for (eighth, weights) in weights.packs.iter().enumerate() {
            let lanes =
                _mm256_cmpeq_epi32(_mm256_srli_epi32(points, 3), _mm256_set1_epi32(eighth as i32));
            if nonzero(lanes) == 0 {
                continue;
            }
            for Link { to, from, weight } in links {
                let a =
                    _mm256_permutevar8x32_epi32(load(&weights[usize::from(*weight)], 0), points);
                let b =
                    _mm256_and_si256(load(input, usize::from(*from) * stride + pack * PACK), lanes);
                let odd = _mm256_mul_epu32(_mm256_srli_epi64(a, 32), _mm256_srli_epi64(b, 32));
                let place = usize::from(*to) * stride + pack * PACK;
                let sum = _mm256_add_epi32(
                    load(output, place),
                    modulus.reduce(_mm256_mul_epu32(a, b), odd),
                );
                store(output, place, _mm256_min_epu32(sum, _mm256_sub_epi32(sum, modulus.p)));
            }
        }
    }
}

#[target_feature(enable = "avx2,popcnt")]
pub fn reduce_transposed(field: &NarrowField, sums: &mut [u64], stride: usize, output: &mut [u32]) {
    let (modulus, rows) = (Modulus::new(field), sums.len() / stride);
    for (pack, sums) in sums.chunks_exact_mut(PACK * stride).enumerate() {
        for j in (0..stride).step_by(4) {
            // Two rows of four sums give four pairs, each a piece of one row of the result.
            let mut pairs = [_mm256_setzero_si256(); 4];
            for (i, pair) in pairs.iter_mut().enumerate() {
                let (even, odd) = (2 * i * stride + j, (2 * i + 1) * stride + j);
                *pair = modulus.reduce(load(sums, even), load(sums, odd));
                store(sums, even, _mm256_setzero_si256());
                store(sums, odd, _mm256_setzero_si256());
            }
            let [a, b, c, d] = pairs;
            let low = (_mm256_unpacklo_epi64(a, b), _mm256_unpacklo_epi64(c, d));
            let high = (_mm256_unpackhi_epi64(a, b), _mm256_unpackhi_epi64(c, d));
            for (k, (first, second)) in [low, high].into_iter().enumerate() {
                store(
                    output,
                    (j + k) * rows + pack * PACK,
                    _mm256_permute2x128_si256(first, second, 0x20),
                );
                store(
                    output,
                    (j + k + 2) * rows + pack * PACK,
                    _mm256_permute2x128_si256(first, second, 0x31),
                );
            }
        }
    }
}

#[target_feature(enable = "avx2,popcnt")]
pub fn mark_nonzero(_: &NarrowField, matrix: &[u32], marks: &mut [u8]) {
    let stride = marks.len() * PACK;
    for (pack, mark) in marks.iter_mut().enumerate() {
        let (mut any, mut start) = (_mm256_setzero_si256(), pack * PACK);
        while start < matrix.len() {
            (any, start) = (_mm256_or_si256(any, load(matrix, start)), start + stride);
        }
        *mark = nonzero(any);
    }
}

#[target_feature(enable = "avx2,popcnt")]
pub fn push_nonzero(
    _: &NarrowField,
    entries: &mut Vec<Entry<u32>>,
    pairs: &[[u16; 2]],
    values: &[u32],
) {
    entries.reserve(values.len());
    let mut length = entries.len();
    for lane in (0..values.len()).step_by(PACK) {
        let pack = load(values, lane);
        let set = nonzero(pack);
        // In this order of quarters, the two unpacks below give the entries 0…3 and 4…7.
        let order = _mm256_permute4x64_epi64(load(&COMPRESS[usize::from(set)], 0), 0b11_01_10_00);
        let (pairs, pack) = (
            _mm256_permutevar8x32_epi32(load(pairs, lane), order),
            _mm256_permutevar8x32_epi32(pack, order),
        );
        // SAFETY: room was reserved for an entry for each value, and `load` has checked that this
        // pack is whole. An entry is its pair followed by its value, in 8 bytes.
        unsafe {
            let end: *mut __m256i = entries.as_mut_ptr().add(length).cast();
            _mm256_storeu_si256(end, _mm256_unpacklo_epi32(pairs, pack));
            _mm256_storeu_si256(end.add(1), _mm256_unpackhi_epi32(pairs, pack));
        }
        length += set.count_ones() as usize;
    }
    // SAFETY: all entries up to `length` were written above.
    unsafe { entries.set_len(length) };
}
