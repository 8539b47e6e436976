//! A relation for people and for other programs: text, pictures and exports.
//!
//! Everything here turns an [`Expansion`](crate::certificate::Expansion) into a string. Nothing
//! here checks the identity.

pub mod export;
mod formula;
mod layout;
pub mod picture;
mod selection;
pub mod text;

pub use selection::{Selection, leaf};
