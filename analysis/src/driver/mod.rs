//! Checks one file: its declarations, then each of its bodies.

mod bulk;
mod constants_used;
mod declarations_only;
mod recheck;
mod spelled_out;
mod unreadable;
mod unresolved;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use bromo_syntax::Parse;
use bulk::Bulk;
pub use constants_used::ConstantUse;
pub(crate) use recheck::LastCheck;
use recheck::Separable;

use crate::body::Body;
use crate::check::{BodySource, bodies_of, check_body};
use crate::diagnostics::follow_on::{self, Damage};
use crate::diagnostics::{Diagnostic, FileDiagnostics, Severity};
use crate::lint::{self, this_escape};
use crate::program::{FileId, Program, SourceFile};
use crate::reads::Recorder;
use crate::tree::Unit;
use crate::unused::{Unused, Usage};
use crate::{Context, Reporter};

/// Asks work that is under way to stop. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl Cancellation {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn check(&self) -> Result<(), Cancelled> {
        if self.0.load(Ordering::Relaxed) { Err(Cancelled) } else { Ok(()) }
    }
}

/// A file that has no error. One context gives meaning to all its bodies.
pub struct CheckedFile<'a> {
    pub cx: &'a Context<'a>,
    pub file: FileId,
    pub unit: &'a Unit,
    pub bodies: &'a [Body],
}

/// What is to be said of a file.
#[derive(Debug, Default)]
pub struct Findings {
    /// In order of position.
    pub diagnostics: Vec<Diagnostic>,
    /// Only an editor wants them.
    pub unused: Vec<Unused>,
    /// Whether the file is so large that its classes must be generated, to see that they fit the class file format.
    pub may_pass_limit: bool,
}

impl From<Vec<Diagnostic>> for Findings {
    fn from(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics, ..Self::default() }
    }
}

/// What checking a file leaves.
#[derive(Clone, Default)]
struct Outcome {
    diagnostics: FileDiagnostics,
    separable: Vec<Separable>,
    /// Only an editor wants it.
    usage: Option<Usage>,
    bulk: Bulk,
}

impl Program {
    /// The diagnostics of [`Self::findings`].
    pub fn check_file(&self, file: FileId, cancellation: &Cancellation) -> Result<Vec<Diagnostic>, Cancelled> {
        Ok(self.findings(file, cancellation)?.diagnostics)
    }

    /// What javac says of a file. Like javac, it gives nothing but syntax errors while the file has any, since whatever
    /// else it found might be an artefact of them.
    pub fn findings(&self, file: FileId, cancellation: &Cancellation) -> Result<Findings, Cancelled> {
        let source = self.file(file);
        if source.has_syntax_errors() {
            return Ok(syntax_errors(source).into());
        }
        let outcome = self.check(file, false, None, cancellation)?;
        Ok(Findings { may_pass_limit: outcome.bulk.may_pass_limit(source), ..outcome.diagnostics.finish(self).into() })
    }

    /// What an editor shows, with what the file declares but does not use. Unlike javac, it checks the members that parse
    /// in a file with syntax errors, and leaves out the errors that only follow from others.
    pub fn check_file_and_usage(
        &self,
        file: FileId,
        recorder: Option<&Recorder>,
        cancellation: &Cancellation,
    ) -> Result<Findings, Cancelled> {
        let source = self.file(file);
        let parse = source.parse();
        let Some(damage) = Damage::of(&parse) else { return Ok(syntax_errors(source).into()) };
        let outcome = self.check(file, true, recorder, cancellation)?;
        let mut diagnostics = outcome.diagnostics.finish_without_follow_ons(self);
        follow_on::drop_those_around_unresolved_names(&mut diagnostics, |it| (it.kind(), it.range));
        if source.has_syntax_errors() {
            diagnostics.retain(|it| damage.spares(it));
            diagnostics.extend(syntax_errors(source));
            diagnostics.sort_by_key(|it| it.caret);
            return Ok(diagnostics.into());
        }
        let (cx, has_errors) = (Context::recording(self, recorder), diagnostics.iter().any(Diagnostic::is_error));
        let unused = outcome.usage.map(|usage| usage.finish(&Reporter::new(&cx), file, has_errors));
        Ok(Findings {
            diagnostics,
            unused: unused.unwrap_or_default(),
            may_pass_limit: outcome.bulk.may_pass_limit(source),
        })
    }

    /// Checks a file, and unless it has an error hands all of it to `back_end`.
    pub fn check_file_for<T>(
        &self,
        file: FileId,
        recorder: Option<&Recorder>,
        back_end: impl FnOnce(&CheckedFile<'_>) -> T,
    ) -> (Vec<Diagnostic>, Option<T>) {
        let (source, never) = (self.file(file), Cancellation::default());
        if source.has_syntax_errors() {
            return (self.check_file(file, &never).unwrap_or_default(), None);
        }
        if source.lombok().is_some() {
            return self.check_spelled_out_for(file, recorder, back_end);
        }
        let (parse, cx, mut bodies) = (source.parse(), Context::recording(self, recorder), Vec::new());
        let unit = source.unit();
        let outcome = check_whole(&Reporter::new(&cx), file, (&parse, &unit), None, Some(&mut bodies), &never)
            .unwrap_or_default();
        let diagnostics = outcome.diagnostics.finish(self);
        let is_valid = diagnostics.iter().all(|it| it.severity != Severity::Error);
        (diagnostics, is_valid.then(|| back_end(&CheckedFile { cx: &cx, file, unit: &unit, bodies: &bodies })))
    }

    fn check(
        &self,
        file: FileId,
        wants_usage: bool,
        recorder: Option<&Recorder>,
        cancellation: &Cancellation,
    ) -> Result<Outcome, Cancelled> {
        let source = self.file(file);
        let last_check = source.last_check().filter(|_| recorder.is_none());
        let outcome = match last_check.as_ref().and_then(|it| it.brought_up_to_date(self, file)) {
            Some(outcome) => outcome,
            None => {
                let (parse, usage) = (source.parse(), (wants_usage || last_check.is_some()).then(Usage::default));
                let unit = source.unit();
                check_whole(
                    &Reporter::new(&Context::recording(self, recorder)),
                    file,
                    (&parse, &unit),
                    usage,
                    None,
                    cancellation,
                )?
            }
        };
        if let Some(last_check) = last_check {
            last_check.record(self, file, outcome.clone());
        }
        Ok(outcome)
    }
}

fn syntax_errors(source: &SourceFile) -> Vec<Diagnostic> {
    source.parse().errors().iter().map(|error| Diagnostic::of_syntax(error, source)).collect()
}

/// If the bodies are wanted in `all_bodies` they are checked in `cx`. Otherwise each has a context of its own.
fn check_whole(
    cx: &Reporter<'_>,
    file: FileId,
    (parse, unit): (&Parse, &Unit),
    mut usage: Option<Usage>,
    all_bodies: Option<&mut Vec<Body>>,
    cancellation: &Cancellation,
) -> Result<Outcome, Cancelled> {
    let (mut diagnostics, mut separable) = (FileDiagnostics::default(), Vec::new());
    // Whoever wants the bodies generates their code, and so finds the limits without an estimate.
    let mut bulk = all_bodies.is_none().then(Bulk::default);
    bulk.iter_mut().for_each(|bulk| bulk.add_names(parse));
    let mut end_part = |cx: &Reporter<'_>, body: Option<&Body>| {
        usage.iter_mut().for_each(|usage| usage.observe(diagnostics.part_count(), cx, body));
        lint::check_uses(cx, file, unit);
        diagnostics.take_from(cx);
        cancellation.check().map(|()| diagnostics.part_count() - 1)
    };
    crate::declarations::check_unit(cx, file, unit);
    crate::doclint::check_unit(cx, file, unit);
    end_part(cx, None)?;
    let classes = cx.declared_classes(file, unit);
    let seeks_escapes = classes.iter().any(|&(class, _)| this_escape::applies_to(cx, class));
    let (mut kept, mut kept_parts) = (Vec::new(), Vec::new());
    let mut of_lombok: Vec<_> = unit.lombok.reports.iter().collect();
    for (class, decl) in classes {
        crate::declarations::check_class(cx, class, decl);
        bulk.iter_mut().for_each(|bulk| bulk.add_members(decl.members.len()));
        if unit.lombok.resolves_types && !cx.is_within_cyclic_class(class) {
            crate::lombok::check_delegates(cx, class, decl);
        }
        end_part(cx, None)?;
        if cx.is_within_cyclic_class(class) {
            continue;
        }
        for source in &bodies_of(cx, class, decl) {
            let own = all_bodies.is_none().then(|| Context::recording(cx.program, cx.recorder));
            let reporter = Reporter::new(own.as_ref().unwrap_or(cx));
            of_lombok.extract_if(.., |it| source.covers(it.span)).for_each(|it| it.report(&reporter));
            let body = check_code(&reporter, source);
            bulk.iter_mut().for_each(|bulk| bulk.add_body(&body));
            let part = end_part(&reporter, Some(&body))?;
            separable.extend(source.blocks().map(|block| Separable { block, part }));
            if seeks_escapes || all_bodies.is_some() {
                kept.push((own, body));
                kept_parts.push(part);
            }
        }
    }
    of_lombok.into_iter().for_each(|it| it.report(cx));
    if seeks_escapes {
        let is_read = this_escape::check(cx, &kept);
        separable.retain(|it| !kept_parts.binary_search(&it.part).is_ok_and(|index| is_read[index]));
    }
    end_part(cx, None)?;
    lint::check_text(cx, file, parse);
    end_part(cx, None)?;
    if let Some(all) = all_bodies {
        all.extend(kept.into_iter().map(|(_, body)| body));
    }
    Ok(Outcome { diagnostics, separable, usage, bulk: bulk.unwrap_or_default() })
}

fn check_code<'a>(cx: &'a Reporter<'a>, source: &BodySource<'a>) -> Body {
    let body = check_body(cx, source);
    unreadable::check_supertypes(cx, &body);
    crate::flow::check(cx, &body);
    lint::check_body(cx, &body);
    body
}
