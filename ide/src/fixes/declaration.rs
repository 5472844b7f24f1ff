//! Changing the declaration of something that the code at an error uses, in whichever file it is.

use bromo_analysis::inspect::{Occurrence, Referent};
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;

use crate::actions::spot::{Spot, scope_within, written_type};
use crate::code::{between, path_at, range, range_of};
use crate::entity::name_of;
use crate::imports::Importer;
use crate::{Action, ActionKind, Edits, Environment, File, TextEdit};

/// In the customary order (JLS 8.1.1, 8.3.1, 8.4.3).
const MODIFIERS: [SyntaxKind; 14] = [
    PublicKw,
    ProtectedKw,
    PrivateKw,
    AbstractKw,
    DefaultKw,
    StaticKw,
    SealedKw,
    NonSealedKw,
    FinalKw,
    TransientKw,
    VolatileKw,
    SynchronizedKw,
    NativeKw,
    StrictfpKw,
];

/// A class, method, field, parameter or local variable, with its modifiers and its type.
#[derive(Clone, Copy)]
pub(super) struct Declaration<'a>(pub(super) Element<'a>);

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

    /// Absent unless the declaration is written in one of the user's files.
    pub(super) fn fix_declaration(
        &self,
        title: impl Into<String>,
        referent: Referent,
        change: impl FnOnce(Declaration<'_>, &mut Importer<'_>) -> Option<Vec<TextEdit>>,
    ) -> Option<Action> {
        let (file, name, scope) = match referent {
            Referent::Local(local) => (self.file, self.inspection.body()?[local].name.span, self.class()),
            Referent::Symbol(symbol) => {
                let found = self.cx.locate(symbol)?;
                (File { id: found.file, ..self.file }, found.span, Some(symbol.class()))
            }
        };
        let parse = Some(file).filter(|it| !Environment::is_library_source(it.path()))?.parse();
        let [.., outer, owner, token] = path_at(parse.flat(), name.end)[..] else { return None };
        let is_implicit = matches!(referent, Referent::Symbol(Symbol::Method(_)))
            && !matches!(owner.kind(), MethodDecl | ConstructorDecl);
        if is_implicit || owner.kind() != ConstructorDecl && name_of(self.inspection, referent) != token.text() {
            return None;
        }
        let other = (file.id != self.file.id).then(|| self.cx.program.file(file.id).unit_with(&|_| false));
        let scope = scope.and_then(|class| scope_within(self.cx, class)).unwrap_or_else(|| Scope::of_file(file.id));
        let mut importer = Importer::for_unit(self.cx, other.as_ref().unwrap_or(self.inspection.unit), scope);
        let changed = change(Declaration(if owner.kind() == Declarator { outer } else { owner }), &mut importer)?;
        let mut edits = Edits::default();
        edits.add(file, importer.edits().into_iter().chain(changed));
        Some(Action::new(ActionKind::QuickFix, title, edits))
    }
}

impl<'a> Declaration<'a> {
    pub(super) fn modifiers(self) -> impl Iterator<Item = Element<'a>> {
        self.0.child(Modifiers).into_iter().flat_map(Element::children).filter(|it| it.is_token())
    }

    /// Absent if it has the modifier already.
    pub(super) fn add(self, modifier: SyntaxKind, spelling: &str) -> Option<TextEdit> {
        let order = |kind| MODIFIERS.iter().position(|&it| it == kind);
        let later = self.modifiers().find(|it| order(it.kind()) >= order(modifier));
        let next =
            later.or_else(|| self.0.children().find(|it| it.kind() != Modifiers)).filter(|it| it.kind() != modifier)?;
        Some(TextEdit::insert(next.start(), format!("{spelling} ")))
    }

    pub(super) fn remove(self, modifier: SyntaxKind) -> Option<TextEdit> {
        let token = self.modifiers().find(|it| it.kind() == modifier)?;
        let after = &self.0.text()[(token.end() - self.0.start()) as usize..];
        Some(TextEdit::replace(between(token.start(), self.0.end() - after.trim_start().len() as u32), ""))
    }

    /// An empty keyword stands for package access.
    pub(super) fn set_access(self, keyword: &str) -> Option<TextEdit> {
        match self.modifiers().find(|it| matches!(it.kind(), PublicKw | ProtectedKw | PrivateKw)) {
            Some(old) if keyword.is_empty() => self.remove(old.kind()),
            Some(old) => (old.text() != keyword).then(|| TextEdit::replace(range(old), keyword)),
            None if keyword.is_empty() => None,
            None => self.add(PublicKw, keyword),
        }
    }

    /// Absent unless the written type is all of the type of just one name. A pattern's is also what it tests for.
    pub(super) fn set_type(self, ty: String) -> Option<TextEdit> {
        let mut declarators = self.0.children_of(Declarator);
        let has_own_type = self.0.kind() != TypePattern
            && !self.0.has(Dimension)
            && !self.0.has(Ellipsis)
            && declarators.next().is_none_or(|it| !it.has(Dimension))
            && declarators.next().is_none();
        let written = written_type(self.0).filter(|it| has_own_type && it.text() != ty)?;
        Some(TextEdit::replace(range(written), ty))
    }

    pub(super) fn parameters(self) -> Vec<Element<'a>> {
        self.0.child(ParamList).into_iter().flat_map(|list| list.children_of(Param)).collect()
    }
}
