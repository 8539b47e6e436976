//! Braid moves and the graph of reduced expressions.

use std::collections::{BTreeSet, VecDeque};
use std::fmt;

use super::{CoxeterType, Generator, Word};

/// A braid move, as a certificate names it: a pair of colours, and where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// In ascending order; the move goes whichever way the word allows.
    pair: [Generator; 2],
    /// Counted from 1.
    position: usize,
}

impl Move {
    pub fn new(x: Generator, y: Generator, position: usize) -> Self {
        Self { pair: [x.min(y), x.max(y)], position }
    }

    pub fn pair(self) -> [Generator; 2] {
        self.pair
    }

    /// The first letter that it changes, counted from 1.
    pub fn position(self) -> usize {
        self.position
    }

    /// The number of letters that it changes.
    pub fn width(self, kind: CoxeterType) -> usize {
        kind.order(self.pair[0], self.pair[1])
    }

    pub fn is_commutation(self, kind: CoxeterType) -> bool {
        self.width(kind) == 2
    }

    /// The word after the move, if the move applies.
    pub fn apply(self, kind: CoxeterType, word: &Word) -> Option<Word> {
        let (start, width) = (self.position.checked_sub(1)?, self.width(kind));
        let old = word.get(start..start.checked_add(width)?)?;
        if !old.iter().all(|r| self.pair.contains(r)) || !old.is_sorted_by(|a, b| a != b) {
            return None;
        }
        let mut new = word.clone();
        for r in &mut new.0[start..start + width] {
            *r = self.pair[usize::from(*r == self.pair[0])];
        }
        Some(new)
    }

    /// Every move that applies to a reduced word, with its result.
    fn all(kind: CoxeterType, word: &Word) -> impl Iterator<Item = (Self, Word)> {
        (1..word.len()).filter_map(move |position| {
            let candidate = Self::new(word[position - 1], word[position], position);
            Some((candidate, candidate.apply(kind, word)?))
        })
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{} {}", self.pair[0], self.pair[1], self.position)
    }
}

/// The reduced expressions of one element, joined by braid moves.
/// A vertex is the place of its word in lexicographic order.
pub struct RexGraph {
    kind: CoxeterType,
    words: Vec<Word>,
    edges: Vec<Vec<(usize, Move)>>,
}

impl RexGraph {
    pub(super) fn new(kind: CoxeterType, reduced: &Word) -> Self {
        let mut found = BTreeSet::from([reduced.clone()]);
        let mut pending = vec![reduced.clone()];
        while let Some(word) = pending.pop() {
            let next = Move::all(kind, &word).map(|(_, next)| next);
            pending.extend(next.filter(|next| found.insert(next.clone())));
        }
        let mut graph = Self { kind, words: found.into_iter().collect(), edges: Vec::new() };
        let edges_at = |word: &Word| {
            let mut edges: Vec<(usize, Move)> =
                Move::all(kind, word).map(|(step, next)| (graph.vertex(&next), step)).collect();
            edges.sort_by_key(|edge| edge.0);
            edges
        };
        graph.edges = graph.words.iter().map(edges_at).collect();
        graph
    }

    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// The vertex of a word, which must be a reduced expression of this element.
    pub fn vertex(&self, word: &Word) -> usize {
        self.words.binary_search(word).expect("a reduced expression of this element")
    }

    /// The neighbours of a vertex in ascending order, each with the move that leads there.
    pub fn edges(&self, vertex: usize) -> &[(usize, Move)] {
        &self.edges[vertex]
    }

    /// The descent expression: the least word that ends in r, which must be a right descent.
    pub fn descent_word(&self, r: Generator) -> &Word {
        self.words.iter().find(|word| word.last() == Some(&r)).expect("a right descent")
    }

    /// The paper's rex path: a shortest one, which at each step goes to the least word it can.
    pub fn rex_path(&self, source: &Word, target: &Word) -> Vec<Move> {
        let (mut here, target) = (self.vertex(source), self.vertex(target));
        let mut distance = vec![usize::MAX; self.words.len()];
        distance[target] = 0;
        let mut queue = VecDeque::from([target]);
        while let Some(vertex) = queue.pop_front() {
            for &(next, _) in &self.edges[vertex] {
                if distance[next] == usize::MAX {
                    distance[next] = distance[vertex] + 1;
                    queue.push_back(next);
                }
            }
        }
        let mut path = Vec::new();
        while let Some(&(next, step)) =
            self.edges[here].iter().find(|e| distance[e.0] < distance[here])
        {
            path.push(step);
            here = next;
        }
        path
    }

    /// For each vertex, the least vertex of its commutation class.
    pub fn commutation_classes(&self) -> Vec<usize> {
        let mut classes = vec![usize::MAX; self.words.len()];
        for least in 0..self.words.len() {
            let mut pending = vec![least];
            while let Some(vertex) = pending.pop() {
                if classes[vertex] == usize::MAX {
                    classes[vertex] = least;
                    let edges = self.edges[vertex].iter();
                    pending.extend(edges.filter(|e| e.1.is_commutation(self.kind)).map(|e| e.0));
                }
            }
        }
        classes
    }
}
