//! Classes, interfaces, enums and records, and the spacing of their members.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxNode, stack};

use super::statements::{self, BlockStyle};
use super::{annotations, arguments, child, children, comma_separated, methods, modifiers, types, variables};
use crate::broken::is_broken;
use crate::google::builder::Builder;
use crate::google::document::{BLOCK, BlankLine, CONTINUATION, FILL, LINE, NEW_LINE, NO_INDENT, SOFT_FILL};

pub(super) fn member(b: &mut Builder, member: &SyntaxNode) {
    if stack::is_low() {
        return stack::grow(|| self::member(b, member));
    }
    b.begin_declaration();
    if is_broken(member, b.errors) {
        return b.verbatim(member);
    }
    match member.kind() {
        ClassDecl => class(b, member),
        FieldDecl => variables::field(b, member),
        MethodDecl | ConstructorDecl => methods::method(b, member),
        Initializer => initializer(b, member),
        _ => b.verbatim(member),
    }
}

fn initializer(b: &mut Builder, initializer: &SyntaxNode) {
    if b.eat(StaticKw) {
        b.space();
    }
    if let Some(block) = child(initializer, Block) {
        statements::block(b, &block, BlockStyle::NESTED);
    }
}

pub(super) fn class(b: &mut Builder, class: &SyntaxNode) {
    let type_annotations = modifiers::vertical(b, class);
    modifiers::inline(b, &type_annotations);
    let is_annotation = b.eat(At);
    let keyword = b.peek();
    let clauses: Vec<_> =
        class.children().filter(|it| matches!(it.kind(), ExtendsClause | ImplementsClause | PermitsClause)).collect();
    b.any_token();
    b.space();
    b.token(Ident);
    b.group(CONTINUATION, |b| {
        if let Some(parameters) = child(class, TypeParamList) {
            types::parameters(b, &parameters, CONTINUATION.when(!clauses.is_empty()));
        }
        if let Some(components) = child(class, ParamList) {
            b.token(LParen);
            if !b.at(RParen) {
                b.add(SOFT_FILL);
            }
            methods::parameters(b, &components);
            b.token(RParen);
        }
        for clause in &clauses {
            if keyword == EnumKw { enum_interfaces(b, clause) } else { supertypes(b, clause) }
        }
    });
    let Some(body) = child(class, ClassBody) else { return };
    b.space();
    if keyword == EnumKw {
        enum_body(b, &body)
    } else {
        self::body(b, &body)
    }
    if (keyword == EnumKw || is_annotation) && class.parent().is_some_and(|it| it.kind() != LocalClassStmt) {
        b.eat(Semicolon);
    }
}

fn supertypes(b: &mut Builder, clause: &SyntaxNode) {
    b.add(FILL);
    b.group(CONTINUATION.when(clause.children().nth(1).is_some()), |b| {
        b.any_token();
        b.space();
        comma_separated(b, clause.children(), LINE, types::ty);
    });
}

fn enum_interfaces(b: &mut Builder, clause: &SyntaxNode) {
    b.add(LINE);
    b.group(CONTINUATION, |b| {
        b.token(ImplementsKw);
        b.add(LINE);
        b.group(NO_INDENT, |b| comma_separated(b, clause.children(), FILL, types::ty));
    });
}

pub(super) fn body(b: &mut Builder, body: &SyntaxNode) {
    b.opening_brace();
    if body.first_child().is_none() {
        if b.at(Semicolon) {
            b.group(BLOCK, stray_semicolons);
            b.add(NEW_LINE);
        }
        return empty_body_end(b);
    }
    b.group(BLOCK, |b| members(b, body.children(), false));
    body_end(b);
}

pub(super) fn empty_body_end(b: &mut Builder) {
    b.blank_line(BlankLine::Never);
    b.group(NO_INDENT, Builder::closing_brace);
}

pub(super) fn body_end(b: &mut Builder) {
    b.add(NEW_LINE);
    b.blank_line(BlankLine::Never);
    b.closing_brace();
}

/// An empty line goes between members, except between fields that have no documentation.
fn members(b: &mut Builder, members: impl Iterator<Item = SyntaxNode>, follows_constants: bool) {
    let mut previous_stands_apart = follows_constants.then_some(false);
    for node in members {
        stray_semicolons(b);
        let is_documented = b.leading_comments().any(|(kind, text)| kind == MarkdownComment || text.starts_with("/**"));
        let stands_apart = node.kind() != FieldDecl || is_documented;
        let is_separated = previous_stands_apart.is_some_and(|previous| previous || stands_apart);
        b.add(NEW_LINE);
        if is_separated {
            b.blank_line(BlankLine::Always);
        } else if previous_stands_apart.is_none() {
            b.blank_line(BlankLine::AsInSource);
        }
        member(b, &node);
        previous_stands_apart = Some(stands_apart);
    }
    stray_semicolons(b);
}

pub(super) fn stray_semicolons(b: &mut Builder) {
    while b.at(Semicolon) {
        b.add(NEW_LINE);
        b.token(Semicolon);
    }
}

fn enum_body(b: &mut Builder, body: &SyntaxNode) {
    b.opening_brace();
    if b.at(RBrace) {
        return empty_body_end(b);
    }
    b.group(BLOCK, |b| {
        b.blank_line(BlankLine::Never);
        b.add(NEW_LINE);
        for constant in children(body, EnumConstant) {
            b.blank_line(BlankLine::AsInSource);
            enum_constant(b, &constant);
            if b.eat(Comma) {
                b.add(NEW_LINE);
            }
        }
        b.eat(Comma);
        b.eat(Semicolon);
        members(b, body.children().filter(|node| node.kind() != EnumConstant), true);
    });
    body_end(b);
}

fn enum_constant(b: &mut Builder, constant: &SyntaxNode) {
    b.begin_declaration();
    for annotation in child(constant, Modifiers).iter().flat_map(SyntaxNode::children) {
        annotations::annotation(b, &annotation);
        b.add(NEW_LINE);
    }
    b.token(Ident);
    if let Some(list) = child(constant, ArgList) {
        arguments::list(b, &list, CONTINUATION);
    }
    if let Some(class_body) = child(constant, ClassBody) {
        b.space();
        body(b, &class_body);
    }
}
