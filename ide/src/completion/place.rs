//! What the syntax allows where the placeholder stands.

use bromo_analysis::inspect::{Focus, Inspection, Part, Qualifier};
use bromo_analysis::name::Name;
use bromo_analysis::names::{Scope, TypeResolver};
use bromo_analysis::tree::{ImportKind, TypeRefKind};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use crate::code::path_at;

pub(super) enum Place<'a> {
    /// `has_arguments` tells whether parentheses follow already.
    Expression {
        has_arguments: bool,
    },
    /// The start of a statement, with the nodes around it.
    Statement {
        around: Vec<Element<'a>>,
    },
    /// After the dot that follows `receiver`.
    Member {
        receiver: Element<'a>,
        is_statement: bool,
        has_arguments: bool,
    },
    MethodReference,
    Case {
        switch: Element<'a>,
    },
    /// The start of an annotation's argument.
    Element {
        annotation: Element<'a>,
    },
    Type(Wanted),
    MemberStart {
        modifiers: Option<Element<'a>>,
    },
    Import {
        is_static: bool,
        start: u32,
    },
    /// Outside any class.
    TopLevel,
    Package {
        declared: Element<'a>,
    },
    /// The name of a variable that is being declared with this type.
    VariableName {
        ty: Element<'a>,
    },
    /// Any other name that is being declared, or a keyword of a class's header.
    Name,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Any,
    /// No primitive type will do.
    Reference,
    /// After `new`.
    Instantiable {
        has_arguments: bool,
    },
    Superclass,
    Interface,
    Exception,
    Annotation,
}

impl<'a> Place<'a> {
    /// `after` is what follows the word in the user's own text.
    pub(super) fn of(root: Element<'a>, start: u32, after: &str) -> Option<Self> {
        let path = path_at(root, start + 1);
        let &[ref outer @ .., parent, _] = &path[..] else { return None };
        let up = |levels: usize| outer.len().checked_sub(levels).map(|index| outer[index]);
        let kind_up = |levels| up(levels).map(Element::kind);
        let is_statement = kind_up(1) == Some(ExprStmt) || kind_up(1) == Some(Error) && kind_up(2) == Some(Block);
        let has_arguments = parent.kind() == CallExpr && after.starts_with('(');
        Some(match parent.kind() {
            NameExpr if kind_up(1) == Some(CaseLabel) => Self::Case { switch: up(3)? },
            NameExpr if kind_up(1) == Some(AnnotationArg) && !up(1)?.has(Eq) => Self::Element { annotation: up(3)? },
            NameExpr if is_statement => Self::Statement { around: outer.to_vec() },
            FieldExpr | CallExpr if parent.has(Dot) => {
                Self::Member { receiver: parent.first()?, is_statement, has_arguments }
            }
            NameExpr | CallExpr => Self::Expression { has_arguments },
            MethodRefExpr => Self::MethodReference,
            QualifiedName if kind_up(1) == Some(ImportDecl) => Self::Import { is_static: up(1)?.has(StaticKw), start },
            QualifiedName if kind_up(1) == Some(PackageDecl) => Self::Package { declared: parent },
            Declarator | Param | TypePattern
                if let Some(ty) = parent.declared_type().or_else(|| up(1)?.declared_type()) =>
            {
                Self::VariableName { ty: *ty }
            }
            QualifiedName if kind_up(1) == Some(Annotation) => Self::Type(Wanted::Annotation),
            ClassType => Self::of_type(outer, parent, after.starts_with(['(', '<'])),
            _ if outer.iter().chain([&parent]).all(|it| !matches!(it.kind(), ClassDecl | Block)) => Self::TopLevel,
            _ => Self::Name,
        })
    }

    fn of_type(outer: &[Element<'a>], ty: Element<'a>, has_arguments: bool) -> Self {
        let mut owners = outer.iter().rev().filter(|it| !matches!(it.kind(), ClassType | UnionType));
        let (Some(&owner), around) = (owners.next(), owners.next()) else { return Self::Type(Wanted::Any) };
        Self::Type(match owner.kind() {
            FieldDecl | MethodDecl if around.is_some_and(|it| it.kind() == CompilationUnit) && !ty.has(Dot) => {
                return Self::TopLevel;
            }
            FieldDecl | MethodDecl if !ty.has(Dot) => return Self::MemberStart { modifiers: owner.child(Modifiers) },
            TypeArgList | WildcardType | TypeParam | InstanceofExpr | PermitsClause => Wanted::Reference,
            NewExpr => Wanted::Instantiable { has_arguments },
            ExtendsClause if around.is_some_and(|it| it.has(ClassKw)) => Wanted::Superclass,
            ExtendsClause | ImplementsClause => Wanted::Interface,
            ThrowsClause => Wanted::Exception,
            Param if around.is_some_and(|it| it.kind() == CatchClause) => Wanted::Exception,
            _ => Wanted::Any,
        })
    }

    pub(super) fn takes_values(&self) -> bool {
        matches!(
            self,
            Self::Expression { .. }
                | Self::Statement { .. }
                | Self::Member { .. }
                | Self::Case { .. }
                | Self::Element { .. }
        )
    }

    pub(super) fn has_arguments(&self) -> bool {
        matches!(self, Self::Expression { has_arguments: true } | Self::Member { has_arguments: true, .. })
    }

    /// For the names that no check looks up: an annotation that has nothing to annotate yet, and in an import the first
    /// name and the member.
    pub(super) fn own_focus(&self, inspection: &Inspection<'_>) -> Option<Focus> {
        // The comments come last, when no other part has had the name.
        if let (Self::Type(Wanted::Annotation), Part::Comments) = (self, inspection.part) {
            return Some(Focus { scope: Scope::of_file(inspection.file), qualifier: Qualifier::None });
        }
        let (&Self::Import { start, .. }, scope) = (self, Scope::of_file(inspection.file)) else { return None };
        let import = inspection.unit.imports.iter().find(|it| (it.span.start..it.span.end).contains(&start))?;
        let qualifier = match &import.path.kind {
            TypeRefKind::Qualified(before, _) => match TypeResolver::quiet(inspection.cx, &scope).erased(before) {
                ty if ty.is_error() || import.kind == ImportKind::Module => Qualifier::Package(before.dotted("/")),
                ty => Qualifier::Type(ty),
            },
            _ => Qualifier::Package(Name::new("")),
        };
        Some(Focus { scope, qualifier })
    }
}
