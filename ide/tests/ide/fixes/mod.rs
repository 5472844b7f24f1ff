//! Quick fixes.

mod creation;
mod flow;
mod names;
mod types;
mod warnings;
