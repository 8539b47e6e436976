//! Rows and columns of Λ̃ within the block of one endpoint, which is all that the solver needs.
//!
//! A row vector is *pulled* down through a diagram, and a column vector *pushed* up.

mod climb;
mod descend;
mod morphism;
mod program;
mod rungs;
mod sieve;
mod stack;
mod tracer;
mod trie;
mod weights;
mod worker;

pub use climb::Climb;
pub use descend::descend;
pub use morphism::Rows;
pub use program::{Program, Space};
pub use rungs::Rungs;
pub use sieve::Sieve;
pub use stack::Stack;
pub use tracer::Tracer;
pub use weights::Weights;
pub use worker::{Lanes, Worker, Workers};
