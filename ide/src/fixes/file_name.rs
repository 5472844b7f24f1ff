//! Makes a file's name and folder agree with its class and its package.

use std::path::PathBuf;

use bromo_syntax::SyntaxKind::ClassDecl;
use bromo_syntax::ast;

use crate::actions::spot::Spot;
use crate::code::{is_word_part, tokens_in};
use crate::{Action, ActionKind, Edits};

/// For a public class in a file of another name.
pub(super) fn of_class(spot: &Spot<'_>) -> Option<Vec<Action>> {
    let (name, path) = (spot.innermost().and_then(ast::ClassDecl::name_token)?, spot.file.path());
    let stem = path.file_stem()?.to_str().filter(|it| it.chars().all(is_word_part));
    let rename_class = stem.and_then(|stem| {
        let root = spot.parse.root();
        let uses = tokens_in(root, root.start(), root.end()).into_iter().filter(|it| it.text() == name.text());
        spot.fix(format!("Rename the class to `{stem}`"), |editor, _| uses.for_each(|it| editor.rename(it, stem)))
    });
    let file = format!("{}.java", name.text());
    let rename_file = move_to(spot, format!("Rename the file to `{file}`"), path.with_file_name(&file));
    Some(rename_class.into_iter().chain(rename_file).collect())
}

/// On a package declaration that the file's folder does not match, or where one is missing. javac does not mind either.
pub(super) fn of_package(spot: &Spot<'_>) -> Option<Vec<Action>> {
    let declaration = spot.parse.root().cast().and_then(ast::CompilationUnit::package_decl);
    match declaration {
        Some(_) => *spot.innermost::<ast::PackageDecl>()?,
        None => *spot.header_of(&[ClassDecl])?.parent_as::<ast::CompilationUnit>()?,
    };
    let written = spot.inspection.unit.package.as_ref().map_or("", |it| it.name.dotted(".").as_str());
    let expected = spot.file.package_of_folder().filter(|it| it != written)?;
    let title =
        if expected.is_empty() { "Remove the package".to_owned() } else { format!("Set the package to `{expected}`") };
    let folder = written.replace('.', "/");
    let path = spot.file.source_root()?.join(&folder).join(spot.file.path().file_name()?);
    let moved = declaration.and_then(|_| move_to(spot, format!("Move the file to `{folder}`"), path));
    Some(spot.fix(title, |editor, _| editor.set_package(&expected)).into_iter().chain(moved).collect())
}

fn move_to(spot: &Spot<'_>, title: String, path: PathBuf) -> Option<Action> {
    let is_free = !path.exists() && spot.file.view.source(&path).is_none();
    let edits = Edits { moved: vec![(spot.file.path().to_owned(), path)], ..Edits::default() };
    is_free.then(|| Action::new(ActionKind::QuickFix, title, edits))
}
