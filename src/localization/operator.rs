//! Λ̃ of a diagram, as a linear map on dense vectors.

use std::borrow::Cow;

use super::{Functor, Shape};
use crate::coxeter::Element;
use crate::diagram::{Diagram, Vertex};
use crate::field::Field;

/// Λ̃ of one slice.
struct Factor<'a, S: Clone> {
    shape: &'static Shape,
    weights: Cow<'a, [S]>,
    /// The endpoint of each subexpression on the strands to the left.
    twists: Vec<Element>,
}

/// Λ̃ of a diagram, as a product of one factor for each slice. Vectors are indexed by masks.
pub struct Operator<'a, F: Field> {
    field: &'a F,
    factors: Vec<Factor<'a, F::Scalar>>,
}

impl<F: Field> Functor<'_, F> {
    /// Λ̃ of a diagram, made ready for many vectors.
    pub fn operator(&self, diagram: &Diagram) -> Operator<'_, F> {
        Operator { field: self.field, factors: self.factors(diagram).collect() }
    }

    /// The image of one vector under Λ̃ of a diagram, however tall.
    pub fn apply(&self, diagram: &Diagram, vector: &[F::Scalar]) -> Vec<F::Scalar> {
        self.factors(diagram)
            .fold(vector.to_vec(), |vector, factor| factor.apply(self.field, vector.into()))
    }

    fn factors<'a>(&'a self, diagram: &Diagram) -> impl Iterator<Item = Factor<'a, F::Scalar>> {
        diagram.levels().map(|(word, slice)| {
            let shape = Shape::of(self.group.kind(), &slice.vertex);
            let weights = match slice.vertex {
                Vertex::Box(_) => Cow::Owned(self.all_weights(&slice.vertex)),
                _ => Cow::Borrowed(self.weights(shape)),
            };
            Factor { shape, weights, twists: self.group.endpoints(&word[..slice.position]) }
        })
    }
}

impl<F: Field> Operator<'_, F> {
    /// The image of a vector. One that is 2^k times as long as the source needs gets the image
    /// under the diagram with k more plain strands on its right.
    pub fn apply<'v>(&self, vector: Cow<'v, [F::Scalar]>) -> Cow<'v, [F::Scalar]> {
        self.factors.iter().fold(vector, |vector, factor| factor.apply(self.field, vector).into())
    }
}

impl<S: Clone> Factor<'_, S> {
    /// From its low bits up, a mask has the strands to the left, those of the generator, and those
    /// to the right.
    fn apply<F: Field<Scalar = S>>(&self, field: &F, input: Cow<[S]>) -> Vec<S> {
        let (left, twists, weights) = (self.twists.len(), &self.twists[..], &self.weights[..]);
        let twist = |i: usize| twists[i & (left - 1)].index();
        // With a 0 for one more strand, just after those to the left.
        let widen = |i: usize| i + (i & !(left - 1));

        let (x, size) = (&input[..], input.len() >> self.shape.inputs << self.shape.outputs);
        match self.shape.vertex {
            Vertex::Kill(_) => {
                (0..size).map(|i| field.mul(&x[widen(i)], &weights[twist(i)])).collect()
            }
            Vertex::Create(_) => {
                let mut output = vec![field.zero(); size];
                x.iter().enumerate().for_each(|(i, x)| output[widen(i)] = x.clone());
                output
            }
            // The columns 0b and 1b′ have one endpoint, where b′ is not b.
            Vertex::Merge(_) => {
                (0..size).map(|i| field.add(&x[widen(i)], &x[widen(i) ^ (3 * left)])).collect()
            }
            // So have those rows, and their weights differ by a sign.
            Vertex::Split(_) => {
                let mut output = vec![field.zero(); size];
                for (i, x) in x.iter().enumerate() {
                    output[widen(i)] = field.mul(x, &weights[4 * twist(i)]);
                    output[widen(i) ^ (3 * left)] = field.neg(&output[widen(i)]);
                }
                output
            }
            Vertex::Braid(_, _, 2) => {
                let swap = |i: usize| i ^ (3 * ((i ^ i >> 1) & left));
                (0..size).map(|i| x[swap(i)].clone()).collect()
            }
            Vertex::Box(_) => (0..size).map(|i| field.mul(&x[i], &weights[twist(i)])).collect(),
            Vertex::Braid(_, _, 3) => self.braid::<F, 8, 6>(field, input.into_owned()),
            Vertex::Braid(_, _, 4) => self.braid::<F, 16, 8>(field, input.into_owned()),
            Vertex::Braid(_, _, 5) => self.braid::<F, 32, 10>(field, input.into_owned()),
            Vertex::Braid(..) => self.braid::<F, 64, 12>(field, input.into_owned()),
        }
    }

    /// Adds up the columns of each block, and scales the sum for each of its rows. The size of the
    /// matrix and its number of blocks are constants, so that the loops unroll.
    fn braid<F: Field<Scalar = S>, const SIZE: usize, const BLOCKS: usize>(
        &self,
        field: &F,
        mut vector: Vec<S>,
    ) -> Vec<S> {
        let (left, weights) = (self.twists.len(), self.weights.as_chunks::<SIZE>().0);
        for part in vector.chunks_exact_mut(left * SIZE) {
            for (i, w) in self.twists.iter().enumerate() {
                let mut sums: [S; BLOCKS] = std::array::from_fn(|_| field.zero());
                for column in 0..SIZE {
                    let sum = &mut sums[const { dihedral::<SIZE>(BLOCKS, false) }[column]];
                    *sum = field.add(sum, &part[column * left + i]);
                }
                for (row, weight) in weights[w.index()].iter().enumerate() {
                    part[row * left + i] =
                        field.mul(&sums[const { dihedral::<SIZE>(BLOCKS, true) }[row]], weight);
                }
            }
        }
        vector
    }
}

/// The endpoint of each subexpression of xyx… (or of yxy…, if `swapped`) in the dihedral group of
/// this order, as a place on its Cayley graph: a cycle whose edge from 0 to 1 is x.
const fn dihedral<const SIZE: usize>(order: usize, swapped: bool) -> [usize; SIZE] {
    let (mut places, mut mask) = ([0; SIZE], 1);
    while mask < SIZE {
        let last = mask.ilog2() as usize;
        let before: usize = places[mask ^ 1 << last];
        let forwards = (before + last).is_multiple_of(2) != swapped;
        places[mask] = (before + if forwards { 1 } else { order - 1 }) % order;
        mask += 1;
    }
    places
}
