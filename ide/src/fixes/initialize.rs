//! Gives a value to a variable that might have none.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::tree::ClassKind;
use bromo_syntax::SyntaxKind::{
    Block, ConstructorDecl, Declarator, Eq, FieldDecl, Ident, Param, ParamList, RBrace, RParen,
};

use crate::actions::placeholders::default_value;
use crate::actions::placement::{Position, braced, lines_after};
use crate::actions::spot::Spot;
use crate::code::range_of;
use crate::{Action, ActionKind, TextEdit};

pub(super) fn fixes(spot: &Spot<'_>, name: Name) -> Vec<Action> {
    from_parameter(spot, name).into_iter().chain(with_default(spot, name)).collect()
}

/// For a final field, in the constructor that has the error, or in a new one.
fn from_parameter(spot: &Spot<'_>, name: Name) -> Option<Action> {
    let class = spot.class()?;
    let field = spot.cx.declared_field(class, name).filter(|it| !it.is_static())?;
    let (title, assignment) = (format!("Add a constructor parameter for `{name}`"), format!("this.{name} = {name};"));
    let Some(constructor) = spot.innermost(&[ConstructorDecl]) else {
        spot.innermost(&[FieldDecl])?;
        let access =
            if spot.cx.class(class).flags.contains(Flags::PUBLIC) && spot.cx.class(class).kind == ClassKind::Class {
                "public "
            } else {
                ""
            };
        let edits = spot.add_members(class, Position::AfterFields, |importer| {
            Some(format!(
                "{access}{}({} {name}) {}",
                spot.cx.class(class).name,
                importer.ty(field.ty),
                braced(&assignment)
            ))
        })?;
        return Some(Action::new(ActionKind::QuickFix, title, edits));
    };
    let block = constructor.child(Block).filter(|it| it.end() == u32::from(spot.range.end()))?;
    let (list, mut importer) = (constructor.child(ParamList)?, spot.importer());
    let mut edits =
        vec![lines_after(spot.text(), block, block.children().rfind(|it| it.kind() != RBrace)?.end(), &assignment)];
    if !list.children_of(Param).any(|it| it.child(Ident).is_some_and(|it| name == it.text())) {
        let parameter = format!("{}{} {name}", if list.has(Param) { ", " } else { "" }, importer.ty(field.ty));
        edits.push(TextEdit::insert(list.children().rfind(|it| it.kind() != RParen)?.end(), parameter));
        return Some(spot.fix(title, importer.edits().into_iter().chain(edits)));
    }
    Some(spot.fix(format!("Assign the parameter `{name}` to the field"), edits))
}

fn with_default(spot: &Spot<'_>, name: Name) -> Option<Action> {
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
