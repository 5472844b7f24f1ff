//! Changing a signature, and extracting a parameter.

use expect_test::expect;

use crate::actions::carry_out;

#[test]
fn a_signature_changes_through_overrides_calls_references_and_comments() {
    carry_out(
        "Change the signature",
        &[r#"Object label, List<String> notes = List.of("a", "b"), int size"#],
        r#"//- Shape.java
interface Shape {
    /**
     * Draws.
     *
     * @param size how large
     * @param label the text,
     *     which may be long
     * @param unused nothing
     */
    void $0draw(int size, String label, boolean unused);
}
//- Dot.java
/** See {@link Shape#draw(int, String, boolean)}. */
class Dot implements Shape {
    public void draw(final int n, final String text, final boolean flag) {}

    interface Pen { void write(Dot dot, int a, String b, boolean c); }

    void f() {
        draw(1, "a", true);
        Pen pen = Dot::draw;
        Shape blank = (a, b, c) -> System.out.println(a + "" + b);
    }
}"#,
        expect![[r#"
    // Change the signature
    //- Dot.java
    import java.util.List;

    /** See {@link Shape#draw(Object, List, int)}. */
    class Dot implements Shape {
        public void draw(final Object text, final List<String> notes, final int n) {}

        interface Pen { void write(Dot dot, int a, String b, boolean c); }

        void f() {
            draw("a", List.of("a", "b"), 1);
            Pen pen = (dot, value, string, flag) -> dot.draw(string, List.of("a", "b"), value);
            Shape blank = (b, notes, a) -> System.out.println(a + "" + b);
        }
    }
    //- Shape.java
    import java.util.List;

    interface Shape {
        /**
         * Draws.
         *
         * @param label the text,
         *     which may be long
         * @param notes
         * @param size how large
         */
        void draw(Object label, List<String> notes, int size);
    }
"#]],
    );
}

#[test]
fn a_change_in_effects_is_asked_about() {
    carry_out(
        "Change the signature",
        &["int b, int a"],
        "class A { int next() { return 0; } void $0f(int a, int b) { f(next(), next()); } }",
        expect![[r#"
        // Change the signature
        // Question { prompt: "Arguments that may have effects would be dropped or evaluated in another order, as at A.java:1", form: One(["Leave the signature", "Change it all the same"]) }
    "#]],
    );
    carry_out(
        "Change the signature",
        &["int b, int a", "#1"],
        "class A { int $0f(int a, int b) { return f(f(1, 2), f(3, 4)); } }",
        expect![[r#"
        // Change the signature
        class A { int f(int b, int a) { return f(f(4, 3), f(2, 1)); } }
    "#]],
    );
}

#[test]
fn bad_input_and_a_captured_overload_are_refused() {
    carry_out(
        "Change the signature",
        &["int"],
        "class A { void $0f(int a) {} }",
        expect![[r#"
        // Change the signature
        // Refused: `int` is not a type and a name
    "#]],
    );
    carry_out(
        "Change the signature",
        &["String a"],
        "class A { void $0f(int a) {} void g() { f(1); } }",
        expect![[r#"
        // Change the signature
        // Refused: It would cause an error at A.java:1: incompatible types: `int` cannot be converted to `String`
    "#]],
    );
    carry_out(
        "Change the signature",
        &["String a"],
        r#"class A { void $0f(Object a) {} void f(CharSequence a) {} void g() { f("a"); } }"#,
        expect![[r#"
        // Change the signature
        // Refused: A use of `f` would refer to something else
    "#]],
    );
    carry_out(
        "Change the signature",
        &["int a"],
        "class A implements Runnable { public void $0run() {} }",
        expect![[r#"
        // Change the signature
        // Refused: The method overrides a library method
    "#]],
    );
}

#[test]
fn a_parameter_moves_or_goes_without_a_dialog() {
    carry_out(
        "Move `b` before `a`",
        &[],
        r#"enum A { X(1, "x"); A(int a, String $0b) {} }"#,
        expect![[r#"
        // Move `b` before `a`, which callers then evaluate after it
        enum A { X("x", 1); A(String b, int a) {} }
    "#]],
    );
    carry_out(
        "Remove the parameter",
        &[],
        "class A { A(int $0a, int... rest) {} Object o = new A(1, 2, 3) {}; }",
        expect![[r#"
        // Remove the parameter `a`, which callers then no longer evaluate
        class A { A(int... rest) {} Object o = new A(2, 3) {}; }
    "#]],
    );
}

#[test]
fn callers_compute_an_extracted_parameter() {
    carry_out(
        "Extract parameter",
        &[],
        r#"//- p/A.java
package p;

import java.time.Duration;

public class A {
    public int base;

    public void wait(int seconds, String... notes) {
        System.out.println($0Duration.ofSeconds(seconds + base)$0);
    }
}
//- q/B.java
package q;

class B {
    void f(p.A a) {
        a.wait(3 * 2, "a");
    }
}"#,
        expect![[r#"
            // Extract parameter, which the callers then evaluate
            //- p/A.java
            package p;

            import java.time.Duration;

            public class A {
                public int base;

                public void wait(int seconds, Duration duration, String... notes) {
                    System.out.println(duration);
                }
            }
            //- q/B.java
            package q;

            import java.time.Duration;

            class B {
                void f(p.A a) {
                    a.wait(3 * 2, Duration.ofSeconds(3 * 2 + a.base), "a");
                }
            }
        "#]],
    );
    carry_out(
        "Extract parameter",
        &[],
        "class A { int f(int n) { return $0n + 1$0; } int g() { return f(g()); } }",
        expect![[r#"
        // Extract parameter
        // Refused: An argument that may have an effect would be evaluated twice (A.java:1)
    "#]],
    );
}

#[test]
fn constructors_that_call_each_other_follow() {
    carry_out(
        "Change the signature",
        &["int b, int a"],
        "class A { $0A(int a, int b) {} A() { this(1, 2); } class B extends A { B() { super(3, 4); } } }",
        expect![[r#"
            // Change the signature
            class A { A(int b, int a) {} A() { this(2, 1); } class B extends A { B() { super(4, 3); } } }
        "#]],
    );
}

#[test]
fn a_class_within_the_method_is_no_type_for_a_parameter() {
    let text =
        |code: &str| format!("class A {{ Object f() {{ class Local {{}} return $0{code}$0; }} Object g = f(); }}");
    carry_out(
        "Extract parameter",
        &[],
        &text("new Thread() {}"),
        expect![[r#"
        // Extract parameter, which the callers then evaluate
        class A { Object f(Thread value) { class Local {} return value; } Object g = f(new Thread() {}); }
    "#]],
    );
    carry_out(
        "Extract parameter",
        &[],
        &text("java.util.List.of(new Local())"),
        expect![[r#"
        // Extract parameter, which the callers then evaluate
        // Refused: The expression uses a local or anonymous class
    "#]],
    );
}

#[test]
fn callers_pass_a_given_value_for_an_expression_with_local_variables() {
    carry_out(
        "Extract parameter",
        &["List.of()"],
        r#"import java.util.List;
class A {
    int f() { int n = 2; return g($0List.of(n)$0); }
    int g(List<Integer> all) { return f(); }
}"#,
        expect![[r#"
            // Extract parameter, which gets a value that you give in place of the expression
            import java.util.List;
            class A {
                int f(List<Integer> list) { int n = 2; return g(list); }
                int g(List<Integer> all) { return f(List.of()); }
            }
        "#]],
    );
}

#[test]
fn a_method_of_an_anonymous_class_gets_other_parameters() {
    carry_out(
        "Change the signature",
        &["int step = 1, int n"],
        r#"class A {
    Object o = new Object() {
        int sum = next(0);
        int $0next(int n) { return n; }
    };
}"#,
        expect![[r#"
            // Change the signature
            class A {
                Object o = new Object() {
                    int sum = next(1, 0);
                    int next(int step, int n) { return n; }
                };
            }
        "#]],
    );
}

#[test]
fn a_parameter_is_extracted_from_a_recursive_call_or_an_enum_constant() {
    carry_out(
        "Extract parameter",
        &["0"],
        r#"class A { int f(int n) { return n > 0 ? $0f(n - 1)$0 : 1; } int g = f(3); }"#,
        expect![[r#"
            // Extract parameter, which gets a value that you give in place of the expression
            class A { int f(int n, int f) { return n > 0 ? f : 1; } int g = f(3, 0); }
        "#]],
    );
    carry_out(
        "Extract parameter",
        &["7"],
        r#"enum A {
    ONE { int f(int n) { return $0n + 7$0; } };
    abstract int f(int n);
    int g() { return f(1); }
}"#,
        expect![[r#"
            // Extract parameter, which gets a value that you give in place of the expression
            enum A {
                ONE { int f(int n, int value) { return value; } };
                abstract int f(int n, int value);
                int g() { return f(1, 7); }
            }
        "#]],
    );
}
