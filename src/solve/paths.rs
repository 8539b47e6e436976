//! The admissible entries of L = Λ̃(P_L) − Λ̃(P_R).
//!
//! Only the lines that cover a staircase are followed along the paths: its few columns forwards,
//! and its few rows backwards.

use super::plan::Plan;
use super::specialization::Specialization;
use super::staircase::{X, Y};
use super::steps::Blocks;
use super::system::{Column, System};
use super::transfer::{Lanes, Level, Support};
use crate::certificate::Side;
use crate::field::kernels::{Kernels, PACK};
use crate::parallel;

/// For each system, the table of N²·L[f, e]/ζ(e).
pub fn differences<F: Kernels>(plan: &Plan, at: &Specialization<F>) -> Vec<Vec<F::Scalar>> {
    let (group, field) = (at.group, at.field);
    let routes = parallel::map([X, Y], |side| {
        let levels = Side::BOTH.map(|path| {
            let morphism = plan.relation.morphism(path);
            let diagram = if side == X { morphism } else { morphism.flip() };
            diagram.levels().map(|(word, slice)| Level::new(group, &word, slice)).collect()
        });
        Routes { side, levels, far: Blocks::new(group, plan.word(1 - side)) }
    });
    parallel::map(&plan.systems, |system| {
        let mut table = vec![field.zero(); system.size()];
        for (place, value) in parallel::map(&routes, |routes| routes.difference(plan, at, system))
            .into_iter()
            .flatten()
        {
            table[place] = value;
        }
        table
    })
}

/// Both paths, walked from the word of one side to the other word.
struct Routes {
    side: usize,
    levels: [Vec<Level>; 2],
    /// The other word.
    far: Blocks,
}

impl Routes {
    /// The entries on the covering lines of this side, each with its place in the table.
    fn difference<F: Kernels>(
        &self,
        plan: &Plan,
        at: &Specialization<F>,
        system: &System,
    ) -> Vec<(usize, F::Scalar)> {
        let (side, far) = (self.side, 1 - self.side);
        let covers = |column: &&Column| column.place < system.unknowns(column.point).cover[side];
        let lines: Vec<&Column> = system.columns[side].iter().filter(covers).collect();
        if lines.is_empty() {
            return Vec::new();
        }
        let ends = parallel::map(&self.levels, |levels| self.follow(levels, at, system, &lines));
        let inverse_zeta = |column: &Column| {
            at.inverse_zeta(column.point, plan.word(far), system.cell.masks[far][column.place])
        };
        let inverse_zetas: Vec<F::Scalar> = system.columns[far].iter().map(inverse_zeta).collect();
        let mut entries = Vec::new();
        for (lane, column) in lines.iter().enumerate() {
            entries.extend(
                (system.unknowns(column.point).first_partner(side)..column.line.len()).map(|j| {
                    let [left, right] =
                        [&ends[0], &ends[1]].map(|(starts, values)| &values[starts[j] + lane]);
                    let value = at
                        .field
                        .mul(&at.field.sub(left, right), &inverse_zetas[column.partners + j]);
                    (system.place(side, column, j), value)
                }),
            );
        }
        entries
    }

    /// Sends N times the unit vector of each line along one path. Returns a matrix with a lane for
    /// each line, and where the row of each of the cell's far subexpressions starts in it.
    fn follow<F: Kernels>(
        &self,
        levels: &[Level],
        at: &Specialization<F>,
        system: &System,
        lines: &[&Column],
    ) -> (Vec<usize>, Vec<F::Scalar>) {
        let (masks, stride) = (&system.cell.masks, lines.len().next_multiple_of(PACK));
        let rows = lines.iter().map(|column| column.place + 1).max().unwrap_or(0);
        let mut lanes = Lanes::new();
        lanes.values.resize(rows * stride, at.field.zero());
        lanes.points.resize(stride, 0);
        for (lane, column) in lines.iter().enumerate() {
            lanes.values[column.place * stride + lane] = at.scales[column.point].clone();
            lanes.points[lane] = column.point as u8;
        }
        let mut support = Support::new(masks[self.side][..rows].iter().copied());
        levels
            .iter()
            .filter_map(|level| support.advance(level))
            .for_each(|stage| stage.run(at, &mut lanes));

        // A last row of zeros serves the subexpressions that were not reached.
        let mut starts = vec![lanes.values.len(); self.far.block(system.cell.endpoint).len()];
        lanes.values.resize(lanes.values.len() + stride, at.field.zero());
        for (mask, slot) in support.entries {
            starts[usize::from(self.far.places[mask.index()])] = usize::from(slot) * stride;
        }
        let starts = masks[1 - self.side]
            .iter()
            .map(|mask| starts[usize::from(self.far.places[mask.index()])]);
        (starts.collect(), lanes.values)
    }
}
