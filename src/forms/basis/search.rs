//! The p-canonical element of one w, from the shorter ones, with as few forms as possible.
//!
//! For a descent r of w, (the element of wr)·b_r is the element of w plus lower ones. Going down
//! through the Kazhdan–Lusztig basis, what is left of a term is thus its coefficient in the element
//! of w, plus the number of summands that split off there. Mostly that decides it:
//!
//! - the coefficient is 0 if the term lacks a descent of w, or if some r leaves nothing of it;
//! - in a string of a dihedral group with no corrections, the summands are known (star operations);
//! - the inverse of w has the inverse terms.
//!
//! Otherwise it takes the rank of one block of an intersection form. A prime with no corrections so
//! far meets the same blocks as characteristic 0, and is bad if it divides an elementary divisor.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, ensure};
use rustc_hash::FxHashMap;

use super::{Bases, Correction, Table, Witness};
use crate::coxeter::{Generator, Word};
use crate::forms::block::Block;
use crate::forms::group::{Factor, Id, LEFT};
use crate::forms::kazhdan_lusztig::{Sum, Term};
use crate::forms::lift::Matrix;
use crate::forms::paths::Paths;
use crate::forms::prime::Prime;
use crate::forms::rank;

/// What one prime does to one element.
pub struct Found {
    pub prime: Prime,
    pub correction: Correction,
    pub witness: Option<Witness>,
}

/// The form of w at one endpoint, on the chain that makes it cheapest.
struct Site {
    /// They may be those of the inverses of w and z.
    paths: Paths,
    character: Sum,
    /// By defect.
    blocks: FxHashMap<i32, Matrix>,
    /// If they are known, the only primes at which the block of defect 0 may lose rank.
    suspects: Option<BTreeSet<Prime>>,
}

/// What is left of a character while its summands are taken out, from the top down.
struct Rest(BTreeMap<Term, i64>);

impl Rest {
    /// Takes out the summands of a term that has this coefficient in the element of w.
    fn settle(&mut self, table: &Table, (z, degree): Term, coefficient: i64) -> Result<()> {
        let summands = self.0.remove(&(z, degree)).unwrap_or(0) - coefficient;
        ensure!(
            summands >= 0 && coefficient >= 0,
            "a multiplicity is negative; please report this"
        );
        for &((x, shift), n) in table.get(&z).filter(|_| summands > 0).into_iter().flatten() {
            *self.0.entry((x, degree + shift)).or_default() -= summands * n;
        }
        Ok(())
    }

    fn get(&self, term: Term) -> i64 {
        self.0.get(&term).copied().unwrap_or(0)
    }

    fn top(&self) -> Option<Term> {
        self.0.last_key_value().map(|(&term, _)| term)
    }
}

/// The corrections of w, at each prime that has one. Those of all shorter elements must be known.
pub fn corrections(bases: &Bases, w: Id) -> Result<Vec<Found>> {
    Search { bases, w, sites: FxHashMap::default() }.run()
}

/// The work on one element.
struct Search<'a> {
    bases: &'a Bases<'a>,
    w: Id,
    sites: FxHashMap<Id, Site>,
}

impl Search<'_> {
    fn run(mut self) -> Result<Vec<Found>> {
        let (bases, empty) = (self.bases, Table::default());
        let mut primes: BTreeSet<Prime> = bases.tables.keys().copied().collect();
        match &bases.only {
            Some(only) => primes.extend(only),
            None => drop(self.correction(&empty, &mut |search, term, _| {
                let site = search.site(term)?;
                let suspects = rank::suspects(
                    bases.group().system(),
                    &site.blocks[&0],
                    site.multiplicity(term),
                )?;
                primes.extend(site.suspects.insert(suspects).iter());
                Ok(0)
            })?),
        }
        let mut found = Vec::new();
        for prime in primes {
            let (table, mut witness) =
                (bases.tables.get(&prime).unwrap_or(&empty), None::<Witness>);
            let correction = self.correction(table, &mut |search, term @ (z, defect), above| {
                let w = search.w;
                let site = search.site(term)?;
                let safe =
                    defect == 0 && site.suspects.as_ref().is_some_and(|all| !all.contains(&prime));
                let rank = if safe {
                    site.multiplicity(term)
                } else {
                    rank::at(&site.blocks[&defect], prime)
                };
                let paths = site.paths.count();
                if rank < site.multiplicity(term)
                    && witness.as_ref().is_none_or(|known| paths < known.paths)
                {
                    let (chain, endpoint) = (site.paths.chain.clone(), site.paths.endpoint);
                    witness = Some(Witness { chain, endpoint, defect, paths });
                }
                let terms = site.character.iter().map(|(&term, &n)| (term, n));
                let mut rest = Rest(terms.filter(|&((y, _), _)| y != w && y >= z).collect());
                above.iter().for_each(|&(term, _)| _ = rest.0.entry(term).or_default());
                while let Some(top) = rest.top().filter(|&(y, _)| y > z) {
                    rest.settle(table, top, coefficient(above, top))?;
                }
                Ok(rest.get(term) - rank as i64)
            })?;
            if !correction.is_empty() {
                found.push(Found { prime, correction, witness });
            }
        }
        Ok(found)
    }

    /// The correction of w for a prime with this table. `ask` gives the coefficient of a term that
    /// is left open, from the terms above it.
    fn correction(
        &mut self,
        table: &Table,
        ask: &mut dyn FnMut(&mut Self, Term, &Correction) -> Result<i64>,
    ) -> Result<Correction> {
        let (group, w) = (self.bases.group(), self.w);
        let descents = group.descents(w);
        let mut rests: Vec<(Factor, Rest)> =
            descents.iter().map(|r| (r, self.product(table, r))).collect();
        let strings: Vec<(usize, Factor)> = (descents.iter().enumerate())
            .flat_map(|(i, r)| self.partners(table, r).map(move |t| (i, t)))
            .collect();
        let mut correction = Correction::new();
        while let Some(term @ (z, degree)) = rests.iter().filter_map(|(_, rest)| rest.top()).max() {
            let open = group.descents(z).contains(descents)
                && rests.iter().all(|(_, rest)| rest.get(term) > 0);
            let n = if !open {
                0
            } else if degree < 0 {
                coefficient(&correction, (z, -degree))
            } else if group.inverse(w) == w && group.inverse(z) > z {
                coefficient(&correction, (group.inverse(z), degree))
            } else if let Some(&(i, t)) = strings.iter().find(|&&(_, t)| !group.descents(z).has(t))
            {
                let (r, rest) = &rests[i];
                rest.get(term) - i64::from(term == (group.times(group.times(w, *r), t), 0))
            } else {
                ask(self, term, &correction)?
            };
            rests.iter_mut().try_for_each(|(_, rest)| rest.settle(table, term, n))?;
            if n > 0 {
                correction.push((term, n));
            }
        }
        Ok(correction)
    }

    /// (The element of wr)·b_r, less b_w.
    fn product(&self, table: &Table, r: Factor) -> Rest {
        let (v, mut product) = (self.bases.group().times(self.w, r), BTreeMap::new());
        for &(term, n) in table.get(&v).into_iter().flatten().chain(&[((v, 0), 1)]) {
            self.bases
                .basis
                .product(term, r, |term, mu| *product.entry(term).or_default() += n * mu);
        }
        product.remove(&(self.w, 0));
        Rest(product)
    }

    /// The t for which wr and w are neighbours in a string of the dihedral group of r and t, where
    /// that is finite and has no corrections. Then every summand of B_wr·B_r has the descent t,
    /// except for B_w, and for B_wrt if that is in the string.
    fn partners(&self, table: &Table, r: Factor) -> impl Iterator<Item = Factor> {
        let (group, w) = (self.bases.group(), self.w);
        let new = group.descents(group.times(w, r)).without(group.descents(w));
        new.iter().filter(move |&t| {
            let [x, y] = [r, t].map(|factor| Generator::new(factor % LEFT));
            let plain = |length: usize| {
                let words = [Word::alternating(x, y, length), Word::alternating(y, x, length)];
                words
                    .iter()
                    .all(|word| group.walk(0, word).is_some_and(|a| !table.contains_key(&a)))
            };
            let order = group.system().order(x, y).filter(|&m| m <= group.length(w));
            r / LEFT == t / LEFT && order.is_some_and(|m| (3..m).all(plain))
        })
    }

    /// The form at z, with its block of this defect.
    fn site(&mut self, term @ (z, defect): Term) -> Result<&mut Site> {
        let (bases, group) = (self.bases, self.bases.group());
        let site = self.sites.entry(z).or_insert_with(|| Site::new(bases, self.w, z));
        if !site.blocks.contains_key(&defect) {
            let paths = &site.paths;
            // The rank at a prime is at most that in characteristic 0.
            let mut matrix = Matrix::new();
            if site.multiplicity(term) > 0 {
                bases.check_block(paths, defect).with_context(|| bases.advice())?;
                matrix = Block::new(group, paths, defect)?.matrix;
            }
            site.blocks.insert(defect, matrix);
        }
        Ok(site)
    }
}

fn coefficient(correction: &Correction, term: Term) -> i64 {
    correction.binary_search_by(|(other, _)| term.cmp(other)).map_or(0, |i| correction[i].1)
}

impl Site {
    /// The rank of a block in characteristic 0.
    fn multiplicity(&self, term: Term) -> usize {
        self.character.get(&term).map_or(0, |&n| n as usize)
    }

    /// Tries the chains of w and of its inverse from the smallest up, for as long as that pays.
    fn new(bases: &Bases, w: Id, z: Id) -> Self {
        let group = bases.group();
        let of = |w: Id, z: Id, inverted: bool| {
            bases.chains.of(w).map(move |(size, chain)| (size, chain, z, inverted))
        };
        let mut chains: Vec<_> =
            of(w, z, false).chain(of(group.inverse(w), group.inverse(z), true)).collect();
        chains.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut trials = chains.into_iter().map(|(_, chain, z, inverted)| {
            let paths = Paths::new(group, chain, z);
            (paths.work() * paths.count_with_defect(0), paths, inverted)
        });
        let (mut best, mut spent) = (trials.next().expect("a word is a chain"), 0.0);
        while spent < best.0
            && let Some(trial) = trials.next()
        {
            spent += 1000.0 * trial.1.edges() as f64;
            best = std::cmp::min_by(best, trial, |a, b| a.0.total_cmp(&b.0));
        }
        let (_, paths, inverted) = best;
        let terms = paths.chain.character(&bases.basis, z).into_iter();
        let character = terms
            .map(|((x, degree), n)| ((if inverted { group.inverse(x) } else { x }, degree), n));
        Self { paths, character: character.collect(), blocks: FxHashMap::default(), suspects: None }
    }
}
