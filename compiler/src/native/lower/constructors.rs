//! Constructors, and the parameters that they have beside those that are written (JLS 8.8.9, 13.1, 15.9.5.1).

use bromo_analysis::body::{Body, ConstructorCall, LocalId, Member, Node, StmtId};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{self, Nesting};
use bromo_analysis::tree::{self, ClassKind, Span};
use bromo_analysis::types::{ClassId, Ty, Types, known};
use bromo_classfile::AccessFlags;

use super::lifting::Owner;
use super::{CodeLowering, NestLowering};
use crate::native::layout::{Item, SourceClass};
use crate::native::plain::*;

#[derive(Default)]
pub(super) struct HiddenParameters {
    pub(super) outer: Option<Var>,
    /// The name and the ordinal of an enum constant.
    pub(super) constant: Vec<Var>,
    /// One for each of the class's captures.
    pub(super) captures: Vec<Var>,
}

impl HiddenParameters {
    pub(super) fn around(&self, written: impl IntoIterator<Item = Var>) -> Vec<Var> {
        self.outer.into_iter().chain(self.constant.clone()).chain(written).chain(self.captures.clone()).collect()
    }
}

impl<'a> NestLowering<'a> {
    pub(super) fn constructor(
        &mut self,
        class: &'a SourceClass<'a>,
        body: &'a Body,
        method: &symbols::Method,
        params: &[LocalId],
        block: StmtId,
        span: Span,
    ) -> Method {
        let (mut head, hidden) = (self.head(class, method), self.hidden_parameters(class));
        let is_implicit = method.flags.contains(Flags::IMPLICIT);
        let written: Vec<Var> = match is_implicit {
            true => self.signature(class, method).params,
            false => params.iter().map(|&param| self.variable(body, param)).collect(),
        };
        let mut code = CodeLowering { hidden: Some(&hidden), ..self.code(class, body) };
        let mut block = code.guarded_block(block);
        code.lift(&mut block.stmts, Owner::Method(method.id));
        if is_implicit {
            block.stmts.iter_mut().for_each(|stmt| stmt.at = span.caret);
            block.end = self.end_of_implicit_constructor(class);
        }
        if class.decl.kind == ClassKind::Record && (is_implicit || method.flags.contains(Flags::COMPACT)) {
            block.stmts.extend(self.assign_components(class, &written, span.caret));
        }
        head.params = hidden.around(written);
        Method { body: Some(block), ..head }
    }

    /// JLS 15.9.5.1: it passes all that it is given on to the superclass's.
    pub(super) fn anonymous_constructor(&mut self, class: &'a SourceClass<'a>) -> Option<Method> {
        let (cx, new, body, at) = (self.cx, class.creation?, class.body?, class.decl.span.caret);
        let (inherited, hidden) = (cx.method(new.invocation.method), self.hidden_parameters(class));
        let types = self.anonymous_parameters(class);
        let names = cx
            .class(inherited.id.class)
            .decl()
            .zip(inherited.member)
            .map(|(decl, index)| &decl.members[index as usize]);
        let names = if let Some(tree::Member::Method(decl)) = names { &decl.params[..] } else { &[] };
        let first = usize::from(new.is_outer_written);
        let generic = cx.method_type(cx.header(class.id).superclass.unwrap_or(known().object), inherited).params;
        let parameter = |(index, &ty): (usize, &Ty)| {
            let Some(index) = index.checked_sub(first) else {
                return self.out.named("x0", ty, AccessFlags::empty(), Role::Ordinary);
            };
            let (name, flags) = match names.get(index) {
                Some(it) => (it.name.name, super::access_flags(it.modifiers.flags & Flags::FINAL)),
                None => (Name::new(&format!("arg{index}")), AccessFlags::empty()),
            };
            let (name, declared) = (Some(name), generic[index]);
            self.out.add(Variable { name, ty, declared, flags, role: Role::Ordinary, annotations: Vec::new() })
        };
        let written: Vec<Var> = types.iter().enumerate().map(parameter).collect();
        let mut args: Vec<Expr> = written.iter().map(|&param| self.out.read(param)).collect();
        let mut code = CodeLowering { hidden: Some(&hidden), ..self.code(class, body) };
        let outer = match new.outer {
            Some(_) if new.is_outer_written => Some(args.remove(0).non_null(at)),
            Some(outer) => Some(code.operand(outer)),
            None => None,
        };
        let call = code.chain_to(inherited, outer, args, at);
        let mut flags = super::access_flags(inherited.flags & Flags::VARARGS);
        flags.set(AccessFlags::PRIVATE, self.is_enum_body(class.id) && self.target.has_nestmates());
        flags.set(AccessFlags::STRICT, self.is_strict(class.id, None));
        let block = Block {
            end: self.end_of_implicit_constructor(class),
            ..Block::of(vec![call.at(at), StmtKind::Initialize.at(NOWHERE)])
        };
        let method = Method::generated(flags, known().init, hidden.around(written), Ty::VOID, block, class.decl.head());
        Some(Method { throws: self.thrown_by_creation(class, body, &new.invocation.ty.throws), ..method })
    }

    /// The erased types of the arguments that the creation of an anonymous class has written.
    pub(super) fn anonymous_parameters(&self, class: &SourceClass<'_>) -> Types {
        let (cx, Some((new, body))) = (self.cx, class.creation.zip(class.body)) else { return Types::new() };
        let superclass = cx.header(class.id).superclass.unwrap_or(known().object);
        let outer = new.outer.filter(|_| new.is_outer_written).map(|outer| cx.erasure(body[outer].ty));
        outer
            .into_iter()
            .chain(cx.erased_params(&cx.method_type(superclass, cx.method(new.invocation.method))))
            .collect()
    }

    /// The descriptor of a constructor of `class` that is declared with these erased parameters.
    pub(super) fn constructor_ref(&self, class: ClassId, written: &[Ty]) -> MethodRef {
        let mut params: Types = self.layout.outer_of(class).map(ClassId::erased).into_iter().collect();
        if self.takes_constant(class) {
            params.extend([known().string, Ty::INT]);
        }
        params.extend_from_slice(written);
        params.extend(self.capture_fields(class).iter().map(|field| field.ty));
        MethodRef::constructor(class.erased(), &params)
    }

    /// Makes each constructor that calls `super(...)` start by storing what the class needs to keep. That comes first
    /// because the superclass's constructor may call a method that reads it.
    pub(super) fn copy_hidden_parameters(&mut self, class: &SourceClass<'_>, methods: &mut [Method]) {
        let (captures, this) = (self.capture_fields(class.id), || Some(Expr::this(class.id)));
        let outer = self.outer_field(class).filter(|_| {
            !self.target.drops_unused_outer()
                || self.users_of_outer.contains(&class.id)
                || self.cx.is_subtype(class.id.erased(), known().serializable)
        });
        captures
            .iter()
            .chain(&outer)
            .for_each(|field| self.plain(class.id).add_synthetic_field(AccessFlags::empty(), field));
        for method in methods.iter_mut().filter(|it| it.name == known().init) {
            let Some(block) = method.body.as_mut().filter(|it| it.stmts.iter().any(is_initialization)) else {
                continue;
            };
            let at = self.start_of_body(class, method.origin);
            let trailing = &method.params[method.params.len() - captures.len()..];
            let mut stmts: Vec<Stmt> = captures
                .iter()
                .zip(trailing)
                .map(|(&field, &param)| Expr::field(this(), field).assigned(self.out.read(param)).at(at))
                .collect();
            let param = || self.out.read(method.params[0]);
            match outer {
                Some(field) => {
                    let value = if self.target.checks_outer() { param().non_null(at) } else { param() };
                    stmts.push(Expr::field(this(), field).assigned(value).at(at));
                }
                None if class.outer.is_some() && self.target.checks_outer() => {
                    let super_call = block.stmts.iter().take_while(|it| !is_initialization(it)).count() - 1;
                    block.stmts.insert(super_call, param().non_null(at).at(at));
                }
                None => {}
            }
            block.stmts.splice(0..0, stmts);
        }
    }

    pub(super) fn takes_constant(&self, class: ClassId) -> bool {
        self.cx.class(class).kind == ClassKind::Enum || self.is_enum_body(class)
    }

    /// Its `return` has the line of the class if it stores anything first, and else that of the last field to be set.
    fn end_of_implicit_constructor(&self, class: &SourceClass<'_>) -> Position {
        let (mut last_field, mut initializes) = (NOWHERE, false);
        for item in &class.items {
            match *item {
                Item::Code(_, &Member::Field { field, init: Some(_), span }) => {
                    let field = self.cx.field(field);
                    initializes |= !field.is_static();
                    if !field.is_static() || self.cx.constant_value(field).is_none() {
                        last_field = span.start;
                    }
                }
                Item::Code(_, &Member::Initializer { is_static, .. }) => initializes |= !is_static,
                _ => {}
            }
        }
        match class.outer {
            _ if !initializes => NOWHERE,
            None if class.captures.is_empty() => last_field,
            _ => class.decl.span.caret,
        }
    }

    fn is_enum_body(&self, class: ClassId) -> bool {
        let creation = self.layout.get(class).and_then(|it| it.creation);
        creation.is_some_and(|it| self.cx.class(it.invocation.method.class).kind == ClassKind::Enum)
    }

    fn start_of_body(&self, class: &SourceClass<'_>, origin: Origin) -> Position {
        let written = class.items.iter().find_map(|item| match *item {
            Item::Code(body, &Member::Method { method, block, .. }) if origin == Origin::Declared(method) => {
                Some(body[block].span)
            }
            _ => None,
        });
        written.unwrap_or(class.decl.span).caret
    }

    pub(super) fn hidden_parameters(&mut self, class: &SourceClass<'_>) -> HiddenParameters {
        let (symbol, mut hidden) = (self.cx.class(class.id), HiddenParameters::default());
        if let Some(field) = self.outer_field(class) {
            let is_private = matches!(symbol.nesting, Nesting::Member(_)) && symbol.flags.contains(Flags::PRIVATE);
            let flags = AccessFlags::FINAL | if is_private { AccessFlags::SYNTHETIC } else { AccessFlags::MANDATED };
            hidden.outer = Some(self.out.named(&field.name, field.ty, flags, Role::Leading));
        }
        if self.takes_constant(class.id) {
            let both = [("$enum$name", known().string), ("$enum$ordinal", Ty::INT)];
            hidden.constant =
                both.map(|(name, ty)| self.out.named(name, ty, AccessFlags::SYNTHETIC, Role::Leading)).into();
        }
        for field in self.capture_fields(class.id) {
            hidden.captures.push(self.out.named(
                &field.name,
                field.ty,
                AccessFlags::FINAL | AccessFlags::SYNTHETIC,
                Role::Trailing,
            ));
        }
        hidden
    }

    /// JLS 15.9.5.1: what the superclass's constructor throws, and what the initializers do.
    fn thrown_by_creation(&self, class: &SourceClass<'_>, body: &Body, inherited: &[Ty]) -> Types {
        let cx = self.cx;
        let initializers: Vec<Node> =
            class.creation.iter().flat_map(|it| &it.anonymous).flat_map(|it| it.initializers(cx, false)).collect();
        let mut thrown: Types =
            inherited.iter().map(|&ty| cx.erasure(ty)).filter(|&ty| cx.is_checked_exception(ty)).collect();
        for ty in bromo_analysis::thrown_by(cx, body, &initializers).into_iter().map(|ty| cx.erasure(ty)) {
            if !thrown.iter().any(|&known| cx.is_subtype(ty, known)) {
                thrown.retain(|known| !cx.is_subtype(*known, ty));
                thrown.insert(0, ty);
            }
        }
        thrown
    }
}

impl CodeLowering<'_, '_> {
    pub(super) fn constructor_call(&mut self, call: &ConstructorCall, span: Span) -> Expr {
        let Some(invocation) = &call.invocation else {
            let constant = self.hidden.iter().flat_map(|it| &it.constant).map(|&param| self.nest.out.read(param));
            let args = std::iter::once(Expr::this(self.class.id)).chain(constant).collect();
            return Expr::call(
                MethodRef::constructor(known().enum_.erased(), &[known().string, Ty::INT]),
                args,
                span.caret,
            );
        };
        let args = self.arguments(invocation);
        let outer = call.outer.map(|outer| self.outer_instance(outer, call.is_outer_written));
        self.chain_to(self.cx.method(invocation.method), outer, args, span.caret)
    }

    /// Calls another constructor on `this`.
    fn chain_to(
        &mut self,
        constructor: &symbols::Method,
        outer: Option<Expr>,
        written: Vec<Expr>,
        at: Position,
    ) -> Expr {
        let (class, hidden) = (constructor.id.class, self.hidden);
        let outer = outer.or_else(|| self.nest.layout.outer_of(class).map(|outer| self.enclosing_instance(outer)));
        let constant = hidden.iter().flat_map(|it| &it.constant).map(|&param| self.nest.out.read(param)).collect();
        let (method, mut args) = self.construction(constructor, outer, constant, written);
        args.insert(0, Expr::this(self.class.id));
        Expr::call(method, args, at)
    }
}

fn is_initialization(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Initialize)
}
