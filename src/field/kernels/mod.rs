//! The inner loops of the solver. All tuned arithmetic is in this folder.
//!
//! [`Kernels`] gives each loop a portable body, in terms of a sum of products that is reduced only
//! once. A field may override a loop; the tests hold every override against the portable body.

mod fractions;
mod residues;

use super::Field;

/// One entry of a sparse matrix: row `to` gets row `from` times the scalar number `weight`.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub to: u16,
    pub from: u16,
    pub weight: u16,
}

/// A nonzero entry of a leaf table.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry<S> {
    pub leaf: u16,
    pub column: u16,
    pub value: S,
}

/// A field that the solver can work in.
pub trait Kernels: Field {
    /// A sum of products that is not yet reduced. The default is zero.
    type Sum: Clone + Default + Send;

    /// sum += a·b.
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Scalar, b: &Self::Scalar);

    fn reduce(&self, sum: Self::Sum) -> Self::Scalar;

    /// A nonzero scalar whose product with each of the values is an integer. The solver scales by
    /// it, so that its inner loops meet no fractions.
    fn common_denominator(&self, _values: impl Iterator<Item = Self::Scalar>) -> Self::Scalar {
        self.one()
    }

    /// sums += a·row, over the length of `sums`.
    #[inline]
    fn add_scaled(&self, sums: &mut [Self::Sum], a: &Self::Scalar, row: &[Self::Scalar]) {
        for (sum, b) in sums.iter_mut().zip(row) {
            self.add_product(sum, a, b);
        }
    }

    /// Appends an entry for each nonzero value.
    #[inline]
    fn push_nonzero(
        &self,
        entries: &mut Vec<Entry<Self::Scalar>>,
        pairs: &[[u16; 2]],
        values: &[Self::Scalar],
    ) {
        let nonzero = pairs.iter().zip(values).filter(|(_, value)| !self.is_zero(value));
        entries.extend(nonzero.map(|(&[leaf, column], value)| Entry {
            leaf,
            column,
            value: value.clone(),
        }));
    }

    /// Multiplies a dense matrix with rows of `lanes` entries by a sparse one with `rows` rows.
    fn transfer(
        &self,
        links: &[Link],
        weights: &[Self::Scalar],
        rows: usize,
        lanes: usize,
        input: &[Self::Scalar],
        output: &mut Vec<Self::Scalar>,
    ) {
        let mut sums = vec![Self::Sum::default(); rows * lanes];
        for link in links {
            let row = &input[usize::from(link.from) * lanes..][..lanes];
            self.add_scaled(
                &mut sums[usize::from(link.to) * lanes..][..lanes],
                &weights[usize::from(link.weight)],
                row,
            );
        }
        output.clear();
        output.extend(sums.into_iter().map(|sum| self.reduce(sum)));
    }
}
