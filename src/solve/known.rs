//! The terms that the induction has found so far.

use std::sync::OnceLock;

use super::plan::End;
use crate::coxeter::{Element, Mask, System};

/// A double leaf with a nonzero coefficient.
pub struct Found {
    /// By [`End`].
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
    pub block: usize,
    /// The other leaf of each of its terms, and the place of that term in the block.
    pub terms: Vec<(Mask, u32)>,
}

pub struct Known<S> {
    pub blocks: Vec<Block<S>>,
    /// By [`End`]. Those with a common prefix stand together.
    leaves: [Vec<Leaf>; 2],
}

/// The known terms that reach into the block of one endpoint.
pub struct Higher<'a, S> {
    pub blocks: &'a [Block<S>],
    pub leaves: [Vec<&'a Leaf>; 2],
}

impl<S> Default for Known<S> {
    fn default() -> Self {
        Self { blocks: Vec::new(), leaves: Default::default() }
    }
}

impl<S> Known<S> {
    pub fn extend(&mut self, layer: Vec<Block<S>>) {
        for block in layer.into_iter().filter(|block| !block.terms.is_empty()) {
            for end in End::BOTH {
                let mut places: rustc_hash::FxHashMap<Mask, usize> = Default::default();
                let leaves = &mut self.leaves[end as usize];
                for (Found { masks, .. }, place) in block.terms.iter().zip(0..) {
                    let mask = masks[end as usize];
                    let leaf = *places.entry(mask).or_insert_with(|| {
                        leaves.push(Leaf { mask, block: self.blocks.len(), terms: Vec::new() });
                        leaves.len() - 1
                    });
                    leaves[leaf].terms.push((masks[end.other() as usize], place));
                }
            }
            self.blocks.push(block);
        }
        self.leaves
            .iter_mut()
            .for_each(|leaves| leaves.sort_by_key(|leaf| leaf.mask.0.reverse_bits()));
    }

    pub fn above(&self, system: &System, endpoint: Element) -> Higher<'_, S> {
        let reaches: Vec<bool> =
            self.blocks.iter().map(|block| system.bruhat_le(endpoint, block.endpoint)).collect();
        let leaves = self
            .leaves
            .each_ref()
            .map(|leaves| leaves.iter().filter(|leaf| reaches[leaf.block]).collect());
        Higher { blocks: &self.blocks, leaves }
    }
}
