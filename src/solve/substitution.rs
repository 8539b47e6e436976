//! Solving R^u = T^u C^u A^u on the admissible entries, by triangular substitution.

use std::cmp::Reverse;

use super::Failure;
use super::coefficients::Coefficients;
use super::plan::Plan;
use super::specialization::Specialization;
use super::staircase::{Cell, Staircase, X, Y};
use super::tables::Workspace;
use crate::coxeter::{Element, Mask};
use crate::field::kernels::{Entry, Kernels};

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
    pub fn new<F: Kernels<Scalar = S>>(
        plan: &Plan,
        at: &Specialization<F>,
        cell: &Cell,
        side: usize,
    ) -> Result<Self, Failure> {
        let mut entries = at.tables[side]
            .entries(cell.endpoint, cell.endpoint, &mut Workspace::default())
            .concat();
        entries.sort_unstable_by_key(|entry| entry.leaf);
        let mut leaves: Vec<(usize, std::ops::Range<usize>)> = Vec::new();
        for line in entries.chunk_by(|a, b| a.leaf == b.leaf) {
            let start = leaves.last().map_or(0, |(_, range)| range.end);
            leaves.push((line[0].leaf.into(), start..start + line.len()));
        }
        let altitude =
            |leaf: usize| plan.relation.group().altitude(plan.word(side), cell.masks[side][leaf]);
        leaves.sort_by_cached_key(|(leaf, _)| Reverse(altitude(*leaf)));
        // Each diagonal entry is a unit, a product of roots and their inverses, so none is missing.
        let diagonal: Vec<S> =
            entries.iter().filter(|x| x.leaf == x.column).map(|x| x.value.clone()).collect();
        let inverse_diagonal =
            at.functor.field().invert_all(&diagonal).ok_or(Failure::DivisionByZero)?;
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
    triangles: &[Triangle<F::Scalar>; 2],
    unknowns: &Staircase,
    residual: &[F::Scalar],
    known: &Coefficients<F>,
) -> Result<Vec<F::Scalar>, Failure> {
    let (field, [source, target]) = (at.functor.field(), triangles);
    let word = at.functor.group().word(known.cell.endpoint);
    let inverse_zeta =
        at.functor.inverse_zeta(Element::IDENTITY, word, Mask((1 << word.len()) - 1));
    let zeta = field.inverse(&inverse_zeta).ok_or(Failure::DivisionByZero)?;

    let mut values = vec![field.zero(); unknowns.size()];
    let mut from_rows_above = vec![F::Sum::default(); unknowns.size()];
    let mut row_sums = vec![F::Sum::default(); unknowns.lines(X)];
    let mut row: Vec<F::Scalar> = Vec::new();
    for (f, below_f) in &target.leaves {
        let (width, unknown) = (known.cell.pairs().width(Y, *f), unknowns.width(Y, *f));
        for (e, below_e) in source.leaves.iter().filter(|(e, _)| *e < width) {
            let c = if *e < unknown {
                let place = unknowns.place(Y, *f, *e);
                let above = field.reduce(std::mem::take(&mut from_rows_above[place]));
                let rest = field.sub(&field.mul(&residual[place], &zeta), &above);
                let rest = field.sub(
                    &field.mul(&rest, &target.inverse_diagonal[*f]),
                    &field.reduce(row_sums[*e].clone()),
                );
                values[place] = field.mul(&rest, &source.inverse_diagonal[*e]);
                values[place].clone()
            } else {
                known.value(*e, *f, at.point)
            };
            if !field.is_zero(&c) {
                for entry in &source.entries[below_e.clone()] {
                    field.add_product(&mut row_sums[usize::from(entry.column)], &c, &entry.value);
                }
            }
        }
        row.clear();
        row.extend(row_sums.iter_mut().map(|sum| field.reduce(std::mem::take(sum))));
        for entry in &target.entries[below_f.clone()] {
            field.add_scaled(
                &mut from_rows_above[unknowns.line(Y, entry.column.into())],
                &entry.value,
                &row,
            );
        }
    }
    Ok(values)
}
