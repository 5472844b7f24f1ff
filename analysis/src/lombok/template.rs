//! Generated code is written as Java text, with holes for the types and expressions that come from the file.

use std::cell::RefCell;

use bromo_syntax::{LanguageLevel, stack};

use super::Expander;
use super::synthesis::{before, omitted};
use crate::lower;
use crate::tree::{Block, Expr, Span, Stmt, StmtKind, TypeRef, TypeRefKind};

/// A hole is an identifier of this letter and a number.
const HOLE: char = '¤';

pub(crate) struct Template {
    /// Of every node that is not from a hole.
    pub(crate) span: Span,
    types: RefCell<Vec<TypeRef>>,
    values: RefCell<Vec<Expr>>,
}

impl Template {
    /// The text that stands for this type. Its annotations are left out: the back end places those by their positions,
    /// and all generated code has the same.
    pub(super) fn ty(&self, ty: &TypeRef) -> String {
        hole(&self.types, &unannotated(ty))
    }

    /// As `<A, B>`, or nothing if there are none.
    pub(super) fn type_arguments(&self, types: impl IntoIterator<Item = TypeRef>) -> String {
        let holes: Vec<_> = types.into_iter().map(|it| self.ty(&it)).collect();
        if holes.is_empty() { String::new() } else { format!("<{}>", holes.join(", ")) }
    }

    pub(super) fn value(&self, value: &Expr) -> String {
        hole(&self.values, value)
    }

    pub(crate) fn type_for(&self, identifier: &str) -> Option<TypeRef> {
        content(&self.types, identifier)
    }

    pub(crate) fn value_for(&self, identifier: &str) -> Option<Expr> {
        content(&self.values, identifier)
    }
}

fn unannotated(ty: &TypeRef) -> TypeRef {
    if stack::is_low() {
        return stack::grow(|| unannotated(ty));
    }
    let boxed = |part| Box::new(unannotated(part));
    let kind = match &ty.without_annotations().kind {
        TypeRefKind::Qualified(qualifier, name) => TypeRefKind::Qualified(boxed(qualifier), *name),
        TypeRefKind::Generic(base, args) => TypeRefKind::Generic(boxed(base), args.iter().map(unannotated).collect()),
        TypeRefKind::Array(component) => TypeRefKind::Array(boxed(component)),
        TypeRefKind::Wildcard(Some((kind, bound))) => TypeRefKind::Wildcard(Some((*kind, boxed(bound)))),
        other => other.clone(),
    };
    TypeRef { kind, span: ty.span }
}

fn hole<T: Clone>(all: &RefCell<Vec<T>>, content: &T) -> String {
    all.borrow_mut().push(content.clone());
    format!("{HOLE}{}", all.borrow().len() - 1)
}

fn content<T: Clone>(all: &RefCell<Vec<T>>, identifier: &str) -> Option<T> {
    all.borrow().get(identifier.strip_prefix(HOLE)?.parse::<usize>().ok()?).cloned()
}

impl Expander<'_> {
    /// Empty unless the code is spelled out.
    pub(super) fn statements(&self, origin: Span, write: impl FnOnce(&Template) -> String) -> Vec<Stmt> {
        if !self.spells_out() {
            return Vec::new();
        }
        let template = Template { span: before(origin), types: RefCell::default(), values: RefCell::default() };
        let text = format!("class T {{ T() {{ {} }} }}", write(&template));
        let parse = bromo_syntax::parse(&text, LanguageLevel::LATEST);
        if !parse.errors().is_empty() {
            self.give_up(origin, "a name that the generated code cannot spell");
        }
        lower::template(&parse, &template)
    }

    /// Absent unless the code is spelled out.
    pub(super) fn body(&self, origin: Span, write: impl FnOnce(&Template) -> String) -> Option<Block> {
        self.spells_out().then(|| Block { stmts: self.statements(origin, write), span: before(origin) })
    }

    /// Unless the code is spelled out, it is a stand-in that fits any type.
    pub(super) fn expression(&self, origin: Span, write: impl FnOnce(&Template) -> String) -> Expr {
        match self.statements(origin, |it| format!("return {};", write(it))).pop().as_ref().map(|it| &it.kind) {
            Some(StmtKind::Return(Some(value))) => value.clone(),
            _ => omitted(before(origin)),
        }
    }
}
