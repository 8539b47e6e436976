//! The two triangular matrices of [`substitution`](super::substitution), a row at a time.

use std::cmp::Reverse;

use super::induction::Problem;
use super::kernels::Packs;
use super::plan::{End, Staircase};
use super::rows::{Climb, Worker};
use crate::coxeter::{Element, Mask};

/// A row of a triangle at one sheaf, on the columns that have a pair there.
#[derive(Clone)]
pub struct Row<S> {
    pub columns: Vec<u32>,
    pub entries: Vec<S>,
    /// The inverse of the diagonal entry, if that is among them.
    pub pivot: S,
}

impl<S> Row<S> {
    /// sums += factor·row.
    pub fn add_to<F: Packs<Scalar = S>>(&self, field: &F, sums: &mut [S], factor: &S) {
        field.tuned(
            #[inline(always)]
            |field| {
                for (&column, entry) in self.columns.iter().zip(&self.entries) {
                    field.add_product(&mut sums[column as usize], factor, entry);
                }
            },
        );
    }
}

/// ζ(top)·A, or B.
pub struct Triangle<'a, F: Packs> {
    masks: &'a [Mask],
    /// The members, each before all that it dominates.
    pub order: Vec<usize>,
    /// By sheaf, the number of columns.
    pub sizes: Vec<usize>,
    /// By sheaf, the climb of those columns, and the factor of all entries.
    climbs: Vec<(Climb<'a, F>, F::Scalar)>,
}

impl<'a, F: Packs> Triangle<'a, F> {
    pub fn new(
        problem: &'a Problem,
        worker: &Worker<F>,
        staircase: &'a Staircase,
        end: End,
        sheaves: usize,
    ) -> Self {
        let (system, word, masks) = (problem.system(), problem.word(end), staircase.masks(end));
        let mut order: Vec<usize> = (0..masks.len()).collect();
        order.sort_by_cached_key(|&member| Reverse(system.altitude(word, masks[member])));
        let size =
            |sheaf: usize| staircase.partners(end.other(), 0, problem.grid.least_degree(sheaf));
        let sizes: Vec<usize> = (0..sheaves).map(size).collect();
        let climbs = sizes.iter().enumerate().map(|(sheaf, &size)| {
            let top = if end == End::Source { &system.word(staircase.endpoint)[..] } else { &[] };
            let factor = worker.functors[sheaf].zeta(Element::IDENTITY, top, Mask(u32::MAX));
            (Climb::new(worker, word, &masks[..size], sheaf), factor)
        });
        Self { masks, order, climbs: climbs.collect(), sizes }
    }

    /// By sheaf. `None` if the diagonal entry vanishes.
    pub fn row(&mut self, worker: &mut Worker<F>, member: usize) -> Option<Vec<Row<F::Scalar>>> {
        let field = worker.field;
        let rows = self.climbs.iter_mut().zip(&self.sizes).map(|((climb, factor), &size)| {
            let images = climb.through(worker, self.masks[member]);
            let (mut columns, mut entries) =
                (Vec::with_capacity(images.len()), Vec::with_capacity(images.len()));
            field.tuned(
                #[inline(always)]
                |field| {
                    for (column, image) in images {
                        columns.push(column as u32);
                        entries.push(field.mul(&image[0], factor));
                    }
                },
            );
            let pivot = match member < size {
                true => field.inverse(
                    &entries[columns.iter().position(|&column| column as usize == member)?],
                )?,
                false => field.zero(),
            };
            Some(Row { columns, entries, pivot })
        });
        rows.collect()
    }
}
