//! The entries of generators, by numbers that are the same at every point.

use std::sync::Mutex;

use crate::coxeter::{Element, System};
use crate::diagram::Vertex;
use crate::localization::{Functor, Shape};
use crate::memo::Memo;
use crate::solve::kernels::Packs;

/// Numbers the values of [`Functor::weights`] that programs use. Number 0 is the scalar 1.
pub struct Weights {
    /// The number of the first row's weight, by [`Shape::index`].
    firsts: Memo<u32>,
    /// The twisted generators in the order of their numbers, each with its first number.
    listed: Mutex<Vec<(u32, Vertex, Element)>>,
}

impl Default for Weights {
    fn default() -> Self {
        Self { firsts: Memo::with_capacity(2048), listed: Mutex::default() }
    }
}

impl Weights {
    #[inline]
    pub fn first(&self, system: &System, vertex: &Vertex, twist: Element) -> u32 {
        *self.firsts.get_or_init(Shape::index(vertex, twist, system.rank()), || {
            let mut listed = self.listed.lock().expect("no panic");
            let first =
                listed.last().map_or(1, |(first, last, _)| first + (1 << Shape::of(last).above));
            listed.push((first, vertex.clone(), twist));
            first
        })
    }

    /// Appends the values that a list lacks.
    #[cold]
    pub fn complete<F: Packs>(&self, functor: &Functor<F>, values: &mut Vec<F::Scalar>) {
        if values.is_empty() {
            values.push(functor.field().one());
        }
        let listed = self.listed.lock().expect("no panic");
        let missing =
            listed[listed.partition_point(|entry| (entry.0 as usize) < values.len())..].to_vec();
        drop(listed);
        values
            .extend(missing.iter().flat_map(|(_, vertex, twist)| functor.weights(vertex, *twist)));
    }
}
