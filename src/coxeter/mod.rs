//! Finite Coxeter groups of rank three, their expressions and their rex graphs.

mod cycle;
mod group;
mod kind;
mod rex;
mod subexpression;
mod word;

#[cfg(test)]
mod tests;

pub use group::{Element, Group};
pub use kind::CoxeterType;
pub use rex::{Move, RexGraph};
pub use subexpression::{Mask, Step};
pub use word::{Generator, Word};
