//! Changing the declaration of something that the code at an error uses, in whichever file it is.

use bromo_analysis::inspect::{Occurrence, Referent};
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, TextRange, ast, make};

use crate::actions::spot::{Spot, scope_within};
use crate::code::{path_at, range_of};
use crate::entity::name_of;
use crate::imports::Importer;
use crate::{Action, ActionKind, Edits, Environment, File};

impl Spot<'_> {
    /// The names within a range that mean something, in order.
    pub(super) fn names_in(&self, within: TextRange) -> Vec<Occurrence> {
        let mut found = self.inspection.occurrences();
        found.retain(|it| within.contains_range(range_of(it.span)));
        found.sort_by_key(|it| it.span.start);
        found
    }

    /// The type of a variable, or the result of a method, as declared.
    pub(super) fn declared_type(&self, referent: Referent) -> Option<Ty> {
        match referent {
            Referent::Local(local) => Some(self.inspection.body()?[local].ty),
            Referent::Symbol(Symbol::Field(field)) => Some(self.cx.field(field).ty),
            Referent::Symbol(Symbol::Method(method)) => Some(self.cx.method(method).ty.result),
            Referent::Symbol(_) => None,
        }
    }

    /// `change` is given the class, method, field, parameter or local variable, with its modifiers and its type. Absent
    /// unless that is written in one of the user's files.
    pub(super) fn fix_declaration(
        &self,
        title: impl Into<String>,
        referent: Referent,
        change: impl for<'p> FnOnce(Element<'p>, &mut SyntaxEditor<'p>, &mut Importer<'_>),
    ) -> Option<Action> {
        let (file, name, scope) = match referent {
            Referent::Local(local) => (self.file, self.inspection.body()?[local].name.span, self.class()),
            Referent::Symbol(symbol) => {
                let found = self.cx.locate(symbol)?;
                (File { id: found.file, ..self.file }, found.span, Some(symbol.class()))
            }
        };
        let parse = Some(file).filter(|it| !Environment::is_library_source(it.path()))?.parse();
        let [.., outer, owner, token] = path_at(parse.root(), name.end)[..] else { return None };
        let is_implicit = matches!(referent, Referent::Symbol(Symbol::Method(_)))
            && !matches!(owner.kind(), MethodDecl | ConstructorDecl);
        if is_implicit || owner.kind() != ConstructorDecl && name_of(self.inspection, referent) != token.text() {
            return None;
        }
        let scope = scope.and_then(|class| scope_within(self.cx, class)).unwrap_or_else(|| Scope::of_file(file.id));
        let declaration = if owner.kind() == Declarator { outer } else { owner };
        let edits =
            Importer::new(self.cx, scope).edit(&parse, |editor, importer| change(declaration, editor, importer))?;
        Some(Action::new(ActionKind::QuickFix, title, Edits::of(file, edits)))
    }
}

/// Changes nothing unless the declaration has a type of its own, and another one.
pub(super) fn set_type<'a>(editor: &mut SyntaxEditor<'a>, declaration: Element<'a>, ty: make::Type) {
    if let Some(old) = own_type(declaration).filter(|it| it.text() != ty.to_string()) {
        editor.replace(*old, ty);
    }
}

/// The written type, if it is all of the type of just one name. A pattern's is also what it tests for.
pub(crate) fn own_type(declaration: Element<'_>) -> Option<ast::Type<'_>> {
    let mut declarators = declaration.children_of(Declarator);
    let is_own = declaration.kind() != TypePattern
        && !declaration.has(Dimension)
        && !declaration.has(Ellipsis)
        && declarators.next().is_none_or(|it| !it.has(Dimension))
        && declarators.next().is_none();
    declaration.declared_type().filter(|it| is_own && it.kind() != UnionType)
}
