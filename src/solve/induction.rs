//! The driver: descending induction on the length of the endpoint (the paper's Section 3).

use super::coefficients::{Coefficients, Interpolation};
use super::plan::{self, Layer, Plan};
use super::specialization::Specialization;
use super::staircase::{Staircase, X, Y};
use super::substitution::{self, Triangle};
use super::{Failure, Progress, higher, paths};
use crate::certificate::Record;
use crate::field::ZPhi;
use crate::field::kernels::Kernels;
use crate::localization::Functor;
use crate::meter::{self, Phase};
use crate::parallel;

/// H^u is split into one task for about this many unknowns, and into no more than `MOST_TASKS`.
const UNKNOWNS_PER_TASK: usize = 200;
const MOST_TASKS: usize = 8;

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
    let points: Vec<[F::Scalar; 3]> =
        plan::points().take(plan.points()).map(|p| p.map(|x| field.integer(&x.into()))).collect();
    let functors =
        parallel::map(&points, |point| Functor::new(field, plan.relation.group(), point.clone()));
    let functors: Vec<Functor<F>> =
        functors.into_iter().collect::<Option<_>>().ok_or(Failure::DivisionByZero)?;
    let interpolation =
        meter::phase(Phase::Interpolation, || Interpolation::new(field, &points, highest_degree))?;

    let steps = plan.layers.len() + 2;
    progress(0, steps);
    let at = meter::phase(Phase::LeafTables, || {
        parallel::map(functors.iter().enumerate(), |(point, functor)| {
            Specialization::new(plan, point, functor)
        })
    });
    progress(1, steps);
    let differences = meter::phase(Phase::RexPaths, || paths::differences(plan, &at));
    let induction =
        Induction { plan, at: &at, differences: &differences, interpolation: &interpolation };
    let mut known: Vec<Coefficients<F>> = Vec::new();
    for (done, layer) in plan.layers.iter().rev().enumerate() {
        progress(2 + done, steps);
        let solved = meter::phase(Phase::Induction, || induction.solve_layer(layer, &known))?;
        known.extend(solved.into_iter().filter(|coefficients| !coefficients.is_zero()));
    }
    progress(steps, steps);

    meter::phase(Phase::Interpolation, || {
        let records = parallel::map(&known, |coefficients| {
            let record =
                |(e, f, monomial, scalar)| Some(Record::new(e, f, monomial, lift(scalar)?));
            coefficients.nonzero().map(record).collect::<Option<Vec<Record>>>()
        });
        let records: Vec<Vec<Record>> =
            records.into_iter().collect::<Option<_>>().ok_or(Failure::NoLift)?;
        let mut records: Vec<Record> = records.into_iter().flatten().collect();
        records.sort_by_cached_key(|record| (record.e, record.f));
        Ok(records)
    })
}

struct Induction<'a, F: Kernels> {
    plan: &'a Plan<'a>,
    /// By point.
    at: &'a [Specialization<'a, F>],
    /// L^u, by cell and point.
    differences: &'a [Vec<Vec<F::Scalar>>],
    interpolation: &'a Interpolation<'a, F>,
}

impl<'a, F: Kernels> Induction<'a, F> {
    /// Endpoints of one length are not comparable, so each is solved on its own.
    fn solve_layer(
        &self,
        layer: &Layer,
        known: &[Coefficients<F>],
    ) -> Result<Vec<Coefficients<'a, F>>, Failure> {
        parallel::map(layer.cells.clone(), |cell| self.solve_endpoint(cell, known))
            .into_iter()
            .collect()
    }

    /// Sets up R^u = T^u C^u A^u at all points at once. It is then solved point after point,
    /// because each degree is interpolated before the next one needs it.
    fn solve_endpoint(
        &self,
        index: usize,
        known: &[Coefficients<F>],
    ) -> Result<Coefficients<'a, F>, Failure> {
        let cell = &self.plan.cells[index];
        let systems = parallel::map(self.plan.points_of(index), |(point, unknowns)| {
            let [source, target] =
                [X, Y].map(|side| Triangle::new(self.plan, &self.at[point], cell, side));
            Ok((unknowns, self.residual(index, point, unknowns, known), [source?, target?]))
        });
        let mut coefficients = Coefficients::new(cell, self.interpolation);
        for (at, system) in self.at.iter().zip(systems) {
            let (unknowns, residual, triangles) = system?;
            let values = substitution::solve(at, &triangles, unknowns, &residual, &coefficients)?;
            meter::phase(Phase::Interpolation, || coefficients.record(at.point, unknowns, values))?;
        }
        Ok(coefficients)
    }

    /// R^u = L^u − H^u on the unknowns of one point.
    fn residual(
        &self,
        cell: usize,
        point: usize,
        unknowns: &Staircase,
        known: &[Coefficients<F>],
    ) -> Vec<F::Scalar> {
        let (at, u) = (&self.at[point], self.plan.cells[cell].endpoint);
        let above = || known.iter().filter(|z| at.functor.group().bruhat_le(u, z.cell.endpoint));
        let tasks =
            unknowns.size().div_ceil(UNKNOWNS_PER_TASK).min(MOST_TASKS).min(above().count());
        let shares = parallel::map(0..tasks, |task| {
            let share: Vec<&Coefficients<F>> = above().skip(task).step_by(tasks).collect();
            higher::contribution(at, u, unknowns, &share)
        });
        let mut residual = self.differences[cell][point].clone();
        for share in shares {
            residual.iter_mut().zip(&share).for_each(|(r, h)| *r = at.functor.field().sub(r, h));
        }
        residual
    }
}
