//! Creates a class in a file of its own, beside the file that names it.

use bromo_syntax::SyntaxKind::*;

use super::parameters;
use super::unresolved::Unresolved;
use crate::actions::placement::braced;
use crate::actions::spot::Spot;
use crate::imports::Importer;
use crate::{Action, ActionKind, Edits};

pub(super) fn fix(spot: &Spot<'_>, name: &Unresolved<'_>) -> Option<Action> {
    let path = spot.file.path().with_file_name(format!("{}.java", name.text()));
    if path.exists() || spot.file.view.source(&path).is_some() || !name.text().starts_with(char::is_uppercase) {
        return None;
    }
    let owner = spot.parent(name.parent);
    let (keyword, supertype) = match (name.parent.kind(), owner.map(|it| it.kind())) {
        (Annotation, _) => ("@interface", ""),
        (ImplementsClause, _) => ("interface", ""),
        (ExtendsClause, _) if owner.is_some_and(|it| it.has(InterfaceKw)) => ("interface", ""),
        (ThrowsClause | UnionType, _) | (Param, Some(CatchClause)) => ("class", " extends Exception"),
        (NewExpr, Some(ThrowStmt)) => ("class", " extends RuntimeException"),
        _ => ("class", ""),
    };
    let parameters = match name.type_arguments() {
        None => String::new(),
        Some(0 | 1) => "<T>".to_owned(),
        Some(count) => format!("<{}>", (1..=count).map(|it| format!("T{it}")).collect::<Vec<_>>().join(", ")),
    };
    let package = spot.inspection.unit.package.as_ref().map(|it| format!("package {};\n\n", it.name.dotted(".")));
    let (imports, constructor) = constructor(spot, name).unwrap_or_default();
    let header = format!("public {keyword} {}{parameters}{supertype}", name.text());
    let text = format!("{}{imports}{header} {}\n", package.unwrap_or_default(), braced(&constructor));
    let edits = Edits { created: vec![(path, spot.layout.fit(&text, ""))], ..Edits::default() };
    let what = if name.parent.kind() == Annotation { "annotation" } else { keyword };
    Some(Action::new(ActionKind::QuickFix, format!("Create {what} `{}`", name.text()), edits))
}

/// For the arguments after `new`, with the imports that it needs.
fn constructor(spot: &Spot<'_>, name: &Unresolved<'_>) -> Option<(String, String)> {
    let parameters =
        parameters::for_call(spot, name.parent).filter(|it| name.parent.kind() == NewExpr && !it.is_empty())?;
    let mut importer = Importer::for_new_file(spot.inspection);
    let generics = parameters::type_parameters(spot.cx, &mut importer, parameters.iter().map(|it| it.0), |_| true);
    let code =
        format!("public {generics}{}({}) {}", name.text(), parameters::spelled(&mut importer, &parameters), braced(""));
    let imports: String = importer.added_names().iter().map(|name| format!("import {name};\n")).collect();
    Some((if imports.is_empty() { imports } else { imports + "\n" }, code))
}
