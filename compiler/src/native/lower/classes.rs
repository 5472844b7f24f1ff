//! A class's fields, methods and initializers.

use bromo_analysis::body::{Body, ExprId, ExprKind as Typed, LocalId, Member, StmtId};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{self, FieldId, MethodId};
use bromo_analysis::tree::{ClassKind, Span};
use bromo_analysis::types::{ClassId, Ty};
use bromo_classfile::AccessFlags;
use bromo_syntax::stack;

use super::NestLowering;
use super::lifting::Owner;
use crate::native::layout::{Item, SourceClass};
use crate::native::plain::*;

/// The flags that a class file shares with the source.
pub(crate) fn access_flags(flags: Flags) -> AccessFlags {
    let same = [
        (Flags::PUBLIC, AccessFlags::PUBLIC),
        (Flags::PRIVATE, AccessFlags::PRIVATE),
        (Flags::PROTECTED, AccessFlags::PROTECTED),
        (Flags::STATIC, AccessFlags::STATIC),
        (Flags::FINAL, AccessFlags::FINAL),
        (Flags::SYNCHRONIZED, AccessFlags::SYNCHRONIZED),
        (Flags::VOLATILE, AccessFlags::VOLATILE),
        (Flags::TRANSIENT, AccessFlags::TRANSIENT),
        (Flags::NATIVE, AccessFlags::NATIVE),
        (Flags::ABSTRACT, AccessFlags::ABSTRACT),
        (Flags::ENUM, AccessFlags::ENUM),
        (Flags::VARARGS, AccessFlags::VARARGS),
    ];
    same.into_iter().filter(|&(flag, _)| flags.contains(flag)).map(|(_, bit)| bit).collect()
}

impl<'a> NestLowering<'a> {
    pub(super) fn class(&mut self, id: ClassId) {
        if stack::is_low() {
            return stack::grow(|| self.class(id));
        }
        let (cx, Some(class)) = (self.cx, self.layout.get(id)) else { return };
        let members = cx.members(id);
        self.add_declared_fields(id);
        let mut methods: Vec<Option<Method>> = members.methods.iter().map(|_| None).collect();
        let anonymous_constructor = self.anonymous_constructor(class);
        let (mut statics, mut instance) = (Vec::new(), Vec::new());
        let mut values = (class.decl.kind == ClassKind::Enum).then_some(0);
        for &item in &class.items {
            match item {
                Item::Class(member) => self.class(member),
                Item::Code(body, &Member::Field { field, init: Some(init), span }) => {
                    let stmts = if cx.field(field).is_static() { &mut statics } else { &mut instance };
                    stmts.extend(self.field_initializer(class, body, field, init, span));
                    if cx.field(field).flags.contains(Flags::ENUM) {
                        values = Some(stmts.len());
                    }
                }
                Item::Code(body, &Member::Initializer { is_static, block }) => {
                    if is_static { &mut statics } else { &mut instance }
                        .push(self.initializer(class, body, is_static, block));
                }
                Item::Code(body, Member::Method { method, params, block, span }) => {
                    methods[method.index as usize] = Some(match cx.method(*method) {
                        it if it.is_constructor() => self.constructor(class, body, it, params, *block, *span),
                        it => self.method(class, body, it, params, *block),
                    });
                }
                Item::Code(..) => {}
            }
        }
        let declared = methods.into_iter().zip(&members.methods);
        let declared =
            declared.map(|(lowered, method)| lowered.unwrap_or_else(|| self.method_without_code(class, method)));
        let mut methods: Vec<Method> = anonymous_constructor.into_iter().chain(declared).collect();
        self.copy_hidden_parameters(class, &mut methods);
        if let Some(index) = values {
            statics.insert(index, self.add_values_field(class, &mut methods));
        }
        statics.splice(0..0, self.assertion_status(class));
        methods.extend(cx.bridges(id).into_iter().map(|bridge| self.bridge(class, bridge)));
        let deserializers = self.deserializers(class);
        let lambdas = self.lambdas.remove(&id).map(|it| it.methods).unwrap_or_default();
        let plain = self.plain(id);
        plain.instance_initializer = instance;
        plain.methods.splice(0..0, methods);
        plain.methods.extend(deserializers.into_iter().chain(lambdas.into_iter().flatten().rev()));
        plain.methods.extend(static_initializer(statics, class.decl.span));
    }

    pub(super) fn add_declared_fields(&mut self, class: ClassId) {
        let cx = self.cx;
        let field = |it: &symbols::Field| Field {
            flags: access_flags(it.flags),
            name: it.name,
            ty: cx.erasure(it.ty),
            declared: Some(it.id),
        };
        self.plain(class).fields.extend(cx.members(class).fields.iter().map(field));
    }

    /// A method with no body, whose parameters have the names that its declaration gives them.
    pub(super) fn signature(&mut self, class: &SourceClass<'_>, method: &symbols::Method) -> Method {
        let decl = self.cx.method_declaration(method, class.decl);
        let written =
            decl.filter(|_| !method.flags.contains(Flags::COMPACT)).map_or(&class.decl.components, |it| &it.params);
        let params = written.iter().zip(&method.ty.params).map(|(param, &declared)| {
            let flags = access_flags(param.modifiers.flags & Flags::FINAL);
            let (name, ty) = (Some(param.name.name), self.cx.erasure(declared));
            self.out.add(Variable { name, ty, declared, flags, role: Role::Ordinary, annotations: Vec::new() })
        });
        let params = params.collect();
        Method { params, ..self.head(class, method) }
    }

    /// All of a method but its parameters and its body.
    pub(super) fn head(&self, class: &SourceClass<'_>, method: &symbols::Method) -> Method {
        let mut flags = access_flags(method.flags);
        flags.set(AccessFlags::STRICT, !method.is_abstract() && self.is_strict(class.id, Some(method.id)));
        Method {
            flags,
            name: method.name,
            params: Vec::new(),
            result: self.cx.erasure(method.ty.result),
            throws: method.ty.throws.iter().map(|&thrown| self.cx.erasure(thrown)).collect(),
            body: None,
            origin: Origin::Declared(method.id),
            span: self.cx.method_declaration(method, class.decl).map_or(class.decl.head(), |it| it.name.span),
        }
    }

    /// JLS 8.1.1.3, for the releases whose class files say so.
    pub(super) fn is_strict(&self, class: ClassId, method: Option<MethodId>) -> bool {
        let cx = self.cx;
        self.target.marks_strict_methods()
            && (method.is_some_and(|it| cx.method(it).flags.contains(Flags::STRICTFP))
                || cx.enclosing_classes(class).any(|it| cx.class(it).flags.contains(Flags::STRICTFP)))
    }

    fn method(
        &mut self,
        class: &'a SourceClass<'a>,
        body: &'a Body,
        method: &symbols::Method,
        params: &[LocalId],
        block: StmtId,
    ) -> Method {
        let head = self.head(class, method);
        let params = params.iter().map(|&param| self.variable(body, param)).collect();
        let mut code = self.code(class, body);
        code.result = head.result;
        let mut block = code.guarded_block(block);
        code.lift(&mut block.stmts, Owner::Method(method.id));
        Method { params, body: Some(block), ..head }
    }

    pub(super) fn method_without_code(&mut self, class: &SourceClass<'_>, method: &symbols::Method) -> Method {
        match class.decl.kind {
            _ if !method.flags.contains(Flags::IMPLICIT) => self.signature(class, method),
            ClassKind::Enum => self.enum_method(class, method),
            _ => self.record_method(class, method),
        }
    }

    /// A static constant has an attribute instead.
    fn field_initializer(
        &mut self,
        class: &'a SourceClass<'a>,
        body: &'a Body,
        id: FieldId,
        init: ExprId,
        span: Span,
    ) -> Option<Stmt> {
        let (cx, field) = (self.cx, self.cx.field(id));
        let (mut code, ty) = (self.code(class, body), cx.erasure(field.ty));
        let value = match &body[init].kind {
            Typed::New(new) if field.flags.contains(Flags::ENUM) => code.enum_constant(field, init, new),
            _ => code.value(init, ty),
        };
        if field.is_static() && cx.constant_value(field).is_some() {
            return None;
        }
        let (object, at) =
            if field.is_static() { (None, span.caret) } else { (Some(Expr::this(class.id)), span.start) };
        let mut stmt =
            Expr::field(object, FieldRef { owner: class.id.erased(), name: field.name, ty }).assigned(value).at(at);
        code.lift(std::slice::from_mut(&mut stmt), Owner::Field(id));
        Some(stmt)
    }

    fn initializer(&mut self, class: &'a SourceClass<'a>, body: &'a Body, is_static: bool, block: StmtId) -> Stmt {
        let mut code = self.code(class, body);
        let mut lowered = code.guarded_block(block);
        code.lift(&mut lowered.stmts, Owner::Initializer { is_static });
        StmtKind::Block(lowered).at(body[block].span.caret)
    }
}

pub(super) fn static_initializer(stmts: Vec<Stmt>, span: Span) -> Option<Method> {
    let block = Block { end: stmts.last()?.end(), ..Block::of(stmts) };
    Some(Method::generated(AccessFlags::STATIC, Name::new("<clinit>"), Vec::new(), Ty::VOID, block, span))
}
