//! Classes, their members, and whole files.

use super::Gap::{BlankLine, Line, Space};
use super::statements::{block, braced};
use super::{Annotation, Code, Expr, Member, Modifiers, Param, Stmt, Type, TypeParam};
use crate::SyntaxKind::{self, *};

/// The parts of a method or a constructor.
#[derive(Clone, Default)]
pub struct Method {
    pub modifiers: Modifiers,
    pub type_params: Vec<TypeParam>,
    /// A constructor has none.
    pub result: Option<Type>,
    pub name: String,
    pub params: Vec<Param>,
    pub throws: Vec<Type>,
    /// An abstract method has none.
    pub body: Option<Vec<Stmt>>,
}

/// The parts of a class or an interface.
pub struct Class {
    pub modifiers: Modifiers,
    pub kind: ClassKind,
    pub name: String,
    pub type_params: Vec<TypeParam>,
    pub extends: Option<Type>,
    pub members: Vec<Member>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClassKind {
    Class,
    Interface,
    Annotation,
}

impl From<Method> for Member {
    fn from(Method { modifiers, type_params, result, name, params, throws, body }: Method) -> Self {
        let kind = if result.is_some() { MethodDecl } else { ConstructorDecl };
        let parts = code![
            modifiers.before_declaration(),
            type_param_list(type_params).followed_by(Space),
            Code::from(result).followed_by(Space),
            Code::ident(&name),
            node![ParamList: LParen, Code::comma_separated(params), RParen],
            (!throws.is_empty()).then(|| code![Space, clause(ThrowsClause, ThrowsKw, throws)]),
            body.map_or_else(|| Semicolon.into(), |statements| code![Space, block(statements)]),
        ];
        Self(parts.into_node(kind))
    }
}

impl From<Class> for Member {
    fn from(Class { modifiers, kind, name, type_params, extends, members }: Class) -> Self {
        Self(node![ClassDecl:
            modifiers.before_declaration(),
            (kind == ClassKind::Annotation).then_some(At),
            if kind == ClassKind::Class { ClassKw } else { InterfaceKw },
            Space,
            Code::ident(&name),
            type_param_list(type_params),
            extends.map(|it| code![Space, clause(ExtendsClause, ExtendsKw, vec![it])]),
            Space,
            class_body(members),
        ])
    }
}

impl Modifiers {
    /// With an annotation before them, on a line of its own.
    #[must_use]
    pub fn annotated(self, annotation: Annotation) -> Self {
        Self(node![Modifiers: annotation, (!self.0.is_empty()).then(|| code![Line, self.0.into_children()])])
    }

    fn before_declaration(self) -> Code {
        let gap = if self.0.child_kinds().last() == Some(SyntaxKind::Annotation) { Line } else { Space };
        self.0.followed_by(gap)
    }
}

pub fn modifiers(keywords: impl IntoIterator<Item = SyntaxKind>) -> Modifiers {
    let keywords = Code::separated(keywords, Space);
    Modifiers(if keywords.is_empty() { keywords } else { keywords.into_node(SyntaxKind::Modifiers) })
}

pub fn annotation(name: &str, value: Option<Expr>) -> Annotation {
    let args = value.map(|value| node![AnnotationArgList: LParen, node![AnnotationArg: value], RParen]);
    Annotation(node![Annotation: At, qualified_name(name), args])
}

pub fn param(ty: Type, name: &str) -> Param {
    Param(node![Param: ty, Space, Code::ident(name)])
}

pub fn variable_arity_param(element: Type, name: &str) -> Param {
    Param(node![Param: element, node![Ellipsis: DotDotDot], Space, Code::ident(name)])
}

pub fn field_decl(modifiers: Modifiers, ty: Type, name: &str, initializer: Option<Expr>) -> Member {
    Member(node![FieldDecl: modifiers.before_declaration(), ty, Space, declarator(name, initializer), Semicolon])
}

/// A whole file. The unnamed package is empty.
pub fn compilation_unit(package_name: &str, imports: &[String], class: impl Into<Member>) -> Code {
    let imports = Code::separated(imports.iter().map(|name| import(name, false)), Line);
    let package = (!package_name.is_empty()).then(|| code![package(package_name), BlankLine]);
    node![CompilationUnit: package, imports.followed_by(BlankLine), class.into(), Line]
}

pub(crate) fn package(name: &str) -> Code {
    node![PackageDecl: PackageKw, Space, qualified_name(name), Semicolon]
}

pub(crate) fn import(name: &str, is_static: bool) -> Code {
    node![ImportDecl: ImportKw, Space, is_static.then(|| code![StaticKw, Space]), qualified_name(name), Semicolon]
}

pub(crate) fn qualified_name(dotted: &str) -> Code {
    node![QualifiedName: Code::separated(dotted.split('.').map(Code::ident), Dot)]
}

pub(crate) fn enum_constant(name: &str) -> Code {
    node![EnumConstant: Code::ident(name)]
}

/// A keyword and a list of types.
pub(crate) fn clause(kind: SyntaxKind, keyword: SyntaxKind, types: Vec<Type>) -> Code {
    code![keyword, Space, Code::comma_separated(types)].into_node(kind)
}

pub(super) fn declarator(name: &str, initializer: Option<Expr>) -> Code {
    node![Declarator: Code::ident(name), initializer.map(|it| code![Space, Eq, Space, it])]
}

pub(super) fn class_body(members: Vec<Member>) -> Code {
    node![ClassBody: braced(Code::separated(members, BlankLine))]
}

pub(crate) fn type_param_list(params: Vec<TypeParam>) -> Code {
    (!params.is_empty()).then(|| node![TypeParamList: Lt, Code::comma_separated(params), Gt]).into()
}

pub(crate) fn type_arg_list(args: Vec<Type>) -> Code {
    node![TypeArgList: Lt, Code::comma_separated(args), Gt]
}
