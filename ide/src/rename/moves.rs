//! Moving files to other packages, which is also how a package is renamed.

use std::path::{Path, PathBuf};

use bromo_analysis::inspect::{Extent, Inspection, Referent, Role};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_analysis::tree::ImportKind;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{
    ExportsDirective, ImportDecl, ModuleDecl, OpensDirective, QualifiedName, Star, StaticKw,
};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse, ast};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Refusal, check_identifier, refuse, trial};
use crate::code::{between, offsets_of, path_at};
use crate::draft::{Draft, Patch};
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
        Plan::new(self, destinations).draft(self, cancellation)?.finish()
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

/// The changes to all files that moving one to a package calls for, without the move itself.
pub(crate) fn to_package(file: File<'_>, package: &str, cancellation: &Cancellation) -> Result<Draft, Refusal> {
    Plan::new(file.view, [(file, package.to_owned())].into_iter()).draft(file.view, cancellation)
}

/// The packages below it keep their names.
pub(super) fn rename_package(of: File<'_>, new_name: &str, cancellation: &Cancellation) -> Result<Edits, Refusal> {
    let files: Vec<File<'_>> = files_of(of.view, package_of(of)).collect();
    let mut edits = Plan::new(of.view, files.iter().map(|&file| (file, new_name.to_owned())))
        .draft(of.view, cancellation)?
        .finish()?;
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

pub(crate) fn package_of(file: File<'_>) -> Name {
    file.snapshot.program.package_of(file.id)
}

pub(crate) fn files_of(view: &View, package: Name) -> impl Iterator<Item = File<'_>> {
    view.files().filter(move |&file| package_of(file) == package)
}

/// Absent if the file's folders do not spell its package.
pub(crate) fn root_of(file: File<'_>) -> Option<&Path> {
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

    fn draft(&self, view: &View, cancellation: &Cancellation) -> Result<Draft, Refusal> {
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
        let mut draft = Draft::default();
        draft.add_all(files.par_iter().map(|&file| self.patch(file, cancellation)).collect::<Vec<_>>())?;
        let moved = |(&old, package): (&ClassId, &String)| {
            let name = old.binary_name()?.as_str().rsplit('/').next()?;
            Some((old, ClassId::top_level(Name::new(&package.replace('.', "/")), Name::new(name))))
        };
        draft.requalify_strings(view, &self.classes.iter().filter_map(moved).collect::<Vec<_>>());
        Ok(draft)
    }

    fn patch(&self, file: File<'_>, cancellation: &Cancellation) -> Result<Patch, Refusal> {
        let (parse, mut needed) = (file.parse(), Vec::new());
        let home = self.files.get(file.path()).cloned().unwrap_or_else(|| package_of(file).replace('/', "."));
        let mut editor = SyntaxEditor::new(&parse);
        self.files.get(file.path()).inspect(|new| editor.set_package(new));
        self.package_names(&parse, &mut editor);
        file.inspect(Extent::Whole, cancellation, |part| {
            self.class_names(part, &parse, &home, &mut editor, &mut needed)
        })?;
        let mut patch = Patch::new(file, editor)?;
        patch.imports.classes = needed;
        Ok(patch)
    }

    /// In imports on demand and in a module's directives.
    fn package_names<'p>(&self, parse: &'p Parse, editor: &mut SyntaxEditor<'p>) {
        let imports = parse.root().children_of(ImportDecl).filter(|it| it.has(Star) && !it.has(StaticKw));
        let directives = parse.root().children_of(ModuleDecl).flat_map(Element::children);
        let holders = imports.chain(directives.filter(|it| matches!(it.kind(), ExportsDirective | OpensDirective)));
        for name in holders.filter_map(|it| it.child(QualifiedName)?.cast::<ast::QualifiedName>()) {
            self.packages
                .get(&Name::new(&name.dotted().replace('.', "/")))
                .inspect(|new| editor.replace_name(name, new));
        }
    }

    /// Mends the qualified names of moved classes, and notes the imports that simple names will need.
    fn class_names<'p>(
        &self,
        inspection: &Inspection<'_>,
        parse: &'p Parse,
        home: &str,
        editor: &mut SyntaxEditor<'p>,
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
                match path_at(parse.root(), start + 1)[..] {
                    _ if *new == old => {}
                    _ if occurrence.role == Role::Mention => {
                        let qualifier = if new.is_empty() { String::new() } else { format!("{new}.") };
                        editor.edit_comment(TextEdit::replace(between(start - old.len() as u32 - 1, start), qualifier));
                    }
                    [.., import, name, token]
                        if import.kind() == ImportDecl
                            && new == home
                            && name.end() == token.end()
                            && !import.has(Star) =>
                    {
                        editor.remove(import)
                    }
                    [.., name, token] => editor.set_qualifier(name, token, new),
                    _ => {}
                }
            } else if new != home && !new.is_empty() && !is_imported && (was_beside || *new != old) {
                needed.push(format!("{new}.{}", class.name));
            }
        }
    }
}
