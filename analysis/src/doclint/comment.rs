//! The walk over one comment, and the rules for inline tags.

use bromo_syntax::doc::{
    BlockTag, BlockTagKind, Doc, DocErrorKind, DocText, Inline, InlineKind, Piece, Reference, entity_text,
};
use bromo_syntax::stack;

use super::block_tags::Documented;
use super::html::{Anchors, OpenElements};
use super::references::{self, Target};
use super::report::DocReporter;
use super::subjects::SubjectKind;
use crate::diagnostics::catalogue::doclint::*;

pub(super) struct CommentChecker<'a> {
    reporter: DocReporter<'a>,
    html: OpenElements<'a>,
    documented: Documented<'a>,
    /// Of the first part of the main description.
    start: Option<usize>,
}

impl<'a> CommentChecker<'a> {
    pub(super) fn new(reporter: DocReporter<'a>, anchors: &'a mut Anchors) -> Self {
        Self { reporter, html: OpenElements::new(reporter, anchors), documented: Documented::default(), start: None }
    }

    /// No element stays open from one section of a comment to the next.
    pub(super) fn check(mut self, doc: &Doc<'a>) -> Documented<'a> {
        self.start = doc.description.first().map(|first| first.source.start);
        self.check_summary_is_first(&doc.description);
        self.content(&doc.description);
        self.html.close_all();
        for tag in &doc.tags {
            self.documented.check_tag(self.reporter, tag);
            self.content(&tag.description);
            self.html.close_all();
            if ends_comment(tag) {
                break;
            }
        }
        self.documented
    }

    fn content(&mut self, content: &[Inline<'a>]) {
        if stack::is_low() {
            return stack::grow(|| self.content(content));
        }
        for inline in content {
            match &inline.kind {
                InlineKind::Text => self.html.text(inline.source),
                InlineKind::Entity(name) => {
                    self.html.text(inline.source);
                    if entity_text(name).is_none() {
                        self.reporter.at(inline.source, InvalidEntity { entity: inline.source.text.into() });
                    }
                }
                InlineKind::StartTag(tag) => self.html.start(inline.source, tag),
                InlineKind::EndTag(name) => self.html.end(inline.source, name),
                InlineKind::HtmlComment => {}
                InlineKind::Error(error) => self.reporter.at_caret(inline.source, error.caret, error.kind),
                tag => {
                    self.html.mark_content();
                    self.inline_tag(inline.source, tag);
                }
            }
        }
    }

    fn inline_tag(&mut self, source: Piece<'a>, tag: &InlineKind<'a>) {
        match tag {
            InlineKind::Literal { is_code, body } => {
                if *is_code && self.html.is_in("code") {
                    self.reporter.at(source, Nested { inner: "{@code}".into(), outer: "`<code>` or `{@link}`" });
                }
                self.html.text(*body);
            }
            InlineKind::Link { is_plain, reference, label } => {
                self.link(source, *is_plain, reference.as_deref(), label)
            }
            InlineKind::InheritDoc(supertype) => {
                self.documented.inherits = true;
                if let Some(supertype) = supertype {
                    references::check(self.reporter, supertype);
                }
            }
            InlineKind::Index { term, description } => {
                self.check_not_in_anchor(source, "{@index}");
                self.html.text(*term);
                self.content(description);
            }
            InlineKind::SystemProperty(_) => self.check_not_in_anchor(source, "{@systemProperty}"),
            InlineKind::Return(description) => {
                self.documented.result(self.reporter, source);
                if self.start != Some(source.start) {
                    self.reporter.at(source, LateTag { tag: "{@return}" });
                }
                if description.iter().all(Inline::is_blank) {
                    self.reporter.at(source, NoDescription { tag: "{@return}".into() });
                }
                self.content(description);
            }
            InlineKind::Summary(summary) => {
                self.content(summary);
            }
            InlineKind::Value { format, reference } => self.value(source, *format, reference.as_deref()),
            InlineKind::Snippet { body: Some(body), .. } | InlineKind::Unknown { body, .. } => self.html.text(*body),
            _ => {}
        }
    }

    fn link(&mut self, source: Piece<'a>, is_plain: bool, reference: Option<&Reference<'_>>, label: &[Inline<'a>]) {
        // Square brackets in a label are part of the label.
        if self.html.is_in_link() && source.text.starts_with('{') {
            let inner = if is_plain { "{@linkplain}" } else { "{@link}" };
            self.reporter.at(source, Nested { inner: inner.into(), outer: "another link" });
        }
        if let Some(reference) = reference {
            references::check(self.reporter, reference);
        }
        let depth = self.html.open_link(source, is_plain);
        self.content(label);
        self.html.close_link(depth);
    }

    /// Such a tag becomes an `<a>` element itself.
    fn check_not_in_anchor(&self, source: Piece<'_>, tag: &str) {
        if self.html.is_in("a") {
            self.reporter.at(source, Nested { inner: tag.into(), outer: "`<a>`" });
        }
    }

    /// javac lets one HTML tag, or one run of Markdown, stand before `{@summary}`.
    fn check_summary_is_first(&self, description: &[Inline<'_>]) {
        let may_precede = description.first().is_some_and(|first| match first.kind {
            InlineKind::StartTag(_) | InlineKind::EndTag(_) | InlineKind::HtmlComment => true,
            _ => self.reporter.text.is_some_and(DocText::is_markdown),
        });
        for late in description.iter().skip(1 + usize::from(may_precede)) {
            if let InlineKind::Summary(_) = late.kind {
                self.reporter.at(late.source, LateTag { tag: "{@summary}" });
            }
        }
    }

    fn value(&self, source: Piece<'_>, format: Option<Piece<'_>>, reference: Option<&Reference<'_>>) {
        let cx = self.reporter.cx;
        let field = match (reference.map(|it| references::check(self.reporter, it)), self.reporter.subject.kind) {
            (Some(Some(Target::Field(field))), _) => Some(cx.field(field)),
            (None, SubjectKind::Field(field)) => Some(field),
            _ => None,
        };
        if field.and_then(|field| cx.constant_value(field)).is_none() {
            self.reporter.at(source, NotAConstant {});
        }
        if let Some(format) = format.filter(|format| format.text.replace("%%", "").matches('%').count() != 1) {
            self.reporter.at(format, BadFormat { format: format.text.into() });
        }
    }
}

/// javac reads no further than an inline tag that lacks its braces.
fn ends_comment(tag: &BlockTag<'_>) -> bool {
    matches!(tag.kind, BlockTagKind::Error(error) if error.kind == DocErrorKind::InlineTagAsBlock)
}
