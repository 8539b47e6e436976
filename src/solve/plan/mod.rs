//! What is to be computed, whatever the morphism and the field: the unknowns, the entries that
//! determine them, and the points.

mod cover;
mod grid;
mod staircase;

pub use cover::{Batch, Line};
pub use grid::Grid;
pub use staircase::{End, Staircase};
