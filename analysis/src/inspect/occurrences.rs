//! Every name in a part of a file, with what it declares or refers to.

use super::{Inspection, Part};
use crate::body::{Body, ExprKind, LocalId};
use crate::names::{Scope, TypeResolver};
use crate::symbols::{DeclaredMember, Symbol};
use crate::tree::{ClassDecl, ImportKind, Span, TypeParam, TypeRefKind};
use crate::types::{ClassId, Ty, TyKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// An identifier, or the keyword that names a constructor.
    pub span: Span,
    pub referent: Referent,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Referent {
    Symbol(Symbol),
    Local(LocalId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declaration,
    Read,
    Write,
    Import,
    /// In a doc comment.
    Mention,
}

impl Inspection<'_> {
    /// In no order. The name after `new` occurs twice: for the class, and for its constructor.
    pub fn occurrences(&self) -> Vec<Occurrence> {
        let role = match self.part {
            Part::Header if self.unit.module.is_none() => Role::Import,
            Part::Comments => Role::Mention,
            _ => Role::Read,
        };
        let uses = self.uses.iter().map(|it| Occurrence { span: it.span, referent: Referent::Symbol(it.symbol), role });
        let mut found = Found(uses.collect());
        match self.part {
            Part::Header => self.statically_imported(&mut found),
            Part::Comments => {}
            Part::Class(class, decl) => self.declared_by(class, decl, &mut found),
            Part::Body(body) => {
                for class in self.classes() {
                    self.cx.class(class).decl().inspect(|decl| self.declared_by(class, decl, &mut found));
                }
                found.add_variables(body);
            }
        }
        // What the language implies, such as the type of an enum constant, is checked as if it were written.
        found.0.retain(|it| self.is_written(it));
        found.0
    }

    fn is_written(&self, occurrence: &Occurrence) -> bool {
        let (cx, Occurrence { span, referent, .. }) = (self.cx, *occurrence);
        let Some(text) = self.text().get(span.start as usize..span.end as usize).filter(|it| !it.is_empty()) else {
            return false;
        };
        let name = match referent {
            Referent::Local(_) => return true,
            Referent::Symbol(Symbol::Method(id)) if cx.method(id).is_constructor() => {
                return text.chars().all(is_identifier_part);
            }
            Referent::Symbol(Symbol::Method(id)) => cx.method(id).name,
            Referent::Symbol(Symbol::Field(id)) => cx.field(id).name,
            Referent::Symbol(Symbol::Class(id)) => cx.class(id).name,
            Referent::Symbol(Symbol::TypeVariable(variable)) => variable.name,
        };
        name == text || text.contains("\\u") && text.chars().all(is_identifier_part)
    }

    fn declared_by(&self, class: ClassId, decl: &ClassDecl, found: &mut Found) {
        let cx = self.cx;
        found.add(decl.name.span, Symbol::Class(class), Role::Declaration);
        found.add_type_params(&decl.type_params, &cx.class(class).type_params);
        for (component, field) in decl.components.iter().zip(&cx.members(class).fields) {
            found.add(component.name.span, Symbol::Field(field.id), Role::Declaration);
        }
        for member in cx.declared_members(class, decl) {
            match member {
                DeclaredMember::Field(field, decl) => {
                    found.add(decl.name.span, Symbol::Field(field.id), Role::Declaration)
                }
                DeclaredMember::Method(method, decl) => {
                    found.add(decl.name.span, Symbol::Method(method.id), Role::Declaration);
                    found.add_type_params(&decl.type_params, &method.ty.type_params);
                    if method.is_constructor() {
                        found.add(decl.name.span, Symbol::Class(class), Role::Read);
                    }
                }
                DeclaredMember::Initializer(..) | DeclaredMember::Class(..) => {}
            }
        }
    }

    /// One import names every static member of that name.
    fn statically_imported(&self, found: &mut Found) {
        let (cx, scope) = (self.cx, Scope::of_file(self.file));
        for import in self.unit.imports.iter().filter(|it| it.kind == ImportKind::Static) {
            let class = TypeResolver::quiet(cx, &scope).import_source(import).class();
            let (Some(class), TypeRefKind::Qualified(_, ident)) = (class, &import.path.kind) else { continue };
            let field = cx.static_field(&scope, class, ident.name).found().map(Symbol::Field);
            let member = cx.static_member_type(&scope, class, ident.name).found().map(Symbol::Class);
            let methods =
                cx.static_methods(&scope, class, ident.name).into_iter().map(|it| Symbol::Method(it.method.id));
            methods.chain(field).chain(member).for_each(|symbol| found.add(ident.span, symbol, Role::Import));
        }
    }
}

struct Found(Vec<Occurrence>);

impl Found {
    fn add(&mut self, span: Span, symbol: Symbol, role: Role) {
        self.0.push(Occurrence { span, referent: Referent::Symbol(symbol), role });
    }

    fn add_type_params(&mut self, written: &[TypeParam], variables: &[Ty]) {
        for (param, variable) in written.iter().zip(variables) {
            if let TyKind::Variable(variable) = *variable.kind() {
                self.add(param.name.span, Symbol::TypeVariable(variable), Role::Declaration);
            }
        }
    }

    /// Adds the local variables, and marks those of any variables that are assigned.
    fn add_variables(&mut self, body: &Body) {
        let local = |span, id, role| Occurrence { span, referent: Referent::Local(id), role };
        self.0.extend(body.locals().map(|(id, it)| local(it.name.span, id, Role::Declaration)));
        let mut assigned = Vec::new();
        for (id, expr) in body.exprs() {
            if let ExprKind::Local(variable) = expr.kind {
                self.0.push(local(expr.span, variable, Role::Read));
            }
            let variable = body.assigned_by(id).map(|it| &body[body.unwrapped(it)]);
            assigned.extend(variable.filter(|it| !matches!(it.kind, ExprKind::Index(..))).map(|it| it.span.end));
        }
        assigned.sort_unstable();
        for occurrence in
            self.0.iter_mut().filter(|it| it.role == Role::Read && assigned.binary_search(&it.span.end).is_ok())
        {
            occurrence.role = Role::Write;
        }
    }
}

fn is_identifier_part(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '$' | '\\')
}
