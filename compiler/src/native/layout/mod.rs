//! What each class of a nest is called, and what it must be handed by those who create it.

mod captures;
mod naming;

use bromo_analysis::body::{Body, ClassCode, LocalId, Member, New};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{DeclaredMember, Nesting, Origin};
use bromo_analysis::tree::{self, ClassDecl};
use bromo_analysis::types::ClassId;
use bromo_analysis::{CheckedFile, Context, FileId};
use rustc_hash::{FxHashMap, FxHashSet};

/// A top-level class, and all the classes that are written within it.
pub(super) struct Layout<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) file: FileId,
    /// The top-level class comes first.
    pub(super) classes: Vec<SourceClass<'a>>,
    indexes: FxHashMap<ClassId, usize>,
    /// The binary names of the file's classes, as far as they have been given out.
    taken: FxHashSet<Name>,
}

pub(super) struct SourceClass<'a> {
    pub(super) id: ClassId,
    /// The binary name.
    pub(super) name: Name,
    pub(super) decl: &'a ClassDecl,
    /// In source order, with an implicit constructor first.
    pub(super) items: Vec<Item<'a>>,
    /// The class of the enclosing instance that its constructors take.
    pub(super) outer: Option<ClassId>,
    /// The body that it is declared in, if it is a local class or within one.
    pub(super) body: Option<&'a Body>,
    /// The variables of that body that its constructors take, in order.
    pub(super) captures: Vec<LocalId>,
    /// For an anonymous class, the expression that creates it.
    pub(super) creation: Option<&'a New>,
}

#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    Code(&'a Body, &'a Member),
    Class(ClassId),
}

impl<'a> Layout<'a> {
    pub(super) fn of(checked: &CheckedFile<'a>, host: ClassId, decl: &'a ClassDecl) -> Self {
        let mut layout = Self::empty(checked);
        let mut bodies = FxHashMap::<ClassId, Vec<&Body>>::default();
        checked.bodies.iter().for_each(|body| bodies.entry(body.code.class).or_default().push(body));
        layout.add_named(host, decl, &bodies);
        layout.find_captures();
        layout
    }

    pub(super) fn empty(checked: &CheckedFile<'a>) -> Self {
        let taken = checked.cx.program.classes_of(checked.file).iter().filter_map(|it| it.binary_name()).collect();
        Self { cx: checked.cx, file: checked.file, classes: Vec::new(), indexes: FxHashMap::default(), taken }
    }

    pub(super) fn host(&self) -> &SourceClass<'a> {
        &self.classes[0]
    }

    pub(super) fn index_of(&self, class: ClassId) -> Option<usize> {
        self.indexes.get(&class).copied()
    }

    pub(super) fn get(&self, class: ClassId) -> Option<&SourceClass<'a>> {
        self.index_of(class).map(|index| &self.classes[index])
    }

    /// The binary name of any class that the nest can mention.
    pub(super) fn name_of(&self, class: ClassId) -> Name {
        class.binary_name().unwrap_or_else(|| self.classes[self.indexes[&class]].name)
    }

    /// The class of the enclosing instance that any class's constructors take.
    pub(super) fn outer_of(&self, class: ClassId) -> Option<ClassId> {
        self.get(class).map_or_else(|| self.cx.class(class).enclosing_instance(), |it| it.outer)
    }

    /// A top-level class or a member of one, whose code is spread over several bodies.
    fn add_named(&mut self, id: ClassId, decl: &'a ClassDecl, bodies: &FxHashMap<ClassId, Vec<&'a Body>>) {
        let index = self.add(id, self.name_of(id), decl, None, None);
        let mut items = Vec::new();
        for &body in bodies.get(&id).into_iter().flatten() {
            items.extend(
                body.code
                    .members
                    .iter()
                    .map(|member| (place_of(self.cx, decl, body, member), Item::Code(body, member))),
            );
        }
        for (place, member) in self.cx.declared_members(id, decl).into_iter().enumerate() {
            if let DeclaredMember::Class(Some(member), decl) = member {
                self.add_named(member, decl, bodies);
                items.push((Some(place), Item::Class(member)));
            }
        }
        items.sort_by_key(|(place, _)| *place);
        self.set_items(index, items.into_iter().map(|(_, item)| item).collect());
    }

    fn add_local(&mut self, body: &'a Body, code: &'a ClassCode, name: Name, creation: Option<&'a New>) {
        let Some(decl) = self.cx.class(code.class).decl() else { return };
        let index = self.add(code.class, name, decl, Some(body), creation);
        let mut item = |member: &'a Member| match member {
            Member::Class(inner) => {
                self.add_local(body, inner, Name::new(&format!("{name}${}", self.cx.class(inner.class).name)), None);
                Item::Class(inner.class)
            }
            _ => Item::Code(body, member),
        };
        let items = code.members.iter().map(&mut item).collect();
        self.set_items(index, items);
    }

    fn add(
        &mut self,
        id: ClassId,
        name: Name,
        decl: &'a ClassDecl,
        body: Option<&'a Body>,
        creation: Option<&'a New>,
    ) -> usize {
        let (outer, items, captures) = (self.reachable_outer(id), Vec::new(), Vec::new());
        self.taken.insert(name);
        self.indexes.insert(id, self.classes.len());
        self.classes.push(SourceClass { id, name, decl, items, outer, body, captures, creation });
        self.classes.len() - 1
    }

    fn set_items(&mut self, index: usize, items: Vec<Item<'a>>) {
        // All initializers share a body, which is searched only once.
        let mut declares_classes = rustc_hash::FxHashMap::default();
        for &item in &items {
            if let Item::Code(body, member) = item
                && *declares_classes.entry(std::ptr::from_ref(body)).or_insert_with(|| body.declares_classes())
            {
                self.add_classes_in(index, body, member);
            }
        }
        self.classes[index].items = items;
    }

    /// The classes of the instances that enclose one of `class`, from the innermost outwards.
    pub(super) fn enclosing_instances(&self, class: &SourceClass<'_>) -> impl Iterator<Item = &SourceClass<'a>> {
        std::iter::successors(class.outer.and_then(|it| self.get(it)), |it| self.get(it.outer?))
    }

    /// JLS 8.1.3: a class that is declared before `super(...)` has no use of the instance that is being constructed,
    /// and takes that one's enclosing instance in its place.
    fn reachable_outer(&self, id: ClassId) -> Option<ClassId> {
        let symbol = self.cx.class(id);
        let outer = symbol.enclosing_instance()?;
        let (Nesting::Local { .. }, Origin::Source { scope, .. }) = (symbol.nesting, &symbol.origin) else {
            return Some(outer);
        };
        let is_early = scope.class_levels(self.cx).next().is_some_and(|(_, level)| level.is_early);
        if is_early { self.outer_of(outer) } else { Some(outer) }
    }
}

/// The place of a member among those of its class. An implicit constructor has none, and so comes first.
fn place_of(cx: &Context<'_>, class: &ClassDecl, body: &Body, member: &Member) -> Option<usize> {
    let starts_at = |start| {
        class.members.iter().position(|it| matches!(it, tree::Member::Initializer(it) if it.block.span.start == start))
    };
    match member {
        Member::Field { field, .. } => cx.field(*field).member.map(|it| it as usize),
        Member::Method { method, .. } => cx.method(*method).member.map(|it| it as usize),
        Member::Initializer { block, .. } => starts_at(body[*block].span.start),
        Member::Class(_) => None,
    }
}
