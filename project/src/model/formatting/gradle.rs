//! The formatter of a Gradle build. This only reads the text of its scripts, so it needs no trust and no JVM.

use std::path::{Path, PathBuf};

use bromo_format::{ImportOrder, Markers, Settings, Style};
use ignore::WalkBuilder;

use super::{Choice, Files, OTHER_PALANTIR};
use crate::{Encoding, Problem, SourceText};

const SCRIPTS: [&str; 2] = ["build.gradle", "build.gradle.kts"];
/// Where builds keep the scripts that their projects share.
const SHARED_FOLDERS: [&str; 4] = ["buildSrc/src", "build-logic", "gradle", "conventions"];

struct Script {
    path: PathBuf,
    /// Without comments.
    code: String,
}

pub(super) fn read(root: &Path, module: &Path) -> Result<Choice, Problem> {
    let scripts = scripts_for(root, module)?;
    let mut choice = Choice::default();
    for script in &scripts {
        if let Some(found) = spotless(script, module)?.or_else(|| spring(script)) {
            choice = found;
            break;
        }
    }
    let encoding = |script: &Script| strings(script.code.split_once("options.encoding")?.1.lines().next()?).pop();
    choice.encoding = scripts.iter().find_map(encoding);
    Ok(choice)
}

/// The module's own script, those above it that configure their subprojects, and the shared scripts that any of these
/// name.
fn scripts_for(root: &Path, module: &Path) -> Result<Vec<Script>, Problem> {
    let mut scripts = Vec::new();
    for folder in module.ancestors().take_while(|folder| folder.starts_with(root)) {
        for path in SCRIPTS.iter().map(|name| folder.join(name)).filter(|path| path.is_file()) {
            let script = Script::read(path)?;
            let reaches_down =
                ["subprojects", "allprojects", "\"**/", "'**/"].iter().any(|it| script.code.contains(it));
            scripts.extend((folder == module || reaches_down).then_some(script));
        }
    }
    let walks = SHARED_FOLDERS.iter().flat_map(|name| WalkBuilder::new(root.join(name)).require_git(false).build());
    let mut shared: Vec<PathBuf> = walks.flatten().map(ignore::DirEntry::into_path).filter(|it| it.is_file()).collect();
    shared.sort();
    while let Some(index) = shared.iter().position(|path| scripts.iter().any(|script| script.applies(path))) {
        scripts.push(Script::read(shared.remove(index))?);
    }
    Ok(scripts)
}

impl Script {
    fn read(path: PathBuf) -> Result<Self, Problem> {
        Ok(Self { code: without_comments(&SourceText::read(&path, Encoding::default())?.text), path })
    }

    /// Whether it names another script, as a plug-in or as a file.
    fn applies(&self, other: &Path) -> bool {
        let Some(name) = other.file_name().and_then(|name| name.to_str()) else { return false };
        let Some(id) = name.strip_suffix(".gradle").or_else(|| name.strip_suffix(".gradle.kts")) else { return false };
        strings(&self.code).iter().any(|it| it == id || it.ends_with(name)) || self.code.contains(&format!("`{id}`"))
    }
}

fn spring(script: &Script) -> Option<Choice> {
    let origin = Some(script.path.display().to_string());
    let is_applied = strings(&script.code).iter().any(|it| it == "io.spring.javaformat");
    is_applied.then(|| Choice { unmatched: Some("spring-javaformat"), origin, ..Choice::default() })
}

fn spotless(script: &Script, module: &Path) -> Result<Option<Choice>, Problem> {
    let Some(spotless) = script.code.to_ascii_lowercase().find("spotless") else { return Ok(None) };
    let is_formatter = |block: &&str| {
        ["googleJavaFormat", "palantirJavaFormat", "eclipse"].iter().any(|name| arguments(block, name).is_some())
    };
    let Some(java) = blocks(&script.code[spotless..], "java").find(is_formatter) else { return Ok(None) };
    let says = |name: &str, value: &str| arguments(java, name).is_some_and(|it| it.trim() == value);
    let is_aosp = arguments(java, "aosp").is_some() || arguments(java, "style").is_some_and(|it| it.contains("AOSP"));
    let is_palantir = arguments(java, "palantirJavaFormat").is_some();
    let settings = Settings {
        style: if is_palantir {
            Style::Palantir
        } else if is_aosp {
            Style::Aosp
        } else {
            Style::Google
        },
        import_order: match java.find("importOrder") {
            Some(at) if Some(at) > java.find("JavaFormat") => ImportOrder::Unchanged,
            _ if says("reorderImports", "true") => ImportOrder::OfStyle,
            _ => ImportOrder::Google,
        },
        keeps_doc_comments: says("formatJavadoc", "false") || arguments(java, "skipJavadocFormatting").is_some(),
        markers: arguments(java, "toggleOffOn").map(|names| match <[String; 2]>::try_from(strings(names)) {
            Ok([off, on]) => Markers { off, on },
            Err(_) => Markers::of_spotless(),
        }),
        repeats_until_stable: true,
        ..Settings::default()
    };
    let unmatched = if is_palantir {
        let has_other_style = arguments(java, "style").is_some_and(|it| !it.contains("PALANTIR"));
        (has_other_style || says("formatJavadoc", "true")).then_some(OTHER_PALANTIR)
    } else {
        arguments(java, "googleJavaFormat").is_none().then_some("Eclipse's formatter")
    };
    let origin = Some(format!("Spotless in {}", script.path.display()));
    Ok(Some(Choice { settings, unmatched, origin, files: targets(script, java, module)?, encoding: None }))
}

/// Patterns that a script computes are not known, and count as none.
fn targets(script: &Script, java: &str, module: &Path) -> Result<Files, Problem> {
    let patterns = |name: &str| {
        let list = arguments(java, name).filter(|it| it.trim_start().starts_with(['"', '\'']) && !it.contains('$'));
        list.map(strings).unwrap_or_default()
    };
    let is_per_project = ["subprojects", "allprojects"].iter().any(|it| script.code.contains(it));
    let base = script.path.parent().filter(|folder| !is_per_project && module.starts_with(folder)).unwrap_or(module);
    Files::matching(base, &patterns("target"), &patterns("targetExclude")).map_err(|cause| {
        Problem::error(
            "bromo.format",
            format!("a pattern of Spotless in {} is not valid: {cause}", script.path.display()),
        )
    })
}

/// What follows each use of a name.
fn after_name<'a>(code: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    let is_letter = |c: char| c.is_alphanumeric() || c == '_';
    let uses = code.match_indices(name).filter(move |(at, _)| !code[..*at].ends_with(is_letter));
    uses.map(|(at, name)| &code[at + name.len()..]).filter(move |rest| !rest.starts_with(is_letter))
}

/// The content of each `name { ... }`.
fn blocks<'a>(code: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    after_name(code, name).filter_map(|rest| enclosed(rest.trim_start(), '{', '}'))
}

/// Of the first call. Groovy may leave out the parentheses, and the list then goes on while its lines end in commas.
fn arguments<'a>(code: &'a str, name: &'a str) -> Option<&'a str> {
    after_name(code, name).map(|rest| rest.trim_start_matches([' ', '\t'])).find_map(|rest| {
        let mut ends = rest.match_indices('\n').map(|(at, _)| at);
        let end = ends.find(|&at| !rest[..at].trim_end().ends_with(',')).unwrap_or(rest.len());
        enclosed(rest, '(', ')').or_else(|| rest.starts_with(['"', '\'']).then(|| &rest[..end]))
    })
}

fn enclosed(code: &str, open: char, close: char) -> Option<&str> {
    let rest = code.strip_prefix(open)?;
    let mut depth = 1;
    let end = rest.find(|c| {
        depth += i32::from(c == open) - i32::from(c == close);
        depth == 0
    })?;
    Some(&rest[..end])
}

fn strings(code: &str) -> Vec<String> {
    code.lines().flat_map(|line| line.split(['"', '\'']).skip(1).step_by(2)).map(str::to_owned).collect()
}

fn without_comments(script: &str) -> String {
    let mut code = String::with_capacity(script.len());
    let mut rest = script;
    while let Some(at) = rest.find(['/', '"', '\'']) {
        let (before, from) = rest.split_at(at);
        let through = |end: &str| from[1..].find(end).map_or(from.len(), |at| 1 + at + end.len());
        let (length, is_comment) = match from.as_bytes() {
            [b'/', b'/', ..] => (from.find('\n').unwrap_or(from.len()), true),
            [b'/', b'*', ..] => (through("*/"), true),
            [b'/', ..] => (1, false),
            _ => (through(&from[..1]).min(through("\n")), false),
        };
        code.extend([before, if is_comment { " " } else { &from[..length] }]);
        rest = &from[length..];
    }
    code + rest
}
