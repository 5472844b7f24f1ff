//! Which engine does a compilation: the native one, unless only javac can.

use bromo_project::{Jdk, Options, SourceSet};
use bromo_syntax::LanguageLevel;

use crate::build::{Processors, provides_processor};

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

const OTHER_PREVIEWS: &str = "the preview features of this JDK are enabled";

/// The `-XD` options that the native engine follows, or that change nothing that it does.
const KNOWN_INTERNALS: &[&str] =
    &["stringConcat=inline", "stringConcat=indyWithConstants", "useUnsharedTable", "compilePolicy="];

/// From this release on, javac runs the processors that it finds on the class path only if an option asks for that.
const EXPLICIT_PROCESSING: u16 = 23;

/// Why a command line of javac's must go to javac.
pub fn need_for_javac(options: &Options, jdk: &Jdk) -> Option<String> {
    let mut class_path = options.class_path.iter().flatten();
    let processes = match (options.value_of("-proc:"), &options.processor_path) {
        (Some("only"), _) => true,
        // A plug-in there may start by itself, whatever is said of processors.
        (_, Some(path)) => !path.is_empty(),
        (Some("none"), None) => false,
        (asked, None) => {
            (asked.is_some() || options.has("-A") || jdk.version() < EXPLICIT_PROCESSING)
                && class_path.any(|it| provides_processor(it))
        }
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

/// Why a project's source set is built by javac.
pub fn need_to_build_with_javac(set: &SourceSet) -> Option<&'static str> {
    match Processors::of(set) {
        _ if set.prefers_javac => Some("bromo.toml asks for it"),
        Some(_) => Some("annotation processors run"),
        None if set.options.has(NO_LINE_DOC_COMMENTS) => Some("`--disable-line-doc-comments` is given"),
        None if has_other_previews(&set.options, &set.jdk) => Some(OTHER_PREVIEWS),
        None if set.lombok.is_some() => Some("the sources use Lombok"),
        None => None,
    }
}

/// Preview features change from release to release, and only those of the latest are modelled.
fn has_other_previews(options: &Options, jdk: &Jdk) -> bool {
    options.enable_preview && jdk.version() != u16::from(LanguageLevel::LATEST.release)
}

fn unknown_internal(options: &Options) -> Option<String> {
    let unknown = options.values_of("-XD").find(|it| !KNOWN_INTERNALS.iter().any(|known| it.starts_with(known)))?;
    Some(format!("`-XD{unknown}` is given"))
}
