//! Pictures of double leaves, rex morphisms, whole relations and the rex graph.

mod cycle;
mod panel;
mod rex_graph;
mod scene;
mod svg;
mod tikz;

#[cfg(test)]
mod tests;

pub use cycle::Vertices;

use super::formula::{Atom, Formula};
use crate::certificate::{Expansion, Relation, Side, Term};
use crate::diagram::Diagram;
use crate::parallel;
use panel::panel;
use scene::Scene;

/// The font size of the signs in an equation.
const SIGN: f64 = 12.0;

/// Scenes to be set like words in a paragraph: side by side, in as many rows as they need.
pub struct Picture {
    title: String,
    scenes: Vec<Scene>,
}

impl Picture {
    /// A double leaf with its coefficient.
    pub fn leaf(relation: &Relation, term: &Term) -> Self {
        let title = format!("The double leaf ({}, {}) with its coefficient", term.e, term.f);
        Self::new(relation, &title, vec![panel(&summand(relation, term))])
    }

    /// P_L or P_R.
    pub fn path(relation: &Relation, side: Side) -> Self {
        let title = format!("The rex morphism of path {side}");
        Self::new(relation, &title, vec![panel(&relation.rex(side))])
    }

    /// The rex graph of w0, with both paths.
    pub fn rex_graph(relation: &Relation, vertices: Vertices) -> Self {
        let title = "The rex graph of w0 with the two paths";
        Self::new(relation, title, vec![rex_graph::scene(relation, vertices)])
    }

    /// P_L − P_R = Σ c·LL, with some of the terms and dots for the rest; or P_L = P_R.
    pub fn relation(expansion: &Expansion, terms: &[&Term]) -> Self {
        let relation = &expansion.relation;
        let signs = ["", if expansion.terms.is_empty() { "=" } else { "-" }];
        let paths = panel::pair(Side::BOTH.map(|side| relation.rex(side)));
        let mut scenes: Vec<Scene> = (paths.into_iter().zip(signs).zip(Side::BOTH))
            .map(|((scene, sign), side)| operand(sign, scene, Formula(vec![Atom::Path(side)])))
            .collect();
        let sign = |i: usize| if i == 0 { "=" } else { "+" };
        scenes.extend(parallel::map(terms.iter().enumerate(), |(i, term)| {
            let caption = Formula::math(format!("({}, {})", term.e, term.f));
            operand(sign(i), panel(&summand(relation, term)), caption)
        }));
        if let Some(last) = scenes.last_mut().filter(|_| terms.len() < expansion.terms.len()) {
            for symbol in [sign(terms.len()), "…"] {
                last.label(Formula::math(symbol), last.high.x + 0.8 * SIGN, 0.0, SIGN);
            }
        }
        Self::new(relation, "The relation", scenes)
    }

    fn new(relation: &Relation, title: &str, scenes: Vec<Scene>) -> Self {
        let (kind, Relation { source, target, .. }) = (relation.system(), relation);
        Self { title: format!("{title}: {kind}, from {source} to {target}"), scenes }
    }
}

/// c ⊗ LL_{e,f}.
fn summand(relation: &Relation, term: &Term) -> Diagram {
    let leaf = relation.leaves.double_leaf(&relation.source, term.e, &relation.target, term.f);
    Diagram::polynomial(term.coefficient.clone()).tensor(leaf)
}

/// A diagram in an equation, with its sign before it and its name below.
fn operand(sign: &str, mut scene: Scene, caption: Formula) -> Scene {
    let left = scene.low.x;
    scene.label(caption, 0.0, scene.low.y - 9.0, 8.0);
    if !sign.is_empty() {
        scene.label(Formula::math(sign), left - 0.8 * SIGN, 0.0, SIGN);
    }
    scene
}
