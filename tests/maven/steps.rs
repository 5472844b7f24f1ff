//! What bromo leaves to Maven: generators, other languages, and changes to compiled classes.

use std::fs;

use serde_json::json;

use super::{REPOSITORY, dependencies, install, parent, pom, use_shared_repository};
use crate::editor::Editor;
use crate::sandbox::Sandbox;

const RELEASE: &str = "<properties><maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>";
const GENERATING: &str = "Generating code with Maven";
const FINISHING: &str = "Finishing the classes with Maven";

fn build(plugins: &str) -> String {
    format!("<build><plugins>{plugins}</plugins></build>")
}

fn plugin(coordinates: &str, execution: &str) -> String {
    let [group, artifact, version] = coordinates.split(':').collect::<Vec<_>>()[..] else { panic!("{coordinates}") };
    format!(
        "<plugin><groupId>{group}</groupId><artifactId>{artifact}</artifactId><version>{version}</version>
        <executions><execution>{execution}</execution></executions></plugin>"
    )
}

fn ant(phase: &str, tasks: &str) -> String {
    let execution = format!(
        "<phase>{phase}</phase><goals><goal>run</goal></goals><configuration><target>{tasks}</target></configuration>"
    );
    plugin("org.apache.maven.plugins:maven-antrun-plugin:3.1.0", &execution)
}

fn library(coordinates: &str) -> String {
    let [group, artifact, version] = coordinates.split(':').collect::<Vec<_>>()[..] else { panic!("{coordinates}") };
    format!(
        "<dependency><groupId>{group}</groupId><artifactId>{artifact}</artifactId><version>{version}</version></dependency>"
    )
}

fn printing(expression: &str) -> String {
    format!(
        "public class Main {{ public static void main(String[] a) throws Exception {{ System.out.print({expression}); }} }}"
    )
}

fn trusted(files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    use_shared_repository(&sandbox);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox
}

#[test]
fn a_generator_runs_when_its_inputs_change_and_only_for_its_module() {
    let _alone = REPOSITORY.lock();
    let grammar = |rule: &str| format!("grammar Sum; {rule} : 'a' ;");
    // Maven alone knows that this folder becomes a source root.
    let antlr = plugin(
        "org.antlr:antlr4-maven-plugin:4.13.2",
        "<goals><goal>antlr4</goal></goals><configuration><outputDirectory>target/elsewhere</outputDirectory></configuration>",
    );
    let failing_check = plugin("no.such:style-plugin:1", "<phase>validate</phase><goals><goal>check</goal></goals>");
    let runtime = format!("<dependencies>{}</dependencies>", library("org.antlr:antlr4-runtime:4.13.2"));
    let modules = "<packaging>pom</packaging><modules><module>grammar</module><module>app</module><module>other</module></modules>";
    let sandbox = trusted(&[
        ("pom.xml", &pom("root", "1", &format!("{RELEASE}{modules}"))),
        ("grammar/pom.xml", &pom("grammar", "1", &(parent("root") + &runtime + &build(&(antlr + &failing_check))))),
        ("grammar/src/main/antlr4/Sum.g4", &grammar("first")),
        ("app/pom.xml", &pom("app", "1", &(parent("root") + &dependencies(&["grammar:1"])))),
        ("app/src/main/java/Main.java", &printing("SumParser.ruleNames[0]")),
        ("other/pom.xml", &pom("other", "1", &(parent("root") + &build(&ant("initialize", "<fail/>"))))),
    ]);
    assert_eq!(sandbox.bromo(&["run", "app"]).expect(0).says(GENERATING).stdout, "first");
    assert!(["app", "other"].iter().all(|module| !sandbox.root().join(module).join("target").exists()));
    sandbox.write("app/src/main/java/Main.java", printing("SumParser.ruleNames[0] + 1"));
    assert_eq!(sandbox.bromo(&["check", "app"]).expect(0).stderr, "");
    sandbox.write("grammar/src/main/antlr4/Sum.g4", grammar("second"));
    assert_eq!(sandbox.bromo(&["run", "app"]).expect(0).stdout, "second1");
    fs::remove_dir_all(sandbox.root().join("grammar/target")).unwrap();
    sandbox.bromo(&["check", "app"]).expect(0).says(GENERATING);
}

#[test]
fn a_generator_that_a_packaging_binds_runs() {
    let _alone = REPOSITORY.lock();
    let mapping = "<component-set><components><component>
        <role>org.apache.maven.lifecycle.mapping.LifecycleMapping</role><role-hint>grammar</role-hint>
        <implementation>org.apache.maven.lifecycle.mapping.DefaultLifecycleMapping</implementation>
        <configuration><lifecycles><lifecycle><id>default</id><phases>
            <generate-sources>org.antlr:antlr4-maven-plugin:4.13.2:antlr4</generate-sources>
            <compile>org.apache.maven.plugins:maven-compiler-plugin:3.13.0:compile</compile>
        </phases></lifecycle></lifecycles></configuration></component></components></component-set>";
    let body = format!(
        "{RELEASE}<packaging>grammar</packaging><dependencies>{}</dependencies><build><extensions><extension>
        <groupId>bromo.test</groupId><artifactId>grammars</artifactId><version>1</version></extension></extensions></build>",
        library("org.antlr:antlr4-runtime:4.13.2")
    );
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &body)),
        ("extension/META-INF/plexus/components.xml", mapping),
        ("src/main/antlr4/Sum.g4", "grammar Sum; first : 'a' ;"),
        ("src/main/java/Main.java", &printing("SumParser.ruleNames[0]")),
    ]);
    let repository = use_shared_repository(&sandbox);
    install(&repository, "grammars", "1", "");
    let jar = repository.join("bromo/test/grammars/1/grammars-1.jar");
    sandbox.jdk_tool("jar", &["--create", "--file", jar.to_str().unwrap(), "-C", "extension", "."]);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).says(GENERATING).stdout, "first");
    sandbox.write("src/main/antlr4/Sum.g4", "grammar Sum; second : 'a' ;");
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "second");
}

#[test]
fn the_editor_follows_a_file_that_a_script_names() {
    let _alone = REPOSITORY.lock();
    let copy = ant("generate-sources", "<copy file='value.txt' tofile='target/made/Value.java' overwrite='true'/>");
    let add = plugin(
        "org.codehaus.mojo:build-helper-maven-plugin:3.6.0",
        "<goals><goal>add-source</goal></goals><configuration><sources>target/made</sources></configuration>",
    );
    let (main, text) = ("src/main/java/A.java", "class A { int a = Value.ONE; boolean b = 1; }");
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &(RELEASE.to_owned() + &build(&(copy + &add))))),
        ("value.txt", "interface Value { int ONE = 1; }"),
        (main, text),
    ]);
    let mut editor = Editor::start(&sandbox);
    editor.expect(main, &["0:41 err.prob.found.req"]);
    sandbox.write("value.txt", "interface Value { long ONE = 1; }");
    editor.expect(main, &["0:18 err.prob.found.req", "0:41 err.prob.found.req"]);
}

#[test]
fn a_failure_is_quoted_and_not_repeated_until_something_changes() {
    let _alone = REPOSITORY.lock();
    let failing = ant("generate-sources", "<fail message='out of ink'/>");
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &(RELEASE.to_owned() + &build(&failing)))),
        ("src/main/java/A.java", "class A extends Generated {}"),
    ]);
    sandbox.bromo(&["check"]).expect(1).says(GENERATING).says("out of ink").says("held back");
    assert!(!sandbox.bromo(&["check"]).expect(1).says("out of ink").stderr.contains(GENERATING));
    sandbox.write("bromo.toml", "build-steps = false");
    sandbox.write("src/main/grammar/new.txt", "");
    assert!(!sandbox.bromo(&["check"]).expect(1).says("build-steps = false").stderr.contains(GENERATING));
    sandbox.remove("bromo.toml");
    sandbox.bromo(&["check"]).expect(1).says(GENERATING);
}

#[cfg(unix)]
#[test]
fn the_editor_can_cancel_a_step() {
    let generator = "<plugin><artifactId>any</artifactId><executions><execution><phase>generate-sources</phase>
        <goals><goal>make</goal></goals></execution></executions></plugin>";
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &build(generator))),
        ("src/main/java/A.java", "class A {}"),
        ("mvnw", "echo '[INFO] --- any:1:make (default) @ app ---'; sleep 600"),
    ]);
    let mut editor = Editor::start(&sandbox);
    let report = editor.wait_for(|it| it["params"]["value"]["message"] == "any:1:make (default) @ app");
    editor.notify("window/workDoneProgress/cancel", json!({ "token": report["params"]["token"] }));
    editor.wait_to_be_shown("was cancelled");
}

#[test]
fn programs_run_with_the_classes_that_the_build_has_changed() {
    let _alone = REPOSITORY.lock();
    let weave = "<replace file='target/classes/Main.class' token='plain' value='woven' encoding='ISO-8859-1'/>";
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &(RELEASE.to_owned() + &build(&ant("process-classes", weave))))),
        ("src/main/java/Main.java", &printing("\"plain 1\"")),
    ]);
    assert!(!sandbox.bromo(&["build"]).expect(0).stderr.contains(FINISHING));
    assert_eq!(sandbox.bromo(&["run"]).expect(0).says(FINISHING).stdout, "woven 1");
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stderr, "");
    sandbox.write("src/main/java/Main.java", printing("\"plain 2\""));
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "woven 2");
    sandbox.bromo(&["trust", "--revoke"]).expect(0);
    let output = sandbox.bromo(&["run"]).expect(0).says("maven-antrun-plugin, which may change classes");
    assert_eq!(output.stdout, "plain 2");
}

#[test]
fn java_and_groovy_call_each_other() {
    let _alone = REPOSITORY.lock();
    let goals =
        ["addSources", "generateStubs", "compile", "removeStubs"].map(|it| format!("<goal>{it}</goal>")).concat();
    let groovy = plugin("org.codehaus.gmavenplus:gmavenplus-plugin:4.1.1", &format!("<goals>{goals}</goals>"));
    let body = format!(
        "{RELEASE}<dependencies>{}</dependencies>{}",
        library("org.apache.groovy:groovy:4.0.26"),
        build(&groovy)
    );
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &body)),
        ("src/main/groovy/Greeter.groovy", "class Greeter { static String greet() { 'hello ' + Name.get() } }"),
        ("src/main/java/Name.java", "public class Name { public static String get() { return \"you\"; } }"),
        ("src/main/java/Main.java", &printing("Greeter.greet()")),
    ]);
    sandbox.bromo(&["check"]).expect(0);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "hello you");
    sandbox.write("src/main/java/Main.java", printing("Greeter.wave()"));
    assert!(!sandbox.bromo(&["check"]).expect(1).says("`wave").stderr.contains(GENERATING));
}

#[test]
fn a_quarkus_test_gets_its_application() {
    let _alone = REPOSITORY.lock();
    let bom = "<groupId>io.quarkus.platform</groupId><artifactId>quarkus-bom</artifactId><version>3.38.2</version>";
    let body = format!(
        "{RELEASE}<dependencyManagement><dependencies><dependency>{bom}<type>pom</type><scope>import</scope></dependency>
        </dependencies></dependencyManagement><dependencies>{}{}</dependencies>",
        library("io.quarkus:quarkus-arc:3.38.2"),
        library("io.quarkus:quarkus-junit:3.38.2")
    );
    let clock = "package shop; @jakarta.inject.Singleton public class Clock { int hour() { return 9; } }";
    let test = "package shop; @io.quarkus.test.junit.QuarkusTest class ClockTest { @jakarta.inject.Inject Clock clock;
        @org.junit.jupiter.api.Test void opens() { org.junit.jupiter.api.Assertions.assertEquals(9, clock.hour()); } }";
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &body)),
        ("src/main/java/shop/Clock.java", clock),
        ("src/test/java/shop/ClockTest.java", test),
    ]);
    assert!(sandbox.bromo(&["test"]).expect(0).stdout.contains("1 passed"));
}

#[cfg(unix)]
#[test]
fn native_code_is_built_only_for_running() {
    let _alone = REPOSITORY.lock();
    let make = ant("generate-sources", "<exec executable='make' failonerror='true'/>");
    let main = printing("new String(Main.class.getResourceAsStream(\"/libadd.so\").readAllBytes())");
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &(RELEASE.to_owned() + &build(&make)))),
        ("Makefile", "all:\n\tmkdir -p target/classes\n\tcp src/main/c/add.c target/classes/libadd.so\n"),
        ("src/main/c/add.c", "first"),
        ("src/main/java/Main.java", &main),
    ]);
    assert!(!sandbox.bromo(&["build"]).expect(0).stderr.contains(GENERATING));
    assert!(!sandbox.root().join("target").exists());
    assert_eq!(sandbox.bromo(&["run"]).expect(0).says(FINISHING).stdout, "first");
    sandbox.write("src/main/c/add.c", "second");
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "second");
    // SWIG makes Java of such a file.
    sandbox.write("src/main/c/add.i", "");
    sandbox.bromo(&["check"]).expect(0).says(GENERATING);
}

#[test]
fn a_shaded_jar_is_not_made_for_the_tests_of_its_own_module() {
    let shade = plugin(
        "org.apache.maven.plugins:maven-shade-plugin:3.6.0",
        "<phase>package</phase><goals><goal>shade</goal></goals><configuration><relocations><relocation>
        <pattern>a</pattern><shadedPattern>b</shadedPattern></relocation></relocations></configuration>",
    );
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &(RELEASE.to_owned() + &build(&shade)))),
        ("src/test/java/A.java", "class A {}"),
    ]);
    assert_eq!(sandbox.bromo(&["check"]).expect(0).stderr, "");
}

#[test]
fn a_module_may_be_on_the_processor_path_of_another() {
    let _alone = REPOSITORY.lock();
    let processor = |value: u8| {
        format!(
            r#"import java.util.Set; import javax.annotation.processing.*; import javax.lang.model.element.TypeElement;
            @SupportedAnnotationTypes("*") public class Maker extends AbstractProcessor {{
                boolean isDone;
                public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {{
                    if (isDone) return false;
                    try (var out = processingEnv.getFiler().createSourceFile("Made").openWriter()) {{
                        out.write("class Made {{ static int value = {value}; }}");
                    }} catch (java.io.IOException cause) {{ throw new RuntimeException(cause); }}
                    isDone = true;
                    return false;
                }}
            }}"#
        )
    };
    let compiler =
        "<plugin><artifactId>maven-compiler-plugin</artifactId><configuration><annotationProcessorPaths><path>
        <groupId>bromo.test</groupId><artifactId>maker</artifactId><version>1</version>
        </path></annotationProcessorPaths></configuration></plugin>";
    let modules = "<packaging>pom</packaging><modules><module>maker</module><module>app</module></modules>";
    let sandbox = trusted(&[
        ("pom.xml", &pom("root", "1", &format!("{RELEASE}{modules}"))),
        ("maker/src/main/java/Maker.java", &processor(1)),
        ("app/pom.xml", &pom("app", "1", &(parent("root") + &build(compiler)))),
        ("app/src/main/java/Main.java", &printing("Made.value")),
    ]);
    let without_processing = "<plugin><artifactId>maven-compiler-plugin</artifactId><configuration><proc>none</proc></configuration></plugin>";
    sandbox.write("maker/pom.xml", pom("maker", "1", &(parent("root") + &build(without_processing))));
    sandbox.write("maker/src/main/resources/META-INF/services/javax.annotation.processing.Processor", "Maker");
    sandbox.bromo(&["check"]).expect(0);
    assert_eq!(sandbox.bromo(&["run", "app"]).expect(0).stdout, "1");
    sandbox.write("maker/src/main/java/Maker.java", processor(2));
    assert_eq!(sandbox.bromo(&["run", "app"]).expect(0).stdout, "2");
}

#[cfg(unix)]
#[test]
fn a_step_waits_for_the_users_own_clean_build() {
    let _alone = REPOSITORY.lock();
    let plugins = "<plugin><artifactId>maven-antrun-plugin</artifactId><version>3.1.0</version><executions>
        <execution><id>pause</id><phase>post-clean</phase><goals><goal>run</goal></goals><configuration><target>
            <touch file='cleaned'/><waitfor maxwait='2' maxwaitunit='minute'><available file='resume'/></waitfor>
        </target></configuration></execution>
        <execution><id>make</id><phase>generate-sources</phase><goals><goal>run</goal></goals><configuration><target>
            <mkdir dir='target/generated-sources'/><echo file='runs' append='true' message='x'/>
        </target></configuration></execution></executions></plugin>";
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &(RELEASE.to_owned() + &build(plugins)))),
        ("src/main/java/A.java", "class A {}"),
    ]);
    sandbox.bromo(&["check"]).expect(0).says(GENERATING);
    std::thread::scope(|scope| {
        scope.spawn(|| super::maven(&sandbox, &["clean", "post-clean", "compile"]));
        crate::peer::eventually(|| sandbox.root().join("cleaned").exists());
        let mut editor = Editor::start(&sandbox);
        editor.wait_for(|it| it["params"]["value"]["message"].as_str().is_some_and(|it| it.starts_with("waiting")));
        assert_eq!(fs::read_to_string(sandbox.root().join("runs")).unwrap(), "x");
        sandbox.write("resume", "");
    });
}

#[test]
fn resources_for_tests_are_made_only_for_running_and_surefire_may_change_the_class_path() {
    let _alone = REPOSITORY.lock();
    let copy = plugin(
        "org.apache.maven.plugins:maven-resources-plugin:3.3.1",
        "<id>samples</id><phase>process-test-resources</phase><goals><goal>copy-resources</goal></goals><configuration>
        <outputDirectory>target/extra</outputDirectory>
        <resources><resource><directory>src/samples</directory></resource></resources></configuration>",
    );
    let surefire = "<plugin><artifactId>maven-surefire-plugin</artifactId><configuration>
        <additionalClasspathElements><element>target/extra</element></additionalClasspathElements>
        <classpathDependencyExcludes><exclude>org.opentest4j:opentest4j</exclude></classpathDependencyExcludes>
        </configuration></plugin>";
    let libraries = library("junit:junit:4.13.2") + &library("org.opentest4j:opentest4j:1.3.0");
    let body = format!("{RELEASE}<dependencies>{libraries}</dependencies>{}", build(&(copy + surefire)));
    let test = r#"import static org.junit.Assert.*; public class PathTest { @org.junit.Test public void isChanged() {
        assertNotNull(getClass().getResource("/sample.txt"));
        assertNull(getClass().getResource("/org/opentest4j/ValueWrapper.class")); } }"#;
    let sandbox = trusted(&[
        ("pom.xml", &pom("app", "1", &body)),
        ("src/samples/sample.txt", ""),
        ("src/test/java/PathTest.java", test),
    ]);
    assert!(!sandbox.bromo(&["check"]).expect(0).stderr.contains(GENERATING));
    assert!(sandbox.bromo(&["test"]).expect(0).stdout.contains("1 passed"));
}
