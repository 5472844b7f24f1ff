//! `bromo test --coverage`, held to JaCoCo's plug-in for Maven.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use super::{JUNIT_4, events_of, for_tests};
use crate::maven::{REPOSITORY, pom, use_shared_repository};
use crate::sandbox::{Output, Sandbox};
use crate::{build_tools, jdks};

/// Much of this compiles to code that JaCoCo knows by javac's shape of it, and leaves out.
const SHAPES: &str = r#"package p;
import java.io.*; import java.util.*; import java.util.function.*;
public class Shapes {
    enum Colour { RED, GREEN, BLUE }
    record Point(int x, int y) { Point { assert x >= 0 : "negative"; } }
    interface Unit { int size(); default boolean isEmpty() { return size() == 0; } }
    static class Box implements Comparable<Box> { public int compareTo(Box other) { return 0; } }
    private Shapes() {}
    static int named(String name) {
        switch (name) {
            case "Aa": return 1;
            case "BB": return 2;
            default: return 0;
        }
    }
    static int coloured(Colour colour) {
        return switch (colour) {
            case RED -> 1;
            case GREEN, BLUE -> 2;
        };
    }
    static int read(String text) throws IOException {
        try (Reader reader = new StringReader(text)) {
            return reader.read();
        } catch (NullPointerException absent) {
            return -2;
        } finally {
            synchronized (Shapes.class) {
                if (text == null) System.out.println("none " + text);
            }
        }
    }
    static int sum(List<Object> items) {
        IntUnaryOperator twice = n ->
            n > 9 ? n : 2 * n;
        int sum = new Unit() { public int size() { return items.size(); } }.size();
        for (Object item : items) {
            if (item instanceof Integer n && n > 0 || item == null) sum += twice.applyAsInt(1);
        }
        return sum;
    }
}
"#;

const TEST: &str = r#"package p; import org.junit.Test; public class ShapesTest {
    @Test public void some() throws Exception { Shapes.named("BB"); Shapes.read("a"); Shapes.coloured(Shapes.Colour.RED); }
    @Test public void more() { Shapes.sum(java.util.List.of(1, "a")); new Shapes.Point(1, 2).x(); Made.make(); } }"#;

const PLUGINS: &str = "<build><plugins>
    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin>
    <plugin><groupId>org.jacoco</groupId><artifactId>jacoco-maven-plugin</artifactId><version>0.8.14</version>
        <configuration><excludes><exclude>**/Made.*</exclude></excludes></configuration>
        <executions><execution><goals><goal>prepare-agent</goal></goals></execution>
            <execution><id>report</id><phase>test</phase><goals><goal>report</goal></goals></execution></executions>
    </plugin></plugins></build>";

/// The elements that count, in one order. JaCoCo writes classes in that of a hash table, and methods in that of their class file.
fn counts_in(xml: &str) -> Vec<String> {
    let parts =
        xml.split("<class ").skip(1).flat_map(|it| it.split("<sourcefile ")).flat_map(|it| it.split("</package>"));
    let with_sorted_methods = |part: &str| {
        let mut pieces: Vec<_> = part.split("<method ").flat_map(|it| it.split("</method>")).collect();
        pieces.sort_unstable();
        pieces.concat()
    };
    let mut parts: Vec<_> = parts.map(with_sorted_methods).collect();
    parts.sort();
    parts
}

fn event<'a>(events: &'a [Value], name: &str) -> &'a Value {
    events.iter().find(|it| it["event"] == name).unwrap()
}

#[test]
fn the_figures_are_those_of_mavens_plugin() {
    let _alone = REPOSITORY.lock();
    let body = format!(
        "<properties><maven.compiler.release>17</maven.compiler.release></properties>{}{PLUGINS}",
        for_tests(&[JUNIT_4])
    );
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &body)),
        ("src/main/java/p/Shapes.java", SHAPES),
        ("src/main/java/p/Made.java", "package p; class Made { static void make() {} }"),
        ("src/main/java/p/Unused.java", "package p; class Unused { void idle() {} }"),
        ("src/test/java/p/ShapesTest.java", TEST),
    ]);
    let repository = use_shared_repository(&sandbox);
    sandbox.bromo(&["trust"]).expect(0);
    // The native engine writes the code of javac 25. An earlier javac takes two more instructions for that switch on an enum.
    let mut maven = Command::new(build_tools::maven());
    maven.args(["-B", "-q", "test"]).current_dir(sandbox.root()).env("LC_ALL", "C.UTF-8");
    Output::of(maven.env("JAVA_HOME", jdks::jdk(25).home())).expect(0);
    let read = |name: &str| fs::read_to_string(sandbox.root().join(name)).unwrap();
    let of_maven = counts_in(&read("target/site/jacoco/jacoco.xml"));
    assert!(of_maven.len() > 5 && !of_maven.concat().contains("Made"));

    // An agent that the build gives the JVM itself gives way.
    let agent = repository.join("org/jacoco/org.jacoco.agent/0.8.14/org.jacoco.agent-0.8.14-runtime.jar");
    let arg_line = format!("<argLine>-javaagent:{}=destfile=theirs.exec</argLine></properties>", agent.display());
    sandbox.write("pom.xml", pom("app", "1", &body.replace("</properties>", &arg_line)));
    let shown = sandbox.bromo(&["test", "--coverage-dir", "out put"]).expect(0).stdout;
    assert_eq!(counts_in(&read("out put/jacoco.xml")), of_maven);
    assert!(!sandbox.root().join("theirs.exec").exists());
    assert!(shown.lines().any(|it| it.trim_start().starts_with("0/1   0%") && it.ends_with("  p.Unused")), "{shown}");
    let lcov = read("out put/lcov.info");
    let file = format!("SF:{}\n", sandbox.root().join("src/main/java/p/Shapes.java").display());
    for part in
        [&file, "DA:11,0\nDA:12,1\n", "BRDA:10,0,0,1\nBRDA:10,0,1,0\n", "FNDA:1,p.Shapes.named(Ljava/lang/String;)I\n"]
    {
        assert!(lcov.contains(part), "{part} in {lcov}");
    }

    sandbox.bromo(&["test", "--coverage-dir=parts", "-t", "#some"]).expect(0);
    assert_ne!(counts_in(&read("parts/jacoco.xml")), of_maven);
    sandbox.bromo(&["test", "--coverage-dir=parts", "--coverage-append", "-t", "#more"]).expect(0);
    assert_eq!(counts_in(&read("parts/jacoco.xml")), of_maven);
    sandbox.bromo(&["test", "--coverage-dir=pom.xml"]).expect(2).says("pom.xml");
    sandbox.bromo(&["test", "--coverage", "--debug"]).expect(2).says("cannot be used with");
}

#[test]
fn coverage_spans_the_modules_that_the_tests_reach() {
    let _alone = REPOSITORY.lock();
    let sandbox = Sandbox::of_fixture("../../editors/fixtures/covered");
    use_shared_repository(&sandbox);
    sandbox.bromo(&["trust"]).expect(0);
    let events = events_of(&sandbox.bromo(&["test", "till", "--coverage", "--format=json"]).expect(0));
    let (summary, file) = (event(&events, "coverage"), event(&events, "fileCoverage"));
    let classes = summary["classes"].as_array().unwrap().iter().map(|it| json!([it["class"], it["lines"]["covered"]]));
    assert_eq!(classes.collect::<Value>(), json!([["shop.Discount", 3], ["shop.Till", 2]]));
    assert_eq!(summary["lines"], json!({ "covered": 5, "total": 8 }));
    assert_eq!(file["file"], json!(sandbox.root().join("prices/src/main/java/shop/Discount.java")));
    let half =
        json!({ "line": 5, "instructions": { "covered": 2, "total": 2 }, "branches": { "covered": 1, "total": 2 } });
    assert_eq!(file["lines"][1], half);
    let xml = fs::read_to_string(summary["xml"].as_str().unwrap()).unwrap();
    assert!(xml.contains(r#"<group name="prices">"#) && xml.contains(r#"<group name="till">"#), "{xml}");
    assert_eq!(events.last().unwrap()["event"], "summary");
}
