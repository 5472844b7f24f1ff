//! What a command is about: a name, or a position in a file.

use std::path::Path;

use bromo_driver::{Decompiler, Environment};
use bromo_ide::{Declaration, File, Location, LookUpError, Target, View};
use bromo_project::{Problem, normalize, trust};
use bromo_syntax::{Encoding, LineCol, LineIndex, TextRange, TextSize};

use super::{Access, keep, load};
use crate::commands::{run_import, working_folder};
use crate::report::{Located, Places, count, shown};

pub(super) const HELP: &str =
    "A name such as shop.Cart, Cart#add or 'Cart#add(int)', or a position: FILE:LINE:COLUMN or FILE:LINE:WORD";

/// How many choices an error lists.
const MOST_LISTED: usize = 20;

pub(super) enum Subject {
    /// More than one only for the members of one class that share a name.
    Named(Vec<Declaration<'static>>),
    At(Position),
}

pub(super) struct Position {
    pub(super) file: File<'static>,
    pub(super) offset: TextSize,
    /// The range of its line.
    pub(super) line: TextRange,
    /// As the user has written it.
    pub(super) text: String,
}

impl Subject {
    /// With the project that it is in. A name is looked for in the project of the working folder.
    pub(super) fn find(text: &str, access: Access) -> Result<(&'static View, Self), Problem> {
        let Some((stem, place)) = text.rsplit_once(".java:") else {
            let view = load(&working_folder()?, access)?;
            let found = view.look_up(text).map_err(|error| describe(error, text))?;
            return Ok((view, Self::Named(found)));
        };
        let path = normalize(Path::new(&format!("{stem}.java")));
        let view = load_for_file(&path, access)?;
        let file = file_in(view, &path)?;
        let (offset, line) = locate(file.text(), place).map_err(|cause| bad(format!("{text}: {cause}")))?;
        Ok((view, Self::At(Position { file, offset, line, text: text.to_owned() })))
    }

    pub(super) fn into_declarations(self) -> Result<Vec<Declaration<'static>>, Problem> {
        let at = match self {
            Self::Named(declarations) => return Ok(declarations),
            Self::At(at) => at,
        };
        let cause = "there is no name of a class or a member here, or it is declared within a body";
        Ok(vec![at.file.declaration_at(at.offset).ok_or_else(|| bad(format!("{}: {cause}", at.text)))?])
    }
}

impl Position {
    pub(super) fn definition(&self) -> Result<Target, Problem> {
        self.file
            .definition(self.offset)
            .ok_or_else(|| bad(format!("{}: there is no name here that resolves", self.text)))
    }
}

/// The project of a source file, with that file. One that would stand alone, or is a library's, goes with the working folder.
pub(super) fn load_for_file(path: &Path, access: Access) -> Result<&'static View, Problem> {
    std::fs::metadata(path).map_err(|cause| Problem::unreadable(path, cause))?;
    let here = working_folder()?;
    if Environment::is_library_source(path) {
        return Ok(keep(load(&here, access)?.with_library_source(path)));
    }
    let own = load(path, access)?;
    if own.projects().any(|it| it.root != path) || !path.starts_with(&here) {
        return Ok(own);
    }
    Ok(Some(load(&here, access)?).filter(|it| it.file(path).is_some()).unwrap_or(own))
}

pub(super) fn file_in<'a>(view: &'a View, path: &Path) -> Result<File<'a>, Problem> {
    view.file(path).ok_or_else(|| bad(format!("{} is not a source file of the project", shown(path))))
}

/// A class without sources is decompiled, or shown as declarations if the decompiler cannot be had.
pub(super) fn open_to_read(view: &View, target: &Target) -> Result<Option<Location>, Problem> {
    let project = view.projects().min_by_key(|it| !trust::is_trusted(&it.root));
    let decompiler =
        project.map(|it| Decompiler { root: &it.root, jdk: &it.source_sets[0].jdk, run_import: &run_import });
    view.open(target, decompiler.as_ref())
}

/// An error that lists what a name may mean.
pub(super) fn ambiguous(text: &str, choices: &[Declaration<'_>]) -> Problem {
    bad(format!("`{text}` has several meanings; give one of these names or positions{}", listed(choices)))
}

fn describe(error: LookUpError<'_>, text: &str) -> Problem {
    bad(match error {
        _ if text.ends_with(".java") => format!("`{text}` needs a position, as in {text}:12:5"),
        LookUpError::Malformed => {
            format!("`{text}` is neither a name such as shop.Cart#add(int), nor a position such as Cart.java:12:5")
        }
        LookUpError::NoClass => {
            format!(
                "`{text}` names no class of the project or its libraries; `bromo find symbol` searches by a part of a name"
            )
        }
        LookUpError::SeveralClasses(classes) => return ambiguous(text, &classes),
        LookUpError::NoMember(class, others) if others.is_empty() => {
            format!("`{text}` names no member of {class}; `bromo show --signature` lists those of a class")
        }
        LookUpError::NoMember(class, others) => {
            format!("`{text}` names no member of {class}, which has these{}", listed(&others))
        }
    })
}

fn listed(choices: &[Declaration<'_>]) -> String {
    let line = |choice: &Declaration<'_>| match &choice.target {
        Target::Source(location) => {
            let Located { file, line, column, .. } = Located::of(location, &mut Places::default());
            format!("\n{} at {file}:{line}:{column}", choice.name)
        }
        Target::Library(_) => format!("\n{}", choice.name),
    };
    let rest = choices.len().saturating_sub(MOST_LISTED);
    choices.iter().take(MOST_LISTED).map(line).chain((rest > 0).then(|| format!("\nand {rest} more"))).collect()
}

/// The offset and the line that `12:5` or `12:word` stands for.
fn locate(text: &str, place: &str) -> Result<(TextSize, TextRange), String> {
    let malformed = || "a position is FILE:LINE:COLUMN or FILE:LINE:WORD, and counts from 1".to_owned();
    let (number, within) = place.split_once(':').filter(|(_, within)| !within.is_empty()).ok_or_else(malformed)?;
    let index = number.parse::<u32>().ok().and_then(|it| it.checked_sub(1)).ok_or_else(malformed)?;
    let lines = LineIndex::new(text);
    let line =
        lines.line_range(index).ok_or_else(|| format!("the file has {}", count(text.lines().count(), "line")))?;
    if let Ok(column) = within.parse::<u32>() {
        let (col, length) = (column.checked_sub(1).ok_or_else(malformed)?, text[line].encode_utf16().count());
        if col as usize > length {
            return Err(format!("the line has {}", count(length, "column")));
        }
        return Ok((lines.offset(LineCol { line: index, col }, Encoding::Utf16), line));
    }
    let is_word_part = |letter: char| letter.is_alphanumeric() || "_$".contains(letter);
    let is_whole = |&start: &usize| {
        !text[line][..start].ends_with(is_word_part) && !text[line][start + within.len()..].starts_with(is_word_part)
    };
    let start = text[line].match_indices(within).map(|(start, _)| start).find(is_whole);
    let start = start.ok_or_else(|| format!("the line has no `{within}`; it is `{}`", text[line].trim()))?;
    Ok((line.start() + TextSize::new(start as u32), line))
}

fn bad(message: String) -> Problem {
    Problem::error("bromo.option", message)
}
