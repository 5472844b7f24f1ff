//! The names in doc comments, for the editor. This does not depend on `-Xdoclint`.

use bromo_syntax::doc::{BlockTagKind, DocText, Inline, InlineKind, Reference, TypeName};

use super::references::{Resolver, Target};
use super::report::source_span;
use super::{doc_text, subjects};
use crate::Reporter;
use crate::inspect::Qualifier;
use crate::program::FileId;
use crate::symbols::Symbol;
use crate::tree::{Span, Unit};
use crate::types::{Ty, TyKind};

/// Records a use for each class and member that is named in the comments for which `is_wanted` holds.
pub(crate) fn record_uses(cx: &Reporter<'_>, file: FileId, unit: &Unit, is_wanted: &dyn Fn(Span) -> bool) {
    subjects::for_each(cx, file, unit, &mut |subject| {
        let Some(comment) = subject.comment.filter(|&comment| is_wanted(comment)) else { return };
        cx.note_lookup(comment, &subject.scope, || Qualifier::None);
        let text = doc_text(cx, file, comment);
        let (doc, recorder) = (text.parse(), Recorder { cx, resolver: Resolver::new(cx, &subject.scope), text: &text });
        recorder.content(&doc.description);
        for tag in &doc.tags {
            use BlockTagKind::*;
            if let See(Some(it)) | Throws(it) | Uses(it) | Provides(it) | SerialField { ty: it, .. } = &tag.kind {
                recorder.reference(it);
            }
            recorder.content(&tag.description);
        }
    });
}

struct Recorder<'a> {
    cx: &'a Reporter<'a>,
    resolver: Resolver<'a>,
    text: &'a DocText,
}

impl Recorder<'_> {
    fn content(&self, content: &[Inline<'_>]) {
        use InlineKind::*;
        for inline in content {
            if let Link { reference: Some(it), .. } | Value { reference: Some(it), .. } | InheritDoc(Some(it)) =
                &inline.kind
            {
                self.reference(it);
            }
            if let Link { label: inner, .. } | Index { description: inner, .. } | Return(inner) | Summary(inner) =
                &inline.kind
            {
                self.content(inner);
            }
        }
    }

    fn reference(&self, reference: &Reference<'_>) {
        let member = match self.resolver.resolve(reference) {
            Some(Target::Field(field)) => Some(Symbol::Field(field)),
            Some(Target::Method(method)) => Some(Symbol::Method(method)),
            _ => None,
        };
        if let Some(member) = member {
            self.cx.record_use(source_span(self.text, reference.member.unwrap_or(reference.source)), member);
        }
        for written in reference.qualifier.iter().chain(reference.params.iter().flatten()) {
            self.type_name(written);
        }
    }

    fn type_name(&self, written: &TypeName<'_>) {
        match written {
            TypeName::Named(segments) => {
                for (index, segment) in segments.iter().enumerate() {
                    if let Some(symbol) = self.resolver.named(&segments[..=index]).and_then(symbol_of) {
                        self.cx.record_use(source_span(self.text, segment.name), symbol);
                    }
                    segment.args.iter().for_each(|arg| self.type_name(arg));
                }
            }
            TypeName::Array(inner) | TypeName::Wildcard(Some((_, inner))) => self.type_name(inner),
            TypeName::Primitive(_) | TypeName::Wildcard(None) => {}
        }
    }
}

fn symbol_of(ty: Ty) -> Option<Symbol> {
    match *ty.kind() {
        TyKind::Variable(variable) => Some(Symbol::TypeVariable(variable)),
        _ => ty.class_id().map(Symbol::Class),
    }
}
