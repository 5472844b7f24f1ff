//! A class that is not abstract implements every abstract method (JLS 8.1.1.1).

use bromo_syntax::stack;

use super::{Heir, MethodView};
use crate::diagnostics::catalogue::inheritance::{NotImplemented, WithClass};
use crate::flags::Flags;
use crate::symbols::MethodId;
use crate::tree::ClassKind;
use crate::types::{ClassId, Ty};
use crate::{Context, Reporter};

pub(super) fn check(cx: &Reporter<'_>, heir: &Heir<'_>) {
    // The bodies of an enum's constants may implement what it does not.
    let Some(class) = heir.class.filter(|it| !it.flags.contains(Flags::ABSTRACT)) else { return };
    if !class.decl().is_some_and(|decl| decl.has_constant_bodies)
        && let Some(method) = heir.unimplemented(class.id).first()
    {
        cx.report(heir.span, NotImplemented { class: class.id, method: WithClass(*method) });
    }
}

impl Context<'_> {
    /// The abstract methods that a class would have to implement in order not to be abstract.
    pub fn unimplemented_methods(&self, class: ClassId) -> Vec<MethodId> {
        if stack::is_low() {
            return stack::grow(|| self.unimplemented_methods(class));
        }
        Heir::of_symbol(self, self.class(class)).unimplemented(class)
    }

    /// JLS 8.1.1.1, 8.9: whether the class says so, or is an enum that leaves a method to the bodies of its constants.
    pub fn is_abstract_class(&self, id: ClassId) -> bool {
        let class = self.class(id);
        class.flags.contains(Flags::ABSTRACT)
            || class.kind == ClassKind::Enum
                && class.flags.contains(Flags::SEALED)
                && !self.unimplemented_methods(id).is_empty()
    }
}

impl<'a> Heir<'a> {
    fn unimplemented(&self, class: ClassId) -> Vec<MethodId> {
        let open = abstract_ancestors(self.cx, class);
        let mut missing = Vec::new();
        for family in self.families() {
            let is_open = |it: &&MethodView<'a>| {
                it.is_abstract() && !it.flags.intersects(Flags::DEFAULT | Flags::PRIVATE) && open.contains(&it.id.class)
            };
            missing.extend(family.iter().filter(is_open).filter(|it| !self.implements(family, it)).map(|it| it.id));
        }
        missing.sort_by_key(|method| (open.iter().position(|&it| it == method.class), method.index));
        missing
    }

    fn implements(&self, family: &[MethodView<'a>], method: &MethodView<'a>) -> bool {
        let replaces = |it: &MethodView<'a>| self.overrides_with_result(it, method);
        self.nearest(family, replaces).is_some_and(|it| it.id != method.id)
            || self
                .interface_methods_like(family, method)
                .iter()
                .any(|it| it.flags.contains(Flags::DEFAULT) && replaces(it))
    }
}

/// The class, and the supertypes that it reaches through abstract ones alone. A concrete superclass answers for its own.
fn abstract_ancestors(cx: &Context<'_>, class: ClassId) -> Vec<ClassId> {
    let (mut found, mut next) = (vec![class], 0);
    while let Some(&class) = found.get(next) {
        for parent in cx.header(class).supertypes().filter_map(Ty::class_id) {
            if !found.contains(&parent) && (cx.class(parent).is_interface() || cx.is_abstract_class(parent)) {
                found.push(parent);
            }
        }
        next += 1;
    }
    found
}
