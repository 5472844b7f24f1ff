//! From a module's POM to the descriptions of its source sets.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::rc::Rc;

use super::compilation::{Compilation, Part};
use super::dependency::{Dependency, Key, Management, Scope};
use super::fetch::Shortage;
use super::lifecycle::{self, Execution};
use super::packaging::Extensions;
use super::pom::Pom;
use super::repository::{Descriptor, Repository};
use super::resolve::{Content, Resolved, resolve};
use super::resources::Resources;
use super::standalone::{self, Standalone};
use super::steps::{self, Descriptors, Draft, GoalReader};
use super::toolchains::Requirement;
use super::{position, source_jars, surefire, unread, xml};
use crate::model::described::{Description, Paths};
use crate::model::skipped::Skipped;
use crate::model::steps::StepKind;
use crate::model::test_settings::TestSettings;
use crate::{Gap, Jdk, Problem, cache};

pub(super) struct Reader {
    pub(super) repository: Repository,
    pub(super) shortage: Shortage,
    pub(super) standalone: Standalone,
    /// Those that are absent, as `dependency` elements.
    pub(super) source_jars: BTreeSet<String>,
    pub(super) problems: Vec<Problem>,
    pub(super) skipped: Vec<Skipped>,
    /// Templates, whose changes would change the model.
    pub(super) awaited: Vec<PathBuf>,
    descriptors: Descriptors,
    extensions: Extensions,
}

/// It is empty for a module that is not needed.
#[derive(Default)]
pub(super) struct Module {
    /// The main code and the tests.
    pub(super) parts: [Description; 2],
    pub(super) shares: Vec<Share>,
    pub(super) steps: Vec<Draft>,
    pub(super) for_runner: steps::Module,
}

/// What a further execution of the compiler compiles.
pub(super) struct Share {
    pub(super) part: Part,
    pub(super) description: Description,
    pub(super) joins_output: bool,
}

/// What all the source sets of a module are described from.
struct Facts<'a> {
    index: usize,
    pom: &'a Pom,
    executions: &'a [Execution<'a>],
    descriptor: &'a Descriptor,
    resolved: &'a [Resolved],
    has_generator: bool,
    tests: TestSettings,
}

impl Reader {
    pub(super) fn new(repository: Repository) -> Self {
        Self {
            standalone: Standalone::new(&repository.settings),
            repository,
            shortage: Shortage::default(),
            source_jars: BTreeSet::new(),
            problems: Vec::new(),
            skipped: Vec::new(),
            awaited: Vec::new(),
            descriptors: Descriptors::default(),
            extensions: Extensions::default(),
        }
    }

    /// Returns all modules of the reactor, in its order.
    pub(super) fn read_with_dependencies(&mut self, wanted: &[usize]) -> Result<Vec<Module>, Problem> {
        let mut modules: Vec<Option<Module>> = self.repository.reactor.iter().map(|_| None).collect();
        let mut pending: BTreeSet<usize> = wanted.iter().copied().collect();
        while let Some(index) = pending.pop_first() {
            if modules[index].is_none() {
                let steps::Module { dependencies, plugins, parents, .. } =
                    &modules[index].insert(self.read(index)?).for_runner;
                pending.extend(dependencies.iter().map(|(other, _)| other).chain(plugins).chain(parents));
            }
        }
        Ok(modules.into_iter().map(Option::unwrap_or_default).collect())
    }

    fn read(&mut self, index: usize) -> Result<Module, Problem> {
        let pom = &*Rc::clone(&self.repository.reactor[index]);
        let descriptor = self.repository.describe(pom);
        let resolved = self.resolve_dependencies(pom, &descriptor)?;
        let packaging = self.extensions.packaging_of(pom, &self.repository, &mut self.shortage);
        let executions = Execution::all(pom, &packaging.bindings);
        if executions.iter().any(|it| it.runs("maven-dependency-plugin", "properties")) {
            pom.set_artifact_properties(&resolved);
        }
        self.standalone.add_repositories(pom);
        self.source_jars.extend(source_jars::absent(pom, &resolved));
        self.skipped.extend(unread::in_module(pom, &packaging));

        let [main, test] = [Part::Main, Part::Test].map(|part| Compilation::all(pom, &executions, part));
        let goals = GoalReader {
            repository: &self.repository,
            descriptors: &mut self.descriptors,
            shortage: &mut self.shortage,
        };
        let uses_quarkus =
            resolved.iter().any(|it| it.key.group == "io.quarkus" && it.key.artifact == "quarkus-test-common");
        let (mut steps, mut for_runner) = steps::of_module(pom, &executions, [&main[0], &test[0]], uses_quarkus, goals);
        for_runner.dependencies = resolved.iter().filter_map(module_part).collect();
        for_runner.plugins = self.own_plugins(pom, &executions);
        for (part, compilation) in [(Part::Test, &test[0]), (Part::Main, &main[0])] {
            let modules = self.processor_modules(&descriptor, compilation);
            if pom.has_code() && !modules.is_empty() {
                let folders = modules.iter().map(|&it| self.repository.reactor[it].class_folder(Part::Main)).collect();
                steps::add_processor_build(&mut steps, part, compilation.execution.place(pom), folders);
                for_runner.plugins.extend(modules);
            }
        }
        let is_parent = |other: &Pom| pom.lineage[1..].iter().any(|it| it.path == other.file().path);
        for_runner.parents =
            (0..self.repository.reactor.len()).filter(|&it| is_parent(&self.repository.reactor[it])).collect();
        let has_generator = steps.iter().any(|it| it.kind == StepKind::Generate);
        let mut module = Module { steps, for_runner, ..Module::default() };
        if !pom.has_code() {
            return Ok(module);
        }
        let mut tests = surefire::test_settings(pom, &mut self.skipped);
        if uses_quarkus {
            tests.vm_args.insert(0, pom.settings.repository_option().to_string_lossy().into_owned());
        }
        let facts = Facts {
            index,
            pom,
            executions: &executions,
            descriptor: &descriptor,
            resolved: &resolved,
            has_generator,
            tests,
        };
        for (part, compilations) in [(Part::Main, main), (Part::Test, test)] {
            module.parts[part as usize] = self.describe_part(&facts, &compilations[0], part);
            for compilation in &compilations[1..] {
                module.shares.extend(self.describe_share(&facts, compilation, part));
            }
        }
        Ok(module)
    }

    fn resolve_dependencies(&mut self, pom: &Pom, descriptor: &Descriptor) -> Result<Vec<Resolved>, Problem> {
        let own = &pom.lineage[0];
        let unversioned = descriptor.dependencies.iter().find(|it| it.version.is_none());
        if let Some(Dependency { key, origin: (file, offset), .. }) =
            unversioned.filter(|_| descriptor.absent.is_empty())
        {
            let message =
                format!("{}:{} has no version; give it one here or in `dependencyManagement`", key.group, key.artifact);
            return Err(xml::place(Problem::error("bromo.maven", message), &file.path, *offset));
        }
        // The dependencies of a parent or an aggregator are only there to be inherited.
        let is_used = |it: &&Dependency| it.version.is_some() && pom.has_code();
        let direct: Vec<_> = descriptor.dependencies.iter().filter(is_used).cloned().collect();
        let resolved = resolve(&direct, &descriptor.management, &mut self.repository);
        self.shortage.add(
            &descriptor.absent,
            &(Rc::clone(own), own.root.find("parent").unwrap_or(&own.root).offset),
            true,
        );
        for it in &resolved {
            self.shortage.add(&it.absent, &direct[it.cause].origin, it.scope != Scope::Test);
        }
        if !descriptor.absent.is_empty() || resolved.iter().any(|it| !it.absent.is_empty()) {
            self.shortage.modules.insert(pom.selector());
        }
        Ok(resolved)
    }

    /// The modules that are plug-ins of this one, or dependencies of its plug-ins.
    fn own_plugins(&self, pom: &Pom, executions: &[Execution<'_>]) -> Vec<usize> {
        let mut plugins: Vec<_> = executions.iter().map(|it| &it.plugin).collect();
        plugins.dedup();
        let mut keys: Vec<_> = plugins.iter().map(|it| Key::of_jar(it.group.clone(), it.artifact.clone())).collect();
        let declarations = lifecycle::declarations(pom);
        let used = declarations.iter().filter(|it| plugins.iter().any(|plugin| plugin.artifact == it.artifact));
        let dependencies = used.flat_map(|it| it.element.list("dependencies"));
        keys.extend(dependencies.map(|it| Dependency::read(it, &pom.lineage[0], pom).key));
        let version = pom.coordinate("version");
        let modules = keys.iter().filter_map(|key| self.repository.module(key, &version));
        modules.filter(|&it| self.repository.reactor[it].file().path != pom.file().path).collect()
    }

    fn describe_part(&mut self, facts: &Facts<'_>, compilation: &Compilation<'_>, part: Part) -> Description {
        let mut description = self.describe(facts, compilation, part);
        description.has_source_path = true;
        let resources = compilation.resources(facts.has_generator);
        description.resources = resources.folders().cloned().collect();
        description.copied_resources = Some(resources).filter(|it| !Resources::serve_in_place(it));
        description.processor_output = Some(compilation.processor_output());
        // Filling in templates runs nothing of the project's, so it is done here and now.
        if let Some((templates, output)) = compilation.templates() {
            let filled = cache::folder_for("templates", &output);
            match templates.copy_to(&filled) {
                Ok(originals) => self.awaited.extend(originals),
                Err(problem) => self.problems.push(problem),
            }
            description.sources.retain(|it| *it != output);
            description.sources.push(filled);
        }
        description
    }

    fn describe_share(&mut self, facts: &Facts<'_>, compilation: &Compilation<'_>, part: Part) -> Option<Share> {
        let mut description = self.describe(facts, compilation, part);
        let jdk = description.toolchain.as_ref().unwrap_or(&facts.pom.settings.jdk);
        if let Some(release) = compilation.release().filter(|&it| it > jdk.version())
            && Jdk::installed().iter().all(|it| it.version() < release)
        {
            let what = format!("the sources for Java {release}");
            let remedy = Some(format!("install JDK {release}"));
            self.skipped.push(Skipped {
                is_generator: false,
                what,
                remedy,
                place: compilation.execution.place(facts.pom),
            });
            return None;
        }
        description.name = format!("{}-{}", description.name, compilation.name());
        description.patches_module = false;
        Some(Share { part, description, joins_output: compilation.joins_output() })
    }

    fn describe(&mut self, facts: &Facts<'_>, compilation: &Compilation<'_>, part: Part) -> Description {
        let Facts { pom, descriptor, resolved, .. } = *facts;
        let is_visible = |it: &&Resolved| it.is_compiled_against(part);
        let absent =
            descriptor.absent.iter().chain(resolved.iter().filter(is_visible).flat_map(|it| &it.absent)).next();
        let mut sources = compilation.declared_folders();
        for folder in compilation.generated_folders(facts.has_generator) {
            if !sources.contains(&folder) {
                sources.push(folder);
            }
        }
        self.skipped.extend(unread::in_compilation(pom, compilation));
        let mut description = Description {
            name: pom.coordinate("artifactId") + part.either("", "-test"),
            build_file: pom.file().path.clone(),
            is_test: part == Part::Test,
            tests: facts.tests.clone(),
            sources,
            included: compilation.included(),
            excluded: compilation.excluded(),
            compile: paths(resolved.iter().filter(is_visible)),
            run: run_paths(pom, resolved, part),
            processors: self.processor_path(facts, compilation),
            arguments: compilation.arguments(descriptor.absent.is_empty()),
            toolchain: self.toolchain(facts, compilation),
            patches_module: compilation.patches_module(),
            tolerates_unmappable: !compilation.is_forked(),
            gap: absent.map(|it| Gap::new(it.problem(pom))),
            ..Description::default()
        };
        for paths in [&mut description.compile, &mut description.run].into_iter().filter(|_| part == Part::Test) {
            paths.source_sets.insert(0, position(facts.index, Part::Main));
        }
        description
    }

    fn toolchain(&mut self, facts: &Facts<'_>, compilation: &Compilation<'_>) -> Option<Jdk> {
        let own = compilation.toolchain().map(|it| Requirement::read(facts.pom, it));
        let requirement = own.or_else(|| Requirement::of_module(facts.pom, facts.executions))?;
        let jdk = requirement.find(facts.pom);
        if jdk.is_none() {
            self.skipped.push(Skipped {
                is_generator: false,
                what: format!("the toolchain for JDK {}", requirement.version().unwrap_or("of any version")),
                remedy: Some("install that JDK, or list it in ~/.m2/toolchains.xml".to_owned()),
                place: compilation.execution.place(facts.pom),
            });
        }
        jdk
    }

    /// The modules that are on the processor path.
    fn processor_modules(&mut self, descriptor: &Descriptor, compilation: &Compilation<'_>) -> Vec<usize> {
        let processors = declared_processors(descriptor, compilation).unwrap_or_default();
        if !processors.iter().any(|it| self.is_module(it)) {
            return Vec::new();
        }
        let resolved = self.resolve_processors(&processors, descriptor, compilation);
        resolved.iter().filter_map(module_part).map(|(module, _)| module).collect()
    }

    fn is_module(&self, dependency: &Dependency) -> bool {
        self.repository.module(&dependency.key, dependency.version.as_deref().unwrap_or_default()).is_some()
    }

    fn resolve_processors(
        &mut self,
        processors: &[Dependency],
        descriptor: &Descriptor,
        compilation: &Compilation<'_>,
    ) -> Vec<Resolved> {
        let unmanaged = Management::default();
        let management = if compilation.manages_processors() { &*descriptor.management } else { &unmanaged };
        resolve(processors, management, &mut self.repository)
    }

    /// Absent if processors are looked for on the class path.
    fn processor_path(&mut self, facts: &Facts<'_>, compilation: &Compilation<'_>) -> Option<Vec<PathBuf>> {
        let processors = declared_processors(facts.descriptor, compilation)?;
        let resolved = self.resolve_processors(&processors, facts.descriptor, compilation);
        for it in resolved.iter().filter(|it| !it.absent.is_empty()) {
            self.shortage.add(&it.absent, &processors[it.cause].origin, false);
            let libraries = processors.iter().filter(|it| !self.is_module(it));
            let list = libraries.map(standalone::with_its_dependencies).collect();
            self.shortage.lists.insert(list);
            self.shortage.lists.insert(standalone::alone(&it.key, &it.version));
        }
        let modules = resolved.iter().filter_map(module_part);
        let class_folders = modules.map(|(module, part)| self.repository.reactor[module].class_folder(part));
        Some(class_folders.chain(paths(resolved.iter()).libraries).collect())
    }
}

/// Absent if the POM names none.
fn declared_processors(descriptor: &Descriptor, compilation: &Compilation<'_>) -> Option<Vec<Dependency>> {
    let as_dependencies = descriptor.dependencies.iter().filter(|it| it.is_processor).cloned();
    let mut declared = compilation.processors().into_iter().flatten().chain(as_dependencies).peekable();
    declared.peek()?;
    Some(declared.map(|it| it.with_defaults(&descriptor.management)).filter(|it| it.version.is_some()).collect())
}

fn module_part(resolved: &Resolved) -> Option<(usize, Part)> {
    let Content::Module(module) = resolved.content else { return None };
    Some((module, if resolved.key.classifier == "tests" { Part::Test } else { Part::Main }))
}

fn run_paths(pom: &Pom, resolved: &[Resolved], part: Part) -> Paths {
    let needed = resolved.iter().filter(|it| it.is_run_with(part));
    if part == Part::Main {
        return paths(needed);
    }
    let changes = surefire::ClassPathChanges::of(pom);
    let mut paths = paths(needed.filter(|it| !changes.excludes(&it.key)));
    paths.libraries.extend(changes.added);
    paths
}

fn paths<'a>(resolved: impl Iterator<Item = &'a Resolved>) -> Paths {
    let mut paths = Paths::default();
    for it in resolved {
        paths.source_sets.extend(module_part(it).map(|(module, part)| position(module, part)));
        if let Content::Jar(jar) = &it.content {
            paths.libraries.push(jar.clone());
        }
    }
    paths
}
