//! The p-canonical bases of all primes at once, one length after another.

mod search;

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use rustc_hash::FxHashMap;

use super::block::Block;
use super::chain::{Chain, Chains};
use super::group::{Group, Id};
use super::kazhdan_lusztig::{KazhdanLusztig, Term};
use super::paths::Paths;
use super::prime::Prime;
use crate::parallel::{self, Progress};
use search::Found;

/// A p-canonical element less b_w, by descending terms.
pub type Correction = Vec<(Term, i64)>;

/// The corrections of one prime that are not zero, by w.
type Table = FxHashMap<Id, Correction>;

/// A block whose rank at a prime is less than in characteristic 0.
#[derive(Clone)]
pub struct Witness {
    pub chain: Chain,
    pub endpoint: Id,
    pub defect: i32,
    /// The size of its computation.
    pub paths: usize,
}

/// The bases up to some length.
pub struct Bases<'a> {
    basis: KazhdanLusztig<'a>,
    chains: Chains,
    /// The primes asked for; `None` for all.
    only: Option<Vec<Prime>>,
    tables: BTreeMap<Prime, Table>,
    witnesses: BTreeMap<Prime, Witness>,
    length: usize,
    /// The bytes that are not yet taken.
    memory: f64,
    threads: usize,
}

impl<'a> Bases<'a> {
    /// With the identity alone. The work may take `memory` bytes, on so many threads.
    pub fn new(
        group: &'a Group,
        characteristic: Option<u64>,
        memory: usize,
        threads: usize,
    ) -> Self {
        Self {
            basis: KazhdanLusztig::new(group),
            chains: Chains::new(group),
            only: characteristic.map(|p| Prime::over(group.system(), p)),
            tables: BTreeMap::new(),
            witnesses: BTreeMap::new(),
            length: 0,
            memory: memory as f64,
            threads,
        }
    }

    pub fn group(&self) -> &'a Group {
        self.basis.group
    }

    /// The prime number that was asked for, unless all were.
    pub fn characteristic(&self) -> Option<u64> {
        self.only.as_ref().map(|primes| primes[0].p)
    }

    /// Whether the whole group is done.
    pub fn is_complete(&self) -> bool {
        self.group().is_whole() && self.length == self.group().max_length()
    }

    /// The greatest length that is done.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The bad primes so far, each with the number of elements that it changes.
    pub fn primes(&self) -> impl Iterator<Item = (Prime, usize)> {
        self.tables.iter().map(|(&prime, table)| (prime, table.len()))
    }

    /// For each bad prime, the smallest witness that was met.
    pub fn witnesses(&self) -> &BTreeMap<Prime, Witness> {
        &self.witnesses
    }

    /// The corrections of one length, by prime and then by w.
    pub fn corrections(&self, length: usize) -> impl Iterator<Item = (Prime, Id, &Correction)> {
        self.tables.iter().flat_map(move |(&prime, table)| {
            self.group().layer(length).filter_map(move |w| Some((prime, w, table.get(&w)?)))
        })
    }

    /// Adds the next length. `progress` hears how many of its elements are done, and of how many.
    pub fn advance(&mut self, progress: Progress) -> Result<()> {
        let (group, length) = (self.group(), self.length + 1);
        let chains = Chains::BYTES * group.layer(length).len();
        let polynomials = 4 * self.basis.bytes(length.saturating_sub(2));
        self.check_memory((polynomials + chains) as f64).with_context(|| self.advice())?;
        self.basis.extend(length - 1)?;
        self.chains.extend(group, length - 1);
        self.memory -= (self.basis.bytes(length - 1) + chains) as f64;

        let elements: Vec<Id> = group.layer(length).filter(|&w| w <= group.inverse(w)).collect();
        let tick = parallel::ticker(progress, elements.len());
        let found = parallel::map(&elements, |&w| {
            let found = search::corrections(self, w);
            tick();
            found
        });
        for (w, found) in elements.into_iter().zip(found.into_iter().collect::<Result<Vec<_>>>()?) {
            for Found { prime, correction, witness } in found {
                let invert = |&((x, degree), n): &(Term, i64)| ((group.inverse(x), degree), n);
                let mut inverse: Correction = correction.iter().map(invert).collect();
                inverse.sort_unstable_by(|a, b| b.cmp(a));
                self.memory -= 2.0 * size_of_val(&correction[..]) as f64;
                self.tables
                    .entry(prime)
                    .or_default()
                    .extend([(group.inverse(w), inverse), (w, correction)]);
                let known = self.witnesses.get(&prime).map_or(usize::MAX, |known| known.paths);
                self.witnesses
                    .extend(witness.filter(|new| new.paths < known).map(|new| (prime, new)));
            }
        }
        self.length = length;
        Ok(())
    }

    pub(super) fn kazhdan_lusztig(&self) -> &KazhdanLusztig<'a> {
        &self.basis
    }

    /// Refuses a block for which there is no room on every thread.
    pub(super) fn check_block(&self, paths: &Paths, defect: i32) -> Result<()> {
        self.check_memory(Block::bytes(paths, defect) * self.threads as f64)
    }

    fn check_memory(&self, bytes: f64) -> Result<()> {
        let [needed, free] = [bytes, self.memory.max(0.0)].map(|bytes| bytes / f64::from(1 << 20));
        ensure!(
            needed <= free,
            "it may need {:.0} MiB more, and {free:.0} MiB are free",
            needed.ceil()
        );
        Ok(())
    }

    fn advice(&self) -> String {
        let done = self.length;
        format!(
            "length {} does not fit in memory (try --max-length {done}, or fewer --threads)",
            done + 1
        )
    }
}
