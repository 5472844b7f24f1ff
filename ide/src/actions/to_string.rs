//! `toString`, in the form that a record's has.

use bromo_analysis::symbols::Field;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::Plus;
use bromo_syntax::edit::Position;
use bromo_syntax::make;

use super::equality::{method_of_object, of_array};
use super::spot::Spot;
use super::{Action, ActionKind};
use crate::Edits;

/// More fields than this get a line each.
const FIELDS_ON_ONE_LINE: usize = 3;

pub(super) fn generate(spot: &Spot<'_>) -> Option<Action> {
    let class = spot.class_to_fill(&[ClassKind::Class, ClassKind::Record, ClassKind::Enum]);
    let class = class.filter(|&it| !spot.declares(it, "toString", 0) && !spot.cx.class(it).is_anonymous())?;
    let edits = for_fields(spot, class, &spot.instance_fields(class))?;
    Some(Action::new(ActionKind::GenerateToString, "Generate `toString`", edits))
}

pub(super) fn for_fields(spot: &Spot<'_>, class: ClassId, fields: &[&Field]) -> Option<Edits> {
    spot.add_members(class, Position::Last, |importer| {
        let join = if fields.len() > FIELDS_ON_ONE_LINE { make::wrapped_binary } else { make::binary };
        let first_label = fields.first().map_or("]".to_owned(), |it| format!("{}=", it.name));
        let mut text = make::string(&format!("{}[{first_label}", spot.cx.class(class).name));
        for (index, field) in fields.iter().enumerate() {
            let value = match field.ty.element() {
                Some(_) => of_array(importer, field.ty, "toString", vec![make::name(&field.name)]),
                None => make::name(&field.name),
            };
            let next_label = fields.get(index + 1).map_or("]".to_owned(), |it| format!(", {}=", it.name));
            text = join(make::binary(text, Plus, value), Plus, make::string(&next_label));
        }
        vec![method_of_object("String", "toString", vec![make::return_stmt(Some(text))]).into()]
    })
}
