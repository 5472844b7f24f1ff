//! Renaming. The edits are tried on a copy of the program, and refused if they break it or change what it means.

pub(crate) mod family;
mod generated;
pub(crate) mod moves;
mod shadowing;
mod trial;

use std::fmt;
use std::path::PathBuf;

use bromo_analysis::inspect::{Inspection, Occurrence, Referent};
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_analysis::tree::Span;
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{self, ClassDecl, ConstructorDecl, MethodDecl, PackageDecl, QualifiedName};
use bromo_syntax::doc::{BlockTagKind, DocText};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{TextRange, TextSize};
use trial::Reach;

use crate::code::{innermost, is_word_part, path_at, range_of};
use crate::entity::Entity;
use crate::navigation::Search;
use crate::{Cancellation, Cancelled, Edits, Environment, File, Location, Role, TextEdit};

/// Why a rename or a refactoring is not made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    Cancelled,
    Because(String),
}

impl From<Cancelled> for Refusal {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Self::Because(reason)
    }
}

impl From<&str> for Refusal {
    fn from(reason: &str) -> Self {
        Self::Because(reason.to_owned())
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if let Self::Because(reason) = self { reason } else { "it was cancelled" })
    }
}

fn refuse<T>(reason: impl Into<String>) -> Result<T, Refusal> {
    Err(Refusal::Because(reason.into()))
}

impl File<'_> {
    /// The name at an offset, if it can be renamed. In a package declaration that is the whole dotted name.
    pub fn prepare_rename(self, offset: TextSize) -> Result<TextRange, Refusal> {
        if Environment::is_library_source(self.path()) {
            return refuse("this file belongs to a library");
        }
        let name = || {
            self.with_name_at(offset, |inspection, name| {
                renamed_by(inspection, name.referent, name.span).map(|_| range_of(name.span))
            })
        };
        self.package_name_at(offset).map(Ok).or_else(name).unwrap_or_else(|| refuse("there is nothing to rename here"))
    }

    pub fn rename(self, offset: TextSize, new_name: &str, cancellation: &Cancellation) -> Result<Edits, Refusal> {
        let old = self.prepare_rename(offset)?;
        if self.text()[old] == *new_name {
            return Ok(Edits::default());
        }
        if self.package_name_at(offset).is_some() {
            new_name.split('.').try_for_each(check_identifier)?;
            return moves::rename_package(self, new_name, cancellation);
        }
        check_identifier(new_name)?;
        let field = self.with_name_at(offset, |inspection, name| {
            let Referent::Symbol(symbol) = name.referent else { return None };
            let declared = inspection.cx.locate(generated::field_of(inspection.cx, symbol)?)?;
            Some((self.view.file(inspection.cx.program.file(declared.file).path())?, range_of(declared.span)))
        });
        if let Some((file, name)) = field.flatten() {
            return file.rename(
                name.start(),
                &generated::field_name_for(&self.text()[old], &file.text()[name], new_name),
                cancellation,
            );
        }
        let start = self.with_name_at(offset, |inspection, name| {
            let referent = renamed_by(inspection, name.referent, name.span)?;
            Ok((family::Seed::of(inspection, referent), own_file(inspection, referent)))
        });
        let (seed, file) = start.unwrap_or_else(|| refuse("there is nothing to rename here"))?;
        let search = family::gather(
            self.view,
            seed.ok_or_else(|| Refusal::Because("its declaration was not found".to_owned()))?,
            cancellation,
        )?;
        let mut edits = self.edits_for(&search, new_name, cancellation)?;
        edits.moved.extend(file.map(|file| (file.clone(), file.with_file_name(format!("{new_name}.java")))));
        if let Some((_, taken)) =
            edits.moved.iter().find(|(old, new)| new.exists() && !same_file::is_same_file(old, new).unwrap_or(false))
        {
            return refuse(format!("{} already exists", taken.display()));
        }
        let mut reach = reach_of(&search);
        let mut words = vec![search.word.as_str(), new_name];
        for (derived, new_name) in generated::renamed_with(self.view, &edits)? {
            for occurrence in self.view.occurrences(&derived, cancellation)? {
                edits.replace(&occurrence.location, new_name.as_str());
            }
            reach = Reach::Anywhere;
            words.extend([derived.word.as_str(), new_name.as_str()]);
        }
        trial::check(self.view, &edits, &words, &reach, cancellation)?;
        Ok(edits)
    }

    fn edits_for(self, search: &Search, new_name: &str, cancellation: &Cancellation) -> Result<Edits, Refusal> {
        let (mut edits, found) = (Edits::default(), self.view.occurrences(search, cancellation)?);
        for occurrence in &found {
            let Location { file, text, range } = &occurrence.location;
            match self.view.file(file) {
                // One import brings in all the overloads, and the others may still be needed.
                Some(file)
                    if occurrence.role == Role::Import
                        && let Some(copy) = copy_of_shared_import(file, *range, search, new_name) =>
                {
                    edits.add(file, [copy])
                }
                _ => edits.replace(&occurrence.location, new_name),
            }
            if occurrence.role == Role::Declaration
                && let Some(declaring) = self.view.file(file)
                && let Some(range) = param_tag(declaring, *range)
            {
                edits.replace(&Location { file: file.clone(), text: text.clone(), range }, new_name);
            }
        }
        for string in self.view.strings_naming(search, cancellation)? {
            edits.replace(&string.location, string.renamed(search.word, new_name));
        }
        let renamed = search.entities.iter().filter_map(|entity| {
            let &Entity::Class(old) = entity else { return None };
            let qualifier = old.binary_name()?.as_str().strip_suffix(search.word.as_str())?;
            Some((old, ClassId::named(&[qualifier, new_name].concat())))
        });
        for (file, strings) in self.view.requalified_strings(&renamed.collect::<Vec<_>>()) {
            edits.add(file, strings);
        }
        let files = edits.edited.iter().filter_map(|it| self.view.file(&it.file)).collect();
        for (file, qualifiers) in shadowing::qualifiers(files, search, new_name, cancellation)? {
            edits.add(file, qualifiers);
        }
        Ok(edits)
    }

    fn package_name_at(self, offset: TextSize) -> Option<TextRange> {
        let parse = self.parse();
        parse
            .flat()
            .child(PackageDecl)?
            .child(QualifiedName)
            .map(|it| it.range())
            .filter(|it| it.contains_inclusive(offset))
    }
}

/// A class's new name can hide another wherever it is in scope. A member's is found only by looking into its class.
fn reach_of(search: &Search) -> Reach {
    match search.classes() {
        classes if classes.is_empty() => Reach::Nowhere,
        _ if search.entities.iter().any(|it| matches!(it, Entity::Class(_))) => Reach::Anywhere,
        classes => Reach::Classes(classes),
    }
}

/// A constructor's name is its class's.
fn renamed_by(inspection: &Inspection<'_>, referent: Referent, span: Span) -> Result<Referent, Refusal> {
    let (cx, Referent::Symbol(symbol)) = (inspection.cx, referent) else { return Ok(referent) };
    let class = cx.class(symbol.class());
    match symbol {
        _ if class.file().is_none() => refuse("it is declared in a library"),
        Symbol::Method(id) if cx.method(id).is_constructor() && class.name == &inspection.text()[range_of(span)] => {
            Ok(Referent::Symbol(Symbol::Class(class.id)))
        }
        Symbol::Method(id) if cx.method(id).is_constructor() => refuse("there is nothing to rename here"),
        _ if let Some(field) = generated::field_of(cx, symbol) => Ok(Referent::Symbol(field)),
        _ if generated::is_generated(cx, symbol) => {
            refuse("Lombok generates it; rename the field or class that it comes from")
        }
        _ => Ok(referent),
    }
}

/// The file of a top-level class that is named after it.
fn own_file(inspection: &Inspection<'_>, referent: Referent) -> Option<PathBuf> {
    let Referent::Symbol(Symbol::Class(id)) = referent else { return None };
    let class = inspection.cx.class(id);
    let file = inspection.cx.program.file(class.file()?);
    (class.nesting == Nesting::TopLevel && file.stem() == class.name).then(|| file.path().to_owned())
}

pub(crate) fn check_identifier(name: &str) -> Result<(), Refusal> {
    match SyntaxKind::from_keyword(name.as_bytes()) {
        Some(keyword) if !keyword.is_contextual_keyword() => refuse(format!("`{name}` is a keyword")),
        _ if name.chars().all(is_word_part) && name.starts_with(|it: char| !it.is_numeric()) && name != "_" => Ok(()),
        _ => refuse(format!("`{name}` is not a Java identifier")),
    }
}

/// The name in the `@param` tag for the parameter, component or type parameter that is declared at `name`.
fn param_tag(file: File<'_>, name: TextRange) -> Option<TextRange> {
    let parse = file.parse();
    let path = path_at(parse.flat(), u32::from(name.start()) + 1);
    let [.., owner, _, param, _] = path[..] else { return None };
    let is_type = param.kind() == SyntaxKind::TypeParam;
    let owner = innermost(&[owner], &[MethodDecl, ConstructorDecl, ClassDecl])
        .filter(|_| is_type || param.kind() == SyntaxKind::Param)?;
    let text = DocText::new(owner.doc_comment()?);
    text.parse().tags.iter().find_map(|tag| match tag.kind {
        BlockTagKind::Param { name: written, is_type_param }
            if is_type_param == is_type && *written.text == file.text()[name] =>
        {
            Some(TextRange::at(text.source_offset(written.start).into(), name.len()))
        }
        _ => None,
    })
}

/// A second import under the new name, if the one at `name` also imports something that keeps the old one.
fn copy_of_shared_import(file: File<'_>, name: TextRange, search: &Search, new_name: &str) -> Option<TextEdit> {
    file.inspect_at(name.start(), |inspection| {
        let count = |all: Vec<Occurrence>| all.iter().filter(|it| range_of(it.span) == name).count();
        let import = inspection.unit.imports.iter().find(|it| range_of(it.span).contains_range(name))?;
        let (class, _) = import.path.dotted(".").as_str().rsplit_once('.')?;
        if count(inspection.occurrences()) == count(search.within(inspection)) {
            return None;
        }
        let parse = file.parse();
        let mut editor = SyntaxEditor::new(&parse);
        editor.add_static_import(format!("{class}.{new_name}"));
        editor.finish().ok()?.pop()
    })
}
