//! Checking an open file again after an edit within one body.
//!
//! Nothing that is said of the declarations or of another body depends on that body, so it is kept, and moved with the
//! text. Only `this-escape` reads across bodies: an edit to one that it has read has the whole file checked.

use std::sync::{Arc, Mutex, PoisonError};

use bromo_syntax::Difference;

use super::{Outcome, check_code};
use crate::check::bodies_of;
use crate::program::{DeclarationsId, FileId, Program, SourceFile};
use crate::tree::Span;
use crate::{Context, Reporter, lint};

/// The latest check of any version of a file.
#[derive(Default)]
pub(crate) struct LastCheck(Mutex<Option<Arc<Check>>>);

struct Check {
    declarations: DeclarationsId,
    text: Arc<str>,
    /// The other files that the diagnostics point into, as they were.
    cited: Vec<(FileId, Arc<str>)>,
    outcome: Outcome,
}

impl LastCheck {
    pub(super) fn record(&self, program: &Program, file: FileId, outcome: Outcome) {
        let text = |file| Arc::clone(program.file(file).text());
        let mut cited: Vec<_> = outcome.diagnostics.cited_files().filter(|&it| it != file).collect();
        cited.sort_unstable();
        cited.dedup();
        let cited = cited.into_iter().map(|file| (file, text(file))).collect();
        let check = Check { declarations: program.declarations_id(), text: text(file), cited, outcome };
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(Arc::new(check));
    }

    /// Absent if the whole file must be checked.
    pub(super) fn brought_up_to_date(&self, program: &Program, file: FileId) -> Option<Outcome> {
        let last = self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()?;
        let is_unchanged = |(file, text): &(FileId, Arc<str>)| Arc::ptr_eq(program.file(*file).text(), text);
        if last.declarations != program.declarations_id() || !last.cited.iter().all(is_unchanged) {
            return None;
        }
        let source = program.file(file);
        if last.text == *source.text() {
            return Some(last.outcome.clone());
        }
        let difference = Difference::between(&last.text, source.text());
        let holds_it = |it: &&Separable| difference.is_within(it.block.start..it.block.end);
        let edited = *last.outcome.separable.iter().find(holds_it)?;
        let mut outcome = last.outcome.clone();
        outcome.move_by(file, difference);
        let edited = Separable { block: edited.block.moved(difference), ..edited };
        check_again(program, file, source, edited, &mut outcome)?;
        Some(outcome)
    }
}

/// A block in a body that can be checked again by itself.
#[derive(Clone, Copy)]
pub(super) struct Separable {
    pub(super) block: Span,
    /// Which of the file's [`crate::diagnostics::FileDiagnostics`] are the body's.
    pub(super) part: usize,
}

impl Outcome {
    fn move_by(&mut self, file: FileId, difference: Difference) {
        self.separable.iter_mut().for_each(|it| it.block = it.block.moved(difference));
        self.diagnostics.map_spans(file, |span| span.moved(difference));
        self.usage.iter_mut().for_each(|usage| usage.map_spans(|span| span.moved(difference)));
    }
}

/// Fails if the edit has moved the block's closing brace to another block.
fn check_again(
    program: &Program,
    file: FileId,
    source: &SourceFile,
    Separable { block, part }: Separable,
    Outcome { diagnostics, usage, bulk, .. }: &mut Outcome,
) -> Option<()> {
    let holds_block = |span: Span| span.start <= block.start && block.end <= span.end;
    let (unit, cx) = (source.unit_with_only(&holds_block), Context::new(program));
    let classes = cx.declared_classes(file, &unit);
    let (class, decl) = classes.into_iter().rfind(|(_, decl)| holds_block(decl.span))?;
    let body = bodies_of(&cx, class, decl).into_iter().find(|it| it.blocks().any(|it| it == block))?;
    let body_context = Context::new(program);
    let body_cx = Reporter::new(&body_context);
    unit.lombok.reports.iter().filter(|it| body.covers(it.span)).for_each(|it| it.report(&body_cx));
    let body = check_code(&body_cx, &body);
    bulk.add_edited_body(&body);
    bulk.add_names(&source.parse());
    if let Some(usage) = usage {
        usage.forget(part);
        usage.observe(part, &body_cx, Some(&body));
    }
    lint::check_uses(&body_cx, file, &unit);
    diagnostics.replace(part, &body_cx);
    // These are few, and cheaper to find again than to sort into bodies. They are the last part.
    let text_cx = Reporter::new(&cx);
    lint::check_text(&text_cx, file, &source.parse());
    diagnostics.replace(diagnostics.part_count() - 1, &text_cx);
    Some(())
}
