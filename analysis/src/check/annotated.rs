//! Keeps the type annotations within code, which only class files have a use for.

use super::Checker;
use crate::body::{Annotated, TypeUse};
use crate::names::Scope;
use crate::tree::{self, Span, TypeRef, TypeRefKind};

impl Checker<'_> {
    /// Each alternative of a multi-catch, and each part of an intersection, is noted with its own index.
    pub(super) fn note_annotated(
        &mut self,
        scope: &Scope,
        place: TypeUse,
        modifiers: &[tree::Annotation],
        written: &TypeRef,
    ) {
        match &written.kind {
            TypeRefKind::Union(parts) | TypeRefKind::Intersection(parts) => {
                self.note_each(scope, place, modifiers, parts)
            }
            _ => self.note_each(scope, place, modifiers, std::slice::from_ref(written)),
        }
    }

    pub(super) fn note_type_arguments(&mut self, scope: &Scope, span: Span, written: &[TypeRef]) {
        self.note_each(scope, TypeUse::Argument(span), &[], written);
    }

    fn note_each(&mut self, scope: &Scope, place: TypeUse, modifiers: &[tree::Annotation], types: &[TypeRef]) {
        for (written, index) in types.iter().zip(0..=u8::MAX) {
            let modifiers = if index == 0 { modifiers } else { &[] };
            if !modifiers.is_empty() || written.has_annotations() {
                let found = self.cx.type_annotations(scope, modifiers, written);
                self.body.annotated.extend(found.into_iter().map(|annotation| Annotated { place, index, annotation }));
            }
        }
    }
}
