//! Subexpressions that share their first letters, or their last.

use crate::coxeter::{Element, Generator, Mask, System};

#[derive(Clone, Copy)]
pub struct Node {
    /// By the next bit; 0 if there is none. At the end of a mask, the first is its place in the list.
    pub children: [u32; 2],
    /// Where the strolls are at this node.
    pub element: Element,
}

/// The root is node 0.
pub struct Trie(pub Vec<Node>);

impl Trie {
    /// The strolls from the identity onwards.
    pub fn forwards(system: &System, word: &[Generator], masks: &[Mask]) -> Self {
        Self::new(system, word, masks, Element::IDENTITY, 0..word.len())
    }

    /// The strolls back from their common endpoint.
    pub fn backwards(
        system: &System,
        word: &[Generator],
        masks: &[Mask],
        endpoint: Element,
    ) -> Self {
        Self::new(system, word, masks, endpoint, (0..word.len()).rev())
    }

    fn new(
        system: &System,
        word: &[Generator],
        masks: &[Mask],
        element: Element,
        letters: impl Iterator<Item = usize> + Clone,
    ) -> Self {
        let mut nodes = vec![Node { children: [0; 2], element }];
        for (mask, place) in masks.iter().zip(0..) {
            let last = letters.clone().fold(0, |node, i| {
                let bit = mask.bit(i);
                if nodes[node].children[usize::from(bit)] == 0 {
                    nodes[node].children[usize::from(bit)] = nodes.len() as u32;
                    nodes.push(Node {
                        children: [0; 2],
                        element: system.step(nodes[node].element, word[i], bit),
                    });
                }
                nodes[node].children[usize::from(bit)] as usize
            });
            nodes[last].children[0] = place;
        }
        Self(nodes)
    }
}
