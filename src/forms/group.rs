//! The elements of a group up to some length, numbered in order, with their products on both sides.

use std::ops::Range;

use anyhow::{Result, ensure};
use rustc_hash::FxHashMap;

use crate::coxeter::{Element, Generator, System, Word};
use crate::field::MAX_RANK;

/// The Kazhdan–Lusztig polynomials of more elements than this fit in no ordinary machine.
const MAX_ELEMENTS: usize = 1_000_000;
/// The greatest length in a table.
pub const MAX_LENGTH: usize = 200;

/// The place of an element in the order by length and then by fixed word. The identity has 0.
pub type Id = usize;

/// A generator with a side to multiply on: r for the right, and [`LEFT`] + r for the left.
pub type Factor = usize;
pub const LEFT: Factor = MAX_RANK;

/// A set of factors, as bits. A set of generators is that of their right factors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u16);

impl Set {
    pub fn has(self, factor: Factor) -> bool {
        self.0 >> factor & 1 == 1
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn common(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn contains(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }

    pub fn right(self) -> Self {
        Self(self.0 & ((1 << LEFT) - 1))
    }

    pub fn first(self) -> Option<Factor> {
        (self.0 != 0).then(|| self.0.trailing_zeros() as Factor)
    }

    pub fn iter(self) -> impl Iterator<Item = Factor> + Clone {
        (0..2 * LEFT).filter(move |&factor| self.has(factor))
    }
}

const OUTSIDE: u32 = u32::MAX;

struct Entry {
    products: [u32; 2 * LEFT],
    descents: Set,
    length: u16,
    inverse: u32,
}

pub struct Group {
    system: System,
    entries: Vec<Entry>,
    elements: Vec<Element>,
    words: Vec<Word>,
    /// Where each length starts, and where the last ends.
    starts: Vec<Id>,
}

impl Group {
    pub fn new(system: &System, max_length: Option<usize>) -> Result<Self> {
        ensure!(
            max_length.is_some() || system.is_finite(),
            "the group is infinite, so it needs --max-length"
        );
        let (mut elements, mut words) = (vec![Element::IDENTITY], vec![Word::default()]);
        let mut ids: FxHashMap<Element, u32> = FxHashMap::from_iter([(Element::IDENTITY, 0)]);
        let mut starts = vec![0, 1];
        for length in 1..=max_length.unwrap_or(usize::MAX) {
            for v in starts[length - 1]..starts[length] {
                for r in system.generators() {
                    let w = system.times(elements[v], r);
                    ids.entry(w).or_insert_with(|| {
                        elements.push(w);
                        words.push(words[v].join(&[r]));
                        elements.len() as u32 - 1
                    });
                }
                ensure!(
                    elements.len() <= MAX_ELEMENTS,
                    "there are more than the limit of {MAX_ELEMENTS} elements; try --max-length {}, \
                     or less",
                    length - 1
                );
            }
            if elements.len() == starts[length] {
                break;
            }
            ensure!(length <= MAX_LENGTH, "the limit for --max-length is {MAX_LENGTH}");
            starts.push(elements.len());
        }

        let inverse =
            |w: Id| words[w].iter().rev().fold(Element::IDENTITY, |x, &r| system.times(x, r));
        let inverses: Vec<u32> = (0..words.len()).map(|w| ids[&inverse(w)]).collect();
        let right = |w: Id, r: Generator| {
            let inside = words[w].len() + 2 < starts.len() || system.is_descent(elements[w], r);
            inside.then(|| ids[&system.times(elements[w], r)])
        };
        let entry = |w: Id| {
            let mut products = [OUTSIDE; 2 * LEFT];
            for r in system.generators() {
                products[r.index()] = right(w, r).unwrap_or(OUTSIDE);
                products[LEFT + r.index()] =
                    right(inverses[w] as Id, r).map_or(OUTSIDE, |x| inverses[x as Id]);
            }
            let descents = (0..2 * LEFT).filter(|&factor| (products[factor] as Id) < w);
            let descents = Set(descents.map(|factor| 1 << factor).sum());
            Entry { products, descents, length: words[w].len() as u16, inverse: inverses[w] }
        };
        let entries = (0..words.len()).map(entry).collect();
        Ok(Self { system: system.clone(), entries, elements, words, starts })
    }

    pub fn system(&self) -> &System {
        &self.system
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    /// The greatest length in the table.
    pub fn max_length(&self) -> usize {
        self.starts.len() - 2
    }

    /// Whether the table holds the whole group.
    pub fn is_whole(&self) -> bool {
        self.descents(self.count() - 1).right().iter().count() == self.system.rank()
    }

    /// The elements of one length.
    pub fn layer(&self, length: usize) -> Range<Id> {
        self.starts[length]..self.starts[length + 1]
    }

    pub fn element(&self, w: Id) -> Element {
        self.elements[w]
    }

    /// The least reduced word.
    pub fn word(&self, w: Id) -> &Word {
        &self.words[w]
    }

    #[inline]
    pub fn length(&self, w: Id) -> usize {
        self.entries[w].length.into()
    }

    #[inline]
    pub fn descents(&self, w: Id) -> Set {
        self.entries[w].descents
    }

    pub fn inverse(&self, w: Id) -> Id {
        self.entries[w].inverse as Id
    }

    /// A product that is known to lie in the table.
    #[inline]
    pub fn times(&self, w: Id, factor: Factor) -> Id {
        self.entries[w].products[factor] as Id
    }

    #[inline]
    pub fn try_times(&self, w: Id, factor: Factor) -> Option<Id> {
        Some(self.times(w, factor)).filter(|&product| product != OUTSIDE as Id)
    }

    /// w times a word, unless that leaves the table on the way.
    pub fn walk(&self, w: Id, word: &[Generator]) -> Option<Id> {
        word.iter().try_fold(w, |w, r| self.try_times(w, r.index()))
    }

    /// The shortest element of the coset of w under some factors.
    pub fn bottom(&self, mut w: Id, set: Set) -> Id {
        while let Some(factor) = set.common(self.descents(w)).first() {
            w = self.times(w, factor);
        }
        w
    }

    /// The longest element of that coset, if it lies in the table.
    #[inline]
    pub fn top(&self, mut w: Id, set: Set) -> Option<Id> {
        while let Some(factor) = set.without(self.descents(w)).first() {
            w = self.try_times(w, factor)?;
        }
        Some(w)
    }

    /// The Bruhat order. If wr < w, then v ≤ w just if min(v, vr) ≤ wr.
    pub fn bruhat_le(&self, mut v: Id, mut w: Id) -> bool {
        while let Some(r) = self.descents(w).first().filter(|_| 0 < v && v < w) {
            (v, w) = (v.min(self.times(v, r)), self.times(w, r));
        }
        v <= w
    }
}
