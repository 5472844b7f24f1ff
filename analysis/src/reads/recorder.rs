//! Noting what the check of one file reads.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;

use super::{Reads, Word, Words};
use crate::name::Name;
use crate::tree::{Import, ImportKind, Span, Unit};
use crate::types::ClassId;
use crate::{Context, FileId, Program};

/// What Lombok generates for these annotations follows from other classes, and no check reads it again.
const GENERATED_FROM_OTHERS: [&str; 2] = ["Delegate", "SuperBuilder"];

#[derive(Default)]
pub struct Recorder {
    is_for_build: bool,
    /// Most questions are about the same class as the one before.
    last_class: Cell<Option<ClassId>>,
    classes: RefCell<FxHashSet<ClassId>>,
    /// The classes of which all supertypes count.
    hierarchies: RefCell<FxHashSet<ClassId>>,
    whole_classes: RefCell<FxHashSet<ClassId>>,
    members: RefCell<FxHashSet<Name>>,
    ancestors: RefCell<FxHashSet<ClassId>>,
    lone_methods: RefCell<FxHashSet<(Name, ClassId)>>,
    functions: RefCell<FxHashSet<ClassId>>,
    /// Absent unless they are wanted.
    names: Option<RefCell<Vec<(Span, ClassId)>>>,
}

/// The classes that one file needs.
pub struct ClassesUsed {
    /// Each name of a class, in no order. Some are not in the text, but implied by it. Those in the imports of types
    /// are left out, since they may be there for a doc comment alone.
    pub named: Vec<(Span, ClassId)>,
    /// Every class that anything was asked about.
    pub read: FxHashSet<ClassId>,
}

impl Recorder {
    /// Unlike an editor, a build has a use for the names in doc comments only under doclint.
    pub fn for_build() -> Self {
        Self { is_for_build: true, ..Self::default() }
    }

    /// For [`Self::into_classes`].
    pub fn with_names() -> Self {
        Self { names: Some(RefCell::default()), ..Self::for_build() }
    }

    pub(crate) fn name(&self, unit: &Unit, span: Span, class: ClassId) {
        let is_static = |kind| matches!(kind, ImportKind::Static | ImportKind::StaticOnDemand);
        let holds_it = |import: &Import| (import.span.start..import.span.end).contains(&span.start);
        if let Some(names) = &self.names
            && !unit.imports.iter().any(|import| holds_it(import) && !is_static(import.kind))
        {
            names.borrow_mut().push((span, class));
        }
    }

    pub(crate) fn class(&self, class: ClassId) {
        if self.last_class.replace(Some(class)) != Some(class) {
            self.classes.borrow_mut().insert(class);
        }
    }

    pub(crate) fn ancestors(&self, class: ClassId) {
        // The supertypes of a class within a body are asked about when its own are first worked out.
        if class.local_index().is_none() {
            self.hierarchies.borrow_mut().insert(class);
        }
    }

    pub(crate) fn all_members(&self, class: ClassId) {
        self.whole_classes.borrow_mut().insert(class);
    }

    pub(crate) fn member(&self, name: Name) {
        self.members.borrow_mut().insert(name);
    }

    /// One of the file's classes is or inherits from this one.
    pub(crate) fn inherits_from(&self, class: ClassId) {
        self.ancestors.borrow_mut().insert(class);
    }

    /// A class of the file has this method and no other of its name.
    pub(crate) fn lone_method(&self, name: Name, class: ClassId) {
        self.lone_methods.borrow_mut().insert((name, class));
    }

    /// Returns whether the file has not asked for this interface's function type before.
    pub(crate) fn function(&self, interface: ClassId) -> bool {
        self.functions.borrow_mut().insert(interface)
    }

    pub fn finish(self, program: &Program, file: FileId, has_errors: bool) -> Reads {
        let (cx, source) = (Context::new(program), program.file(file));
        let classes = self.classes_read(&cx, file);
        let words = |classes: FxHashSet<ClassId>| classes.into_iter().map(Word::of_class).collect();
        let lone_methods = self.lone_methods.into_inner().into_iter();
        let mut lone_methods: Vec<_> = lone_methods.map(|(name, it)| (Word::new(&name), Word::of_class(it))).collect();
        lone_methods.sort_unstable();
        let parse = source.parse();
        let identifiers = Words::of_code(&parse);
        let is_generated_from_others =
            source.lombok().is_some() && GENERATED_FROM_OTHERS.iter().any(|it| identifiers.contains(Word::new(it)));
        // Which class on a cycle has the error depends on all the files.
        let is_cyclic = program.classes_of(file).iter().any(|&class| cx.header(class).is_cyclic);
        let skips_doc_comments = self.is_for_build && !program.library().options.doclint.is_on();
        Reads {
            classes: words(classes),
            whole_classes: words(self.whole_classes.into_inner()),
            members: self.members.into_inner().iter().map(|name| Word::new(name)).collect(),
            ancestors: words(self.ancestors.into_inner()),
            lone_methods: lone_methods.into(),
            identifiers,
            documented: if skips_doc_comments { Words::from_iter([]) } else { Words::of_doc_comments(&parse) },
            depends_on_everything: has_errors || is_cyclic || is_generated_from_others,
        }
    }

    pub fn into_classes(self, program: &Program, file: FileId) -> ClassesUsed {
        let read = self.classes_read(&Context::new(program), file);
        ClassesUsed { named: self.names.unwrap_or_default().into_inner(), read }
    }

    /// With the classes behind the answers that are kept from one question to the next.
    fn classes_read(&self, cx: &Context<'_>, file: FileId) -> FxHashSet<ClassId> {
        let (mut classes, mut hierarchies) = (self.classes.take(), self.hierarchies.take());
        classes.extend(cx.program.classes_of(file));
        for (index, import) in cx.program.outline(file).imports.iter().enumerate() {
            let Some(class) = cx.import_source(file, index).class() else { continue };
            classes.extend(cx.enclosing_classes(class));
            if matches!(import.kind, ImportKind::Static | ImportKind::StaticOnDemand) {
                hierarchies.insert(class);
            }
        }
        for class in hierarchies {
            classes.extend(cx.ancestors(class).iter().filter_map(|it| it.class_id()));
        }
        let outer = |&class: &ClassId| cx.class(class).enclosing_instance();
        let outer_classes: Vec<ClassId> =
            classes.iter().flat_map(|class| std::iter::successors(outer(class), outer).take(u8::MAX.into())).collect();
        classes.extend(outer_classes);
        classes
    }
}
