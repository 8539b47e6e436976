//! Λ̃ of a diagram as a whole sparse matrix, straight from the definition. This is the plain twin
//! that the tests hold the operators and the solver against.

use std::collections::BTreeMap;

use super::Functor;
use crate::coxeter::Mask;
use crate::diagram::Diagram;
use crate::field::Field;

/// The nonzero entries, by (row, column).
pub type Matrix<S> = BTreeMap<(Mask, Mask), S>;

impl<F: Field> Functor<'_, F> {
    pub fn matrix(&self, diagram: &Diagram) -> Matrix<F::Scalar> {
        let (field, group) = (self.field, self.group);
        let mut matrix: Matrix<F::Scalar> =
            Mask::all(diagram.source().len()).map(|e| ((e, e), field.one())).collect();
        for (word, slice) in diagram.levels() {
            let (below, above) = (slice.vertex.source(), slice.vertex.target());
            let mut entries = Vec::new();
            for ((middle, column), value) in matrix {
                let twist = group.endpoint(&word[..slice.position], middle);
                let endpoint = group.endpoint(&below, middle.part(slice.position, below.len()));
                for part in
                    Mask::all(above.len()).filter(|&part| group.endpoint(&above, part) == endpoint)
                {
                    let row = middle.spliced(slice.position, below.len(), part, above.len());
                    entries.push((
                        (row, column),
                        field.mul(&self.weight(&slice.vertex, twist, part), &value),
                    ));
                }
            }
            matrix = self.collect(entries);
        }
        matrix
    }

    /// Λ̃ of a sum of diagrams. Their scalars are boxes.
    pub fn sum(&self, diagrams: impl IntoIterator<Item = Diagram>) -> Matrix<F::Scalar> {
        self.collect(diagrams.into_iter().flat_map(|diagram| self.matrix(&diagram)))
    }

    fn collect(
        &self,
        entries: impl IntoIterator<Item = ((Mask, Mask), F::Scalar)>,
    ) -> Matrix<F::Scalar> {
        let mut matrix = Matrix::new();
        for (place, value) in entries {
            let entry = matrix.entry(place).or_insert_with(|| self.field.zero());
            *entry = self.field.add(entry, &value);
        }
        matrix.retain(|_, value| !self.field.is_zero(value));
        matrix
    }
}
