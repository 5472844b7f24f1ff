//! The subtypes of a class in the libraries, and their methods that override one of its own.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use bromo_classfile::bytecode::Code;
use bromo_classfile::{AccessFlags, ClassFile, ConstantPool, Member, signature};
use bromo_project::cache;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::place::parameters_in;
use super::{Library, LibraryPlace, MOST_RESULTS, Target, is_declared_in_code, kind_of, on_global_pool};
use crate::{Cancellation, Cancelled, Item, View};

/// The number is that of the tables' format.
const CACHE_FOLDER: &str = "supertypes1";

struct Subtype<'a> {
    library: Library<'a>,
    name: String,
    /// The one through which it was found.
    supertype: String,
}

impl View {
    pub(in crate::navigation) fn direct_subtypes_in_libraries(
        &self,
        class: &str,
        cancellation: &Cancellation,
    ) -> Result<Vec<Item>, Cancelled> {
        let item = |subtype: &Subtype<'_>| {
            let file = subtype.library.class(&subtype.name)?;
            let (package, name) = subtype.name.rsplit_once('/').unwrap_or(("", &subtype.name));
            Some(Item {
                name: if is_declared_in_code(name) { name.to_owned() } else { name.replace('$', ".") },
                kind: kind_of(&file),
                container: package.replace('/', "."),
                target: Target::Library(subtype.place(&file)),
            })
        };
        let subtypes = self.library_subtypes(class, false, cancellation)?;
        Ok(subtypes.iter().filter_map(item).take(MOST_RESULTS).collect())
    }

    /// All the subtypes of a class. Or, given the name and the parameters' descriptors of its method, all that override it.
    pub(in crate::navigation) fn implementations_in_libraries(
        &self,
        class: &str,
        method: Option<(&str, &str)>,
        cancellation: &Cancellation,
    ) -> Result<Vec<LibraryPlace>, Cancelled> {
        let place = |subtype: &Subtype<'_>| {
            let file = subtype.library.class(&subtype.name)?;
            let Some((name, parameters)) = method else { return Some(subtype.place(&file)) };
            let method = overriding(&file, name, parameters)?;
            let place = LibraryPlace::of(subtype.library.classes, &subtype.name).in_member(&method);
            Some(LibraryPlace { code: line_in_code(&file, &method).map(|line| (line, name.to_owned())), ..place })
        };
        let subtypes = self.library_subtypes(class, true, cancellation)?;
        let wanted = subtypes.iter().take_while(|_| cancellation.check().is_ok());
        let found = wanted.filter_map(place).take(MOST_RESULTS).collect();
        cancellation.check().map(|()| found)
    }

    /// Top-level classes first, and those that are declared within code last. Then those of `java` first, and then by name.
    fn library_subtypes(
        &self,
        class: &str,
        at_any_depth: bool,
        cancellation: &Cancellation,
    ) -> Result<Vec<Subtype<'_>>, Cancelled> {
        let libraries = self.libraries_that_may_use(&[class]);
        let read = |&library| cancellation.check().map(|()| supertypes_table(library));
        let tables: Vec<String> = on_global_pool(|| libraries.par_iter().map(read).collect())?;
        let mut below = FxHashMap::<&str, Vec<(usize, &str)>>::default();
        for (library, row) in tables.iter().enumerate().flat_map(|(it, table)| table.lines().map(move |row| (it, row)))
        {
            let Some((name, supertypes)) = row.split_once(';') else { continue };
            supertypes.split(';').for_each(|supertype| below.entry(supertype).or_default().push((library, name)));
        }
        let (mut pending, mut seen, mut found) = (vec![class], FxHashSet::default(), Vec::new());
        while let Some(supertype) = pending.pop() {
            for (library, name) in below.remove(supertype).unwrap_or_default() {
                if seen.insert((library, name)) {
                    found.push(Subtype { library: libraries[library], name: name.into(), supertype: supertype.into() });
                    pending.extend(at_any_depth.then_some(name));
                }
            }
        }
        found.sort_by_cached_key(|Subtype { name, .. }| {
            (is_declared_in_code(name), name.contains('$'), !name.starts_with("java/"), name.clone())
        });
        Ok(found)
    }
}

impl Subtype<'_> {
    /// An anonymous class is where its supertype is named.
    fn place(&self, file: &ClassFile) -> LibraryPlace {
        let constructor = file.methods().unwrap_or_default().into_iter().find(|it| it.name == "<init>");
        let word = self.supertype.rsplit(['/', '$']).next().unwrap_or_default();
        let code = constructor.and_then(|it| line_in_code(file, &it)).map(|line| (line, word.to_owned()));
        LibraryPlace { code, ..LibraryPlace::of(self.library.classes, &self.name) }
    }
}

/// The method with these parameters or, if that is a bridge, the one that it stands for.
fn overriding<'a>(file: &'a ClassFile, name: &str, parameters: &str) -> Option<Member<'a>> {
    let mut namesakes = file.methods().ok()?;
    namesakes.retain(|it| it.name == name && !it.flags.intersects(AccessFlags::STATIC | AccessFlags::PRIVATE));
    let is_same = |it: &Member<'_>| parameters_in(it.descriptor) == Some(parameters);
    let count = |it: &Member<'_>| signature::parameters(it.descriptor).count();
    let wanted = count(namesakes.iter().find(|it| is_same(it))?);
    namesakes.retain(|it| !it.flags.contains(AccessFlags::BRIDGE) && count(it) == wanted);
    namesakes.into_iter().min_by_key(|it| !is_same(it))
}

/// The first line of a method, if its class is declared within code and so cannot be found by name.
fn line_in_code(file: &ClassFile, method: &Member<'_>) -> Option<u32> {
    let pool = ConstantPool::of_class(is_declared_in_code(file.name()).then(|| file.bytes().to_vec())?).ok()?;
    Code::of(method)?.lines(&pool).into_iter().min().map(|(_, line)| line.into())
}

/// A line for each class: its name and those of its direct supertypes, between semicolons, which no name has (JVMS 4.2.1).
/// It is kept in the cache, since every class must be read for it.
fn supertypes_table(library: Library<'_>) -> String {
    let kept = cache_file(library);
    if let Some(table) = kept.as_ref().and_then(|file| fs::read_to_string(file).ok()) {
        return table;
    }
    let row = |file: ClassFile| {
        let names = [file.name()].into_iter().chain(file.superclass()).chain(file.interfaces().unwrap_or_default());
        names.collect::<Vec<_>>().join(";") + "\n"
    };
    let table: String =
        library.class_files().filter(|it| !it.flags().contains(AccessFlags::SYNTHETIC)).map(row).collect();
    let _is_made_again = kept.map(|file| cache::write_atomically(&file, table.as_bytes()));
    table
}

/// Absent for a folder, whose classes can change unnoticed.
fn cache_file(library: Library<'_>) -> Option<PathBuf> {
    let path = library.classes.path();
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    let mut stamp = DefaultHasher::new();
    (metadata.len(), metadata.modified().ok()).hash(&mut stamp);
    // One file of the JDK holds many modules, and may hold many releases.
    library.classes.for_each_class(&mut |package, name| (package, name).hash(&mut stamp));
    Some(cache::folder_for(CACHE_FOLDER, path).join(format!("{:016x}", stamp.finish())))
}
