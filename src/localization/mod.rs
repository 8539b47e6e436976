//! The localization functor Λ̃, with the simple roots set to the coordinates of a point.
//!
//! Λ̃ sends a word to a space with one basis vector for each subexpression. Every generator has a
//! matrix of one form: the entry is zero unless the row and the column have the same endpoint, and
//! otherwise depends on the row alone. [`Functor::weight`] gives that value, and defines Λ̃.

mod operator;
mod shape;

#[cfg(test)]
pub mod matrix;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

pub use operator::Operator;
pub use shape::Shape;

use crate::coxeter::{Element, Generator, Group, Mask, Word};
use crate::diagram::Vertex;
use crate::field::Field;

/// Λ̃ at one point, over one field.
pub struct Functor<'a, F: Field> {
    field: &'a F,
    group: &'static Group,
    /// The value of w(α_r), by w and r.
    roots: Vec<[F::Scalar; 3]>,
    /// The inverse of w(α_r), at 3w + r.
    inverse_roots: Vec<F::Scalar>,
    /// The table of [`Self::weights`] for each generator but the boxes.
    tables: [OnceLock<Vec<F::Scalar>>; Shape::COUNT],
}

impl<'a, F: Field> Functor<'a, F> {
    /// Λ̃ for the group's own realization. `None` if a root vanishes at the point.
    pub fn new(field: &'a F, group: &'static Group, point: [F::Scalar; 3]) -> Option<Self> {
        let cartan = group.kind().cartan().map(|row| row.map(|entry| field.embed(&entry)));
        Self::with_cartan(field, group, &cartan, point)
    }

    /// Λ̃ for any realization of the group over the field; `cartan[x][y]` is ⟨α_x^∨, α_y⟩.
    pub fn with_cartan(
        field: &'a F,
        group: &'static Group,
        cartan: &[[F::Scalar; 3]; 3],
        point: [F::Scalar; 3],
    ) -> Option<Self> {
        let mut roots = vec![point];
        for w in group.elements() {
            // With w = vr: w(α_x) = v(α_x) − ⟨α_r^∨, α_x⟩ v(α_r).
            let Some(&r) = group.word(w).last() else { continue };
            let (v, r) = (&roots[group.times(w, r).index()], r.index());
            roots.push([0, 1, 2].map(|x| field.sub(&v[x], &field.mul(&cartan[r][x], &v[r]))));
        }
        let inverse_roots = field.invert_all(roots.as_flattened())?;
        Some(Self { field, group, roots, inverse_roots, tables: Default::default() })
    }

    pub fn field(&self) -> &'a F {
        self.field
    }

    pub fn group(&self) -> &'static Group {
        self.group
    }

    pub fn point(&self) -> &[F::Scalar; 3] {
        &self.roots[Element::IDENTITY.index()]
    }

    fn root(&self, w: Element, r: Generator) -> &F::Scalar {
        &self.roots[w.index()][r.index()]
    }

    /// 1/w(α_r).
    pub fn inverse_root(&self, w: Element, r: Generator) -> &F::Scalar {
        &self.inverse_roots[3 * w.index() + r.index()]
    }

    /// 1/w(ζ(e)), where ζ(e) = ∏ w_{i−1}(α_{s_i}) along the stroll of e.
    pub fn inverse_zeta(&self, mut w: Element, word: &[Generator], e: Mask) -> F::Scalar {
        word.iter().enumerate().fold(self.field.one(), |product, (i, &r)| {
            let product = self.field.mul(&product, self.inverse_root(w, r));
            w = self.group.step(w, r, e.bit(i));
            product
        })
    }

    /// The nonzero entries in one row of a generator's matrix: the paper's (2.1) and (2.2).
    /// They are twisted by w, the endpoint of the subexpression on the strands to the left.
    pub fn weight(&self, vertex: &Vertex, w: Element, row: Mask) -> F::Scalar {
        let field = self.field;
        match *vertex {
            Vertex::Box(ref f) => f.evaluate(field, &self.roots[w.index()]),
            Vertex::Kill(x) => self.root(w, x).clone(),
            Vertex::Create(_) | Vertex::Merge(_) => field.one(),
            Vertex::Split(x) if row.bit(0) => field.neg(self.inverse_root(w, x)),
            Vertex::Split(x) => self.inverse_root(w, x).clone(),
            Vertex::Braid(x, y, m) => {
                let inverse_zeta = self.inverse_zeta(w, &Word::alternating(y, x, m), row);
                field.mul(&self.pi(w, x, y, m), &inverse_zeta)
            }
        }
    }

    /// w(π_xy), the product of the positive roots of the dihedral group.
    fn pi(&self, mut w: Element, x: Generator, y: Generator, m: usize) -> F::Scalar {
        [x, y].into_iter().cycle().take(m).fold(self.field.one(), |product, r| {
            let product = self.field.mul(&product, self.root(w, r));
            w = self.group.times(w, r);
            product
        })
    }

    /// [`Self::weight`] for all twists w and rows, at w·(number of rows) + row.
    fn all_weights(&self, vertex: &Vertex) -> Vec<F::Scalar> {
        if let Vertex::Braid(x, y, m) = *vertex {
            return self.group.elements().flat_map(|w| self.braid_weights(w, x, y, m)).collect();
        }
        let letters = vertex.target().len();
        let rows = |w: Element| Mask::all(letters).map(move |row| self.weight(vertex, w, row));
        self.group.elements().flat_map(rows).collect()
    }

    /// π/ζ for all rows of a braid vertex, sharing the products of their common prefixes.
    fn braid_weights(
        &self,
        w: Element,
        x: Generator,
        y: Generator,
        m: usize,
    ) -> impl Iterator<Item = F::Scalar> {
        let mut rows = Vec::with_capacity(1 << m);
        rows.push((w, self.pi(w, x, y, m)));
        for r in [y, x].into_iter().cycle().take(m) {
            let half = rows.len();
            rows.iter_mut()
                .for_each(|(w, value)| *value = self.field.mul(value, self.inverse_root(*w, r)));
            rows.extend_from_within(..);
            rows[half..].iter_mut().for_each(|(w, _)| *w = self.group.times(*w, r));
        }
        rows.into_iter().map(|(_, value)| value)
    }

    /// [`Self::all_weights`] of a generator that is not a box, computed once.
    #[inline]
    pub fn weights(&self, shape: &Shape) -> &[F::Scalar] {
        self.tables[shape.id].get_or_init(|| self.all_weights(&shape.vertex))
    }
}
