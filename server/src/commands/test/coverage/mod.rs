//! `--coverage`. JaCoCo's agent records in each JVM. Then `Reporter.java` has JaCoCo's own library count, and write its XML.

mod figures;
mod lcov;
mod table;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use bromo_debugadapter::launch::Program;
use bromo_driver::Bundled;
use bromo_project::{Artifacts, Coordinates, CoverageSettings, Listing, Problem, Project, SourceSet, cache, normalize};
use figures::Counted;
pub(super) use figures::{FileCoverage, Summary};
use rustc_hash::{FxHashMap, FxHashSet};
use tempfile::TempDir;

use super::building::Outdated;
use super::events::Event;
use super::reach::{name_within, top_level};
use super::screen::Screen;
use super::{Arguments, warn};
use crate::commands::run_import;

const JACOCO: &str = "0.8.15";
const ASM: &str = "9.10.1";

/// A build's own version of JaCoCo is followed from this one on, since versions differ in the code that they leave out.
/// An earlier one cannot read a record.
const OLDEST_FOLLOWED: [u32; 3] = [0, 8, 7];

const DATA_FILE: &str = "jacoco.exec";
const XML_FILE: &str = "jacoco.xml";
const LCOV_FILE: &str = "lcov.info";

pub(super) struct Coverage<'a> {
    project: &'a Project,
    arguments: &'a Arguments,
    /// The source sets whose tests are chosen.
    test_sets: Vec<usize>,
    /// The source sets that those run with, other than tests.
    measured: Vec<&'a SourceSet>,
    agent: PathBuf,
    libraries: Vec<PathBuf>,
    /// Where the reports go.
    folder: PathBuf,
    /// Has this run's data and reports until they are whole.
    scratch: TempDir,
}

impl<'a> Coverage<'a> {
    /// Fails before any test has run if JaCoCo cannot be had, or the reports cannot be written.
    pub(super) fn prepare(
        project: &'a Project,
        test_sets: &[usize],
        arguments: &'a Arguments,
    ) -> Result<Self, Problem> {
        let folder =
            arguments.coverage_dir.as_deref().map_or_else(|| cache::folder_for("coverage", &project.root), normalize);
        let scratch =
            fs::create_dir_all(&folder).and_then(|()| tempfile::tempfile_in(&folder)).and_then(|_| tempfile::tempdir());
        let scratch = scratch.map_err(|cause| Problem::unwritable(&folder, cause))?;
        let indexes: BTreeSet<_> = test_sets.iter().flat_map(|&set| project.on_run_path(set)).collect();
        let mut measured: Vec<_> = indexes.into_iter().map(|index| &project.source_sets[index]).collect();
        measured.retain(|set| !set.is_test);
        let first = &project.source_sets[test_sets[0]];
        let version = first.tests.coverage.version.as_deref().filter(|it| is_followed(it)).unwrap_or(JACOCO);
        let mut wanted = vec![Coordinates::of_jar("org.jacoco", "org.jacoco.agent", JACOCO).with_classifier("runtime")];
        wanted
            .extend(["org.jacoco.core", "org.jacoco.report"].map(|it| Coordinates::of_jar("org.jacoco", it, version)));
        wanted.extend(["asm", "asm-commons", "asm-tree"].map(|it| Coordinates::of_jar("org.ow2.asm", it, ASM)));
        let root = Project::build_root(project.root.ancestors().find(|it| it.is_dir()).unwrap_or(&project.root));
        let mut libraries = Artifacts::of(root, first.jdk.clone())?.get(&wanted, &run_import)?;
        let agent = libraries.remove(0);
        Ok(Self { project, arguments, test_sets: test_sets.to_vec(), measured, agent, libraries, folder, scratch })
    }

    /// A JVM cannot have two of JaCoCo's agents, so this takes the place of the build's. It goes first, to see each class as
    /// it is on disk.
    pub(super) fn add_agent(&self, set: usize, vm_args: &mut Vec<String>) {
        vm_args.retain(|it| !is_jacoco_agent(it));
        let data = self.scratch.path().join(DATA_FILE);
        let mut agent = format!("-javaagent:{}=destfile={},append=true", self.agent.display(), data.display());
        let recorded = &self.project.source_sets[set].tests.coverage.recorded;
        let included =
            if recorded.included.is_empty() { self.patterns_for_packages(set) } else { recorded.included.clone() };
        for (option, patterns) in [("includes", &included), ("excludes", &recorded.excluded)] {
            agent.extend((!patterns.is_empty()).then(|| format!(",{option}={}", patterns.join(":"))));
        }
        vm_args.insert(0, agent);
    }

    /// To instrument the libraries too would only take time.
    fn patterns_for_packages(&self, set: usize) -> Vec<String> {
        let sets = self.project.on_run_path(set).into_iter().map(|index| &self.project.source_sets[index]);
        let pattern = |(name, _): (String, _)| {
            let packages = name.split_inclusive('/').filter(|part| part.ends_with('/'));
            packages.take(3).chain(["*"]).collect::<String>()
        };
        let patterns: BTreeSet<_> = sets.filter(|it| !it.is_test).flat_map(class_files_of).map(pattern).collect();
        patterns.into_iter().collect()
    }

    /// Writes the reports, and shows the figures.
    pub(super) fn report(
        self,
        test_classes: &FxHashSet<String>,
        outdated: &Outdated,
        screen: &mut Screen,
    ) -> Result<(), Problem> {
        let counted = self.count(&self.orders(test_classes, outdated))?;
        if !counted.changed.is_empty() {
            let classes = counted.changed.join(", ").replace('/', ".");
            let message = format!("these classes have changed since they ran, and count as not covered: {classes}");
            warn(Problem::warning("bromo.coverage", message));
        }
        let [xml, lcov] = [XML_FILE, LCOV_FILE].map(|name| self.folder.join(name));
        let mut summary = Summary { xml, lcov, hides_unreached: self.arguments.is_explicit(), ..Summary::default() };
        let files: Vec<_> = counted
            .modules
            .into_iter()
            .zip(&self.measured)
            .flat_map(|(it, set)| it.add_to(&mut summary, &Sources::of(set)))
            .collect();
        for name in [DATA_FILE, XML_FILE] {
            self.publish(name, &bromo_project::read_file(&self.scratch.path().join(name))?)?;
        }
        self.publish(LCOV_FILE, lcov::text(&files).as_bytes())?;
        files.into_iter().for_each(|file| screen.show(&Event::FileCoverage(file)));
        screen.show(&Event::Coverage(summary));
        Ok(())
    }

    fn publish(&self, name: &str, content: &[u8]) -> Result<(), Problem> {
        let file = self.folder.join(name);
        cache::write_atomically(&file, content).map_err(|cause| Problem::unwritable(&file, cause))
    }

    /// As `Reporter.java` reads them.
    fn orders(&self, test_classes: &FxHashSet<String>, outdated: &Outdated) -> String {
        let name = |folder: &Path| folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut lines = vec![format!("name {}", name(&self.project.root))];
        let earlier = Some(self.folder.join(DATA_FILE)).filter(|it| self.arguments.coverage_append && it.is_file());
        lines.extend(earlier.map(|file| format!("data {}", file.display())));
        for set in &self.measured {
            lines.push(format!("module {}", name(&set.folder)));
            let matcher = self.settings_of(set).matcher();
            // A plain folder may have its tests among its other sources.
            let has_tests = self.test_sets.iter().any(|&index| self.project.source_sets[index].cache == set.cache);
            let is_test = |class: &str| has_tests && test_classes.contains(&top_level(class).replace('/', "."));
            let classes = class_files_of(set).into_iter();
            let classes =
                classes.filter(|(it, file)| matcher.chooses(it, "") && !is_test(it) && !outdated.has_class_file(file));
            lines.extend(classes.map(|(_, file)| format!("class {}", file.display())));
        }
        lines.join("\n")
    }

    /// A module's settings are kept with its tests. One that has no tests follows the first that are run.
    fn settings_of(&self, measured: &SourceSet) -> &CoverageSettings {
        let sets = &self.project.source_sets;
        let own = sets.iter().find(|it| it.is_test && it.folder == measured.folder);
        &own.unwrap_or(&sets[self.test_sets[0]]).tests.coverage
    }

    fn count(&self, orders: &str) -> Result<Counted, Problem> {
        let jdk = &self.project.source_sets[self.test_sets[0]].jdk;
        let scratch = self.scratch.path();
        let sources = [("Reporter", include_str!("../java/bromo/coverage/Reporter.java"))];
        let reporter = Bundled {
            title: "the coverage reporter",
            sources: &sources,
            package: "bromo/coverage",
            libraries: &self.libraries,
        };
        let program = Program {
            java: jdk.program("java")?,
            java_version: jdk.version().into(),
            vm_args: vec!["-XX:TieredStopAtLevel=1".to_owned()],
            class_path: [&self.libraries[..], &[reporter.classes(jdk)?]].concat(),
            module_path: Vec::new(),
            main_class: "bromo.coverage.Reporter".to_owned(),
            args: [DATA_FILE, XML_FILE, "figures.json"].map(str::to_owned).into(),
            cwd: scratch.to_owned(),
            env: BTreeMap::new(),
        };
        let failure = |cause: &dyn std::fmt::Display| {
            Problem::error("bromo.coverage", format!("JaCoCo cannot make the report: {cause}"))
        };
        let input = scratch.join("orders");
        let output =
            fs::write(&input, orders).and_then(|()| program.command(scratch)?.stdin(File::open(&input)?).output());
        let output = output.map_err(|cause| failure(&cause))?;
        if !output.status.success() {
            return Err(failure(&String::from_utf8_lossy(&output.stderr).trim()));
        }
        serde_json::from_slice(&bromo_project::read_file(&scratch.join("figures.json"))?)
            .map_err(|cause| failure(&cause))
    }
}

/// The source files of a source set, by their names.
struct Sources<'a>(FxHashMap<&'a std::ffi::OsStr, Vec<&'a Path>>);

impl<'a> Sources<'a> {
    fn of(set: &'a SourceSet) -> Self {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for file in set.files.iter().chain(&set.generated_files) {
            by_name.entry(file.file_name().unwrap_or_default()).or_default().push(file.as_path());
        }
        Self(by_name)
    }

    /// `source` is a package's folders and a file's name. A file need not be in those folders.
    fn find(&self, source: &Path) -> Option<&'a Path> {
        let namesakes = self.0.get(source.file_name()?)?;
        let in_package = namesakes.iter().filter(|it| it.ends_with(source)).min_by_key(|it| it.as_os_str().len());
        in_package.or(namesakes.first().filter(|_| namesakes.len() == 1)).copied()
    }
}

/// Each with its binary name, in the internal form.
fn class_files_of(set: &SourceSet) -> Vec<(String, PathBuf)> {
    let mut classes = Vec::new();
    for folder in set.classes_to_run() {
        let named = |file: PathBuf| Some((name_within(&folder, &file).strip_suffix(".class")?.to_owned(), file));
        classes.extend(Listing::of(&folder).files.into_iter().filter_map(named));
    }
    classes.retain(|(name, _)| name != "module-info" && !name.starts_with("META-INF/"));
    classes
}

fn is_followed(version: &str) -> bool {
    let numbers: Result<Vec<u32>, _> = version.split('.').map(str::parse).collect();
    numbers.is_ok_and(|it| it.len() == 3 && it[..] >= OLDEST_FOLLOWED[..])
}

fn is_jacoco_agent(option: &str) -> bool {
    let jar = option.strip_prefix("-javaagent:").and_then(|it| it.split('=').next());
    jar.and_then(|it| Path::new(it).file_name()).is_some_and(|name| name.to_string_lossy().contains("jacoco"))
}
