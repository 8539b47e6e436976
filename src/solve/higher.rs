//! H^u: what the double leaves of higher endpoints add to the admissible entries of one block.

use super::coefficients::Coefficients;
use super::specialization::Specialization;
use super::staircase::{Staircase, X, Y};
use super::steps::Steps;
use super::tables::Workspace;
use crate::coxeter::Element;
use crate::field::kernels::{Entry, Kernels};

/// The share of some endpoints z in H^u[f, e]/ζ(e), as a table on the unknowns, scaled like L:
///
/// Σ_z Σ_g 1/ζ(g) Σ_{f′,e′} flip(LL_f′)[f, g] · C^z[f′, e′] · flip(LL_e′)[e, g].
pub fn contribution<F: Kernels>(
    at: &Specialization<F>,
    u: Element,
    unknowns: &Staircase,
    above: &[&Coefficients<F>],
) -> Vec<F::Scalar> {
    let (field, group) = (at.functor.field(), at.functor.group());
    let inverse_zetas = |known: &&Coefficients<F>| -> Vec<F::Scalar> {
        let z = known.cell.endpoint;
        let block = Steps::of(group.kind()).block(z, u).iter();
        block.map(|&g| at.functor.inverse_zeta(Element::IDENTITY, group.word(z), g)).collect()
    };
    let inverse_zetas: Vec<Vec<F::Scalar>> = above.iter().map(inverse_zetas).collect();
    let denominator = field.common_denominator(inverse_zetas.iter().flatten().cloned());

    let mut halves = [X, Y].map(|side| Half::new(field, side, unknowns));
    let [mut source, mut target] = [X, Y].map(|_| Workspace::default());
    for (known, inverse_zetas) in above.iter().zip(&inverse_zetas) {
        let sources = at.tables[X].entries(known.cell.endpoint, u, &mut source);
        if sources.iter().all(Vec::is_empty) {
            continue;
        }
        let targets = at.tables[Y].entries(known.cell.endpoint, u, &mut target);
        for ((sources, targets), inverse_zeta) in sources.iter().zip(targets).zip(inverse_zetas) {
            if !sources.is_empty() && !targets.is_empty() {
                let weight = field.mul(inverse_zeta, &denominator);
                halves[X].add(known, at.point, &weight, sources, targets);
                halves[Y].add(known, at.point, &weight, targets, sources);
            }
        }
    }

    let undo = field.inverse(&denominator).expect("a denominator is not zero");
    let entry = |(e, f): (usize, usize)| {
        let [a, b] = [(X, e, f), (Y, f, e)].map(|(side, i, j)| {
            field.reduce(std::mem::take(&mut halves[side].sums[unknowns.line(side, i).start + j]))
        });
        field.mul(&field.add(&a, &b), &undo)
    };
    unknowns.iter().map(entry).collect()
}

/// The terms whose pair belongs to a covering line of C^z on one side, the *near* side.
///
/// Those lines are few. So the far leaves are first added up into one row for each near leaf.
struct Half<'a, F: Kernels> {
    field: &'a F,
    side: usize,
    unknowns: &'a Staircase,
    /// The result, stored by the lines of the near side.
    sums: Vec<F::Sum>,
    /// The near entries in use.
    near: Vec<Entry<F::Scalar>>,
    /// For each near leaf, how many far columns its row needs.
    widths: Vec<usize>,
    /// C·(far table): for each near leaf, a row over the far columns. All zero between uses.
    row_sums: Vec<F::Sum>,
    rows: Vec<F::Scalar>,
}

impl<'a, F: Kernels> Half<'a, F> {
    fn new(field: &'a F, side: usize, unknowns: &'a Staircase) -> Self {
        let sums = vec![F::Sum::default(); unknowns.size()];
        let (near, widths, row_sums, rows) = Default::default();
        Self { field, side, unknowns, sums, near, widths, row_sums, rows }
    }

    /// Adds the terms of one z and one g.
    fn add(
        &mut self,
        known: &Coefficients<F>,
        point: usize,
        weight: &F::Scalar,
        near: &[Entry<F::Scalar>],
        far: &[Entry<F::Scalar>],
    ) {
        let Self { field, side, unknowns, .. } = *self;
        let pairs = known.cell.pairs();
        self.near.clear();
        self.near.extend(
            near.iter().filter(|entry| usize::from(entry.leaf) < pairs.cover[side]).cloned(),
        );
        self.widths.clear();
        self.widths.resize(pairs.cover[side], 0);
        for entry in &self.near {
            let width = &mut self.widths[usize::from(entry.leaf)];
            *width = unknowns.width(side, entry.column.into()).max(*width);
        }
        let Some(last) = self.widths.iter().rposition(|&width| width > 0) else { return };
        let (leaves, columns) = (last + 1, self.widths.iter().copied().max().unwrap_or(0));
        if self.row_sums.len() < leaves * columns {
            self.row_sums.resize(leaves * columns, F::Sum::default());
            self.rows.resize(leaves * columns, field.zero());
        }

        let matrix = known.at(point, 1 - side);
        for Entry { leaf, column, value } in far {
            let (leaf, column) = (usize::from(*leaf), usize::from(*column));
            if column < columns && leaf >= pairs.first_partner(side) {
                let line = &matrix[pairs.line(1 - side, leaf)];
                let length = line.len().min(leaves);
                field.add_scaled(&mut self.row_sums[column * leaves..][..length], value, line);
            }
        }
        for (column, sums) in self.row_sums[..leaves * columns].chunks_exact_mut(leaves).enumerate()
        {
            for (leaf, sum) in sums.iter_mut().enumerate() {
                self.rows[leaf * columns + column] = field.reduce(std::mem::take(sum));
            }
        }
        for Entry { leaf, column, value } in &self.near {
            let sums = &mut self.sums[unknowns.line(side, usize::from(*column))];
            field.add_scaled(
                sums,
                &field.mul(value, weight),
                &self.rows[usize::from(*leaf) * columns..],
            );
        }
    }
}
