//! Classes that depend on themselves (JLS 8.1.4, 9.1.3).
//!
//! javac gives one error for a cycle, at the class by which it first enters it. Finding that class takes a walk over the
//! whole program, which only a program with a cycle pays for.

use bromo_syntax::stack;
use rustc_hash::FxHashSet;

use super::Declared;
use crate::Context;
use crate::diagnostics::catalogue::classes::CyclicInheritance;
use crate::names::{Scope, TypeResolver};
use crate::tree::ImportKind;
use crate::types::ClassId;

pub(super) fn check(class: &Declared<'_>) {
    let cx = class.cx;
    if cx.header(class.id).is_cyclic {
        let entrances = entrances(cx);
        if cx.enclosing_classes(class.id).filter(|it| entrances.contains(it)).last() == Some(class.id) {
            cx.report(class.place(), CyclicInheritance { ty: class.id.erased() });
        }
    }
}

impl Context<'_> {
    /// javac checks no more than the header of such a class.
    pub(crate) fn is_within_cyclic_class(&self, class: ClassId) -> bool {
        self.enclosing_classes(class).any(|it| self.header(it).is_cyclic)
    }
}

fn entrances(cx: &Context<'_>) -> Vec<ClassId> {
    let mut walk = Walk { cx, path: Vec::new(), done: FxHashSet::default(), entrances: Vec::new() };
    for file in cx.program.file_ids() {
        // javac finishes with a class before it looks into it, as for `import A.B` or `extends A.B`.
        let scope = Scope::of_file(file);
        let resolver = TypeResolver::quiet(cx, &scope);
        for import in &cx.program.outline(file).imports {
            let looks_into_last = matches!(import.kind, ImportKind::Static | ImportKind::StaticOnDemand);
            let imported = resolver.import_source(import).class().into_iter();
            let holders = imported.flat_map(|it| cx.enclosing_classes(it)).skip(usize::from(!looks_into_last));
            holders
                .filter_map(|it| cx.class(it).file())
                .flat_map(|it| cx.program.classes_of(it))
                .for_each(|&it| walk.visit(it));
        }
        for &class in cx.program.classes_of(file) {
            if cx.class(class).enclosing().is_none() {
                let (named, parents) = (cx.direct_dependencies(class), cx.parents(class));
                named
                    .iter()
                    .filter(|it| !parents.contains(it))
                    .filter_map(|it| it.class_id())
                    .for_each(|it| walk.visit(it));
            }
            walk.visit(class);
        }
    }
    (0..cx.local_classes.len()).for_each(|index| walk.visit(ClassId::local(index)));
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
        if stack::is_low() {
            return stack::grow(|| self.visit(class));
        }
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
