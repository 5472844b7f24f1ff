//! `toString`, in the form that a record's has.

use bromo_analysis::tree::ClassKind;

use super::equality::of_array;
use super::placement::Position;
use super::spot::Spot;
use super::{Action, ActionKind};

/// More fields than this get a line each.
const FIELDS_ON_ONE_LINE: usize = 3;

pub(super) fn generate(spot: &Spot<'_>) -> Option<Action> {
    let class = spot.class_to_fill(&[ClassKind::Class, ClassKind::Record, ClassKind::Enum]);
    let class = class.filter(|&it| !spot.declares(it, "toString", 0) && !spot.cx.class(it).is_anonymous())?;
    let fields = spot.instance_fields(class);
    let edits = spot.add_members(class, Position::Last, |importer| {
        let gap = if fields.len() > FIELDS_ON_ONE_LINE { "\n\t\t\t" } else { " " };
        let shown = fields.iter().map(|field| match field.ty.element() {
            Some(_) => format!("{0}=\" + {1}({0}){gap}+ \"", field.name, of_array(importer, field.ty, "toString")),
            None => format!("{0}=\" + {0}{gap}+ \"", field.name),
        });
        let text = format!("\"{}[{}]\"", spot.cx.class(class).name, shown.collect::<Vec<_>>().join(", "));
        Some(format!("@Override\npublic String toString() {{\n\treturn {text};\n}}"))
    })?;
    Some(Action::new(ActionKind::GenerateToString, "Generate `toString`", edits))
}
