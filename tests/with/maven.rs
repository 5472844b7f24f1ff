use std::path::Path;

use super::{NEEDS_21, jdk};
use crate::build_tools;
use crate::sandbox::{Output, Sandbox};

const TOOLCHAINS_PLUGIN: &str =
    "<plugins><plugin><artifactId>maven-toolchains-plugin</artifactId><version>3.2.0</version>
    <executions><execution><goals><goal>toolchain</goal></goals></execution></executions>
    <configuration><toolchains><jdk><version>25</version></jdk></toolchains></configuration></plugin>";

fn pom(name: &str, rest: &str, configuration: &str) -> String {
    format!(
        "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>{name}</artifactId><version>1</version>
        <properties><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>{rest}
        <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.0</version>
        <configuration>{configuration}</configuration></plugin></plugins></build></project>"
    )
}

#[test]
fn maven_3() {
    each_execution_keeps_its_jdk_and_its_processors(&build_tools::maven());
}

#[test]
fn maven_4() {
    each_execution_keeps_its_jdk_and_its_processors(&build_tools::maven_4());
}

fn each_execution_keeps_its_jdk_and_its_processors(maven: &Path) {
    let toolchains = format!(
        "<toolchains><toolchain><type>jdk</type><provides><version>25</version></provides>
        <configuration><jdkHome>{}</jdkHome></configuration></toolchain></toolchains>",
        jdk(25).home().display()
    );
    let modules = "<packaging>pom</packaging><modules><module>plain</module><module>late</module><module>plugged</module><module>tooled</module></modules>";
    let sandbox = Sandbox::with(&[
        ("toolchains.xml", &toolchains),
        ("pom.xml", &pom("all", modules, "")),
        ("plain/pom.xml", &pom("plain", "", "<release>11</release><fork>false</fork><executable>unused</executable>")),
        ("plain/src/test/java/Check.java", "class Check extends A {}"),
        ("late/pom.xml", &pom("late", "", "<release>21</release><jdkToolchain><version>25</version></jdkToolchain>")),
        ("late/src/main/java/Late.java", NEEDS_21),
        (
            "plugged/pom.xml",
            &pom("plugged", "", "<proc>none</proc><annotationProcessors><it>P</it></annotationProcessors>"),
        ),
        ("tooled/pom.xml", &pom("tooled", "", "<release>25</release>").replace("<plugins>", TOOLCHAINS_PLUGIN)),
        ("tooled/src/main/java/Late.java", NEEDS_21),
        ("plugged/src/main/java/B.java", "class B {}"),
    ]);
    sandbox.write("plain/src/main/java/A.java", b"class A {} // caf\xE9");
    let build =
        || sandbox.build_with(&[maven.to_str().unwrap(), "-B", "--toolchains", "toolchains.xml", "test-compile"]);
    build()
        .expect(0)
        .says("4 of 5 compiles native\n  1 not native: the build names annotation processors")
        .says("plugged/target/classes\n");
    assert_eq!(sandbox.release_of("plain/target/test-classes/Check.class"), 11);
    assert_eq!(sandbox.release_of("late/target/classes/Late.class"), 21);

    sandbox.write("late/src/main/java/Wrong.java", "class Wrong { Gone gone; }");
    let failed = build().expect(1).says("which javac has confirmed");
    assert!(failed.stdout.contains("Wrong.java:[1,14]"), "{}", failed.stdout);
}

#[test]
fn maven_itself_runs_a_processor_from_the_class_path() {
    let dependency = "<dependencies><dependency><groupId>g</groupId><artifactId>p</artifactId><version>1</version>
        <scope>system</scope><systemPath>${basedir}/p.jar</systemPath></dependency></dependencies>";
    let processor = r#"
        @javax.annotation.processing.SupportedAnnotationTypes("*")
        public class P extends javax.annotation.processing.AbstractProcessor {
            public boolean process(java.util.Set a, javax.annotation.processing.RoundEnvironment r) {
                System.out.println("within Maven: " + (System.getProperty("maven.home") != null));
                return false;
            }
        }"#;
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("a", dependency, "<release>17</release>")),
        ("src/main/java/A.java", "class A {}"),
        ("p/P.java", processor),
        ("p/META-INF/services/javax.annotation.processing.Processor", "P"),
    ]);
    sandbox.bromo(&["javac", "--release", "17", "p/P.java"]).expect(0);
    sandbox.jdk_tool("jar", &["cf", "p.jar", "-C", "p", "."]);
    let built = sandbox.build_with(&["mvn", "-B", "test-compile"]).expect(0).says("0 of 1 compile native");
    assert!(built.says("processors on the class path").stdout.contains("within Maven: true"));
}

#[test]
fn the_hook_alone_says_when_javac_compiles() {
    let sandbox =
        Sandbox::with(&[("pom.xml", &pom("old", "", "<release>7</release>")), ("src/main/java/A.java", "class A {}")]);
    let mut maven = std::process::Command::new(build_tools::maven());
    maven.args(["-B", "compile", &format!("-Dmaven.ext.class.path={}", sandbox.path_for("--hook", "maven"))]);
    maven.current_dir(sandbox.root()).env("JAVA_HOME", jdk(17).home()).env("LC_ALL", "C.UTF-8");
    maven.env("BROMO", env!("CARGO_BIN_EXE_bromo")).env("XDG_CACHE_HOME", sandbox.cache());
    let log = Output::of(&mut maven).expect(0).stdout;
    assert!(log.contains("bromo has left this compile to javac: the release is before 8"), "{log}");
}
