//! Gaussian elimination.

use super::Field;

/// Brings the first `width` columns to echelon form with pivots 1, and returns their rank.
fn eliminate<F: Field>(field: &F, rows: &mut [Vec<F::Scalar>], width: usize) -> usize {
    let mut rank = 0;
    for column in 0..width {
        let found = (rank..rows.len()).find_map(|i| Some((i, field.inverse(&rows[i][column])?)));
        let Some((i, inverse)) = found else { continue };
        rows.swap(rank, i);
        rows[rank].iter_mut().for_each(|x| *x = field.mul(x, &inverse));
        let (above, below) = rows.split_at_mut(rank + 1);
        below.iter_mut().for_each(|row| clear(field, row, &above[rank], column));
        rank += 1;
    }
    rank
}

/// Subtracts the multiple of a pivot's row that makes an entry zero.
fn clear<F: Field>(field: &F, row: &mut [F::Scalar], pivot: &[F::Scalar], column: usize) {
    let factor = row[column].clone();
    if !field.is_zero(&factor) {
        for (x, y) in row.iter_mut().zip(pivot).skip(column) {
            *x = field.sub(x, &field.mul(&factor, y));
        }
    }
}

pub fn rank<F: Field>(field: &F, mut rows: Vec<Vec<F::Scalar>>) -> usize {
    let width = rows.first().map_or(0, Vec::len);
    eliminate(field, &mut rows, width)
}

/// The inverse of a square matrix, if it has one. Only the plain solver needs it.
#[cfg(test)]
pub fn inverse<F: Field>(field: &F, mut rows: Vec<Vec<F::Scalar>>) -> Option<Vec<Vec<F::Scalar>>> {
    let size = rows.len();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..size).map(|j| if i == j { field.one() } else { field.zero() }));
    }
    (eliminate(field, &mut rows, size) == size).then_some(())?;
    for column in (0..size).rev() {
        let (above, below) = rows.split_at_mut(column);
        above.iter_mut().for_each(|row| clear(field, row, &below[0], column));
    }
    Some(rows.iter_mut().map(|row| row.split_off(size)).collect())
}
