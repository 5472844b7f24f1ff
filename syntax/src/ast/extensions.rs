//! What the typed views offer beyond the parts that the grammar names.

use super::{
    Annotation, ConstructorDecl, Expr, Member, MethodDecl, Modifiers, Param, ParamList, QualifiedName, Stmt,
    SwitchCase, Type,
};
use crate::{Cursor, Element, SyntaxKind};

/// Parts that declarations of many kinds have.
impl<'a, C: Cursor<'a>> Element<'a, C> {
    /// Without the annotations.
    pub fn modifier_keywords(self) -> impl Iterator<Item = Self> {
        self.children().find_map(Self::cast).into_iter().flat_map(Modifiers::keywords)
    }

    /// The type that a variable, a parameter or a method is declared with.
    pub fn declared_type(self) -> Option<Type<'a, C>> {
        self.children().find_map(Self::cast)
    }
}

impl<'a, C: Cursor<'a>> QualifiedName<'a, C> {
    /// The segments joined by dots, without trivia or escapes.
    pub fn dotted(self) -> String {
        self.segments().map(|it| crate::literal::identifier(it.text())).collect::<Vec<_>>().join(".")
    }
}

impl<'a, C: Cursor<'a>> Annotation<'a, C> {
    /// Whether the last segment of its name is this one.
    pub fn is_named(self, simple_name: &str) -> bool {
        self.name().and_then(|name| name.segments().last()).is_some_and(|last| last.text() == simple_name)
    }
}

impl<'a, C: Cursor<'a>> Expr<'a, C> {
    pub fn without_parentheses(self) -> Option<Self> {
        let mut expr = self;
        while let Self::ParenExpr(parentheses) = expr {
            expr = parentheses.expr()?;
        }
        Some(expr)
    }
}

impl<'a, C: Cursor<'a>> Member<'a, C> {
    /// Of a method or a constructor.
    pub fn param_list(self) -> Option<ParamList<'a, C>> {
        let of_method = self.cast().and_then(MethodDecl::param_list);
        of_method.or_else(|| self.cast().and_then(ConstructorDecl::param_list))
    }

    /// Of a method or a constructor.
    pub fn params(self) -> impl Iterator<Item = Param<'a, C>> {
        self.param_list().into_iter().flat_map(ParamList::params)
    }
}

impl<'a, C: Cursor<'a>> SwitchCase<'a, C> {
    /// JLS 14.11.1: whether it has an arrow, and not a colon.
    pub fn is_rule(self) -> bool {
        self.arrow_token().is_some()
    }
}

impl Stmt<'_> {
    /// Whether other statements can stand beside this one.
    pub fn is_in_list(self) -> bool {
        let is_list =
            |it: Element<'_>| it.kind() == SyntaxKind::Block || it.cast().is_some_and(|it: SwitchCase| !it.is_rule());
        self.parent().is_some_and(is_list)
    }
}
