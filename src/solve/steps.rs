//! The steps of light leaves, compiled block by block. They depend on the group alone, so all
//! points, both words and all relations of one type share them.

use std::sync::OnceLock;

use super::transfer::{Level, Stage, Support};
use crate::coxeter::{CoxeterType, Element, Generator, Group, Mask};
use crate::diagram::Leaves;
use crate::field::kernels::Row;
use crate::meter::{self, Phase};

/// The subexpressions of one word, sorted by endpoint.
pub struct Blocks {
    starts: Vec<usize>,
    masks: Vec<Mask>,
    /// The place of each mask in its block.
    pub places: Vec<u16>,
}

impl Blocks {
    pub fn new(group: &Group, word: &[Generator]) -> Self {
        let endpoints = group.endpoints(word);
        let mut starts = vec![0; group.size() + 1];
        let count = |w: &Element| {
            starts[w.index() + 1] += 1;
            (starts[w.index() + 1] - 1) as u16
        };
        let places: Vec<u16> = endpoints.iter().map(count).collect();
        for i in 0..group.size() {
            starts[i + 1] += starts[i];
        }
        let mut masks = vec![Mask(0); endpoints.len()];
        for (mask, (w, &place)) in Mask::all(word.len()).zip(endpoints.iter().zip(&places)) {
            masks[starts[w.index()] + usize::from(place)] = mask;
        }
        Self { starts, masks, places }
    }

    #[inline]
    pub fn block(&self, v: Element) -> &[Mask] {
        &self.masks[self.starts[v.index()]..self.starts[v.index() + 1]]
    }
}

/// One step of a leaf on one block.
pub struct Program {
    /// The size of the old block.
    pub inputs: usize,
    pub stages: Vec<Stage>,
    /// The entries of the result that may be nonzero: from their slot to their place in the new block.
    pub results: Vec<Row>,
}

struct Step {
    levels: Vec<Level>,
    /// By the column's stroll and bit.
    programs: Vec<[OnceLock<Box<Program>>; 2]>,
}

/// All steps of one group, each compiled on first use.
pub struct Steps {
    group: &'static Group,
    blocks: Vec<OnceLock<Blocks>>,
    steps: Vec<[[OnceLock<Step>; 2]; 3]>,
}

impl Steps {
    pub fn of(kind: CoxeterType) -> &'static Self {
        static STEPS: [OnceLock<Steps>; CoxeterType::ALL.len()] = [const { OnceLock::new() }; _];
        STEPS[kind.index()].get_or_init(|| {
            let group = Group::of(kind);
            let blocks = group.elements().map(|_| OnceLock::new()).collect();
            Self { group, blocks, steps: group.elements().map(|_| Default::default()).collect() }
        })
    }

    #[inline]
    fn blocks(&self, w: Element) -> &Blocks {
        self.blocks[w.index()].get_or_init(|| Blocks::new(self.group, self.group.word(w)))
    }

    /// The subexpressions of the fixed word of w that end at v.
    #[inline]
    pub fn block(&self, w: Element, v: Element) -> &[Mask] {
        self.blocks(w).block(v)
    }

    /// The step with the letter r of a leaf that stands at w, on a column that stands at v.
    /// `bits` are the leaf's and the column's.
    #[inline]
    pub fn program(&self, w: Element, v: Element, r: Generator, bits: [bool; 2]) -> &Program {
        let step = self.steps[w.index()][r.index()][usize::from(bits[0])].get_or_init(|| {
            let diagram = Leaves::of(self.group.kind()).step(w, r, bits[0]);
            let levels = diagram.levels().map(|(word, slice)| Level::new(self.group, &word, slice));
            // Elements are numbered by length, so every v ≤ w has a number up to that of w.
            let programs = (0..=w.index()).map(|_| Default::default());
            Step { levels: levels.collect(), programs: programs.collect() }
        });
        step.programs[v.index()][usize::from(bits[1])].get_or_init(|| {
            meter::phase(Phase::Planning, || {
                let last = u32::from(bits[1]) << self.group.length(w);
                let mut support = Support::new(self.block(w, v).iter().map(|g| Mask(g.0 | last)));
                let stages =
                    step.levels.iter().filter_map(|level| support.advance(level)).collect();
                let places = &self.blocks(self.group.step(w, r, bits[0])).places;
                let results = support
                    .entries
                    .iter()
                    .map(|&(g, slot)| Row { to: places[g.index()], from: slot })
                    .collect();
                Box::new(Program { inputs: self.block(w, v).len(), stages, results })
            })
        })
    }
}
