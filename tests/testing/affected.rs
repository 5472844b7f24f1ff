//! Running fewer tests: those that a change affects, those that have failed, and those that a broken file leaves.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use serde_json::Value;

use super::{JUNIT_4, events_of, for_tests, results, results_among};
use crate::maven::{REPOSITORY, pom, use_shared_repository};
use crate::sandbox::Sandbox;

const LIMITS: &str = "core/src/main/java/p/Limits.java";
const MATHS: &str = "core/src/main/java/p/Maths.java";
const CART: &str = "app/src/main/java/p/Cart.java";

/// `CartTest` reaches `Maths` through `Cart`, and `LimitTest` has only a constant that is made from another.
fn two_modules() -> Sandbox {
    let module = |name: &str, body: &str| {
        let parent = "<parent><groupId>bromo.test</groupId><artifactId>all</artifactId><version>1</version></parent>";
        pom(name, "1", &format!("{parent}{body}"))
    };
    let all = "<packaging>pom</packaging><modules><module>core</module><module>app</module></modules>\
               <properties><maven.compiler.release>11</maven.compiler.release></properties>";
    let of_app = for_tests(&["bromo.test:core:1"]).replace("<scope>test</scope>", "");
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("all", "1", &(all.to_owned() + &for_tests(&[JUNIT_4])))),
        ("core/pom.xml", &module("core", "")),
        ("app/pom.xml", &module("app", &of_app)),
        (LIMITS, "package p; public class Limits { public static final int MOST = 1; static void idle() {} }"),
        (MATHS, "package p; public class Maths { public static int one() { return 1; } }"),
        (CART, "package p; class Cart { static int size() { return Maths.one(); } }"),
        ("app/src/main/java/p/Sizes.java", "package p; class Sizes { static final int MOST = Limits.MOST; }"),
        ("app/src/main/java/p/Plugin.java", "package p; class Plugin { int version = 1; }"),
    ]);
    write_test(&sandbox, "core", "Maths", "Maths.one()");
    write_test(&sandbox, "app", "Cart", "Cart.size()");
    write_test(&sandbox, "app", "Limit", "Sizes.MOST");
    write_test(&sandbox, "app", "Named", r#"Class.forName("p.Plugin").getDeclaredFields().length"#);
    use_shared_repository(&sandbox);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox
}

/// It passes if the expression is 1.
fn write_test(sandbox: &Sandbox, module: &str, name: &str, expression: &str) {
    let method = format!("@org.junit.Test public void one() throws Exception {{ assert {expression} == 1; }}");
    sandbox.write(
        &format!("{module}/src/test/java/p/{name}Test.java"),
        format!("package p; public class {name}Test {{ {method} }}"),
    );
}

fn edit(sandbox: &Sandbox, file: &str, old: &str, new: &str) {
    let text = fs::read_to_string(sandbox.root().join(file)).unwrap();
    assert!(text.contains(old));
    sandbox.write(file, text.replace(old, new));
}

/// The affected classes, without `p.` and `Test`.
fn affected(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    let names = sandbox.bromo(&[&["test", "--affected", "--list"], arguments].concat()).expect(0).stdout;
    names.lines().map(|name| name["p.".len()..name.find("Test").unwrap()].to_owned()).collect()
}

#[test]
fn only_the_classes_that_reach_a_change_are_affected() {
    let _alone = REPOSITORY.lock();
    let sandbox = two_modules();
    assert_eq!(results(&sandbox, &["-t", "MathsTest"], 0), ["p.MathsTest one passed"]);
    assert_eq!(results(&sandbox, &["--affected"], 0).len(), 3);
    let idle = sandbox.bromo(&["test", "--affected"]).expect(0).stdout;
    assert!(idle.starts_with("0 passed, 0 failed, 0 skipped, 4 classes not affected"), "{idle}");

    let after = |file: &str, old: &str, new: &str, expected: &[&str]| {
        edit(&sandbox, file, old, new);
        assert_eq!(affected(&sandbox, &[]), expected, "after {new}");
        edit(&sandbox, file, new, old);
    };
    after(MATHS, "return 1;", "return 2;", &["Maths", "Cart"]);
    after(MATHS, "return 1;", "return /* the same */ 1;", &[]);
    after(LIMITS, "= 1", "= 2", &["Limit"]);
    after("app/src/main/java/p/Plugin.java", "= 1", "= 2", &["Named"]);
    let of_app = ["Cart", "Limit", "Named"];
    let another = for_tests(&["org.opentest4j:opentest4j:1.3.0"]).replace("</dependencies>", "");
    after("app/pom.xml", "<dependencies>", &another, &of_app);
    assert_eq!(affected(&sandbox, &["app", "--vm-arg=-Dother"]), of_app);
    assert_eq!(affected(&sandbox, &[]), [""; 0]);

    // A provider is reached through its service, and any test may reach one of a library's service.
    sandbox.write("app/src/main/resources/META-INF/services/p.Maths", "# The only one\np.Plugin");
    sandbox.write("app/src/main/resources/META-INF/services/java.lang.Runnable", "p.Sizes");
    assert_eq!(results(&sandbox, &["--affected"], 0).len(), 3);
    after("app/src/main/java/p/Plugin.java", "= 1", "= 2", &["Cart", "Named"]);
    after("app/src/main/java/p/Sizes.java", "{ static", "{ int more; static", &of_app);
}

#[test]
fn a_test_whose_framework_scans_the_class_path_reaches_all_but_other_tests() {
    let _alone = REPOSITORY.lock();
    let sandbox = two_modules();
    sandbox.write("app/src/test/java/io/quarkus/test/Marker.java", "package io.quarkus.test; public class Marker {}");
    write_test(&sandbox, "app", "Scanning", "io.quarkus.test.Marker.class.getConstructors().length");
    assert_eq!(results(&sandbox, &["app"], 0).len(), 4);
    write_test(&sandbox, "app", "Limit", "Cart.size()");
    assert_eq!(affected(&sandbox, &["app"]), ["Limit"]);
    edit(&sandbox, "app/src/main/java/p/Plugin.java", "= 1", "= 2");
    assert_eq!(affected(&sandbox, &["app"]), ["Limit", "Named", "Scanning"]);
}

#[test]
fn a_failure_stands_until_its_test_passes() {
    let _alone = REPOSITORY.lock();
    let sandbox = two_modules();
    sandbox.bromo(&["test", "--failed"]).expect(0).says("None of these tests failed");
    let flaky = r#"package p; import org.junit.*; public class FlakyTest { @Test public void steady() {}
        @Test public void flaky() { assert !new java.io.File("storm").exists(); } }"#;
    sandbox.write("core/src/test/java/p/FlakyTest.java", flaky);
    sandbox.bromo(&["test", "core"]).expect(0);
    sandbox.write("core/storm", "");
    sandbox.bromo(&["test", "core"]).expect(1);
    assert_eq!(results(&sandbox, &["-t", "#steady"], 0).len(), 1);
    assert_eq!(affected(&sandbox, &["core"]), ["Flaky", "Flaky"]);
    assert_eq!(results(&sandbox, &["--failed"], 1), ["p.FlakyTest flaky failed 2"]);
    sandbox.remove("core/storm");
    assert_eq!(results(&sandbox, &["--failed"], 0), ["p.FlakyTest flaky passed"]);
    assert_eq!(sandbox.bromo(&["test", "--failed", "--list"]).expect(0).stdout, "");
    sandbox.bromo(&["test", "--failed", "--affected"]).expect(2).says("cannot be used with");
}

#[test]
fn tests_run_while_a_file_that_they_do_not_need_is_broken() {
    let _alone = REPOSITORY.lock();
    let sandbox = two_modules();
    // Nothing has been built before, and each error hides the next from an ordinary build.
    edit(&sandbox, MATHS, "return 1;", "return 1");
    write_test(&sandbox, "app", "Own", "absent()");
    let output = sandbox.bromo(&["test", "app"]).expect(1).says("`;` expected").says("absent");
    assert!(!output.stderr.contains("Cart.java"), "{}", output.stderr);
    for part in [
        "Maths.java does not compile: p.CartTest\n",
        "OwnTest.java does not compile: p.OwnTest\n",
        "2 passed, 0 failed, 0 skipped, 2 classes not run",
    ] {
        assert!(output.stdout.contains(part), "{part} in {}", output.stdout);
    }
    edit(&sandbox, MATHS, "return 1", "return 1;");
    sandbox.remove("app/src/test/java/p/OwnTest.java");
    sandbox.bromo(&["build"]).expect(0);

    // The classes of the last build are there, and must not pass for those of the sources.
    edit(&sandbox, MATHS, "return 1;", "return absent;");
    edit(&sandbox, LIMITS, "= 1; static void idle() {", "= 2; static void idle() { absent();");
    let expected = ["p.CartTest blocked", "p.LimitTest blocked", "p.MathsTest blocked", "p.NamedTest one passed"];
    assert_eq!(results(&sandbox, &[], 1), expected);
    let none = sandbox.bromo(&["test", "--format=json", "-t", "CartTest"]).expect(1);
    assert_eq!(events_of(&none).iter().map(|it| &it["event"]).collect::<Vec<_>>(), ["blocked"]);
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ended = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn watching_runs_the_affected_tests_after_each_change() {
    let _alone = REPOSITORY.lock();
    let sandbox = two_modules();
    let mut command = sandbox.command(&["test", "--watch", "--format=json"]);
    let mut watch = Running(command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    let (sender, events) = mpsc::channel::<Value>();
    let lines = BufReader::new(watch.0.stdout.take().unwrap()).lines().map_while(Result::ok);
    thread::spawn(move || lines.map(|line| serde_json::from_str(&line).unwrap()).try_for_each(|it| sender.send(it)));
    let round = || {
        let events = std::iter::repeat_with(|| events.recv_timeout(Duration::from_secs(300)).unwrap());
        results_among(events.take_while(|it| it["event"] != "waiting").collect())
    };
    assert_eq!(round().len(), 4);
    edit(&sandbox, CART, "Maths.one()", "2");
    assert_eq!(round(), ["p.CartTest one failed 1"]);
    edit(&sandbox, "app/pom.xml", "</project>", "<unclosed></project>");
    assert_eq!(round(), [""; 0]);
    edit(&sandbox, "app/pom.xml", "<unclosed>", "");
    assert_eq!(round(), ["p.CartTest one failed 1"]);
    edit(&sandbox, CART, "2", "1");
    assert_eq!(round(), ["p.CartTest one passed"]);
    // The folders are new too, and appear at once so that there is one change.
    sandbox.write("aside/deep/note.txt", "first");
    fs::rename(sandbox.root().join("aside"), sandbox.root().join("core/src/test/resources")).unwrap();
    assert_eq!(round(), ["p.MathsTest one passed"]);
    sandbox.write("core/src/test/resources/deep/note.txt", "second");
    assert_eq!(round(), ["p.MathsTest one passed"]);
}
