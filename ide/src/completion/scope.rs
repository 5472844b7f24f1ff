//! What a simple name can mean, other than a top-level class.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::name::Name;
use bromo_analysis::names::{Frame, Scope, TypeResolver};
use bromo_analysis::tree::ImportKind;
use bromo_analysis::types::{Ty, TyKind};

use super::list::{List, Nearness};
use super::members::{self, Offer};
use super::place::Place;
use super::{Completion, CompletionKind, classes};
use crate::static_sources;

/// `initialized` is the variable whose initializer holds the cursor, which has no value yet.
pub(super) fn names(list: &mut List<'_>, place: &Place<'_>, initialized: Option<&str>) {
    let (cx, scope) = (list.cx, list.scope.clone());
    for level in scope.levels(cx) {
        match *level.frame {
            Frame::Local(ref local) if place.takes_values() && !place.has_arguments() && !level.is_static => {
                let detail = local.ty.map(|ty| ty.show(cx)).unwrap_or_default();
                if !list.has(&local.name, |kind| kind != CompletionKind::Method)
                    && Some(local.name.as_str()) != initialized
                {
                    list.add(
                        Completion { detail, ..Completion::new(&local.name, CompletionKind::Variable) },
                        Nearness::Local,
                        local.ty,
                    );
                }
            }
            Frame::LocalClass(_, class) => classes::add(list, class, Nearness::Local, place),
            Frame::Member { ref type_params, .. } if !level.is_static => type_variables(list, type_params, place),
            Frame::Header(class) => type_variables(list, &cx.class(class).type_params, place),
            Frame::Class(class) => {
                if !level.is_static {
                    type_variables(list, &cx.class(class).type_params, place);
                }
                if place.takes_values() {
                    let instances = !level.is_static && !level.is_early;
                    let offer = Offer {
                        access: cx.access(&scope),
                        statics: true,
                        instances,
                        nearness: Nearness::Member,
                        import: None,
                    };
                    members::add(list, cx.this_type(class), place, offer);
                }
                classes::members_of(list, class, Nearness::Visible, place);
            }
            _ => {}
        }
    }
    if place.takes_values() {
        static_imports(list, place);
        members::expected_constants(list);
        // With nothing typed, there would be too many.
        if !list.typed.is_empty() {
            static_members_to_import(list, place);
        }
    }
}

fn type_variables(list: &mut List<'_>, variables: &[Ty], place: &Place<'_>) {
    for variable in variables.iter().filter(|_| !place.has_arguments()) {
        if let TyKind::Variable(variable) = variable.kind() {
            list.add(Completion::new(&variable.name, CompletionKind::TypeParameter), Nearness::Visible, None);
        }
    }
}

/// A class that the file imports one member of is offered whole, and choosing another member imports it too.
fn static_imports(list: &mut List<'_>, place: &Place<'_>) {
    let (cx, imports, file) = (list.cx, &list.inspection.unit.imports, Scope::of_file(list.scope.file()));
    let statics = imports.iter().filter(|it| matches!(it.kind, ImportKind::Static | ImportKind::StaticOnDemand));
    let sources: Vec<_> = statics
        .filter_map(|it| Some((TypeResolver::quiet(cx, &file).erased(it.source()).class_id()?, it.simple_name())))
        .collect();
    for (index, &(class, _)) in sources.iter().enumerate() {
        if sources[..index].iter().all(|&(earlier, _)| earlier != class) {
            let importer = list.importer();
            let is_imported =
                |name: Name| sources.iter().any(|&(from, member)| from == class && member.is_none_or(|it| it == name));
            let import = |name: Name| (!is_imported(name)).then(|| importer.import_static(class, name))?;
            let offer = Offer {
                access: cx.access(&file),
                statics: true,
                instances: false,
                nearness: Nearness::Visible,
                import: Some(&import),
            };
            members::add(list, class.erased(), place, offer);
        }
    }
}

fn static_members_to_import(list: &mut List<'_>, place: &Place<'_>) {
    let (cx, habits, importer) = (list.cx, list.habits, list.importer());
    let access = cx.access(&Scope::of_file(list.scope.file()));
    for class in static_sources::classes(cx, habits.static_sources()).filter(|&class| access.to_class(class)) {
        let import = |name: Name| importer.import_static(class, name);
        let offer =
            Offer { access, statics: true, instances: false, nearness: Nearness::Remote, import: Some(&import) };
        members::add(list, class.erased(), place, offer);
    }
}
