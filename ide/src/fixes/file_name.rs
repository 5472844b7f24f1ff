//! Makes a file's name and folder agree with its class and its package.

use std::path::PathBuf;

use bromo_syntax::SyntaxKind::{ClassDecl, CompilationUnit, Ident, ImportDecl, PackageDecl, QualifiedName};

use crate::actions::spot::Spot;
use crate::code::{is_word_part, range};
use crate::{Action, ActionKind, Edits, TextEdit};

/// For a public class in a file of another name.
pub(super) fn of_class(spot: &Spot<'_>) -> Option<Vec<Action>> {
    let (name, path) = (spot.innermost(&[ClassDecl])?.child(Ident)?, spot.file.path());
    let stem = path.file_stem()?.to_str().filter(|it| it.chars().all(is_word_part));
    let rename_class = stem.map(|stem| {
        let parse = spot.file.parse();
        let uses = parse.identifiers().filter(|it| it.text() == name.text());
        spot.fix(
            format!("Rename the class to `{stem}`"),
            uses.map(|it| TextEdit::replace(range(it), stem)).collect::<Vec<_>>(),
        )
    });
    let file = format!("{}.java", name.text());
    let rename_file = move_to(spot, format!("Rename the file to `{file}`"), path.with_file_name(&file));
    Some(rename_class.into_iter().chain(rename_file).collect())
}

/// On a package declaration that the file's folder does not match, or where one is missing. javac does not mind either.
pub(super) fn of_package(spot: &Spot<'_>) -> Option<Vec<Action>> {
    let root = spot.path[0];
    let declaration = root.child(PackageDecl);
    let is_top_level = |it: &_| spot.parent(*it).is_some_and(|it| it.kind() == CompilationUnit);
    match declaration {
        Some(_) => spot.innermost(&[PackageDecl])?,
        None => spot.header_of(&[ClassDecl]).filter(is_top_level)?,
    };
    let written = spot.inspection.unit.package.as_ref().map_or("", |it| it.name.dotted(".").as_str());
    let expected = spot.file.package_of_folder().filter(|it| it != written)?;
    let edit = match declaration {
        Some(declaration) if expected.is_empty() => spot.remove(range(declaration)),
        Some(declaration) => TextEdit::replace(range(declaration.child(QualifiedName)?), &expected),
        None => {
            let first = root.children().find(|it| matches!(it.kind(), ImportDecl | ClassDecl))?;
            let start = first.doc_comment().filter(|_| first.kind() == ClassDecl).map_or(first.start(), |it| it.start);
            TextEdit::insert(start, spot.layout.fit(&format!("package {expected};\n\n"), ""))
        }
    };
    let title =
        if expected.is_empty() { "Remove the package".to_owned() } else { format!("Set the package to `{expected}`") };
    let folder = written.replace('.', "/");
    let path = spot.file.source_root()?.join(&folder).join(spot.file.path().file_name()?);
    let moved = declaration.and_then(|_| move_to(spot, format!("Move the file to `{folder}`"), path));
    Some([spot.fix(title, [edit])].into_iter().chain(moved).collect())
}

fn move_to(spot: &Spot<'_>, title: String, path: PathBuf) -> Option<Action> {
    let is_free = !path.exists() && spot.file.view.source(&path).is_none();
    let edits = Edits { moved: vec![(spot.file.path().to_owned(), path)], ..Edits::default() };
    is_free.then(|| Action::new(ActionKind::QuickFix, title, edits))
}
