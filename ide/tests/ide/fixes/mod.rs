//! Quick fixes.

mod creation;
mod declarations;
mod flow;
mod names;
mod types;
mod warnings;
