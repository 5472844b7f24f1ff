//! Replacing the code of classes while the program runs.
//!
//! The JVM lets a loaded class have new code, but no other methods. So a lambda or a private method that is new goes into a
//! [`companion`] class, and the class keeps a stub for each one that is gone. [`matching`] decides which those are.

mod assembler;
mod companion;
mod comparison;
mod matching;
mod rewrite;

use std::collections::{BTreeMap, BTreeSet};

use bromo_classfile::{ClassFile, FormatError};
use companion::Access;
use matching::Plan;
use rewrite::Routes;

use super::evaluate::Machine;
use super::signatures::{signature_of, type_name};
use super::{Debugger, Error, FramePlace, Result, StepFilters};
use crate::jdwp::{ClassId, ObjectId};

/// The name of a companion is that of its class, then this, and then a tag.
const COMPANION: &str = "$$Replaced_";

/// The class files of one class. All the classes of a source file should be replaced together.
pub(crate) struct Replacement {
    pub(crate) new: Vec<u8>,
    /// What the program has most likely loaded. Lambdas and methods that are gone keep running its code.
    pub(crate) original: Option<Vec<u8>>,
}

/// What a class has been given in place of the file that it was loaded from.
pub(super) struct Redefinition {
    compiled: Vec<u8>,
    /// With the methods that the JVM insists on.
    given: Vec<u8>,
}

struct Versions {
    new: ClassFile,
    original: Option<ClassFile>,
}

/// One loaded class.
struct Change<'a> {
    class: ClassId,
    new: &'a ClassFile,
    /// The code that it runs now, if we have that.
    current: Option<ClassFile>,
    /// Whether it was compiled to other code than it runs.
    differs: bool,
    plan: Plan,
}

/// The classes that one loader has defined from one top-level class, by that loader and that name.
type Nests<'a> = BTreeMap<(ObjectId, &'a str), Vec<Change<'a>>>;

/// For the name of a companion, that of the class whose methods it holds. Any other name stays as it is.
pub(super) fn original_class(name: &str) -> &str {
    name.split_once(COMPANION).map_or(name, |(original, _)| original)
}

impl Debugger {
    /// Redefines, all at once, those of the classes that are loaded and that differ from what the JVM has. Gives their
    /// names. A frame keeps the old code until its method is entered again.
    pub(crate) fn redefine(&mut self, replacements: Vec<Replacement>) -> Result<Vec<String>> {
        let parse = |Replacement { new, original }| {
            Ok(Versions { new: ClassFile::parse(new)?, original: original.and_then(|it| ClassFile::parse(it).ok()) })
        };
        let files = replacements.into_iter().map(parse).collect::<Result<Vec<_>>>()?;
        // A program that we have not launched would load a class from its own files later, and get the old code.
        if !self.is_launched {
            let is_edited = |it: &&Versions| it.original.as_ref().is_some_and(|old| old.bytes() != it.new.bytes());
            self.load(files.iter().filter(is_edited))?;
        }
        let mut nests = self.changes(&files)?;
        // The other classes of a nest may call the methods that move, so they too must be rewritten.
        let reshaped = nests.iter().filter(|(_, nest)| nest.iter().any(|change| !change.plan.moved.is_empty()));
        let reshaped: BTreeSet<_> = reshaped.map(|((_, name), _)| *name).collect();
        if self.load(files.iter().filter(|it| reshaped.contains(top_level(it.new.name()))))? {
            nests = self.changes(&files)?;
        }

        // What was read from disk is of the old code, also for the classes that are not loaded.
        (self.disk, self.memory) = Default::default();
        self.hosts.forget();
        let mut given = Vec::new();
        for ((loader, _), nest) in &nests {
            given.extend(self.reshape(*loader, nest)?);
        }
        if !given.is_empty() {
            self.give(given)?;
        }
        let edited = nests.values().flatten().filter(|change| change.differs);
        Ok(edited.map(|change| change.new.name().replace('/', ".")).collect())
    }

    /// Whether the thread that has stopped is in a method whose code has since been replaced.
    pub(crate) fn stands_in_old_code(&mut self) -> Result<bool> {
        let Some(thread) = self.thread_at_event() else { return Ok(false) };
        let at = self.locate(FramePlace { thread, depth: 0 })?.1;
        Ok(self.classes.method(at)?.is_none())
    }

    /// The class whose code a frame runs, also if that code is in a companion.
    pub(crate) fn class_of_frame(&mut self, place: FramePlace) -> Result<ClassId> {
        let class = self.locate(place)?.1.class;
        let name = self.classes.name(class)?;
        if original_class(&name) == name {
            return Ok(class);
        }
        Machine::new(self, place)?.class(&signature_of(original_class(&name)))
    }

    /// The nests in which any class differs. Fails if the JVM could not take one of them.
    fn changes<'a>(&mut self, files: &'a [Versions]) -> Result<Nests<'a>> {
        let mut nests = Nests::new();
        for Versions { new, original } in files {
            for class in self.vm.classes_by_signature(&signature_of(new.name())).wait()? {
                let loaded = self.members(class)?;
                let current =
                    self.redefined.get(&class).map(|it| &*it.given).or(original.as_ref().map(ClassFile::bytes));
                let current = current.and_then(|bytes| ClassFile::parse(bytes.to_vec()).ok());
                let current = current.filter(|file| comparison::members_of(file).is_ok_and(|it| it == loaded));
                if let Some(change) = self.impossible_change(class, &loaded, current.as_ref(), new)? {
                    let name = new.name().replace('/', ".");
                    return Err(Error::CannotRedefine(format!("the JVM cannot {change} in {name} while it runs")));
                }
                let differs = match self.redefined.get(&class) {
                    Some(earlier) => earlier.compiled != new.bytes(),
                    None if original.as_ref().is_some_and(|it| it.bytes() == new.bytes()) => false,
                    None => loaded != comparison::members_of(new)? || !self.runs_already(class, new)?,
                };
                let plan = Plan::new(&loaded, current.as_ref(), new)?;
                let nest = nests.entry((self.classes.loader(class)?, top_level(new.name()))).or_default();
                nest.push(Change { class, new, current, differs, plan });
            }
        }
        nests.retain(|_, nest| nest.iter().any(|change| change.differs));
        Ok(nests)
    }

    /// Defines the companions that a nest needs, and gives what its classes are to be redefined with.
    fn reshape(&mut self, loader: ObjectId, nest: &[Change<'_>]) -> Result<Vec<(ClassId, Redefinition)>> {
        let mut routes = Routes::default();
        let names: Vec<_> = nest.iter().map(|change| self.companion_name(change)).collect();
        nest.iter().zip(&names).for_each(|(change, companion)| routes.add(change.new.name(), &change.plan, companion));
        let new_files: Vec<_> = nest.iter().map(|change| change.new).collect();
        let mut given = Vec::new();
        for (change, companion) in nest.iter().zip(&names) {
            let Change { class, new, plan, .. } = change;
            let superclasses = self.superclass_names(*class)?;
            if !plan.moved.is_empty() {
                let access = Access { nest: &new_files, superclasses: &superclasses };
                self.define_companion(
                    loader,
                    companion,
                    &companion::write(new, &plan.moved, companion, &routes, access)?,
                )?;
            }
            let (kept, keeper) = (plan.methods_to_keep(), self.companion_name(change));
            if let Some(current) = change.current.as_ref().filter(|_| !kept.is_empty()) {
                let access = Access { nest: &[current], superclasses: &superclasses };
                let bytes = companion::write(current, &kept, &keeper, &Routes::default(), access)?;
                self.define_companion(loader, &keeper, &bytes)?;
            }
            let bytes = rewrite::with_loaded_methods(new, plan, &routes, &keeper)?;
            if change.differs || bytes != new.bytes() || self.redefined.contains_key(class) {
                given.push((*class, Redefinition { compiled: new.bytes().to_vec(), given: bytes }));
            }
        }
        Ok(given)
    }

    fn give(&mut self, given: Vec<(ClassId, Redefinition)>) -> Result<()> {
        let files: Vec<_> = given.iter().map(|(class, it)| (*class, &*it.given)).collect();
        self.vm.redefine_classes(&files).wait().map_err(|error| match error {
            crate::jdwp::Error::Refused(_) => Error::CannotRedefine(error.to_string()),
            _ => error.into(),
        })?;
        let classes: Vec<_> = given.iter().map(|&(class, _)| class).collect();
        classes.iter().for_each(|&class| self.classes.forget_code(class));
        self.redefined.extend(given);
        self.suspension.stacks.clear();
        self.rebind_breakpoints(&classes)
    }

    fn companion_name(&mut self, change: &Change<'_>) -> String {
        format!("{}{COMPANION}{}", change.new.name(), self.hosts.take_tag())
    }

    fn define_companion(&mut self, loader: ObjectId, name: &str, class_file: &[u8]) -> Result<()> {
        let defined = self.with_loader(loader, |machine| {
            machine.define(class_file)?;
            machine.trust(&signature_of(name))
        });
        defined.map_err(|error| match error {
            _ if error.is_end_of_jvm() => error,
            _ => {
                Error::CannotRedefine(format!("the new methods of {} cannot be loaded: {error}", original_class(name)))
            }
        })
    }

    /// Has the program load those of the classes that it has not, by the loader of a class beside them. Gives whether it has.
    fn load<'a>(&mut self, files: impl Iterator<Item = &'a Versions>) -> Result<bool> {
        let mut missing = Vec::new();
        for signature in files.map(|it| signature_of(it.new.name())) {
            missing.extend(self.vm.classes_by_signature(&signature).wait()?.is_empty().then_some(signature));
        }
        let loaded = if missing.is_empty() { Vec::new() } else { self.vm.all_classes().wait()? };
        let mut has_loaded = false;
        for signature in &missing {
            let shared = |other: &str| other.bytes().zip(signature.bytes()).take_while(|(a, b)| a == b).count();
            let candidates =
                loaded.iter().filter(|it| it.is_prepared && !StepFilters::is_of_jdk(&type_name(&it.signature)));
            let Some(neighbour) = candidates.max_by_key(|it| shared(&it.signature)) else { continue };
            let loader = self.classes.loader(neighbour.id)?;
            match self.with_loader(loader, |machine| machine.load(signature)) {
                Ok(()) => has_loaded = true,
                // It is not part of this program, as the class of a test is not.
                Err(Error::Throws(..)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(has_loaded)
    }

    fn with_loader(&mut self, loader: ObjectId, work: impl Fn(&mut Machine<'_>) -> Result<()>) -> Result<()> {
        self.in_any_thread(|debugger, place| {
            let mut machine = Machine::new(debugger, place)?;
            machine.loader = loader;
            work(&mut machine)
        })
    }

    /// In internal form.
    fn superclass_names(&mut self, mut class: ClassId) -> Result<Vec<String>> {
        let mut names = Vec::new();
        while let Some(superclass) = self.classes.superclass(class)? {
            names.push(self.classes.name(superclass)?.replace('.', "/"));
            class = superclass;
        }
        Ok(names)
    }
}

impl From<FormatError> for Error {
    fn from(error: FormatError) -> Self {
        Self::CannotRedefine(format!("the class file is not valid: {error}"))
    }
}

fn top_level(class: &str) -> &str {
    class.split('$').next().unwrap_or(class)
}
