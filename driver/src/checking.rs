//! Everything that is to be said of one file.

use std::path::Path;

use bromo_analysis::reads::{Reads, Recorder};
use bromo_analysis::{CheckedFile, FileId, Findings};
use bromo_compiler::native::{self, Target};
use bromo_project::options::Lint;
use bromo_project::{DiagnosticKind as Kind, Undecodable};
use bromo_syntax::TextSize;

use crate::environment::Knowledge;
use crate::{Cancellation, Cancelled, Diagnostic, FileText, Severity, Snapshot, guarded};

/// The warnings that the JLS requires. With its category off, javac sums each of them up in a note.
pub(crate) const SUMMARIZED: [Lint; 4] = [Lint::Deprecation, Lint::Removal, Lint::Unchecked, Lint::Preview];

/// While a library is missing, one problem says so, and these would only repeat it.
const MISSING_NAME: &[Kind] = &[
    Kind::UnknownName,
    Kind::UnknownPackage,
    Kind::UnknownModule,
    Kind::UnknownStaticImport,
    Kind::UnreadableClass,
    Kind::InvalidMethodReference,
    Kind::OverridesNothing,
];

/// The errors that depend on what a type is, or on the value of a constant. In a file that depends on a missing name,
/// they may come of that too: of a supertype, a functional interface or one of Lombok's annotations that is not known.
const AFTER_MISSING_NAME: &[Kind] = &[
    Kind::InapplicableMethod,
    Kind::InapplicableDiamond,
    Kind::UnimplementedMethod,
    Kind::ExceptionNeverThrown,
    Kind::MissingCases,
    Kind::InvalidOverride,
    Kind::IncompatibleTypes,
    Kind::StaticImportOfNonClass,
    Kind::UnreportedException,
    Kind::FinalLeftByDefaultConstructor,
    Kind::NonStaticReference,
    Kind::AccessDenied,
    Kind::MissingReturn,
    Kind::Unassigned,
    Kind::OtherTypeError,
];

impl Snapshot {
    /// In order of position. A file that is not in the snapshot has none.
    pub fn diagnostics(&self, file: &Path, cancellation: &Cancellation) -> Result<Vec<Diagnostic>, Cancelled> {
        self.examine(file, |id| Ok(self.with_limits(id, self.program.findings(id, cancellation)?)))
    }

    /// The same, and unless the file has an error what `back_end` makes of it.
    pub(crate) fn compile<T>(
        &self,
        file: &Path,
        recorder: Option<&Recorder>,
        back_end: impl FnOnce(&CheckedFile<'_>) -> Result<T, Diagnostic>,
    ) -> (Vec<Diagnostic>, Option<T>) {
        let mut output = None;
        let diagnostics = self.examine(file, |id| {
            let (mut diagnostics, result) = self.program.check_file_for(id, recorder, back_end);
            output = result.and_then(|result| result.map_err(|limit| diagnostics.push(limit)).ok());
            Ok(diagnostics.into())
        });
        (diagnostics.unwrap_or_default(), output)
    }

    /// The same for a back end that needs no bodies.
    pub(crate) fn compile_declarations<T>(
        &self,
        file: &Path,
        recorder: &Recorder,
        back_end: impl FnOnce(&CheckedFile<'_>) -> Result<T, Diagnostic>,
    ) -> (Vec<Diagnostic>, Option<T>) {
        let mut output = None;
        let diagnostics = self.examine(file, |id| {
            let errors = self.program.declare_file_for(id, recorder, back_end).map(|it| output = Some(it)).err();
            Ok(errors.unwrap_or_default().into())
        });
        (diagnostics.unwrap_or_default(), output)
    }

    /// As an editor shows them, with hints for what is unused.
    pub(crate) fn diagnostics_and_hints(
        &self,
        file: &Path,
        recorder: Option<&Recorder>,
        cancellation: &Cancellation,
    ) -> Result<Vec<Diagnostic>, Cancelled> {
        if self.environment.knowledge == Knowledge::LacksJdk {
            return self.diagnostics(file, cancellation);
        }
        let check = |id| Ok(self.with_limits(id, self.program.check_file_and_usage(id, recorder, cancellation)?));
        let mut diagnostics = self.examine(file, check)?;
        diagnostics.sort_by_key(|diagnostic| diagnostic.caret);
        Ok(diagnostics)
    }

    /// What a check with this recorder has read, given what it found. Absent after a bug in bromo.
    pub(crate) fn reads(&self, file: &Path, recorder: Recorder, found: &[Diagnostic]) -> Option<Reads> {
        let id = self.program.file_id(file)?;
        let has_errors = found.iter().any(|it| matches!(it.severity, Severity::Error | Severity::HeldBack));
        guarded(|| recorder.finish(&self.program, id, has_errors)).ok()
    }

    /// Generates the classes of a very large file, to see whether they fit the class file format.
    fn with_limits(&self, file: FileId, mut findings: Findings) -> Findings {
        if findings.may_pass_limit && !findings.diagnostics.iter().any(Diagnostic::is_error) {
            let _span = tracing::debug_span!("check_limits").entered();
            let target = Target::new(&self.environment.library.options, self.environment.library.level);
            let (_, refusal) = self.program.check_file_for(file, None, |it| native::generate(it, &target).err());
            findings.diagnostics.extend(refusal.flatten().filter(|it| it.kind() == Kind::GeneratedCodeLimit));
        }
        findings
    }

    fn examine(
        &self,
        file: &Path,
        check: impl FnOnce(FileId) -> Result<Findings, Cancelled>,
    ) -> Result<Vec<Diagnostic>, Cancelled> {
        let _span = tracing::debug_span!("check_file", file = %file.display()).entered();
        let Some(id) = self.program.file_id(file) else { return Ok(Vec::new()) };
        let source = self.source_of(id);
        let can_check = self.environment.knowledge != Knowledge::LacksJdk || source.has_syntax_errors();
        let check = || if can_check { check(id) } else { Ok(Default::default()) };
        let mut diagnostics: Vec<_> = match source.fault.clone().map_or_else(|| guarded(check), Err) {
            Ok(checked) => {
                let Findings { diagnostics: found, unused, .. } = checked?;
                found
                    .into_iter()
                    .filter_map(|it| self.present(it))
                    .chain(unused.into_iter().map(Diagnostic::from))
                    .collect()
            }
            Err(fault) => vec![fault.into()],
        };
        if self.environment.knowledge == Knowledge::LacksLibraries {
            hold_back_missing_names(&mut diagnostics, || self.program.depends_on_unresolved_type(id));
        }
        if let Some(defect) = &source.defect {
            // The text may be an editor's, and differ from the one on disk.
            let offset = source.text().floor_char_boundary(defect.caret.into());
            let mut defect = Diagnostic::error_at(defect.code.clone(), defect.message.clone(), offset);
            // At the very start, the byte is in no comment, or the whole file is in another encoding.
            if self.environment.library.options.tolerates_unmappable && defect.code == Undecodable::CODE && offset > 0 {
                (defect.severity, defect.code) = (Severity::Warning, Undecodable::TOLERATED.into());
            } else {
                // Bytes outside the encoding have their one error already.
                let at = |caret: TextSize| source.text().get(caret.into()..).unwrap_or_default();
                diagnostics.retain(|it| !at(it.caret).starts_with(char::REPLACEMENT_CHARACTER));
            }
            diagnostics.insert(diagnostics.partition_point(|it| it.caret < defect.caret), defect);
        }
        for diagnostic in &mut diagnostics {
            diagnostic.file = Some(FileText { path: file.to_owned(), text: source.text().clone() });
        }
        Ok(diagnostics)
    }

    /// Analysis is asked for more warnings than the options may want.
    fn present(&self, found: Diagnostic) -> Option<Diagnostic> {
        let lints = &self.environment.lints;
        let severity = match (found.severity, found.lint.filter(|lint| SUMMARIZED.contains(lint))) {
            (Severity::Error, _) => Severity::Error,
            (_, Some(lint)) if lints.is_enabled(lint, self.environment.library.level.source) => Severity::Warning,
            (_, Some(_)) => Severity::Summarized,
            (_, None) if lints.only_mandatory && found.kind() != Kind::InternalApi => return None,
            (_, None) => Severity::Warning,
        };
        Some(Diagnostic { severity, ..found })
    }
}

/// Whether a library or a generated source could be what a diagnostic with this code lacks.
pub fn is_unresolved_name(code: &str) -> bool {
    MISSING_NAME.contains(&Kind::of(code))
}

fn hold_back_missing_names(found: &mut [Diagnostic], depends_on_unresolved_type: impl FnOnce() -> bool) {
    let is_doubtful = |it: &Diagnostic| is_unresolved_name(&it.code) || AFTER_MISSING_NAME.contains(&it.kind());
    if found.iter().any(|it| is_unresolved_name(&it.code))
        || found.iter().any(is_doubtful) && guarded(depends_on_unresolved_type).unwrap_or(false)
    {
        found.iter_mut().filter(|it| is_doubtful(it)).for_each(|it| it.severity = Severity::HeldBack);
    }
}
