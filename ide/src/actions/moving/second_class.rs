//! Moves a top-level class that shares a file with others to a file of its own.

use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_syntax::edit::SyntaxEditor;

use crate::actions::declared::Declared;
use crate::actions::fragment::{Destination, Fragment};
use crate::actions::offer::{Job, Offer};
use crate::actions::spot::Spot;
use crate::actions::trial::Trial;
use crate::actions::{ActionKind, Change, Stop};
use crate::draft::{Draft, OVERLAP, Patch};
use crate::imports::Importer;

pub(super) fn offer<'s>(spot: &'s Spot<'s>, class: Declared<'s>) -> Option<Offer<'s>> {
    let Symbol::Class(id) = class.symbol else { return None };
    let is_second = spot.cx.class(id).nesting == Nesting::TopLevel
        && spot.inspection.unit.classes.len() > 1
        && spot.file.path().file_stem()? != class.name.as_str();
    let title = format!("Move `{}` to its own file", class.name);
    is_second.then(|| Offer::new(ActionKind::Move, title, move |job| run(spot, &class, job)))
}

fn run(spot: &Spot<'_>, class: &Declared<'_>, job: &Job<'_>) -> Result<Change, Stop> {
    let fragment = Fragment::of_declaration(class.file, class.element(), job.cancellation)?;
    let (mut editor, mut importer) = (SyntaxEditor::new(&class.parse), Importer::for_new_file(spot.inspection));
    fragment.adapt(&mut editor, &mut Destination::new(spot.cx, &mut importer));
    let moved = editor.cut_member(class.element()).ok_or(OVERLAP)?;
    let mut draft = Draft::default();
    draft.add(Patch::new(class.file, editor)?);
    draft.create(class.file, &class.name, moved, importer.into_imports())?;
    Ok(Trial::default().run(spot.file, draft, job.cancellation)?.into())
}
