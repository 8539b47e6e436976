//! Everything that the solver holds for one point.

use super::plan::Plan;
use super::staircase::{X, Y};
use super::tables::Table;
use crate::coxeter::{Element, Mask};
use crate::field::kernels::Kernels;
use crate::localization::Functor;
use crate::parallel;

/// The leaf tables of both words at one point.
///
/// Both tables are multiplied by `scale`, which makes them integral, so every equation is too.
pub struct Specialization<'a, F: Kernels> {
    pub point: usize,
    pub functor: &'a Functor<'a, F>,
    pub scale: F::Scalar,
    /// `scale`/ζ(e), by side, cell and column e.
    pub inverse_zetas: Vec<Vec<Vec<F::Scalar>>>,
    /// By side.
    pub tables: Vec<Table<'a, F>>,
}

impl<'a, F: Kernels> Specialization<'a, F> {
    pub fn new(plan: &'a Plan, point: usize, functor: &'a Functor<'a, F>) -> Self {
        let field = functor.field();
        let mut inverse_zetas: Vec<Vec<Vec<F::Scalar>>> = parallel::map([X, Y], |side| {
            let inverse_zeta =
                |&e: &Mask| functor.inverse_zeta(Element::IDENTITY, plan.word(side), e);
            let columns =
                |cell: usize| &plan.cells[cell].masks[side][..plan.columns_in(cell, point, side)];
            (0..plan.cells.len())
                .map(|cell| columns(cell).iter().map(inverse_zeta).collect())
                .collect()
        });
        let scale = field.common_denominator(inverse_zetas.iter().flatten().flatten().cloned());
        inverse_zetas.iter_mut().flatten().flatten().for_each(|x| *x = field.mul(x, &scale));
        let tables = parallel::map([X, Y], |side| {
            Table::new(
                functor,
                plan.word(side),
                plan.leaves(side),
                plan.columns(point, side),
                scale.clone(),
            )
        });
        Self { point, functor, scale, inverse_zetas, tables }
    }
}
