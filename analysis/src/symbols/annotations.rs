//! The declaration annotations of a symbol.

use std::borrow::Cow;

use bromo_syntax::stack;

use super::{Origin, Symbol, binary};
use crate::Context;
use crate::constant::{self, Constant};
use crate::name::Name;
use crate::names::{Frame, Scope, TypeResolver};
use crate::tree::{self, ExprKind, Member};
use crate::types::{ClassId, Ty};

/// With the elements that are written, and not those left to their defaults.
#[derive(Clone, Debug, PartialEq)]
pub struct Annotation {
    pub class: ClassId,
    pub elements: Vec<(Name, ElementValue)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ElementValue {
    /// As written, before any conversion to the element's type.
    Constant(Constant),
    /// An enum constant, by its name.
    Enum(Name),
    Class(Ty),
    Annotation(Annotation),
    Array(Vec<ElementValue>),
    Error,
}

/// JLS 9.6.4.2, from the shortest to the longest.
#[derive(PartialEq, PartialOrd)]
pub enum Retention {
    Source,
    Class,
    Runtime,
}

impl Retention {
    pub fn of(cx: &Context<'_>, annotation: ClassId) -> Self {
        let annotations = cx.annotations(Symbol::Class(annotation));
        let retention = annotations.iter().find(|it| it.class.is("java/lang/annotation/Retention"));
        match retention.and_then(|it| it.element("value")) {
            Some(&ElementValue::Enum(policy)) if policy == "SOURCE" => Self::Source,
            Some(&ElementValue::Enum(policy)) if policy == "RUNTIME" => Self::Runtime,
            _ => Self::Class,
        }
    }
}

impl Annotation {
    pub fn element(&self, name: &str) -> Option<&ElementValue> {
        self.elements.iter().find(|(element, _)| *element == name).map(|(_, value)| value)
    }
}

impl ElementValue {
    /// The values of an element of array type, whose braces may be left out around a single one.
    pub fn each(&self) -> &[ElementValue] {
        if let Self::Array(values) = self { values } else { std::slice::from_ref(self) }
    }
}

impl Context<'_> {
    /// A record's implicit field or accessor has all the annotations of its component, whatever their targets.
    pub fn annotations(&self, symbol: Symbol) -> Cow<'_, Vec<Annotation>> {
        let (class, cell, member, name) = match symbol {
            Symbol::Class(id) => (id, &self.class(id).phases.annotations, None, None),
            Symbol::Field(id) => {
                let field = self.field(id);
                (id.class, &field.annotations, Some(field.member), Some(field.name))
            }
            Symbol::Method(id) => {
                let method = self.method(id);
                (id.class, &method.annotations, Some(method.member), Some(method.name))
            }
            Symbol::TypeVariable(_) => return Cow::Owned(Vec::new()),
        };
        let owner = self.class(class);
        let compute = |cx: &Context<'_>| match (&owner.origin, member) {
            (Origin::Source { decl, scope, .. }, None) => {
                cx.resolve_annotations(&decl.modifiers.annotations, &cx.annotation_scope(class, scope))
            }
            (Origin::Source { decl, scope, .. }, Some(Some(index))) => {
                let written = match &decl.members[index as usize] {
                    Member::Field(field) => &field.modifiers.annotations[..],
                    Member::Method(method) => &method.modifiers.annotations,
                    Member::Initializer(_) | Member::Class(_) => &[],
                };
                cx.resolve_annotations(written, &scope.with(Frame::Class(class)))
            }
            (Origin::Source { decl, scope, .. }, Some(None)) => {
                let component = decl.components.iter().find(|it| Some(it.name.name) == name);
                let written = component.map_or(&[][..], |it| &it.modifiers.annotations);
                cx.resolve_annotations(written, &scope.with(Frame::Class(class)))
            }
            (Origin::Binary(file), None) => binary::annotations(file.attributes()),
            _ => Vec::new(),
        };
        self.in_progress.complete(cell, || self.completing(owner, compute), Vec::new)
    }

    /// Where the annotations on a class are read. Those of a static class are not in a static context.
    pub fn annotation_scope(&self, class: ClassId, around: &Scope) -> Scope {
        if self.class(class).type_params.is_empty() { around.clone() } else { around.with(Frame::Header(class)) }
    }

    /// The symbol's annotation of the class with this binary name.
    pub fn annotation(&self, symbol: Symbol, binary_name: &str) -> Option<Annotation> {
        self.annotations(symbol).iter().find(|annotation| annotation.class.is(binary_name)).cloned()
    }

    /// The values of annotations as written. Those that name no class are left out, and nothing is reported.
    pub fn resolve_annotations(&self, written: &[tree::Annotation], scope: &Scope) -> Vec<Annotation> {
        written.iter().filter_map(|annotation| self.resolve_annotation(annotation, scope)).collect()
    }

    pub(crate) fn resolve_annotation(&self, written: &tree::Annotation, scope: &Scope) -> Option<Annotation> {
        let class = TypeResolver::quiet(self, scope).erased(&written.ty).class_id()?;
        let elements = written.elements.iter().map(|pair| {
            (pair.name.map_or_else(|| Name::new("value"), |ident| ident.name), self.element_value(&pair.value, scope))
        });
        Some(Annotation { class, elements: elements.collect() })
    }

    pub fn element_value(&self, value: &tree::Expr, scope: &Scope) -> ElementValue {
        if stack::is_low() {
            return stack::grow(|| self.element_value(value, scope));
        }
        match &value.kind {
            ExprKind::ArrayInit(values) => {
                ElementValue::Array(values.iter().map(|it| self.element_value(it, scope)).collect())
            }
            ExprKind::Annotation(nested) => {
                self.resolve_annotation(nested, scope).map_or(ElementValue::Error, ElementValue::Annotation)
            }
            ExprKind::Paren(inner) => self.element_value(inner, scope),
            ExprKind::ClassLiteral(ty) => ElementValue::Class(TypeResolver::quiet(self, scope).resolve(ty)),
            kind => match (constant::evaluate(self, scope, value), kind) {
                (Some(constant), _) => ElementValue::Constant(constant),
                (None, &ExprKind::Name(name) | &ExprKind::Select(_, tree::Ident { name, .. })) => {
                    ElementValue::Enum(name)
                }
                _ => ElementValue::Error,
            },
        }
    }
}
