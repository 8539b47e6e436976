//! Solving R^u = T^u C^u A^u on the admissible entries, by triangular substitution.

use std::cmp::Reverse;

use super::Failure;
use super::coefficients::Coefficients;

use super::specialization::Specialization;
use super::staircase::{Staircase, X, Y};
use super::system::System;
use super::tables::{Table, Workspace};
use crate::coxeter::{Element, Mask};
use crate::field::kernels::{Entry, Kernels, PACK};

/// The leaves of a cell on its own columns. A leaf is zero on every column that it does not dominate.
pub struct Triangle<S> {
    /// Sorted by leaf.
    entries: Vec<Entry<S>>,
    /// The leaves that have entries, each with their place. A leaf comes before those it dominates.
    leaves: Vec<(usize, std::ops::Range<usize>)>,
    /// By column.
    inverse_diagonal: Vec<S>,
}

impl<S: Clone> Triangle<S> {
    /// The triangles of one side of a system, by point.
    pub fn all<F: Kernels<Scalar = S>>(
        at: &Specialization<F>,
        table: &Table<F>,
        system: &System,
        side: usize,
    ) -> Result<Vec<Self>, Failure> {
        let (cell, mut workspace) = (&system.cell, Workspace::new());
        let mut by_point: Vec<Vec<Entry<S>>> = vec![Vec::new(); system.points()];
        for entry in table.entries(cell.endpoint, cell.endpoint, &mut workspace).iter().flatten() {
            let column = &system.columns[side][usize::from(entry.column)];
            by_point[column.point].push(Entry { column: column.place as u16, ..entry.clone() });
        }
        let altitudes: Vec<usize> =
            cell.masks[side].iter().map(|&e| at.group.altitude(table.word, e)).collect();
        by_point.into_iter().map(|entries| Self::new(at.field, entries, &altitudes)).collect()
    }

    fn new<F: Kernels<Scalar = S>>(
        field: &F,
        mut entries: Vec<Entry<S>>,
        altitudes: &[usize],
    ) -> Result<Self, Failure> {
        entries.sort_unstable_by_key(|entry| entry.leaf);
        let mut leaves: Vec<(usize, std::ops::Range<usize>)> = Vec::new();
        for line in entries.chunk_by(|a, b| a.leaf == b.leaf) {
            let start = leaves.last().map_or(0, |(_, range)| range.end);
            leaves.push((line[0].leaf.into(), start..start + line.len()));
        }
        leaves.sort_unstable_by_key(|(leaf, _)| Reverse(altitudes[*leaf]));
        // Each diagonal entry is a unit, a product of roots and their inverses, so none is missing.
        let diagonal: Vec<S> =
            entries.iter().filter(|x| x.leaf == x.column).map(|x| x.value.clone()).collect();
        let inverse_diagonal = field.invert_all(&diagonal).ok_or(Failure::DivisionByZero)?;
        Ok(Self { entries, leaves, inverse_diagonal })
    }
}

/// The values of the unknowns at a point. The other pairs of the cell have lower degree, and are
/// taken from `known`.
///
/// Row by row from the top: the rows above are subtracted, which leaves one row of C·A, and that
/// is solved from the top as well.
pub fn solve<F: Kernels>(
    at: &Specialization<F>,
    point: usize,
    [source, target]: [&Triangle<F::Scalar>; 2],
    unknowns: &Staircase,
    residual: &[F::Scalar],
    known: &Coefficients<F>,
) -> Result<Vec<F::Scalar>, Failure> {
    let (field, word) = (at.field, at.group.word(known.cell.endpoint));
    let inverse_zeta =
        at.functors[point].inverse_zeta(Element::IDENTITY, word, Mask((1 << word.len()) - 1));
    let zeta = field.inverse(&inverse_zeta).ok_or(Failure::DivisionByZero)?;

    let mut values = vec![field.zero(); unknowns.size()];
    let mut from_rows_above = vec![F::Sum::default(); unknowns.size() + PACK];
    let mut row_sums = vec![F::Sum::default(); unknowns.lines(X)];
    let mut row: Vec<F::Scalar> = Vec::new();
    for (f, below_f) in &target.leaves {
        let (width, unknown) = (known.cell.pairs().width(Y, *f), unknowns.width(Y, *f));
        for (e, below_e) in source.leaves.iter().filter(|(e, _)| *e < width) {
            let c = if *e < unknown {
                let place = unknowns.place(*e, *f);
                let above = field.reduce(std::mem::take(&mut from_rows_above[place]));
                let rest = field.sub(&field.mul(&residual[place], &zeta), &above);
                let rest = field.sub(
                    &field.mul(&rest, &target.inverse_diagonal[*f]),
                    &field.reduce(row_sums[*e].clone()),
                );
                values[place] = field.mul(&rest, &source.inverse_diagonal[*e]);
                values[place].clone()
            } else {
                known.value(*e, *f, point)
            };
            if !field.is_zero(&c) {
                for entry in &source.entries[below_e.clone()] {
                    field.add_product(&mut row_sums[usize::from(entry.column)], &c, &entry.value);
                }
            }
        }
        row.clear();
        row.extend(row_sums.iter_mut().map(|sum| field.reduce(std::mem::take(sum))));
        field.scatter(&mut from_rows_above, &target.entries[below_f.clone()], |entry| {
            let line = unknowns.line(Y, entry.column.into());
            (line.start, entry.value.clone(), &row[..line.len()])
        });
    }
    Ok(values)
}
