//! Guesses at the name that was meant.

use super::{Frame, Scope};
use crate::Context;
use crate::diagnostics::Suggestion;
use crate::name::Name;
use crate::types::{Ty, TyKind, known};

/// The candidate closest to `name`, if one is close enough to be a slip of the fingers.
pub(crate) fn nearest(name: Name, candidates: impl IntoIterator<Item = Name>) -> Suggestion {
    let allowed = name.len() / 3;
    let distance = |candidate: Name| match candidate.eq_ignore_ascii_case(&name) {
        true => 0,
        false if candidate.len().abs_diff(name.len()) > allowed => usize::MAX,
        false => strsim::osa_distance(&name, &candidate),
    };
    let scored = candidates.into_iter().filter(|&it| it != name).map(|it| (distance(it), it.as_str()));
    Suggestion(scored.filter(|&(distance, _)| distance <= allowed).min().map(|(_, nearest)| nearest))
}

impl Context<'_> {
    pub(crate) fn type_names_in(&self, scope: &Scope) -> Vec<Name> {
        let variables = |params: &[Ty]| -> Vec<Name> {
            params
                .iter()
                .filter_map(|it| if let TyKind::Variable(it) = it.kind() { Some(it.name) } else { None })
                .collect()
        };
        let mut names = Vec::new();
        for frame in scope.frames() {
            match *frame {
                Frame::LocalClass(name, _) => names.push(name),
                Frame::Member { ref type_params, .. } => names.extend(variables(type_params)),
                Frame::Header(class) | Frame::Class(class) => {
                    names.extend(variables(&self.class(class).type_params));
                    names.extend(self.class(class).member_classes.iter().map(|&(name, _)| name));
                }
                Frame::File => {
                    names.extend(self.program.outline(scope.file()).imports.iter().filter_map(|it| it.simple_name()));
                    for package in [self.program.package_of(scope.file()), known().java_lang] {
                        names.extend(self.program.top_level_names(package));
                    }
                }
                _ => {}
            }
        }
        names
    }

    pub(crate) fn variable_names_in(&self, scope: &Scope) -> Vec<Name> {
        let each = scope.frames().flat_map(|frame| match frame {
            Frame::Local(local) => vec![local.name],
            Frame::Class(class) => self.field_names_of(class.erased()),
            _ => Vec::new(),
        });
        each.collect()
    }

    pub(crate) fn field_names_of(&self, site: Ty) -> Vec<Name> {
        self.classes_above(site).flat_map(|class| &self.members(class).fields).map(|field| field.name).collect()
    }

    pub(crate) fn method_names_of(&self, site: Ty) -> Vec<Name> {
        self.classes_above(site).flat_map(|class| &self.members(class).methods).map(|method| method.name).collect()
    }

    pub(super) fn classes_above(&self, site: Ty) -> impl Iterator<Item = crate::types::ClassId> {
        self.concrete_bounds(site).into_iter().flat_map(|bound| self.all_supertypes(bound)).filter_map(Ty::class_id)
    }
}
