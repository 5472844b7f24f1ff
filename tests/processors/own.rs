//! Small processors that each do one thing which a build must notice.

use super::{Fixture, stems};
use crate::sandbox::Sandbox;

/// Generates `NameMade` for each class with `@Make`, with the names of its members.
const MAKING: &str = r#"for (Element it : marked) {
    try (var out = filer.createSourceFile(it + "Made", it).openWriter()) {
        out.write("class " + it + "Made { String text = \"" + it.getEnclosedElements() + "\"; }");
    }
}"#;

/// `work` runs in each round that has classes with `@Make`. An empty `kind` is not declared.
fn sandbox(kind: &str, work: &str) -> Sandbox {
    let processor = format!(
        r#"import java.util.*; import javax.annotation.processing.*; import javax.lang.model.element.*; import javax.tools.*;
        @SupportedAnnotationTypes("Make") public class Maker extends AbstractProcessor {{
            public javax.lang.model.SourceVersion getSupportedSourceVersion() {{ return javax.lang.model.SourceVersion.latest(); }}
            public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {{
                Filer filer = processingEnv.getFiler();
                for (TypeElement annotation : annotations) try {{
                    var marked = round.getElementsAnnotatedWith(annotation);
                    {work}
                }} catch (Exception e) {{ throw new IllegalStateException(e); }}
                return false;
            }}
        }}"#
    );
    let sandbox = Sandbox::with(&[
        (".maker/Maker.java", &processor),
        (".maker/META-INF/services/javax.annotation.processing.Processor", "Maker"),
        (".maker/META-INF/gradle/incremental.annotation.processors", &format!("Maker,{kind}")),
        ("bromo.toml", "sources = ['src']\nresources = ['res']\njavac-options = ['-processorpath', '.maker']"),
        ("res/word.txt", "one"),
        ("src/Make.java", "@interface Make {}"),
        ("src/A.java", "@Make class A { int f() { return 1; } }"),
        ("src/B.java", "@Make class B { int b; }"),
        ("src/Plain.java", "class Plain { int p; }"),
    ]);
    sandbox.jdk_tool("javac", &["-proc:none", ".maker/Maker.java"]);
    sandbox
}

fn built(kind: &str, work: &str) -> Fixture {
    let mut fixture = Fixture::new(sandbox(kind, work));
    fixture.processed();
    fixture
}

#[test]
fn an_undeclared_processor_gets_every_file_unless_only_a_body_has_changed() {
    let mut it = built("", MAKING);
    it.toggle("src/Plain.java", "int p", "int q");
    assert_eq!(it.processed(), "A B Make Plain");
    it.toggle("src/A.java", "return 1", "return 2");
    assert_eq!(it.compiled_without_jvm(), "A");
}

#[test]
fn an_isolating_processor_follows_deletions_and_inherited_annotations() {
    let mut it = built("isolating", MAKING);
    it.sandbox.remove("src/B.java");
    assert_eq!(it.compiled_without_jvm(), "");
    assert_eq!(it.text("BMade.class"), "");
    it.toggle("src/Plain.java", "class Plain", "class Plain extends A");
    it.processed();
    it.toggle("src/Make.java", "@interface", "@java.lang.annotation.Inherited @interface");
    it.processed();
    assert_ne!(it.text("PlainMade.class"), "");

    std::fs::remove_file(it.sandbox.cache().join("kept/0/generated/AMade.java")).unwrap();
    it.processed();
    it.sandbox.write("bromo.toml", "sources = ['src']");
    it.processed();
    assert_eq!(it.text("AMade.class"), "");
}

#[test]
fn an_aggregating_processor_sees_all_its_files_and_its_resources() {
    let work = r#"var word = filer.getResource(StandardLocation.CLASS_OUTPUT, "", "word.txt").getCharContent(true);
        try (var out = filer.createSourceFile("All").openWriter()) {
            out.write("class All { static final String TEXT = \"" + word + marked + "\"; }");
        }"#;
    let mut it = built("aggregating", work);
    it.sandbox.write("src/User.java", "class User { String f() { return All.TEXT; } }");
    assert_eq!(it.compiled_without_jvm(), "User");
    it.sandbox.write("src/C.java", "@Make class C {}");
    assert_eq!(it.processed(), "A B C Make");
    it.sandbox.remove("src/A.java");
    it.processed();
    it.sandbox.write("res/word.txt", "two");
    it.processed();
    assert!(it.text("User.class").contains("two[B, C]"));
}

#[test]
fn a_change_in_another_source_set_reaches_the_processor() {
    let work = MAKING
        .replace("it.getEnclosedElements()", "processingEnv.getElementUtils().getAllMembers((TypeElement) it).size()");
    let sandbox = sandbox("isolating", &work);
    sandbox.write("bromo.toml", "javac-options = ['-processorpath', '.maker']");
    sandbox.write("lib/module-info.java", "module lib { exports p; }");
    sandbox.write("lib/p/Base.java", "package p; public class Base { int f() { return 1; } /*more*/ }");
    sandbox.write("src/B.java", "@Make class B extends p.Base {}");
    let mut it = Fixture::new(sandbox);
    it.processed();
    it.toggle("lib/p/Base.java", "/*more*/", "public int more;");
    assert_eq!(it.processed(), "B");
    it.toggle("lib/p/Base.java", "return 1", "return 2");
    assert_eq!(it.compiled_without_jvm(), "Base module-info");
}

#[test]
fn generated_files_join_a_named_module() {
    let sandbox =
        sandbox("isolating", &MAKING.replace(r#""class " + it"#, r#""package p; class " + it.getSimpleName()"#));
    ["A", "B", "Make", "Plain"].into_iter().for_each(|name| sandbox.remove(&format!("src/{name}.java")));
    let processor = std::fs::read_to_string(sandbox.root().join(".maker/Maker.java")).unwrap();
    sandbox.write(".maker/Maker.java", processor.replace("\"Make\"", "\"p.Make\""));
    sandbox.jdk_tool("javac", &["-proc:none", ".maker/Maker.java"]);
    sandbox.write("src/module-info.java", "module m { exports p; }");
    sandbox.write("src/p/A.java", "package p; @Make class A { AMade made; } @interface Make {}");
    let mut it = Fixture::new(sandbox);
    it.processed();
    it.toggle("src/p/A.java", "made", "other");
    it.processed();
    assert!(it.text("m/p/AMade.class").contains("other"));
}

#[test]
fn a_processor_that_reads_bodies_keeps_javac() {
    let work = r#"for (Element it : marked) {
        try (var out = filer.createResource(StandardLocation.CLASS_OUTPUT, "", it + ".txt", it).openWriter()) {
            out.write(com.sun.source.util.Trees.instance(processingEnv).getTree(it).toString());
        }
    }"#;
    let sandbox = sandbox("isolating", work);
    sandbox.bromo(&["trust"]).expect(0);
    let reason = "javac, since an annotation processor may read bodies or change javac's trees, through Maker";
    assert!(sandbox.bromo(&["doctor"]).stdout.contains(reason));
    sandbox.bromo(&["build"]).expect(0);
    assert!(sandbox.bromo(&["doctor"]).stdout.contains(reason));
    sandbox.write("src/A.java", "@Make class A { int f() { return 77; } }");
    sandbox.remove("src/B.java");
    sandbox.bromo(&["build"]).expect(0);
    assert!(sandbox.class_holds("A.txt", "return 77") && sandbox.class("B.txt").is_none());
}

#[test]
fn a_processor_that_first_reaches_for_trees_in_a_later_build_is_noticed() {
    let work = format!(
        "{MAKING} if (marked.toString().contains(\"Plain\")) new Object() {{ Object it = com.sun.source.util.Trees.instance(processingEnv); }};"
    );
    let mut it = built("isolating", &work);
    it.toggle("src/Plain.java", "class Plain", "@Make class Plain");
    it.processed();
    it.toggle("src/A.java", "return 1", "return 2");
    assert_eq!(stems(&it.build_and_compare().compiled), "A B Make Plain");
}

#[test]
fn a_warning_fails_the_build_under_werror() {
    let sandbox =
        sandbox("isolating", r#"processingEnv.getMessager().printMessage(Diagnostic.Kind.WARNING, "Beware");"#);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["build"]).expect(0).says("Beware");
    sandbox.write("bromo.toml", "sources = ['src']\njavac-options = ['-processorpath', '.maker', '-Werror']");
    sandbox.bromo(&["build"]).expect(1).says("Beware").says("-Werror");
}

#[test]
fn a_check_is_not_misled_by_old_generated_sources() {
    let sandbox = sandbox("isolating", MAKING);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["build"]).expect(0);
    sandbox.write("src/Plain.java", "@Make class Plain { PlainMade made; }");
    sandbox.bromo(&["check", "-Xlint:cast", "src"]).expect(0);
    sandbox.bromo(&["build"]).expect(0).says("up to date");
    sandbox.write("src/Plain.java", "class Plain { PlainMade made; }");
    sandbox.bromo(&["check"]).expect(1).says("PlainMade");
}
