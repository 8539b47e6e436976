//! The prefixes of a set of subexpressions.

use crate::coxeter::Mask;

/// Marks a child that does not exist.
pub const NO_NODE: u16 = u16::MAX;

/// One binary tree for each point, with a node for each prefix. Nodes are numbered within their
/// depth; the root of a point has the number of that point.
pub struct Trie {
    /// By depth, bit and node: the child, or [`NO_NODE`].
    children: Vec<[Vec<u16>; 2]>,
    /// By depth and node.
    points: Vec<Vec<u8>>,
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
        let mut trie = Self {
            children: vec![[Vec::new(), Vec::new()]; letters],
            points: vec![Vec::new(); letters],
        };
        for depth in (0..letters).rev() {
            assert!(nodes.len() < NO_NODE.into(), "the words of rank three have fewer columns");
            let (children, points) = (&mut trie.children[depth], &mut trie.points[depth]);
            let parents =
                nodes.chunk_by(|a, b| a.0 >> 1 == b.0 >> 1).zip(0..).map(|(family, parent)| {
                    children.iter_mut().for_each(|children| children.push(NO_NODE));
                    for &(key, child) in family {
                        children[key as usize & 1][usize::from(parent)] = child;
                    }
                    points.push((family[0].0 >> (depth + 1)) as u8);
                    (family[0].0 >> 1, parent)
                });
            nodes = parents.collect();
        }
        trie
    }

    /// For each node of a depth, its child with this bit.
    #[inline]
    pub fn children(&self, depth: usize, bit: bool) -> &[u16] {
        &self.children[depth][usize::from(bit)]
    }

    /// For each node of a depth, its point.
    #[inline]
    pub fn points(&self, depth: usize) -> &[u8] {
        &self.points[depth]
    }
}
