//! A name that means nothing, and what it could be meant for.

use bromo_analysis::inspect::{Focus, Mistake, Qualifier};
use bromo_analysis::name::Name;
use bromo_project::DiagnosticKind;
use bromo_syntax::Element;
use bromo_syntax::SyntaxKind::*;

use super::{add_new, cast, create_class, create_member, create_variable, import, spelling};
use crate::Action;
use crate::actions::spot::Spot;
use crate::code::tokens_in;

pub(crate) struct Unresolved<'a> {
    pub(super) token: Element<'a>,
    /// The call, selection, type or simple name that the token is in.
    pub(super) node: Element<'a>,
    pub(super) parent: Element<'a>,
}

/// Of an unknown package it is the first name, which may be that of a class that is not imported.
pub(crate) fn name<'a>(spot: &Spot<'a>, mistake: &Mistake) -> Option<Unresolved<'a>> {
    let start = match DiagnosticKind::of(mistake.code) {
        DiagnosticKind::UnknownPackage => mistake.span.start,
        DiagnosticKind::InvalidMethodReference => mistake.span.end.checked_sub(1)?,
        DiagnosticKind::UnknownName => mistake.span.caret,
        _ => return None,
    };
    let token = tokens_in(spot.parse.root(), start, mistake.span.end).into_iter().find(|it| it.kind() == Ident)?;
    let [.., parent, node, _] = spot.at(token.range()).path[..] else { return None };
    Some(Unresolved { token, node, parent })
}

/// The part is checked again, to learn where this name was looked for.
pub(super) fn fixes<'a>(spot: &Spot<'a>, name: &Unresolved<'a>, mistake: &Mistake) -> Vec<Action> {
    let focused = spot.file.inspect_at(name.token.range().start(), |inspection| {
        let spot = Spot::new(spot.file, inspection, spot.parse, name.token.range(), spot.mistakes);
        let focus = inspection.focus.as_ref()?;
        let mut fixes = import::fixes(&spot, name);
        fixes.extend(add_new::fixes(spot.file, spot.parse, name.node.start(), name.token.end() + 1));
        fixes.extend(spelling::fixes(&spot, name, mistake, Some(focus)));
        fixes.extend(cast::of_receiver(&spot, name, focus));
        fixes.extend(creations(&spot, name, focus));
        Some(fixes)
    });
    focused.unwrap_or_else(|| {
        import::fixes(spot, name).into_iter().chain(spelling::fixes(spot, name, mistake, None)).collect()
    })
}

fn creations<'a>(spot: &Spot<'a>, name: &Unresolved<'a>, focus: &Focus) -> Vec<Action> {
    let class = (name.may_be_class() && focus.qualifier == Qualifier::None).then(|| create_class::fix(spot, name));
    let others = match name.node.kind() {
        CallExpr => [create_member::method(spot, name, focus), None],
        MethodRefExpr => [create_member::referenced_method(spot, name, focus), None],
        NameExpr | FieldExpr => [create_variable::fix(spot, name, focus), create_member::field(spot, name, focus)],
        _ => [None, None],
    };
    [class.flatten()].into_iter().chain(others).flatten().collect()
}

impl<'a> Unresolved<'a> {
    pub(crate) fn text(&self) -> &'a str {
        self.token.text()
    }

    pub(super) fn name(&self) -> Name {
        Name::new(self.text())
    }

    pub(super) fn is_simple(&self) -> bool {
        !self.node.children().any(|it| it.end() <= self.token.start() && matches!(it.kind(), Dot | ColonColon | Ident))
    }

    /// JLS 6.5.1, and before a dot the custom that a class's name is capitalized.
    pub(super) fn may_be_class(&self) -> bool {
        let is_receiver = matches!(self.parent.kind(), FieldExpr | CallExpr | MethodRefExpr)
            && self.parent.start() == self.node.start();
        self.is_simple()
            && match self.node.kind() {
                ClassType => true,
                QualifiedName => self.parent.kind() == Annotation,
                NameExpr => is_receiver && self.text().starts_with(char::is_uppercase),
                _ => false,
            }
    }

    pub(super) fn type_arguments(&self) -> Option<usize> {
        Some(self.node.child(TypeArgList)?.children().filter(|it| !it.is_token()).count())
    }
}
