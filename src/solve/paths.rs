//! The admissible entries of L = Λ̃(P_L) − Λ̃(P_R).
//!
//! Only the lines that cover a staircase are followed along the paths: its few columns forwards,
//! and its few rows backwards.

use super::plan::Plan;
use super::specialization::Specialization;
use super::staircase::{Staircase, X, Y};
use super::steps::Blocks;
use super::transfer::{Level, Support};
use crate::certificate::Side;
use crate::field::kernels::Kernels;
use crate::parallel;

/// L[f, e]/ζ(e) times the square of the scale: by cell and point, a table on the unknowns.
pub fn differences<F: Kernels>(plan: &Plan, at: &[Specialization<F>]) -> Vec<Vec<Vec<F::Scalar>>> {
    let group = plan.relation.group();
    let blocks = parallel::map([X, Y], |side| Blocks::new(group, plan.word(side)));
    let routes = parallel::map(
        Side::BOTH.into_iter().flat_map(|path| [(path, X), (path, Y)]),
        |(path, side)| {
            let morphism = plan.relation.morphism(path);
            let diagram = if side == X { morphism } else { morphism.flip() };
            let levels =
                diagram.levels().map(|(word, slice)| Level::new(group, &word, slice)).collect();
            Route { path, side, levels }
        },
    );
    parallel::map(0..plan.cells.len(), |cell| {
        let ends = parallel::map(&routes, |route| route.follow(plan, cell, &blocks, at));
        let table = |(point, unknowns): (usize, &Staircase)| {
            let field = at[point].functor.field();
            let mut table = vec![field.zero(); unknowns.size()];
            for (Route { path, side, .. }, end) in routes.iter().zip(&ends) {
                let inverse_zetas = &at[point].inverse_zetas[1 - side][cell];
                for (i, j) in unknowns.covered_by(*side) {
                    let value = &end.values[point][end.slots[j] * unknowns.cover[*side] + i];
                    let (entry, value) = (
                        &mut table[unknowns.place(*side, i, j)],
                        field.mul(value, &inverse_zetas[j]),
                    );
                    *entry = if *path == Side::L {
                        field.add(entry, &value)
                    } else {
                        field.sub(entry, &value)
                    };
                }
            }
            table
        };
        plan.points_of(cell).map(table).collect()
    })
}

/// One path, walked from the word of one side to the other word.
struct Route {
    path: Side,
    side: usize,
    levels: Vec<Level>,
}

/// The covering lines of one cell, at the end of a route.
struct Arrival<S> {
    /// The slot of each of the cell's subexpressions on the far side.
    slots: Vec<usize>,
    /// By point; then slot by slot, one value for each line.
    values: Vec<Vec<S>>,
}

impl Route {
    fn follow<F: Kernels>(
        &self,
        plan: &Plan,
        cell: usize,
        blocks: &[Blocks],
        at: &[Specialization<F>],
    ) -> Arrival<F::Scalar> {
        let (side, masks) = (self.side, &plan.cells[cell].masks);
        let lanes: Vec<usize> =
            plan.points_of(cell).map(|(_, unknowns)| unknowns.cover[side]).collect();
        let widest = lanes.iter().copied().max().unwrap_or(0);
        let mut support = Support::new(masks[side][..widest].iter().copied());
        let unit_vectors = |(&lanes, at): (&usize, &Specialization<F>)| {
            let mut values = vec![at.functor.field().zero(); widest * lanes];
            (0..lanes).for_each(|i| values[i * lanes + i] = at.scale.clone());
            values
        };
        let mut values: Vec<Vec<F::Scalar>> = lanes.iter().zip(at).map(unit_vectors).collect();
        let (mut spare, mut used) = (Vec::new(), widest);
        for stage in self.levels.iter().filter_map(|level| support.advance(level)) {
            for ((values, &lanes), at) in values.iter_mut().zip(&lanes).zip(at) {
                stage.run(at.functor, lanes, values, &mut spare);
            }
            used = stage.slots();
        }
        // One more slot holds zeros, for the subexpressions that were not reached.
        let far = &blocks[1 - side];
        let mut slots = vec![used; far.block(plan.cells[cell].endpoint).len()];
        for (mask, slot) in support.0 {
            slots[usize::from(far.places[mask.index()])] = slot.into();
        }
        for ((values, &lanes), at) in values.iter_mut().zip(&lanes).zip(at) {
            values.truncate(used * lanes);
            values.resize((used + 1) * lanes, at.functor.field().zero());
        }
        let slots = masks[1 - side]
            .iter()
            .map(|mask| slots[usize::from(far.places[mask.index()])])
            .collect();
        Arrival { slots, values }
    }
}
