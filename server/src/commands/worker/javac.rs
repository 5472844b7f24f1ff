//! A request's run of javac.

use std::path::{Path, PathBuf};
use std::{fs, io};

use bromo_classfile::{Archive, Container, write};
use bromo_project::options::argument_file_line;
use bromo_project::system::code_page;
use bromo_project::{INHERITED_CLASSES, Problem};

use super::compiled::{Compiled, Files};
use super::inputs::{Inputs, Source, joined};
use super::jvms::{ARGUMENTS, Jvms, LOG};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Task {
    Compile,
    /// It fails only if javac or a processor breaks down. Errors may come of a class that another processor would generate.
    OnlyProcess,
}

pub(super) fn run(inputs: &Inputs<'_>, jvms: &Jvms, task: Task) -> Result<Compiled, Problem> {
    let folder = inputs.scratch_folder()?;
    let [classes, headers, generated] = [(); 3].map(|()| inputs.scratch_folder());
    let (classes, headers, generated) = (classes?, headers?, generated?);
    let mut words = [inputs.options(), path_options(inputs)?, processor_options(inputs, task)].concat();
    for (option, output) in [("-d", &classes), ("-h", &headers), ("-s", &generated)] {
        words.extend([option.to_owned(), output.display().to_string()]);
    }
    // A processor may copy the name of a source into what it generates.
    let given = |source: &Source| source.path.strip_prefix(&inputs.base).unwrap_or(&source.path).display().to_string();
    words.extend(inputs.sources.iter().map(given));
    let lines: String = words.iter().map(|word| argument_file_line(word)).collect();
    let content = code_page::encode_for_jdk(&lines, inputs.settings.jdk.version());
    super::write(&folder.join(ARGUMENTS), &content.map_err(|cause| Problem::unwritable(&folder, cause))?)?;
    let has_failed = jvms.run(inputs, &folder)? > i32::from(task == Task::OnlyProcess);

    let mut compiled = Compiled {
        has_failed,
        log: String::from_utf8_lossy(&fs::read(folder.join(LOG)).unwrap_or_default()).into_owned(),
        classes: files_in(&classes)?,
        native_headers: files_in(&headers)?,
        generated: files_in(&generated)?,
        sources: inputs.sources.clone(),
        ..Compiled::default()
    };
    let names = compiled.generated.keys().filter(|name| name.ends_with(".java"));
    compiled.sources.extend(names.map(|it| Source { path: generated.join(it), name: it.clone(), is_generated: true }));
    for source in compiled
        .sources
        .iter()
        .filter(|source| !compiled.log.is_empty() && given(source) != source.name)
        .collect::<Vec<_>>()
    {
        compiled.log = compiled.log.replace(&given(source), &source.name);
    }
    Ok(compiled)
}

/// javac takes an empty path for the working folder, and without a source path it looks for sources on the class path.
fn path_options(inputs: &Inputs<'_>) -> Result<Vec<String>, Problem> {
    let (arguments, nothing) = (&inputs.arguments, inputs.scratch_folder()?);
    let jars = inputs.locate_all(&arguments.class_path);
    let mut class_path = jars.iter().map(|jar| without_class_path(inputs, jar)).collect::<Result<Vec<_>, _>>()?;
    class_path.push(if inputs.settings.makes_headers { inherited_classes(inputs, &jars)? } else { nothing.clone() });
    let mut options = vec!["-classpath".to_owned(), joined(&class_path), "-implicit:none".to_owned()];
    // A module's sources would have to be on it.
    if !inputs.sources.iter().any(|source| source.path.ends_with("module-info.java")) {
        let source_path = [inputs.locate_all(&arguments.source_path), vec![nothing.clone()]].concat();
        options.extend(["-sourcepath".to_owned(), joined(&source_path)]);
    }
    options.extend(["-processorpath".to_owned(), joined(&[inputs.processor_path(), vec![nothing]].concat())]);
    Ok(options)
}

fn processor_options(inputs: &Inputs<'_>, task: Task) -> Vec<String> {
    let processors = &inputs.arguments.processors;
    if processors.is_empty() {
        return vec!["-proc:none".to_owned()];
    }
    let only = (task == Task::OnlyProcess).then(|| "-proc:only".to_owned());
    ["-processor".to_owned(), processors.join(",")].into_iter().chain(only).collect()
}

/// javac always follows a manifest's `Class-Path`, which leads to files that Bazel does not know of. Such a jar is copied.
fn without_class_path(inputs: &Inputs<'_>, jar: &Path) -> Result<PathBuf, Problem> {
    let opened = Container::open(jar, 0).ok();
    let Some(manifest) = opened.as_ref().and_then(Container::manifest).filter(|it| it.class_path().next().is_some())
    else {
        return Ok(jar.to_owned());
    };
    let copy = inputs.scratch_folder()?.join(jar.file_name().unwrap_or_default());
    let attributes = Vec::from_iter(manifest.is_multi_release().then_some(("Multi-Release", "true")));
    let bytes =
        write::jar(&attributes, &entries(jar, "")?, false).map_err(|cause| Problem::unwritable(&copy, cause))?;
    super::write(&copy, &bytes)?;
    Ok(copy)
}

/// One jar with those of all these jars.
fn inherited_classes(inputs: &Inputs<'_>, jars: &[PathBuf]) -> Result<PathBuf, Problem> {
    let mut classes = Files::new();
    for jar in jars.iter().rev().filter(|jar| jar.is_file()) {
        classes.extend(entries(jar, INHERITED_CLASSES)?);
    }
    let jar = inputs.scratch_folder()?.join("inherited.jar");
    super::write(&jar, &write::jar(&[], &classes, false).map_err(|cause| Problem::unwritable(&jar, cause))?)?;
    Ok(jar)
}

/// Those under a folder of a jar, by their names within it.
fn entries(jar: &Path, folder: &str) -> Result<Files, Problem> {
    let archive = Archive::open(jar)?;
    let names = archive.names().filter_map(|name| Some((name, name.strip_prefix(folder)?)));
    names.map(|(name, within)| Ok((within.to_owned(), archive.read(name)?.unwrap_or_default()))).collect()
}

fn files_in(root: &Path) -> Result<Files, Problem> {
    let (mut files, mut pending) = (Files::new(), vec![String::new()]);
    let mut read = || -> io::Result<()> {
        while let Some(folder) = pending.pop() {
            for entry in fs::read_dir(root.join(&folder))? {
                let entry = entry?;
                let name = format!("{folder}{}", entry.file_name().display());
                match entry.file_type()?.is_dir() {
                    true => pending.push(name + "/"),
                    false => drop(files.insert(name, fs::read(entry.path())?)),
                }
            }
        }
        Ok(())
    };
    read().map_err(|cause| Problem::unreadable(root, cause))?;
    Ok(files)
}
