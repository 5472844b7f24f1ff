//! Which engine does a compilation: the native one, unless only javac can.

use std::path::PathBuf;

use bromo_project::options::Lint;
use bromo_project::{Jdk, Options, SourceSet, is_lombok};
use bromo_syntax::LanguageLevel;

use crate::build::{Processors, Services, processor_path};
use crate::{Diagnostic, FileText, Source, guarded};

/// Requests to javac itself, and what it does through its plug-in interfaces.
const ONLY_JAVAC: &[&str] = &[
    "-Xplugin:",
    "-Xprint",
    "-processor",
    "--processor-module-path",
    "--help",
    "-profile",
    "--debug=",
    "--diags",
    NO_LINE_DOC_COMMENTS,
];

/// The parser always takes `///` for a doc comment, whose `@deprecated` would reach the class file.
const NO_LINE_DOC_COMMENTS: &str = "--disable-line-doc-comments";

const FATAL_PROCESSING_WARNINGS: &str = "`-Werror` covers warnings about annotation processing";

const OTHER_PREVIEWS: &str = "the preview features of this JDK are enabled";

/// The `-XD` options that the native engine follows, or that change nothing that it does.
const KNOWN_INTERNALS: &[&str] =
    &["stringConcat=inline", "stringConcat=indyWithConstants", "useUnsharedTable", "compilePolicy="];

/// From this release on, javac runs the processors that it finds on the class path only if an option asks for that.
const EXPLICIT_PROCESSING: u16 = 23;

/// Why a command line of javac's must go to javac.
pub fn need_for_javac(options: &Options, jdk: &Jdk) -> Option<String> {
    let mut class_path = options.class_path.iter().flatten().filter(|it| !is_lombok(it));
    let processes = match (options.value_of("-proc:"), &options.processor_path) {
        (Some("only"), _) => true,
        // A plug-in there may start by itself, whatever is said of processors.
        (_, Some(path)) => !path.is_empty() && !options.has_only_lombok_as_processor(),
        (Some("none"), None) => false,
        (_, None) => seeks_processors(options, jdk) && class_path.any(|it| Services::of(it).has_processor),
    };
    let is_compiled_module = options.output.as_ref().is_some_and(|folder| folder.join("module-info.class").is_file());
    let is_named_module =
        options.patch_modules.is_empty() && !options.operands.iter().any(|it| it.ends_with("module-info.java"));
    let reason = match ONLY_JAVAC.iter().find(|option| options.has(option)) {
        Some(option) => &format!("`{}` is given", option.trim_end_matches([':', '='])),
        None if processes => "annotation processors may run",
        None if [options.release, options.source, options.target].iter().flatten().any(|&it| it < 8) => {
            "the release is before 8"
        }
        None if has_other_previews(options, jdk) => OTHER_PREVIEWS,
        None if is_compiled_module && is_named_module => "the module's declaration is only in the output folder",
        None => return unknown_internal(options),
    };
    Some(reason.to_owned())
}

/// Why the Lombok of a command line that [`need_for_javac`] lets pass must be the real one.
pub fn need_for_real_lombok(set: &SourceSet) -> Option<String> {
    if set.lombok.is_some() && set.options.processor_path.is_none() && !seeks_processors(&set.options, &set.jdk) {
        return Some("Lombok is on the class path, and no option turns annotation processing on".to_owned());
    }
    let stands_beside =
        |it: &PathBuf| !is_lombok(it) && (set.options.processor_path.is_some() || Services::of(it).has_processor);
    if set.lombok.is_some() && (set.options.has("-processor") || processor_path(set).iter().any(stands_beside)) {
        return Some("other annotation processors are used together with Lombok".to_owned());
    }
    lombok_obstacle(set)
}

/// Why a project's source set is built by javac, whatever its annotation processors turn out to do.
pub fn need_to_build_with_javac(set: &SourceSet) -> Option<String> {
    let reason = match Processors::of(set) {
        _ if set.prefers_javac => "bromo.toml asks for it",
        Some(processors) if !processors.may_generate && set.lombok.is_none() => "annotation processors run",
        Some(processors)
            if processors.may_generate && (set.modules().nth(1).is_some() || !set.options.patch_modules.is_empty()) =>
        {
            "annotation processors run on more than one module"
        }
        // Only a run on every file can tell which annotations no processor takes.
        Some(_)
            if set.options.fatal_warnings.covers(Some(Lint::Processing))
                && set.options.lints.is_enabled(Lint::Processing, set.level.source) =>
        {
            FATAL_PROCESSING_WARNINGS
        }
        _ if set.options.has(NO_LINE_DOC_COMMENTS) => "`--disable-line-doc-comments` is given",
        _ if has_other_previews(&set.options, &set.jdk) => OTHER_PREVIEWS,
        _ => return lombok_obstacle(set),
    };
    Some(reason.to_owned())
}

/// The first use of Lombok in the sources that would send a build to javac. This reads every file.
pub fn unmodelled_use_of_lombok(set: &SourceSet) -> Option<String> {
    set.files.iter().filter(|_| set.lombok.is_some()).find_map(|path| {
        let source = Source::of(set, path);
        let obstacle = guarded(|| source.file.lombok_obstacle()).ok()??;
        let file = Some(FileText { path: path.clone(), text: source.text().clone() });
        Some(reason_of(&Diagnostic { file, ..obstacle }))
    })
}

/// Puts an error with the code [`bromo_analysis::UNMODELLED`] as a reason for javac to compile.
pub(crate) fn reason_of(obstacle: &Diagnostic) -> String {
    let place = obstacle.file.as_ref().map(|FileText { path, text }| {
        let line = text.bytes().take(obstacle.caret.into()).filter(|&it| it == b'\n').count() + 1;
        format!(", at {}:{line}", path.display())
    });
    format!("{}{}", obstacle.message, place.unwrap_or_default())
}

/// What sends a source set with Lombok to javac, whatever is in its files.
fn lombok_obstacle(set: &SourceSet) -> Option<String> {
    let (lombok, options) = (set.lombok.as_ref()?, &set.options);
    if processor_path(set).iter().any(|it| !is_lombok(it) && Services::of(it).has_lombok_handlers) {
        return Some("a library adds handlers to Lombok".to_owned());
    }
    // javac then warns of annotations and options that no processor takes.
    if options.fatal_warnings.any()
        && (options.has("-A") || options.lints.is_enabled(Lint::Processing, set.level.source))
    {
        return Some(FATAL_PROCESSING_WARNINGS.to_owned());
    }
    lombok.obstacle()
}

/// Whether javac runs the processors on the class path.
fn seeks_processors(options: &Options, jdk: &Jdk) -> bool {
    options.has("-proc:") || options.has("-A") || jdk.version() < EXPLICIT_PROCESSING
}

/// Preview features change from release to release, and the native engine writes only those of these JDKs.
fn has_other_previews(options: &Options, jdk: &Jdk) -> bool {
    options.enable_preview && !(25..=LanguageLevel::LATEST.release.into()).contains(&jdk.version())
}

fn unknown_internal(options: &Options) -> Option<String> {
    let unknown = options.values_of("-XD").find(|it| !KNOWN_INTERNALS.iter().any(|known| it.starts_with(known)))?;
    Some(format!("`-XD{unknown}` is given"))
}
