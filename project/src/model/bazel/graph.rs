//! From the actions that `bazel aquery` lists to the targets that are kept.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use serde::Deserialize;

use super::BuilderArguments;
use super::kept::Target;
use crate::{Encoding, Header, SourceText, normalize};

/// The compiles, and the actions that make what other targets are compiled against.
pub(super) const QUERY: &str = r#"mnemonic("Javac|Turbine|JavacTurbine|JavaIjar", deps(//...))"#;

/// A part of `ActionGraphContainer` in Bazel's `analysis_v2.proto`.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Graph {
    actions: Vec<Action>,
    targets: Vec<GraphTarget>,
    rule_classes: Vec<RuleClass>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Action {
    target_id: u32,
    mnemonic: String,
    arguments: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct GraphTarget {
    id: u32,
    label: String,
    rule_class_id: u32,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct RuleClass {
    id: u32,
    name: String,
}

/// Where the paths of an action lead.
pub(super) struct Folders<'a> {
    pub(super) workspace: &'a Path,
    pub(super) output_base: PathBuf,
    pub(super) execution_root: PathBuf,
}

/// Where a jar on a class path comes from.
struct Origin<'a> {
    target: u32,
    /// The jar that it is the interface of. That one has the code too, and may be there without a build.
    original: Option<&'a str>,
}

impl Folders<'_> {
    /// The execution root has links to the workspace and to other repositories, but only to those that the last build needed.
    fn locate(&self, path: &str) -> PathBuf {
        match path.split_once('/') {
            Some(("bazel-out", _)) => self.execution_root.join(path),
            Some(("external" | "..", rest)) => self.output_base.join("external").join(rest),
            _ => normalize(&self.workspace.join(path)),
        }
    }
}

impl Graph {
    pub(super) fn is_empty(&self) -> bool {
        self.actions.is_empty()
    }

    /// A target with no file of its own in the workspace counts as a library.
    pub(super) fn targets(&self, folders: &Folders<'_>) -> Vec<Target> {
        let by_id: FxHashMap<_, _> = self.targets.iter().map(|target| (target.id, target)).collect();
        let is_written = |file: &String| folders.locate(file).starts_with(folders.workspace);
        let (mut origins, mut compiles) = (FxHashMap::default(), BTreeMap::new());
        for action in &self.actions {
            if let ("JavaIjar", [_, original, interface, ..]) = (&*action.mnemonic, &*action.arguments) {
                origins.insert(interface.clone(), Origin { target: action.target_id, original: Some(original) });
            }
            let Some((target, arguments)) = by_id.get(&action.target_id).zip(action.builder_arguments()) else {
                continue;
            };
            // With resources, the target's jar is made from the compiler's.
            for jar in arguments.output.iter().flat_map(|jar| [jar.clone(), jar.replace("-class.jar", ".jar")]) {
                origins.insert(jar, Origin { target: target.id, original: None });
            }
            // A target may also be compiled as a tool for the build.
            let is_better = |(_, known): &(_, BuilderArguments)| is_for_tools(known) && !is_for_tools(&arguments);
            if action.mnemonic == "Javac"
                && arguments.sources.iter().any(is_written)
                && compiles.get(&target.label).is_none_or(is_better)
            {
                compiles.insert(&target.label, (*target, arguments));
            }
        }
        let indexes: FxHashMap<_, _> = compiles.keys().enumerate().map(|(index, label)| (*label, index)).collect();
        let describe = |(target, arguments): &(&GraphTarget, BuilderArguments)| {
            let mut described = self.describe(target, arguments, folders);
            for jar in &arguments.class_path {
                let origin = origins.get(jar);
                match origin.and_then(|it| indexes.get(&by_id.get(&it.target)?.label)) {
                    Some(&index) => described.dependencies.push(index),
                    None => described.libraries.push(folders.locate(origin.and_then(|it| it.original).unwrap_or(jar))),
                }
            }
            described
        };
        compiles.values().map(describe).collect()
    }

    /// All but the class path.
    fn describe(&self, target: &GraphTarget, arguments: &BuilderArguments, folders: &Folders<'_>) -> Target {
        let locate = |paths: &[String]| paths.iter().map(|path| folders.locate(path)).collect::<Vec<_>>();
        let (sources, mut options) = (locate(&arguments.sources), arguments.javac_options());
        let has_processors = !arguments.processors.is_empty();
        options.extend(match has_processors {
            true => vec!["-processor".to_owned(), arguments.processors.join(",")],
            false => vec!["-proc:none".to_owned()],
        });
        Target {
            label: target.label.clone(),
            is_test: self.rule_classes.iter().any(|it| it.id == target.rule_class_id && it.name.ends_with("_test")),
            roots: roots_of(&sources),
            sources,
            source_jars: locate(&arguments.source_jars),
            dependencies: Vec::new(),
            libraries: Vec::new(),
            processor_path: if has_processors { locate(&arguments.processor_path) } else { Vec::new() },
            options,
        }
    }
}

impl Action {
    /// The words before them start the builder, which may take a JVM and its options.
    fn builder_arguments(&self) -> Option<BuilderArguments> {
        let first = self.arguments.iter().position(|word| word == "--output")?;
        BuilderArguments::parse(&self.arguments[first..]).ok()
    }
}

fn is_for_tools(arguments: &BuilderArguments) -> bool {
    let configuration = arguments.output.as_ref().and_then(|jar| jar.split('/').nth(1));
    configuration.is_some_and(|name| name == "host" || name.contains("-exec"))
}

/// One file speaks for its folder.
fn roots_of(sources: &[PathBuf]) -> Vec<PathBuf> {
    let by_folder: BTreeMap<_, _> = sources.iter().map(|file| (file.parent(), file)).collect();
    let root_of = |file: &PathBuf| Header::of(&SourceText::read(file, Encoding::default()).ok()?.text).root_of(file);
    let roots = by_folder.into_iter().filter_map(|(folder, file)| root_of(file).or(folder.map(Path::to_owned)));
    let mut roots: Vec<_> = roots.collect();
    roots.sort();
    roots.dedup();
    roots
}
