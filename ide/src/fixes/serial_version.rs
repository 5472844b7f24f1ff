//! Gives a serializable class a `serialVersionUID`.

use bromo_analysis::name::Name;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::known;
use bromo_syntax::SyntaxKind::{ClassDecl, FinalKw, PrivateKw, StaticKw};
use bromo_syntax::edit::Position;
use bromo_syntax::make;

use crate::actions::spot::Spot;
use crate::{Action, ActionKind};

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let (cx, class) = (spot.cx, spot.header_of(&[ClassDecl]).and_then(|_| spot.class())?);
    let is_lacking = cx.class(class).kind == ClassKind::Class
        && cx.is_subtype(class.erased(), known().serializable)
        && cx.declared_field(class, Name::new("serialVersionUID")).is_none();
    if !is_lacking {
        return None;
    }
    let modifiers = make::modifiers([PrivateKw, StaticKw, FinalKw]);
    let field = make::field_decl(modifiers, make::ty("long"), "serialVersionUID", Some(make::long(1)));
    let edits = spot.add_members(class, Position::First, |_| vec![field])?;
    Some(Action::new(ActionKind::QuickFix, "Add `serialVersionUID`", edits))
}
