//! Compilation units, imports and modules.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::SyntaxNode;

use super::{annotations, child, classes, comma_separated, modifiers, unbroken};
use crate::broken::is_broken;
use crate::google::builder::Builder;
use crate::google::document::{BLOCK, BlankLine, CONTINUATION, NEW_LINE, NO_INDENT};

pub(in crate::google) fn compilation_unit(b: &mut Builder, unit: &SyntaxNode) {
    let mut previous = None;
    for node in unit.children() {
        classes::stray_semicolons(b);
        match (previous, node.kind()) {
            (None, _) => {}
            (Some(ImportDecl), ImportDecl) | (Some(FieldDecl), FieldDecl) => b.blank_line(BlankLine::AsInSource),
            _ => b.blank_line(BlankLine::Always),
        }
        b.add(NEW_LINE);
        match node.kind() {
            PackageDecl | ImportDecl | ModuleDecl if is_broken(&node, b.errors) => b.verbatim(&node),
            PackageDecl => package(b, &node),
            ImportDecl => import(b, &node),
            ModuleDecl => module(b, &node),
            _ => classes::member(b, &node),
        }
        previous = Some(node.kind());
    }
    classes::stray_semicolons(b);
    b.add(NEW_LINE);
}

fn annotation_lines(b: &mut Builder, declaration: &SyntaxNode) {
    b.begin_declaration();
    for annotation in child(declaration, Modifiers).iter().flat_map(SyntaxNode::children) {
        annotations::annotation(b, &annotation);
        b.add(NEW_LINE);
    }
}

fn package(b: &mut Builder, package: &SyntaxNode) {
    annotation_lines(b, package);
    b.group(CONTINUATION, |b| {
        b.token(PackageKw);
        b.space();
        unbroken(b, package);
    });
}

fn import(b: &mut Builder, import: &SyntaxNode) {
    if let Some(name) = child(import, QualifiedName).filter(|_| !b.is_palantir()) {
        b.type_annotations.extend(modifiers::known_type_annotation(b.source(name.text_range())));
    }
    while matches!(b.peek(), ImportKw | StaticKw | ModuleKw) {
        b.any_token();
        b.space();
    }
    unbroken(b, import);
}

fn module(b: &mut Builder, module: &SyntaxNode) {
    annotation_lines(b, module);
    words_and_name(b, module);
    b.space();
    b.opening_brace();
    let mut previous = None;
    b.group(BLOCK, |b| {
        for node in module.children().filter(|node| !matches!(node.kind(), Modifiers | QualifiedName)) {
            let begins_section = previous.is_some_and(|kind| kind != node.kind());
            b.blank_line(if begins_section { BlankLine::Always } else { BlankLine::Never });
            b.add(NEW_LINE);
            directive(b, &node);
            previous = Some(node.kind());
        }
    });
    if previous.is_some() {
        b.add(NEW_LINE);
    }
    b.group(NO_INDENT, Builder::closing_brace);
}

/// The keywords up to the node's name, and the name.
fn words_and_name(b: &mut Builder, node: &SyntaxNode) {
    let Some(name) = child(node, QualifiedName) else { return };
    while b.is_before(name.text_range().start()) {
        b.any_token();
        b.space();
    }
    unbroken(b, &name);
}

fn directive(b: &mut Builder, directive: &SyntaxNode) {
    words_and_name(b, directive);
    if let Some(names) = child(directive, NameList) {
        b.group(CONTINUATION, |b| {
            b.space();
            b.any_token();
            b.add(NEW_LINE);
            comma_separated(b, names.children(), NEW_LINE, unbroken);
        });
    }
    b.token(Semicolon);
}
