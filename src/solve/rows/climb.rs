//! Fact 4, prefixes share their work: some columns of one light leaf after another.

use super::Worker;
use super::trie::{Level, Trie};
use super::worker::grow;
use crate::coxeter::{Mask, Word};
use crate::diagram::Stop;
use crate::solve::kernels::Packs;

/// Pushes unit vectors up through leaves, rung by rung. A leaf reuses the rungs that it shares with
/// the one before, and a column is dropped as soon as it vanishes.
pub struct Climb<'a, F: Packs> {
    word: &'a Word,
    sheaf: usize,
    columns: Trie,
    /// The last leaf, and what has come of the columns after each of its first rungs.
    leaf: Mask,
    stops: Vec<Stop>,
    levels: Vec<Level<F::Scalar>>,
}

impl<'a, F: Packs> Climb<'a, F> {
    /// The columns must have one endpoint.
    pub fn new(worker: &Worker<F>, word: &'a Word, columns: &[Mask], sheaf: usize) -> Self {
        let mut levels = vec![Level::new(); word.len() + 1];
        levels[0] = Level { entries: vec![(0, 0)], values: vec![worker.field.one()] };
        let columns = Trie::forwards(worker.rungs.leaves.system(), word, columns);
        Self { word, sheaf, columns, leaf: Mask(0), stops: vec![Stop::START], levels }
    }

    /// The nonzero columns of Λ̃(LL_leaf), each with its place in the list. Their rows are a block
    /// of the leaf's last stop.
    pub fn through<'s>(
        &'s mut self,
        worker: &mut Worker<F>,
        leaf: Mask,
    ) -> impl Iterator<Item = (usize, &'s [F::Scalar])> + use<'s, 'a, F> {
        self.stops.truncate(1 + (leaf.0 ^ self.leaf.0).trailing_zeros() as usize);
        self.leaf = leaf;
        worker.field.tuned(
            #[inline(always)]
            |field| {
                while self.stops.len() <= self.word.len()
                    && !self.levels[self.stops.len() - 1].entries.is_empty()
                {
                    self.step(field, worker);
                }
            },
        );
        let Level { entries, values } = &self.levels[self.stops.len() - 1];
        let vectors = values.chunks_exact((values.len() / entries.len().max(1)).max(1));
        entries
            .iter()
            .map(|&(node, _)| self.columns.0[node as usize].children[0] as usize)
            .zip(vectors)
    }

    #[inline(always)]
    fn step(&mut self, field: &F, worker: &mut Worker<F>) {
        let (i, nodes) = (self.stops.len() - 1, &self.columns.0);
        let (stop, rung) = (
            self.stops[i],
            worker.rungs.leaves.rung(self.stops[i], self.word, i, self.leaf.bit(i)),
        );
        let [below, above] = &mut self.levels[i..i + 2] else { unreachable!("two levels") };
        above.clear();
        for &(node, from) in &below.entries {
            for (bit, &child) in nodes[node as usize].children.iter().enumerate() {
                if child == 0 {
                    continue;
                }
                let program = &worker.programs(stop, rung, nodes[child as usize].element)[bit];
                if program.links.is_empty() {
                    continue;
                }
                let to = grow(field, &mut above.values, program.sizes[0]);
                worker.push(
                    field,
                    program,
                    self.sheaf,
                    &mut below.values[from as usize..],
                    &mut above.values[to..],
                );
                let mut is_zero = true;
                for value in &above.values[to..] {
                    is_zero &= field.is_zero(value);
                }
                if is_zero {
                    above.values.truncate(to);
                } else {
                    above.entries.push((child, to as u32));
                }
            }
        }
        self.stops.push(rung.next);
    }
}
