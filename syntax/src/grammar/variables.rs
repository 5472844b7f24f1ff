//! Local variables, and the declarators that they share with fields (JLS 8.3, 14.4).

use super::lookahead::{is_name, scan_type, skip_annotations, skip_name};
use super::{creation, names, types};
use crate::ErrorKind;
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Declared {
    Field,
    /// A field of an interface.
    Constant,
    Local,
    Resource,
}

/// Whether a statement that begins here, with no modifiers, is a declaration and not an expression.
///
/// No expression statement begins with `name <` or `name []` unless it goes on with `::` or `.class`, so such text
/// is taken for a declaration even when it is incomplete.
pub(super) fn at_local_variable(p: &Parser) -> bool {
    if p.at(Ident) {
        let after_name = skip_name(p, 0);
        match p.nth(after_name) {
            _ if p.starts_line_after_placeholder(after_name) => return false,
            Ident | AssertKw | EnumKw | At => return true,
            LBracket if p.nth(after_name + 1) == RBracket => {}
            Dot if p.nth(after_name + 1) == At => {}
            Lt => {}
            _ => return false,
        }
    } else if !types::is_primitive(p.current()) {
        return false;
    }
    scan_type(p, 0).is_none_or(|ty| !matches!(p.nth(ty.end), Dot | ColonColon))
}

/// Reads on after the modifiers, and gives the offset of the first name.
pub(super) fn local_variable(p: &mut Parser, marker: Marker, declared: Declared) -> u32 {
    let type_start = p.offset();
    let is_var = local_type(p, |p| p.offset() == marker.offset && declared == Declared::Local);
    let first_name = p.offset();
    loop {
        if declarator(p, declared) && is_var {
            p.error_since(ErrorKind::RestrictedTypeArray(VarKw), type_start, type_start);
        }
        if declared == Declared::Resource || !p.at(Comma) {
            break;
        }
        p.bump();
        if is_var {
            p.error(ErrorKind::CompoundVar, type_start, type_start, p.token(0).end);
        }
    }
    p.finish_node(marker, LocalVarDecl);
    first_name
}

/// The variable of an enhanced `for`, after its modifiers.
pub(super) fn loop_variable(p: &mut Parser, marker: Marker) {
    let type_start = p.offset();
    let is_var = local_type(p, |_| false);
    names::name_or_underscore(p);
    if types::dimensions(p) && is_var {
        p.error_since(ErrorKind::RestrictedTypeArray(VarKw), type_start, type_start);
    }
    p.finish_node(marker, Param);
}

/// Tells whether the type is `var`. If it `stands_alone`, with no name after it, javac sees a bad expression statement.
fn local_type(p: &mut Parser, stands_alone: impl Fn(&Parser) -> bool) -> bool {
    let start = p.offset();
    let lone_type_caret = stands_alone(p).then(|| scan_type(p, 0)).flatten().filter(|ty| !is_name(p.nth(ty.end)));
    let lone_type_caret = lone_type_caret.filter(|ty| p.nth(ty.end) != At).map(|ty| type_caret(p, ty.end));
    let is_var = types::at_var(p);
    if !is_var {
        types::ty(p);
    } else if types::var_type(p) {
        p.error_since(ErrorKind::RestrictedTypeArray(VarKw), start, start);
    }
    if let Some(caret) = lone_type_caret {
        p.grammar_error(ErrorKind::NotAStatement, caret, start, p.previous_end());
    }
    is_var
}

/// Where javac points in the type that ends at position `end`: at its first `[`, or else its last `<` or dot.
fn type_caret(p: &Parser, end: usize) -> u32 {
    let (mut caret, mut depth) = (skip_annotations(p, 0), 0);
    for n in 0..end {
        match p.nth(n) {
            LBracket if depth == 0 => return p.token(n).start,
            Lt | Dot if depth == 0 => caret = n,
            _ => {}
        }
        depth += i32::from(p.nth(n) == Lt) - i32::from(p.nth(n) == Gt);
    }
    p.token(caret).start
}

/// Tells whether brackets follow the name.
pub(super) fn declarator(p: &mut Parser, declared: Declared) -> bool {
    p.node(Declarator, |p| {
        let is_local = matches!(declared, Declared::Local | Declared::Resource);
        let is_unnamed = is_local && names::at_unnamed(p);
        _ = if is_local { names::name_or_underscore(p) } else { names::name(p) };
        let has_brackets = types::trailing_dimensions(p);
        if p.eat(Eq) {
            creation::initializer(p);
        } else if is_unnamed || matches!(declared, Declared::Constant | Declared::Resource) {
            p.unexpected(ErrorKind::Expected(&[Eq]));
        }
        has_brackets
    })
}
