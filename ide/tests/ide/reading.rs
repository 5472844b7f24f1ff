use bromo_ide::{Cancellation, LensKind};
use bromo_syntax::{TextRange, TextSize};
use expect_test::expect;

use crate::fixture::Fixture;

fn hover(marked: &str) -> String {
    let fixture = Fixture::new(marked);
    let hover = fixture.file().hover(fixture.cursor()).unwrap();
    format!("{}\n{}", hover.declaration, hover.documentation.unwrap_or_default())
}

fn inlay_hints(fixture: &Fixture) -> Vec<String> {
    let whole = TextRange::up_to(TextSize::of(&**fixture.file().text()));
    fixture.file().inlay_hints(whole, &Cancellation::default()).unwrap().into_iter().map(|hint| hint.label).collect()
}

#[test]
fn hover_renders_and_inherits_documentation() {
    let marked = "interface Base {
            /**
             * Finds <b>one</b> {@code T} &amp; more.
             * <ul><li>first<li>second</ul>
             * <pre>{@code
             * find(1);
             * }</pre>
             * @param key what to find, see {@link String#length()}
             * @return the match
             * @throws IllegalStateException if closed
             */
            <T extends Number> T find(int key);
        }
        abstract class A implements Base {
            /** {@inheritDoc} Quickly. */
            public abstract <T extends Number> T find(int key);
            Long found = fi$0nd(1);
        }";
    expect![[r#"
        public abstract <T extends Number> T find(int key)
        // here: Long
        Finds **one** `T` & more.
        - first
        - second

        ```java
         find(1);
        ```
         Quickly.

        **Parameters:**
        - `key` what to find, see `String.length()`

        **Returns:** the match

        **Throws:**
        - `IllegalStateException` if closed"#]]
    .assert_eq(&hover(marked));
}

#[test]
fn hover_shows_inferred_types_and_constants() {
    assert_eq!(hover("class A { void run() { v$0ar list = java.util.List.of(1); } }"), "List<Integer> list\n");
    assert_eq!(hover("class A { Object o = java.util.Optional.of(\"\").map(te$0xt -> text); }"), "String text\n");
    assert_eq!(hover("class A { static final int SI$0ZE = 1 << 4; }"), "static final int SIZE = 16\n");
    assert_eq!(hover(r#"class A { final String S$0 = "é\b\""; }"#), "final String S = \"é\\u0008\\\"\"\n");
    assert_eq!(hover("/** @param x across */ record A(int x) { int y() { return x$0(); } }"), "public int x()\nacross");
}

#[test]
fn signature_help_follows_the_argument() {
    let help = |code: &str| {
        let fixture = Fixture::new(&format!(
            "class A {{ A(String name) {{}} void put(int key) {{}} void put(int key, String value) {{}}\n void run() {{ {code}\n }} }}"
        ));
        fixture.file().signature_help(fixture.cursor()).map(|it| (it.signatures[it.active].label.clone(), it.argument))
    };
    assert_eq!(help("put($0);"), Some(("void put(int key)".to_owned(), 0)));
    assert_eq!(help("put(hashCode(), $0"), Some(("void put(int key, String value)".to_owned(), 1)));
    assert_eq!(help("new A($0"), Some(("A(String name)".to_owned(), 0)));
    assert_eq!(help("put(1)$0;"), None);
    assert!(help("new java.io.File(\"a\", $0)").unwrap().0.starts_with("File(String"));
    assert!(help("new java.io.File(new java.io.File(\"a\"), $0)").unwrap().0.starts_with("File(File"));
}

#[test]
fn a_library_without_sources_has_the_parameter_names_of_its_class_files() {
    for option in ["-g", "-parameters"] {
        let mut fixture = Fixture::new("class A { void f() { lib.Tool.cut($0); } }");
        fixture.write(
            "Tool.java",
            "package lib; public class Tool { public static void cut(long start, String text) { int other = 0; } }",
        );
        fixture.jdk_tool("javac", &format!("{option} -d classes Tool.java"));
        std::fs::remove_file(fixture.path("Tool.java")).unwrap();
        std::fs::create_dir(fixture.path("lib")).unwrap();
        fixture.jdk_tool("jar", "cf lib/tool.jar -C classes .");
        fixture.workspace.distrust_disk();
        fixture.refresh();
        assert_eq!(
            fixture.file().signature_help(fixture.cursor()).unwrap().signatures[0].label,
            "void cut(long start, String text)"
        );
    }
}

#[test]
fn inlay_hints_name_types_and_literal_arguments() {
    let fixture = Fixture::new(
        "class A { void put(int key, Object value) { var text = \"\"; put(1, text); java.util.List.of(text).forEach(it -> {}); } }",
    );
    assert_eq!(inlay_hints(&fixture), [": String", "key:", ": String"]);
}

#[test]
fn inlay_hints_name_a_librarys_parameters_only_from_its_sources() {
    let mut fixture = Fixture::new(
        "class A { int area = Sizes.area(2, 3); }
        //- .src/Sizes.java\npublic class Sizes { public static int area(int width, int height) { return 0; } }
        //- lib/.keep\nkept",
    );
    fixture.jdk_tool("javac", "-d .classes .src/Sizes.java");
    let mut hints_with = |jar: &str, folder: &str| {
        fixture.jdk_tool("jar", &format!("cf {jar} -C {folder} ."));
        fixture.workspace.changed_on_disk(&fixture.path(jar));
        fixture.refresh();
        inlay_hints(&fixture)
    };
    assert_eq!(hints_with("lib/sizes.jar", ".classes"), [""; 0]);
    assert_eq!(hints_with("lib/sizes-sources.jar", ".src"), ["width:", "height:"]);
}

#[test]
fn semantic_tokens_tell_names_apart() {
    let fixture =
        Fixture::new("enum A { ONE; @Deprecated static int count; <T> void run(T item) { int n = count++; } }");
    let tokens = fixture.file().semantic_tokens(&Cancellation::default()).unwrap();
    let line = |it: &bromo_ide::Token| {
        format!(
            "{} {:?} {:?}{}\n",
            &fixture.file().text()[it.range],
            it.kind,
            it.role,
            if it.is_deprecated { " deprecated" } else { "" }
        )
    };
    expect![[r#"
        A Enum Declaration
        ONE EnumConstant Declaration
        Deprecated Annotation Read
        count Field Declaration deprecated
        T TypeParameter Declaration
        run Method Declaration
        T TypeParameter Read
        item Parameter Declaration
        n Variable Declaration
        count Field Write deprecated
    "#]]
    .assert_eq(&tokens.iter().map(line).collect::<String>());
}

#[test]
fn folds_and_selections_follow_the_syntax() {
    let fixture =
        Fixture::new("import a.B;\nimport a.C;\n/**\n */\nclass A {\n  int n = 1 + co$0unt;\n  void run() {}\n}");
    assert_eq!(
        fixture.file().folds().iter().map(|it| format!("{:?}", it.kind)).collect::<Vec<_>>(),
        ["Imports", "Comment", "Delimited"]
    );
    let ranges = fixture.file().selections(&[fixture.cursor()]).remove(0);
    assert_eq!(
        ranges[..3].iter().map(|&it| &fixture.file().text()[it]).collect::<Vec<_>>(),
        ["count", "1 + count", "n = 1 + count"]
    );
}

#[test]
fn lenses_find_main_methods() {
    let fixture = Fixture::new(
        "//- p/A.java\npackage p; class A { static class B { public static void main(String[] $0args) {} } }",
    );
    let kinds: Vec<_> = fixture.file().lenses().into_iter().map(|lens| lens.kind).collect();
    assert_eq!(kinds, [LensKind::References, LensKind::References, LensKind::Main("p.A$B".to_owned())]);
}

#[test]
fn inline_values_are_the_variables_up_to_the_stop() {
    let fixture = Fixture::new(
        "class A {
            static final int LIMIT = 3;
            int total;
            A other;
            A() { int elsewhere = 1; }
            A(int first) {
                { int again = first; }
                int again = first + first + LIMIT;
                $0this.total = again + other.total + size();
                int later = again;
            }
            int size() { return total; }
        }",
    );
    let values = fixture.file().inline_values(fixture.cursor(), &Cancellation::default()).unwrap();
    let shown: Vec<_> = values.iter().map(|it| (&fixture.file().text()[it.range], it.is_local)).collect();
    let (first, again) = (("first", true), ("again", true));
    assert_eq!(shown, [first, first, again, first, ("this.total", false), again, ("other", false)]);
}
