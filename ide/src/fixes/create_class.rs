//! Creates a class in a file of its own, beside the file that names it.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::make::{self, ClassKind};

use super::parameters;
use super::unresolved::Unresolved;
use crate::actions::spot::Spot;
use crate::imports::Importer;
use crate::{Action, ActionKind, Edits};

pub(super) fn fix(spot: &Spot<'_>, name: &Unresolved<'_>) -> Option<Action> {
    let path = spot.file.path().with_file_name(format!("{}.java", name.text()));
    if path.exists() || spot.file.view.source(&path).is_some() || !name.text().starts_with(char::is_uppercase) {
        return None;
    }
    let owner = name.parent.parent();
    let (kind, superclass) = match (name.parent.kind(), owner.map(|it| it.kind())) {
        (Annotation, _) => (ClassKind::Annotation, None),
        (ImplementsClause, _) => (ClassKind::Interface, None),
        (ExtendsClause, _) if owner.is_some_and(|it| it.has(InterfaceKw)) => (ClassKind::Interface, None),
        (ThrowsClause | UnionType, _) | (Param, Some(CatchClause)) => (ClassKind::Class, Some("Exception")),
        (NewExpr, Some(ThrowStmt)) => (ClassKind::Class, Some("RuntimeException")),
        _ => (ClassKind::Class, None),
    };
    let type_params = match name.type_arguments() {
        None => Vec::new(),
        Some(0 | 1) => vec![make::type_param("T", Vec::new())],
        Some(count) => (1..=count).map(|it| make::type_param(&format!("T{it}"), Vec::new())).collect(),
    };
    let mut importer = Importer::for_new_file(spot.inspection);
    let class = make::Class {
        modifiers: make::modifiers([PublicKw]),
        kind,
        name: name.text().to_owned(),
        type_params,
        extends: superclass.map(make::ty),
        members: Vec::from_iter(constructor(spot, &mut importer, name)),
    };
    let package = spot.inspection.unit.package.as_ref().map_or("", |it| it.name.dotted(".").as_str());
    let unit = make::compilation_unit(package, &importer.added_names(), class);
    let edits = Edits { created: vec![(path, spot.layout().fit(&unit.to_string(), ""))], ..Edits::default() };
    let what = match kind {
        ClassKind::Class => "class",
        ClassKind::Interface => "interface",
        ClassKind::Annotation => "annotation",
    };
    Some(Action::new(ActionKind::QuickFix, format!("Create {what} `{}`", name.text()), edits))
}

/// For the arguments after `new`.
fn constructor(spot: &Spot<'_>, importer: &mut Importer<'_>, name: &Unresolved<'_>) -> Option<make::Member> {
    let parameters =
        parameters::for_call(spot, name.parent).filter(|it| name.parent.kind() == NewExpr && !it.is_empty())?;
    let constructor = make::Method {
        modifiers: make::modifiers([PublicKw]),
        type_params: parameters::type_parameters(spot.cx, importer, parameters.iter().map(|it| it.0), |_| true),
        name: name.text().to_owned(),
        params: parameters::nodes(importer, &parameters),
        body: Some(Vec::new()),
        ..make::Method::default()
    };
    Some(constructor.into())
}
