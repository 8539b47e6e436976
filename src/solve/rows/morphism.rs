//! Rows of Λ̃ of any composite, with boxes and sums in it.

use rustc_hash::FxHashMap;

use super::{Lanes, Space, Worker};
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
        let tracer = &mut worker.tracer;
        tracer.start(&self.masks);
        while let [rest @ .., Part::Slice(slice)] = parts
            && !matches!(slice.vertex, Vertex::Box(_))
            && tracer.links.len() < LINKS
        {
            tracer.pass(slice, &self.word);
            slice.flip().pass(&mut self.word);
            parts = rest;
        }
        let (program, reached) = (tracer.whole_program(), std::mem::take(&mut tracer.reached));
        let mut above =
            std::mem::replace(&mut self.values, Vec::with_capacity(reached.len() * width));
        self.masks.clear();
        field.tuned(
            #[inline(always)]
            |field| {
                let between = worker.pull(field, &program, lanes, &mut above, &mut []);
                for &(mask, register) in &reached {
                    let is_above = register.space() == Space::Above as usize;
                    let space = if is_above { &above[..] } else { between };
                    let register = &space[register.index() * width..][..width];
                    if !field.are_zero(register) {
                        self.masks.push(mask);
                        self.values.extend_from_slice(register);
                    }
                }
            },
        );
        worker.tracer.reached = reached;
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
                    self.values.resize(self.values.len() + width, field.zero());
                    self.values.len() - width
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
