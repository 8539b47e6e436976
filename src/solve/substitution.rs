//! The terms of one endpoint, from its residual R[f, e] = ζ(top)·Σ B[f′, f]·c(e′, f′)·A[e′, e].
//!
//! A[e′, e] and B[f′, f] are the top rows of the light leaves of the two words. They are triangular
//! for path dominance, so the pairs are solved from the highest down. A row is computed only when a
//! nonzero coefficient needs it.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::induction::Problem;
use super::kernels::Packs;
use super::known::{Block, Found};
use super::plan::{Batch, End, Staircase};
use super::rows::Worker;
use super::triangle::{Row, Triangle};

/// The rows of A are forgotten when they hold more packs than this.
const MOST_KEPT: usize = 1 << 21;

/// `numbers` holds 1, 2, … with their inverses, for interpolation. `None` if a diagonal entry vanishes.
pub fn solve<F: Packs>(
    problem: &Problem,
    worker: &mut Worker<F>,
    numbers: &[[F::Scalar; 2]],
    staircase: &Staircase,
    residuals: Vec<(&Batch, Vec<F::Scalar>)>,
) -> Option<Block<F::Scalar>> {
    let (field, grid, endpoint) = (worker.field, &problem.grid, staircase.endpoint);
    let values = worker.functors.iter().map(|_| OnceLock::new()).collect();
    let mut block = Block { endpoint, terms: Vec::new(), scalars: Vec::new(), values };
    let Some(mut residual) = assemble(problem, field, staircase, residuals) else {
        return Some(block);
    };
    let sheaves = residual.len();
    let [mut a, mut b] =
        End::BOTH.map(|end| Triangle::new(problem, worker, staircase, end, sheaves));
    let mut kept: Vec<Option<Vec<Row<F::Scalar>>>> = vec![None; a.order.len()];
    let mut held = 0;
    // For each n, the first n members of the source, in the order of A.
    let mut orders: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    // By sheaf, Σ c(e′, f)·A[e′, ·] over the e′ that are done.
    let mut sums: Vec<Vec<F::Scalar>> =
        a.sizes.iter().map(|&size| vec![field.zero(); size]).collect();

    for f in std::mem::take(&mut b.order) {
        let count = staircase.partners(End::Target, f, 0);
        let order = orders
            .entry(count)
            .or_insert_with(|| a.order.iter().copied().filter(|&e| e < count).collect());
        let is_zero = |&&e: &&usize| {
            let points = 0..grid.points(staircase.degree(e, f));
            points
                .into_iter()
                .all(|i| field.is_zero(&field.spread(&residual[i / F::LANES][f][e], i % F::LANES)))
        };
        let skipped = order.iter().take_while(is_zero).count();
        if skipped == order.len() {
            continue;
        }
        let row_of_b = b.row(worker, f)?;
        sums.iter_mut().for_each(|sums| sums.fill(field.zero()));
        for &e in &order[skipped..] {
            let (degree, start) = (staircase.degree(e, f), block.scalars.len());
            for i in (0..grid.points(degree)).step_by(F::LANES) {
                let sheaf = i / F::LANES;
                let pack = field.sub(
                    &field.mul(&residual[sheaf][f][e], &row_of_b[sheaf].pivot),
                    &sums[sheaf][e],
                );
                block.scalars.extend(
                    (0..F::LANES.min(grid.points(degree) - i))
                        .map(|lane| field.spread(&pack, lane)),
                );
            }
            if block.scalars[start..].iter().all(|value| field.is_zero(value)) {
                block.scalars.truncate(start);
                continue;
            }
            if kept[e].is_none() {
                if held > MOST_KEPT {
                    (kept, held) = (vec![None; kept.len()], 0);
                }
                held += kept[e]
                    .insert(a.row(worker, e)?)
                    .iter()
                    .map(|row| row.entries.len())
                    .sum::<usize>();
            }
            let (row_of_a, scalars) = (kept[e].as_ref()?, &mut block.scalars[start..]);
            // The values of c(e, f) at the points, which then become its scalars.
            for (i, value) in scalars.iter_mut().enumerate() {
                *value =
                    field.mul(value, &field.spread(&row_of_a[i / F::LANES].pivot, i % F::LANES));
            }
            grid.interpolate(field, numbers, scalars);
            for ((sums, row), functor) in sums.iter_mut().zip(row_of_a).zip(worker.functors) {
                row.add_to(field, sums, &grid.evaluate(field, scalars, functor.point()));
            }
            let masks = [staircase.masks(End::Source)[e], staircase.masks(End::Target)[f]];
            block.terms.push(Found { masks, degree: degree as u8, start: start as u32 });
        }
        // The terms of this f are subtracted from the rows that it dominates.
        for ((residual, row), sums) in residual.iter_mut().zip(&row_of_b).zip(&sums) {
            field.tuned(
                #[inline(always)]
                |field| {
                    for (&lower, entry) in row.columns.iter().zip(&row.entries) {
                        field.add_multiple(&mut residual[lower as usize], &field.neg(entry), sums);
                    }
                },
            );
        }
    }
    Some(block)
}

/// By sheaf, f and e, with a lane for each point. A lane that the pair does not need means nothing.
type Residual<S> = Vec<Vec<Vec<S>>>;

/// `None` if it is zero.
fn assemble<F: Packs>(
    problem: &Problem,
    field: &F,
    staircase: &Staircase,
    residuals: Vec<(&Batch, Vec<F::Scalar>)>,
) -> Option<Residual<F::Scalar>> {
    residuals.iter().flat_map(|residual| &residual.1).find(|pack| !field.is_zero(pack))?;
    let sheaf = |sheaf: usize| {
        let degree = problem.grid.least_degree(sheaf);
        let rows = 0..staircase.partners(End::Source, 0, degree);
        rows.map(|f| vec![field.zero(); staircase.partners(End::Target, f, degree)]).collect()
    };
    let mut residual: Residual<F::Scalar> =
        (0..problem.grid.sheaves(staircase.degree(0, 0))).map(sheaf).collect();
    for (batch, packs) in residuals {
        let (first, width) = (batch.partners().start, batch.lines.len().div_ceil(F::LANES));
        for (i, line) in batch.lines.iter().enumerate() {
            for partner in line.partners.clone() {
                let (e, f) = if batch.end == End::Source {
                    (line.member, partner)
                } else {
                    (partner, line.member)
                };
                let pack = &packs[(partner - first) * width + i / F::LANES];
                field.copy_lane(&mut residual[batch.sheaf][f][e], line.point, pack, i % F::LANES);
            }
        }
    }
    Some(residual)
}
