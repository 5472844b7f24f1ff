//! Where an annotation may stand (JLS 9.6.4.1, 9.7.4).

use crate::diagnostics::catalogue::annotations::AnnotatedQualifier;
use crate::names::{Scope, TypeResolver};
use crate::symbols::{ElementValue, Symbol};
use crate::tree::{Annotation, TypeRef, TypeRefKind};
use crate::types::ClassId;
use crate::{Context, Reporter};

bitflags::bitflags! {
    /// Named as the constants of `ElementType` are.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Targets: u16 {
        const TYPE = 1;
        const FIELD = 1 << 1;
        const METHOD = 1 << 2;
        const PARAMETER = 1 << 3;
        const CONSTRUCTOR = 1 << 4;
        const LOCAL_VARIABLE = 1 << 5;
        const ANNOTATION_TYPE = 1 << 6;
        const PACKAGE = 1 << 7;
        const TYPE_PARAMETER = 1 << 8;
        const TYPE_USE = 1 << 9;
        const MODULE = 1 << 10;
        const RECORD_COMPONENT = 1 << 11;
    }
}

impl Targets {
    pub(super) const DECLARATIONS: Self = Self::all().difference(Self::TYPE_USE);

    pub fn of(cx: &Context<'_>, annotation: ClassId) -> Self {
        Self::declared(cx, annotation).unwrap_or(Self::DECLARATIONS)
    }

    /// Absent without a `@Target`. An annotation whose `@Target` is in error applies anywhere.
    pub(super) fn declared(cx: &Context<'_>, annotation: ClassId) -> Option<Self> {
        let annotations = cx.annotations(Symbol::Class(annotation));
        let target = annotations.iter().find(|it| it.class.is("java/lang/annotation/Target"))?;
        let named =
            |value: &ElementValue| if let ElementValue::Enum(name) = value { Self::from_name(name) } else { None };
        Some(
            target.element("value").and_then(|values| values.each().iter().map(named).collect()).unwrap_or(Self::all()),
        )
    }

    /// With the targets that these include: an annotation interface is a type, and a type's declaration counts as a use.
    pub(super) fn with_implied(mut self) -> Self {
        if self.contains(Self::TYPE_USE) {
            self |= Self::TYPE | Self::TYPE_PARAMETER;
        }
        if self.contains(Self::TYPE) { self | Self::ANNOTATION_TYPE } else { self }
    }

    pub(super) fn names(self) -> String {
        let names: Vec<&str> = self.iter_names().map(|(name, _)| name).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(", ") }
    }
}

/// A type annotation among modifiers applies to the first name of the type that follows them.
pub(super) fn check_annotated_declaration(cx: &Reporter<'_>, scope: &Scope, ty: &TypeRef) {
    let mut element = ty;
    while let TypeRefKind::Array(inner) = &element.without_annotations().kind {
        element = inner;
    }
    if element.prefixes().skip(1).any(|name| is_merely_qualified(cx, scope, name)) {
        cx.report(element.span, AnnotatedQualifier {});
    }
}

/// JLS 9.7.4: in `@A Outer.Inner`, the annotated name must be the type of an enclosing instance.
pub(crate) fn check_annotated_qualifier(cx: &Reporter<'_>, scope: &Scope, qualified: &TypeRef) {
    let TypeRefKind::Qualified(qualifier, _) = &qualified.kind else { return };
    let mut outer = &**qualifier;
    let (annotations, annotated) = loop {
        match &outer.kind {
            TypeRefKind::Annotated(annotations, annotated) => break (annotations, annotated),
            TypeRefKind::Generic(inner, _) | TypeRefKind::Qualified(inner, _) => outer = inner,
            _ => return,
        }
    };
    let is_known = |it: &Annotation| !TypeResolver::quiet(cx, scope).erased(&it.ty).is_error();
    if is_merely_qualified(cx, scope, qualified) && annotations.iter().any(is_known) {
        cx.report(annotated.span, AnnotatedQualifier {});
    }
}

/// Whether this names a class that has no enclosing instance, so that what stands before its name is not a type.
fn is_merely_qualified(cx: &Context<'_>, scope: &Scope, name: &TypeRef) -> bool {
    let class = TypeResolver::quiet(cx, scope).erased(name).class_id();
    class.is_none_or(|class| cx.class(class).enclosing_instance().is_none())
}
