//! The driver: descending induction on the length of the endpoint (the paper's Section 3).

use super::coefficients::{Coefficients, Interpolation};
use super::plan::{self, Layer, Plan};
use super::records::records;
use super::specialization::Specialization;
use super::staircase::{X, Y};
use super::substitution::{self, Triangle};
use super::system::System;
use super::tables::Table;
use super::{Failure, Progress, higher, paths};
use crate::certificate::Record;
use crate::field::ZPhi;
use crate::field::kernels::Kernels;
use crate::meter::{self, Phase};
use crate::parallel;

/// H^u is split into one task for about this many unknowns, and into no more than `MOST_TASKS`.
const UNKNOWNS_PER_TASK: usize = 100;
const MOST_TASKS: usize = 12;

/// The records of P_L − P_R, computed in `field` and brought back to Z[φ] by `lift`.
pub fn expand<F: Kernels>(
    plan: &Plan,
    field: &F,
    lift: impl Fn(&F::Scalar) -> Option<ZPhi> + Sync,
    progress: Progress,
) -> Result<Vec<Record>, Failure> {
    let Some(highest_degree) = plan.layers.iter().map(|layer| layer.highest_degree).max() else {
        return Ok(Vec::new());
    };
    let points = plan::points().take(plan.systems.iter().map(System::points).max().unwrap_or(0));
    let points: Vec<[F::Scalar; 3]> = points.map(|p| p.map(|x| field.integer(&x.into()))).collect();
    let at = Specialization::new(field, plan.relation.group(), &points)
        .ok_or(Failure::DivisionByZero)?
        .scaled_for(plan);
    at.prepare();
    let interpolation =
        meter::phase(Phase::Interpolation, || Interpolation::new(field, &points, highest_degree))?;

    let steps = plan.layers.len() + 2;
    progress(0, steps);
    let tables = meter::phase(Phase::LeafTables, || {
        parallel::map([X, Y], |side| Table::new(&at, plan.word(side), &plan.tries[side]))
    });
    progress(1, steps);
    let differences = meter::phase(Phase::RexPaths, || paths::differences(plan, &at));
    let induction = Induction {
        plan,
        at: &at,
        tables: &tables,
        differences: &differences,
        interpolation: &interpolation,
    };
    let mut known: Vec<Coefficients<F>> = Vec::new();
    for (done, layer) in plan.layers.iter().rev().enumerate() {
        progress(2 + done, steps);
        let solved = meter::phase(Phase::Induction, || induction.solve_layer(layer, &known))?;
        known.extend(solved.into_iter().filter(|coefficients| !coefficients.is_zero()));
    }
    progress(steps, steps);

    meter::phase(Phase::LeafTables, || parallel::map(tables, Table::discard));
    meter::phase(Phase::Interpolation, || records(&known, lift))
}

struct Induction<'a, 'b, F: Kernels> {
    plan: &'a Plan<'a>,
    at: &'a Specialization<'a, F>,
    /// The light leaves, by side.
    tables: &'b [Table<'a, F>],
    /// L^u, by system.
    differences: &'a [Vec<F::Scalar>],
    interpolation: &'a Interpolation<'a, F>,
}

impl<'a, F: Kernels> Induction<'a, '_, F> {
    /// Endpoints of one length are not comparable, so each is solved on its own.
    fn solve_layer(
        &self,
        layer: &Layer,
        known: &[Coefficients<'a, F>],
    ) -> Result<Vec<Coefficients<'a, F>>, Failure> {
        parallel::map(layer.systems.clone(), |index| self.solve_endpoint(index, known))
            .into_iter()
            .collect()
    }

    /// Sets up R^u = T^u C^u A^u at all points at once. It is then solved point after point,
    /// because each degree is interpolated before the next one needs it.
    fn solve_endpoint(
        &self,
        index: usize,
        known: &[Coefficients<'a, F>],
    ) -> Result<Coefficients<'a, F>, Failure> {
        let system = &self.plan.systems[index];
        let (residual, triangles) = parallel::both(
            || self.residual(index, known),
            || {
                parallel::map([X, Y], |side| {
                    Triangle::all(self.at, &self.tables[side], system, side)
                })
            },
        );
        let triangles: Vec<Vec<Triangle<F::Scalar>>> =
            triangles.into_iter().collect::<Result<_, _>>()?;
        let mut coefficients = Coefficients::new(&system.cell, self.interpolation);
        for point in 0..system.points() {
            let (unknowns, triangles) =
                (system.unknowns(point), [X, Y].map(|side| &triangles[side][point]));
            let values = substitution::solve(
                self.at,
                point,
                triangles,
                unknowns,
                &residual[system.part(point)],
                &coefficients,
            )?;
            meter::phase(Phase::Interpolation, || coefficients.record(point, unknowns, values))?;
        }
        Ok(coefficients)
    }

    /// R^u = L^u − H^u.
    fn residual(&self, index: usize, known: &[Coefficients<'a, F>]) -> Vec<F::Scalar> {
        let system = &self.plan.systems[index];
        let above = || {
            known.iter().filter(|z| self.at.group.bruhat_le(system.cell.endpoint, z.cell.endpoint))
        };
        let tasks = system.size().div_ceil(UNKNOWNS_PER_TASK).min(MOST_TASKS).min(above().count());
        let shares = parallel::map(0..tasks, |task| {
            higher::contribution(self.at, self.tables, system, above().skip(task).step_by(tasks))
        });
        let mut residual = self.differences[index].clone();
        for share in shares {
            residual.iter_mut().zip(&share).for_each(|(r, h)| *r = self.at.field.sub(r, h));
        }
        residual
    }
}
