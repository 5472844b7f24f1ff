//! Moving files to other packages, which is also how a package is renamed.

use std::path::{Path, PathBuf};

use bromo_analysis::inspect::{Extent, Inspection, Referent, Role};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_analysis::tree::{DirectiveKind, ImportKind, Unit};
use bromo_analysis::types::ClassId;
use bromo_syntax::layout::Layout;
use bromo_syntax::{TextRange, TextSize};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Refusal, check_identifier, refuse, trial};
use crate::code::{offsets_of, range_of};
use crate::imports::imports_of;
use crate::{Cancellation, Edits, File, TextEdit, View};

/// Packages are dotted here.
#[derive(Default)]
struct Plan {
    files: FxHashMap<PathBuf, String>,
    classes: FxHashMap<ClassId, String>,
    /// Those whose every file moves to one other package.
    packages: FxHashMap<Name, String>,
}

impl View {
    /// The edits that keep the program whole when the editor itself moves files or folders.
    pub fn edits_for_moves(&self, moves: &[(PathBuf, PathBuf)], cancellation: &Cancellation) -> Result<Edits, Refusal> {
        let moved = self.sources().filter_map(|source| {
            let (old, new) = moves.iter().find(|(old, _)| source.path().starts_with(old))?;
            Some((
                self.file(source.path())?,
                new.join(source.path().strip_prefix(old).ok()?).components().collect::<PathBuf>(),
            ))
        });
        let moved: Vec<(File<'_>, PathBuf)> = moved.collect();
        if let [(file, new)] = &moved[..]
            && file.path().parent() == new.parent()
        {
            return rename_with_file(*file, new, cancellation);
        }
        let destinations = moved.iter().filter_map(|(file, new)| {
            let folders = new
                .parent()?
                .strip_prefix(root_of(*file)?)
                .ok()?
                .iter()
                .map(|it| it.to_str().filter(|it| check_identifier(it).is_ok()));
            Some((*file, folders.collect::<Option<Vec<_>>>()?.join(".")))
        });
        Plan::new(self, destinations).edits(self, cancellation)
    }
}

/// A file that is given another name gives it to its class.
fn rename_with_file(file: File<'_>, new: &Path, cancellation: &Cancellation) -> Result<Edits, Refusal> {
    let source = file.snapshot.program.file(file.id);
    let class = source
        .unit()
        .classes
        .iter()
        .find(|it| it.name.name == source.stem() && !it.implicit)
        .map(|it| it.name.span.start);
    match (class, new.file_stem().and_then(|it| it.to_str()).filter(|_| new.extension().is_some_and(|it| it == "java")))
    {
        (Some(class), Some(name)) => Ok(Edits { moved: Vec::new(), ..file.rename(class.into(), name, cancellation)? }),
        _ => Ok(Edits::default()),
    }
}

/// The packages below it keep their names.
pub(super) fn rename_package(of: File<'_>, new_name: &str, cancellation: &Cancellation) -> Result<Edits, Refusal> {
    let files: Vec<File<'_>> = files_of(of.view, package_of(of)).collect();
    let mut edits =
        Plan::new(of.view, files.iter().map(|&file| (file, new_name.to_owned()))).edits(of.view, cancellation)?;
    for (file, root) in files.iter().filter_map(|&file| Some((file, root_of(file)?))) {
        let new = root.join(new_name.replace('.', "/")).join(file.path().file_name().unwrap_or_default());
        if new.exists() {
            return refuse(format!("{} already exists", new.display()));
        }
        edits.moved.push((file.path().to_owned(), new));
    }
    let names: Vec<Name> =
        files.iter().flat_map(|it| &it.snapshot.program.outline(it.id).classes).map(|it| it.name.name).collect();
    trial::check(
        of.view,
        &edits,
        &names.iter().map(|it| it.as_str()).collect::<Vec<_>>(),
        &trial::Reach::Anywhere,
        cancellation,
    )?;
    Ok(edits)
}

fn package_of(file: File<'_>) -> Name {
    file.snapshot.program.package_of(file.id)
}

fn files_of(view: &View, package: Name) -> impl Iterator<Item = File<'_>> {
    view.files().filter(move |&file| package_of(file) == package)
}

/// Absent if the file's folders do not spell its package.
fn root_of(file: File<'_>) -> Option<&Path> {
    let (folder, package) = (file.path().parent()?, package_of(file));
    folder.ancestors().nth(package.split_terminator('/').count()).filter(|_| folder.ends_with(package.as_str()))
}

impl Plan {
    fn new<'a>(view: &View, destinations: impl Iterator<Item = (File<'a>, String)>) -> Self {
        let mut plan = Self::default();
        for (file, new) in destinations.filter(|(file, new)| package_of(*file).replace('/', ".") != *new) {
            let classes = file.snapshot.program.outline(file.id).classes.iter();
            plan.classes.extend(classes.map(|it| (ClassId::top_level(package_of(file), it.name.name), new.clone())));
            plan.packages.insert(package_of(file), new.clone());
            plan.files.insert(file.path().to_owned(), new);
        }
        plan.packages
            .retain(|&package, new| files_of(view, package).all(|file| plan.files.get(file.path()) == Some(new)));
        plan
    }

    fn edits(&self, view: &View, cancellation: &Cancellation) -> Result<Edits, Refusal> {
        let last_word = |name: Name| name.as_str().rsplit('/').next();
        let words: Vec<&str> = self
            .classes
            .keys()
            .filter_map(|it| it.binary_name())
            .chain(self.packages.keys().copied())
            .filter_map(last_word)
            .collect();
        let is_affected = |file: &File<'_>| {
            self.files.contains_key(file.path()) || words.iter().any(|word| !offsets_of(word, file.text()).is_empty())
        };
        let files: Vec<File<'_>> = view.files().filter(is_affected).collect();
        let each: Vec<Vec<TextEdit>> =
            files.par_iter().map(|&file| self.edits_in(file, cancellation)).collect::<Result<_, _>>()?;
        let mut edits = Edits::default();
        files.into_iter().zip(each).for_each(|(file, own)| edits.add(file, own));
        Ok(edits)
    }

    fn edits_in(&self, file: File<'_>, cancellation: &Cancellation) -> Result<Vec<TextEdit>, Refusal> {
        let unit = file.snapshot.program.file(file.id).unit();
        let home = self.files.get(file.path()).cloned().unwrap_or_else(|| package_of(file).replace('/', "."));
        let (mut edits, mut needed) = (self.package_names(file, &unit), Vec::new());
        file.inspect(Extent::Whole, cancellation, |inspection| {
            self.class_names(inspection, &home, &mut edits, &mut needed)
        })?;
        needed.sort();
        needed.dedup();
        if !needed.is_empty() {
            edits.extend(imports_of(&file.parse(), &needed));
        }
        Ok(edits)
    }

    /// In the package declaration, in imports on demand and in a module's directives.
    fn package_names(&self, file: File<'_>, unit: &Unit) -> Vec<TextEdit> {
        let newline = Layout::of(file.text()).newline;
        let own = self.files.get(file.path()).map(|new| match &unit.package {
            Some(package) if new.is_empty() => TextEdit::replace(range_of(package.span), ""),
            Some(package) => TextEdit::replace(range_of(package.name.span), new),
            None => TextEdit::insert(0, format!("package {new};{newline}{newline}")),
        });
        let imported = unit
            .imports
            .iter()
            .filter(|it| it.kind == ImportKind::OnDemand)
            .map(|it| (it.path.dotted("/"), it.path.span));
        let directed = unit.module.iter().flat_map(|it| &it.directives).filter_map(|it| match &it.kind {
            DirectiveKind::Exports { package, .. } | DirectiveKind::Opens { package, .. } => {
                Some((Name::new(&package.name.replace('.', "/")), package.span))
            }
            _ => None,
        });
        let renamed = imported
            .chain(directed)
            .filter_map(|(package, span)| Some(TextEdit::replace(range_of(span), self.packages.get(&package)?)));
        own.into_iter().chain(renamed).collect()
    }

    /// Mends the qualified names of moved classes, and notes the imports that simple names will need.
    fn class_names(
        &self,
        inspection: &Inspection<'_>,
        home: &str,
        edits: &mut Vec<TextEdit>,
        needed: &mut Vec<String>,
    ) {
        let (cx, imports) = (inspection.cx, &inspection.unit.imports);
        for occurrence in inspection.occurrences() {
            let Referent::Symbol(Symbol::Class(id)) = occurrence.referent else { continue };
            let class = cx.class(id);
            if class.nesting != Nesting::TopLevel || occurrence.role == Role::Declaration {
                continue;
            }
            let (old, start) = (class.package.replace('/', "."), occurrence.span.start);
            let new = self.classes.get(&id).unwrap_or(&old);
            let is_imported = imports.iter().any(|it| match it.kind {
                ImportKind::OnDemand => self
                    .packages
                    .get(&it.path.dotted("/"))
                    .map_or(it.path.dotted(".") == new.as_str(), |renamed| renamed == new),
                _ => it.simple_name() == Some(class.name),
            });
            let was_beside = class.package == cx.program.package_of(inspection.file);
            if inspection.text()[..start as usize].ends_with(&format!("{old}.")) && !old.is_empty() {
                let qualifier = TextRange::new(TextSize::new(start - old.len() as u32 - 1), start.into());
                edits.extend((*new != old).then(|| {
                    TextEdit::replace(qualifier, if new.is_empty() { String::new() } else { format!("{new}.") })
                }));
            } else if new != home && !new.is_empty() && !is_imported && (was_beside || *new != old) {
                needed.push(format!("{new}.{}", class.name));
            }
        }
    }
}
