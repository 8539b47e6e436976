//! Λ̃ at all the points of a plan.

use std::sync::OnceLock;

use super::plan::Plan;
use super::staircase::{X, Y};
use crate::coxeter::{Element, Generator, Group, Mask};
use crate::diagram::Vertex;
use crate::field::kernels::{Kernels, Weights};
use crate::localization::{Functor, Shape};
use crate::parallel;

/// Λ̃ at several points.
pub struct Specialization<'a, F: Kernels> {
    pub field: &'a F,
    pub group: &'static Group,
    /// By point.
    pub functors: Vec<Functor<'a, F>>,
    /// By point, a scalar N that clears every 1/ζ of its denominator. The leaf tables of each word
    /// are multiplied by N, so all equations are by N², and the inner loops meet only integers.
    pub scales: Vec<F::Scalar>,
    weights: [OnceLock<Weights<F::Scalar>>; Shape::COUNT],
}

impl<'a, F: Kernels> Specialization<'a, F> {
    /// With all scales 1. `None` if a root vanishes at a point.
    pub fn new(field: &'a F, group: &'static Group, points: &[[F::Scalar; 3]]) -> Option<Self> {
        let functors = parallel::map(points, |point| Functor::new(field, group, point.clone()));
        let functors = functors.into_iter().collect::<Option<_>>()?;
        Some(Self {
            field,
            group,
            functors,
            scales: vec![field.one(); points.len()],
            weights: Default::default(),
        })
    }

    /// Computes the weights of the braid vertices now, in parallel, so that no task waits for them.
    pub fn prepare(&self) {
        let pairs = [(Generator::S, Generator::T), (Generator::T, Generator::U)];
        parallel::map(pairs.into_iter().flat_map(|(x, y)| [(x, y), (y, x)]), |(x, y)| {
            let shape =
                Shape::of(self.group.kind(), &Vertex::Braid(x, y, self.group.kind().order(x, y)));
            parallel::map(&self.functors, |functor| functor.weights(shape));
            self.weights(shape);
        });
    }

    /// With the scales that the columns and the endpoints of a plan need.
    pub fn scaled_for(self, plan: &Plan) -> Self {
        let scales = parallel::map(self.functors.iter().enumerate(), |(point, functor)| {
            let denominators = plan.systems.iter().flat_map(|system| {
                let columns = [X, Y].into_iter().flat_map(move |side| {
                    let here =
                        system.columns[side].iter().filter(move |column| column.point == point);
                    here.map(move |column| (plan.word(side), system.cell.masks[side][column.place]))
                });
                let word = self.group.word(system.cell.endpoint);
                columns.chain(Mask::all(word.len()).map(move |g| (word, g)))
            });
            self.field.common_denominator(
                denominators.map(|(word, e)| functor.inverse_zeta(Element::IDENTITY, word, e)),
            )
        });
        Self { scales, ..self }
    }

    /// N/ζ(e).
    #[inline]
    pub fn inverse_zeta(&self, point: usize, word: &[Generator], e: Mask) -> F::Scalar {
        self.field.mul(
            &self.functors[point].inverse_zeta(Element::IDENTITY, word, e),
            &self.scales[point],
        )
    }

    /// [`Functor::weights`] at all points.
    #[inline]
    pub fn weights(&self, shape: &Shape) -> &Weights<F::Scalar> {
        self.weights[shape.id].get_or_init(|| {
            let tables: Vec<&[F::Scalar]> =
                self.functors.iter().map(|functor| functor.weights(shape)).collect();
            Weights::new(&tables)
        })
    }
}
