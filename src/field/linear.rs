//! Gaussian elimination on the small matrices of interpolation.

use super::Field;

/// Brings the first `width` columns to reduced echelon form, and returns their rank.
pub fn eliminate<F: Field>(field: &F, rows: &mut [Vec<F::Scalar>], width: usize) -> usize {
    let mut rank = 0;
    for column in 0..width {
        let found = (rank..rows.len()).find_map(|i| Some((i, field.inverse(&rows[i][column])?)));
        let Some((i, inverse)) = found else { continue };
        rows.swap(rank, i);
        let pivot: Vec<F::Scalar> = rows[rank].iter().map(|x| field.mul(x, &inverse)).collect();
        for row in rows.iter_mut() {
            let factor = row[column].clone();
            for (x, y) in row.iter_mut().zip(&pivot) {
                *x = field.sub(x, &field.mul(&factor, y));
            }
        }
        rows[rank] = pivot;
        rank += 1;
    }
    rank
}

/// The inverse of a square matrix, if it has one.
pub fn inverse<F: Field>(field: &F, mut rows: Vec<Vec<F::Scalar>>) -> Option<Vec<Vec<F::Scalar>>> {
    let size = rows.len();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..size).map(|j| if i == j { field.one() } else { field.zero() }));
    }
    (eliminate(field, &mut rows, size) == size)
        .then(|| rows.iter_mut().map(|row| row.split_off(size)).collect())
}
