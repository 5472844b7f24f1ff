//! Gives a serializable class a `serialVersionUID`.

use bromo_analysis::name::Name;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::known;
use bromo_syntax::SyntaxKind::ClassDecl;

use crate::actions::placement::Position;
use crate::actions::spot::Spot;
use crate::{Action, ActionKind};

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let (cx, class) = (spot.cx, spot.header_of(&[ClassDecl]).and_then(|_| spot.class())?);
    let is_lacking = cx.class(class).kind == ClassKind::Class
        && cx.is_subtype(class.erased(), known().serializable)
        && cx.declared_field(class, Name::new("serialVersionUID")).is_none();
    let field = "private static final long serialVersionUID = 1L;";
    let edits = spot.add_members(class, Position::First, |_| is_lacking.then(|| field.to_owned()))?;
    Some(Action::new(ActionKind::QuickFix, "Add `serialVersionUID`", edits))
}
