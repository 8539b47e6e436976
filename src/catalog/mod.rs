//! The relations that are built into the binary. Only their paths are stored, never a coefficient.

use crate::certificate::{Certificate, Relation};
use crate::coxeter::{CoxeterType, Group};

/// The names for `produce --relation`, with their relation files. `docs/relations.md` has them all.
const NAMED: [(&str, &str); 6] = [
    ("paper", include_str!("h3-paper.txt")),
    ("coxeter", include_str!("h3-coxeter.txt")),
    ("32-terms", include_str!("h3-32-terms.txt")),
    ("24-terms", include_str!("h3-24-terms.txt")),
    ("term-free", include_str!("h3-term-free.txt")),
    ("idempotent", include_str!("h3-idempotent.txt")),
];

fn parse(text: &str) -> Relation {
    Certificate::read(text.as_bytes()).expect("a built-in relation is well formed").relation
}

pub fn names() -> impl Iterator<Item = &'static str> {
    NAMED.iter().map(|(name, _)| *name)
}

/// The relation of a type in the literature: the paper's in H3, else Elias and Williamson's.
pub fn standard(kind: CoxeterType) -> Relation {
    match kind {
        CoxeterType::H3 => parse(NAMED[0].1),
        CoxeterType::A3 => parse(include_str!("a3.txt")),
        CoxeterType::B3 => parse(include_str!("b3.txt")),
        // The strand u passes the dihedral vertex, from the left of the word to its right.
        _ => {
            let group = Group::of(kind);
            let words = group.rex_graph(group.longest()).words();
            let source = words[words.len() - 1].clone();
            Relation::cut(kind, source.clone(), group.opposite(&source))
        }
    }
}

impl Relation {
    /// A built-in H3 relation, by the name that `h3cert produce --relation` takes.
    pub fn named(name: &str) -> Option<Self> {
        NAMED.iter().find(|(known, _)| *known == name).map(|(_, text)| parse(text))
    }
}
