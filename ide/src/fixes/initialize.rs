//! Gives a default value to a variable that might have none.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_syntax::SyntaxKind::{Block, ConstructorDecl, Declarator, Eq, RBrace};

use crate::actions::placeholders::default_value;
use crate::actions::placement::lines_after;
use crate::actions::spot::Spot;
use crate::code::range_of;
use crate::{Action, TextEdit};

pub(super) fn fix(spot: &Spot<'_>, name: Name) -> Option<Action> {
    let (cx, body, title) = (spot.cx, spot.inspection.body()?, format!("Initialize `{name}`"));
    let (declared, ty) = match spot.expr_in(spot.range).and_then(|it| body.as_local(it)) {
        // A final one is assigned on some other path, which an initializer would forbid.
        Some(local) if body[local].flags.contains(Flags::FINAL) => return None,
        Some(local) => (body[local].name.span, body[local].ty),
        None => {
            let field = cx.declared_field(spot.class()?, name)?;
            if let Some(constructor) = spot.innermost(&[ConstructorDecl]).filter(|_| !field.is_static()) {
                let block = constructor.child(Block).filter(|it| it.end() == u32::from(spot.range.end()))?;
                let last = block.children().rfind(|it| it.kind() != RBrace)?;
                let assignment = format!("this.{name} = {};", default_value(field.ty));
                return Some(spot.fix(title, [lines_after(spot.text(), block, last.end(), &assignment)]));
            }
            (cx.locate(Symbol::Field(field.id))?.span, field.ty)
        }
    };
    let declarator = spot.at(range_of(declared)).innermost(&[Declarator]).filter(|it| !it.has(Eq))?;
    Some(spot.fix(title, [TextEdit::insert(declarator.end(), format!(" = {}", default_value(ty)))]))
}
