//! Turning changes to syntax into actions.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{ClassBody, ClassDecl, EnumConstant, NewExpr};
use bromo_syntax::edit::{Position, SyntaxEditor};
use bromo_syntax::{Element, Parse, make};

use super::rehearsal::{self, Intent};
use super::spot::{Spot, scope_within};
use super::{Action, ActionKind, Outcome};
use crate::code::{innermost, path_at};
use crate::imports::Importer;
use crate::{Edits, Environment, File, TextEdit};

impl<'a> Spot<'a> {
    pub(crate) fn action(&self, kind: ActionKind, title: impl Into<String>, edits: Vec<TextEdit>) -> Action {
        Action::new(kind, title, Edits::of(self.file, edits))
    }

    pub(super) fn refactoring(&self, kind: ActionKind, title: impl Into<String>, outcome: Outcome) -> Action {
        Action { refusal: outcome.as_ref().err().copied(), ..self.action(kind, title, outcome.unwrap_or_default()) }
    }

    /// A change within the member at this place, once it has been tried.
    pub(super) fn rehearsed(
        &self,
        intent: Intent<'_>,
        change: impl FnOnce(&mut SyntaxEditor<'a>, &mut Importer<'a>),
    ) -> Outcome {
        rehearsal::check(self, self.edit(change), intent)
    }

    /// A change to this file, with the imports that it needs. Absent if it changes nothing.
    pub(crate) fn edit(&self, change: impl FnOnce(&mut SyntaxEditor<'a>, &mut Importer<'a>)) -> Option<Vec<TextEdit>> {
        self.importer().edit(self.parse, change)
    }

    /// The same as a quick fix.
    pub(crate) fn fix(
        &self,
        title: impl Into<String>,
        change: impl FnOnce(&mut SyntaxEditor<'a>, &mut Importer<'a>),
    ) -> Option<Action> {
        Some(self.action(ActionKind::QuickFix, title, self.edit(change)?))
    }

    /// A change to a class of the workspace, in whichever file it is. `change` is given the class's body, or the root of a
    /// compact source file.
    pub(crate) fn edit_class(
        &self,
        class: ClassId,
        change: impl for<'p> FnOnce(Element<'p>, &mut SyntaxEditor<'p>, &mut Importer<'a>),
    ) -> Option<Edits> {
        let file = Some(File { id: self.cx.class(class).file()?, ..self.file })
            .filter(|it| !Environment::is_library_source(it.path()))?;
        let parse = file.parse();
        let (body, importer) = (body_of(self.cx, &parse, class)?, self.importer_for(class)?);
        Some(Edits::of(file, importer.edit(&parse, |editor, importer| change(body, editor, importer))?))
    }

    /// Absent if there are none to add.
    pub(crate) fn add_members(
        &self,
        class: ClassId,
        position: Position,
        write: impl FnOnce(&mut Importer<'a>) -> Vec<make::Member>,
    ) -> Option<Edits> {
        self.edit_class(class, |body, editor, importer| editor.add_members(body, position, write(importer)))
    }

    pub(super) fn importer_for(&self, class: ClassId) -> Option<Importer<'a>> {
        Some(Importer::new(self.cx, scope_within(self.cx, class)?))
    }
}

/// Where the members of a class are, in the file that declares it. Absent if Lombok generates the class.
pub(super) fn body_of<'p>(cx: &Context<'_>, parse: &'p Parse, class: ClassId) -> Option<Element<'p>> {
    if cx.class(class).flags.contains(Flags::GENERATED) {
        return None;
    }
    let path = path_at(parse.root(), cx.locate(Symbol::Class(class))?.span.end);
    innermost(&path, &[ClassDecl, NewExpr, EnumConstant]).map_or(Some(parse.root()), |it| it.child(ClassBody))
}
