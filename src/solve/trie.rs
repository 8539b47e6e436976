//! The prefixes of a set of subexpressions.

use crate::coxeter::Mask;

/// Marks a child that does not exist.
pub const NO_NODE: u16 = u16::MAX;

/// A binary tree with a node for each prefix. Nodes are numbered within their depth, the root 0.
pub struct Trie {
    /// By depth, bit and node: the child, or [`NO_NODE`].
    children: Vec<[Vec<u16>; 2]>,
}

impl Trie {
    /// The tree of some lists of subexpressions. The node at the end of each is its place in its list.
    pub fn new<'a>(letters: usize, lists: impl Iterator<Item = &'a [Mask]>) -> Self {
        let mut nodes: Vec<(Mask, u16)> =
            lists.flat_map(|list| list.iter().copied().zip(0..)).collect();
        nodes.sort_unstable_by_key(|(mask, _)| mask.0.reverse_bits());
        let mut children = vec![[Vec::new(), Vec::new()]; letters];
        for (depth, children) in children.iter_mut().enumerate().rev() {
            let families = nodes.chunk_by(|a, b| a.0.part(0, depth) == b.0.part(0, depth));
            let parents = families.zip(0..).map(|(family, parent)| {
                for (bit, children) in [false, true].into_iter().zip(children.iter_mut()) {
                    let child = family.iter().find(|(mask, _)| mask.bit(depth) == bit);
                    children.push(child.map_or(NO_NODE, |child| child.1));
                }
                (family[0].0, parent)
            });
            nodes = parents.collect();
        }
        Self { children }
    }

    /// For each node of a depth, its child with this bit.
    #[inline]
    pub fn children(&self, depth: usize, bit: bool) -> &[u16] {
        &self.children[depth][usize::from(bit)]
    }
}
