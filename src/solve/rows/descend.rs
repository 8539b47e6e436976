//! Fact 4, prefixes share their work: a sum of rows of many light leaves.

use super::sieve::{Columns, column};
use super::trie::Trie;
use super::{Lanes, Sieve, Space, Stack, Worker};
use crate::coxeter::{Element, Mask, Word};
use crate::diagram::{Rung, Stop};
use crate::solve::kernels::Packs;

/// Σ row·Λ̃(LL_leaf), on some columns with one endpoint: a register for each column.
///
/// The leaves come in the order of their prefixes, each with a number. `row` is asked for the rows
/// that matter, by that number, and appends a vector on a block of the leaf's last stop.
///
/// The rows are pulled down the tree of the leaves, and added up where its branches meet. So each
/// rung of the tree is passed once, with the suffixes of the columns that are asked for.
pub fn descend<F: Packs>(
    worker: &mut Worker<F>,
    (word, leaves): (&Word, &[(Mask, u32)]),
    (columns, endpoint): (&[Mask], Element),
    lanes: &Lanes,
    row: &dyn Fn(u32, &mut Stack<F::Scalar>),
) -> Vec<F::Scalar> {
    let width = lanes.choices.len();
    let mut sums = vec![worker.field.zero(); columns.len() * width];
    if leaves.is_empty() {
        return sums;
    }
    let trie = Trie::backwards(worker.rungs.leaves.system(), word, columns, endpoint);
    // As a child, node 0 stands for none, so its set stays empty.
    let mut sets = vec![0; trie.0.len()];
    for (place, e) in columns.iter().enumerate() {
        let (mut node, set) = (0, column(place, columns.len()));
        for i in (0..word.len()).rev() {
            node = trie.0[node].children[usize::from(e.bit(i))] as usize;
            sets[node] |= set;
        }
    }
    let sieve = Sieve::new(worker.rungs, word, columns);
    let (mut levels, starts) = (std::mem::take(&mut worker.levels), vec![UNSET; trie.0.len()]);
    levels.resize_with(word.len() + 1, || Level { entries: Vec::new(), values: Stack::default() });
    let mut descent = Descent { worker, word, lanes, row, trie, sets, sieve, levels, starts };
    descent.gather(leaves, 0, Stop::START, Columns::MAX);
    let Level { entries, values } = &descent.levels[0];
    for (&(node, _), register) in entries.iter().zip(values.chunks_exact(width)) {
        let place = descent.trie.0[node as usize].children[0] as usize;
        sums[place * width..][..width].clone_from_slice(register);
    }
    worker.levels = descent.levels;
    sums
}

/// Vectors at some nodes of one depth. At the other nodes the vector is zero.
pub struct Level<S> {
    /// Each node, with the start of its vector.
    entries: Vec<(u32, u32)>,
    values: Stack<S>,
}

const UNSET: u32 = u32::MAX;

struct Descent<'a, 'w, F: Packs> {
    worker: &'a mut Worker<'w, F>,
    word: &'a Word,
    lanes: &'a Lanes,
    row: &'a dyn Fn(u32, &mut Stack<F::Scalar>),
    /// The suffixes of the columns.
    trie: Trie,
    /// By node, the columns with that suffix.
    sets: Vec<Columns>,
    sieve: Sieve<'a>,
    /// By the number of letters that are still to be passed.
    levels: Vec<Level<F::Scalar>>,
    /// By node, where its vector starts, while its level is being filled.
    starts: Vec<u32>,
}

impl<F: Packs> Descent<'_, '_, F> {
    /// Fills level i from the leaves that share their first i rungs, which lead to a stop and
    /// dominate some columns so far.
    fn gather(&mut self, leaves: &[(Mask, u32)], i: usize, stop: Stop, dominated: Columns) {
        let Level { entries, values } = &mut self.levels[i];
        entries.clear();
        values.truncate(self.worker.field, 0);
        if i == self.word.len() {
            entries.push((0, 0));
            return (self.row)(leaves[0].1, values);
        }
        let (unused, used) = leaves.split_at(leaves.partition_point(|leaf| !leaf.0.bit(i)));
        for (bit, leaves) in [(false, unused), (true, used)] {
            if leaves.is_empty() {
                continue;
            }
            let rung = self.worker.rungs.leaves.rung(stop, self.word, i, bit);
            let further = dominated & self.sieve.below(i + 1, rung.next);
            if further != 0 {
                self.gather(leaves, i + 1, rung.next, further);
                self.worker.field.tuned(
                    #[inline(always)]
                    |field| self.step(field, i, stop, rung, further),
                );
            }
        }
        self.levels[i].entries.iter().for_each(|&(node, _)| self.starts[node as usize] = UNSET);
    }

    /// Pulls level i + 1 down through a rung, and adds it to level i.
    #[inline(always)]
    fn step(&mut self, field: &F, i: usize, stop: Stop, rung: &Rung, dominated: Columns) {
        let [below, above] = &mut self.levels[i..i + 2] else { unreachable!("two levels") };
        for &(node, from) in &above.entries {
            let node = &self.trie.0[node as usize];
            for (program, &child) in
                self.worker.programs(stop, rung, node.element).iter().zip(&node.children)
            {
                if self.sets[child as usize] & dominated == 0 || program.is_empty() {
                    continue;
                }
                let to = &mut self.starts[child as usize];
                if *to == UNSET {
                    let size = program.size(Space::Below) * self.lanes.choices.len();
                    *to = below.values.grow(field, size) as u32;
                    below.entries.push((child, *to));
                }
                let (above, below) =
                    (&mut above.values[from as usize..], &mut below.values[*to as usize..]);
                self.worker.pull(field, program, self.lanes, above, below);
            }
        }
    }
}
