//! Repeatable annotations and their containers (JLS 9.6.3, 9.7.5).

use super::{Targets, span_of};
use crate::declarations::Declared;
use crate::diagnostics::catalogue::annotations::*;
use crate::name::Name;
use crate::symbols::{self, ElementValue, Retention, Symbol};
use crate::tree::{Annotation, ClassKind, Span};
use crate::types::{ClassId, Ty};
use crate::{Context, Reporter};

const REPEATABLE: &str = "java/lang/annotation/Repeatable";

/// The annotations of one declaration or type, where `admitted` are the targets that fit.
pub(super) fn check_repeats(cx: &Reporter<'_>, annotations: &[(ClassId, &Annotation)], admitted: Targets) {
    let uses_of = |class: ClassId| annotations.iter().filter(move |it| it.0 == class).map(|it| it.1.span);
    for &(annotation, first) in annotations {
        if uses_of(annotation).next() != Some(first.span) || uses_of(annotation).count() < 2 {
            continue;
        }
        if cx.annotation(Symbol::Class(annotation), REPEATABLE).is_none() {
            uses_of(annotation).skip(1).for_each(|span| cx.report(span, NotRepeatable { annotation }));
            continue;
        }
        let Some(container) = container_of(cx, annotation) else {
            uses_of(annotation).for_each(|span| cx.report(span, RepeatableWithoutContainer { annotation }));
            continue;
        };
        if uses_of(annotation).filter(|&span| !check_value_element(cx, annotation, container, span)).count() > 0 {
            continue;
        }
        if !Targets::of(cx, container).intersects(admitted) {
            match admitted {
                Targets::TYPE_USE => cx.report(first.span, ContainerNotApplicableToType { container }),
                _ => cx.report(first.span, ContainerNotApplicable { container }),
            }
        }
        if element_without_default(cx, container).is_some() {
            cx.report(first.span, RepeatedInInvalidContainer { annotation, container });
        }
        if let Some(span) = uses_of(container).next().filter(|_| container != annotation) {
            cx.report(span, RepeatedBesideContainer { container });
        }
        // JLS 9.6.4.6: the repeats are a use of the container's element. javac 27 no longer counts that.
        for value in cx.declared_methods(container, Name::new("value")).filter(|_| cx.javac_version() < 27) {
            cx.record_use(Span { end: first.span.start, ..first.span }, Symbol::Method(value.id));
        }
    }
}

/// The container that an annotation interface names in its `@Repeatable`.
pub(super) fn check_container(class: &Declared<'_>) {
    let (cx, annotation) = (class.cx, class.id);
    let Some(container) = container_of(cx, annotation) else { return };
    let Some(span) = span_of(cx, &class.header_scope, &class.decl.modifiers.annotations, REPEATABLE) else { return };
    let lacks = |meta| {
        cx.annotation(Symbol::Class(annotation), meta).is_some()
            && cx.annotation(Symbol::Class(container), meta).is_none()
    };
    // For this rule, javac leaves type parameters out of the targets that an annotation has by default.
    let targets = |class| Targets::declared(cx, class).unwrap_or(Targets::DECLARATIONS - Targets::TYPE_PARAMETER);
    let further_targets = targets(container) - targets(annotation).with_implied();
    if !check_value_element(cx, annotation, container, span) {
        return;
    }
    if Retention::of(cx, container) < Retention::of(cx, annotation) {
        cx.report(span, ContainerRetention { container });
    } else if lacks("java/lang/annotation/Documented") {
        cx.report(span, ContainerNotDocumented { container });
    } else if lacks("java/lang/annotation/Inherited") {
        cx.report(span, ContainerNotInherited { container });
    } else if !further_targets.is_empty() {
        cx.report(span, ContainerTargets { container, targets: further_targets.names() });
    } else if let Some(name) = element_without_default(cx, container) {
        cx.report(span, ContainerElementWithoutDefault { container, name });
    }
}

impl Context<'_> {
    /// JLS 9.7.5: the annotations with each one that is repeated put in its container, at the place of the first.
    pub fn with_containers(&self, written: Vec<symbols::Annotation>) -> Vec<symbols::Annotation> {
        let gather = |(index, first): (usize, &symbols::Annotation)| {
            let alike = || written.iter().filter(|it| it.class == first.class).cloned();
            match alike().nth(1).and_then(|_| container_of(self, first.class)) {
                None => Some(first.clone()),
                Some(_) if written[..index].iter().any(|it| it.class == first.class) => None,
                Some(class) => {
                    let values = ElementValue::Array(alike().map(ElementValue::Annotation).collect());
                    Some(symbols::Annotation { class, elements: vec![(Name::new("value"), values)] })
                }
            }
        };
        if written.len() < 2 { written } else { written.iter().enumerate().filter_map(gather).collect() }
    }
}

fn container_of(cx: &Context<'_>, annotation: ClassId) -> Option<ClassId> {
    match cx.annotation(Symbol::Class(annotation), REPEATABLE)?.element("value")? {
        ElementValue::Class(container) => container.class_id().filter(|&it| cx.class(it).kind == ClassKind::Annotation),
        _ => None,
    }
}

fn check_value_element(cx: &Reporter<'_>, annotation: ClassId, container: ClassId, span: Span) -> bool {
    let required = Ty::array(annotation.erased());
    match cx.declared_methods(container, Name::new("value")).next().map(|value| value.ty.result) {
        None => cx.report(span, ContainerWithoutValue { container }),
        Some(found) if !cx.is_same_type(found, required) => {
            cx.report(span, ContainerValueType { container, found, required })
        }
        Some(_) => return true,
    }
    false
}

fn element_without_default(cx: &Context<'_>, container: ClassId) -> Option<Name> {
    cx.members(container).methods.iter().find(|it| it.name != "value" && !it.has_default_value).map(|it| it.name)
}
