//! The scope of a running method, put together again from the class files of the classes around it.

use bromo_classfile::signature::MethodSignature;
use rustc_hash::FxHashMap;

use super::{RunningFrame, Storage, local_classes};
use crate::body::{Body, Local, LocalId, LocalKind};
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Finality, Frame, LocalVariable, Lookup, Place, Scope};
use crate::symbols::{Nesting, read_type};
use crate::tree::{Ident, Span};
use crate::types::{ClassId, Mentions, Ty, TyKind, Types, known};
use crate::{Context, FileId};

/// A local or anonymous class keeps each variable that it captures in a field whose name begins with this.
pub const CAPTURED: &str = "val$";
/// A class file's method has no place in a declaration. Nothing that an initializer forbids matters to a debugger.
const PLACE: Place = Place::Initializer(0);

struct Builder<'a> {
    cx: &'a Context<'a>,
    frame: &'a RunningFrame<'a>,
    body: &'a mut Body,
    scope: Scope,
    storage: FxHashMap<LocalId, Storage>,
}

/// Also adds the frame's variables to `body`, and says where each is kept.
pub(super) fn of(cx: &Context<'_>, frame: &RunningFrame<'_>, body: &mut Body) -> (Scope, FxHashMap<LocalId, Storage>) {
    let mut builder = Builder { cx, frame, body, scope: Scope::of_file(FileId::FIRST), storage: FxHashMap::default() };
    for &(name, class) in frame.known_classes {
        builder.push(Frame::LocalClass(name, class));
    }
    let classes: Vec<ClassId> = cx.enclosing_classes(frame.class).take(u8::MAX.into()).collect();
    classes.into_iter().rev().for_each(|class| builder.enter_class(class));
    builder.enter_method();
    builder.add_console_variables();
    (builder.scope, builder.storage)
}

/// A variable that is in scope before the expression begins.
pub(super) fn outer_local(name: Name, ty: Ty) -> Local {
    Local {
        name: Ident { name, span: Span::default() },
        ty,
        flags: Flags::empty(),
        kind: LocalKind::Parameter,
        is_inferred: false,
    }
}

impl Builder<'_> {
    fn push(&mut self, frame: Frame) {
        self.scope = self.scope.with(frame);
    }

    fn enter_class(&mut self, class: ClassId) {
        let cx = self.cx;
        if let Nesting::Local { enclosing, in_static_context } = cx.class(class).nesting {
            self.scope = self.scope.in_member(PLACE, in_static_context, &[]);
            self.add_local_classes(enclosing, local_classes::method_around(cx, class));
            for field in &cx.members(class).fields {
                if let Some(name) = field.name.strip_prefix(CAPTURED) {
                    self.add_variable(Name::new(name), field.ty, Storage::Captured(field.id));
                }
            }
        }
        self.push(Frame::Class(class));
    }

    fn enter_method(&mut self) {
        let (frame, type_params) = (self.frame, self.type_parameters());
        self.scope = self.scope.in_member(PLACE, frame.is_static, &type_params);
        self.add_local_classes(frame.class, Some(self.written_method()));
        for (index, (name, signature)) in frame.variables.iter().enumerate() {
            let ty = read_type(self.cx, frame.class, &type_params, signature);
            self.add_variable(*name, ty, Storage::Variable(index));
        }
    }

    /// The body of a lambda is named after the method that it is written in.
    fn written_method(&self) -> &'static str {
        let name = Name::new(self.frame.method).as_str();
        name.strip_prefix("lambda$").and_then(|rest| rest.rsplit_once('$')).map_or(name, |(around, _)| around)
    }

    /// Those of the frame's method. Among overloads, one with the frame's parameters is preferred.
    fn type_parameters(&self) -> Types {
        let arity = MethodSignature::parse(self.frame.descriptor).map(|it| it.parameters.len()).ok();
        let overloads = self.cx.declared_methods(self.frame.class, Name::new(self.written_method()));
        let method = overloads.filter(|it| it.ty.is_generic()).max_by_key(|it| Some(it.ty.params.len()) == arity);
        method.map(|it| it.ty.type_params.clone()).unwrap_or_default()
    }

    fn add_local_classes(&mut self, owner: ClassId, method: Option<&str>) {
        for (name, class) in local_classes::in_scope(self.cx, owner, method, self.frame.local_classes) {
            self.push(Frame::LocalClass(name, class));
        }
    }

    /// The program's own names come first, so that a variable of the console never changes what a condition means.
    fn add_console_variables(&mut self) {
        for (index, variable) in self.frame.console_variables.iter().enumerate() {
            if self.cx.lookup_variable(&self.scope, variable.name) == Lookup::Absent {
                self.add_variable(variable.name, self.in_scope(variable.ty), Storage::Console(index));
            }
        }
    }

    fn add_variable(&mut self, name: Name, ty: Ty, storage: Storage) {
        let ty = self.as_declared(name, ty).unwrap_or(ty);
        let id = self.body.add_local(outer_local(name, ty));
        self.storage.insert(id, storage);
        self.push(Frame::Local(LocalVariable { name, id, ty: Some(ty), finality: Finality::Mutable, constant: None }));
    }

    /// The type that the source gives a variable, if the class file has the erasure of that very type.
    fn as_declared(&self, name: Name, erased: Ty) -> Option<Ty> {
        let declared = self.frame.declared.iter().rev().filter(|it| it.name == name);
        declared.map(|it| self.in_scope(it.ty)).find(|&ty| self.cx.erasure(ty) == erased)
    }

    /// A type from another check, with the type variables that have those names here.
    fn in_scope(&self, ty: Ty) -> Ty {
        ty.map(Mentions::VARIABLE, &mut |variable: Ty| match variable.kind() {
            TyKind::Variable(it) => match self.cx.lookup_type(&self.scope, it.name) {
                Lookup::Found(ty) | Lookup::NonStatic(ty) if ty.is_type_variable() => ty,
                _ => known().object,
            },
            _ => variable,
        })
    }
}
