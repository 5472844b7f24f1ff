//! Classes, their members, and variables of every sort.

use std::sync::Arc;

use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::doc::has_deprecated_tag;
use bromo_syntax::{Comment, Cursor, Element, stack};

use super::literal::may_be_constant;
use super::type_ref::is_type;
use super::{EVERY_BODY, Lower, OtherMethods, Wanted, each, items};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{
    Block, ClassDecl, ClassKind, Expr, ExprKind, Ident, Initializer, Member, MethodDecl, Modifiers, New, ReceiverParam,
    Span, TypeRef, TypeRefKind, VariableDecl,
};

impl<'t, C: Cursor<'t>> Lower<'_, C> {
    pub(super) fn class(self, node: Element<'t, C>) -> Option<Arc<ClassDecl>> {
        Some(self.expanded(self.class_with(node, EVERY_BODY)?, true))
    }

    pub(super) fn class_with(self, node: Element<'t, C>, is_wanted: Wanted<'_>) -> Option<Arc<ClassDecl>> {
        let (keyword, kind) = node.children().find_map(|child| Some((child, class_kind(child.kind(), node)?)))?;
        let span = self.range(node.start(), node.end(), keyword.start());
        let mut class = ClassDecl {
            modifiers: self.documented_modifiers(node),
            type_params: self.type_params(node),
            permits: self.types_in(node.child(Kind::PermitsClause)),
            components: self.params(node),
            ..ClassDecl::empty(kind, self.name_in(node)?, span)
        };
        let mut extended = self.types_in(node.child(Kind::ExtendsClause));
        (class.superclass, class.interfaces) = match kind {
            ClassKind::Interface | ClassKind::Annotation => (None, extended),
            _ => (extended.pop(), self.types_in(node.child(Kind::ImplementsClause))),
        };
        if let Some(body) = node.child(Kind::ClassBody) {
            class.has_constant_bodies = body.children_of(Kind::EnumConstant).any(|it| it.has(Kind::ClassBody));
            class.members = self.members(body, &class, is_wanted);
        }
        Some(Arc::new(class))
    }

    pub(super) fn anonymous_class(self, body: Element<'t, C>, span: Span) -> Arc<ClassDecl> {
        let name = Ident { name: Name::new(""), span: self.range(span.caret, span.caret + 1, span.caret) };
        let class = ClassDecl::empty(ClassKind::Class, name, span);
        self.expanded(Arc::new(ClassDecl { members: self.members(body, &class, EVERY_BODY), ..class }), true)
    }

    /// JLS 7.3. It lies where its first member starts.
    pub(super) fn implicit_class(self, root: Element<'t, C>, name: Name, is_wanted: Wanted<'_>) -> ClassDecl {
        let is_member = |it: &Element<'t, C>| matches!(it.kind(), Kind::ClassDecl | Kind::MethodDecl | Kind::FieldDecl);
        let start = root.children().find(is_member).unwrap_or(root).start();
        let name = Ident { name, span: self.range(start, start, start) };
        let class = ClassDecl::empty(ClassKind::Class, name, self.range(start, root.end(), start));
        ClassDecl { members: self.members(root, &class, is_wanted), implicit: true, ..class }
    }

    fn members(self, body: Element<'t, C>, owner: &ClassDecl, is_wanted: Wanted<'_>) -> Vec<Member> {
        if stack::is_low() {
            return stack::grow(|| self.members(body, owner, is_wanted));
        }
        let mut members = Vec::with_capacity(items(Some(body)).count());
        for node in body.children() {
            match node.kind() {
                Kind::FieldDecl => self.fields(node, owner, &mut members),
                Kind::MethodDecl | Kind::ConstructorDecl => members.extend(self.method(node, owner, is_wanted)),
                Kind::ClassDecl => members.extend(self.class_with(node, is_wanted).map(Member::Class)),
                Kind::EnumConstant => members.extend(self.enum_constant(node, owner)),
                Kind::Initializer => members.extend(self.initializer(node)),
                _ => {}
            }
        }
        members
    }

    fn fields(self, node: Element<'t, C>, owner: &ClassDecl, members: &mut Vec<Member>) {
        for declarator in declarators(node) {
            let modifiers = self.documented_modifiers(node);
            let may_be_final = modifiers.flags.contains(Flags::FINAL)
                || self.lombok.is_some()
                || matches!(owner.kind, ClassKind::Interface | ClassKind::Annotation);
            let Some(mut field) = self.variable(node, declarator, modifiers) else { continue };
            let is_kept = !self.is_outline || may_be_final && declarator.after(Kind::Eq).is_some_and(may_be_constant);
            field.init = if is_kept { self.initial_value(declarator) } else { declarator.has(Kind::Eq).then(omitted) };
            members.push(Member::Field(field));
        }
    }

    fn enum_constant(self, node: Element<'t, C>, owner: &ClassDecl) -> Option<Member> {
        let name = self.name_in(node)?;
        let mut modifiers = self.documented_modifiers(node);
        modifiers.flags |= Flags::ENUM;
        let ty = TypeRef { kind: TypeRefKind::Name(owner.name.name), span: name.span };
        let init = if self.is_outline {
            omitted()
        } else {
            let from_name = Span { end: node.end(), ..name.span };
            let body = node.child(Kind::ClassBody).map(|body| self.anonymous_class(body, from_name));
            let new = New { outer: None, type_args: Vec::new(), ty: ty.clone(), args: self.args(node), body };
            let caret = node.after(Kind::Ident).map_or(name.span.caret, Element::start);
            Expr { kind: ExprKind::New(Box::new(new)), span: from_name.with_caret(caret) }
        };
        Some(Member::Field(VariableDecl { modifiers, ty: Some(ty), name, init: Some(init), span: self.span(node) }))
    }

    fn initializer(self, node: Element<'t, C>) -> Option<Member> {
        let block = Block { span: self.span(node), ..self.body(node.child(Kind::Block)?) };
        Some(Member::Initializer(Initializer { is_static: node.has(Kind::Modifiers), block }))
    }

    fn method(self, node: Element<'t, C>, owner: &ClassDecl, is_wanted: Wanted<'_>) -> Option<Member> {
        let name = self.name_or_placeholder(node)?;
        let span = self.range(node.start(), node.end(), name.span.caret);
        let is_constructor = node.kind() == Kind::ConstructorDecl && name.name == owner.name.name;
        let is_whole = is_constructor || is_wanted(self.span(node));
        if !is_whole && self.others == OtherMethods::Names {
            return Some(name_of_method(name, span));
        }
        let mut modifiers = self.documented_modifiers(node);
        modifiers.annotations.extend(self.annotations_in(node));
        let params = node.child(Kind::ParamList);
        modifiers.flags.set(Flags::COMPACT, is_constructor && params.is_none());
        let result = || self.array_of(self.type_in(node), node.children_of(Kind::Dimension));
        let receiver = |node: Element<'t, C>| ReceiverParam {
            modifiers: self.modifiers(node),
            ty: self.type_in(node),
            name: self.operand(node.child(Kind::ThisExpr), node),
        };
        let body = |block| match is_whole {
            true => self.body(block),
            false => Block { stmts: Vec::new(), span: self.span(block) },
        };
        Some(Member::Method(Box::new(MethodDecl {
            modifiers,
            type_params: self.type_params(node),
            result: (!is_constructor).then(result),
            name,
            receiver: params.and_then(|list| list.child(Kind::ReceiverParam)).map(receiver).map(Box::new),
            params: self.params(node),
            throws: self.types_in(node.child(Kind::ThrowsClause)),
            default_value: node.has(Kind::DefaultKw).then(|| self.operand(node.after(Kind::DefaultKw), node)),
            body: node.child(Kind::Block).map(body),
            span,
        })))
    }

    fn body(self, block: Element<'t, C>) -> Block {
        if self.is_outline { Block::default() } else { self.block(block) }
    }

    pub(super) fn params(self, owner: Element<'t, C>) -> Vec<VariableDecl> {
        let params = items(owner.child(Kind::ParamList)).filter(|node| node.kind() == Kind::Param);
        each(params, |node| self.param(node))
    }

    /// Also the variable of a pattern.
    pub(super) fn param(self, node: Element<'t, C>) -> Option<VariableDecl> {
        let mut modifiers = self.modifiers(node);
        modifiers.flags.set(Flags::VARARGS, node.has(Kind::Ellipsis));
        self.variable(node, node, modifiers)
    }

    /// For a statement that cannot do without its variable. If that has no name, it is unnamed and of no known type.
    pub(super) fn param_in(self, parent: Element<'t, C>) -> VariableDecl {
        let node = parent.child(Kind::Param);
        node.and_then(|node| self.param(node)).unwrap_or_else(|| {
            let span = self.span_of_missing(node, parent);
            let ty = Some(TypeRef { kind: TypeRefKind::Error, span });
            let name = Ident { name: Name::new("_"), span };
            VariableDecl { modifiers: Modifiers::default(), ty, name, init: None, span }
        })
    }

    pub(super) fn locals(self, node: Element<'t, C>, is_in_for: bool) -> impl Iterator<Item = VariableDecl> {
        declarators(node).filter_map(move |declarator| {
            let mut variable = self.variable(node, declarator, self.modifiers(node))?;
            variable.init = self.initial_value(declarator);
            self.lombok
                .inspect(|lombok| lombok.expand_local(&mut variable, !is_in_for && declarators(node).nth(1).is_none()));
            Some(variable)
        })
    }

    fn initial_value(self, declarator: Element<'t, C>) -> Option<Expr> {
        declarator.has(Kind::Eq).then(|| self.operand(declarator.after(Kind::Eq), declarator))
    }

    /// A variable with no initializer. `node` has its type, and `declarator` its name.
    fn variable(self, node: Element<'t, C>, declarator: Element<'t, C>, modifiers: Modifiers) -> Option<VariableDecl> {
        let name = self.name_or_placeholder(declarator)?;
        // Looking no further than the first declarator keeps a long list of them from taking quadratic time.
        let head = || node.children().take_while(|child| child.kind() != Kind::Declarator);
        let ellipsis = head().find(|child| child.kind() == Kind::Ellipsis);
        let ty = match head().find(is_type) {
            Some(ty) if ty.kind() == Kind::VarType => None,
            None if node.children().nth(1).is_none() => None,
            Some(ty) if ellipsis.is_none() && !declarator.has(Kind::Dimension) => Some(self.ty(ty)),
            written => {
                let ty = match (written, ellipsis) {
                    (Some(array), Some(ellipsis)) if array.kind() == Kind::ArrayType => {
                        self.array_of(self.type_in(array), array.children_of(Kind::Dimension).chain([ellipsis]))
                    }
                    (_, ellipsis) => self.array_of(self.type_in(node), ellipsis.into_iter()),
                };
                Some(self.array_of(ty, declarator.children_of(Kind::Dimension)))
            }
        };
        let span = self.range(node.start(), declarator.end(), name.span.caret);
        Some(VariableDecl { modifiers, ty, name, init: None, span })
    }

    pub(super) fn documented_modifiers(self, declaration: Element<'t, C>) -> Modifiers {
        let mut modifiers = self.modifiers(declaration);
        if let Some(Comment { start, text }) = declaration.doc_comment() {
            modifiers.flags.set(Flags::DEPRECATED_BY_DOC, has_deprecated_tag(text));
            modifiers.doc_comment = (!self.is_outline).then(|| self.range(start, start + text.len() as u32, start));
        }
        modifiers
    }

    pub(super) fn modifiers(self, declaration: Element<'t, C>) -> Modifiers {
        let Some(list) = declaration.first().filter(|first| first.kind() == Kind::Modifiers) else {
            return Modifiers::default();
        };
        let flags = list.children().map(|child| flag(child.kind())).collect();
        Modifiers { flags, annotations: self.annotations_in(list), doc_comment: None }
    }
}

/// A declaration that has none yet stands in for one.
fn declarators<'t, C: Cursor<'t>>(declaration: Element<'t, C>) -> impl Iterator<Item = Element<'t, C>> {
    let mut written = declaration.children_of(Kind::Declarator);
    std::iter::once(written.next().unwrap_or(declaration)).chain(written)
}

fn class_kind<'t, C: Cursor<'t>>(keyword: Kind, declaration: Element<'t, C>) -> Option<ClassKind> {
    Some(match keyword {
        Kind::ClassKw => ClassKind::Class,
        Kind::InterfaceKw if declaration.has(Kind::At) => ClassKind::Annotation,
        Kind::InterfaceKw => ClassKind::Interface,
        Kind::EnumKw => ClassKind::Enum,
        Kind::RecordKw => ClassKind::Record,
        _ => return None,
    })
}

fn flag(keyword: Kind) -> Flags {
    match keyword {
        Kind::PublicKw => Flags::PUBLIC,
        Kind::PrivateKw => Flags::PRIVATE,
        Kind::ProtectedKw => Flags::PROTECTED,
        Kind::StaticKw => Flags::STATIC,
        Kind::FinalKw => Flags::FINAL,
        Kind::SynchronizedKw => Flags::SYNCHRONIZED,
        Kind::VolatileKw => Flags::VOLATILE,
        Kind::TransientKw => Flags::TRANSIENT,
        Kind::NativeKw => Flags::NATIVE,
        Kind::AbstractKw => Flags::ABSTRACT,
        Kind::StrictfpKw => Flags::STRICTFP,
        Kind::DefaultKw => Flags::DEFAULT,
        Kind::SealedKw => Flags::SEALED,
        Kind::NonSealedKw => Flags::NON_SEALED,
        _ => Flags::empty(),
    }
}

/// A method with nothing but its name and its place.
fn name_of_method(name: Ident, span: Span) -> Member {
    Member::Method(Box::new(MethodDecl {
        modifiers: Modifiers::default(),
        type_params: Vec::new(),
        result: Some(TypeRef { kind: TypeRefKind::Error, span: name.span }),
        name,
        receiver: None,
        params: Vec::new(),
        throws: Vec::new(),
        default_value: None,
        body: None,
        span,
    }))
}

/// Stands for an initializer in an outline.
fn omitted() -> Expr {
    Expr { kind: ExprKind::Error(Vec::new()), span: Span::default() }
}
