//! Uses of a feature that the language level lacks.

use bromo_project::options::Lint;
use bromo_syntax::{Feature, LanguageLevel};

use super::{Citation, Problem, Severity};
use crate::tree::Span;
use crate::{Context, Reporter};

impl Reporter<'_> {
    /// Reports a use of `feature` unless the level allows it. [`crate::Program::check_file`] keeps the first of each.
    pub(crate) fn require(&self, feature: Feature, span: Span) {
        if !self.allows(feature) {
            self.report(span, NotAllowed { feature, level: self.level() });
        } else if self.level().previews(feature) {
            self.note_preview_use(span.caret);
            self.report(span, super::catalogue::types::PreviewFeatureUsed { feature: feature.name() });
        }
    }
}

struct NotAllowed {
    feature: Feature,
    level: LanguageLevel,
}

impl Problem for NotAllowed {
    fn code(&self) -> &'static str {
        self.feature.error_code(self.level)
    }

    fn severity(&self) -> Severity {
        Severity::Error
    }

    fn lint(&self) -> Option<Lint> {
        None
    }

    fn message(&self, _: &Context<'_>) -> String {
        self.feature.error_message(self.level)
    }

    fn related(&self, _: &Context<'_>) -> Vec<Citation> {
        Vec::new()
    }
}
