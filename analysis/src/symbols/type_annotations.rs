//! The annotations within a type as it is written, each with the part of the type that it applies to (JLS 9.7.4).

use bromo_syntax::stack;

use super::{Annotation, Targets};
use crate::Context;
use crate::names::{Scope, TypeResolver};
use crate::tree::{self, TypeRef, TypeRefKind};

#[derive(Clone, Debug, PartialEq)]
pub struct TypeAnnotation {
    pub path: Vec<Step>,
    pub annotation: Annotation,
}

/// JVMS 4.7.20.2: from a type to a part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Component,
    /// From the type of an enclosing instance to that of the inner class.
    Inner,
    Bound,
    Argument(u8),
}

impl Context<'_> {
    /// `modifiers` are the annotations of the declaration that `written` is the type of.
    pub fn type_annotations(
        &self,
        scope: &Scope,
        modifiers: &[tree::Annotation],
        written: &TypeRef,
    ) -> Vec<TypeAnnotation> {
        let mut finder = Finder { cx: self, scope, path: Vec::new(), found: Vec::new() };
        finder.add_from_modifiers(modifiers, written);
        if written.has_annotations() {
            finder.visit(written);
        }
        finder.found
    }
}

struct Finder<'a> {
    cx: &'a Context<'a>,
    scope: &'a Scope,
    path: Vec<Step>,
    found: Vec<TypeAnnotation>,
}

impl Finder<'_> {
    /// They apply to the element type of an array, and there to the first name.
    fn add_from_modifiers(&mut self, modifiers: &[tree::Annotation], mut written: &TypeRef) {
        let mut annotations = self.cx.resolve_annotations(modifiers, self.scope);
        annotations.retain(|it| Targets::of(self.cx, it.class).contains(Targets::TYPE_USE));
        if annotations.is_empty() || written.kind == TypeRefKind::Void {
            return;
        }
        let mut path = Vec::new();
        while let TypeRefKind::Array(component) = &written.without_annotations().kind {
            path.push(Step::Component);
            written = component;
        }
        path.extend(written.prefixes().take(1).flat_map(|first| self.steps_to(first)));
        self.add(annotations, &path);
    }

    fn visit(&mut self, written: &TypeRef) {
        if stack::is_low() {
            return stack::grow(|| self.visit(written));
        }
        match &written.kind {
            TypeRefKind::Annotated(annotations, annotated) => {
                let path = [self.path.clone(), self.steps_to(annotated)].concat();
                self.add(self.cx.resolve_annotations(annotations, self.scope), &path);
                self.visit(annotated);
            }
            TypeRefKind::Qualified(qualifier, _) => self.visit(qualifier),
            TypeRefKind::Generic(base, args) => {
                self.visit(base);
                for (arg, index) in args.iter().zip(0..=u8::MAX) {
                    self.visit_part([self.steps_to(base), vec![Step::Argument(index)]].concat(), arg);
                }
            }
            TypeRefKind::Array(component) => self.visit_part(vec![Step::Component], component),
            TypeRefKind::Wildcard(Some((_, bound))) => self.visit_part(vec![Step::Bound], bound),
            _ => {}
        }
    }

    fn visit_part(&mut self, steps: Vec<Step>, part: &TypeRef) {
        let length = self.path.len();
        self.path.extend(steps);
        self.visit(part);
        self.path.truncate(length);
    }

    /// A class type starts at its outermost enclosing instance, whether or not that is written.
    fn steps_to(&self, name: &TypeRef) -> Vec<Step> {
        let class = TypeResolver::quiet(self.cx, self.scope).erased(name).class_id();
        std::iter::successors(class, |&it| self.cx.class(it).enclosing_instance())
            .skip(1)
            .map(|_| Step::Inner)
            .collect()
    }

    fn add(&mut self, annotations: Vec<Annotation>, path: &[Step]) {
        let annotations = self.cx.with_containers(annotations).into_iter();
        self.found.extend(annotations.map(|annotation| TypeAnnotation { path: path.to_vec(), annotation }));
    }
}
