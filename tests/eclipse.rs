//! Folders that an Eclipse `.classpath` describes.

use crate::sandbox::Sandbox;

const CLASS_PATH: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<classpath>
    <classpathentry kind="con" path="org.eclipse.jdt.launching.JRE_CONTAINER/org.eclipse.jdt.internal.debug.ui.launcher.StandardVMType/JavaSE-11"/>
    <classpathentry kind="src" path="code" excluding="draft/|**/Old*.java"/>
    <classpathentry kind="src" path="checks"><attributes><attribute name="test" value="true"/></attributes></classpathentry>
    <classpathentry kind="src" path="/shared"/>
    <classpathentry kind="lib" path="jars/api.jar"/>
    <classpathentry kind="output" path="bin"/>
</classpath>"#;

const MAIN: &str = r#"class Main { public static void main(String[] a) {
    System.out.print(Api.A + Shared.B + (Main.class.getResource("note.txt") != null));
} }"#;

fn workspace() -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("app/code/Main.java", MAIN),
        ("app/code/note.txt", ""),
        ("app/code/OldMain.java", "no Java"),
        ("app/code/draft/Next.java", "no Java"),
        ("app/notes/Stray.java", "no Java"),
        ("app/checks/Check.java", "class Check extends Main {}"),
        ("app/jars/Api.java", r#"class Api { static String A = "a"; }"#),
        ("shared/.classpath", r#"<classpath><classpathentry kind="src" path=""/></classpath>"#),
        ("shared/Shared.java", r#"class Shared { static String B = "b"; }"#),
    ]);
    sandbox.write("app/.classpath", format!("\u{feff}{}", CLASS_PATH.replace('\n', "\r\n")));
    sandbox.jdk_tool("javac", &["app/jars/Api.java"]);
    sandbox.jdk_tool("jar", &["cf", "app/jars/api.jar", "-C", "app/jars", "Api.class"]);
    sandbox
}

#[test]
fn the_entries_give_sources_libraries_projects_and_the_level() {
    let sandbox = workspace();
    sandbox.bromo(&["check", "app"]).expect(0);
    assert_eq!(sandbox.bromo(&["run", "app/code/Main.java"]).expect(0).stdout, "abtrue");
    sandbox.write("app/code/Point.java", "class Point { Check check; }");
    sandbox.bromo(&["check", "app"]).expect(1).says("Point.java:1:15");
    sandbox.write("app/code/Point.java", "record Point() {}");
    sandbox.bromo(&["check", "app"]).expect(1).says("records");
    sandbox.write("app/.settings/org.eclipse.jdt.core.prefs", "org.eclipse.jdt.core.compiler.source=17\r\n");
    sandbox.bromo(&["check", "app"]).expect(0);
}

#[test]
fn an_absent_library_is_named_and_may_be_put_in_lib() {
    let sandbox = workspace();
    let jar = std::fs::read(sandbox.root().join("app/jars/api.jar")).unwrap();
    sandbox.remove("app/jars/api.jar");
    sandbox.bromo(&["check", "app"]).expect(1).says("jars/api.jar is not there").says(".classpath:7").says("held back");
    sandbox.write("app/lib/api.jar", jar);
    sandbox.bromo(&["check", "app"]).expect(0);
    sandbox.write("app/.classpath", "<classpath>");
    sandbox.bromo(&["check", "app"]).expect(2).says("not well-formed");
}
