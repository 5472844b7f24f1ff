//! The members of a class that have code: fields, initializers, methods and constructors.

use bromo_syntax::stack;

use super::Checker;
use super::jumps::{Exits, Returns};
use crate::body::{Body, ClassCode, LocalKind, Member, StmtKind};
use crate::flags::Flags;
use crate::names::{Frame, Place, Scope, TypeResolver};
use crate::symbols::{DeclaredMember, Field, Method, Origin};
use crate::tree::{self, ClassDecl, MethodDecl, Span, VariableDecl};
use crate::types::ClassId;
use crate::{Context, Reporter};

/// The members of a top-level or member class that are checked together, as one [`Body`].
pub(crate) struct BodySource<'a> {
    class: ClassId,
    decl: &'a ClassDecl,
    members: Vec<DeclaredMember<'a, 'a>>,
    is_initialization: bool,
}

impl BodySource<'_> {
    /// Whether `test` holds for any part of the file that it covers.
    pub(crate) fn is_wanted(&self, test: impl Fn(Span) -> bool) -> bool {
        let spans = self.members.iter().map(|member| match member {
            DeclaredMember::Field(_, decl) => decl.span,
            DeclaredMember::Method(_, decl) => decl.span,
            DeclaredMember::Initializer(_, initializer) => initializer.block.span,
            DeclaredMember::Class(_, decl) => decl.span,
        });
        spans.chain(self.is_initialization.then_some(self.decl.name.span)).any(test)
    }

    pub(crate) fn covers(&self, span: Span) -> bool {
        self.is_wanted(|it| it.start <= span.start && span.start < it.end)
    }

    /// Those of its methods, constructors and initializers.
    pub(crate) fn blocks(&self) -> impl Iterator<Item = Span> {
        self.members.iter().filter_map(|member| match member {
            DeclaredMember::Method(_, decl) => Some(decl.body.as_ref()?.span),
            DeclaredMember::Initializer(_, initializer) => Some(initializer.block.span),
            DeclaredMember::Field(..) | DeclaredMember::Class(..) => None,
        })
    }
}

/// First all that initializes the class or an instance of it, then each method.
pub(crate) fn bodies_of<'a>(cx: &'a Context<'_>, class: ClassId, decl: &'a ClassDecl) -> Vec<BodySource<'a>> {
    // Nothing can be said of the code in a class that has no supertypes to look names up in.
    if cx.header(class).is_cyclic {
        return Vec::new();
    }
    let mut bodies = vec![BodySource { class, decl, members: Vec::new(), is_initialization: true }];
    for member in cx.declared_members(class, decl) {
        match member {
            DeclaredMember::Class(..) => {}
            DeclaredMember::Method(method, _) if !method.is_constructor() => {
                bodies.push(BodySource { class, decl, members: vec![member], is_initialization: false });
            }
            _ => bodies[0].members.push(member),
        }
    }
    bodies
}

/// `cx` should be new, since the body's captures and local classes stay in it.
pub(crate) fn check_body<'a>(cx: &'a Reporter<'a>, source: &BodySource<'a>) -> Body {
    let mut checker = Checker::new(cx, Body::new(source.class, source.decl.span));
    checker.body.code = checker.class_code(source);
    checker.check_hidden_values();
    checker.body
}

impl<'a> Checker<'a> {
    /// A local or anonymous class, or a member class of one, with its declarations and all its code.
    pub(super) fn class_in_body(&mut self, class: ClassId, decl: &'a ClassDecl) -> ClassCode {
        crate::declarations::check_class(self.cx, class, decl);
        let around = std::mem::take(&mut self.exits);
        let code = self.class_code(&BodySource {
            class,
            decl,
            members: self.cx.declared_members(class, decl),
            is_initialization: true,
        });
        self.exits = around;
        code
    }

    fn class_code(&mut self, source: &BodySource<'a>) -> ClassCode {
        if stack::is_low() {
            return stack::grow(|| self.class_code(source));
        }
        let (cx, &BodySource { class, decl, .. }) = (self.cx, source);
        let mut code = ClassCode { class, members: Vec::new(), span: decl.span };
        let Origin::Source { scope, .. } = &cx.class(class).origin else { return code };
        let (scope, mut generated) = (scope.with(Frame::Class(class)), Vec::new());
        if source.is_initialization {
            let implicit = cx.constructors(class).find(|it| it.flags.contains(Flags::IMPLICIT));
            code.members.extend(implicit.map(|constructor| self.implicit_constructor(&scope, constructor, decl.span)));
            generated.extend(cx.generated_constructors(class, decl));
        }

        for member in source.members.iter().chain(&generated) {
            self.exits = Exits::default();
            code.members.extend(match *member {
                DeclaredMember::Field(field, written) => Some(self.field(&scope, field, written)),
                DeclaredMember::Method(method, written) => self.method(&scope, method, written, decl),
                DeclaredMember::Initializer(index, &tree::Initializer { is_static, ref block }) => {
                    let block = self.block(&scope.in_member(Place::Initializer(index), is_static, &[]), block);
                    Some(Member::Initializer { is_static, block })
                }
                DeclaredMember::Class(member, written) => {
                    member.map(|it| Member::Class(self.class_in_body(it, written)))
                }
            });
        }
        code
    }

    fn field(&mut self, scope: &Scope, field: &Field, decl: &'a VariableDecl) -> Member {
        let scope = scope.in_member(Place::Field(field.id), field.is_static(), &[]);
        let init = decl.init.as_ref().map(|init| match &init.kind {
            tree::ExprKind::New(new) if field.flags.contains(Flags::ENUM) => {
                self.enum_constant(&scope, new, field.ty, init.span)
            }
            // The field itself is only a holder for the value.
            _ if let Some(ty) = decl.ty.as_ref().filter(|_| decl.modifiers.flags.contains(Flags::LAZY)) => {
                self.initializer(&scope, init, TypeResolver::quiet(self.cx, &scope).resolve(ty))
            }
            _ => self.initializer(&scope, init, field.ty),
        });
        Member::Field { field: field.id, init, span: decl.span }
    }

    /// Absent for a method without a body, whose parameters must still have different names.
    fn method(&mut self, scope: &Scope, method: &Method, decl: &'a MethodDecl, class: &ClassDecl) -> Option<Member> {
        let mut scope = scope.in_member(Place::Method(method.id), method.is_static(), &method.ty.type_params);
        let is_compact = method.flags.contains(Flags::COMPACT);
        let mut params = Vec::new();
        for (param, &ty) in if is_compact { &class.components } else { &decl.params }.iter().zip(&method.ty.params) {
            let local = self.add_local(&scope, param, ty, LocalKind::Parameter);
            params.push(local.id);
            scope = self.extended(&scope, local);
        }
        self.exits = Exits::of(if is_compact {
            Returns::InCompactConstructor(decl.span)
        } else {
            Returns::To(method.ty.result)
        });
        let block = decl.body.as_ref()?;
        let block = if method.is_constructor() {
            self.constructor_body(&scope, method, decl.span, block)
        } else {
            self.block(&scope, block)
        };
        Some(Member::Method { method: method.id, params, block, span: decl.span })
    }

    fn implicit_constructor(&mut self, scope: &Scope, constructor: &Method, span: Span) -> Member {
        let scope = scope.in_member(Place::Method(constructor.id), false, &[]);
        let stmts = self.implicit_super_call(&scope, constructor.id.class, span).into_iter().collect();
        Member::Method {
            method: constructor.id,
            params: Vec::new(),
            block: self.add_stmt(StmtKind::Block(stmts), span),
            span,
        }
    }
}
