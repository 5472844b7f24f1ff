//! Classes that depend on themselves (JLS 8.1.4, 9.1.3).
//!
//! javac gives one error for a cycle, at the class by which it first enters it. Finding that class takes a walk over the
//! whole program, which only a program with a cycle pays for.

use rustc_hash::FxHashSet;

use super::Declared;
use crate::Context;
use crate::diagnostics::catalogue::classes::CyclicInheritance;
use crate::types::ClassId;

pub(super) fn check(class: &Declared<'_>) {
    if class.cx.header(class.id).is_cyclic && entrances(class.cx).contains(&class.id) {
        class.cx.report(class.place(), CyclicInheritance { ty: class.id.erased() });
    }
}

impl Context<'_> {
    /// javac checks no more than the signatures of such a class.
    pub(crate) fn is_within_cyclic_class(&self, class: ClassId) -> bool {
        self.enclosing_classes(class).any(|it| self.header(it).is_cyclic)
    }
}

fn entrances(cx: &Context<'_>) -> Vec<ClassId> {
    let mut walk = Walk { cx, path: Vec::new(), done: FxHashSet::default(), entrances: Vec::new() };
    let declared = cx.program.file_ids().flat_map(|file| cx.program.classes_of(file)).copied();
    for class in declared.chain((0..cx.local_classes.len()).map(ClassId::local)) {
        // To look up `B` in `extends A.B`, javac finishes with `A` first.
        let dependencies = cx.direct_dependencies(class);
        let parents = cx.parents(class);
        let qualifiers = dependencies.iter().filter(|it| !parents.contains(it)).filter_map(|it| it.class_id());
        qualifiers.filter(|&it| Some(it) != cx.class(class).enclosing()).chain([class]).for_each(|it| walk.visit(it));
    }
    walk.entrances
}

struct Walk<'a> {
    cx: &'a Context<'a>,
    path: Vec<ClassId>,
    done: FxHashSet<ClassId>,
    entrances: Vec<ClassId>,
}

impl Walk<'_> {
    fn visit(&mut self, class: ClassId) {
        if let Some(start) = self.path.iter().position(|&it| it == class) {
            if !self.path[start..].iter().any(|it| self.entrances.contains(it)) {
                self.entrances.push(class);
            }
        } else if self.done.insert(class) {
            self.path.push(class);
            for dependency in self.cx.direct_dependencies(class).iter().filter_map(|it| it.class_id()) {
                self.visit(dependency);
            }
            self.path.pop();
        }
    }
}
