//! Rows and columns of Λ̃ within the block of one endpoint, which is all that the solver needs.
//!
//! A row vector is *pulled* down through a diagram, and a column vector *pushed* up.

mod climb;
mod descend;
mod morphism;
mod program;
mod rungs;
mod trie;
mod worker;

pub use climb::Climb;
pub use descend::{Seed, descend};
pub use morphism::Rows;
pub use program::{Program, Slots, Tracer, Weights};
pub use rungs::Rungs;
pub use worker::{Lanes, Worker, Workers, grow};
