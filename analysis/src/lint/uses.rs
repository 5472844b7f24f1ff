//! Uses of an API that is deprecated, in preview, restricted, internal, or hard to find (JLS 1.5.2, 9.6.4.6).

use bromo_project::options::Lint;

use crate::diagnostics::Use;
use crate::diagnostics::catalogue::declaration_lints::*;
use crate::diagnostics::catalogue::inheritance::WithClass;
use crate::diagnostics::catalogue::names::Qualified;
use crate::flags::Flags;
use crate::name::Name;
use crate::program::FileId;
use crate::symbols::{ClassSymbol, Nesting, Origin, Standing, Symbol};
use crate::tree::{Span, Unit};
use crate::types::ClassId;
use crate::{Context, Reporter};

/// Checks each name that `cx` has resolved in `unit`, which is the whole of `file`.
pub(crate) fn check_uses(cx: &Reporter<'_>, file: FileId, unit: &Unit) {
    let uses = std::mem::take(&mut cx.findings.borrow_mut().uses);
    for &Use { span, symbol } in &uses {
        let standing = cx.standing(symbol);
        let is_in_import = || unit.imports.iter().any(|import| contains(import.span, span));
        // Since Java 9, what is deprecated may be imported, though not qualify what is.
        let is_imported = || unit.imports.iter().any(|import| import.path_span.end == span.end);
        let is_excused = || {
            cx.level().release >= 9 && is_imported() || is_in_same_outermost_class(cx, file, unit, symbol.class(), span)
        };
        if standing.contains(Standing::DEPRECATED) && !is_excused() {
            report_deprecated(cx, span, symbol, standing);
        }
        let is_forbidden = standing.contains(Standing::PREVIEW) && !cx.level().preview;
        if is_forbidden || standing.intersects(Standing::PREVIEW | Standing::REFLECTIVE_PREVIEW) && !is_in_import() {
            check_preview(cx, file, span, symbol, standing);
        }
        match symbol {
            Symbol::Method(method) if standing.contains(Standing::RESTRICTED) => {
                cx.report(span, RestrictedMethod { method: WithClass(method) });
            }
            Symbol::Field(field) if cx.constant_value(cx.field(field)).is_some() => {
                cx.constant_uses.borrow_mut().extend(field.class.binary_name().map(|owner| (span.start, owner)));
            }
            Symbol::Class(class) => {
                cx.record(|recorder| recorder.name(unit, span, class));
                check_class(cx, file, cx.class(class), span);
            }
            _ => {}
        }
    }
    cx.findings.borrow_mut().uses = uses;
}

pub(crate) fn report_deprecated(cx: &Reporter<'_>, span: Span, symbol: Symbol, standing: Standing) {
    if standing.contains(Standing::FOR_REMOVAL) {
        cx.report(span, DeprecatedForRemoval { symbol });
    } else {
        cx.report(span, Deprecated { symbol });
    }
}

fn is_in_same_outermost_class(cx: &Context<'_>, file: FileId, unit: &Unit, used: ClassId, span: Span) -> bool {
    let outermost = cx.class(cx.outermost_class(used));
    outermost.file() == Some(file)
        && unit.classes.iter().any(|it| it.name.name == outermost.name && contains(it.span, span))
}

/// The modules to which `java.base` exports `jdk.internal.javac` take part in previews, and may use them freely.
fn check_preview(cx: &Reporter<'_>, file: FileId, span: Span, symbol: Symbol, standing: Standing) {
    let user = cx.program.module_of(file);
    let base = cx.program.modules().module(Name::new("java.base"));
    let takes_part = user == cx.class(symbol.class()).module
        || base.is_some_and(|base| base.exports_to(Name::new("jdk/internal/javac"), user));
    match standing.contains(Standing::REFLECTIVE_PREVIEW) {
        _ if takes_part && user.is_some() => {}
        true => cx.report(span, ReflectivePreviewApi { symbol }),
        false if cx.level().preview => {
            cx.note_preview_use(span.caret);
            cx.report(span, PreviewApi { symbol });
        }
        false => cx.report(span, PreviewApiDisabled { symbol }),
    }
}

fn check_class(cx: &Reporter<'_>, file: FileId, class: &ClassSymbol, span: Span) {
    if class.module.is_some_and(|module| module == "jdk.unsupported") && class.file().is_none() {
        cx.report(span, ProprietaryApi { class: Qualified(class.id.erased()) });
    }
    let may_be_auxiliary =
        class.nesting == Nesting::TopLevel && !class.flags.contains(Flags::PUBLIC) && class.file() != Some(file);
    if may_be_auxiliary
        && cx.wants(Lint::AuxiliaryClass)
        && let Some(home) =
            source_file_stem(cx, class).filter(|&stem| stem != class.name && stem != cx.program.file(file).stem())
    {
        cx.report(span, AuxiliaryClassUsed { class: class.id, file: home });
    }
}

fn source_file_stem(cx: &Context<'_>, class: &ClassSymbol) -> Option<Name> {
    match &class.origin {
        Origin::Source { file, .. } => Some(cx.program.file(*file).stem()),
        Origin::Binary(file) => file.attributes().source_file().ok()??.strip_suffix(".java").map(Name::new),
        Origin::Missing(_) => None,
    }
}

fn contains(outer: Span, inner: Span) -> bool {
    outer.start <= inner.caret && inner.caret < outer.end
}
