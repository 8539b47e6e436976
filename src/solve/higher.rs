//! H^u: what the double leaves of higher endpoints add to the admissible entries of one block.

use super::coefficients::{Coefficients, Covered};
use super::specialization::Specialization;
use super::staircase::{Staircase, X, Y};
use super::steps::Steps;
use super::system::System;
use super::tables::{Table, Workspace};
use crate::field::kernels::{Entry, Kernels, PACK};

/// The share of some endpoints z in the table of N²·H^u[f, e]/ζ(e), where H^u[f, e]/ζ(e) is
///
/// Σ_z Σ_g 1/ζ(g) Σ_{f′,e′} flip(LL_f′)[f, g] · C^z[f′, e′] · flip(LL_e′)[e, g].
pub fn contribution<'a, 'b: 'a, F: Kernels + 'b>(
    at: &Specialization<F>,
    tables: &[Table<F>],
    system: &System,
    above: impl Iterator<Item = &'a Coefficients<'b, F>>,
) -> Vec<F::Scalar> {
    let (field, u, points) = (at.field, system.cell.endpoint, 0..system.points());
    let mut halves = [X, Y].map(|side| Half::new(field, side, system));
    let [mut source, mut target] = [X, Y].map(|_| Workspace::new());
    let mut weights: Vec<F::Scalar> = Vec::new();
    for known in above {
        let (z, pairs) = (known.cell.endpoint, known.cell.pairs());
        let sources = tables[X].entries(z, u, &mut source);
        if sources.iter().all(Vec::is_empty) {
            continue;
        }
        let targets = tables[Y].entries(z, u, &mut target);
        let matrices: [Vec<Covered<F::Scalar>>; 2] =
            [X, Y].map(|side| points.clone().map(|point| known.covered(point, side)).collect());
        for ((sources, targets), &g) in
            sources.iter().zip(targets).zip(Steps::of(at.group.kind()).block(z, u))
        {
            if !sources.is_empty() && !targets.is_empty() {
                weights.clear();
                weights.extend(
                    points.clone().map(|point| at.inverse_zeta(point, at.group.word(z), g)),
                );
                halves[X].add(pairs, &matrices[X], &weights, sources, targets);
                halves[Y].add(pairs, &matrices[Y], &weights, targets, sources);
            }
        }
    }

    let [by_source, mut by_target] = halves.map(|half| half.sums);
    // The weights brought in one more factor N.
    let undo = field.invert_all(&at.scales).expect("a scale is not zero");
    let mut table = Vec::with_capacity(system.size());
    for f in &system.columns[Y] {
        table.extend(f.line.clone().zip(&system.columns[X][f.partners..]).map(|(place, e)| {
            let (a, b) =
                (by_source[e.line.start + f.place].clone(), std::mem::take(&mut by_target[place]));
            field.mul(&field.add(&field.reduce(a), &field.reduce(b)), &undo[f.point])
        }));
    }
    table
}

/// The terms whose pair belongs to a covering line of C^z on one side, the *near* side.
///
/// Those lines are few. So the far leaves are first added up into one row for each near leaf.
struct Half<'a, F: Kernels> {
    field: &'a F,
    side: usize,
    system: &'a System,
    /// The result, stored by the lines of the near side.
    sums: Vec<F::Sum>,
    /// The near entries in use.
    used: Vec<Entry<F::Scalar>>,
    /// C·(far table), far column by far column. All zero between uses.
    row_sums: Vec<F::Sum>,
    /// The same, near leaf by near leaf.
    rows: Vec<F::Scalar>,
}

impl<'a, F: Kernels> Half<'a, F> {
    fn new(field: &'a F, side: usize, system: &'a System) -> Self {
        let sums = vec![F::Sum::default(); system.size() + PACK];
        let (used, row_sums, rows) = Default::default();
        Self { field, side, system, sums, used, row_sums, rows }
    }

    /// Adds the terms of one z and one g. `matrices` and `weights` are C^z and N/ζ(g), by point.
    fn add(
        &mut self,
        pairs: &Staircase,
        matrices: &[Covered<F::Scalar>],
        weights: &[F::Scalar],
        near: &[Entry<F::Scalar>],
        far: &[Entry<F::Scalar>],
    ) {
        let Self { field, side, system, .. } = *self;
        let near = of_first_leaves(near, pairs.cover[side], &mut self.used);
        let Some(leaves) = near.iter().map(|entry| usize::from(entry.leaf) + 1).max() else {
            return;
        };
        let (stride, width) =
            (leaves.next_multiple_of(4), system.columns[1 - side].len().next_multiple_of(PACK));
        if self.row_sums.len() < stride * width + PACK {
            self.row_sums.resize(stride * width + PACK, F::Sum::default());
            self.rows.resize(stride * width, field.zero());
        }

        let (near_columns, far_columns) =
            (&system.columns[side][..], &system.columns[1 - side][..]);
        let starts = matrices[0].starts;
        field.scatter(
            &mut self.row_sums,
            far,
            #[inline(always)]
            |Entry { leaf, column, value }| {
                let (leaf, column) = (usize::from(*leaf), usize::from(*column));
                let line =
                    &matrices[far_columns[column].point].values[starts[leaf]..starts[leaf + 1]];
                (column * stride, value.clone(), &line[..line.len().min(leaves)])
            },
        );
        field.reduce_transposed(&mut self.row_sums[..stride * width], stride, &mut self.rows);
        let rows = &self.rows[..];
        field.scatter(
            &mut self.sums,
            near,
            #[inline(always)]
            |Entry { leaf, column, value }| {
                let column = &near_columns[usize::from(*column)];
                let row =
                    &rows[usize::from(*leaf) * width + column.partners..][..column.line.len()];
                (column.line.start, field.mul(value, &weights[column.point]), row)
            },
        );
    }
}

/// The entries of the first leaves. They are picked without a branch, which could not be predicted.
fn of_first_leaves<'a, S: Clone>(
    entries: &[Entry<S>],
    leaves: usize,
    used: &'a mut Vec<Entry<S>>,
) -> &'a [Entry<S>] {
    used.extend_from_slice(&entries[used.len().min(entries.len())..]);
    let (used, mut count) = (&mut used[..entries.len()], 0);
    for entry in entries {
        used[count] = entry.clone();
        count += usize::from(usize::from(entry.leaf) < leaves);
    }
    &used[..count]
}
