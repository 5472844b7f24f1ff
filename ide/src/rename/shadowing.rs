//! Where a rename would have a variable shadow a field (JLS 6.4.1), the field's uses get a qualifier.

use bromo_analysis::body::{Body, ExprId, ExprKind, Receiver};
use bromo_analysis::inspect::{Extent, Inspection, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::names::{Lookup, Variable};
use bromo_analysis::symbols::Symbol;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::make;

use crate::code::{offsets_of, path_at};
use crate::entity::Entity;
use crate::imports::Importer;
use crate::navigation::Search;
use crate::{Cancellation, Cancelled, File, TextEdit};

/// `files` are those in which the name is changed.
pub(super) fn qualifiers<'v>(
    files: Vec<File<'v>>,
    search: &Search,
    new_name: &str,
    cancellation: &Cancellation,
) -> Result<Vec<(File<'v>, Vec<TextEdit>)>, Cancelled> {
    if !search.entities.iter().any(|it| matches!(it, Entity::Field(..) | Entity::Local(..))) {
        return Ok(Vec::new());
    }
    let new = Name::new(new_name);
    let in_part = |file: File<'_>, part: &Inspection<'_>| {
        let Some(body) = part.body() else { return Vec::new() };
        let is_renamed = |referent| Entity::of(part, referent).is_some_and(|it| search.entities.contains(&it));
        let renames_variable =
            body.locals().any(|(id, it)| it.name.name == search.word && is_renamed(Referent::Local(id)));
        let shadowed = body.exprs().filter_map(|(id, expr)| match expr.kind {
            ExprKind::Field(Receiver::Implicit(_), field) if is_renamed(Referent::Symbol(Symbol::Field(field))) => {
                Some((id, new))
            }
            ExprKind::Field(Receiver::Implicit(_), field) if renames_variable && part.cx.field(field).name == new => {
                Some((id, search.word))
            }
            _ => None,
        });
        let shadowed = shadowed.filter(|&(_, variable)| body.locals().any(|(_, it)| it.name.name == variable));
        shadowed.filter_map(|(expr, variable)| qualifier(file, part, body, expr, variable)).collect::<Vec<_>>()
    };
    let mut found = Vec::new();
    for file in files.into_iter().filter(|it| !offsets_of(new_name, it.text()).is_empty()) {
        let offsets = offsets_of(&search.word, file.text());
        file.inspect(Extent::Touching(&offsets), cancellation, |part| {
            found.extend(in_part(file, part).into_iter().map(|it| (file, it)))
        })?;
    }
    Ok(found)
}

/// Absent unless a variable of this name is in scope at the field's use.
fn qualifier(
    file: File<'_>,
    part: &Inspection<'_>,
    body: &Body,
    expr: ExprId,
    variable: Name,
) -> Option<Vec<TextEdit>> {
    let ExprKind::Field(Receiver::Implicit(site), field) = body[expr].kind else { return None };
    let (start, is_static) = (body[expr].span.start, part.cx.field(field).is_static());
    file.inspect_at(start.into(), |focused| {
        let (cx, scope) = (focused.cx, &focused.focus.as_ref()?.scope);
        if !matches!(cx.lookup_variable(scope, variable), Lookup::Found(Variable::Local(_))) {
            return None;
        }
        let parse = file.parse();
        let name = *path_at(parse.root(), start + 1).last()?;
        Importer::new(cx, scope.clone()).edit(&parse, |editor: &mut SyntaxEditor<'_>, importer| {
            let receiver = match scope.class() == Some(site) {
                _ if is_static => importer.receiver_node(site),
                true => make::this(),
                false => make::this_of(make::ty(&importer.class(site))),
            };
            editor.add_receiver(name, receiver);
        })
    })
}
