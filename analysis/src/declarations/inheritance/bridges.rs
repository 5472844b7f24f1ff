//! The methods that a class file needs so that overriding still works after erasure (JLS 15.12.4.5).

use super::{Heir, MethodView};
use crate::Context;
use crate::flags::Flags;
use crate::symbols::MethodId;
use crate::types::ClassId;

/// A method with the erased type of `inherited` that calls `target`.
#[derive(Clone, Copy, Debug)]
pub struct Bridge {
    pub inherited: MethodId,
    pub target: MethodId,
}

impl Context<'_> {
    pub fn bridges(&self, class: ClassId) -> Vec<Bridge> {
        let heir = Heir::of_symbol(self, self.class(class));
        let mut bridges = Vec::new();
        for family in heir.families() {
            let mut bridged: Vec<&MethodView<'_>> = Vec::new();
            for inherited in family.iter().filter(|it| !heir.declares(it) && !it.is_static()) {
                let is_there = |other| heir.have_same_descriptor(other, inherited);
                if let Some(target) = heir.bridge_target(class, family, inherited)
                    && !family.iter().any(|it| heir.declares(it) && is_there(it))
                    && !bridged.iter().any(|it| is_there(it))
                {
                    bridged.push(inherited);
                    bridges.push(Bridge { inherited: inherited.id, target });
                }
            }
        }
        bridges
    }
}

impl<'a> Heir<'a> {
    fn bridge_target(&self, class: ClassId, family: &[MethodView<'a>], inherited: &MethodView<'a>) -> Option<MethodId> {
        if family.len() == 1 {
            return self.is_first_to_publish(class, inherited).then_some(inherited.id);
        }
        let target = self.nearest(family, |it| !it.is_static() && self.overrides_with_result(it, inherited))?;
        if target.id == inherited.id {
            return self.is_first_to_publish(class, inherited).then_some(inherited.id);
        }
        let is_needed = !self.have_same_descriptor(target, inherited)
            && (self.declares(target) || !self.is_bridged_above(class, family, target, inherited));
        is_needed.then_some(target.id)
    }

    /// A superclass in which the one method overrides the other has the bridge already. javac does not count on one that
    /// encloses this class, since it gives a class its bridges only after those within it.
    fn is_bridged_above(
        &self,
        class: ClassId,
        family: &[MethodView<'a>],
        target: &MethodView<'a>,
        inherited: &MethodView<'a>,
    ) -> bool {
        let cx = self.cx;
        let mut superclasses = cx.superclasses(class);
        let Some(above) = superclasses.find(|&it| cx.enclosing_classes(class).all(|enclosing| enclosing != it)) else {
            return false;
        };
        let overrides_in = |class: ClassId, other: &MethodView<'a>| {
            let seen = |it: &MethodView<'a>| cx.method_type(cx.this_type(class), it);
            cx.is_subclass(class, other.id.class) && cx.is_subsignature(&seen(target), &seen(other))
        };
        cx.is_subclass(above, target.id.class)
            && family.iter().any(|other| {
                self.have_same_descriptor(other, inherited)
                    && self.overrides(target, other)
                    && (overrides_in(above, other) || overrides_in(target.id.class, other))
            })
    }

    /// Reflection refuses a public method whose class is not public, so javac repeats it in the first public subclass.
    fn is_first_to_publish(&self, class: ClassId, inherited: &MethodView<'a>) -> bool {
        let is_public = |class: ClassId| self.cx.class(class).flags.contains(Flags::PUBLIC);
        let superclasses = self.cx.superclasses(class);
        !inherited.owner.flags.contains(Flags::PUBLIC)
            && !inherited.owner.is_interface()
            && inherited.flags & (Flags::PUBLIC | Flags::ABSTRACT | Flags::FINAL) == Flags::PUBLIC
            && is_public(class)
            && !superclasses.skip(1).take_while(|&it| it != inherited.id.class).any(is_public)
    }

    fn have_same_descriptor(&self, a: &MethodView<'a>, b: &MethodView<'a>) -> bool {
        self.have_same_erasure(a, b) && self.cx.erasure(a.method.ty.result) == self.cx.erasure(b.method.ty.result)
    }
}
