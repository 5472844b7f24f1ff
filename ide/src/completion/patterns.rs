//! The patterns that a switch on a sealed type has no case for yet.

use bromo_analysis::flags::Flags;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{CaseLabel, ClassType, Guard, Ident, SwitchCase};
use bromo_syntax::flat::Element;

use super::list::{List, Nearness, escaped};
use super::{Completion, CompletionKind};
use crate::actions::naming;

pub(super) fn of_permitted_subtypes(list: &mut List<'_>, selector: Ty, switch: Element<'_>) {
    let cx = list.cx;
    let unguarded = switch.children_of(SwitchCase).filter(|case| !case.has(Guard));
    let labels = unguarded.flat_map(|case| case.children_of(CaseLabel));
    let covered: Vec<&str> =
        labels.filter_map(|label| Some(label.first()?.child(ClassType)?.child(Ident)?.text())).collect();
    let mut next: Vec<ClassId> = cx.erasure(selector).class_id().into_iter().collect();
    let mut seen = next.clone();
    while let Some(sealed) = next.pop() {
        for &class in cx.permitted_subclasses(sealed) {
            if !seen.contains(&class) && !covered.contains(&cx.class(class).name.as_str()) {
                seen.push(class);
                next.push(class);
                add(list, class, selector);
            }
        }
    }
}

fn add(list: &mut List<'_>, id: ClassId, selector: Ty) {
    let (cx, class) = (list.cx, list.cx.class(id));
    if !cx.access(&list.scope).to_class(id) || class.flags.contains(Flags::IMPLICIT) {
        return;
    }
    let mut importer = list.importer();
    let name = escaped(&importer.class(id));
    let arguments = if class.type_params.is_empty() {
        String::new()
    } else {
        format!("<{}>", vec!["?"; class.type_params.len()].join(", "))
    };
    let variable = naming::unused(&naming::for_type(cx, id.erased()), |_| false);
    let mut forms = vec![(format!(" {variable}"), format!("{name}{arguments} ${{1:{}}}", escaped(&variable)))];
    if class.kind == ClassKind::Record {
        let components: Vec<String> = cx.members(id).components.iter().map(|(name, _)| format!("var {name}")).collect();
        let list = format!("({})", components.join(", "));
        forms.push((list.clone(), name + &escaped(&list)));
    }
    for (suffix, snippet) in forms {
        let item = Completion {
            suffix,
            snippet,
            edits: importer.edits(),
            ..Completion::new(&class.name, CompletionKind::Class)
        };
        list.add(item, Nearness::Local, Some(selector));
    }
}
