//! The binary, end to end.

mod habits;
mod manual;
mod output;
mod produce;
mod reading;
mod relations;
mod scan;
mod support;
mod verify;
