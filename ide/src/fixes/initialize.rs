//! Gives a value to a variable that might have none.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_syntax::edit::Position;
use bromo_syntax::{ast, make};

use crate::actions::constructors::{self, field_assignment};
use crate::actions::placeholders::default_value;
use crate::actions::spot::Spot;
use crate::code::range_of;
use crate::{Action, ActionKind};

pub(super) fn fixes(spot: &Spot<'_>, name: Name) -> Vec<Action> {
    from_parameter(spot, name).into_iter().chain(with_default(spot, name)).collect()
}

/// For a final field, in the constructor that has the error, or in a new one.
fn from_parameter(spot: &Spot<'_>, name: Name) -> Option<Action> {
    let class = spot.class()?;
    let field = spot.cx.declared_field(class, name).filter(|it| !it.is_static())?;
    let title = format!("Add a constructor parameter for `{name}`");
    let assignment = field_assignment(&name, make::name(&name));
    let Some(constructor) = spot.innermost::<ast::ConstructorDecl>() else {
        spot.innermost::<ast::FieldDecl>()?;
        let edits = spot.add_members(class, Position::AfterFields, |importer| {
            let params = vec![make::param(importer.type_node(field.ty), &name)];
            vec![make::Method { params, body: Some(vec![assignment]), ..constructors::header(spot.cx, class) }.into()]
        })?;
        return Some(Action::new(ActionKind::QuickFix, title, edits));
    };
    let (block, list) = (body_ending_here(spot, constructor)?, constructor.param_list()?);
    if list.params().any(|it| it.name_token().is_some_and(|it| name == it.text())) {
        return spot.fix(format!("Assign the parameter `{name}` to the field"), |editor, _| {
            editor.append_statement(block, assignment)
        });
    }
    spot.fix(title, |editor, importer| {
        editor.append_item(*list, make::param(importer.type_node(field.ty), &name));
        editor.append_statement(block, assignment);
    })
}

/// A field that a constructor leaves unassigned is reported at its closing brace.
fn body_ending_here<'a>(spot: &Spot<'_>, constructor: ast::ConstructorDecl<'a>) -> Option<ast::Block<'a>> {
    constructor.body().filter(|it| it.range().end() == spot.range.end())
}

fn with_default(spot: &Spot<'_>, name: Name) -> Option<Action> {
    let (cx, body, title) = (spot.cx, spot.inspection.body()?, format!("Initialize `{name}`"));
    let (declared, ty) = match spot.expr_in(spot.range).and_then(|it| body.as_local(it)) {
        // A final one is assigned on some other path, which an initializer would forbid.
        Some(local) if body[local].flags.contains(Flags::FINAL) => return None,
        Some(local) => (body[local].name.span, body[local].ty),
        None => {
            let field = cx.declared_field(spot.class()?, name)?;
            if let Some(constructor) = spot.innermost().filter(|_| !field.is_static()) {
                let block = body_ending_here(spot, constructor)?;
                let assignment = field_assignment(&name, default_value(field.ty));
                return spot.fix(title, |editor, _| editor.append_statement(block, assignment));
            }
            (cx.locate(Symbol::Field(field.id))?.span, field.ty)
        }
    };
    let declarator = spot.at(range_of(declared)).innermost().filter(|it: &ast::Declarator| it.eq_token().is_none())?;
    spot.fix(title, |editor, _| editor.add_initializer(declarator, default_value(ty)))
}
