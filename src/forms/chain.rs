//! Reduced words cut into links, which give far smaller objects than Bott–Samelson ones.
//!
//! Let the object so far have the right descents K. A *link* is a word r_1 … r_k, with r_1 outside K,
//! for which the Schubert variety of r_k … r_1 in W/W_K is a projective space in every characteristic.
//! Its points are the k + 1 cosets of r_j … r_1. The link tensors the object, over the invariants of
//! W_K, with the equivariant cohomology of that space. So it multiplies the rank by k + 1, where the
//! letters would multiply it by 2^k. A single letter is always a link. `gap/forms/chain.g` shows,
//! with no geometry, that the object is a summand of that of the word.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use num_traits::{One, Signed};

use super::group::{Group, Id, LEFT, Set};
use super::kazhdan_lusztig::{KazhdanLusztig, Sum, Term};
use crate::coxeter::{Generator, Word};
use crate::field::ZPhi;

/// The chains that are kept for one element and one set of descents.
const KEPT: usize = 16;

#[derive(Clone)]
pub struct Link {
    /// K.
    pub before: Set,
    /// The right descents of the new object: those of w_K r_1 … r_k.
    pub after: Set,
    pub letters: Word,
    /// The units c_j with r_j … r_1(ϖ) = ϖ − c_1 α_{r_1} − … − c_j α_{r_j}, where ϖ is the
    /// fundamental weight of r_1.
    pub steps: Vec<ZPhi>,
}

impl Link {
    /// All links after an object with these descents, as far as the table of the group reaches.
    fn all(group: &Group, before: Set) -> Vec<Arc<Self>> {
        let (system, mut links) = (group.system(), Vec::new());
        let longest = group.top(0, before).expect("it lies below an element with these descents");
        let empty = Self { before, after: before, letters: Word::default(), steps: Vec::new() };
        let mut stack = vec![(empty, vec![0])];
        while let Some((link, points)) = stack.pop() {
            let (&last, earlier) = points.split_last().expect("the identity is a point");
            for r in system.generators() {
                let first = *link.letters.first().unwrap_or(&r);
                let mut step = ZPhi::new(u8::from(r == first), 0);
                for (x, c) in link.letters.iter().zip(&link.steps) {
                    step = &step - &(c * &system.cartan()[r.index()][x.index()]);
                }
                let moved = |a: Id| group.times(a, LEFT + r.index());
                let fits = before.has(r.index()) == (r != first)
                    && step.sign().is_gt()
                    && step.norm().abs().is_one()
                    && earlier.iter().all(|&a| points.contains(&group.bottom(moved(a), before)));
                let letters = link.letters.join(&[r]);
                if let Some(top) = group.walk(longest, &letters).filter(|_| fits) {
                    let steps = [&link.steps[..], &[step]].concat();
                    let longer =
                        Self { before, after: group.descents(top).right(), letters, steps };
                    links.push(Arc::new(longer.clone()));
                    stack.push((longer, [&points[..], &[moved(last)]].concat()));
                }
            }
        }
        links
    }
}

/// Links whose letters spell a reduced word.
#[derive(Clone)]
pub struct Chain(pub Vec<Arc<Link>>);

impl Chain {
    /// The chain of the ordinary Bott–Samelson object of a reduced word.
    pub fn of_word(word: &Word) -> Self {
        let link = |&r: &Generator| {
            let (letters, steps) = (Word(vec![r]), vec![ZPhi::new(1, 0)]);
            Arc::new(Link { before: Set::default(), after: Set::default(), letters, steps })
        };
        Self(word.iter().map(link).collect())
    }

    /// The element that has been spelt before each link, and at the end.
    pub fn tops(&self, group: &Group) -> Vec<Id> {
        let mut tops = vec![0];
        for link in &self.0 {
            tops.push(group.walk(tops[tops.len() - 1], &link.letters).expect("it lies below w"));
        }
        tops
    }

    /// The terms of the character that are no shorter than z. A link multiplies it by
    /// Σ_j v^(k − j) H_{r_1} … H_{r_j}.
    ///
    /// The sums wrap around. A coefficient above z is at most the number of paths to z, so it is
    /// right in the end.
    pub fn character(&self, basis: &KazhdanLusztig, z: Id) -> Sum {
        let group = basis.group;
        let mut letters_left: usize = self.0.iter().map(|link| link.letters.len()).sum();
        let mut sum = Sum::from_iter([((0, 0), 1)]);
        for link in &self.0 {
            let mut product = sum.clone();
            for r in link.letters.iter() {
                letters_left -= 1;
                let add = |to: &mut Sum, term: Term, n: i64| {
                    if group.length(term.0) + letters_left >= group.length(z) {
                        let entry = to.entry(term).or_default();
                        *entry = entry.wrapping_add(n);
                    }
                };
                // H_r = b_r − v.
                for ((x, degree), n) in std::mem::take(&mut product) {
                    basis.product((x, degree), r.index(), |term, mu| {
                        add(&mut product, term, n.wrapping_mul(mu))
                    });
                    add(&mut product, (x, degree + 1), n.wrapping_neg());
                }
                product.retain(|_, n| *n != 0);
                for ((x, degree), n) in std::mem::replace(&mut sum, product.clone()) {
                    add(&mut sum, (x, degree + 1), n);
                }
                sum.retain(|_, n| *n != 0);
            }
        }
        sum
    }
}

/// The word, with a dot between two links.
impl fmt::Display for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let links: Vec<String> = self.0.iter().map(|link| link.letters.to_string()).collect();
        f.write_str(&links.join("."))
    }
}

/// A chain, as its last link after a shorter chain.
#[derive(Clone)]
struct Choice {
    /// The rank of its object.
    size: f64,
    last: Option<(Arc<Link>, Arc<Choice>)>,
}

/// For each element up to some length, its chains with the smallest objects.
pub struct Chains {
    /// By element, and by the descents of the object.
    choices: Vec<BTreeMap<Set, Vec<Choice>>>,
    links: BTreeMap<Set, Vec<Arc<Link>>>,
}

impl Chains {
    /// About the memory that one element holds.
    pub const BYTES: usize = 3 * KEPT * 64;

    pub fn new(group: &Group) -> Self {
        let mut choices = vec![BTreeMap::new(); group.count()];
        choices[0].insert(Set::default(), vec![Choice { size: 1.0, last: None }]);
        Self { choices, links: BTreeMap::new() }
    }

    /// Adds a link to the chains of one length. Once the shorter ones have had their turn, this
    /// completes the next length.
    pub fn extend(&mut self, group: &Group, length: usize) {
        for v in group.layer(length) {
            for (descents, choices) in std::mem::take(&mut self.choices[v]) {
                let choices: Vec<Arc<Choice>> = choices.into_iter().map(Arc::new).collect();
                for link in self.links.entry(descents).or_insert_with(|| Link::all(group, descents))
                {
                    let reduced = |&w: &Id| group.length(w) == length + link.letters.len();
                    let Some(w) = group.walk(v, &link.letters).filter(reduced) else { continue };
                    let best = self.choices[w].entry(link.after).or_default();
                    for choice in &choices {
                        let size = choice.size * (link.letters.len() + 1) as f64;
                        let place = best.partition_point(|other| other.size <= size);
                        if place == KEPT {
                            break;
                        }
                        best.truncate(KEPT - 1);
                        let last = Some((link.clone(), choice.clone()));
                        best.insert(place, Choice { size, last });
                    }
                }
            }
        }
    }

    /// The chains of an element of the length that was completed last, each with its size.
    pub fn of(&self, w: Id) -> impl Iterator<Item = (f64, Chain)> {
        self.choices[w].values().flatten().map(|choice| {
            let steps =
                std::iter::successors(choice.last.as_ref(), |(_, before)| before.last.as_ref());
            let mut links: Vec<Arc<Link>> = steps.map(|(link, _)| link.clone()).collect();
            links.reverse();
            (choice.size, Chain(links))
        })
    }
}
