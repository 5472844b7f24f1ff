//! Java's grammar, by recursive descent. It accepts what javac's parser accepts, and fails where that fails.
//!
//! A rule starts at its first token and never backtracks; [`lookahead`] settles the ambiguous cases beforehand.

mod annotations;
mod classes;
mod creation;
mod expressions;
mod lambdas;
mod lookahead;
mod members;
mod modifiers;
mod modules;
mod names;
mod parameters;
mod patterns;
mod primaries;
mod statements;
mod switches;
mod types;
mod unit;
mod variables;

pub(crate) use unit::compilation_unit;

use crate::SyntaxKind::{self, Comma};
use crate::parser::Parser;

pub(crate) fn lone_expression(p: &mut Parser) {
    expressions::expression(p);
}

pub(crate) fn lone_block(p: &mut Parser) {
    statements::block(p);
}

/// One or more of `item`, with `separator` between them.
fn separated(p: &mut Parser, separator: SyntaxKind, mut item: impl FnMut(&mut Parser)) {
    item(p);
    while p.eat(separator) {
        item(p);
    }
}

fn comma_separated(p: &mut Parser, item: impl FnMut(&mut Parser)) {
    separated(p, Comma, item);
}
