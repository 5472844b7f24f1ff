//! The formatters that run in a JVM, and the steps of Spotless, held against the builds' own checks.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::build_tools::{GRADLE_USER_HOME, search_path};
use crate::editor::Editor;
use crate::formatting::{applied, text};
use crate::maven::{REPOSITORY, maven, pom, use_shared_repository};
use crate::sandbox::{Output, Sandbox};

const SOURCE: &str = "src/main/java/A.java";
const UNTIDY: &str = "import org.w3c.dom.Node;import java.io.File;\nimport java.util.List;\n\
    /** Of a   café. */class A{\nList<Node> a;record B(int c){}\nint f(int n){if(n>0){return 1;}else{return 2;}}}\n";
const PROFILE: &str = r#"<profiles version="23"><profile kind="CodeFormatterProfile" name="Ours" version="23">
    <setting id="org.eclipse.jdt.core.formatter.tabulation.char" value="space"/>
    <setting id="org.eclipse.jdt.core.formatter.tabulation.size" value="3"/></profile></profiles>"#;

fn maven_project(plugin: &str, configuration: &str) -> Sandbox {
    let [group, artifact, version] = plugin.split(':').collect::<Vec<_>>()[..] else { panic!("{plugin}") };
    let body = format!(
        "<properties><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
        </properties><build><plugins><plugin><groupId>{group}</groupId>
        <artifactId>{artifact}</artifactId><version>{version}</version><configuration>{configuration}</configuration>
        </plugin></plugins></build>"
    );
    let sandbox = Sandbox::with(&[("pom.xml", &pom("app", "1", &body)), ("style.xml", PROFILE), (SOURCE, UNTIDY)]);
    use_shared_repository(&sandbox);
    sandbox
}

#[test]
fn formatter_maven_plugin_accepts_what_its_formatter_has_made() {
    let _alone = REPOSITORY.lock();
    let configuration = "<configFile>style.xml</configFile><excludes><exclude>old/</exclude></excludes>
        <javaExclusionPattern>(?s)table =.*?;</javaExclusionPattern>";
    let sandbox = maven_project("net.revelc.code.formatter:formatter-maven-plugin:2.29.0", configuration);
    sandbox.write("src/main/java/old/A.java", UNTIDY);
    sandbox.write("src/main/java/module-info.java", "module  a{requires java.xml;}");
    sandbox.write("src/main/java/T.java", "class T{int[] table ={1 ,  2};int a;}");
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["format"]).expect(0).says("3 of 3 files changed");
    assert!(text(&sandbox, SOURCE).contains("\n   List<Node> a;\n"));
    assert!(text(&sandbox, "src/main/java/T.java").contains("1 ,  2"));
    maven(&sandbox, &["formatter:validate"]);
}

#[test]
fn spring_javaformat_runs_only_in_a_trusted_folder() {
    let _alone = REPOSITORY.lock();
    let sandbox = maven_project("io.spring.javaformat:spring-javaformat-maven-plugin:0.0.48", "");
    sandbox.write(".springjavaformatconfig", "indentation-style=spaces");
    sandbox.bromo(&["format"]).expect(2).says("the style `spring`").says("`bromo trust`");
    assert_eq!(text(&sandbox, SOURCE), UNTIDY);
    assert!(!sandbox.cache().join("bromo/bundled").exists());

    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["format"]).expect(0).says("1 of 1 file changed");
    assert!(text(&sandbox, SOURCE).contains("        }\n        else {\n"));
    maven(&sandbox, &["spring-javaformat:validate"]);
}

#[test]
fn spotless_in_maven_accepts_eclipse_with_the_steps_around_it() {
    let _alone = REPOSITORY.lock();
    let java = "<java><eclipse><version>4.37</version><file>style.xml</file></eclipse><removeUnusedImports/>
        <importOrder><order>org,java</order></importOrder><forbidWildcardImports/></java>";
    let sandbox = maven_project("com.diffplug.spotless:spotless-maven-plugin:3.12.0", java);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["format"]).expect(0).says("also has `forbidWildcardImports`, which bromo does not apply");
    assert!(text(&sandbox, SOURCE).starts_with("import org.w3c.dom.Node;\n\nimport java.util.List;\n"));
    maven(&sandbox, &["spotless:check"]);
}

#[test]
fn spotless_in_gradle_accepts_the_style_of_each_project() {
    let build = r#"
        buildscript {
            repositories { mavenCentral() }
            dependencies { classpath "com.diffplug.spotless:spotless-plugin-gradle:$spotlessVersion" }
        }
        def profile = rootProject.file('style.xml')
        allprojects { repositories { mavenCentral() } }
        subprojects {
            apply plugin: 'java'
            apply plugin: 'com.diffplug.spotless'
        }
        project(':lib') {
            spotless { java { eclipse('4.37').configFile profile; importOrder 'org', '\\#', '' } }
        }
        project(':app') { apply from: "$rootDir/gradle/style.gradle" }
    "#;
    let style = "spotless.java {\n target fileTree('src') { exclude '**/Old.java' }\n palantirJavaFormat()\n leadingSpacesToTabs()\n}";
    let sandbox = Sandbox::with(&[
        ("settings.gradle", "rootProject.name = 'root'; include 'app', 'lib'"),
        ("gradle.properties", "spotlessVersion=8.10.0"),
        ("build.gradle", build),
        ("gradle/style.gradle", style),
        ("style.xml", PROFILE),
    ]);
    let files = ["lib/src/main/java/A.java", "app/src/main/java/A.java", "app/src/main/java/Old.java"];
    files.iter().for_each(|name| sandbox.write(name, UNTIDY));
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["format"]).expect(0).says("with Gradle").says("2 of 2 files changed");
    let mut gradle = Command::new("gradle");
    gradle.arg("spotlessCheck").current_dir(sandbox.root()).env("LC_ALL", "C.UTF-8");
    Output::of(gradle.env("PATH", search_path()).env("GRADLE_USER_HOME", &*GRADLE_USER_HOME)).expect(0);
    assert!(!sandbox.bromo(&["format", "--check"]).expect(0).stderr.contains("Gradle"));
}

#[test]
fn an_editor_formats_with_a_profile_once_the_folder_is_trusted() {
    let _alone = REPOSITORY.lock();
    let code = "class A {\r\nint a=1;\r\n   void f( ) { int  ; }\r\nint b=2;\r\n}\r\n";
    let sandbox =
        Sandbox::with(&[("bromo.toml", "format-profile = 'style.xml'"), ("style.xml", PROFILE), ("A.java", code)]);
    use_shared_repository(&sandbox);
    let mut editor = Editor::start(&sandbox);
    editor.open("A.java", code);
    let position = |line, character| json!({ "line": line, "character": character });
    let params = json!({
        "textDocument": { "uri": editor.uri("A.java") },
        "options": { "tabSize": 8, "insertSpaces": false },
        "range": { "start": position(1, 0), "end": position(1, 1) },
        "position": position(3, 8),
        "ch": ";",
    });
    let refused = editor.begin_request("textDocument/formatting", params.clone());
    assert!(editor.response(refused)["error"]["message"].as_str().unwrap().contains("`bromo trust`"));

    sandbox.bromo(&["trust"]).expect(0);
    let mut result = |method| applied(code, &editor.request(&format!("textDocument/{method}"), params.clone()));
    let with_first = code.replace("int a=1", "   int a = 1");
    assert_eq!(result("formatting"), with_first.replace("int b=2", "   int b = 2"));
    assert_eq!(result("rangeFormatting"), with_first);
    assert_eq!(result("onTypeFormatting"), code.replace("int b=2", "   int b = 2"));

    fs::write(sandbox.root().join("style.xml"), "<html/>").unwrap();
    sandbox.bromo(&["format"]).expect(2).says("style.xml is not a profile");
}
