//! A snapshot of the sources that are compiled together.

mod library;
mod locate;
mod packages;
mod shared_list;
mod slot_table;
mod source_file;

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};

use bromo_syntax::LanguageLevel;
use rustc_hash::FxHashMap;

pub use library::{ClassName, Library};
pub use locate::Location;
use packages::Packages;
pub use shared_list::SharedList;
use slot_table::SlotTable;
pub use source_file::SourceFile;

use crate::modules::ModuleGraph;
use crate::name::Name;
use crate::names::FileImports;
use crate::symbols::{self, Entry, Lazy};
use crate::tree::Unit;
use crate::types::ClassId;

/// A file's place in the list that its [`Program`] was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// Immutable, and shared between threads. Its symbols complete as they are asked for.
pub struct Program {
    files: SharedList<Arc<Version>>,
    declared: Arc<Declared>,
}

struct Version {
    source: Arc<SourceFile>,
    name_spans: Lazy<locate::NameSpans>,
}

/// Equal for the snapshots that share their declarations. It keeps none of them alive.
pub(crate) struct DeclarationsId(Weak<Declared>);

impl PartialEq for DeclarationsId {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

/// All that follows from the outlines, and so survives an edit inside a body.
struct Declared {
    library: Arc<Library>,
    modules: ModuleGraph,
    files: Vec<FileFacts>,
    by_path: FxHashMap<Box<Path>, FileId>,
    classes: SlotTable<Box<Entry>>,
    packages: Packages,
}

struct FileFacts {
    outline: Arc<Unit>,
    package: Name,
    module: Option<Name>,
    classes: Vec<ClassId>,
    imports: FileImports,
    has_been_named: AtomicBool,
}

impl Version {
    fn of(source: Arc<SourceFile>) -> Arc<Self> {
        Arc::new(Self { source, name_spans: Lazy::default() })
    }
}

impl Program {
    /// Where two files declare one class, the earlier wins.
    pub fn new(library: Arc<Library>, files: Vec<Arc<SourceFile>>) -> Self {
        let (modules, module_of_file) = ModuleGraph::new(&library, &files);
        let (classes, mut packages) = (SlotTable::new(), Packages::default());
        let mut facts = Vec::with_capacity(files.len());
        for ((file, module), id) in files.iter().zip(module_of_file).zip((0..).map(FileId)) {
            let outline = Arc::clone(&file.outline);
            let package = outline.package.as_ref().map_or_else(|| Name::new(""), |it| it.name.dotted("/"));
            let mut declared = Vec::new();
            for decl in &outline.classes {
                if classes.slot(ClassId::top_level(package, decl.name.name)).get().is_some() {
                    continue;
                }
                for symbol in symbols::declare_top_level(decl, id, package, module) {
                    declared.push(symbol.id);
                    classes.slot(symbol.id).keep(Box::new(Entry::new(Arc::new(symbol))));
                }
            }
            packages.add_source(package, module, &outline);
            facts.push(FileFacts {
                imports: FileImports::new(outline.imports.len()),
                outline,
                package,
                module,
                classes: declared,
                has_been_named: AtomicBool::new(false),
            });
        }
        let by_path = files.iter().zip(0..).map(|(file, index)| (file.path().into(), FileId(index))).collect();
        let declared = Declared { library, modules, files: facts, by_path, classes, packages };
        Self { files: files.into_iter().map(Version::of).collect(), declared: Arc::new(declared) }
    }

    /// The snapshot after an edit to one file. If its outline is unchanged, every symbol is kept.
    #[must_use]
    pub fn with_file(&self, id: FileId, edited: Arc<SourceFile>) -> Self {
        let earlier = self.file(id);
        let keeps_symbols = edited.has_same_outline(earlier) && edited.path() == earlier.path();
        let mut files = self.files.clone();
        files.set(id.0 as usize, Version::of(edited));
        if keeps_symbols {
            Self { files, declared: Arc::clone(&self.declared) }
        } else {
            Self::new(Arc::clone(&self.declared.library), files.iter().map(|it| Arc::clone(&it.source)).collect())
        }
    }

    /// Whether a file with the same text in both snapshots has the same errors in both.
    pub fn has_same_declarations(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.declared, &other.declared)
    }

    pub(crate) fn declarations_id(&self) -> DeclarationsId {
        DeclarationsId(Arc::downgrade(&self.declared))
    }

    pub fn library(&self) -> &Arc<Library> {
        &self.declared.library
    }

    pub fn level(&self) -> LanguageLevel {
        self.declared.library.language_level()
    }

    pub fn modules(&self) -> &ModuleGraph {
        &self.declared.modules
    }

    pub fn file_ids(&self) -> impl ExactSizeIterator<Item = FileId> + use<> {
        (0..self.files.len() as u32).map(FileId)
    }

    pub fn file_id(&self, path: &Path) -> Option<FileId> {
        self.declared.by_path.get(path).copied()
    }

    pub fn file(&self, id: FileId) -> &Arc<SourceFile> {
        &self.files[id.0 as usize].source
    }

    /// The outline whose declarations the symbols point to.
    pub fn outline(&self, id: FileId) -> &Unit {
        &self.facts(id).outline
    }

    /// In internal form, and empty for the unnamed package.
    pub fn package_of(&self, id: FileId) -> Name {
        self.facts(id).package
    }

    /// Absent for the unnamed module.
    pub fn module_of(&self, id: FileId) -> Option<Name> {
        self.facts(id).module
    }

    /// The top-level and member classes that a file declares, in source order.
    pub fn classes_of(&self, id: FileId) -> &[ClassId] {
        &self.facts(id).classes
    }

    /// Whether a look-up has found one of the file's classes so far, which is when javac would have read the file.
    pub fn has_been_named(&self, id: FileId) -> bool {
        self.facts(id).has_been_named.load(Ordering::Relaxed)
    }

    fn note_named(&self, id: FileId) {
        // Reading first keeps the threads from contending for it.
        if !self.has_been_named(id) {
            self.facts(id).has_been_named.store(true, Ordering::Relaxed);
        }
    }

    pub(crate) fn imports_of(&self, id: FileId) -> &FileImports {
        &self.facts(id).imports
    }

    pub(crate) fn entry(&self, id: ClassId) -> &Entry {
        self.declared.classes.slot(id).get_or(|| Box::new(Entry::new(self.load(id))))
    }

    fn facts(&self, id: FileId) -> &FileFacts {
        &self.declared.files[id.0 as usize]
    }
}
