//! The rex graph of w0, wrapped round its Zamolodchikov cycle.
//!
//! Every move goes one step forwards or backwards round the cycle, so the vertices fall into
//! levels, counted modulo the length of one turn, and edges join only neighbouring levels.

use std::collections::{BTreeMap, BTreeSet};

use num_integer::Integer;

use crate::certificate::{Relation, Side};
use crate::coxeter::{Move, RexGraph, Word};
use crate::field::Random;
use crate::render::layout::Separator;

/// What a vertex stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Vertices {
    Words,
    /// Commutation classes.
    Classes,
}

pub struct Node {
    /// For a class: the source or the target if it holds one of them, else its least word.
    pub word: Word,
    /// Steps round the cycle from the source, in the direction of path L.
    pub level: usize,
    /// The place across the cycle. Nodes of one level are at least 1 apart.
    pub offset: f64,
}

/// A step of a path along an edge.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stride {
    pub edge: [usize; 2],
    /// From the first node of the edge to the second.
    pub forwards: bool,
}

impl Stride {
    pub fn arrival(self) -> usize {
        self.edge[usize::from(self.forwards)]
    }
}

pub struct Cycle {
    pub nodes: Vec<Node>,
    /// m_xy of each move, by its two nodes, the second one level after the first.
    pub edges: BTreeMap<[usize; 2], usize>,
    /// L and R, without the moves that stay at one node.
    pub walks: [Vec<Stride>; 2],
    /// The number of levels.
    pub period: usize,
    /// The nodes of the source and the target.
    pub ends: [usize; 2],
}

impl Cycle {
    pub fn new(relation: &Relation, vertices: Vertices) -> Self {
        let system = relation.system();
        let graph = &RexGraph::new(system, system.word(system.longest()));
        let classes = match vertices {
            Vertices::Words => (0..graph.words().len()).collect(),
            Vertices::Classes => graph.commutation_classes(),
        };
        let least: Vec<usize> = (0..classes.len()).filter(|&v| classes[v] == v).collect();
        let node = |word: &Word| least.partition_point(|&v| v < classes[graph.vertex(word)]);
        let sense = if relation.winding() < 0 { -1 } else { 1 };
        let rise = |step: Move, word: &Word| match vertices {
            Vertices::Classes if step.is_commutation(system) => 0,
            _ => sense * step.direction(word),
        };
        let stride = |step: Move, word: &Word| {
            let (from, to) = (node(word), node(&step.apply(system, word)?));
            let forwards = rise(step, word) > 0;
            let edge = if forwards { [from, to] } else { [to, from] };
            (rise(step, word) != 0).then_some(Stride { edge, forwards })
        };

        let mut edges = BTreeMap::new();
        for (v, word) in graph.words().iter().enumerate() {
            let edge =
                |&(_, step): &(usize, Move)| Some((stride(step, word)?.edge, step.width(system)));
            edges.extend(graph.edges(v).iter().filter_map(edge));
        }
        let walks = Side::BOTH.map(|side| {
            let rex = relation.rex(side);
            let steps = rex.levels().zip(relation.path(side));
            steps.filter_map(|((word, _), &step)| stride(step, &word)).collect()
        });
        let (levels, period) = levels(graph, &relation.source, rise);
        let first =
            |&v: &usize| Node { word: graph.words()[v].clone(), level: levels[v], offset: 0.0 };
        let mut nodes: Vec<Node> = least.iter().map(first).collect();
        for word in [&relation.target, &relation.source] {
            nodes[node(word)].word = word.clone();
        }
        let ends = [&relation.source, &relation.target].map(node);
        let mut cycle = Self { nodes, edges, walks, period, ends };
        cycle.spread();
        cycle
    }

    /// Whether the two walks meet neither themselves nor each other between their ends.
    pub fn walks_are_apart(&self) -> bool {
        let mut inner = self.walks.iter().flat_map(|walk| walk.iter().rev().skip(1));
        let mut seen = BTreeSet::from(self.ends);
        let [left, right] = self.walks.each_ref().map(|walk| walk.first().map(|first| first.edge));
        inner.all(|stride| seen.insert(stride.arrival())) && (left.is_none() || left != right)
    }

    /// After how many steps a walk stands at a node.
    pub fn visits(&self, side: Side, node: usize) -> impl Iterator<Item = usize> {
        let arrivals = self.walks[side as usize].iter().map(|stride| stride.arrival());
        let stops = std::iter::once(self.ends[0]).chain(arrivals).enumerate();
        stops.filter(move |stop| stop.1 == node).map(|stop| stop.0)
    }

    /// Sets the offsets so that edges are short: each node moves to the mean of its neighbours, as
    /// far as the others of its level let it. This has local minima, so the best of many tries wins.
    fn spread(&mut self) {
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for &[a, b] in self.edges.keys() {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let mut levels = vec![Vec::new(); self.period];
        self.nodes.iter().enumerate().for_each(|(v, node)| levels[node.level].push(v));
        let packed: Vec<f64> = (0..self.nodes.len()).map(|i| i as f64).collect();
        let (weights, mut separator) = (vec![1.0; packed.len()], Separator::default());
        let mut random = Random::from_seed(0);
        let tries = (0..20).map(|_| {
            let mut offsets = vec![0.0; packed.len()];
            for heat in (0..100_u64).rev() {
                for level in &mut levels {
                    for &v in level.iter() {
                        let sum: f64 = neighbours[v].iter().map(|&other| offsets[other]).sum();
                        // Shaking, which dies away, lets a twisted stretch of the cycle untwist.
                        let shake =
                            (random.below(201) as f64 - 100.0) * heat.saturating_sub(20) as f64;
                        offsets[v] = sum / neighbours[v].len().max(1) as f64 + shake / 8000.0;
                    }
                    level.sort_by(|&a, &b| f64::total_cmp(&offsets[a], &offsets[b]));
                    let mut line: Vec<f64> = level.iter().map(|&v| offsets[v]).collect();
                    separator.separate(&mut line, &weights, &packed);
                    let middle = line.iter().sum::<f64>() / line.len() as f64;
                    level.iter().zip(line).for_each(|(&v, x)| offsets[v] = x - middle);
                }
            }
            let runs = self.edges.keys().map(|&[a, b]| offsets[a] - offsets[b]);
            (runs.map(|run| run * run).sum::<f64>(), offsets)
        });
        let best = tries.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there was a try").1;
        self.nodes.iter_mut().zip(best).for_each(|(node, offset)| node.offset = offset);
    }
}

/// The level of each word, and the period: the greatest common divisor of the rises of all loops.
fn levels(
    graph: &RexGraph,
    source: &Word,
    rise: impl Fn(Move, &Word) -> i32,
) -> (Vec<usize>, usize) {
    let mut heights = vec![None; graph.words().len()];
    let (mut pending, mut period) = (vec![(graph.vertex(source), 0)], 0);
    while let Some((v, height)) = pending.pop() {
        if let Some(known) = heights[v] {
            period = i32::gcd(&period, &(height - known));
            continue;
        }
        heights[v] = Some(height);
        let word = &graph.words()[v];
        pending
            .extend(graph.edges(v).iter().map(|&(next, step)| (next, height + rise(step, word))));
    }
    // If all generators commute there is one class, and no loop.
    let period = period.max(1);
    let levels = heights.into_iter().flatten().map(|height| height.rem_euclid(period) as usize);
    (levels.collect(), period as usize)
}
