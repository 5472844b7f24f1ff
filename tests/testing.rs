//! `bromo test`, on the real frameworks.

mod affected;
mod coverage;

use serde_json::{Value, json};

use crate::editor::Editor;
use crate::maven::{REPOSITORY, pom, use_shared_repository};
use crate::sandbox::{Output, Sandbox, files_under};

/// Only the API: the engine and the launcher are for bromo to find.
const JUPITER: &str = "org.junit.jupiter:junit-jupiter-params:5.11.4";
const JUNIT_4: &str = "junit:junit:4.13.2";
const TESTNG: &str = "org.testng:testng:7.10.2";

const CART: &str = r#"package p;
import static org.junit.jupiter.api.Assertions.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
class CartTest extends Base {
    @Test void adds() { System.out.print("noté"); assertEquals(3, Cart.add(1, 1)); }
    @ParameterizedTest(name = "same") @ValueSource(ints = {2, 3}) void even(int n) { assertTrue(n % 2 == 0); }
    @DisplayName(" is " + "composed") @Fast void composed() { assertEquals("x y", System.getProperty("mode")); assertTrue(new java.io.File("pom.xml").isFile()); }
    @Disabled("later") @Test void off() {}
    @TestFactory DynamicNode made() { return DynamicContainer.dynamicContainer("all", java.util.List.of(DynamicTest.dynamicTest("one", () -> {}))); }
    @Nested class Empty { @Test void adds() { assert false : "asserted"; } }
    class Helper { @Test void never() {} }
    void plain() {}
}
abstract class Base { @Test void inherited() {} }
@Test @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Fast {}
"#;

/// The `dependencies` element of a POM.
fn for_tests(libraries: &[&str]) -> String {
    let dependency = |name: &&str| {
        let parts = ["groupId", "artifactId", "version"].into_iter().zip(name.split(':'));
        let parts: String = parts.map(|(tag, text)| format!("<{tag}>{text}</{tag}>")).collect();
        format!("<dependency>{parts}<scope>test</scope></dependency>")
    };
    format!("<dependencies>{}</dependencies>", libraries.iter().map(dependency).collect::<String>())
}

/// A trusted Maven project with its libraries fetched. Each file is a class of the package `p`.
fn project(libraries: &[&str], tests: &[(&str, &str)]) -> Sandbox {
    let body = format!(
        r#"<properties><maven.compiler.release>11</maven.compiler.release><argLine>@{{agent}} -Dmode="x y"</argLine></properties>{}"#,
        for_tests(libraries)
    );
    let cart = "package p; class Cart { static int add(int a, int b) { return a + b; } }";
    let sandbox = Sandbox::with(&[("pom.xml", &pom("app", "1", &body)), ("src/main/java/p/Cart.java", cart)]);
    tests.iter().for_each(|(name, text)| sandbox.write(&format!("src/test/java/p/{name}.java"), text));
    use_shared_repository(&sandbox);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox
}

/// Each result on a line, sorted.
fn results(sandbox: &Sandbox, arguments: &[&str], code: i32) -> Vec<String> {
    results_of(sandbox.bromo(&[&["test", "--format", "json"], arguments].concat()), code)
}

fn events_of(output: &Output) -> Vec<Value> {
    output.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub(crate) fn results_of(output: Output, code: i32) -> Vec<String> {
    results_among(events_of(&output.expect(code)))
}

fn results_among(events: Vec<Value>) -> Vec<String> {
    let describe = |event: Value| {
        let parts = ["class", "method", "case", "event", "line", "expected", "actual"].map(|key| &event[key]);
        let parts = parts.iter().filter(|it| !it.is_null()).map(|it| it.as_str().map_or(it.to_string(), str::to_owned));
        parts.collect::<Vec<_>>().join(" ")
    };
    let is_result =
        |event: &Value| ["passed", "failed", "skipped", "blocked"].contains(&event["event"].as_str().unwrap());
    let mut results: Vec<_> = events.into_iter().filter(is_result).map(describe).collect();
    results.sort();
    results
}

#[test]
fn jupiter_tests_are_found_chosen_and_run() {
    let _alone = REPOSITORY.lock();
    let sandbox = project(&[JUPITER], &[("CartTest", CART)]);
    let before = files_under(&sandbox.root());
    let expected = [
        "p.CartTest adds failed 7 3 2",
        "p.CartTest composed passed",
        "p.CartTest even same (2) failed 8 true false",
        "p.CartTest even same passed",
        "p.CartTest inherited passed",
        "p.CartTest made all > one passed",
        "p.CartTest off skipped",
        "p.CartTest$Empty adds failed 12",
    ];
    assert_eq!(results(&sandbox, &[], 1), expected);
    assert_eq!(results(&sandbox, &["-t", "Empty#adds", "-t", "#inh*"], 1), [expected[4], expected[7]]);
    let shown = sandbox.bromo(&["test", "-t", "CartTest#adds"]).expect(1).stdout;
    for part in ["CartTest.java:7: expected: <3> but was: <2>", "  actual: 2", "noté", "0 passed, 1 failed"] {
        assert!(shown.contains(part) && !shown.contains("org.junit"), "{part} in {shown}");
    }
    let named = ["-t", "#even[2]", "-t", "CartTest#made[1.1]", "-t", "#composed"];
    let shown = sandbox.bromo(&[&["test"], &named[..]].concat()).expect(1).stdout;
    for part in ["#even[2] same\n", "#made[1.1] all > one (", "#composed is composed (", "2 passed, 1 failed"] {
        assert!(shown.contains(part), "{part} in {shown}");
    }
    sandbox.bromo(&["test", "-t", "#even[3]"]).expect(2).says("p.CartTest#even has no parameter set [3]");
    sandbox.bromo(&["test", "-t", "CartTest[1]"]).expect(2).says("name a parameter set as");
    sandbox.bromo(&["test", "-t", "plain"]).expect(2).says("--list");
    assert_eq!(files_under(&sandbox.root()), before);

    let (mut editor, file) = (Editor::start(&sandbox), "src/test/java/p/CartTest.java");
    let classes = editor.request("bromo/tests", json!({}));
    let names = |list: &Value| list.as_array().unwrap().iter().map(|it| it["name"].clone()).collect::<Vec<_>>();
    assert_eq!(names(&classes), ["p.CartTest", "p.CartTest$Empty"]);
    assert_eq!(names(&classes[0]["methods"]), ["adds", "even", "composed", "off", "made", "inherited"]);
    assert_eq!(classes[0]["methods"][2]["displayName"], "is composed");
    let lenses = editor.request("textDocument/codeLens", json!({ "textDocument": { "uri": editor.uri(file) } }));
    let running = lenses.as_array().unwrap().iter().filter(|it| it["command"]["command"] == "bromo.runTests");
    let mut at_lines = running.map(|it| (it["range"]["start"]["line"].clone(), it["command"]["arguments"][1].clone()));
    assert_eq!(at_lines.nth(1), Some((json!(6), json!("p.CartTest#adds"))));
}

#[test]
fn junit_4_and_testng_run_side_by_side() {
    let _alone = REPOSITORY.lock();
    let four = r#"package p; import org.junit.*; import org.junit.runners.Parameterized;
        @org.junit.runner.RunWith(Parameterized.class) public class Four {
            @Parameterized.Parameters public static Object[] all() { return new Object[] {1, 2}; }
            @Parameterized.Parameter public int n;
            @Test public void one() { Assert.assertEquals(1, n); }
            @Ignore @Test public void off() {}
        }"#;
    let three = r#"package p; public class Three extends junit.framework.TestCase { public void testIt() { assertEquals("ab", "ac"); } }"#;
    let next = r#"package p; import org.testng.annotations.*; @Test public class Next {
            @DataProvider public Object[][] data() { return new Object[][] {{1}, {2}}; }
            @BeforeMethod public void prepare() {}
            public void implied() {}
            @Test(dataProvider = "data") public void one(int n) { org.testng.Assert.assertEquals(n, 1); }
        }"#;
    let broken = r#"package p; public class Broken {
            @org.junit.BeforeClass public static void prepare() { throw new IllegalStateException(); }
            @org.junit.Test public void unreached() {}
        }"#;
    let sandbox = project(&[JUNIT_4, TESTNG], &[("Four", four), ("Three", three), ("Next", next), ("Broken", broken)]);
    let before = files_under(&sandbox.root());
    let expected = [
        "p.Broken failed 2",
        "p.Four off [0] skipped",
        "p.Four off [1] skipped",
        "p.Four one [0] passed",
        "p.Four one [1] failed 5 1 2",
        "p.Next implied passed",
        "p.Next one [1] passed",
        "p.Next one [2] failed 5 1 2",
        "p.Three testIt failed 1 ab ac",
    ];
    assert_eq!(results(&sandbox, &[], 1), expected);
    assert_eq!(results(&sandbox, &["-t", "#one"], 1), [3, 4, 6, 7].map(|index| expected[index]));
    let single = sandbox.bromo(&["test", "--format=json", "-t", "Four#one[0]", "-t", "Next#one[2]"]).expect(1);
    let started = events_of(&single).into_iter().filter(|it| it["event"] == "started");
    assert_eq!(started.map(|it| it["test"].clone()).collect::<Vec<_>>(), ["p.Four#one[0]", "p.Next#one[2]"]);
    assert_eq!(results_of(single, 1), [expected[3], expected[7]]);
    assert_eq!(files_under(&sandbox.root()), before);
    assert_eq!(sandbox.bromo(&["test", "--list", "src/test/java/p/Next.java"]).stdout, "p.Next#implied\np.Next#one\n");

    let exits = "package p; public class Exits { @org.junit.Test public void leaves() { System.exit(0); } }";
    sandbox.write("src/test/java/p/Exits.java", exits);
    assert_eq!(results(&sandbox, &["-t", "Exits", "-t", "Next#implied"], 1), ["p.Exits leaves failed"]);
    sandbox
        .bromo(&["test", "-t", "Next#implied", "-t", "Four#one", "--vm-arg", "-Xnonsense"])
        .expect(1)
        .says("-Xnonsense");
    sandbox.write("src/test/java/p/Exits.java", exits.replace("exit", "quit"));
    sandbox.bromo(&["test"]).expect(1).says("cannot find symbol");
}

#[test]
fn surefire_says_which_tests_run_and_how() {
    let _alone = REPOSITORY.lock();
    let sandbox = Sandbox::of_fixture("builds/maven");
    use_shared_repository(&sandbox);
    sandbox.bromo(&["trust"]).expect(0);
    let expected = [
        "app.MainCheck runsInItsFolder passed",
        "words.WordsTest runsInTheModule passed",
        "words.WordsTest$Inner titles passed",
    ];
    assert_eq!(results(&sandbox, &[], 0), expected);
    // A class that is named runs although the build leaves it out, and so does a method that is named.
    assert_eq!(results(&sandbox, &["-t", "*IT"], 1), ["words.WordsIT isForFailsafe failed 4"]);
    sandbox.bromo(&["test", "-t", "SlowCheck"]).expect(2).says("the build leaves out");
    assert_eq!(results(&sandbox, &["-t", "SlowCheck#slow"], 1), ["app.SlowCheck slow failed 5"]);
}

#[test]
fn an_early_testng_6_runs() {
    let _alone = REPOSITORY.lock();
    let test = r#"package p; import org.testng.annotations.*; public class OldTest {
        @DataProvider public Object[][] data() { return new Object[][] {{7}, {8}}; }
        @Test(dataProvider = "data") public void sets(int n) {} @Test public void runs() {} }"#;
    let sandbox = project(&["org.testng:testng:6.9.10"], &[("OldTest", test)]);
    assert_eq!(
        results(&sandbox, &["-t", "#runs", "-t", "#sets[2]"], 0),
        ["p.OldTest runs passed", "p.OldTest sets [8] passed"]
    );
}

#[test]
fn junit_3_runs_without_junit_4() {
    let _alone = REPOSITORY.lock();
    let plain = r#"package p; public class PlainTest extends junit.framework.TestCase {
        public void testAdds() { assertEquals(2, Cart.add(1, 1)); }
        public void testText() { assertEquals("ab", "ac"); } }"#;
    let wrapped = r#"package p; import junit.framework.*; public class WrappedTest extends TestCase { static boolean ready;
        public static Test suite() { return new junit.extensions.TestSetup(new TestSuite(WrappedTest.class)) {
            protected void setUp() { ready = true; } }; }
        public void testReady() { assertTrue(ready); } public void testOther() {} }"#;
    let all = "package p; public class All { public static junit.framework.Test suite() { return new junit.framework.TestSuite(PlainTest.class); } }";
    let sandbox = project(&["junit:junit:3.8.1"], &[("PlainTest", plain), ("WrappedTest", wrapped), ("All", all)]);
    let expected = [
        "p.PlainTest testAdds passed",
        "p.PlainTest testText failed 3 ab ac",
        "p.WrappedTest testOther passed",
        "p.WrappedTest testReady passed",
    ];
    assert_eq!(results(&sandbox, &[], 1), expected);
    assert_eq!(results(&sandbox, &["-t", "All", "-t", "#testReady"], 1), [0, 1, 3].map(|index| expected[index]));
}

#[test]
fn a_trace_ends_at_the_test_method() {
    let _alone = REPOSITORY.lock();
    let test = r#"package p; import java.lang.reflect.Method; import java.util.*; import org.junit.jupiter.api.*;
        import org.junit.jupiter.api.extension.*; import org.junit.jupiter.params.*; import org.junit.jupiter.params.provider.*;
        class Around implements InvocationInterceptor { public void interceptTestMethod(Invocation<Void> call,
            ReflectiveInvocationContext<Method> method, ExtensionContext context) throws Throwable { call.proceed(); } }
        class TraceTest {
            @ParameterizedTest @ValueSource(ints = 1) void sets(int n) { Assertions.assertEquals(2, n); }
            @ExtendWith(Around.class) @Test void wrapped() {
                try { Optional.empty().get(); } catch (RuntimeException cause) { throw new IllegalStateException("outer", cause); } }
            @Nested class Unready { @BeforeEach void prepare() { throw new Error("early"); } @Test void never() {} }
        }"#;
    let output = project(&[JUPITER], &[("TraceTest", test)]).bromo(&["test", "--format=json"]).expect(1);
    let frames_of = |method: &str| {
        let failure =
            events_of(&output).into_iter().find(|it| it["event"] == "failed" && it["method"] == method).unwrap();
        let lines = failure["trace"].as_str().unwrap().lines().skip(1);
        lines.map(|line| line.trim().split(['(', ':']).next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(frames_of("sets"), ["at p.TraceTest.sets"]);
    let with_cause = ["at p.TraceTest.wrapped", "Caused by", "at java.base/java.util.Optional.get", "... 1 more"];
    assert_eq!(frames_of("wrapped"), with_cause);
    assert_eq!(frames_of("never"), ["at p.TraceTest$Unready.prepare"]);
}

#[test]
fn the_classes_of_tests_are_in_a_folder_of_mavens_name() {
    let _alone = REPOSITORY.lock();
    let test = r#"package p; import static org.junit.Assert.*; public class PlaceTest { @org.junit.Test public void differs() {
        assertTrue(getClass().getResource("PlaceTest.class").getPath().endsWith("/test-classes/p/PlaceTest.class"));
        assertTrue(getClass().getResource("Cart.class").getPath().endsWith("/classes/p/Cart.class")); } }"#;
    assert_eq!(results(&project(&[JUNIT_4], &[("PlaceTest", test)]), &[], 0), ["p.PlaceTest differs passed"]);
}

#[test]
fn a_test_may_open_a_resource_in_mavens_build_folder() {
    let _alone = REPOSITORY.lock();
    let test = r#"package p; import java.nio.file.*; public class FileTest { @org.junit.Test public void reads() throws Exception {
        org.junit.Assert.assertEquals("second", Files.readString(Path.of("target/test-classes/sample.txt"))); } }"#;
    let sandbox = project(&[JUNIT_4], &[("FileTest", test)]);
    sandbox.write("src/test/resources/sample.txt", "first");
    assert_eq!(results(&sandbox, &[], 1), ["p.FileTest reads failed 2 second first"]);
    sandbox.write("src/test/resources/sample.txt", "second");
    sandbox.bromo(&["test"]).expect(0).says("Copying resources");
    assert!(!sandbox.bromo(&["test"]).expect(0).stderr.contains("Maven"));
}
