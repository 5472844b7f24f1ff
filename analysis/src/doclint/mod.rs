//! `-Xdoclint`: checks of doc comments. Where the specification of doc comments is silent, they follow javac.
//!
//! [`subjects`] finds the declarations that can have a comment. [`comment`] walks each comment, and hands its parts to
//! [`block_tags`], [`html`] and [`references`]. [`missing`] then says what the comment lacks.

mod block_tags;
mod comment;
mod html;
mod missing;
mod navigation;
mod references;
mod report;
mod subjects;

use bromo_syntax::doc::DocText;
use bromo_syntax::flat::Comment;

pub(crate) use navigation::record_uses;

use crate::program::FileId;
use crate::tree::{Span, Unit};
use crate::{Context, Reporter};
use comment::CommentChecker;
use report::DocReporter;

/// Does nothing unless the options ask for it.
pub(crate) fn check_unit(cx: &Reporter<'_>, file: FileId, unit: &Unit) {
    let options = &cx.program.library().options.doclint;
    if !options.is_on() || !options.checks_package(&cx.program.package_of(file).replace('/', ".")) {
        return;
    }
    let mut anchors = html::Anchors::default();
    subjects::for_each(cx, file, unit, &mut |subject| {
        let text = subject.comment.map(|span| doc_text(cx, file, span));
        let reporter = DocReporter { cx, subject, text: text.as_ref() };
        missing::check_default_constructor(reporter);
        let Some(text) = &text else { return missing::check_uncommented(reporter) };
        let doc = text.parse();
        let documented = CommentChecker::new(reporter, &mut anchors).check(&doc);
        missing::check_comment(reporter, &doc, &documented);
    });
}

fn doc_text(cx: &Context<'_>, file: FileId, comment: Span) -> DocText {
    let text = &cx.program.file(file).text()[comment.start as usize..comment.end as usize];
    DocText::new(Comment { start: comment.start, text })
}
