//! Modifiers, and the annotations among them (Google Java Style 4.8.5 and 4.8.7).

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::SyntaxNode;

use super::{annotations, child};
use crate::google::builder::Builder;
use crate::google::document::{Break, FILL, NEW_LINE, NO_INDENT};
use crate::modifiers::rank;

/// The simple name of an annotation that is known to annotate types, and so stays on the line of its type.
pub(super) fn known_type_annotation(qualified_name: &str) -> Option<&str> {
    let (package, name) = qualified_name.rsplit_once('.')?;
    let is_known = matches!(package, "org.jspecify.annotations" | "org.checkerframework.checker.nullness.qual");
    (is_known && matches!(name, "Nullable" | "NonNull")).then_some(name)
}

/// With each leading annotation on a line of its own.
#[must_use]
pub(super) fn vertical(b: &mut Builder, declaration: &SyntaxNode) -> Vec<SyntaxNode> {
    modifiers(b, declaration, NEW_LINE)
}

/// Lays out a declaration's modifiers, with `after_annotation` after each annotation that comes before the keywords.
/// Leaves out the type annotations at their end, and returns them.
#[must_use]
pub(super) fn modifiers(b: &mut Builder, declaration: &SyntaxNode, after_annotation: Break) -> Vec<SyntaxNode> {
    let Some(list) = declaration.first_child().filter(|node| node.kind() == Modifiers) else { return Vec::new() };
    let mut annotations: Vec<SyntaxNode> = list.children().collect();
    let has_type = !matches!(declaration.kind(), ConstructorDecl | ClassDecl);
    let type_annotations =
        annotations.split_off(annotations.len() - if has_type { count_type_annotations(b, &list) } else { 0 });
    let end = type_annotations.first().map_or(list.text_range().end(), |first| first.text_range().start());
    let mut annotations = annotations.iter();
    if b.at(At) && b.is_before(end) {
        b.group(NO_INDENT, |b| {
            while let Some(annotation) = annotations.next() {
                annotations::annotation(b, annotation);
                if !b.at(At) || annotations.len() == 0 {
                    break;
                }
                b.add(Break { last_column: None, ..after_annotation });
            }
        });
        b.add(after_annotation);
    }
    if !b.is_before(end) {
        return type_annotations;
    }
    b.group(NO_INDENT, |b| {
        while b.is_before(end) {
            if !b.at(At) {
                b.sort_next_tokens(rank);
                b.any_token();
            } else if let Some(annotation) = annotations.next() {
                annotations::annotation(b, annotation);
            }
            b.add(FILL);
        }
    });
    type_annotations
}

fn count_type_annotations(b: &Builder, list: &SyntaxNode) -> usize {
    if b.type_annotations.is_empty() {
        return 0;
    }
    let is_known = |annotation: &SyntaxNode| {
        child(annotation, QualifiedName).is_some_and(|name| b.type_annotations.contains(&b.source(name.text_range())))
    };
    let from_end = std::iter::successors(list.last_child_or_token(), |element| element.prev_sibling_or_token());
    from_end.filter(|element| !element.kind().is_trivia()).take_while(|it| it.as_node().is_some_and(is_known)).count()
}

/// Annotations that stay on the line of what follows them, if there is room.
pub(super) fn inline(b: &mut Builder, annotations: &[SyntaxNode]) {
    for annotation in annotations {
        b.group(NO_INDENT, |b| {
            annotations::annotation(b, annotation);
            b.add(FILL);
        });
    }
}
