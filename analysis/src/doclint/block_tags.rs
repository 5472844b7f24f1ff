//! Whether `@param`, `@return`, `@throws` and the other block tags suit their declaration.

use bromo_syntax::doc::{BlockTag, BlockTagKind, Inline, Piece, Reference};

use super::references::{self, Resolver, Target};
use super::report::DocReporter;
use super::subjects::SubjectKind;
use crate::diagnostics::catalogue::doclint::*;
use crate::name::Name;
use crate::names::nearest;
use crate::tree::ClassKind;
use crate::types::{Ty, known};

/// The parts of a declaration that its comment has covered so far.
#[derive(Default)]
pub(super) struct Documented<'a> {
    /// Each with whether it is a type parameter.
    pub(super) params: Vec<(&'a str, bool)>,
    pub(super) result: bool,
    /// Types of the `throws` clause.
    pub(super) throws: Vec<Ty>,
    /// Whether there is an `{@inheritDoc}`.
    pub(super) inherits: bool,
}

impl<'a> Documented<'a> {
    /// Checks all of a tag but the content of its description.
    pub(super) fn check_tag(&mut self, reporter: DocReporter<'_>, tag: &BlockTag<'a>) {
        use BlockTagKind::*;
        match &tag.kind {
            Param { name, is_type_param } => self.param(reporter, tag.name, *name, *is_type_param),
            Return => self.result(reporter, tag.name),
            Throws(exception) => self.throws(reporter, tag.name, exception),
            Uses(service) | Provides(service) => {
                if !matches!(reporter.subject.kind, SubjectKind::Module) {
                    misplaced(reporter, tag.name, "a module");
                }
                if references::check(reporter, service).is_none() {
                    misplaced(reporter, tag.name, "a service that exists");
                }
            }
            SerialField { ty, .. } if references::is_primitive(ty) => {}
            See(Some(reference)) | SerialField { ty: reference, .. } => _ = references::check(reporter, reference),
            Error(error) => reporter.at_caret(tag.name, error.caret, error.kind),
            _ => {}
        }
        let needs_description = matches!(
            tag.kind,
            Author | Param { .. } | Return | SerialData | SerialField { .. } | Since | Throws(_) | Version
        );
        if needs_description && tag.description.iter().all(Inline::is_blank) {
            reporter.at(tag.name, NoDescription { tag: tag.name.text.into() });
        }
    }

    fn param(&mut self, reporter: DocReporter<'_>, tag: Piece<'_>, name: Piece<'a>, is_type_param: bool) {
        let Some(declared) = params_of(reporter, is_type_param) else {
            let needs = if is_type_param { "a generic class or method" } else { "a method, constructor or record" };
            return misplaced(reporter, tag, needs);
        };
        if !declared.iter().any(|declared| *declared == name.text) {
            let suggestion = nearest(Name::new(name.text), declared);
            reporter.at(name, ParamNotFound { name: name.text.into(), suggestion });
        } else if self.params.contains(&(name.text, is_type_param)) {
            reporter.at(tag, RepeatedTag { tag: format!("{} {}", tag.text, name.text) });
        } else {
            self.params.push((name.text, is_type_param));
        }
    }

    /// For `@return` and `{@return}`.
    pub(super) fn result(&mut self, reporter: DocReporter<'_>, tag: Piece<'_>) {
        if std::mem::replace(&mut self.result, true) {
            reporter.at(tag, RepeatedTag { tag: "@return".into() });
        }
        if !matches!(reporter.subject.kind, SubjectKind::Method(method, _) if method.ty.result != Ty::VOID) {
            reporter.at(tag, MisplacedTag { tag: "@return".into(), needs: "a method that returns a value" });
        }
    }

    fn throws(&mut self, reporter: DocReporter<'_>, tag: Piece<'_>, reference: &Reference<'_>) {
        let (cx, resolver) = (reporter.cx, Resolver::new(reporter.cx, &reporter.subject.scope));
        let exception = match resolver.resolve(reference) {
            Some(Target::Type(ty)) if cx.is_subtype(ty, known().throwable) => ty,
            None if !references::is_primitive(reference) => return reporter.at(tag, resolver.not_found(reference)),
            _ => return misplaced(reporter, tag, "a subclass of `Throwable`"),
        };
        let SubjectKind::Method(method, _) = reporter.subject.kind else {
            return misplaced(reporter, tag, "a method or constructor");
        };
        if cx.is_checked_exception(exception) {
            let known = self.throws.len();
            self.throws.extend(method.ty.throws.iter().filter(|&&declared| cx.is_subtype(exception, declared)));
            if self.throws.len() == known {
                reporter.at(reference.source, NotThrown { exception });
            }
        }
    }
}

fn misplaced(reporter: DocReporter<'_>, tag: Piece<'_>, needs: &'static str) {
    reporter.at(tag, MisplacedTag { tag: tag.text.into(), needs });
}

/// The names of the subject's parameters or type parameters, if it is something that can have them.
pub(super) fn params_of(reporter: DocReporter<'_>, is_type_param: bool) -> Option<Vec<Name>> {
    let (type_params, params) = match reporter.subject.kind {
        SubjectKind::Method(method, decl) if decl.modifiers.flags.contains(crate::flags::Flags::COMPACT) => {
            (&decl.type_params, Some(&reporter.cx.class(method.id.class).decl()?.components))
        }
        SubjectKind::Method(_, decl) => (&decl.type_params, Some(&decl.params)),
        SubjectKind::Class(_, decl) => match decl.kind {
            ClassKind::Record => (&decl.type_params, Some(&decl.components)),
            ClassKind::Class | ClassKind::Interface => (&decl.type_params, None),
            ClassKind::Enum | ClassKind::Annotation => return None,
        },
        _ => return None,
    };
    if is_type_param {
        Some(type_params.iter().map(|param| param.name.name).collect())
    } else {
        Some(params?.iter().map(|param| param.name.name).collect())
    }
}
