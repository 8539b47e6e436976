//! Fact 4, prefixes share their work: some columns of one light leaf after another.

use super::trie::Trie;
use super::{Space, Stack, Worker};
use crate::coxeter::{Mask, Word};
use crate::diagram::Stop;
use crate::solve::kernels::Packs;

/// Pushes unit vectors up through leaves, rung by rung. A leaf reuses the rungs that it shares with
/// the one before, and a column is dropped as soon as a rung has no entry for it.
pub struct Climb<'a, F: Packs> {
    word: &'a Word,
    sheaf: usize,
    columns: Trie,
    /// The last leaf, and what has come of the columns after each of its first rungs.
    leaf: Mask,
    levels: Vec<Level>,
    /// For all levels, one after the other: nodes of the trie, each with the start of its vector.
    entries: Vec<(u32, u32)>,
    values: Stack<F::Scalar>,
}

#[derive(Clone, Copy)]
struct Level {
    stop: Stop,
    /// Where its entries start, and its values.
    entries: usize,
    values: usize,
}

impl<'a, F: Packs> Climb<'a, F> {
    /// The columns must have one endpoint.
    pub fn new(worker: &Worker<F>, word: &'a Word, columns: &[Mask], sheaf: usize) -> Self {
        let columns = Trie::forwards(worker.rungs.leaves.system(), word, columns);
        let levels = vec![Level { stop: Stop::START, entries: 0, values: 0 }];
        let mut values = Stack::default();
        values.grow(worker.field, 1);
        values[0] = worker.field.one();
        Self { word, sheaf, columns, leaf: Mask(0), levels, entries: vec![(0, 0)], values }
    }

    /// The columns of Λ̃(LL_leaf) that may be nonzero, each with its place in the list. Their rows
    /// are a block of the leaf's last stop.
    pub fn through<'s>(
        &'s mut self,
        worker: &mut Worker<F>,
        leaf: Mask,
    ) -> impl ExactSizeIterator<Item = (usize, &'s [F::Scalar])> + use<'s, 'a, F> {
        let shared = (leaf.0 ^ self.leaf.0).trailing_zeros() as usize;
        if let Some(&Level { entries, values, .. }) = self.levels.get(shared + 1) {
            self.levels.truncate(shared + 1);
            self.entries.truncate(entries);
            self.values.truncate(worker.field, values);
        }
        self.leaf = leaf;
        worker.field.tuned(
            #[inline(always)]
            |field| {
                while self.levels.len() <= self.word.len()
                    && self.top().entries < self.entries.len()
                {
                    self.step(field, worker);
                }
            },
        );
        let (entries, values) =
            (&self.entries[self.top().entries..], &self.values[self.top().values..]);
        let vectors = values.chunks_exact((values.len() / entries.len().max(1)).max(1));
        entries
            .iter()
            .map(|&(node, _)| self.columns.0[node as usize].children[0] as usize)
            .zip(vectors)
    }

    #[inline(always)]
    fn top(&self) -> Level {
        self.levels[self.levels.len() - 1]
    }

    #[inline(always)]
    fn step(&mut self, field: &F, worker: &mut Worker<F>) {
        let (i, top, nodes) = (self.levels.len() - 1, self.top(), &self.columns.0);
        let rung = worker.rungs.leaves.rung(top.stop, self.word, i, self.leaf.bit(i));
        let (entries, values) = (self.entries.len(), self.values.len());
        self.levels.push(Level { stop: rung.next, entries, values });
        for entry in top.entries..entries {
            let (node, from) = self.entries[entry];
            for (bit, &child) in nodes[node as usize].children.iter().enumerate() {
                if child == 0 {
                    continue;
                }
                let program = &worker.programs(top.stop, rung, nodes[child as usize].element)[bit];
                if program.is_empty() {
                    continue;
                }
                let to = self.values.grow(field, program.size(Space::Above));
                let (below, above) = self.values.split_at_mut(to);
                worker.push(field, program, self.sheaf, &mut below[from as usize..], above);
                self.entries.push((child, to as u32));
            }
        }
    }
}
