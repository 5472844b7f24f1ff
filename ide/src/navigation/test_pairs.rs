//! From a class to its tests and back, going by their names, and a new test for a class that has none.

use std::path::{Path, PathBuf};

use bromo_analysis::Context;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_classfile::Container;
use bromo_project::{SourceSet, UnwrittenTests};

use crate::{File, Framework, Location, Snapshot};

/// What comes before and after a class's name in that of its test. A new test has one of the first two.
const AFFIXES: [(&str, &str); 7] =
    [("", "Test"), ("", "Tests"), ("", "TestCase"), ("", "IT"), ("", "ITCase"), ("", "IntegrationTest"), ("Test", "")];

/// With the package of its `Test` annotation. Of several on the class path, a project without tests gets the first.
const FRAMEWORKS: [(Framework, &str); 3] = [
    (Framework::Platform, "org/junit/jupiter/api"),
    (Framework::TestNg, "org/testng/annotations"),
    (Framework::JUnit4, "org/junit"),
];

/// How many of a source set's files are looked at for its habits.
const SAMPLE: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Counterparts {
    /// The tests of a class, or the classes that a test is named after.
    Found(Vec<Location>),
    /// The file and the text of a test for a class that has none.
    NewTest(PathBuf, String),
    /// Why there is neither.
    Absent(String),
}

/// The source set that a new test belongs to.
#[derive(Clone, Copy)]
enum Home<'a> {
    Written(&'a SourceSet),
    Unwritten(&'a UnwrittenTests),
}

impl<'a> File<'a> {
    pub fn test_counterparts(self) -> Counterparts {
        let name = self.stem();
        if self.declared_class().is_none() {
            return Counterparts::Absent(format!("this file declares no class `{name}`"));
        }
        let is_test = self.source_set().is_some_and(|set| set.is_test) || !self.tests().is_empty();
        let is_counterpart = |other: &File<'_>| if is_test { self.is_test_of(*other) } else { other.is_test_of(self) };
        let mut found: Vec<File<'_>> = self.view.files().filter(is_counterpart).collect();
        found.sort_by_key(|it| (it.package() != self.package(), it.stem().len(), it.path()));
        match found[..] {
            [] if is_test => Counterparts::Absent(format!("`{name}` is named after no class of the project")),
            [] => self.new_test(),
            _ => Counterparts::Found(found.into_iter().filter_map(File::declared_class).collect()),
        }
    }

    /// A test in another package must import the class, or spell its qualified name.
    fn is_test_of(self, subject: File<'_>) -> bool {
        let (name, program) = (subject.stem(), &self.snapshot.program);
        let base = |&(before, after): &(&str, &str)| self.stem().as_str().strip_prefix(before)?.strip_suffix(after);
        let package = subject.package().replace('/', ".");
        let uses_it = || [name.as_str(), "*"].iter().any(|last| self.text().contains(&format!("{package}.{last}")));
        AFFIXES.iter().any(|it| base(it) == Some(name.as_str()))
            && program.file_id(subject.path()).is_some()
            && (self.package() == subject.package() || uses_it())
            && (self.source_set().is_some_and(|set| set.is_test) || !self.tests().is_empty())
    }

    fn new_test(self) -> Counterparts {
        let Some((home, root)) = self.place_for_tests() else {
            return Counterparts::Absent("this file is in no project that has a place for tests".to_owned());
        };
        let written = if let Home::Written(set) = home { &set.files[..] } else { &[] };
        let named_as_tests =
            written.iter().filter(|it| it.file_name().is_some_and(|name| name.to_string_lossy().contains("Test")));
        let sample: Vec<File<'_>> = named_as_tests.take(SAMPLE).filter_map(|path| self.view.file(path)).collect();
        let used: Vec<Framework> = sample.iter().flat_map(|it| it.tests()).flat_map(|it| it.frameworks).collect();
        let is_there = |package: &str| {
            let is_seen_by =
                |it: &Snapshot| it.program.top_level_class(Name::new(package), Name::new("Test")).is_some();
            let is_in = |jar: &PathBuf| {
                Container::open(jar, 8).is_ok_and(|it| it.classes(package).iter().any(|name| name == "Test"))
            };
            match home {
                Home::Written(set) => self.view.snapshot_for(set).is_some_and(is_seen_by),
                Home::Unwritten(tests) => is_seen_by(self.snapshot) || tests.libraries.iter().any(is_in),
            }
        };
        let available = FRAMEWORKS.into_iter().rev().filter(|(_, package)| is_there(package));
        let Some((framework, annotations)) =
            available.max_by_key(|(it, _)| used.iter().filter(|&one| one == it).count())
        else {
            let name = self.stem();
            return Counterparts::Absent(format!(
                "`{name}` has no test; to create one, add JUnit or TestNG to the project"
            ));
        };
        let count = |suffix: &&str| sample.iter().filter(|it| it.stem().ends_with(suffix)).count();
        let name = format!("{}{}", self.stem(), ["Tests", "Test"].into_iter().max_by_key(count).unwrap_or_default());
        let file = root.join(self.package().as_str()).join(format!("{name}.java"));
        if file.exists() {
            let found = self.view.file(&file).and_then(File::declared_class);
            let is_taken = || Counterparts::Absent(format!("{} exists, but is no test", file.display()));
            return found.map_or_else(is_taken, |it| Counterparts::Found(vec![it]));
        }
        Counterparts::NewTest(file, self.text_of_test(&name, framework, annotations))
    }

    /// With this file's indentation and line ends.
    fn text_of_test(self, name: &str, framework: Framework, annotations: &str) -> String {
        let package = Some(self.package().replace('/', ".")).filter(|it| !it.is_empty());
        let package = package.map(|it| format!("package {it};\n\n")).unwrap_or_default();
        let mut indents = self.text().lines().filter_map(|line| {
            let code = line.trim_start();
            (code.len() < line.len() && code.starts_with(char::is_alphabetic)).then(|| &line[..line.len() - code.len()])
        });
        let (indent, annotations) = (indents.next().unwrap_or("    "), annotations.replace('/', "."));
        let public = if framework == Framework::Platform { "" } else { "public " };
        let text = format!(
            "{package}import {annotations}.Test;\n\n{public}class {name} {{\n\n{indent}@Test\n{indent}{public}void test() {{\n{indent}}}\n}}\n"
        );
        if self.text().contains("\r\n") { text.replace('\n', "\r\n") } else { text }
    }

    /// The unit tests of the file's module. A project without a source set for tests keeps them with its other files.
    fn place_for_tests(self) -> Option<(Home<'a>, &'a Path)> {
        let project = self.view.project_of(self.path())?;
        let index = project.source_set_of(self.path())?;
        let own = &project.source_sets[index];
        let roots_of = |set: &'a SourceSet| set.roots.iter().map(move |it| (Home::Written(set), &*it.path));
        let is_for_it = |set: &&SourceSet| set.is_test && set.folder == own.folder && set.dependencies.contains(&index);
        let mut roots: Vec<_> = project.source_sets.iter().filter(is_for_it).flat_map(roots_of).collect();
        for tests in project.unwritten_tests.iter().filter(|it| it.folder == own.folder) {
            roots.extend(tests.roots.iter().map(|root| (Home::Unwritten(tests), &**root)));
        }
        if roots.is_empty() {
            roots.extend(roots_of(own));
        }
        roots.into_iter().min_by_key(|&(_, root)| {
            let within = root.strip_prefix(&own.folder).unwrap_or(root);
            let is_conventional = within.iter().any(|part| part == "test" || part == "tests");
            (!within.ends_with("src/test/java"), !is_conventional, !self.path().starts_with(root))
        })
    }

    fn source_set(self) -> Option<&'a SourceSet> {
        let project = self.view.project_of(self.path())?;
        Some(&project.source_sets[project.source_set_of(self.path())?])
    }

    /// The one that the file is named after.
    fn declared_class(self) -> Option<Location> {
        let cx = Context::new(&self.snapshot.program);
        let class = cx.program.classes_of(self.id).iter().find(|&&it| cx.class(it).name == self.stem())?;
        Some(self.location(cx.locate(Symbol::Class(*class))?.span))
    }

    fn stem(self) -> Name {
        self.snapshot.program.file(self.id).stem()
    }

    fn package(self) -> Name {
        self.snapshot.program.package_of(self.id)
    }
}
