//! What is special to rank three: the built-in relations, the search for short ones, and other
//! realizations of H3.

pub mod catalog;
pub mod scan;
pub mod specialize;

#[cfg(test)]
mod tests;
