//! The tools that make something to ship: jar, jmod and jlink.

use std::fs;
use std::path::{Path, PathBuf};

use bromo_driver::MainClass;
use bromo_project::{Problem, Project, SourceSet, normalize};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::call::{Call, has_option, value_of};
use super::subject::{Subject, once_each};

const MAIN_CLASS: &[&str] = &["--main-class", "-e"];
const MANIFEST: &[&str] = &["--manifest", "-m"];
const ESCAPED_IN_URL: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_').remove(b'/');

pub(super) fn creates_jar(words: &[String]) -> bool {
    has_option(&in_long_form(words), &["--create", "-c"])
}

/// `cf` and `cvf` as the options that others can be added to.
fn in_long_form(words: &[String]) -> Vec<String> {
    let long: &[&str] = match words.first().map(|first| first.trim_start_matches('-')) {
        Some("cf") => &["--create", "--file"],
        Some("cvf" | "cfv") => &["--create", "--verbose", "--file"],
        _ => return words.to_vec(),
    };
    long.iter().map(|&word| word.to_owned()).chain(words[1..].iter().cloned()).collect()
}

/// The libraries of a program are copied to a folder beside its jar. Merged into it, they would lose their signatures,
/// and all but one of the files that several have, such as Spring's lists of components.
pub(super) fn jar(subject: &Subject, words: &[String]) -> Result<Call, Problem> {
    let words = &in_long_form(words);
    let file = value_of(words, &["--file", "-f"]).map(Path::new);
    let file = file.ok_or_else(|| Problem::error("bromo.tool", "name the jar, as in `--create --file app.jar`"))?;
    let main = subject.main_class(value_of(words, MAIN_CLASS))?;
    let sets = subject.shipped_sets(main.as_ref());
    let classes: Vec<_> = sets.iter().flat_map(|set| set.classes_to_run()).collect();
    let resources: Vec<_> = sets.iter().flat_map(|set| set.resources_to_run()).collect();
    let folders = classes.iter().chain(&resources);
    let content = gathered(&subject.leading_set().cache.join("jar"), folders)?;
    if classes.len() > 1 {
        let _no_module = fs::remove_file(content.join("module-info.class"));
    }
    let manifest = content.with_extension("mf");
    let libraries = main.iter().flat_map(|main| libraries(&subject.project.source_sets[main.source_set]));
    let mut text = copy_beside(&subject.project, file, &once_each(libraries))?;
    // jar takes no manifest from among the files.
    text += &fs::read_to_string(content.join("META-INF/MANIFEST.MF")).unwrap_or_default();
    fs::write(&manifest, text).map_err(|cause| Problem::unwritable(&manifest, cause))?;
    let call = subject.call("jar")?.filling(words, MAIN_CLASS, main.map(|it| it.name));
    Ok(call.filling(words, MANIFEST, Some(manifest)).with(words).with([Path::new("-C"), &content, Path::new(".")]))
}

pub(super) fn jmod(subject: &Subject, words: &[String]) -> Result<Call, Problem> {
    let modules = modules(subject.sets())?;
    let [(name, content)] = &modules[..] else {
        let message = match modules.len() {
            0 => "jmod takes a module; add a module-info.java, or export a jar",
            _ => "jmod takes one module; name its folder with `--project`",
        };
        return Err(Problem::error("bromo.tool", message));
    };
    // A module is of use with no main class, so it is no error to have several.
    let main = subject.main_class(None).ok().flatten().filter(|it| it.module.as_ref() == Some(name));
    let call = subject.call("jmod")?.with(&words[..1]).filling(words, &["--class-path"], Some(content));
    Ok(call.filling(words, &["--main-class"], main.map(|it| it.name)).with(&words[1..]))
}

/// An image of the project's modules, with a launcher. With no modules, one of the parts of the JDK that it needs.
pub(super) fn jlink(subject: &Subject, words: &[String]) -> Result<Call, Problem> {
    let main = subject.main_class(None).ok().flatten();
    let sets = subject.shipped_sets(main.as_ref());
    let (mut names, folders): (Vec<_>, Vec<_>) = modules(sets.iter().copied())?.into_iter().unzip();
    if names.is_empty() {
        let words = ["--print-module-deps", "--ignore-missing-deps"].map(str::to_owned);
        names.extend(super::inspecting::jdeps(subject, &words)?.output()?.lines().last().map(str::to_owned));
    }
    let module_path = once_each(folders.into_iter().chain(sets.iter().flat_map(|set| set.options.module_path.clone())));
    let call = subject.call("jlink")?.filling_path(words, &["--module-path", "-p"], &module_path);
    let call = call.filling(words, &["--add-modules"], Some(names.join(",")));
    Ok(call.filling(words, &["--launcher"], main.as_ref().and_then(launcher)).with(words))
}

/// It is named after the last part of its module's name.
fn launcher(main: &MainClass) -> Option<String> {
    Some(format!("{}={}", main.module.as_ref()?.rsplit('.').next()?, main.launcher_name()))
}

/// Each with a folder that has its classes and its resources.
fn modules<'a>(sets: impl Iterator<Item = &'a SourceSet>) -> Result<Vec<(String, PathBuf)>, Problem> {
    let each = sets.flat_map(|set| set.modules().map(move |(name, _)| (set, name)));
    each.map(|(set, name)| {
        let classes = set.output.join(name);
        let content =
            gathered(&set.cache.join("modules").join(name), [&classes].into_iter().chain(&set.resources_to_run()))?;
        Ok((name.to_owned(), content))
    })
    .collect()
}

fn libraries(set: &SourceSet) -> impl Iterator<Item = PathBuf> {
    set.libraries_to_run().into_iter().filter(|it| it.exists())
}

/// Copies libraries to `NAME-lib` beside `NAME.jar`, and returns the header of a manifest that names them there.
fn copy_beside(project: &Project, jar: &Path, libraries: &[PathBuf]) -> Result<String, Problem> {
    let jar = normalize(jar);
    let beside = jar.parent().unwrap_or(&jar);
    let folder = format!("{}-lib", jar.file_stem().unwrap_or_default().to_string_lossy());
    let mut names = Vec::new();
    for library in libraries {
        let own = library.file_name().unwrap_or_default().to_string_lossy();
        let end = if library.is_dir() { "/" } else { "" };
        let free = [format!("{folder}/{own}{end}"), format!("{folder}/{}-{own}{end}", names.len())];
        let name = free.into_iter().find(|it| !names.contains(it)).unwrap_or_default();
        copy_all(library, &beside.join(&name), &|folder| project.check_derived_folder(folder, beside))?;
        names.push(name);
    }
    // The first space of a line continues the header, and the second parts the URLs.
    let urls: String = names.iter().map(|name| format!("  {}\n", utf8_percent_encode(name, ESCAPED_IN_URL))).collect();
    Ok(if names.is_empty() { urls } else { format!("Class-Path: \n{urls}") })
}

/// Makes `destination` hold the files of all the folders. As on a class path, the first of a name wins.
fn gathered<'a>(destination: &Path, folders: impl DoubleEndedIterator<Item = &'a PathBuf>) -> Result<PathBuf, Problem> {
    let _first_time = fs::remove_dir_all(destination);
    fs::create_dir_all(destination).map_err(|cause| Problem::unwritable(destination, cause))?;
    folders.rev().filter(|it| it.is_dir()).try_for_each(|folder| copy_all(folder, destination, &|_| Ok(())))?;
    Ok(destination.to_owned())
}

/// `check` is asked about each folder before a file is written to it.
fn copy_all(from: &Path, to: &Path, check: &dyn Fn(&Path) -> Result<(), Problem>) -> Result<(), Problem> {
    let unreadable = |cause| Problem::unreadable(from, cause);
    if from.is_dir() {
        return fs::read_dir(from).map_err(unreadable)?.try_for_each(|entry| {
            let entry = entry.map_err(unreadable)?;
            copy_all(&entry.path(), &to.join(entry.file_name()), check)
        });
    }
    to.parent().map(check).transpose()?;
    // A library may already lie where it is to go, and copying a file onto itself would empty it.
    let content = fs::read(from).map_err(unreadable)?;
    bromo_project::cache::write_atomically(to, &content).map_err(|cause| Problem::unwritable(to, cause))
}
