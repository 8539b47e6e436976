//! The relations that are built into the binary. Only their paths are stored, never a coefficient.

use crate::certificate::{Certificate, Relation};
use crate::coxeter::{RexGraph, System};
use crate::diagram::{Convention, Leaves};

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
pub fn standard(system: &System) -> Relation {
    let leaves = Leaves::new(system, Convention::default());
    let text = match system.type_name() {
        Some("H3") => NAMED[0].1,
        Some("A3") => include_str!("a3.txt"),
        Some("B3" | "C3") => include_str!("b3.txt"),
        // In I2(m)xA1, the strand u passes the dihedral vertex, from the left of the word to its right.
        _ => {
            let graph = RexGraph::new(system, system.word(system.longest()));
            let source = graph.words()[graph.words().len() - 1].clone();
            return Relation::cut(&leaves, source.clone(), system.opposite(&source));
        }
    };
    Relation { leaves, ..parse(text) }
}

impl Relation {
    /// A built-in H3 relation, by the name that `h3cert produce --relation` takes.
    pub fn named(name: &str) -> Option<Self> {
        NAMED.iter().find(|(known, _)| *known == name).map(|(_, text)| parse(text))
    }
}
