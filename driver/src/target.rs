//! Compiles one of Bazel's targets, and tells what its sources use of each jar.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use bromo_analysis::reads::{ClassesUsed, Recorder};
use bromo_analysis::symbols::{Nesting, Origin};
use bromo_analysis::tree::Span;
use bromo_analysis::types::ClassId;
use bromo_analysis::{Context, FileId};
use bromo_classfile::Container;
use bromo_compiler::native::{self, ClassBytes, Target};
use bromo_project::{Problem, Selection};
use rustc_hash::FxHashSet;

use crate::batch::{Batch, Outcome, Stage, Watcher};
use crate::{Cancellation, Diagnostic, Location, OpenLibraries, Snapshot, range_of};

/// The attribute of a jar's manifest that names the target which has made it.
pub const TARGET_LABEL: &str = "Target-Label";

pub struct TargetBatch<'a> {
    pub selection: &'a Selection,
    pub product: Product,
    /// The jars of the class path that come from the target's own dependencies.
    pub direct_jars: &'a FxHashSet<PathBuf>,
    /// Messages name the files in this folder by their relative paths.
    pub base: &'a Path,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Product {
    Classes,
    /// Classes that can only be compiled against. Bodies are not checked.
    Stubs,
    /// javac has compiled the sources, and only their [`Usage`] is wanted.
    Nothing,
}

/// What one source file declares, and what it uses of the class path. It does not depend on earlier runs.
#[derive(Default)]
pub struct Usage {
    /// With dots.
    pub package: String,
    pub top_level_classes: Vec<String>,
    /// The jars that have a class which the file names. An import alone does not count, unless it is static.
    pub named_jars: BTreeSet<PathBuf>,
    /// The jars that have a class which anything was asked about.
    pub read_jars: BTreeSet<PathBuf>,
    /// The first name of each class that no direct jar has, in the order of the text.
    pub indirect: Vec<IndirectClass>,
    /// The compiled supertypes of the file's classes, with their member classes and the same of those. By binary name.
    pub inherited: BTreeMap<String, Container>,
    /// Whether a class file names a class that was asked about, and is not on the class path.
    pub lacks_classes: bool,
}

pub struct IndirectClass {
    pub name: String,
    pub location: Location,
    pub jar: PathBuf,
    /// That of the target which has made the jar, if its manifest says.
    pub label: Option<String>,
}

struct Unwatched;

impl Watcher for Unwatched {
    fn begin(&self, _: Stage, _: usize) {}

    fn advance(&self, _: Stage) {}
}

impl TargetBatch<'_> {
    /// After a syntax error, some files have no usage.
    pub fn run(&self, libraries: &OpenLibraries) -> Result<(Outcome, BTreeMap<PathBuf, Usage>), Problem> {
        let set = &self.selection.project.source_sets[0];
        let (target, usages) = (Target::new(&set.options, set.level), Mutex::new(BTreeMap::new()));
        let class_path = set.options.class_path.iter().flatten().map(PathBuf::as_path).collect();
        let compile = |snapshot: &Snapshot, path: &Path| {
            let recorder = Recorder::with_names();
            let compiled = self.compile(snapshot, path, &target, &recorder);
            if let Some(file) = snapshot.program.file_id(path).filter(|&it| !snapshot.source_of(it).has_syntax_errors())
            {
                let cx = &Context::new(&snapshot.program);
                let observer = Observer { cx, file, class_path: &class_path, direct_jars: self.direct_jars };
                let usage = observer.usage(recorder.into_classes(cx.program, file));
                usages.lock().unwrap_or_else(PoisonError::into_inner).insert(path.to_owned(), usage);
            }
            compiled
        };
        let batch = Batch { selection: self.selection, target: Some(&target), watcher: &Unwatched, base: self.base };
        let outcome = batch.run_with(libraries, Some(&compile))?;
        Ok((outcome, usages.into_inner().unwrap_or_else(PoisonError::into_inner)))
    }

    fn compile(
        &self,
        snapshot: &Snapshot,
        file: &Path,
        target: &Target,
        recorder: &Recorder,
    ) -> (Vec<Diagnostic>, Option<Vec<ClassBytes>>) {
        match self.product {
            Product::Classes => snapshot.compile(file, Some(recorder), |it| native::generate(it, target)),
            Product::Stubs => snapshot.compile_declarations(file, recorder, |it| native::generate_stubs(it, target)),
            Product::Nothing => {
                let found = snapshot.diagnostics_and_hints(file, Some(recorder), &Cancellation::default());
                (found.unwrap_or_default(), Some(Vec::new()))
            }
        }
    }
}

struct Observer<'a> {
    cx: &'a Context<'a>,
    file: FileId,
    class_path: &'a FxHashSet<&'a Path>,
    direct_jars: &'a FxHashSet<PathBuf>,
}

impl Observer<'_> {
    fn usage(&self, ClassesUsed { mut named, mut read }: ClassesUsed) -> Usage {
        let (cx, program) = (self.cx, self.cx.program);
        let own = program.classes_of(self.file).iter().map(|&class| cx.class(class));
        let mut usage = Usage {
            package: program.package_of(self.file).replace('/', "."),
            top_level_classes: own.filter(|it| it.nesting == Nesting::TopLevel).map(|it| it.name.to_string()).collect(),
            inherited: self.inherited(),
            ..Usage::default()
        };
        read.retain(|class| class.binary_name().is_some());
        usage.lacks_classes = read.iter().any(|&class| cx.class(class).is_missing());
        let jars: FxHashSet<_> = read.iter().filter_map(|&class| self.jar_of(class)).map(Container::path).collect();
        usage.read_jars = jars.into_iter().map(Path::to_owned).collect();

        named.retain(|&(span, class)| class.binary_name().is_some() && self.is_written(span, class));
        named.sort_by_key(|(span, _)| span.start);
        let mut seen = FxHashSet::default();
        for (span, class) in named.into_iter().filter(|&(_, class)| seen.insert(class)) {
            let Some(jar) = self.jar_of(class) else { continue };
            usage.named_jars.insert(jar.path().to_owned());
            usage.indirect.extend(self.indirect(span, class, jar));
        }
        usage
    }

    /// Absent for a class from the sources or the platform.
    fn jar_of(&self, class: ClassId) -> Option<&Container> {
        let Origin::Binary(_) = self.cx.class(class).origin else { return None };
        self.cx.program.container_of(class).filter(|jar| self.class_path.contains(jar.path()))
    }

    fn is_written(&self, span: Span, class: ClassId) -> bool {
        let text = self.cx.program.file(self.file).text().get(span.start as usize..span.end as usize);
        text.is_some_and(|text| text.ends_with(self.cx.class(class).name.as_str()) || text.contains("\\u"))
    }

    /// A class may be in several jars, and then any of them will do.
    fn indirect(&self, span: Span, class: ClassId, jar: &Container) -> Option<IndirectClass> {
        let (program, name) = (self.cx.program, class.binary_name()?);
        let mut direct =
            program.library().libraries.class_path.iter().filter(|it| self.direct_jars.contains(it.path()));
        if self.direct_jars.contains(jar.path()) || direct.any(|it| matches!(it.class(&name), Ok(Some(_)))) {
            return None;
        }
        Some(IndirectClass {
            name: name.replace(['/', '$'], "."),
            location: program.file(self.file).location(range_of(span)),
            jar: jar.path().to_owned(),
            label: jar.manifest().and_then(|it| it.get(TARGET_LABEL)).map(str::to_owned),
        })
    }

    fn inherited(&self) -> BTreeMap<String, Container> {
        let (cx, mut inherited) = (self.cx, BTreeMap::new());
        let supertypes = |class| cx.header(class).supertypes().filter_map(|it| it.class_id()).collect::<Vec<_>>();
        let mut pending: Vec<_> = cx.program.classes_of(self.file).iter().flat_map(|&it| supertypes(it)).collect();
        while let Some(class) = pending.pop() {
            if let Some((name, jar)) = class.binary_name().zip(self.jar_of(class))
                && inherited.insert(name.to_string(), jar.clone()).is_none()
            {
                let symbol = cx.class(class);
                pending.extend(symbol.member_classes.iter().map(|&(_, member)| member).chain(symbol.enclosing()));
                pending.extend(supertypes(class));
            }
        }
        inherited
    }
}
