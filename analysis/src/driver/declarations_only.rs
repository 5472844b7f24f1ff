//! Hands a file's declarations to the back end, and never looks into a body.
//!
//! Bazel compiles a header against a part of the class path. Classes that the declarations do not name may be absent, so
//! most checks cannot be trusted. They are left to the full compile of the same sources.

use bromo_project::DiagnosticKind as Kind;

use super::{CheckedFile, syntax_errors};
use crate::diagnostics::{Diagnostic, FileDiagnostics};
use crate::program::{FileId, Program};
use crate::reads::Recorder;
use crate::tree::Unit;
use crate::{Context, Reporter, declarations, lombok};

impl Program {
    /// Fails on syntax errors, on a name in a declaration that does not resolve, and if `back_end` does.
    pub fn declare_file_for<T>(
        &self,
        file: FileId,
        recorder: &Recorder,
        back_end: impl FnOnce(&CheckedFile<'_>) -> Result<T, Diagnostic>,
    ) -> Result<T, Vec<Diagnostic>> {
        let source = self.file(file);
        if source.has_syntax_errors() {
            return Err(syntax_errors(source));
        }
        let is_spelled_out = source.lombok().is_some();
        let cx = Context { is_spelled_out, ..Context::recording(self, Some(recorder)) };
        let mut unit = if is_spelled_out { source.spelled_out() } else { source.unit_with(&|_| false) };
        lombok::add_forwarding_methods(&cx, file, &mut unit);
        if let Some(obstacle) = unit.lombok.obstacle() {
            return Err(vec![obstacle]);
        }
        let mut errors = errors_in_declarations(&cx, file, &unit);
        let is_unresolved = |error: &Diagnostic| matches!(error.kind(), Kind::UnknownName | Kind::UnknownPackage);
        if errors.iter().any(is_unresolved) {
            errors.retain(is_unresolved);
            return Err(errors);
        }
        back_end(&CheckedFile { cx: &cx, file, unit: &unit, bodies: &[] })
            .map_err(|failure| errors.into_iter().chain([failure]).collect())
    }
}

/// An import may serve a body alone, so its errors are left out.
fn errors_in_declarations(cx: &Context<'_>, file: FileId, unit: &Unit) -> Vec<Diagnostic> {
    let (reporter, mut found) = (Reporter::new(cx), FileDiagnostics::default());
    declarations::check_unit(&reporter, file, unit);
    for (class, decl) in cx.declared_classes(file, unit) {
        declarations::check_class(&reporter, class, decl);
    }
    crate::lint::check_uses(&reporter, file, unit);
    found.take_from(&reporter);
    let is_in_import = |offset: u32| unit.imports.iter().any(|it| (it.span.start..it.span.end).contains(&offset));
    found.finish(cx.program).into_iter().filter(|it| it.is_error() && !is_in_import(it.caret.into())).collect()
}
