//! The coefficients of one endpoint, recovered from their values by interpolation.

use std::sync::OnceLock;

use super::Failure;
use super::staircase::{Cell, Staircase, X, Y};
use crate::coxeter::Mask;
use crate::field::kernels::Kernels;
use crate::field::{Monomial, linear};

/// The monomials at the points, and the inverses of the paper's interpolation matrices (3.8).
pub struct Interpolation<'a, F: Kernels> {
    field: &'a F,
    /// By degree, point and monomial.
    monomials: Vec<Vec<Vec<F::Scalar>>>,
    /// By degree, monomial and point.
    inverses: Vec<Vec<Vec<F::Scalar>>>,
}

impl<'a, F: Kernels> Interpolation<'a, F> {
    pub fn new(
        field: &'a F,
        points: &[[F::Scalar; 3]],
        highest_degree: usize,
    ) -> Result<Self, Failure> {
        let matrix = |degree: usize| -> Vec<Vec<F::Scalar>> {
            points
                .iter()
                .map(|point| Monomial::all(degree).map(|m| m.evaluate(field, point)).collect())
                .collect()
        };
        let monomials: Vec<Vec<Vec<F::Scalar>>> = (0..=highest_degree).map(matrix).collect();
        let invert = |degree: usize| {
            linear::inverse(field, monomials[degree][..Monomial::count(degree)].to_vec())
        };
        let inverses = (0..=highest_degree)
            .map(invert)
            .collect::<Option<_>>()
            .ok_or(Failure::DivisionByZero)?;
        Ok(Self { field, monomials, inverses })
    }

    fn dot(&self, a: &[F::Scalar], b: &[F::Scalar]) -> F::Scalar {
        let mut sum = F::Sum::default();
        a.iter().zip(b).for_each(|(a, b)| self.field.add_product(&mut sum, a, b));
        self.field.reduce(sum)
    }
}

/// The part of a matrix that belongs to the covering lines of one side, stored by the lines of
/// the other side.
pub struct Covered<'a, S> {
    /// Where each line starts; then the end.
    pub starts: &'a [usize],
    pub values: &'a [S],
}

/// The matrix C^u of polynomials.
pub struct Coefficients<'a, F: Kernels> {
    pub cell: &'a Cell,
    interpolation: &'a Interpolation<'a, F>,
    /// For each admissible pair, where its N_d scalars start; then the end.
    starts: Vec<u32>,
    /// A pair's values at the points, until there are N_d; from then on, its polynomial.
    scalars: Vec<F::Scalar>,
    /// By side, for [`Self::covered`].
    covered_starts: [Vec<usize>; 2],
    /// By point and side, for [`Self::covered`].
    values: Vec<[OnceLock<Vec<F::Scalar>>; 2]>,
}

impl<'a, F: Kernels> Coefficients<'a, F> {
    pub fn new(cell: &'a Cell, interpolation: &'a Interpolation<'a, F>) -> Self {
        let mut starts = Vec::with_capacity(cell.pairs().size() + 1);
        let mut end = 0;
        for (e, f) in cell.pairs().iter() {
            starts.push(end as u32);
            end += Monomial::count(cell.degree(e, f));
        }
        starts.push(end as u32);
        let values = interpolation.monomials[0].iter().map(|_| Default::default()).collect();
        let covered_starts = [X, Y].map(|side| cell.pairs().covered_starts(side));
        Self {
            cell,
            interpolation,
            starts,
            covered_starts,
            scalars: vec![interpolation.field.zero(); end],
            values,
        }
    }

    #[inline]
    fn range(&self, e: usize, f: usize) -> std::ops::Range<usize> {
        let place = self.cell.pairs().place(e, f);
        self.starts[place] as usize..self.starts[place + 1] as usize
    }

    /// Takes the values of some pairs at a point; points must come in order. A pair that has its
    /// N_d values is interpolated, and a value beyond those must agree with the polynomial.
    pub fn record(
        &mut self,
        point: usize,
        pairs: &Staircase,
        values: Vec<F::Scalar>,
    ) -> Result<(), Failure> {
        for ((e, f), value) in pairs.iter().zip(values) {
            let range = self.range(e, f);
            if point >= range.len() {
                if value != self.value(e, f, point) {
                    return Err(Failure::SparePoint);
                }
                continue;
            }
            let scalars = &mut self.scalars[range];
            scalars[point] = value;
            if point > 0 && point + 1 == scalars.len() {
                let values = scalars.to_vec();
                for (scalar, row) in
                    scalars.iter_mut().zip(&self.interpolation.inverses[self.cell.degree(e, f)])
                {
                    *scalar = self.interpolation.dot(row, &values);
                }
            }
        }
        Ok(())
    }

    /// The value at a point of a coefficient that is already interpolated.
    #[inline]
    pub fn value(&self, e: usize, f: usize, point: usize) -> F::Scalar {
        match &self.scalars[self.range(e, f)] {
            [constant] => constant.clone(),
            form => self
                .interpolation
                .dot(form, &self.interpolation.monomials[self.cell.degree(e, f)][point]),
        }
    }

    /// The finished matrix at a point, on the pairs that belong to the covering lines of a side.
    pub fn covered(&self, point: usize, side: usize) -> Covered<'_, F::Scalar> {
        let starts = &self.covered_starts[side];
        let values = self.values[point][side].get_or_init(|| {
            // The constants are copied from the first point.
            let (mut values, changing) = match point {
                0 => (
                    vec![self.interpolation.field.zero(); starts[starts.len() - 1]],
                    self.cell.pairs(),
                ),
                _ if self.cell.highest_degree() == 0 => {
                    return self.covered(0, side).values.to_vec();
                }
                _ => (self.covered(0, side).values.to_vec(), self.cell.staircase(1)),
            };
            for j in 0..changing.lines(1 - side) {
                let line =
                    values[starts[j]..starts[j + 1]].iter_mut().take(changing.width(1 - side, j));
                for (i, x) in line.enumerate() {
                    *x = if side == X { self.value(i, j, point) } else { self.value(j, i, point) };
                }
            }
            values
        });
        Covered { starts, values }
    }

    pub fn is_zero(&self) -> bool {
        self.scalars.iter().all(|scalar| self.interpolation.field.is_zero(scalar))
    }

    /// The nonzero scalars of the pairs with one e, each with its f and its monomial.
    pub fn column(&self, e: usize) -> impl Iterator<Item = (Mask, Monomial, &F::Scalar)> {
        let scalars = (0..self.cell.pairs().width(X, e)).flat_map(move |f| {
            let terms = Monomial::all(self.cell.degree(e, f)).zip(&self.scalars[self.range(e, f)]);
            terms.map(move |(monomial, scalar)| (self.cell.masks[Y][f], monomial, scalar))
        });
        scalars.filter(|item| !self.interpolation.field.is_zero(item.2))
    }
}
