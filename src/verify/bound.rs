//! The error bound of one round of Freivalds' test. `docs/method.md` has the argument.

use crate::certificate::Expansion;
use crate::coxeter::{Generator, Word};
use crate::diagram::Leaves;

/// The degree of Δ³, a common denominator of each generator's matrix, where Δ is the product of
/// the positive roots.
const DEGREE_PER_VERTEX: f64 = 45.0;
/// A column of Δ³ times that matrix has at most 2^6 entries, each a product of at most 46 roots.
/// Under either embedding of Z[φ] in the reals, the absolute values of a root's coefficients add
/// up to less than 2^4.
const BITS_PER_VERTEX: f64 = 6.0 + 46.0 * 4.0;
/// A lower bound for the number of primes from which one is drawn: 2^52 of about 2^53.6.
const PRIMES: f64 = (1u64 << 52) as f64;
/// A lower bound for each of them.
const PRIME_BITS: f64 = 61.0;

/// A false certificate passes a round with probability at most 2^−this.
pub fn bits_per_round(expansion: &Expansion) -> u64 {
    let relation = &expansion.relation;
    let leaves =
        longest_leaf(expansion, &relation.source) + longest_leaf(expansion, &relation.target);
    let vertices = relation.paths.iter().map(Vec::len).fold(leaves, usize::max) as f64;
    // The sum of the absolute values of all scalars, where |m + nφ| < 4·max(|m|, |n|), and of two
    // more for the paths.
    let (count, largest) = expansion
        .terms
        .iter()
        .flat_map(|term| term.coefficient.terms())
        .fold((2u64, 0), |(count, largest), (_, z)| {
            (count + 1, z.m.bits().max(z.n.bits()).max(largest))
        });
    let bits = vertices * BITS_PER_VERTEX + (largest + 2) as f64 + (count as f64).log2();
    let unlucky_prime = 2.0 * bits / PRIME_BITS / PRIMES;
    // Doubled, because a point on a root hyperplane is drawn again.
    let unlucky_values = 2.0 * (vertices * DEGREE_PER_VERTEX + 1.0) / PRIME_BITS.exp2();
    -(unlucky_prime + unlucky_values).log2() as u64
}

/// The largest number of generators in a light leaf of the word.
fn longest_leaf(expansion: &Expansion, word: &Word) -> usize {
    let (group, leaves) = (expansion.relation.group(), Leaves::of(expansion.relation.kind));
    let read = |longest: Vec<Option<usize>>, &r: &Generator| {
        let mut next = vec![None; group.size()];
        for (w, count) in group.elements().zip(longest) {
            for bit in [false, true] {
                let count = count.map(|count| count + leaves.step(w, r, bit).slices().len());
                let entry = &mut next[group.step(w, r, bit).index()];
                *entry = count.max(*entry);
            }
        }
        next
    };
    word.iter().fold(vec![Some(0)], read).into_iter().flatten().max().unwrap_or(0)
}
