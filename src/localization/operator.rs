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
    /// A mask is (strands to the left, the generator's, strands to the right), from its low bits
    /// up. So a vector is a list of parts, one for each choice on the right, and a part is a list
    /// of runs, one for each row or column of the generator.
    fn apply<F: Field<Scalar = S>>(&self, field: &F, input: Cow<[S]>) -> Vec<S> {
        let (left, outputs) = (self.twists.len(), self.shape.outputs);
        let weight = |w: &Element, row: usize| &self.weights[(w.index() << outputs) + row];
        let weighted = |output: &mut Vec<S>, run: &[S], row: usize| {
            output.extend(run.iter().zip(&self.twists).map(|(x, w)| field.mul(x, weight(w, row))));
        };
        if self.shape.inputs == outputs {
            let mut vector = input.into_owned();
            vector
                .chunks_exact_mut(left << outputs)
                .for_each(|part| self.apply_in_place(field, part));
            return vector;
        }
        let mut output = Vec::with_capacity(input.len() >> self.shape.inputs << outputs);
        for part in input.chunks_exact(left << self.shape.inputs) {
            let run = |column: usize| &part[column * left..][..left];
            match self.shape.vertex {
                Vertex::Kill(_) => weighted(&mut output, run(0), 0),
                Vertex::Create(_) => {
                    output.extend_from_slice(part);
                    output.resize(output.len() + left, field.zero());
                }
                Vertex::Merge(_) => {
                    for (a, b) in [(0b00, 0b11), (0b01, 0b10)] {
                        output.extend(run(a).iter().zip(run(b)).map(|(x, y)| field.add(x, y)));
                    }
                }
                _ => {
                    // A split: its rows 2 and 3 are the negatives of its rows 1 and 0.
                    let start = output.len();
                    (0..2).for_each(|row| weighted(&mut output, run(row), row));
                    output.extend_from_within(start + left..);
                    output.extend_from_within(start..start + left);
                    output[start + 2 * left..].iter_mut().for_each(|x| *x = field.neg(x));
                }
            }
        }
        output
    }

    /// A braid vertex or a box, on one part: add up each block's columns, and scale for its rows.
    #[inline]
    fn apply_in_place<F: Field<Scalar = S>>(&self, field: &F, part: &mut [S]) {
        let left = self.twists.len();
        match self.shape.outputs {
            2 => {
                let (low, high) = part.split_at_mut(2 * left);
                low[left..].swap_with_slice(&mut high[..left]);
            }
            0 => self.blocks::<F, 1, 1>(field, part),
            3 => self.blocks::<F, 8, 6>(field, part),
            4 => self.blocks::<F, 16, 8>(field, part),
            5 => self.blocks::<F, 32, 10>(field, part),
            _ => self.blocks::<F, 64, 12>(field, part),
        }
    }

    /// With the size of the matrix and its number of blocks known to the compiler.
    #[inline]
    fn blocks<F: Field<Scalar = S>, const SIZE: usize, const BLOCKS: usize>(
        &self,
        field: &F,
        part: &mut [S],
    ) {
        let left = self.twists.len();
        for (i, w) in self.twists.iter().enumerate() {
            let mut sums: [S; BLOCKS] = std::array::from_fn(|_| field.zero());
            for column in 0..SIZE {
                let sum = &mut sums[const { dihedral::<SIZE>(BLOCKS, false) }[column]];
                *sum = field.add(sum, &part[column * left + i]);
            }
            let weights = &self.weights[w.index() * SIZE..][..SIZE];
            for (row, weight) in weights.iter().enumerate() {
                part[row * left + i] =
                    field.mul(&sums[const { dihedral::<SIZE>(BLOCKS, true) }[row]], weight);
            }
        }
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
