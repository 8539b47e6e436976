//! Coxeter systems, their expressions and braid moves, and the Hecke algebra.

mod cartan;
mod cycle;
mod elements;
pub mod hecke;
mod hom;
mod kind;
mod rex;
mod rex_graph;
mod subexpression;
mod system;
mod word;

#[cfg(test)]
pub mod tests;

pub use elements::Element;
pub use hom::{DoubleLeaf, Hom};
pub use rex::Move;
pub use rex_graph::RexGraph;
pub use subexpression::{Mask, Step};
pub use system::System;
pub use word::{Generator, Word};
