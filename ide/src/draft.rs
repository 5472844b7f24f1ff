//! A change to many files, put together from parts that are worked out one by one. Each file's imports are settled last.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{ImportDecl, ModuleDecl, PackageDecl};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::layout::Layout;
use bromo_syntax::{Element, LanguageLevel, Parse, ast, make};
use rayon::prelude::*;

use crate::code::offsets_of;
use crate::imports::Importer;
use crate::{Edits, File, FileEdit, Refusal, TextEdit, View};

pub(crate) const OVERLAP: &str = "The parts of the change would overlap";

#[derive(Default)]
pub(crate) struct Draft {
    patches: BTreeMap<PathBuf, Patch>,
    created: Vec<(PathBuf, String)>,
    pub(crate) moved: Vec<(PathBuf, PathBuf)>,
}

/// Some changes to one file.
pub(crate) struct Patch {
    edit: FileEdit,
    level: LanguageLevel,
    pub(crate) imports: Imports,
}

/// The qualified names that a file must come to import.
#[derive(Default)]
pub(crate) struct Imports {
    pub(crate) classes: Vec<String>,
    pub(crate) members: Vec<String>,
}

impl Patch {
    pub(crate) fn new(file: File<'_>, editor: SyntaxEditor<'_>) -> Result<Self, Refusal> {
        Ok(Self::of_text(file, editor.finish().map_err(|_| OVERLAP)?))
    }

    /// For changes within a token, of which the tree knows nothing.
    pub(crate) fn of_text(file: File<'_>, edits: Vec<TextEdit>) -> Self {
        let edit = FileEdit { file: file.path().to_owned(), text: Arc::clone(file.text()), edits };
        Self { edit, level: file.parse().level(), imports: Imports::default() }
    }

    pub(crate) fn importing(self, importer: Importer<'_>) -> Self {
        Self { imports: importer.into_imports(), ..self }
    }

    /// The changes before the first class become one, together with those to the imports.
    fn finish(mut self) -> Result<FileEdit, Refusal> {
        let level = self.level;
        if self.edit.edits.is_empty() && self.imports.classes.is_empty() && self.imports.members.is_empty() {
            return Ok(self.edit);
        }
        self.edit.edits.sort_by_key(|it| (it.range.start(), it.range.end()));
        if self.edit.edits.windows(2).any(|pair| pair[1].range.start() < pair[0].range.end()) {
            return Err(OVERLAP.into());
        }
        let (old, new) = (&self.edit.text, self.edit.apply());
        let parse = bromo_syntax::parse_shared(Arc::clone(old), level);
        let is_header =
            |it: &bromo_syntax::flat::Element<'_>| matches!(it.kind(), PackageDecl | ImportDecl | ModuleDecl);
        let code_start = parse
            .flat()
            .children()
            .find(|it| !is_header(it))
            .map_or(u32::MAX, |it| it.doc_comment().map_or(it.start(), |it| it.start));
        let is_in_header = |it: &TextEdit| u32::from(it.range.start()) < code_start || it.text.starts_with("package ");
        let (in_header, mut edits): (Vec<_>, Vec<_>) = self.edit.edits.into_iter().partition(is_in_header);
        let mut text = FileEdit { file: PathBuf::new(), text: Arc::clone(old), edits: in_header }.apply();
        let has_lost_its_use = |import: &ast::ImportDecl<'_>| {
            let name = import.name().and_then(|it| it.segments().last()).filter(|_| import.star_token().is_none());
            name.is_some_and(|it| offsets_of(it.text(), &new).len() == 1 && offsets_of(it.text(), old).len() > 1)
        };
        text = edited(text, level, |parse, editor| {
            imports_in(parse).filter(has_lost_its_use).for_each(|it| editor.remove(*it))
        });
        text = self.imports.added_to(text, level);
        edits.splice(0..0, TextEdit::between(old, &text));
        Ok(FileEdit { edits, file: self.edit.file, text: self.edit.text })
    }
}

impl Imports {
    fn added_to(self, mut text: String, level: LanguageLevel) -> String {
        for (mut names, is_static) in [(self.classes, false), (self.members, true)] {
            names.sort();
            names.dedup();
            if names.is_empty() {
                continue;
            }
            text = edited(text, level, |parse, editor| {
                let known: Vec<String> = imports_in(parse)
                    .filter(|it| it.star_token().is_none())
                    .filter_map(|it| Some(it.name()?.dotted()))
                    .collect();
                names.retain(|it| !known.contains(it));
                if is_static { editor.add_static_imports(&names) } else { editor.add_imports(&names) }
            });
        }
        text
    }
}

impl Draft {
    pub(crate) fn add(&mut self, patch: Patch) {
        match self.patches.get_mut(&patch.edit.file) {
            Some(known) => {
                known.edit.edits.extend(patch.edit.edits);
                known.imports.classes.extend(patch.imports.classes);
                known.imports.members.extend(patch.imports.members);
            }
            None => _ = self.patches.insert(patch.edit.file.clone(), patch),
        }
    }

    pub(crate) fn add_all(&mut self, patches: impl IntoIterator<Item = Result<Patch, Refusal>>) -> Result<(), Refusal> {
        patches.into_iter().try_for_each(|patch| patch.map(|it| self.add(it)))
    }

    /// Has the strings in annotations follow classes that get other binary names.
    pub(crate) fn requalify_strings(&mut self, view: &View, renamed: &[(ClassId, ClassId)]) {
        view.requalified_strings(renamed).into_iter().for_each(|(file, edits)| self.add(Patch::of_text(file, edits)));
    }

    /// A file for a new class, beside another file and laid out like it. It begins with that file's licence, if any.
    pub(crate) fn create(
        &mut self,
        beside: File<'_>,
        name: &str,
        class: make::Member,
        imports: Imports,
    ) -> Result<(), Refusal> {
        let (path, parse) = (beside.path().with_file_name(format!("{name}.java")), beside.parse());
        if path.exists() || beside.view.source(&path).is_some() {
            return Err(format!("{name}.java already exists").into());
        }
        let package = beside.snapshot.program.package_of(beside.id).replace('/', ".");
        let licence = parse.flat().child(PackageDecl).map_or("", |it| &beside.text()[..it.start() as usize]);
        let unit = Layout::of(beside.text()).fit(&make::compilation_unit(&package, &[], class).to_string(), "");
        self.created.push((path, imports.added_to([licence, &unit].concat(), parse.level())));
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Edits, Refusal> {
        let mut edited: Vec<FileEdit> =
            self.patches.into_par_iter().map(|(_, it)| it.finish()).collect::<Result<_, _>>()?;
        edited.retain(|it| !it.edits.is_empty());
        Ok(Edits { created: self.created, edited, moved: self.moved })
    }
}

fn imports_in(parse: &Parse) -> impl Iterator<Item = ast::ImportDecl<'_>> {
    parse.root().children().filter_map(Element::cast)
}

fn edited(text: String, level: LanguageLevel, change: impl for<'p> FnOnce(&'p Parse, &mut SyntaxEditor<'p>)) -> String {
    let text: Arc<str> = text.into();
    let parse = bromo_syntax::parse_shared(Arc::clone(&text), level);
    let mut editor = SyntaxEditor::new(&parse);
    change(&parse, &mut editor);
    FileEdit { file: PathBuf::new(), edits: editor.finish().unwrap_or_default(), text }.apply()
}
