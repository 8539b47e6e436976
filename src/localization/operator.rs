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
            .fold(vector.to_vec(), |vector, factor| factor.apply(self.field, &vector))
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
    pub fn apply(&self, vector: &[F::Scalar]) -> Vec<F::Scalar> {
        let apply = |vector: Cow<[F::Scalar]>, factor: &Factor<F::Scalar>| {
            Cow::Owned(factor.apply(self.field, &vector))
        };
        self.factors.iter().fold(Cow::Borrowed(vector), apply).into_owned()
    }
}

impl<S: Clone> Factor<'_, S> {
    fn apply<F: Field<Scalar = S>>(&self, field: &F, input: &[S]) -> Vec<S> {
        let Shape { inputs, outputs, blocks, .. } = self.shape;
        let left = self.twists.len();
        let mut output = vec![field.zero(); input.len() >> inputs << outputs];
        let mut sums = vec![field.zero(); left];
        let parts =
            input.chunks_exact(left << inputs).zip(output.chunks_exact_mut(left << outputs));
        for (input, output) in parts {
            for block in blocks {
                sums.fill(field.zero());
                for column in &block.columns {
                    for (sum, x) in sums.iter_mut().zip(&input[column.index() * left..]) {
                        *sum = field.add(sum, x);
                    }
                }
                for row in &block.rows {
                    let entries = output[row.index() * left..].iter_mut();
                    for ((y, sum), w) in entries.zip(&sums).zip(&self.twists) {
                        *y = field.mul(sum, &self.weights[(w.index() << outputs) + row.index()]);
                    }
                }
            }
        }
        output
    }
}
