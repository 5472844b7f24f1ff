//! Imports, local variables and private members that nothing uses. javac does not mind them; editors fade them.
//!
//! A declaration counts as unused only if its name occurs nowhere else in its scope, so no name need be resolved and no
//! hint is ever wrong. The price is that a namesake hides an unused one.

use bromo_syntax::SyntaxKind::{
    Annotation, ClassDecl, Declarator, FieldDecl, Ident, ImportDecl, LocalVarDecl, LocalVarStmt, MethodDecl, Modifiers,
    ModuleKw, PrivateKw, QualifiedName, Star, SwitchCase,
};
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;

use crate::code::has_word;
use crate::{Diagnostic, Severity, Source};

/// Serialization finds these by reflection.
const SERIAL_MEMBERS: &[&str] = &[
    "serialVersionUID",
    "serialPersistentFields",
    "readObject",
    "readObjectNoData",
    "readResolve",
    "writeObject",
    "writeReplace",
];

struct Candidate<'a> {
    name: Element<'a>,
    faded: Element<'a>,
    /// The part of the file in which the name could be used.
    scope: Element<'a>,
    what: &'static str,
    code: &'static str,
}

pub(crate) fn hints(source: &Source) -> Vec<Diagnostic> {
    let parse = source.file.parse();
    let (root, mut candidates) = (parse.flat(), Vec::new());
    let mut pending = vec![(root, root)];
    while let Some((node, scope)) = pending.pop() {
        if !is_excused(node) {
            candidates.append(&mut declared_by(node, scope, root));
            // The scope of a variable in one case goes on through the others.
            let scope = if node.kind() == SwitchCase { scope } else { node };
            pending.extend(node.children().filter(|child| !child.is_token()).map(|child| (child, scope)));
        }
    }
    // Words in comments and strings count too: doc comments use imports, and reflection uses private members.
    let is_unused = |it: &&Candidate<'_>| {
        let (name, scope) = (it.name, it.scope);
        let around = [name.end()..scope.end(), scope.start()..name.start()];
        !around.iter().any(|part| has_word(&source.text()[part.start as usize..part.end as usize], name.text()))
    };
    let hint = |it: &Candidate<'_>| Diagnostic {
        severity: Severity::Unused,
        range: TextRange::new(it.faded.start().into(), it.faded.end().into()),
        ..Diagnostic::error(
            it.code,
            format!("{} `{}` is never used", it.what, it.name.text()),
            it.faded.start() as usize,
        )
    };
    candidates.iter().filter(is_unused).map(hint).collect()
}

fn declared_by<'a>(node: Element<'a>, scope: Element<'a>, root: Element<'a>) -> Vec<Candidate<'a>> {
    // An annotation may hand the member to a framework.
    let is_private = || node.child(Modifiers).is_some_and(|it| it.has(PrivateKw) && !it.has(Annotation));
    let declarators = |decl: Element<'a>| decl.children_of(Declarator).filter_map(|it| it.child(Ident)).collect();
    let (names, scope, what, code): (Vec<_>, _, _, _) = match node.kind() {
        ImportDecl if !node.has(Star) && !node.has(ModuleKw) => {
            let name = node.child(QualifiedName).and_then(|name| name.children().next_back());
            (name.into_iter().collect(), root, "import", "bromo.unused.import")
        }
        LocalVarStmt => {
            (node.child(LocalVarDecl).map_or_else(Vec::new, declarators), scope, "variable", "bromo.unused.variable")
        }
        FieldDecl if is_private() => (declarators(node), root, "private field", "bromo.unused.member"),
        MethodDecl if is_private() => {
            (node.child(Ident).into_iter().collect(), root, "private method", "bromo.unused.member")
        }
        ClassDecl if is_private() => {
            (node.child(Ident).into_iter().collect(), root, "private class", "bromo.unused.member")
        }
        _ => return Vec::new(),
    };
    let names = names.into_iter().filter(|name| !SERIAL_MEMBERS.contains(&name.text()));
    names
        .map(|name| Candidate { name, faded: if node.kind() == ImportDecl { node } else { name }, scope, what, code })
        .collect()
}

/// Whether a declaration has `@SuppressWarnings("unused")`.
fn is_excused(node: Element<'_>) -> bool {
    let declaration = if node.kind() == LocalVarStmt { node.first() } else { Some(node) };
    let modifiers = declaration.and_then(Element::first).filter(|first| first.kind() == Modifiers);
    let mut annotations = modifiers.into_iter().flat_map(|modifiers| modifiers.children_of(Annotation));
    annotations.any(|it| it.text().contains("SuppressWarnings") && it.text().contains("\"unused\""))
}
