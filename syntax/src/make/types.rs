//! Types and type parameters.

use super::Gap::Space;
use super::{Code, Type, TypeParam};
use crate::SyntaxKind::{Amp, ExtendsKw, Unknown, VarKw};
use crate::{LanguageLevel, ast};

/// The type that a text spells, which may be `void`. Any other text gives an error node.
pub fn ty(text: &str) -> Type {
    let parse = crate::parse(&format!("{text} f();"), LanguageLevel::LATEST);
    let method = parse.root().first().and_then(|it| it.cast::<ast::MethodDecl>());
    let written = method.and_then(ast::MethodDecl::result).filter(|it| it.text() == text);
    written.map_or_else(|| Type(node![Error: Code::token(Unknown, text)]), Type::from)
}

pub fn var() -> Type {
    Type(node![VarType: VarKw])
}

pub fn type_param(name: &str, bounds: Vec<Type>) -> TypeParam {
    let clause =
        (!bounds.is_empty()).then(|| code![Space, ExtendsKw, Space, Code::separated(bounds, code![Space, Amp, Space])]);
    TypeParam(node![TypeParam: Code::ident(name), clause])
}
