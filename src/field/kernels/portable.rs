//! The plain body of each kernel. [`Kernels`] says what they do.

use super::{Children, Entry, Kernels, Link, NO_CHILD, PACK, Row, Survivors, Term, Weights};

pub fn descend<F: Kernels>(
    _: &F,
    pairs: &[[u16; 2]],
    children: [Children; 2],
    keep: &mut [u8],
    survivors: &mut Survivors,
) {
    for (pack, set) in pairs.chunks_exact(PACK).zip(keep) {
        for (lane, pair) in pack.iter().enumerate() {
            let [first, second] =
                [children[0][usize::from(pair[0])], children[1][usize::from(pair[1])]];
            *set &= !(u8::from(first.max(second) == NO_CHILD) << lane);
            survivors.pairs[survivors.count] = [first as u16, second as u16];
            survivors.points[survivors.count] = (second >> 16) as u8;
            survivors.count += usize::from(*set >> lane & 1);
        }
    }
}

pub fn scatter<'a, F: Kernels<Scalar: 'a>, T>(
    field: &F,
    sums: &mut [F::Sum],
    items: &[T],
    term: impl Fn(&T) -> Term<'a, F::Scalar>,
) {
    for (start, a, row) in items.iter().map(term) {
        for (sum, b) in sums[start..].iter_mut().zip(row) {
            field.add_product(sum, &a, b);
        }
    }
}

pub fn reduce_transposed<F: Kernels>(
    field: &F,
    sums: &mut [F::Sum],
    stride: usize,
    output: &mut [F::Scalar],
) {
    let rows = sums.len() / stride;
    for (i, row) in sums.chunks_exact_mut(stride).enumerate() {
        for (j, sum) in row.iter_mut().enumerate() {
            output[j * rows + i] = field.reduce(std::mem::take(sum));
        }
    }
}

pub fn select<F: Kernels>(
    _: &F,
    rows: &[Row],
    keep: &[u8],
    input: &[F::Scalar],
    output: &mut [F::Scalar],
    stride: usize,
) {
    let width = keep.len() * PACK;
    let lanes = (0..width).filter(|lane| keep[lane / PACK] >> (lane % PACK) & 1 == 1);
    for (place, lane) in lanes.enumerate() {
        for Row { to, from } in rows {
            output[usize::from(*to) * stride + place] =
                input[usize::from(*from) * width + lane].clone();
        }
    }
}

pub fn transfer<F: Kernels>(
    field: &F,
    links: &[Link],
    weights: &Weights<F::Scalar>,
    points: &[u8],
    input: &[F::Scalar],
    output: &mut [F::Scalar],
) {
    let stride = points.len();
    let mut sums = vec![F::Sum::default(); output.len()];
    for Link { to, from, weight } in links {
        let row = &input[usize::from(*from) * stride..][..stride];
        for ((sum, b), &point) in sums[usize::from(*to) * stride..].iter_mut().zip(row).zip(points)
        {
            let pack = &weights.packs[usize::from(point) / PACK][usize::from(*weight)];
            field.add_product(sum, &pack[usize::from(point) % PACK], b);
        }
    }
    output.iter_mut().zip(sums).for_each(|(x, sum)| *x = field.reduce(sum));
}

pub fn mark_nonzero<F: Kernels>(field: &F, matrix: &[F::Scalar], marks: &mut [u8]) {
    marks.fill(0);
    for row in matrix.chunks_exact(marks.len() * PACK) {
        for (lane, value) in row.iter().enumerate() {
            marks[lane / PACK] |= u8::from(!field.is_zero(value)) << (lane % PACK);
        }
    }
}

pub fn push_nonzero<F: Kernels>(
    field: &F,
    entries: &mut Vec<Entry<F::Scalar>>,
    pairs: &[[u16; 2]],
    values: &[F::Scalar],
) {
    let nonzero = pairs.iter().zip(values).filter(|(_, value)| !field.is_zero(value));
    entries.extend(nonzero.map(|(&[leaf, column], value)| Entry {
        leaf,
        column,
        value: value.clone(),
    }));
}
