//! What is taken from the configuration of plug-ins.

use std::fs;
use std::path::Path;

use super::{REPOSITORY, maven, parent, pom, use_shared_repository};
use crate::editor::Editor;
use crate::sandbox::{Sandbox, files_under};

fn plugin(artifact: &str, body: &str) -> String {
    format!("<plugins><plugin><artifactId>{artifact}</artifactId>{body}</plugin></plugins>")
}

fn contents(folder: &Path) -> Vec<(String, String)> {
    let entry =
        |file: &Path| (file.strip_prefix(folder).unwrap().display().to_string(), fs::read_to_string(file).unwrap());
    files_under(folder).iter().map(|file| entry(file)).collect()
}

#[test]
fn resources_are_copied_and_filtered_as_maven_does() {
    let _alone = REPOSITORY.lock();
    let text = "@project.name@ ${project.version} @greeting@ @far@ @project.description@\r\nme@example.org @unknown@ \\@greeting@ é\n";
    let sandbox = Sandbox::with(&[
        ("src/main/java/A.java", "class A {}"),
        ("src/main/resources/application.yml", text),
        ("src/main/resources/deep/plain.txt", text),
        ("src/main/resources/skipped.bak", text),
        ("src/main/resources/logo.png", text),
        ("NOTICE", text),
        ("values.properties", "# Ours\nfar = from ${greeting}\n"),
    ]);
    use_shared_repository(&sandbox);
    let own = "<directory>src/main/resources</directory>";
    let resources = format!(
        "<resource>{own}<filtering>true</filtering><includes><include>**/*.yml</include><include>*.png</include></includes></resource>
        <resource>{own}<excludes><exclude>**/*.yml</exclude><exclude>*.bak</exclude></excludes></resource>
        <resource><directory>.</directory><targetPath>META-INF</targetPath><includes><include>NOTICE</include></includes></resource>"
    );
    let as_in_spring_boot =
        "<delimiters><delimiter>@</delimiter></delimiters><useDefaultDelimiters>false</useDefaultDelimiters>";
    for configuration in [as_in_spring_boot, "<escapeString>\\</escapeString>"] {
        let body = format!(
            "<description>Ours</description>
            <properties><greeting>hé ${{project.artifactId}}</greeting><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
            <build><filters><filter>values.properties</filter></filters><resources>{resources}</resources>{}</build>",
            plugin("maven-resources-plugin", &format!("<version>3.3.1</version><configuration>{configuration}</configuration>"))
        );
        sandbox.write("pom.xml", pom("app", "1", &body));
        sandbox.bromo(&["build"]).expect(0);
        maven(&sandbox, &["process-resources"]);
        let doctor = sandbox.bromo(&["doctor"]).stdout;
        let ours = doctor.lines().find_map(|row| row.strip_prefix("resources")).unwrap().trim();
        assert_eq!(contents(Path::new(ours)), contents(&sandbox.root().join("target/classes")));
        fs::remove_dir_all(sandbox.root().join("target")).unwrap();
        let _once = fs::remove_file(sandbox.root().join("src/main/resources/deep/plain.txt"));
    }
}

#[test]
fn templates_are_filled_in_without_maven() {
    let execution = "<executions><execution><goals><goal>filter-sources</goal></goals></execution></executions>";
    let template = |name: &str| format!("class Version {{ static final String {name} = \"${{project.version}}\"; }}");
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "7", &format!("<build>{}</build>", plugin("templating-maven-plugin", execution)))),
        ("src/main/java-templates/Version.java", &template("TEXT")),
        ("target/generated-sources/java-templates/Version.java", "class Version {}"),
        ("src/main/java/A.java", "class A { public static void main(String[] a) { System.out.print(Version.TEXT); } }"),
    ]);
    sandbox.bromo(&["check"]).expect(0);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "7");
    let mut editor = Editor::start(&sandbox);
    editor.definition("src/main/java/A.java", 0, 0);
    sandbox.write("src/main/java-templates/Version.java", template("OTHER"));
    editor.expect("src/main/java/A.java", &["0:65 err.cant.resolve.location"]);
}

#[test]
fn each_module_has_its_own_options_and_jdk() {
    let module = |name: &str, configuration: &str| {
        let compiler = plugin("maven-compiler-plugin", &format!("<configuration>{configuration}</configuration>"));
        pom(name, "1", &format!("{}<build>{compiler}</build>", parent("root")))
    };
    let raw = "{ java.util.List raw; }";
    let old =
        "<release>11</release><encoding>ISO-8859-1</encoding><compilerArgs><arg>-Xlint:rawtypes</arg></compilerArgs>";
    let sandbox = Sandbox::with(&[
        (
            "pom.xml",
            &pom("root", "1", "<packaging>pom</packaging><modules><module>old</module><module>new</module></modules>"),
        ),
        ("old/pom.xml", &module("old", old)),
        ("new/pom.xml", &module("new", "<source>17</source><jdkToolchain><version>[25,)</version></jdkToolchain>")),
        ("new/src/main/java/New.java", &format!("class New {raw} record R(java.util.SequencedSet<String> é) {{}}")),
    ]);
    sandbox.write("old/src/main/java/Old.java", [b"class Old ", raw.as_bytes(), b" // \xE9"].concat());
    let said = sandbox.bromo(&["check", "-Xlint:-options"]).expect(0).says("Old.java:1:").stderr;
    assert!(!said.contains("New.java"), "{said}");
}

#[test]
fn tests_are_patched_into_their_module() {
    let release = "<properties><maven.compiler.release>11</maven.compiler.release></properties>";
    let sandbox = Sandbox::with(&[
        ("src/main/java/module-info.java", "module app { requires java.logging; }"),
        ("src/main/java/app/Hidden.java", "package app; class Hidden {}"),
        (
            "src/test/java/app/Check.java",
            "package app; class Check { Hidden a; java.util.logging.Level b; tool.Tool c; }",
        ),
        (".tool/Tool.java", "package tool; public class Tool {}"),
    ]);
    sandbox.jdk_tool("javac", &["--release", "11", "-d", ".tool", ".tool/Tool.java"]);
    sandbox.jdk_tool("jar", &["cf", "tool.jar", "-C", ".tool", "tool"]);
    let tool = super::dependencies(&["tool:1 <scope>system</scope><systemPath>${basedir}/tool.jar</systemPath>"]);
    sandbox.write("pom.xml", pom("app", "1", &format!("{release}{tool}")));
    assert_eq!(sandbox.bromo(&["check"]).expect(0).stderr, "");
    sandbox.write("src/main/java/module-info.java", "module app { requires java.logging; requires tool; }");
    sandbox.bromo(&["build"]).expect(0);
    sandbox.write("src/test/java/app/Query.java", "package app; class Query { java.sql.Date date; }");
    sandbox.bromo(&["check"]).expect(1).says("java.sql").says("1 error");
}

#[test]
fn processors_run_before_their_classes_are_called_unknown() {
    let processor = r#"import java.util.Set; import javax.annotation.processing.*; import javax.lang.model.element.*;
        @SupportedAnnotationTypes("*") @SupportedOptions("name") public class Maker extends AbstractProcessor {
            boolean isDone;
            public javax.lang.model.SourceVersion getSupportedSourceVersion() { return javax.lang.model.SourceVersion.latest(); }
            public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
                String name = processingEnv.getOptions().get("name");
                if (!isDone) try (var file = processingEnv.getFiler().createSourceFile(name).openWriter()) {
                    file.write("class " + name + " {}");
                } catch (java.io.IOException e) { throw new Error(e); }
                isDone = true;
                return false;
            }
        }"#;
    let configuration = "<configuration><release>11</release><compilerArgs><arg>-Aname=Made</arg></compilerArgs>
        <annotationProcessors><name>Maker</name></annotationProcessors></configuration>";
    let library = super::dependencies(&["maker:1 <scope>system</scope><systemPath>${basedir}/maker.jar</systemPath>"]);
    let sandbox = Sandbox::with(&[
        (
            "pom.xml",
            &pom("app", "1", &format!("{library}<build>{}</build>", plugin("maven-compiler-plugin", configuration))),
        ),
        ("src/main/java/A.java", "class A { Made made; }"),
        (".maker/Maker.java", processor),
    ]);
    sandbox.jdk_tool("javac", &[".maker/Maker.java"]);
    sandbox.jdk_tool("jar", &["cf", "maker.jar", "-C", ".maker", "Maker.class"]);
    sandbox.bromo(&["check"]).expect(1).says("bromo trust");
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["check"]).expect(0).says("Running annotation processors");
    assert_eq!(sandbox.bromo(&["check"]).expect(0).stderr, "");

    fs::remove_dir_all(sandbox.cache()).unwrap();
    let mut editor = Editor::start(&sandbox);
    editor.expect("src/main/java/A.java", &["0:10 err.cant.resolve.location"]);
    editor.expect("src/main/java/A.java", &[]);
}

#[test]
fn a_modules_own_processor_runs_for_its_tests_and_reads_their_resources() {
    let processor = r#"import java.util.Set; import javax.annotation.processing.*; import javax.lang.model.element.*;
        @SupportedAnnotationTypes("*") public class Maker extends AbstractProcessor {
            boolean isDone;
            public javax.lang.model.SourceVersion getSupportedSourceVersion() { return javax.lang.model.SourceVersion.latest(); }
            public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
                Filer filer = processingEnv.getFiler();
                if (!isDone) try (var file = filer.createSourceFile("Made").openWriter()) {
                    var text = filer.getResource(javax.tools.StandardLocation.CLASS_OUTPUT, "", "made.txt");
                    text.toUri().toURL().openStream().close();
                    file.append(text.getCharContent(true));
                } catch (java.io.IOException e) { throw new Error(e); }
                isDone = true;
                return false;
            }
        }"#;
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", "<properties><maven.compiler.release>11</maven.compiler.release></properties>")),
        ("src/main/java/Maker.java", processor),
        ("src/main/resources/META-INF/services/javax.annotation.processing.Processor", "Maker"),
        ("src/test/resources/made.txt", "class Made {}"),
        ("src/test/java/T.java", "class T { Made made; }"),
    ]);
    sandbox.bromo(&["check"]).expect(1).says("bromo trust");
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["check"]).expect(0);
    assert!(sandbox.class("Made.class").is_some());
}
