//! The order of an interpolation on paths, without the values that nothing will read.
//!
//! It visits a node once for each path from the top down to it. A visit returns a function on the
//! paths of the level below, but only some nodes of that level are wanted: those that a later step
//! leads to, from this node or from one above. Visits that want the same nodes share their plan.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::paths::{Edge, Level, Paths};

/// One step down from the node of a visit.
pub struct Branch {
    /// Its place among the edges of the level.
    pub edge: usize,
    /// The visit to which it leads.
    pub next: usize,
    /// The edges of the nodes one level down at which its functions are wanted, and not zero. As
    /// bits, so that a plan stays in the cache.
    wanted: SmallVec<[u64; 4]>,
}

impl Branch {
    #[inline(always)]
    pub fn for_wanted(&self, edges: &[Edge], mut each: impl FnMut(&Edge)) {
        for (i, mut bits) in self.wanted.iter().copied().enumerate() {
            while bits != 0 {
                each(&edges[64 * i + bits.trailing_zeros() as usize]);
                bits &= bits - 1;
            }
        }
    }
}

/// The branches of each visit. The last is that of the top.
pub struct Plan(pub Vec<Vec<Branch>>);

/// The visits so far, by level, node and wanted nodes.
type Known = FxHashMap<(usize, usize, Vec<bool>), usize>;

impl Plan {
    pub fn new(Paths { levels, .. }: &Paths) -> Self {
        let (mut plan, below) = (Self(Vec::new()), &levels[levels.len() - 2]);
        plan.visit(levels, 0, vec![false; below.nodes.len()], &mut Known::default());
        plan
    }

    /// Of a node in the last of these levels.
    fn visit(
        &mut self,
        levels: &[Level],
        node: usize,
        wanted: Vec<bool>,
        known: &mut Known,
    ) -> usize {
        let key = (levels.len(), node, wanted);
        if let Some(&visit) = known.get(&key) {
            return visit;
        }
        let mut branches = Vec::new();
        if let [.., base, level, above] = levels {
            let edges = above.nodes[node].edges.clone();
            for edge in edges.clone() {
                // N_e vanishes at the cosets that e rises above.
                let mut nodes = key.2.clone();
                for other in edges.clone().filter(|&other| other != edge) {
                    nodes[above.edges[other].below] = other > edge;
                }
                let mut wanted: SmallVec<_> = smallvec![0; level.edges.len().div_ceil(64)];
                let mut lower = vec![false; base.nodes.len()];
                for (j, step) in level.edges.iter().enumerate().filter(|(_, step)| nodes[step.node])
                {
                    wanted[j / 64] |= 1 << (j % 64);
                    lower[step.below] = true;
                }
                let next =
                    self.visit(&levels[..levels.len() - 1], above.edges[edge].below, lower, known);
                branches.push(Branch { edge, next, wanted });
            }
        }
        self.0.push(branches);
        known.insert(key, self.0.len() - 1);
        self.0.len() - 1
    }
}
