//! Fixes that make a use and a declaration agree.

use crate::actions::{find, outcome, refused};
use crate::fixture::Fixture;

/// The fix leaves no error, and the files then have this text in them.
#[track_caller]
fn mends(title: &str, before: &str, part: &str) {
    let mut fixture = Fixture::new(before);
    let action = find(&fixture, title).unwrap();
    let after = outcome(&mut fixture, &action.edits);
    assert!(after.contains(part) && !after.contains("// compiler."), "{after}");
}

#[test]
fn makes_static() {
    mends(
        "Make `g` static",
        "class A { private final void g() {} static void f() { $0g(); } }",
        "private static final void g",
    );
    mends("Make `n` static", "class A { int n; static int f() { return $0n; } }", "{ static int n;");
    mends("Make `B` static", "class A { class B {} static Object f() { return $0new B(); } }", "static class B");
    mends("Remove `static` from `f`", "class A { int n; static int f() { return $0n; } }", "; int f()");
    refused("Make `g` static", "class A { int n; int g() { return n; } static int f() { return $0g(); } }");
}

#[test]
fn changes_visibility() {
    let other = "\n//- p/B.java\npackage p;\npublic class B { private int n; }";
    mends("Make `n` public", &format!("class A {{ int f(p.B b) {{ return b.$0n; }} }}{other}"), "public int n;");
    mends(
        "Make `n` protected",
        &format!("class A extends p.B {{ int f() {{ return $0n; }} }}{other}"),
        "protected int n;",
    );
    mends("Make `run` public", "class A implements Runnable { private void $0run() {} }", "public void run");
}

#[test]
fn removes_final_and_adds_return_and_new() {
    mends("Remove `final` from `n`", "class A { void f() { final int n = 0; $0n++; } }", "{ int n = 0;");
    mends("Add `return n;`", "class A { int f() {\n  int n = 0;\n$0} }", "  return n;\n}");
    mends("Add `new` before `Object`", "class A { Object o = $0Object(); }", "= new Object()");
    mends(
        "Add `new` before `ArrayList`",
        "class A { Object o = java.util.ArrayList<$0>(); }",
        "= new java.util.ArrayList<>()",
    );
}

#[test]
fn makes_calls_and_methods_agree() {
    let calling =
        |call: &str| format!("class A {{ void g(int a, String name) {{}} void f(long n, String name) {{ {call}; }} }}");
    mends("Add the argument `name`", &calling("$0g(1)"), "g(1, name);");
    mends("Add the argument `0`", &calling("$0g(name)"), "g(0, name);");
    mends("Remove the parameter `name` from `g`", &calling("$0g(1)"), "g(int a) {}");
    mends("Remove the argument `n`", &calling("$0g(1, name, n)"), "g(1, name);");
    mends("Add a parameter of type `long` to `g`", &calling("$0g(1, name, n)"), "g(int a, String name, long n)");
    mends("Change the parameter `a` of `g` to `long`", &calling("g($0n, name)"), "g(long a,");
    mends("Change the type of `n` to `int`", &calling("g($0n, name)"), "f(int n,");
    mends("Cast to `int`", "class A { void f(long n) { \"\".$0indexOf(n); } }", "indexOf((int) n)");
}

#[test]
fn casts_a_receiver_and_matches_an_overridden_method() {
    mends(
        "Cast to `String`",
        "class A { int f(Object o) { return o instanceof String ? o.$0length() : 0; } }",
        "((String) o).length()",
    );
    let code = "class $0A implements Comparable<A> { public int compareTo(String other) { return 0; } }";
    mends("Change the parameters of `compareTo` to `(A)`, as in `Comparable`", code, "compareTo(A other)");
}

#[test]
fn adds_a_constructor_parameter_for_a_final_field() {
    let title = "Add a constructor parameter for `n`";
    mends(title, "class A {\n  final int $0n;\n}", "  A(int n) {\n    this.n = n;\n  }");
    mends(
        title,
        "class A {\n  final int n;\n  A(String s) {\n  $0}\n}",
        "  A(String s, int n) {\n    this.n = n;\n  }",
    );
}

#[test]
fn adds_to_permits() {
    let code = "sealed interface S permits B {} record B() implements S {} record A() implements $0S {}";
    mends("Add `A` to the `permits` of `S`", code, "permits B, A {}");
}

#[test]
fn creates_members_with_real_types() {
    let code = "class A { <T extends Number> void f(java.util.List<T> all) { $0retry(all, () -> f(all)); } }";
    mends("Create method `retry`", code, "private <T extends Number> void retry(List<T> all, Runnable runnable)");
    mends(
        "Create method `show`",
        "class A { java.util.function.IntFunction<String> f = this::$0show; }",
        "private String show(int value)",
    );
    let code = "import java.time.*;\nclass A { Object o = new $0Bill(Duration.ZERO, 1); }";
    mends(
        "Create class `Bill`",
        code,
        "import java.time.Duration;\n\npublic class Bill {\n    public Bill(Duration zero, int value) {",
    );
}

#[test]
fn makes_a_file_agree_with_its_class_and_package() {
    mends("Rename the class to `A`", "public class $0B { B() {} }", "public class A { A() {} }");
    let fixture = Fixture::new("public class $0B {}");
    assert_eq!(
        fixture.after(&find(&fixture, "Rename the file to `B.java`").unwrap().edits),
        "// A.java moves to B.java\n"
    );
    let code = "//- src/shop/A.java\npackage $0till;\nclass A {}\n//- src/shop/B.java\npackage shop;\nclass B {}";
    mends("Set the package to `shop`", code, "package shop;");
    let fixture = Fixture::new(code);
    assert_eq!(
        fixture.after(&find(&fixture, "Move the file to `till`").unwrap().edits),
        "// src/shop/A.java moves to src/till/A.java\n"
    );
}

#[test]
fn offers_no_fix_that_causes_another_error() {
    let code = "import java.io.*;\nclass A { void f() { try { new FileReader(\"x\").$0read(); } catch (FileNotFoundException e) {} } }";
    refused("Surround with `try` and `catch`", code);
}

#[test]
fn implements_methods_so_that_they_compile() {
    let code = "interface S<T> { <R> R map(T t, R r); } class $0A<R> implements S<R> {}";
    mends("Implement `map`", code, "public <R2> R2 map(R t, R2 r)");
    mends(
        "Implement `close`",
        "class $0A implements AutoCloseable, java.io.Closeable {}",
        "close() throws IOException",
    );
}

#[test]
fn takes_the_names_of_parameters_from_the_sources_of_a_library() {
    let code = "class $0A extends java.io.Writer {}\n//- bromo.toml\njdk = 25";
    mends("Implement 3 methods", code, "write(char[] cbuf, int off, int len)");
}

#[test]
fn adds_a_case_for_a_record_that_its_patterns_cover_in_part() {
    let code = |cases: &str| {
        format!(
            "sealed interface S {{}} record X() implements S {{}} record Y(S s) implements S {{}}
            class A {{ int f(S s) {{ return $0switch (s) {{ {cases} }}; }} }}\n//- bromo.toml\njdk = 25"
        )
    };
    mends("Add the missing cases", &code("case Y(X x) -> 1; case X x -> 2;"), "case Y y ->");
    let mut fixture = Fixture::new(&code("case Y(X a) -> 1; case Y(Y b) -> 2;"));
    let action = find(&fixture, "Add the missing cases").unwrap();
    let after = outcome(&mut fixture, &action.edits);
    assert!(after.contains("case X x ->") && !after.contains("case Y y"), "{after}");
}
