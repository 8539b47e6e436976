//! The prefixes of a set of subexpressions.

use crate::coxeter::Mask;
use crate::field::kernels::{Children, NO_CHILD};

/// One binary tree for each point, with a node for each prefix. Nodes are numbered within their
/// depth; the root of a point has the number of that point.
pub struct Trie {
    /// By depth and bit.
    children: Vec<[Vec<u32>; 2]>,
}

impl Trie {
    /// Each item is a point, a subexpression, and the number for the node at its end.
    pub fn new(letters: usize, items: impl Iterator<Item = (usize, Mask, usize)>) -> Self {
        // A key is the point, followed by the bits in the order of the letters.
        let key = |point: usize, mask: Mask| {
            (point as u32) << letters | mask.0.reverse_bits() >> (32 - letters)
        };
        let mut nodes: Vec<(u32, u16)> =
            items.map(|(point, mask, node)| (key(point, mask), node as u16)).collect();
        nodes.sort_unstable_by_key(|node| node.0);
        let mut children = vec![[Vec::new(), Vec::new()]; letters];
        for (depth, children) in children.iter_mut().enumerate().rev() {
            assert!(nodes.len() < u16::MAX.into(), "the words of rank three have fewer columns");
            let parents =
                nodes.chunk_by(|a, b| a.0 >> 1 == b.0 >> 1).zip(0..).map(|(family, parent)| {
                    children.iter_mut().for_each(|children| children.push(NO_CHILD));
                    for &(key, child) in family {
                        children[key as usize & 1][usize::from(parent)] =
                            (key >> (depth + 1)) << 16 | u32::from(child);
                    }
                    (family[0].0 >> 1, parent)
                });
            nodes = parents.collect();
        }
        Self { children }
    }

    /// For each node of a depth, its child with this bit.
    #[inline]
    pub fn children(&self, depth: usize, bit: bool) -> Children<'_> {
        &self.children[depth][usize::from(bit)]
    }
}
