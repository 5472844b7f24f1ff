//! Names that are legal at the file's level, and that a later release takes away (JLS 3.9).

use bromo_syntax::flat::Element;
use bromo_syntax::{Feature, LanguageLevel, SyntaxKind as Kind};

use super::span_of;
use crate::Reporter;
use crate::diagnostics::catalogue::declaration_lints::*;
use crate::name::Name;

/// `sealed` and `permits` are the latest.
pub(super) fn apply_to(level: LanguageLevel) -> bool {
    !level.allows(Feature::SealedClasses)
}

pub(super) fn check(cx: &Reporter<'_>, parent: Element<'_>, element: Element<'_>) {
    match (parent.kind(), element.kind()) {
        (_, Kind::Ident) if element.text() == "_" && cx.level().release == 8 => {
            cx.report(span_of(element), FutureUnderscore {})
        }
        (Kind::CallExpr, Kind::Ident)
            if element.text() == "yield"
                && element.start() == parent.start()
                && !cx.allows(Feature::SwitchExpressions) =>
        {
            cx.report(span_of(element), FutureYieldCall {})
        }
        (Kind::ClassDecl | Kind::TypeParam, Kind::Ident) => check_type_name(cx, element, element),
        (Kind::LocalVarDecl, Kind::ClassType) => {
            let name = parent.child(Kind::Declarator).and_then(Element::first);
            check_type_name(cx, element, name.unwrap_or(element));
        }
        (Kind::NewExpr | Kind::NewArrayExpr | Kind::ClassType, _) => {}
        (_, Kind::ClassType) => check_type_name(cx, element, element),
        _ => {}
    }
}

fn check_type_name(cx: &Reporter<'_>, written: Element<'_>, at: Element<'_>) {
    let feature = match written.text() {
        "var" => Feature::LocalVar,
        "yield" => Feature::SwitchExpressions,
        "record" => Feature::Records,
        "sealed" | "permits" => Feature::SealedClasses,
        _ => return,
    };
    let (name, release) = (Name::new(written.text()), feature.release().into());
    match feature {
        _ if cx.allows(feature) => {}
        Feature::LocalVar | Feature::SwitchExpressions => {
            cx.report(span_of(at), FutureRestrictedName { name, release })
        }
        _ => cx.report(span_of(at), FutureContextualKeyword { name, release }),
    }
}
