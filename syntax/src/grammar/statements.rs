//! Blocks and statements (JLS 14).

use super::expressions::{Parsed, expression};
use super::lookahead::{self, Parenthesized, begins_expression, scan_type, skip_modifiers};
use super::members::{self, Owner};
use super::modifiers::{modifiers, sealing_modifier};
use super::variables::{self, Declared};
use super::{classes, comma_separated, names, parameters, primaries, switches, types};
use crate::SyntaxKind::{self, *};
use crate::parser::{Marker, Parser};
use crate::{ErrorKind, Feature};

pub(super) fn block(p: &mut Parser) {
    if !p.at(LBrace) && !p.at_content_without_opener() {
        return p.expected(&[LBrace]);
    }
    p.node(Block, |p| {
        let braces = p.open_braces();
        while p.has_item(braces) {
            p.advancing(ErrorKind::ExpectedExpression, |p| _ = block_statement(p));
        }
        p.close_braces(braces);
    });
}

/// What a statement turned out to be, and where javac points at it.
#[derive(Clone, Copy)]
pub(super) struct Statement {
    pub(super) kind: SyntaxKind,
    pub(super) caret: u32,
}

/// A statement or a local declaration.
pub(super) fn block_statement(p: &mut Parser) -> Statement {
    let marker = p.start();
    let plain = |kind| Statement { kind, caret: marker.offset };
    let read = p.nested(|p| {
        let kind = match p.current() {
            LBrace => {
                block(p);
                return plain(Block);
            }
            IfKw => return plain(if_ladder(p)),
            FinalKw | At | AbstractKw | StrictfpKw | ClassKw | InterfaceKw | EnumKw => return declaration(p, marker),
            Ident if p.nth(1) == Colon => labeled(p),
            Ident if at_yield(p) => jump_with_value(p, YieldKw, YieldStmt),
            Ident if classes::at_class(p) || sealing_modifier(p).is_some() => return declaration(p, marker),
            _ if variables::at_local_variable(p) => return declaration(p, marker),
            _ => keyword_statement(p),
        };
        p.finish_node(marker, kind);
        plain(kind)
    });
    read.unwrap_or(plain(Error))
}

fn keyword_statement(p: &mut Parser) -> SyntaxKind {
    match p.current() {
        Semicolon => {
            p.bump();
            EmptyStmt
        }
        WhileKw => {
            p.bump();
            primaries::parenthesized(p);
            statement(p);
            WhileStmt
        }
        DoKw => {
            p.bump();
            statement(p);
            if p.expect(WhileKw) {
                primaries::parenthesized(p);
                p.expect(Semicolon);
            }
            DoStmt
        }
        SynchronizedKw if !lookahead::at_next_declaration(p) => {
            p.bump();
            primaries::parenthesized(p);
            block(p);
            SynchronizedStmt
        }
        AssertKw => {
            p.bump();
            expression(p);
            if p.eat(Colon) {
                expression(p);
            }
            p.expect(Semicolon);
            AssertStmt
        }
        ForKw => for_statement(p),
        TryKw => try_statement(p),
        SwitchKw => switches::switch(p, SwitchStmt),
        BreakKw => jump(p, BreakStmt),
        ContinueKw => jump(p, ContinueStmt),
        ReturnKw => jump_with_value(p, ReturnKw, ReturnStmt),
        ThrowKw => jump_with_value(p, ThrowKw, ThrowStmt),
        ElseKw | CatchKw | FinallyKw | CaseKw | DefaultKw => orphan(p),
        PublicKw | ProtectedKw | PrivateKw | StaticKw | NativeKw | TransientKw | VolatileKw | SynchronizedKw => {
            misplaced_member(p)
        }
        VoidKw if p.nth(1) != Dot => misplaced_member(p),
        _ => {
            if statement_expression(p) {
                p.expect(Semicolon);
            }
            ExprStmt
        }
    }
}

/// The body of another statement, which cannot be a declaration.
pub(super) fn statement(p: &mut Parser) -> Statement {
    let start = p.offset();
    if matches!(p.current(), RBrace | CaseKw | DefaultKw | Eof) || lookahead::at_next_declaration(p) {
        p.unexpected(ErrorKind::ExpectedStatement);
        return Statement { kind: Error, caret: start };
    }
    let statement = block_statement(p);
    match statement.kind {
        LocalVarStmt => p.error_since(ErrorKind::VariableNotAllowed, statement.caret, start),
        LocalClassStmt => p.error_since(ErrorKind::ClassNotAllowed, statement.caret, start),
        _ => {}
    }
    statement
}

fn declaration(p: &mut Parser, marker: Marker) -> Statement {
    let must_be_class = matches!(p.current(), AbstractKw | StrictfpKw);
    if sealing_modifier(p).is_some() {
        // Before `sealed`, javac reads `non-sealed` as a subtraction.
        let is_doubled = p.nth(1) == Minus && p.text_of(p.token(3)) == "sealed";
        p.error_here(if is_doubled { ErrorKind::NotAStatement } else { ErrorKind::SealedLocalClass });
    } else if p.at(EnumKw) && !p.allows(Feature::Records) {
        p.error_here(ErrorKind::LocalEnum);
    }
    let modifiers = modifiers(p);
    let statement = if classes::at_class(p) {
        classes::class(p, marker, modifiers);
        Statement { kind: LocalClassStmt, caret: marker.offset }
    } else {
        if must_be_class {
            p.unexpected(classes::expected_class(p));
        }
        let caret = variables::local_variable(p, marker, Declared::Local);
        p.expect(Semicolon);
        Statement { kind: LocalVarStmt, caret }
    };
    p.finish_node(marker, statement.kind);
    statement
}

/// JLS 14.8. Tells whether there was an expression at all.
fn statement_expression(p: &mut Parser) -> bool {
    let start = p.offset();
    let Some(parsed) = expression(p) else { return p.offset() != start };
    if !parsed.is_statement {
        let caret = if parsed.kind == LambdaExpr { start } else { parsed.caret };
        p.grammar_error(ErrorKind::NotAStatement, caret, start, p.previous_end());
    }
    true
}

/// Each `else if` nests in the one before, but is read in a loop.
fn if_ladder(p: &mut Parser) -> SyntaxKind {
    let mut enclosing = Vec::new();
    let mut marker = p.start();
    loop {
        p.bump();
        primaries::parenthesized(p);
        statement(p);
        if !p.eat(ElseKw) {
            break;
        }
        if !p.at(IfKw) {
            statement(p);
            break;
        }
        enclosing.push(std::mem::replace(&mut marker, p.start()));
    }
    p.finish_node(marker, IfStmt);
    while let Some(marker) = enclosing.pop() {
        p.finish_node(marker, IfStmt);
    }
    IfStmt
}

fn labeled(p: &mut Parser) -> SyntaxKind {
    names::identifier(p);
    p.bump();
    statement(p);
    LabeledStmt
}

fn jump(p: &mut Parser, kind: SyntaxKind) -> SyntaxKind {
    p.bump();
    if lookahead::is_name(p.current()) && !p.at_outer_line() {
        names::identifier(p);
    }
    p.expect(Semicolon);
    kind
}

fn jump_with_value(p: &mut Parser, keyword: SyntaxKind, kind: SyntaxKind) -> SyntaxKind {
    p.bump_as(keyword);
    if keyword != ReturnKw || !p.at(Semicolon) {
        expression(p);
    }
    p.expect(Semicolon);
    kind
}

/// JLS 14.21: `yield` can still name a variable.
fn at_yield(p: &Parser) -> bool {
    if !p.at_word(YieldKw) || !p.accepts(Feature::SwitchExpressions) {
        return false;
    }
    match p.nth(1) {
        PlusPlus | MinusMinus => p.nth(2) != Semicolon,
        LParen => !is_argument_list(p, 1),
        next => next == Semicolon || begins_expression(next),
    }
}

/// Whether the parentheses at `open` hold no expression or several, and are not a lambda's. Like javac, this counts a
/// comma within braces too.
fn is_argument_list(p: &Parser, open: usize) -> bool {
    let end = lookahead::skip_parens(p, open);
    if p.nth(end) == Arrow || matches!(lookahead::classify_parens(p, open), Parenthesized::Cast) {
        return false;
    }
    let mut n = open + 1;
    while n < end {
        n = match p.nth(n) {
            Comma => return true,
            LParen => lookahead::skip_parens(p, n),
            Lt => lookahead::skip_type_args(p, n).unwrap_or(n + 1),
            _ => n + 1,
        };
    }
    end == open + 2
}

fn for_statement(p: &mut Parser) -> SyntaxKind {
    p.bump();
    if !p.expect(LParen) && p.at_outer_line() {
        return ForStmt;
    }
    let kind = if at_loop_variable(p) {
        let marker = p.start();
        modifiers(p).allow_only(p, Some(FinalKw));
        variables::loop_variable(p, marker);
        p.expect(Colon);
        expression(p);
        ForEachStmt
    } else if scan_type(p, 0).is_some_and(|ty| p.nth(ty.end) == Colon) {
        p.error_here(ErrorKind::ForEachWithoutType);
        p.node(Param, |p| if p.nth(1) == Colon && p.at(Ident) { _ = names::identifier(p) } else { types::ty(p) });
        p.bump();
        expression(p);
        ForEachStmt
    } else {
        basic_for_header(p);
        ForStmt
    };
    p.expect(RParen);
    statement(p);
    kind
}

fn at_loop_variable(p: &Parser) -> bool {
    let start = if matches!(p.current(), FinalKw | At) { skip_modifiers(p, 0) } else { 0 };
    let Some(name) = scan_type(p, start).map(|ty| ty.end) else { return false };
    // Brackets may follow the name, as they may a type's.
    lookahead::is_name(p.nth(name)) && p.nth(scan_type(p, name).map_or(name + 1, |ty| ty.end)) == Colon
}

fn basic_for_header(p: &mut Parser) {
    p.node(ForInit, |p| {
        let marker = p.start();
        if matches!(p.current(), FinalKw | At) || variables::at_local_variable(p) {
            modifiers(p).allow_only(p, Some(FinalKw));
            variables::local_variable(p, marker, Declared::Local);
        } else if !p.at(Semicolon) {
            comma_separated(p, |p| _ = statement_expression(p));
        }
    });
    if !p.expect(Semicolon) && p.at_outer_line() {
        return;
    }
    if !p.at(Semicolon) {
        expression(p);
    }
    if !p.expect(Semicolon) && p.at_outer_line() {
        return;
    }
    if !p.at(RParen) {
        p.node(ForUpdate, |p| comma_separated(p, |p| _ = statement_expression(p)));
    }
}

fn try_statement(p: &mut Parser) -> SyntaxKind {
    let keyword = p.token(0);
    p.bump();
    let has_resources = p.at(LParen);
    if has_resources {
        p.node(ResourceList, |p| {
            p.bump();
            p.node(Resource, resource);
            while p.eat(Semicolon) && !p.at(RParen) {
                p.node(Resource, resource);
            }
            p.expect(RParen);
        });
    }
    let has_block = p.at(LBrace);
    block(p);
    if has_block && !has_resources && !matches!(p.current(), CatchKw | FinallyKw) {
        p.grammar_error(ErrorKind::LoneTry, keyword.start, keyword.start, keyword.end);
    }
    while p.at(CatchKw) {
        catch_clause(p);
    }
    if p.at(FinallyKw) {
        p.node(FinallyClause, |p| {
            p.bump();
            block(p);
        });
    }
    TryStmt
}

/// JLS 14.20.3.
fn resource(p: &mut Parser) {
    let marker = p.start();
    if matches!(p.current(), FinalKw | At) || variables::at_local_variable(p) {
        modifiers(p).allow_only(p, Some(FinalKw));
        variables::local_variable(p, marker, Declared::Resource);
    } else if let Some(Parsed { kind, caret, .. }) = expression(p) {
        p.require_at(Feature::VariablesAsResources, p.offset(), marker.offset, p.previous_end());
        if !matches!(kind, NameExpr | FieldExpr | ThisExpr) {
            p.error_since(ErrorKind::ResourceNotVariable, caret, marker.offset);
        }
    }
}

fn catch_clause(p: &mut Parser) {
    p.node(CatchClause, |p| {
        p.bump();
        if p.expect(LParen) || !p.at_outer_line() {
            parameters::catch_param(p);
            p.expect(RParen);
        }
        block(p);
    });
}

/// A part of a statement, without the statement.
fn orphan(p: &mut Parser) -> SyntaxKind {
    let keyword = p.current();
    p.unexpected(match keyword {
        ElseKw => ErrorKind::ElseWithoutIf,
        CatchKw => ErrorKind::CatchWithoutTry,
        FinallyKw => ErrorKind::FinallyWithoutTry,
        _ => ErrorKind::Orphaned(keyword),
    });
    match keyword {
        CatchKw => catch_clause(p),
        CaseKw | DefaultKw => switches::case_header(p),
        _ => p.bump(),
    }
    Error
}

/// A member inside a block is read as a whole, so that it gets one error.
fn misplaced_member(p: &mut Parser) -> SyntaxKind {
    p.unexpected(ErrorKind::ExpectedExpression);
    members::member(p, Owner::ANONYMOUS);
    Error
}
