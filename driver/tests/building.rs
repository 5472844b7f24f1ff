//! Incremental builds, by both engines. After each build that succeeds, the classes must be those of a clean build.
#![cfg(test)]

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use bromo_driver::{Builder, MainClass, OnError, Report};
use bromo_project::Project;
use tempfile::TempDir;

struct Fixture {
    folder: TempDir,
    builder: Builder,
    prefers_javac: bool,
}

/// Runs a test on a project of these files, which has been built once, with each engine.
fn with_each_engine(files: &[(&str, &str)], test: impl Fn(&mut Fixture)) {
    [false, true].into_iter().for_each(|prefers_javac| test(&mut Fixture::built(files, prefers_javac)));
}

impl Fixture {
    fn built(files: &[(&str, &str)], prefers_javac: bool) -> Self {
        let mut fixture = Self { folder: TempDir::new().unwrap(), builder: Builder::default(), prefers_javac };
        files.iter().for_each(|(name, text)| fixture.write(name, text));
        fixture.compiled();
        fixture
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join("project").join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// The project, with its output under a folder of this name.
    fn project(&self, cache: &str) -> Project {
        let mut project = Project::in_folder(&self.path(""), None).unwrap();
        for (index, set) in project.source_sets.iter_mut().enumerate() {
            set.cache = self.folder.path().join(cache).join(index.to_string());
            set.output = set.cache.join("classes");
            set.prefers_javac = self.prefers_javac;
        }
        project
    }

    fn build(&mut self, on_error: OnError) -> Report {
        self.builder.build(&self.project("kept"), None, on_error, &mut |_| {}).unwrap()
    }

    /// Builds with success, and names the files that were compiled.
    #[track_caller]
    fn compiled(&mut self) -> String {
        let report = self.build(OnError::Stop);
        assert!(!report.has_errors(), "{:#?}", report.diagnostics);
        fs::remove_dir_all(self.folder.path().join("clean")).ok();
        self.builder.build(&self.project("clean"), None, OnError::Stop, &mut |_| {}).unwrap();
        assert!(self.classes("kept") == self.classes("clean"), "the classes differ from those of a clean build");
        stems(report.compiled.iter())
    }

    /// Builds, and names the files with errors.
    fn rejected(&mut self, on_error: OnError) -> String {
        let report = self.build(on_error);
        stems(report.diagnostics.iter().filter(|it| it.is_error()).map(|it| &it.file.as_ref().unwrap().path))
    }

    fn classes(&self, cache: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let root = self.folder.path().join(cache);
        let (mut classes, mut pending) = (BTreeMap::new(), vec![root.clone()]);
        while let Some(path) = pending.pop() {
            pending.extend(fs::read_dir(&path).into_iter().flatten().map(|entry| entry.unwrap().path()));
            if path.extension().is_some_and(|extension| extension == "class") {
                classes.insert(path.strip_prefix(&root).unwrap().to_owned(), fs::read(&path).unwrap());
            }
        }
        classes
    }

    fn class(&self, name: &str) -> Option<Vec<u8>> {
        self.classes("kept").remove(&Path::new("0/classes").join(name))
    }
}

fn stems<'a>(files: impl Iterator<Item = &'a PathBuf>) -> String {
    let mut stems: Vec<_> = files.map(|file| file.file_stem().unwrap().to_str().unwrap()).collect();
    stems.dedup();
    stems.join(" ")
}

#[test]
fn a_change_that_others_cannot_see_compiles_one_file() {
    let files = [("A.java", "class A { int f() { return 1; } }"), ("B.java", "class B extends A {}")];
    with_each_engine(&files, |it| {
        assert_eq!(it.compiled(), "");
        it.write("A.java", "import java.util.List;\n/** Docs. */ class A { int f() { return g().size(); } private List<B> g() { return null; } }");
        assert_eq!(it.compiled(), "A");
        it.write("A.java", "class A { int f() { return new Object() {}.hashCode(); } }");
        assert_eq!(it.compiled(), "A");
        it.write("A.java", "class A { int f() { return 2; } }");
        assert_eq!(it.compiled(), "A");
        assert_eq!(it.class("A$1.class"), None);
    });
}

#[test]
fn inlined_constants_are_followed() {
    let files = [
        ("p/A.java", "package p; public class A { public static final int N = 1; }"),
        ("p/B.java", "package p; import static p.A.*; public interface B { int M = N + 1; }"),
        ("p/C.java", "package p; class C { private static final int L = B.M; static final String TEXT = \"\" + L; }"),
        ("p/D.java", "package p; class D { String f() { return C.TEXT; } }"),
        ("p/E.java", "package p; class E { D d; void f() { d.f(); } }"),
    ];
    with_each_engine(&files, |it| {
        it.write("p/A.java", "package p; public class A { public static final int N = 2; }");
        assert_eq!(it.compiled(), "A B C D");
    });
}

#[test]
fn a_class_that_is_reached_without_being_named_is_followed() {
    let files = [
        ("Base.java", "class Base { void take(long n) {} }"),
        ("Sub.java", "class Sub extends Base {}"),
        ("Maker.java", "class Maker { static Sub make() { return null; } }"),
        ("User.java", "class User { void f() { Maker.make().take(1); } }"),
    ];
    with_each_engine(&files, |it| {
        it.write("Base.java", "class Base { void take(long n) {} void take(int n) {} }");
        // Of the files that javac compiles, only the names that they spell are known.
        assert_eq!(it.compiled(), if it.prefers_javac { "Base Maker Sub User" } else { "Base Sub User" });
    });
}

#[test]
fn a_new_class_can_shadow_an_import_and_an_import_can_change_a_declaration() {
    let files = [
        ("A.java", "import java.util.*; class A { static Date date; }"),
        ("B.java", "class B { Object date = A.date; }"),
    ];
    with_each_engine(&files, |it| {
        it.write("A.java", "import java.util.*; import java.sql.Date; class A { static Date date; }");
        assert_eq!(it.compiled(), "A B");
        it.write("A.java", "import java.util.*; class A { static Date date; }");
        it.compiled();
        it.write("Date.java", "class Date {}");
        assert_eq!(it.compiled(), "A B Date");
    });
}

#[test]
fn what_is_deleted_is_gone() {
    let files = [
        ("A.java", "class A { Extra extra; } class Extra {}"),
        ("B.java", "import p.*; class B {}"),
        ("p/C.java", "package p; public class C {}"),
    ];
    with_each_engine(&files, |it| {
        it.write("A.java", "class A { Extra extra; }");
        assert_eq!(it.rejected(OnError::Stop), "A");
        it.write("Extra.java", "class Extra {}");
        it.compiled();
        it.write("Twin.java", "class Extra {}");
        assert_eq!(it.rejected(OnError::Stop), "Twin");
        fs::remove_file(it.path("Twin.java")).unwrap();

        fs::remove_file(it.path("p/C.java")).unwrap();
        assert_eq!(it.rejected(OnError::Stop), "B");
        assert_eq!(it.class("p/C.class"), None);
        it.write("p/C.java", "package p; public class C {}");
        it.compiled();
    });
}

#[test]
fn broken_source_keeps_its_last_good_class() {
    let constant = |value: &str| format!("class A {{ static final int N = {value}; }}");
    let files = [
        ("A.java", &*constant("1")),
        ("B.java", "class B { static final int M = A.N; }"),
        ("C.java", "class C { int f() { return B.M; } }"),
    ];
    with_each_engine(&files, |it| {
        let good = it.classes("kept");
        it.write("A.java", &constant("2"));
        it.write("B.java", "class B { static final int M = A.N; Gone gone; }");
        assert_eq!(it.rejected(OnError::Stop), "B");
        assert!(it.classes("kept") == good);

        assert_eq!(it.rejected(OnError::KeepGoing), "B");
        assert_ne!(it.class("A.class").as_ref(), good.get(Path::new("0/classes/A.class")));
        assert_eq!(it.class("B.class").as_ref(), good.get(Path::new("0/classes/B.class")));
        it.write("B.java", "class B { static final int M = A.N; }");
        assert_eq!(it.compiled(), "B C");
    });
}

#[test]
fn a_change_reaches_other_source_sets() {
    let files = [
        ("lib/module-info.java", "module lib { exports p; }"),
        ("lib/p/A.java", "package p; public class A { public static final int N = 1; }"),
        ("lib/p/Other.java", "package p; class Other { void f() { new A(); } }"),
        ("tool/Tool.java", "class Tool { int n = p.A.N; }"),
        ("tool/Idle.java", "class Idle {}"),
    ];
    with_each_engine(&files, |it| {
        it.write("lib/p/Other.java", "package p; class Other { void f() { new A().hashCode(); } }");
        assert_eq!(it.compiled(), "module-info Other");
        it.write("lib/p/A.java", "package p; public class A { public static final int N = 2; }");
        assert_eq!(it.compiled(), if it.prefers_javac { "module-info A Other Tool" } else { "module-info A Tool" });
    });
}

#[test]
fn a_constant_reaches_a_source_set_that_cannot_see_where_it_comes_from() {
    let pom = |name: &str, rest: &str| {
        format!(
            "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>{name}</artifactId><version>1</version>{rest}</project>"
        )
    };
    let using = |name: &str| {
        let coordinates = format!("<groupId>g</groupId><artifactId>{name}</artifactId><version>1</version>");
        format!("<dependencies><dependency>{coordinates}<scope>provided</scope></dependency></dependencies>")
    };
    let files = [
        (
            "pom.xml",
            &*pom(
                "all",
                "<packaging>pom</packaging><modules><module>a</module><module>b</module><module>c</module></modules>",
            ),
        ),
        ("a/pom.xml", &pom("a", "")),
        ("b/pom.xml", &pom("b", &using("a"))),
        ("c/pom.xml", &pom("c", &using("b"))),
        ("a/src/main/java/A.java", "class A { static final int N = 1; }"),
        ("b/src/main/java/B.java", "class B { static final int N = A.N; }"),
        ("c/src/main/java/C.java", "class C { int n = B.N; }"),
    ];
    with_each_engine(&files, |it| {
        it.write("a/src/main/java/A.java", "class A { static final int N = 2; }");
        assert_eq!(it.compiled(), "A B C");
    });
}

#[test]
fn other_options_or_a_damaged_cache_compile_again() {
    let files = [("A.java", "class A { void f(int n) {} }"), ("B.java", "class B {}")];
    with_each_engine(&files, |it| {
        it.write("bromo.toml", "javac-options = ['-parameters']");
        assert_eq!(it.compiled(), "A B");
        fs::write(it.folder.path().join("kept/0/classes/B.class"), "cut").unwrap();
        assert_eq!(it.compiled(), "B");
        fs::write(it.folder.path().join("kept/0/ledger"), "cut").unwrap();
        assert_eq!(it.compiled(), "A B");
    });
}

#[test]
fn one_jvm_serves_until_it_dies_or_rests() {
    let mut it = Fixture::built(&[("A.java", "class A {}")], true);
    let first = it.builder.process_id().unwrap();
    it.write("A.java", "class A { int a; }");
    it.compiled();
    assert_eq!(it.builder.process_id(), Some(first));
    if cfg!(unix) {
        assert!(std::process::Command::new("sh").args(["-c", &format!("kill -9 {first}")]).status().unwrap().success());
        it.write("A.java", "class A { int b; }");
        assert_eq!(it.compiled(), "A");
        assert_ne!(it.builder.process_id(), Some(first));
    }
    it.builder.rest();
    assert!(it.build(OnError::Stop).compiled.is_empty());
    assert_eq!(it.builder.process_id(), None);
}

#[test]
fn the_native_engine_needs_no_jvm() {
    assert_eq!(Fixture::built(&[("A.java", "class A {}")], false).builder.process_id(), None);
}

#[test]
fn symbols_from_the_last_build_are_dropped_when_a_library_changes() {
    let files = [
        ("lib/module-info.java", "module lib { exports p; }"),
        ("lib/p/A.java", "package p; public class A {}"),
        ("tool/Tool.java", "class Tool { Object a = new p.A(); }"),
    ];
    let mut it = Fixture::built(&files, false);
    it.write("tool/Tool.java", "class Tool { Object a = new p.A().toString(); }");
    assert!(!it.build(OnError::Stop).has_errors());
    it.write("lib/p/A.java", "package p; public class A { public int n; }");
    Builder::default().build(&it.project("kept"), Some(0), OnError::Stop, &mut |_| {}).unwrap();
    it.write("tool/Tool.java", "class Tool { Object a = new p.A().n; }");
    assert_eq!(it.compiled(), "Tool");
}

#[test]
fn a_file_that_uses_a_broken_declaration_keeps_its_class() {
    let files = [
        ("Gone.java", "class Gone {}"),
        ("A.java", "class A { static void put(Gone gone) {} }"),
        ("B.java", "class B { void f() { A.put(null); } }"),
    ];
    let mut it = Fixture::built(&files, false);
    let b = it.class("B.class");
    fs::remove_file(it.path("Gone.java")).unwrap();
    it.write("C.java", "class C {}");
    assert_eq!(it.rejected(OnError::KeepGoing), "A");
    assert!(it.class("B.class") == b && it.class("C.class").is_some());
    assert_eq!(it.builder.process_id(), None);
}

#[test]
fn the_native_engine_compiles_nothing_against_declarations_that_have_no_class() {
    let files = [("A.java", "class A { static final int N = 1; }"), ("B.java", "class B {}"), ("C.java", "class C {}")];
    let mut it = Fixture::built(&files, false);
    let (b, c) = (it.class("B.class"), it.class("C.class"));
    it.write("A.java", "class A { static final int N = 2; Gone gone; }");
    it.write("B.java", "class B { int n = A.N; }");
    it.write("C.java", "class C { int n; }");
    assert_eq!(it.rejected(OnError::KeepGoing), "A");
    assert!(it.class("B.class") == b && it.class("C.class") != c);
    it.write("A.java", files[0].1);
    assert_eq!(it.compiled(), "B");
}

#[test]
fn finds_main_classes_without_building() {
    let it = Fixture { folder: TempDir::new().unwrap(), builder: Builder::default(), prefers_javac: false };
    it.write("p/A.java", "package p; class A { static class In { public static void main(String args[]) {} } }");
    it.write(
        "p/B.java",
        "package p; class B { public static void main(int[] n) {} private static void main(String[] a) {} }",
    );
    it.write("p/D.java", "package p; class D { public static void main(java.util.List<String>[] a) {} }");
    it.write("C.java", "interface C { static void main(final java.lang.String... args) {} }");
    let project = it.project("kept");
    let names: Vec<_> = MainClass::all(&project).into_iter().map(|class| class.name).collect();
    assert_eq!(names, ["C", "p.A$In"]);
    assert_eq!(MainClass::choose(&project, Some("A.In")).unwrap().name, "p.A$In");
}
