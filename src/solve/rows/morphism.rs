//! Rows of Λ̃ of any composite, with boxes and sums in it.

use rustc_hash::FxHashMap;

use super::program::{Space, Tracer};
use super::worker::grow;
use super::{Lanes, Worker};
use crate::coxeter::{Element, Mask, Word};
use crate::diagram::{Part, Slice, Vertex};
use crate::solve::kernels::Packs;

/// A program is run, and the next one begun, when it has this many links.
const LINKS: usize = 1 << 12;

/// Sparse row vectors on the subexpressions of a word, one in each lane.
#[derive(Clone)]
pub struct Rows<S> {
    pub word: Word,
    pub masks: Vec<Mask>,
    /// A register for each mask.
    pub values: Vec<S>,
}

impl<S: Clone> Rows<S> {
    /// From the target of a composite to its source.
    pub fn pull<F: Packs<Scalar = S>>(
        &mut self,
        worker: &mut Worker<F>,
        lanes: &Lanes,
        mut parts: &[Part],
    ) {
        while let Some((last, rest)) = parts.split_last() {
            match last {
                Part::Sum(summands) => self.pull_sum(worker, lanes, summands),
                Part::Slice(Slice { position, vertex: vertex @ Vertex::Box(_) }) => {
                    self.scale(worker, lanes, *position, vertex);
                }
                Part::Slice(_) => {
                    parts = self.pull_slices(worker, lanes, parts);
                    continue;
                }
            }
            parts = rest;
        }
    }

    /// Passes the topmost slices, short of a box or a sum, and returns the parts that are left.
    fn pull_slices<'p, F: Packs<Scalar = S>>(
        &mut self,
        worker: &mut Worker<F>,
        lanes: &Lanes,
        mut parts: &'p [Part],
    ) -> &'p [Part] {
        let (field, width) = (worker.field, lanes.choices.len());
        let mut tracer =
            Tracer::new(worker.rungs.leaves.system(), &worker.rungs.weights, &self.masks);
        while let [rest @ .., Part::Slice(slice)] = parts
            && !matches!(slice.vertex, Vertex::Box(_))
            && tracer.program.links.len() < LINKS
        {
            tracer.pass(slice, &self.word, &mut worker.slots);
            slice.flip().pass(&mut self.word);
            parts = rest;
        }
        field.tuned(
            #[inline(always)]
            |field| worker.pull(field, &tracer.program, lanes, &mut self.values, &mut []),
        );
        let above =
            std::mem::replace(&mut self.values, Vec::with_capacity(tracer.reached.len() * width));
        self.masks.clear();
        for (mask, register) in tracer.reached {
            let space =
                if register.space() == Space::Above as usize { &above } else { worker.between() };
            let register = &space[register.index() * width..][..width];
            if !register.iter().all(|pack| field.is_zero(pack)) {
                self.masks.push(mask);
                self.values.extend_from_slice(register);
            }
        }
        parts
    }

    fn scale<F: Packs<Scalar = S>>(
        &mut self,
        worker: &Worker<F>,
        lanes: &Lanes,
        position: usize,
        vertex: &Vertex,
    ) {
        let (field, functor) = (worker.field, &worker.functors[lanes.sheaf]);
        let left = if vertex.degree() == 0 { &[] } else { &self.word[..position] };
        let mut values: FxHashMap<Element, Vec<S>> = FxHashMap::default();
        for (&mask, register) in
            self.masks.iter().zip(self.values.chunks_exact_mut(lanes.choices.len()))
        {
            let twist = functor.system().endpoint(left, mask);
            let value = &values.entry(twist).or_insert_with(|| functor.weights(vertex, twist))[0];
            for (pack, choice) in register.iter_mut().zip(&lanes.choices) {
                *pack = field.mul(pack, &field.choose(value, choice));
            }
        }
    }

    fn pull_sum<F: Packs<Scalar = S>>(
        &mut self,
        worker: &mut Worker<F>,
        lanes: &Lanes,
        summands: &[Vec<Part>],
    ) {
        let (field, width) = (worker.field, lanes.choices.len());
        let above = Self {
            word: self.word.clone(),
            masks: std::mem::take(&mut self.masks),
            values: std::mem::take(&mut self.values),
        };
        let mut starts: FxHashMap<Mask, usize> =
            FxHashMap::with_capacity_and_hasher(above.masks.len(), <_>::default());
        for parts in summands {
            let mut rows = above.clone();
            rows.pull(worker, lanes, parts);
            for (&mask, register) in rows.masks.iter().zip(rows.values.chunks_exact(width)) {
                let start = *starts.entry(mask).or_insert_with(|| {
                    self.masks.push(mask);
                    grow(field, &mut self.values, width)
                });
                self.values[start..]
                    .iter_mut()
                    .zip(register)
                    .for_each(|(sum, pack)| *sum = field.add(sum, pack));
            }
            self.word = rows.word;
        }
    }
}
