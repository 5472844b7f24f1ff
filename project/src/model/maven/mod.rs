//! Maven projects, read from their POMs and the local repository. No JVM runs unless something must be fetched.

mod artifact;
mod dependency;
mod fetch;
mod filter;
mod plugins;
mod pom;
mod repository;
mod resolve;
mod resources;
mod settings;
mod source_jars;
mod step_runner;
mod surefire;
mod version;
mod xml;

use std::path::{Path, PathBuf};
use std::rc::Rc;

pub(super) use artifact::Artifact;
use dependency::{Dependency, Management, Scope};
pub(super) use fetch::Fetch;
use fetch::Shortage;
use plugins::{Compilation, Part};
use pom::Pom;
use repository::{Repository, pom_at};
use resolve::{Content, Resolved, resolve};
pub(super) use resources::Resources;
use settings::Settings;
pub(super) use source_jars::SourceJars;
pub(super) use step_runner::StepRunner;
use xml::Element;

use super::described::{Build, Description, ModulePath, Paths};
use super::import::Need;
use super::skipped::Skipped;
use super::steps::{Input, Runner, Step, StepKind};
use crate::{Gap, Jdk, Place, Problem, cache, normalize};

pub(super) const BUILD_FILE: &str = "pom.xml";

/// The outermost folder whose POM has this one among its modules, directly or not.
pub(super) fn reactor_root(module: &Path) -> &Path {
    module.ancestors().skip(1).fold(module, |inner, outer| {
        let file = outer.join(BUILD_FILE);
        let Some(pom) = file.is_file().then(|| Element::read(&file).ok()).flatten() else { return inner };
        let mut modules = [&pom].into_iter().chain(pom.list("profiles")).flat_map(|layer| layer.list("modules"));
        if modules.any(|it| pom_at(&normalize(&outer.join(&it.text))).parent() == Some(inner)) { outer } else { inner }
    })
}

pub(super) fn describe(root: &Path, jdk: &Jdk) -> Result<Build, Problem> {
    let mut repository = Repository::new(Settings::read(root, jdk)?);
    add_modules(&root.join(BUILD_FILE), &mut repository)?;
    let mut reader = Reader {
        repository,
        shortage: Shortage::default(),
        source_jars: SourceJars::default(),
        problems: Vec::new(),
        awaited: Vec::new(),
        skipped: Vec::new(),
    };
    let reactor = reader.repository.reactor.clone();
    let mut descriptions = Vec::new();
    for (index, pom) in reactor.iter().enumerate() {
        descriptions.extend(reader.describe_module(pom, index)?);
    }
    let settings = &reader.repository.settings;
    let poms = reactor.iter().flat_map(|pom| &pom.lineage).map(|file| file.path.clone());
    let inputs = poms
        .filter(|path| !path.starts_with(&settings.repository))
        .chain(settings.files.iter().cloned())
        .chain(reader.awaited)
        .collect();
    let main_class =
        reactor.iter().find_map(|pom| pom.property("start-class").or_else(|| pom.property("exec.mainClass")));
    Ok(Build {
        descriptions,
        inputs,
        main_class,
        problems: reader.problems,
        skipped: reader.skipped,
        need: reader
            .shortage
            .into_fetch(settings)
            .map(Need::Maven)
            .or_else(|| reader.source_jars.if_new(settings).map(Need::SourceJars)),
    })
}

fn add_modules(file: &Path, repository: &mut Repository) -> Result<(), Problem> {
    if repository.reactor.iter().any(|pom| pom.file().path == file) {
        return Ok(());
    }
    let pom = Rc::new(repository.pom(file, file.parent())?);
    repository.reactor.push(Rc::clone(&pom));
    for module in pom.layers_of(pom.file()).into_iter().flat_map(|layer| layer.list("modules")) {
        let file = pom_at(&pom.path(&module.text));
        if !file.is_file() {
            let message = format!("there is no {}; create it, or remove this module", file.display());
            return Err(pom.file().error(module, message));
        }
        add_modules(&file, repository)?;
    }
    Ok(())
}

struct Reader {
    repository: Repository,
    shortage: Shortage,
    source_jars: SourceJars,
    problems: Vec<Problem>,
    /// Templates, and folders whose appearance would change the model.
    awaited: Vec<PathBuf>,
    skipped: Vec<Skipped>,
}

impl Reader {
    /// Each module has two descriptions, side by side: see [`position`].
    fn describe_module(&mut self, pom: &Pom, index: usize) -> Result<[Description; 2], Problem> {
        let descriptor = self.repository.describe(pom);
        let (own, is_whole) = (&pom.lineage[0], descriptor.absent.is_empty());
        self.shortage.add(
            &descriptor.absent,
            &(Rc::clone(own), own.root.find("parent").unwrap_or(&own.root).offset),
            true,
        );
        let (direct, unversioned): (Vec<_>, Vec<_>) =
            descriptor.dependencies.into_iter().partition(|it| it.version.is_some());
        if let Some(Dependency { key, origin: (file, offset), .. }) = unversioned.first().filter(|_| is_whole) {
            let message =
                format!("{}:{} has no version; give it one here or in `dependencyManagement`", key.group, key.artifact);
            return Err(xml::place(Problem::error("bromo.maven", message), &file.path, *offset));
        }
        // The dependencies of a parent or an aggregator are only there to be inherited.
        let has_code = own.root.value("packaging") != Some("pom");
        let resolved = resolve(if has_code { &direct } else { &[] }, &descriptor.management, &mut self.repository);
        for it in &resolved {
            self.shortage.add(&it.absent, &direct[it.cause].origin, it.scope != Scope::Test);
        }
        self.source_jars.add(pom, &resolved);

        let generator = plugins::generator(pom).filter(|_| has_code).map(|plugin| Step {
            kind: StepKind::Generate,
            name: plugin.text.clone(),
            target: format!("{}:{}", pom.coordinate("groupId"), pom.coordinate("artifactId")),
            place: Place::start_of(own.path.clone()),
            inputs: vec![Input::All(own.path.clone()), Input::OtherThanJava(pom.path("src"))],
            outputs: vec![pom.path("${project.build.directory}/generated-sources")],
            runner: Runner::Maven(StepRunner { repository_option: pom.settings.repository_option() }),
        });
        let tests = surefire::test_settings(pom, &mut self.skipped);
        Ok([Part::Main, Part::Test].map(|part| {
            let compilation = Compilation::new(pom, part);
            let is_visible = |it: &&Resolved| part == Part::Test || !matches!(it.scope, Scope::Test | Scope::Runtime);
            let is_run = |it: &&Resolved| part == Part::Test || it.scope != Scope::Test;
            let absent =
                descriptor.absent.iter().chain(resolved.iter().filter(is_visible).flat_map(|it| &it.absent)).next();
            let resources = has_code.then(|| compilation.resources());
            let mut description = Description {
                name: pom.coordinate("artifactId") + if part == Part::Test { "-test" } else { "" },
                build_file: own.path.clone(),
                is_test: part == Part::Test,
                tests: tests.clone(),
                sources: if has_code { self.source_folders(&compilation) } else { Vec::new() },
                included: compilation.included(),
                excluded: compilation.excluded(),
                excluded_files: Vec::new(),
                module_path: ModulePath::Required,
                processor_output: Some(compilation.processor_output()),
                resources: resources.iter().flat_map(Resources::folders).cloned().collect(),
                copied_resources: resources.filter(|it| !it.serve_in_place()),
                compile: paths(resolved.iter().filter(is_visible)),
                run: paths(resolved.iter().filter(is_run)),
                processors: compilation
                    .processors()
                    .filter(|_| has_code)
                    .map(|it| self.processor_path(it, &descriptor.management)),
                arguments: compilation.arguments(is_whole),
                jdk: compilation.jdk(),
                patches_module: compilation.patches_module(),
                tolerates_unmappable: !compilation.is_forked(),
                gap: absent.map(|it| it.problem(pom)).map(Gap::new),
                steps: generator.iter().cloned().collect(),
                finishing: None,
            };
            for paths in [&mut description.compile, &mut description.run].into_iter().filter(|_| part == Part::Test) {
                paths.source_sets.insert(0, position(index, Part::Main));
            }
            description
        }))
    }

    /// Filling in templates runs nothing of the project's, so it is done here and now.
    fn source_folders(&mut self, compilation: &Compilation<'_>) -> Vec<PathBuf> {
        let mut folders = compilation.source_folders();
        if let Some((templates, output)) = compilation.templates() {
            let filled = cache::folder_for("templates", &output);
            match templates.copy_to(&filled) {
                Ok(originals) => self.awaited.extend(originals),
                Err(problem) => self.problems.push(problem),
            }
            folders.push(filled);
        }
        folders
    }

    fn processor_path(&mut self, processors: Vec<Dependency>, management: &Management) -> Vec<PathBuf> {
        let processors: Vec<_> =
            processors.into_iter().map(|it| it.with_defaults(management)).filter(|it| it.version.is_some()).collect();
        let resolved = resolve(&processors, &Management::default(), &mut self.repository);
        for it in resolved.iter().filter(|it| !it.absent.is_empty()) {
            let Dependency { key, version, origin, .. } = &processors[it.cause];
            self.shortage.add(&it.absent, origin, false);
            self.shortage.processors.push(format!(
                "{}:{}:{}",
                key.group,
                key.artifact,
                version.as_deref().unwrap_or_default()
            ));
        }
        paths(resolved.iter()).libraries
    }
}

fn position(module: usize, part: Part) -> usize {
    2 * module + usize::from(part == Part::Test)
}

fn paths<'a>(resolved: impl Iterator<Item = &'a Resolved>) -> Paths {
    let mut paths = Paths::default();
    for it in resolved {
        match &it.content {
            Content::Jar(jar) => paths.libraries.push(jar.clone()),
            Content::Module(module) if it.key.classifier == "tests" => {
                paths.source_sets.push(position(*module, Part::Test))
            }
            Content::Module(module) => paths.source_sets.push(position(*module, Part::Main)),
            Content::Nothing => {}
        }
    }
    paths
}
