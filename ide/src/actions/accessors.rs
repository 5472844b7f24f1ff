//! Getters and setters, for the field at the cursor or else for all instance fields.

use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::Field;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{PublicKw, StaticKw};
use bromo_syntax::edit::Position;
use bromo_syntax::{ast, make};

use super::naming::capitalized;
use super::spot::Spot;
use super::{Action, ActionKind};
use crate::Edits;
use crate::imports::Importer;

#[derive(Clone, Copy)]
enum Accessor {
    Getter,
    Setter,
}

pub(super) fn generate(spot: &Spot<'_>) -> Vec<Action> {
    let Some(class) = spot.class_to_fill(&[ClassKind::Class, ClassKind::Enum]) else { return Vec::new() };
    let mut fields = spot.instance_fields(class);
    let declarators = spot.innermost().into_iter().flat_map(ast::FieldDecl::declarators);
    let names: Vec<&str> = declarators.filter_map(|it| Some(it.name_token()?.text())).collect();
    if !names.is_empty() {
        fields = spot.cx.members(class).fields.iter().filter(|it| names.contains(&it.name.as_str())).collect();
    }
    let offer = |(what, accessors): (&str, &[Accessor])| {
        accessors.iter().all(|it| fields.iter().any(|field| it.is_missing(spot, field))).then_some(())?;
        Some(Action::new(
            ActionKind::GenerateAccessors,
            format!("Generate {what}"),
            add(spot, class, &fields, accessors)?,
        ))
    };
    let choices: [(&str, &[Accessor]); 3] = [
        ("getters and setters", &[Accessor::Getter, Accessor::Setter]),
        ("getters", &[Accessor::Getter]),
        ("setters", &[Accessor::Setter]),
    ];
    choices.into_iter().filter_map(offer).collect()
}

pub(super) fn for_fields(spot: &Spot<'_>, class: ClassId, fields: &[&Field]) -> Option<Edits> {
    add(spot, class, fields, &[Accessor::Getter, Accessor::Setter])
}

fn add(spot: &Spot<'_>, class: ClassId, fields: &[&Field], accessors: &[Accessor]) -> Option<Edits> {
    spot.add_members(class, Position::Last, |importer| {
        let each = fields.iter().flat_map(|&field| accessors.iter().map(move |&it| (field, it)));
        each.filter(|&(field, it)| it.is_missing(spot, field)).map(|(field, it)| it.write(importer, field)).collect()
    })
}

impl Accessor {
    fn is_missing(self, spot: &Spot<'_>, field: &Field) -> bool {
        match self {
            Self::Getter => !spot.declares(field.id.class, &self.name(field), 0),
            Self::Setter => !field.flags.contains(Flags::FINAL) && !spot.declares(field.id.class, &self.name(field), 1),
        }
    }

    fn name(self, field: &Field) -> String {
        let is_flag = field.ty == Ty::BOOLEAN;
        let bare = field.name.strip_prefix("is").filter(|rest| is_flag && rest.starts_with(char::is_uppercase));
        let verb = match self {
            Self::Getter if is_flag => "is",
            Self::Getter => "get",
            Self::Setter => "set",
        };
        format!("{verb}{}", capitalized(bare.unwrap_or(&field.name)))
    }

    fn write(self, importer: &mut Importer<'_>, field: &Field) -> make::Member {
        let (ty, variable) = (importer.type_node(field.ty), make::name(&field.name));
        let (result, params, statement) = match self {
            Self::Getter => (ty, Vec::new(), make::return_stmt(Some(variable))),
            Self::Setter => {
                let owner = if field.is_static() { importer.receiver_node(field.id.class) } else { make::this() };
                let assignment = make::assign(make::field(owner, &field.name), variable);
                (make::ty("void"), vec![make::param(ty, &field.name)], make::expr_stmt(assignment))
            }
        };
        let method = make::Method {
            modifiers: make::modifiers([PublicKw].into_iter().chain(field.is_static().then_some(StaticKw))),
            result: Some(result),
            name: self.name(field),
            params,
            body: Some(vec![statement]),
            ..make::Method::default()
        };
        method.into()
    }
}
