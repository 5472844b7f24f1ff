//! The files that a request asks for. None holds a time, or a path that Bazel has not given.

use std::collections::BTreeSet;
use std::path::PathBuf;

use bromo_classfile::write;
use bromo_driver::target::{TARGET_LABEL, Usage};
use bromo_project::{Encoding, Header, INHERITED_CLASSES, Problem, SourceText};
use prost::Message;

use super::compiled::{Compiled, Files};
use super::inputs::{Inputs, Source};
use super::protocol::{CompilationUnit, Dependencies, Dependency, Kind, Manifest};

pub(super) fn write_all(inputs: &Inputs<'_>, compiled: Compiled) -> Result<(), Problem> {
    write_with(inputs, &dependencies(inputs, &compiled), compiled)
}

/// Asks Bazel to compile again with the whole class path. Every output must exist all the same.
pub(super) fn ask_for_whole_class_path(inputs: &Inputs<'_>) -> Result<(), Problem> {
    let rule_label = Some(inputs.arguments.label.clone());
    let request =
        Dependencies { rule_label, requires_reduced_classpath_fallback: Some(true), ..Dependencies::default() };
    write_with(inputs, &request, Compiled::default())
}

fn write_with(inputs: &Inputs<'_>, dependencies: &Dependencies, mut compiled: Compiled) -> Result<(), Problem> {
    let arguments = &inputs.arguments;
    let manifest = Manifest { compilation_unit: compiled.sources.iter().map(|it| unit(it, &compiled)).collect() };
    for (output, bytes) in
        [(&arguments.deps_output, dependencies.encode_to_vec()), (&arguments.manifest_output, manifest.encode_to_vec())]
    {
        output.iter().try_for_each(|file| super::write(&inputs.locate(file), &bytes))?;
    }
    write_jar(inputs, arguments.native_header_output.as_deref(), &compiled.native_headers)?;
    write_jar(inputs, arguments.generated_sources_output.as_deref(), &compiled.generated)?;
    if !inputs.settings.makes_headers {
        return write_jar(inputs, arguments.output.as_deref(), &compiled.classes);
    }
    let resources = compiled.classes.extract_if(.., |name, _| !name.ends_with(".class")).collect();
    write_jar(inputs, arguments.resource_output.as_deref(), &resources)?;
    if arguments.header_compilation_output.is_some() {
        write_jar(inputs, arguments.output.as_deref(), &compiled.classes)?;
    }
    for (name, jar) in compiled.usages.values().flat_map(|usage| &usage.inherited) {
        let entry = format!("{INHERITED_CLASSES}{name}.class");
        if !compiled.classes.contains_key(&entry) {
            compiled.classes.extend(jar.class(name)?.map(|class| (entry, class.bytes().to_owned())));
        }
    }
    write_jar(inputs, arguments.header_compilation_output.as_deref().or(arguments.output.as_deref()), &compiled.classes)
}

fn write_jar(inputs: &Inputs<'_>, output: Option<&str>, files: &Files) -> Result<(), Problem> {
    let (arguments, Some(file)) = (&inputs.arguments, output.map(|file| inputs.locate(file))) else { return Ok(()) };
    let mut attributes = vec![("Created-By", "bromo")];
    attributes.extend((!arguments.label.is_empty()).then_some((TARGET_LABEL, &*arguments.label)));
    attributes.extend(arguments.injecting_rule_kind.as_deref().map(|kind| ("Injecting-Rule-Kind", kind)));
    let bytes = write::jar(&attributes, files, arguments.compresses).map_err(|it| Problem::unwritable(&file, it))?;
    super::write(&file, &bytes)
}

/// In the order of the class path. If it is not known what was read, any jar may have been.
fn dependencies(inputs: &Inputs<'_>, compiled: &Compiled) -> Dependencies {
    let all = |jars: fn(&Usage) -> &BTreeSet<PathBuf>| compiled.usages.values().flat_map(jars).collect::<BTreeSet<_>>();
    let (named, read, is_known) = (all(|it| &it.named_jars), all(|it| &it.read_jars), compiled.knows_all_usages());
    let dependency = |path: &String| {
        let kind = match inputs.locate(path) {
            jar if named.contains(&jar) => Kind::Explicit,
            jar if read.contains(&jar) || !is_known => Kind::Implicit,
            _ => return None,
        };
        Some(Dependency { path: path.clone(), kind: kind.into() })
    };
    let classes = compiled.classes.keys().filter(|name| name.ends_with(".class"));
    let packages: BTreeSet<_> = classes.map(|name| name.rsplit_once('/').map_or("", |(package, _)| package)).collect();
    let mut contained_package: Vec<_> = packages.into_iter().map(|package| package.replace('/', ".")).collect();
    contained_package.sort();
    Dependencies {
        dependency: inputs.arguments.class_path.iter().filter_map(dependency).collect(),
        rule_label: Some(inputs.arguments.label.clone()),
        success: Some(true),
        contained_package,
        requires_reduced_classpath_fallback: None,
    }
}

/// A file that the native engine could not read is taken to declare the class of its name.
fn unit(source: &Source, compiled: &Compiled) -> CompilationUnit {
    let (package, top_level) = match compiled.usages.get(&source.path) {
        Some(usage) => (usage.package.clone(), usage.top_level_classes.clone()),
        None => {
            let text = SourceText::read(&source.path, Encoding::default()).map(|it| it.text).unwrap_or_default();
            (Header::of(&text).package, Vec::from_iter(source.path.file_stem().map(|it| it.display().to_string())))
        }
    };
    CompilationUnit {
        path: Some(source.name.clone()),
        pkg: Some(package),
        generated_by_annotation_processor: Some(source.is_generated),
        top_level,
    }
}
