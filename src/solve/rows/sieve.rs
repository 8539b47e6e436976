//! Fact 1 again, triangularity: the column e of a light leaf is zero unless the leaf dominates e.
//! This finds that out for many columns at once, before anything is multiplied.

use super::Rungs;
use crate::coxeter::{Element, Mask, Word};
use crate::diagram::Stop;

/// Some of a list of columns. In a long list neighbours share a bit, so a set may hold too many.
pub type Columns = u128;

/// The set with one column of a list.
pub fn column(place: usize, count: usize) -> Columns {
    1 << (place * Columns::BITS as usize / count)
}

pub struct Sieve<'a> {
    rungs: &'a Rungs,
    word: &'a Word,
    /// By the number of letters that are read: where the strolls stand, and those of which columns.
    strolls: Vec<Vec<(Element, Columns)>>,
    /// By stop and number of letters, the place of [`Self::below`] in `sets`, or 0 until it is known.
    places: Vec<u32>,
    sets: Vec<Columns>,
    /// The last leaf, and its first stops, each with the columns that it has dominated so far.
    leaf: Mask,
    path: Vec<(Stop, Columns)>,
}

impl<'a> Sieve<'a> {
    pub fn new(rungs: &'a Rungs, word: &'a Word, columns: &[Mask]) -> Self {
        let mut strolls: Vec<Vec<(Element, Columns)>> = vec![Vec::new(); word.len() + 1];
        for (place, &e) in columns.iter().enumerate() {
            let set = column(place, columns.len());
            for (list, w) in strolls.iter_mut().zip(rungs.leaves.system().stroll(word, e)) {
                match list.iter_mut().find(|entry| entry.0 == w) {
                    Some(entry) => entry.1 |= set,
                    None => list.push((w, set)),
                }
            }
        }
        let path = vec![(Stop::START, Columns::MAX)];
        Self { rungs, word, strolls, places: Vec::new(), sets: vec![0], leaf: Mask(0), path }
    }

    /// The columns whose strolls, after some letters, are not above a stop in the Bruhat order.
    #[inline]
    pub fn below(&mut self, letters: usize, stop: Stop) -> Columns {
        let key = stop.index() * self.strolls.len() + letters;
        if self.places.len() <= key {
            self.places.resize(key + 1, 0);
        }
        if self.places[key] == 0 {
            let (blocks, sets) = (self.rungs.blocks(stop), self.strolls[letters].iter());
            self.places[key] = self.sets.len() as u32;
            self.sets
                .push(sets.fold(0, |all, &(w, set)| all | (set * Columns::from(blocks.has(w)))));
        }
        self.sets[self.places[key] as usize]
    }

    /// False only if the leaf dominates no column. It reuses what it shares with the leaf before.
    pub fn passes(&mut self, leaf: Mask) -> bool {
        self.path.truncate(1 + (leaf.0 ^ self.leaf.0).trailing_zeros() as usize);
        self.leaf = leaf;
        loop {
            let i = self.path.len() - 1;
            let (stop, columns) = self.path[i];
            if columns == 0 || i == self.word.len() {
                return columns != 0;
            }
            let next = self.rungs.leaves.rung(stop, self.word, i, leaf.bit(i)).next;
            let below = self.below(i + 1, next);
            self.path.push((next, columns & below));
        }
    }
}
