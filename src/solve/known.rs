//! The terms that the induction has found so far.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::coxeter::{Element, Mask, System};

/// A double leaf with a nonzero coefficient.
pub struct Found {
    /// e and f.
    pub masks: [Mask; 2],
    pub degree: u8,
    /// Where its scalars start.
    pub start: u32,
}

/// The terms with one endpoint.
pub struct Block<S> {
    pub endpoint: Element,
    pub terms: Vec<Found>,
    /// For each term, one for each monomial, the same in all lanes.
    pub scalars: Vec<S>,
    /// By sheaf, the value of each term's coefficient.
    pub values: Vec<OnceLock<Vec<S>>>,
}

/// A light leaf that occurs in a term.
pub struct Leaf {
    pub mask: Mask,
    /// How many leaves of its word were found before it.
    pub number: usize,
    pub block: usize,
    /// For each of its terms, the number of the other leaf, and the place in the block.
    pub terms: Vec<(u32, u32)>,
}

pub struct Known<S> {
    pub blocks: Vec<Block<S>>,
    /// Of the source and of the target. Those with a common prefix stand together.
    leaves: [Vec<Leaf>; 2],
}

/// The known terms that reach into the block of one endpoint.
pub struct Higher<'a, S> {
    pub blocks: &'a [Block<S>],
    pub leaves: [Vec<&'a Leaf>; 2],
    /// The numbers of the leaves are below these.
    pub counts: [usize; 2],
}

impl<S> Default for Known<S> {
    fn default() -> Self {
        Self { blocks: Vec::new(), leaves: Default::default() }
    }
}

impl<S> Known<S> {
    pub fn extend(&mut self, layer: Vec<Block<S>>) {
        for block in layer.into_iter().filter(|block| !block.terms.is_empty()) {
            let mut numbers: [FxHashMap<Mask, usize>; 2] = Default::default();
            for (Found { masks, .. }, place) in block.terms.iter().zip(0..) {
                // The leaves of this layer are not sorted yet, so a number is also a place.
                let pair = [0, 1].map(|end| {
                    let (mask, leaves) = (masks[end], &mut self.leaves[end]);
                    *numbers[end].entry(mask).or_insert_with(|| {
                        let (number, block) = (leaves.len(), self.blocks.len());
                        leaves.push(Leaf { mask, number, block, terms: Vec::new() });
                        number
                    })
                });
                for end in [0, 1] {
                    self.leaves[end][pair[end]].terms.push((pair[1 - end] as u32, place));
                }
            }
            self.blocks.push(block);
        }
        self.leaves
            .iter_mut()
            .for_each(|leaves| leaves.sort_by_cached_key(|leaf| leaf.mask.0.reverse_bits()));
    }

    pub fn above(&self, system: &System, endpoint: Element) -> Higher<'_, S> {
        let reaches: Vec<bool> =
            self.blocks.iter().map(|block| system.bruhat_le(endpoint, block.endpoint)).collect();
        let leaves = self
            .leaves
            .each_ref()
            .map(|leaves| leaves.iter().filter(|leaf| reaches[leaf.block]).collect());
        Higher { blocks: &self.blocks, leaves, counts: self.leaves.each_ref().map(Vec::len) }
    }
}
