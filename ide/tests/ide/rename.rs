use bromo_ide::Cancellation;
use expect_test::expect;

use crate::fixture::Fixture;

fn renamed(marked: &str, name: &str) -> String {
    let fixture = Fixture::new(marked);
    fixture
        .file()
        .rename(fixture.cursor(), name, &Cancellation::default())
        .map_or_else(|refusal| refusal.to_string(), |edits| fixture.after(&edits))
}

const PACKAGES: &str = "//- a/One.java
package a$0;
public class One { Two two; }
//- a/Two.java
package a;
public class Two { One one; }
//- b/User.java
package b;
import a.*;
class User { One one; a.Two two; }";

#[test]
fn renames_a_parameter_with_its_tag() {
    expect![[r#"
        //- A.java
        class A { int n; /** @param size a size */ void run(int size) { this.n = size; } }
    "#]]
    .assert_eq(&renamed("class A { int n; /** @param n a size */ void run(int n$0) { this.n = n; } }", "size"));
}

#[test]
fn renames_a_whole_family_of_methods() {
    let marked = "interface I { void go$0(); } class Base { public void go() {} void go(int other) {} }
class A extends Base implements I { Runnable r = new A() { public void go() {} }::go; /** {@link #go()} */ int n; }";
    expect![[r#"
        //- A.java
        interface I { void start(); } class Base { public void start() {} void go(int other) {} }
        class A extends Base implements I { Runnable r = new A() { public void start() {} }::start; /** {@link #start()} */ int n; }
    "#]].assert_eq(&renamed(marked, "start"));
}

#[test]
fn renames_in_an_anonymous_class_beside_text_that_is_not_ascii() {
    let marked = "interface I { void go$0(); } class A { char c = 'é'; I i = new I() { public void go() {} }; }";
    expect![[r#"
        //- A.java
        interface I { void start(); } class A { char c = 'é'; I i = new I() { public void start() {} }; }
    "#]]
    .assert_eq(&renamed(marked, "start"));
}

#[test]
fn renames_every_part_of_a_component() {
    let marked = "/** @param x across */ record A(int x) { A { if (x < 0) x = 0; } int twice() { return x + x$0(); } }";
    expect![[r#"
        //- A.java
        /** @param left across */ record A(int left) { A { if (left < 0) left = 0; } int twice() { return left + left(); } }
    "#]].assert_eq(&renamed(marked, "left"));
}

#[test]
fn renames_a_class_with_its_file() {
    let marked = "//- p/Old.java\npackage p; public class Old { public O$0ld() {} }\n//- A.java\nimport p.Old; class A { Old o = new p.Old(); }";
    expect![[r#"
        //- A.java
        import p.New; class A { New o = new p.New(); }
        //- p/Old.java
        package p; public class New { public New() {} }
        // p/Old.java moves to p/New.java
    "#]]
    .assert_eq(&renamed(marked, "New"));
}

#[test]
fn keeps_the_import_of_other_overloads() {
    let marked = "//- p/M.java\npackage p; public class M { public static void f$0() {} public static void f(int n) {} }\n//- A.java\nimport static p.M.f;\nclass A { { f(); f(1); } }";
    expect![[r#"
        //- A.java
        import static p.M.f;
        import static p.M.g;
        class A { { g(); f(1); } }
        //- p/M.java
        package p; public class M { public static void g() {} public static void f(int n) {} }
    "#]]
    .assert_eq(&renamed(marked, "g"));
}

#[test]
fn renames_a_package() {
    expect![[r#"
        //- a/One.java
        package c.d;
        public class One { Two two; }
        //- a/Two.java
        package c.d;
        public class Two { One one; }
        //- b/User.java
        package b;
        import c.d.*;
        class User { One one; c.d.Two two; }
        // a/One.java moves to c/d/One.java
        // a/Two.java moves to c/d/Two.java
    "#]]
    .assert_eq(&renamed(PACKAGES, "c.d"));
}

#[test]
fn mends_the_users_of_a_moved_file() {
    let fixture = Fixture::new(PACKAGES);
    let moves = [(fixture.path("a/Two.java"), fixture.path("c/Two.java"))];
    expect![[r#"
        //- a/One.java
        package a;

        import c.Two;
        public class One { Two two; }
        //- a/Two.java
        package c;

        import a.One;
        public class Two { One one; }
        //- b/User.java
        package b;
        import a.*;
        class User { One one; c.Two two; }
    "#]]
    .assert_eq(&fixture.after(&fixture.view().edits_for_moves(&moves, &Cancellation::default()).unwrap()));
}

#[test]
fn refuses_with_the_reason() {
    let reasons = [
        renamed("class A { int a$0; int b; }", "b"),
        renamed("class B { void go() {} } class A extends B { void run$0() {} }", "go"),
        renamed("class A { public String toStr$0ing() { return \"\"; } }", "show"),
        renamed("class A { Str$0ing s; }", "Text"),
        renamed("class A { int n$0; }", "class"),
    ];
    expect![[r#"
        it would cause an error at A.java:1: variable `b` is already defined in `A`
        it would change what the name at A.java:1 means or overrides
        it would no longer be `toString` of `Object`
        it is declared in a library
        `class` is a keyword"#]]
    .assert_eq(&reasons.join("\n"));
}

#[test]
fn refuses_a_name_that_an_inherited_method_would_capture_in_another_file() {
    let code = "class A { void $0greet() {} }\n//- B.java\nclass B extends A { class Inner extends C { void f() { greet(); } } }\n//- C.java\nclass C { void wave() {} }";
    assert_eq!(renamed(code, "wave"), "it would change what the name at B.java:1 means or overrides");
    assert!(renamed(code, "nod").contains("void f() { nod(); }"));
}

#[test]
fn a_field_that_would_be_shadowed_gets_a_qualifier() {
    let results = [
        renamed("class A { int total; int run(int n$0) { return n + total; } int other() { return total; } }", "total"),
        renamed(
            "class A { static int n$0; int run(int total) { return new Object() { int m = n + total; }.m; } }",
            "total",
        ),
        renamed("class A { int n$0; class B { int run(int total) { return n; } } }", "total"),
    ];
    expect![[r#"
        //- A.java
        class A { int total; int run(int total) { return total + this.total; } int other() { return total; } }
        //- A.java
        class A { static int total; int run(int total) { return new Object() { int m = A.total + total; }.m; } }
        //- A.java
        class A { int total; class B { int run(int total) { return A.this.total; } } }
    "#]]
    .assert_eq(&results.concat());
}

#[test]
fn follows_the_strings_in_annotations() {
    let tests = r#"@interface MethodSource { String[] value() default {}; }
class A {
    static int[] numbers() { return null; }
    @MethodSource({"numbers", "other"}) void adds(int n) {}
    @MethodSource void numbers(int n) {}
}
class B { @MethodSource("A#numbers") void numbersAdd(int n) {} }"#;
    let mapper = r#"@interface Mapping { String source(); String target(); }
record Address(String street) {}
class Order { Address address; Address getAddress() { return address; } }
class Label { public String street; }
interface Labels { @Mapping(source = "address.street", target = "street") Label of(Order order); }"#;
    let results = [
        renamed(&tests.replacen("numbers", "numbers$0", 1), "samples"),
        renamed(&tests.replace("void numbers(", "void numbers$0("), "counts"),
        renamed(&mapper.replacen("street", "street$0", 1), "road"),
        renamed(&mapper.replace("getAddress", "getAddress$0"), "getPlace"),
    ];
    expect![[r#"
        //- A.java
        @interface MethodSource { String[] value() default {}; }
        class A {
            static int[] samples() { return null; }
            @MethodSource({"samples", "other"}) void adds(int n) {}
            @MethodSource("samples") void numbers(int n) {}
        }
        class B { @MethodSource("A#samples") void numbersAdd(int n) {} }
        //- A.java
        @interface MethodSource { String[] value() default {}; }
        class A {
            static int[] numbers() { return null; }
            @MethodSource({"counts", "other"}) void adds(int n) {}
            @MethodSource("numbers") void counts(int n) {}
        }
        class B { @MethodSource("A#counts") void numbersAdd(int n) {} }
        //- A.java
        @interface Mapping { String source(); String target(); }
        record Address(String road) {}
        class Order { Address address; Address getAddress() { return address; } }
        class Label { public String street; }
        interface Labels { @Mapping(source = "address.road", target = "street") Label of(Order order); }
        //- A.java
        @interface Mapping { String source(); String target(); }
        record Address(String street) {}
        class Order { Address address; Address getPlace() { return address; } }
        class Label { public String street; }
        interface Labels { @Mapping(source = "place.street", target = "street") Label of(Order order); }
    "#]]
    .assert_eq(&results.concat());
    let fixture = Fixture::new(&tests.replacen("numbers", "numbers$0", 1));
    assert_eq!(fixture.file().references(fixture.cursor(), &Cancellation::default()).unwrap().len(), 4);
}

#[test]
fn a_class_is_renamed_in_the_strings_that_name_its_members() {
    let text = r#"@interface MethodSource { String value(); }
class A { class $0Data {} @MethodSource("A$Data#cases") void test() {} }"#;
    assert!(renamed(text, "Rows").contains(r#""A$Rows#cases""#));
}
