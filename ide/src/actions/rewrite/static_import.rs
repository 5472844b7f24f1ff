//! Imports a static member, and takes the qualifier off one use of it. Within the member's own class, no import is needed.

use bromo_analysis::body::{Body, ExprKind, Receiver};
use bromo_analysis::name::Name;
use bromo_analysis::tree::ImportKind;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{ArgList, CallExpr, FieldExpr, Ident};
use bromo_syntax::{ast, make};

use super::{Rewrite, typed};
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::require;
use crate::actions::spot::Spot;
use crate::imports::qualified_name;

pub(super) fn rewrite(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let cx = spot.cx;
    let selections = spot.path.iter().rev().take_while(|it| it.kind() != ArgList && !it.kind().is_statement());
    let (written, class) = selections.filter(|it| matches!(it.kind(), CallExpr | FieldExpr)).find_map(|&it| {
        match &typed(spot, body, it)?.kind {
            ExprKind::Call(call) if let Receiver::Type(site) = call.receiver => Some((it, site.class_id()?)),
            ExprKind::Field(Receiver::Type(site), _) => Some((it, site.class_id()?)),
            _ => None,
        }
    })?;
    let (old, name) = (written.cast::<ast::Expr>()?, written.child(Ident)?.text());
    let new = match old {
        ast::Expr::CallExpr(call) => make::Expr::without_receiver(call),
        _ => make::name(name),
    };
    if spot.class().is_some_and(|own| cx.enclosing_classes(own).any(|it| cx.is_subclass(it, class))) {
        let outcome = spot.rehearsed(Intent::Change(&[Aspect::Receiver]), |editor, _| editor.replace_expr(old, new));
        return Some((format!("Remove the qualifier `{}`", cx.class(class).name), outcome));
    }
    let import = format!("{}.{name}", qualified_name(cx, class));
    let imports = &spot.inspection.unit.imports;
    let is_imported = imports.iter().any(|it| it.kind == ImportKind::Static && it.path.dotted(".") == &*import);
    // JLS 6.4.1: an import hides no member of a class, and only another import can give a simple name to a method.
    let is_contested = match old {
        ast::Expr::CallExpr(_) => imports.iter().any(|it| match it.kind {
            ImportKind::Static => it.path.dotted(".").ends_with(&format!(".{name}")),
            kind => kind == ImportKind::StaticOnDemand,
        }),
        _ => true,
    };
    let is_in_use = is_contested && spot.parse.unqualified_identifiers().any(|it| it.text() == name);
    let title = format!("Import `{}.{name}` statically", cx.class(class).name);
    let has_namesake = |class: ClassId| !cx.methods_named(class.erased(), Name::new(name)).is_empty();
    let is_hidden = old.kind() == CallExpr && cx.enclosing_classes(spot.class()?).any(has_namesake);
    let conditions = require(!is_hidden, "The class has a method of that name, which would hide the import")
        .and(require(is_imported || !is_in_use, "The file already uses that simple name"));
    let outcome = conditions.and_then(|()| {
        spot.rehearsed(Intent::Change(&[Aspect::Receiver]), |editor, _| {
            if !is_imported {
                editor.add_static_import(import);
            }
            editor.replace_expr(old, new);
        })
    });
    Some((title, outcome))
}
