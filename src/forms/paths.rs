//! The paths of a chain that end at z. They are to a chain what subexpressions are to a word.
//!
//! A path goes down from the coset of z, through one coset before each link, to the identity. From
//! the coset of x, the link r_1 … r_k leads to the cosets of x r_j … r_1, for j = 0 … k. The *rise* of
//! such a step is the number of those cosets that are lower. The defect of a path is ℓ(w) − ℓ(z),
//! less twice its rises.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::chain::Chain;
use super::group::{Group, Id};

/// A coset that a path goes through.
pub struct Node {
    /// Its shortest element.
    pub bottom: Id,
    /// The steps down from it, by rise.
    pub edges: Range<usize>,
    /// The paths from here down, among all those of the level.
    pub paths: Range<usize>,
}

pub struct Edge {
    /// j.
    pub point: usize,
    pub rise: usize,
    /// The node that it starts from.
    pub node: usize,
    /// The node that it leads to, in the level below.
    pub below: usize,
    pub paths: Range<usize>,
    /// The paths of the node below.
    pub tails: Range<usize>,
}

/// The cosets after some links.
pub struct Level {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

impl Level {
    /// The number of paths from any of its nodes down.
    pub fn count(&self) -> usize {
        self.nodes[self.nodes.len() - 1].paths.end
    }
}

/// The paths as a graph. They are numbered in the lexicographic order of their rises, from the top.
pub struct Paths {
    pub chain: Chain,
    pub endpoint: Id,
    /// Level i lies after i links. The first and the last have one node.
    pub levels: Vec<Level>,
    /// ℓ(w) − ℓ(z).
    gap: usize,
}

impl Paths {
    /// For a z ≤ w that has the descents of the chain. Counts stop at `usize::MAX`.
    pub fn new(group: &Group, chain: Chain, z: Id) -> Self {
        let (links, tops) = (&chain.0, chain.tops(group));
        let mut bottoms = vec![group.bottom(z, links[links.len() - 1].after)];
        let mut levels = Vec::new();
        for (link, &top) in links.iter().zip(&tops).rev() {
            let (mut nodes, mut edges) = (Vec::new(), Vec::new());
            let mut places: FxHashMap<Id, usize> = FxHashMap::default();
            for x in std::mem::take(&mut bottoms) {
                let coset = |j: usize| {
                    let y = link.letters[..j]
                        .iter()
                        .rev()
                        .try_fold(x, |y, r| group.try_times(y, r.index()))?;
                    Some((group.bottom(y, link.before), j))
                        .filter(|&(y, _)| group.bruhat_le(y, top))
                };
                let mut cosets: Vec<(Id, usize)> =
                    (0..=link.letters.len()).filter_map(coset).collect();
                cosets.sort_unstable();
                nodes.push(Node {
                    bottom: x,
                    edges: edges.len()..edges.len() + cosets.len(),
                    paths: 0..0,
                });
                for (rise, (y, point)) in cosets.into_iter().enumerate() {
                    let below = *places.entry(y).or_insert_with(|| {
                        bottoms.push(y);
                        bottoms.len() - 1
                    });
                    let node = nodes.len() - 1;
                    edges.push(Edge { point, rise, node, below, paths: 0..0, tails: 0..0 });
                }
            }
            levels.push(Level { nodes, edges });
        }
        levels.push(Level {
            nodes: vec![Node { bottom: 0, edges: 0..0, paths: 0..1 }],
            edges: Vec::new(),
        });
        levels.reverse();

        for i in 1..levels.len() {
            let [.., lower, level] = &mut levels[..=i] else { unreachable!("i is at least 1") };
            let mut end: usize = 0;
            for node in &mut level.nodes {
                let start = end;
                for edge in &mut level.edges[node.edges.clone()] {
                    edge.tails = lower.nodes[edge.below].paths.clone();
                    edge.paths = end..end.saturating_add(edge.tails.len());
                    end = edge.paths.end;
                }
                node.paths = start..end;
            }
        }
        let gap = group.length(tops[tops.len() - 1]) - group.length(z);
        Self { chain, endpoint: z, levels, gap }
    }

    pub fn count(&self) -> usize {
        self.levels[self.levels.len() - 1].count()
    }

    /// For each path, a value that is folded along it from the identity up. `step` gets a level and
    /// one of its edges.
    pub fn fold<T: Copy>(&self, start: T, step: impl Fn(usize, usize, T) -> T) -> Vec<T> {
        (1..self.levels.len()).fold(vec![start], |values, i| {
            let mut next = Vec::with_capacity(self.levels[i].count());
            for (j, edge) in self.levels[i].edges.iter().enumerate() {
                let below = &values[edge.tails.clone()];
                next.extend(below.iter().map(|&value| step(i, j, value)));
            }
            next
        })
    }

    /// The paths of one defect.
    pub fn with_defect(&self, defect: i32) -> Vec<usize> {
        let defects =
            self.fold(self.gap as i32, |i, j, d| d - 2 * self.levels[i].edges[j].rise as i32);
        (0..defects.len()).filter(|&e| defects[e] == defect).collect()
    }

    /// How many they are, without listing them.
    pub fn count_with_defect(&self, defect: i32) -> f64 {
        let Ok(rises) = usize::try_from((self.gap as i32 - defect) / 2) else { return 0.0 };
        let mut counts = vec![vec![0.0; rises + 1]];
        counts[0][0] = 1.0;
        for level in &self.levels[1..] {
            let count = |node: &Node, rises: usize| {
                let edges = level.edges[node.edges.clone()].iter().take(rises + 1);
                edges.map(|edge| counts[edge.below][rises - edge.rise]).sum()
            };
            counts = level
                .nodes
                .iter()
                .map(|node| (0..=rises).map(|r| count(node, r)).collect())
                .collect();
        }
        counts[0][rises]
    }

    /// About how many products one interpolation takes.
    pub fn work(&self) -> f64 {
        let (mut work, mut visits) = (0.0, vec![1.0]);
        for pair in self.levels.windows(2).rev() {
            let mut below = vec![0.0; pair[0].nodes.len()];
            for (node, visits) in pair[1].nodes.iter().zip(visits) {
                pair[1].edges[node.edges.clone()]
                    .iter()
                    .for_each(|edge| below[edge.below] += visits);
            }
            work += below.iter().sum::<f64>() * pair[0].count() as f64;
            visits = below;
        }
        work
    }

    pub fn edges(&self) -> usize {
        self.levels.iter().map(|level| level.edges.len()).sum()
    }
}
