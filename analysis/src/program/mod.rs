//! A snapshot of the sources that are compiled together, and of all that they can see.

mod declared_names;
mod index;
mod library;
mod locate;
mod once_table;
mod packages;
mod root;
mod shared_list;
mod source_file;
mod source_sets;

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};

use bromo_syntax::LanguageLevel;
pub use declared_names::DeclaredNames;
pub use library::{ClassName, Library};
pub use locate::Location;
use once_table::OnceTable;
use packages::Packages;
pub use root::ClassCache;
pub use shared_list::SharedList;
pub use source_file::SourceFile;
use source_sets::Set;
pub use source_sets::{FileInput, SetInput, SourceSets};

use crate::modules::{ModuleGraph, ModuleSources};
use crate::name::Name;
use crate::names::FileImports;
use crate::symbols::{self, ClassSymbol, Entry, Lazy};
use crate::tree::Unit;
use crate::types::ClassId;

/// Room for the library classes that even a small source set uses, and for those that each file adds.
const USUAL_CLASSES: usize = 512;
const CLASSES_PER_FILE: usize = 8;

/// A file's place among its [`SourceSets`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId {
    set: u32,
    position: u32,
}

/// One of the [`SourceSets`]. It is immutable and shared between threads, and its symbols complete as they are asked for.
#[derive(Clone)]
pub struct Program {
    sets: SourceSets,
    set: usize,
    symbols: Arc<Symbols>,
}

/// Equal for the snapshots that share their declarations. It keeps none of them alive.
pub(crate) struct DeclarationsId(Weak<Symbols>);

impl PartialEq for DeclarationsId {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

/// All that follows from the outlines that one source set can see, and so survives an edit inside a body.
#[derive(Default)]
struct Symbols {
    /// For each of the set's own files.
    files: Lazy<Box<[Lazy<Box<DeclaredFile>>]>>,
    modules: Lazy<Box<ModuleGraph>>,
    /// Each class that has been asked for, wherever it comes from.
    classes: Lazy<OnceTable<ClassId, Box<Entry>>>,
    packages: Lazy<Packages>,
}

struct DeclaredFile {
    outline: Arc<Unit>,
    package: Name,
    classes: Vec<ClassId>,
    /// In the order of `classes`. Every source set that can see them shares what they complete.
    symbols: Vec<Arc<ClassSymbol>>,
    imports: FileImports,
    has_been_named: AtomicBool,
}

impl FileId {
    /// The first file of a [`Program::new`].
    pub const FIRST: Self = Self::new(0, 0);

    pub const fn new(set: usize, position: usize) -> Self {
        Self { set: set as u32, position: position as u32 }
    }

    pub fn set(self) -> usize {
        self.set as usize
    }

    pub fn position(self) -> usize {
        self.position as usize
    }
}

impl Program {
    /// A source set that depends on no other. Where two files declare one class, the earlier wins.
    pub fn new(library: Arc<Library>, files: Vec<Arc<SourceFile>>) -> Self {
        let files = files.into_iter().map(|file| Arc::new(file) as Arc<dyn FileInput>).collect();
        SourceSets::new(vec![SetInput { library, files, dependencies: Vec::new(), patches_module: false }], None)
            .program(0)
    }

    /// The snapshot after an edit to one file. If its outline is unchanged, every symbol is kept.
    #[must_use]
    pub fn with_file(&self, id: FileId, edited: Arc<SourceFile>) -> Self {
        self.sets.with_files([(id, Arc::new(edited) as Arc<dyn FileInput>)]).program(self.set)
    }

    /// Whether a file with the same text in both snapshots has the same errors in both.
    pub fn has_same_declarations(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.symbols, &other.symbols)
    }

    pub(crate) fn declarations_id(&self) -> DeclarationsId {
        DeclarationsId(Arc::downgrade(&self.symbols))
    }

    /// Its position among the [`SourceSets`].
    pub fn set(&self) -> usize {
        self.set
    }

    pub fn library(&self) -> &Arc<Library> {
        &self.own().library
    }

    pub fn level(&self) -> LanguageLevel {
        self.library().language_level()
    }

    pub fn modules(&self) -> &ModuleGraph {
        self.symbols.modules.get_or(|| Box::new(ModuleGraph::new(self.library(), &self.module_sources())))
    }

    /// The source set's own files.
    pub fn file_ids(&self) -> impl ExactSizeIterator<Item = FileId> + use<> {
        self.files_of_set(self.set)
    }

    /// The source set's own files, then those of the sets that it depends on.
    pub fn visible_file_ids(&self) -> impl Iterator<Item = FileId> {
        self.visible_sets().flat_map(|set| self.files_of_set(set))
    }

    /// Absent unless the source set can see the file.
    pub fn file_id(&self, path: &Path) -> Option<FileId> {
        self.sets.file_id(path).filter(|file| self.visible_sets().any(|set| set == file.set()))
    }

    pub fn file(&self, id: FileId) -> &Arc<SourceFile> {
        self.sets.set(id.set()).files[id.position()].file()
    }

    /// The outline whose declarations the symbols point to.
    pub fn outline(&self, id: FileId) -> &Unit {
        &self.declared(id).outline
    }

    /// In internal form, and empty for the unnamed package.
    pub fn package_of(&self, id: FileId) -> Name {
        self.declared(id).package
    }

    /// Absent for the unnamed module. A file of another source set may be in another module here than there.
    pub fn module_of(&self, id: FileId) -> Option<Name> {
        self.modules().module_of(self.sets.set(id.set()).files[id.position()].path())
    }

    /// The top-level and member classes that a file declares, in source order.
    pub fn classes_of(&self, id: FileId) -> &[ClassId] {
        &self.declared(id).classes
    }

    /// Whether a look-up has found one of the file's classes so far, which is when javac would have read the file.
    pub fn has_been_named(&self, id: FileId) -> bool {
        self.declared(id).has_been_named.load(Ordering::Relaxed)
    }

    fn note_named(&self, id: FileId) {
        // Reading first keeps the threads from contending for it.
        if !self.has_been_named(id) {
            self.declared(id).has_been_named.store(true, Ordering::Relaxed);
        }
    }

    pub(crate) fn imports_of(&self, id: FileId) -> &FileImports {
        &self.declared(id).imports
    }

    /// The source set in which the names of a file are resolved, unless it is this one.
    pub(crate) fn other_owner_of(&self, file: FileId) -> Option<Self> {
        (file.set() != self.set).then(|| self.sets.program(file.set()))
    }

    #[inline]
    pub(crate) fn entry(&self, id: ClassId) -> &Entry {
        self.symbols.classes.get().and_then(|classes| classes.get(id)).map_or_else(|| self.new_entry(id), Box::as_ref)
    }

    /// The classes that have been asked for so far, in no order.
    pub(crate) fn used_classes(&self) -> impl Iterator<Item = &ClassSymbol> {
        self.symbols.classes.get().into_iter().flat_map(OnceTable::items).map(|entry| &*entry.symbol)
    }

    /// The symbols of [`Self::classes_of`], even if another file's classes hide them.
    pub(crate) fn symbols_of(&self, id: FileId) -> &[Arc<ClassSymbol>] {
        &self.declared(id).symbols
    }

    #[cold]
    fn new_entry(&self, id: ClassId) -> &Entry {
        let table = || OnceTable::with_capacity(USUAL_CLASSES + CLASSES_PER_FILE * self.own().files.len());
        self.symbols.classes.get_or(table).insert(id, Box::new(Entry::new(self.load(id))))
    }

    fn own(&self) -> &Set {
        self.sets.set(self.set)
    }

    fn visible_sets(&self) -> impl Iterator<Item = usize> {
        std::iter::once(self.set).chain(self.own().dependencies.iter().copied())
    }

    fn files_of_set(&self, set: usize) -> impl ExactSizeIterator<Item = FileId> + use<> {
        (0..self.sets.set(set).files.len()).map(move |position| FileId::new(set, position))
    }

    /// Code outside any module sees the modules that it depends on as it would see them on the class path.
    fn module_sources(&self) -> ModuleSources<'_> {
        let declarations = |set: usize| {
            let files = self.sets.set(set).index().module_declarations.iter();
            files.map(move |&position| FileId::new(set, position as usize)).map(|id| (id, &**self.file(id)))
        };
        let is_modular = self.own().patches_module || declarations(self.set).next().is_some();
        ModuleSources {
            declarations: self.visible_sets().filter(|_| is_modular).flat_map(declarations).collect(),
            own_files: self.own().files.iter().map(|file| &**file.path()).collect(),
        }
    }

    fn declared(&self, id: FileId) -> &DeclaredFile {
        let set = self.sets.set(id.set());
        let files = set.symbols.files.get_or(|| (0..set.files.len()).map(|_| Lazy::default()).collect());
        files[id.position()].get_or(|| Box::new(self.sets.program(id.set()).declare(id)))
    }

    fn declare(&self, id: FileId) -> DeclaredFile {
        let outline = self.file(id).outline();
        let (package, module) = (outline.package_name(), self.module_of(id));
        let mut symbols: Vec<Arc<ClassSymbol>> = Vec::new();
        for decl in &outline.classes {
            let named = ClassId::top_level(package, decl.name.name);
            let is_first = self.own().index().top_level_classes.get(&named) == Some(&id.position);
            let class = self.declared_class(id, package, decl.name.name);
            if is_first && symbols.iter().all(|earlier| earlier.id != class) {
                symbols.extend(symbols::declare_top_level(decl, class, id, package, module).into_iter().map(Arc::new));
            }
        }
        DeclaredFile {
            imports: FileImports::new(outline.imports.len()),
            outline,
            package,
            classes: symbols.iter().map(|symbol| symbol.id).collect(),
            symbols,
            has_been_named: AtomicBool::new(false),
        }
    }
}
