//! The processors in common use, held to clean builds and to javac.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use bromo_project::Jdk;
use bromo_project::options::join_path;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::{Fixture, contents, messages, stems};
use crate::build_tools;
use crate::sandbox::{Output, Sandbox, files_under};

static JARS: LazyLock<PathBuf> = LazyLock::new(|| build_tools::jars_of("processors", "dependency:copy-dependencies"));

const LOMBOK: &str = "lombok-1";
const BINDING: &str = "lombok-mapstruct-binding";
const MAPSTRUCT: &str = "mapstruct-processor";
const SPRING: &str = "spring-boot-configuration-processor";
const GOOGLE: &[&str] = &[LOMBOK, "auto-value-1", "auto-service-1", "dagger-compiler", SPRING];
const STORING: &[&str] = &["value-2", "hibernate-jpamodelgen"];

/// Without these, MapStruct writes the time and the name of the compiler into what it generates.
const PLAIN_MAPSTRUCT: &[&str] =
    &["-Amapstruct.suppressGeneratorTimestamp=true", "-Amapstruct.suppressGeneratorVersionInfoComment=true"];

/// A file with two texts to change between, or with an empty first one, a file that comes and goes with the second.
type Edit = (&'static str, &'static str, &'static str);

const MAPPING_EDITS: &[Edit] = &[
    ("model/Person.java", "/*person*/", "private int age;"),
    ("model/Person.java", "shout(name)", "shout(\"\\n\" +\n name)"),
    ("model/Entity.java", "/*base*/", "private int version;"),
    ("model/Address.java", "String street", "Integer street"),
    ("model/Order.java", "long id", "Thread amounts"),
    ("view/OrderView.java", "@lombok.Value @lombok.Builder", "@lombok.Data"),
    ("util/Texts.java", "\"fixed\"", "\"other\""),
    ("mappers/Converter.java", "A given", "A renamed"),
    ("mappers/OrderMapper.java", "@Mapper\n", "/* No mapper. */\n"),
    ("mappers/PersonMapper.java", "return 1;", "\n\nreturn 2;"),
    ("app/Main.java", "/*main*/", "void run() {}"),
    (
        "mappers/Extra.java",
        "",
        "package mappers; @org.mapstruct.Mapper interface Extra { model.Address copy(model.Address it); }",
    ),
];

const GOOGLE_EDITS: &[Edit] = &[
    ("values/Named.java", "/*named*/", "int rank();"),
    ("values/Money.java", "long cents()", "long pennies()"),
    ("values/Item.java", "@com.google.auto.value.extension.memoized.Memoized", "/* Not memoized. */"),
    ("services/First.java", "@com.google.auto.service.AutoService(Runnable.class)", "/* No service. */"),
    ("services/Second.java", "@com.google.auto.service.AutoService(Runnable.class)", "/* No service. */"),
    (
        "services/Third.java",
        "",
        "package services; @com.google.auto.service.AutoService(Cloneable.class) public class Third implements Cloneable {}",
    ),
    ("graph/Heater.java", "/*heater*/", "String brand"),
    ("graph/Pump.java", "@javax.inject.Inject Heater heater", "Heater cold"),
    ("graph/Parts.java", "/*parts*/", "@dagger.Provides int size() { return 1; }"),
    ("settings/Server.java", "= 80", "= 443"),
    ("settings/Server.java", "Where it listens", "Its port"),
];

const STORING_EDITS: &[Edit] = &[
    ("shapes/Point.java", "/*point*/", "int y();"),
    ("shapes/package-info.java", "/*style*/", "@org.immutables.value.Value.Style(init = \"set*\")"),
    ("shapes/Dot.java", "", "package shapes; @org.immutables.value.Value.Immutable interface Dot extends Point {}"),
    ("tables/Row.java", "/*row*/", "int version;"),
    ("tables/Author.java", "String name", "String fullName"),
    ("tables/Shelf.java", "", "package tables; @jakarta.persistence.Entity class Shelf extends Row {}"),
];

/// A folder of `tests/fixtures/processors`, with the processors whose jars begin with these names, in this order.
fn project(name: &str, processors: &[&str], options: &[&str]) -> (Fixture, Vec<String>) {
    let jars = files_under(&JARS);
    let is = |jar: &Path, name: &str| jar.file_name().unwrap().to_str().unwrap().starts_with(name);
    let chosen = processors.iter().map(|name| jars.iter().find(|jar| is(jar, name)).unwrap());
    let all = [&[BINDING, MAPSTRUCT], GOOGLE, STORING].concat();
    let path: Vec<_> = chosen.chain(jars.iter().filter(|jar| !all.iter().any(|it| is(jar, it)))).cloned().collect();
    let paths = ["-cp".into(), join_path("", &jars), "-processorpath".into(), join_path("", &path)];
    let paths = paths.into_iter().map(|it| it.into_string().unwrap());
    let options: Vec<String> = paths.chain(options.iter().map(|&it| it.to_owned())).collect();
    let sandbox = Sandbox::of_fixture(&format!("processors/{name}"));
    sandbox.write("bromo.toml", format!("javac-options = {options:?}"));
    (Fixture::new(sandbox), options)
}

impl Fixture {
    #[track_caller]
    fn apply(&self, (file, one, other): Edit) {
        match one {
            "" if self.sandbox.root().join(file).exists() => self.sandbox.remove(file),
            "" => self.sandbox.write(file, other),
            _ => self.toggle(file, one, other),
        }
    }

    /// Makes each edit twice, in an order that follows from a fixed seed, and builds after one or two of them.
    fn edit_at_random(&mut self, edits: &[Edit]) {
        let steps =
            (Just([edits, edits].concat()).prop_shuffle(), prop::collection::vec(any::<bool>(), 2 * edits.len()));
        let mut runner = if std::env::var_os("PROPTEST_RNG_SEED").is_some() {
            TestRunner::default()
        } else {
            TestRunner::deterministic()
        };
        let (order, builds) = steps.new_tree(&mut runner).unwrap().current();
        let mut is_due = false;
        for (edit, builds) in order.into_iter().zip(builds) {
            println!("{edit:?}");
            self.apply(edit);
            is_due = !(builds || is_due);
            if !is_due {
                self.processed();
            }
        }
        self.processed();
        assert_eq!(bromo_driver::need_of_processors_for_javac(&self.project("kept"), 0), None);
    }

    /// javac writes the same set of files, and generates the same texts.
    #[track_caller]
    fn assert_agrees_with_javac(&self, options: &[String]) {
        let [classes, generated] = ["classes", "generated"].map(|it| self.sandbox.cache().join("javac").join(it));
        let _absent = fs::remove_dir_all(self.sandbox.cache().join("javac"));
        [&classes, &generated].into_iter().for_each(|it| fs::create_dir_all(it).unwrap());
        let mut javac = Command::new(Jdk::find(None).unwrap().program("javac").unwrap());
        javac.args(["-J-XX:TieredStopAtLevel=1", "-g", "-d"]).arg(&classes).arg("-s").arg(&generated).args(options);
        Output::of(javac.args(&self.project("kept").source_sets[0].files).env("LC_ALL", "C.UTF-8")).expect(0);
        for (folder, theirs) in [("classes", contents(&classes)), ("generated", contents(&generated))] {
            let ours = self.output("kept", folder);
            assert_eq!(Vec::from_iter(ours.keys()), Vec::from_iter(theirs.keys()));
            for (file, bytes) in ours.iter().filter(|(file, _)| file.extension().is_none_or(|it| it != "class")) {
                assert_eq!(String::from_utf8_lossy(bytes), String::from_utf8_lossy(&theirs[file]));
            }
        }
    }
}

#[test]
fn mapstruct_with_lombok() {
    let (mut it, options) = project("mapping", &[LOMBOK, BINDING, MAPSTRUCT], PLAIN_MAPSTRUCT);
    assert!(it.processed().contains("Texts"));
    it.assert_agrees_with_javac(&options);
    it.apply(MAPPING_EDITS[0]);
    let report = it.build_and_compare();
    assert_eq!([stems(&report.processed), stems(&report.compiled)], ["PersonMapper", "Person PersonMapperImpl"]);
    it.apply(MAPPING_EDITS[3]);
    assert_eq!(it.processed(), "AddressMapper PersonMapper");
    it.edit_at_random(MAPPING_EDITS);

    it.apply(MAPPING_EDITS[1]);
    assert_eq!(it.compiled_without_jvm(), "Person");
    it.toggle("app/Main.java", "/*main*/", "int unmapped;");
    assert_eq!(it.compiled_without_jvm(), "Main");
}

#[test]
fn mapstruct_with_lombok_and_no_binding() {
    for processors in [[LOMBOK, MAPSTRUCT], [MAPSTRUCT, LOMBOK]] {
        let (mut it, options) = project("mapping", &processors, PLAIN_MAPSTRUCT);
        ["mappers/OrderMapper.java", "view/OrderView.java"].into_iter().for_each(|file| it.sandbox.remove(file));
        assert!(!it.build().has_errors());
        it.apply(MAPPING_EDITS[0]);
        assert_eq!(stems(&it.build().processed), "PersonMapper");
        // Under javac too, MapStruct finds no properties if it runs before Lombok.
        assert_eq!(it.text("mappers/PersonMapperImpl.class").contains("getAge"), processors[0] == LOMBOK);
        it.assert_agrees_with_javac(&options);
    }
}

#[test]
fn messages_last_as_long_as_they_hold_and_a_failure_loses_nothing() {
    let (mut it, _) = project("mapping", &[LOMBOK, BINDING, MAPSTRUCT], PLAIN_MAPSTRUCT);
    let says =
        |report: &bromo_driver::Report, words: &str| messages(report).iter().filter(|it| it.contains(words)).count();
    assert_eq!(says(&it.build(), "Unmapped target properties: \"age, version\""), 1);
    let output = |it: &Fixture| ["classes", "generated"].map(|folder| it.output("kept", folder));
    let good = output(&it);
    for (edit, words) in [
        (("mappers/OrderMapper.java", "\"label\"", "\"title\""), "Unknown property \"title\""),
        (("model/Person.java", "/*person*/", "Absent absent;"), "cannot find symbol"),
        (("model/Person.java", "/*person*/", "int 1;"), "Person.java"),
    ] {
        it.apply(edit);
        for _ in 0..2 {
            let report = it.build();
            assert!(report.has_errors() && says(&report, words) > 0, "{:?}", messages(&report));
        }
        assert!(output(&it) == good);
        it.apply(edit);
        assert_eq!(it.build().standing.len(), 1);
    }
    let breaking = [MAPPING_EDITS[8], ("util/Texts.java", "text + \"!\"", "absent")];
    breaking.into_iter().for_each(|edit| it.apply(edit));
    assert!(it.build().has_errors() && output(&it)[0] == good[0]);
    breaking.into_iter().for_each(|edit| it.apply(edit));
    it.processed();

    it.apply(MAPPING_EDITS[9]);
    let report = it.build_and_compare();
    assert!(report.processed.is_empty() && says(&report, "Unmapped") == 1);
    let warning = &report.standing[0];
    assert!(warning.file.as_ref().unwrap().text[warning.caret.into()..].starts_with("toView"));
    [0, 2].into_iter().for_each(|edit| it.apply(MAPPING_EDITS[edit]));
    assert_eq!(it.build().standing, []);

    // Lombok runs there too, and the native engine has its warnings already.
    it.toggle("model/Person.java", "@lombok.Getter @lombok.Setter", "@lombok.Data");
    let report = it.build();
    assert_eq!((report.diagnostics.len(), report.standing.len()), (1, 0), "{:?}", messages(&report));
}

#[test]
fn auto_value_auto_service_dagger_and_spring_boot() {
    let (mut it, options) = project("google", GOOGLE, &[]);
    it.processed();
    it.assert_agrees_with_javac(&options);
    it.apply(GOOGLE_EDITS[0]);
    assert_eq!(it.processed(), "Item");
    it.apply(GOOGLE_EDITS[3]);
    it.processed();
    assert_eq!(it.text("META-INF/services/java.lang.Runnable"), "services.Second\n");
    it.edit_at_random(GOOGLE_EDITS);
    it.sandbox.remove("services/Second.java");
    it.processed();
    assert_eq!(it.text("META-INF/services/java.lang.Runnable"), "");
    it.toggle("graph/Parts.java", "\"brand\"", "\"other\"");
    assert_eq!(it.compiled_without_jvm(), "Parts");
}

#[test]
fn immutables_and_hibernate() {
    let (mut it, options) = project("storing", STORING, &[]);
    it.processed();
    it.assert_agrees_with_javac(&options);
    it.edit_at_random(STORING_EDITS);
    it.toggle("shapes/Point.java", "2 * x()", "x() + x()");
    assert_eq!(it.compiled_without_jvm(), "Point");
}

#[test]
fn immutables_is_isolating_if_it_is_asked_to_be() {
    let (mut it, _) = project("storing", &STORING[..1], &["-Aimmutables.gradle.incremental"]);
    it.sandbox.remove("tables/Queries.java");
    it.processed();
    it.apply(STORING_EDITS[2]);
    assert_eq!(it.processed(), "Dot");
    it.edit_at_random(&STORING_EDITS[..3]);
}
