//! The programs of the rungs of light leaves, each written when it is first needed.

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::{Program, Tracer, Weights};
use crate::coxeter::{Element, Mask};
use crate::diagram::{Leaves, Rung, Stop};
use crate::memo::Memo;

/// They depend on neither the words, the field nor the points, so many expansions can share them.
pub struct Rungs {
    pub leaves: Leaves,
    pub(super) weights: Weights,
    /// By stop.
    blocks: Memo<Blocks>,
    numbers: Mutex<FxHashMap<(usize, Element), usize>>,
    programs: Memo<[Program; 2]>,
}

/// The subexpressions of one word.
pub struct Blocks {
    /// By endpoint, in ascending order.
    masks: FxHashMap<Element, Vec<Mask>>,
    /// A bit for each element, which is set if that is an endpoint.
    endpoints: Vec<u64>,
}

impl Blocks {
    #[inline]
    pub fn has(&self, endpoint: Element) -> bool {
        self.endpoints
            .get(endpoint.index() / 64)
            .is_some_and(|bits| bits >> (endpoint.index() % 64) & 1 == 1)
    }
}

impl Rungs {
    pub fn new(leaves: &Leaves) -> Self {
        let (weights, blocks, numbers, programs) = Default::default();
        Self { leaves: leaves.clone(), weights, blocks, numbers, programs }
    }

    /// The subexpressions that index a vector at a stop.
    pub fn block(&self, stop: Stop, endpoint: Element) -> &[Mask] {
        self.blocks(stop).masks.get(&endpoint).map_or(&[], Vec::as_slice)
    }

    pub fn blocks(&self, stop: Stop) -> &Blocks {
        self.blocks.get_or_init(stop.index(), || {
            let mut masks: FxHashMap<Element, Vec<Mask>> = FxHashMap::default();
            for (e, w) in
                (0..).map(Mask).zip(self.leaves.system().endpoints(self.leaves.word(stop)))
            {
                masks.entry(w).or_default().push(e);
            }
            let mut endpoints =
                vec![0; masks.keys().map(|w| w.index() / 64 + 1).max().unwrap_or(0)];
            masks.keys().for_each(|w| endpoints[w.index() / 64] |= 1 << (w.index() % 64));
            Blocks { masks, endpoints }
        })
    }

    /// Λ̃ of a rung that starts at a stop, in the block of an endpoint: on the columns that leave
    /// out its letter, and on those that use it.
    pub(super) fn programs(
        &self,
        stop: Stop,
        rung: &Rung,
        endpoint: Element,
        tracer: &mut Tracer,
    ) -> &[Program; 2] {
        let mut numbers = self.numbers.lock().expect("no panic");
        let next = numbers.len();
        let number = *numbers.entry((rung.id, endpoint)).or_insert(next);
        drop(numbers);
        self.programs.get_or_init(number, || {
            let (system, rows) = (self.leaves.system(), self.block(rung.next, endpoint));
            if rows.is_empty() {
                return Default::default();
            }
            tracer.start(rows);
            tracer.pass_all(&rung.diagram);
            let (word, last) = (rung.diagram.source(), rung.diagram.source().len() - 1);
            [false, true].map(|bit| {
                let columns = self.block(stop, system.step(endpoint, word[last], bit));
                if columns.is_empty() {
                    return Program::default();
                }
                tracer.program(columns, |e| (e.bit(last) == bit).then(|| e.part(0, last)))
            })
        })
    }
}
