//! The inner loops of the solver. All tuned arithmetic is in this folder.
//!
//! Each loop of [`Kernels`] has a plain body in [`portable`], which serves every field. The field
//! of a 31-bit prime has a second one in `avx2`, chosen at run time; the tests hold it against the
//! first.
//!
//! A dense matrix is stored row by row. Its columns are called *lanes*, and the length of a row,
//! the *stride*, is padded with zeros to a multiple of [`PACK`].

#[cfg(target_arch = "x86_64")]
mod avx2;
mod fractions;
mod narrow;
mod portable;
mod wide;

#[cfg(test)]
mod tests;

pub use narrow::NarrowField;

use super::Field;

/// Lanes come in packs of this many. A set of lanes has one byte for each pack.
pub const PACK: usize = 8;

/// One entry of a sparse matrix: row `to` gets row `from` times the scalar number `weight`.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub to: u16,
    pub from: u16,
    pub weight: u16,
}

/// Numbered scalars, each with a value at every point.
pub struct Weights<S> {
    /// By pack of points, then by number.
    packs: Vec<Vec<[S; PACK]>>,
}

impl<S: Clone> Weights<S> {
    /// From the list of the scalars at each point.
    pub fn new(points: &[&[S]]) -> Self {
        let pack = |points: &[&[S]]| {
            let values = |number: usize| {
                std::array::from_fn(|i| points[i.min(points.len() - 1)][number].clone())
            };
            (0..points[0].len()).map(values).collect()
        };
        Self { packs: points.chunks(PACK).map(pack).collect() }
    }
}

/// Row `to` is a copy of row `from`.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub to: u16,
    pub from: u16,
}

/// A nonzero entry of a leaf table.
#[derive(Clone, Debug, PartialEq)]
#[repr(C)]
pub struct Entry<S> {
    pub leaf: u16,
    pub column: u16,
    pub value: S,
}

/// A place in a list of sums, a scalar, and a row.
pub type Term<'a, S> = (usize, S, &'a [S]);

/// A step down a tree, for each node: the child in the low half, and a point in the next byte.
pub type Children<'a> = &'a [u32];
/// Marks a child that does not exist.
pub const NO_CHILD: u32 = u32::MAX;

/// The lanes that [`Kernels::descend`] has kept.
pub struct Survivors<'a> {
    /// Their new nodes.
    pub pairs: &'a mut [[u16; 2]],
    /// The points of their second nodes.
    pub points: &'a mut [u8],
    pub count: usize,
}

/// A field that the solver can work in.
pub trait Kernels: Field + Sized {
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

    /// For the `term` (start, a, row) of each item, adds a·row to the sums from `start` on. At least
    /// [`PACK`] sums must follow the last one that a term reaches.
    fn scatter<'a, T>(
        &self,
        sums: &mut [Self::Sum],
        items: &[T],
        term: impl Fn(&T) -> Term<'a, Self::Scalar>,
    ) where
        Self::Scalar: 'a,
    {
        portable::scatter(self, sums, items, term);
    }

    /// Reduces a matrix of sums into its transpose, and leaves the sums zero. The stride is a
    /// multiple of 4, and the number of rows one of [`PACK`].
    fn reduce_transposed(
        &self,
        sums: &mut [Self::Sum],
        stride: usize,
        output: &mut [Self::Scalar],
    ) {
        portable::reduce_transposed(self, sums, stride, output);
    }

    /// Takes both nodes of each lane in `keep` to their children. The lanes that have both are
    /// appended to `survivors`, which needs room for all lanes; the others leave `keep`.
    fn descend(
        &self,
        pairs: &[[u16; 2]],
        children: [Children; 2],
        keep: &mut [u8],
        survivors: &mut Survivors,
    ) {
        portable::descend(self, pairs, children, keep, survivors);
    }

    /// Copies the lanes in `keep` of some rows of `input` side by side to the start of rows of
    /// `output`, which has the given stride. [`PACK`] more entries must follow its last row.
    fn select(
        &self,
        rows: &[Row],
        keep: &[u8],
        input: &[Self::Scalar],
        output: &mut [Self::Scalar],
        stride: usize,
    ) {
        portable::select(self, rows, keep, input, output, stride);
    }

    /// Multiplies a dense matrix by a sparse one. `points` has the point of each lane, and
    /// `output` must be zero before.
    fn transfer(
        &self,
        links: &[Link],
        weights: &Weights<Self::Scalar>,
        points: &[u8],
        input: &[Self::Scalar],
        output: &mut [Self::Scalar],
    ) {
        portable::transfer(self, links, weights, points, input, output);
    }

    /// Sets `marks` to the lanes of a matrix that are not all zero.
    fn mark_nonzero(&self, matrix: &[Self::Scalar], marks: &mut [u8]) {
        portable::mark_nonzero(self, matrix, marks);
    }

    /// Appends an entry for each nonzero value in a row; `pairs` names its lanes.
    fn push_nonzero(
        &self,
        entries: &mut Vec<Entry<Self::Scalar>>,
        pairs: &[[u16; 2]],
        values: &[Self::Scalar],
    ) {
        portable::push_nonzero(self, entries, pairs, values);
    }
}
