//! The declaration of an annotation interface (JLS 9.6, 9.6.1, 9.6.2).

use bromo_syntax::stack;
use rustc_hash::FxHashSet;

use super::{repeating, values};
use crate::Context;
use crate::declarations::Declared;
use crate::diagnostics::catalogue::annotations::*;
use crate::symbols::{Method, MethodId};
use crate::tree::{ClassKind, MethodDecl};
use crate::types::{ClassId, Ty, known};

pub(in crate::declarations) fn check_annotation_interface(class: &Declared<'_>) {
    let cx = class.cx;
    if class.symbol.kind != ClassKind::Annotation {
        return;
    }
    if let Some(first) = class.decl.interfaces.first() {
        cx.report(first.span, AnnotationInterfaceExtends {});
    }
    if let Some(first) = class.decl.type_params.first() {
        cx.report(first.span, GenericAnnotationInterface {});
    }
    repeating::check_container(class);
    if !CycleSearch::over(cx, [class.id]).is_empty() {
        let all = cx.program.file_ids().flat_map(|file| cx.program.classes_of(file)).copied();
        for element in CycleSearch::over(cx, all.chain([class.id])).into_iter().filter(|it| it.class == class.id) {
            cx.report(class.place_of(element), CyclicElement { element });
        }
    }
}

/// Any method, which is an element if its class is an annotation interface.
pub(in crate::declarations) fn check_element(class: &Declared<'_>, method: &Method, decl: &MethodDecl) {
    let cx = class.cx;
    if let Some(value) = &decl.default_value {
        values::check_value(cx, &class.method_scope(method), value, method.ty.result);
    }
    if class.symbol.kind != ClassKind::Annotation {
        return decl.default_value.iter().for_each(|_| cx.report(decl.name.span, DefaultValueOutsideAnnotation {}));
    }
    if let Some(span) = decl.params.first().map(|it| it.span).or(decl.receiver.as_ref().map(|it| it.name.span)) {
        cx.report(span, ElementWithParameters {});
    }
    if let Some(first) = decl.throws.first() {
        cx.report(first.span, ElementThrows {});
    }
    if let Some(first) = decl.type_params.first() {
        cx.report(first.span, GenericElement {});
    }
    if let Some(written) = decl.result.as_ref().filter(|_| !is_element_type(cx, method.ty.result)) {
        cx.report(written.span, ElementType { ty: method.ty.result });
    }
}

/// After the rules on overriding, which report a clash with a final method.
pub(in crate::declarations) fn check_element_name(class: &Declared<'_>, method: &Method, decl: &MethodDecl) {
    let cx = class.cx;
    if class.symbol.kind == ClassKind::Annotation
        && let Some(other) = cx
            .methods_named(known().annotation, method.name)
            .iter()
            .find(|it| cx.are_override_equivalent(&it.ty, &method.ty))
    {
        cx.report(decl.name.span, ElementClashes { name: method.name, owner: other.id.class });
    }
}

fn is_element_type(cx: &Context<'_>, ty: Ty) -> bool {
    let ty = ty.element().unwrap_or(ty);
    let is_allowed =
        |class| class == known().class || matches!(cx.class(class).kind, ClassKind::Enum | ClassKind::Annotation);
    ty.is_primitive() || ty.is_error() || ty == known().string || ty.class_id().is_some_and(is_allowed)
}

/// JLS 9.6.1. javac reports a cycle once, at the element from which it first reaches it.
struct CycleSearch<'a> {
    cx: &'a Context<'a>,
    path: Vec<ClassId>,
    done: FxHashSet<ClassId>,
}

impl<'a> CycleSearch<'a> {
    fn over(cx: &'a Context<'a>, classes: impl IntoIterator<Item = ClassId>) -> Vec<MethodId> {
        let (mut search, mut found) = (Self { cx, path: Vec::new(), done: FxHashSet::default() }, Vec::new());
        for class in classes {
            found.extend(search.cyclic_elements(class));
        }
        found
    }

    fn cyclic_elements(&mut self, class: ClassId) -> Vec<MethodId> {
        if stack::is_low() {
            return stack::grow(|| self.cyclic_elements(class));
        }
        let cx = self.cx;
        if cx.class(class).kind != ClassKind::Annotation || !self.done.insert(class) {
            return Vec::new();
        }
        self.path.push(class);
        let leads_to_cycle = |element: &&Method| {
            let ty = element.ty.result.without_dimensions().0.class_id();
            ty.is_some_and(|ty| self.path.contains(&ty) || !self.cyclic_elements(ty).is_empty())
        };
        let found = cx.members(class).methods.iter().filter(leads_to_cycle).map(|it| it.id).collect();
        self.path.pop();
        found
    }
}
