//! Inlining methods and constants.

use expect_test::expect;

use crate::actions::carry_out;

#[test]
fn a_constant_takes_its_names_and_its_type_along() {
    carry_out(
        "Inline all uses",
        &[],
        "//- p/Limits.java
package p;

import java.util.concurrent.TimeUnit;

public class Limits {
    public static final int BASE = 2;
    public static final long $0MOST = BASE + 1;
    public static final TimeUnit UNIT = TimeUnit.DAYS;
}
//- q/User.java
package q;

import static p.Limits.MOST;

class User {
    long twice = MOST * 2;
}",
        expect![[r#"
    // Inline all uses of `MOST`
    //- p/Limits.java
    package p;

    import java.util.concurrent.TimeUnit;

    public class Limits {
        public static final int BASE = 2;
        public static final TimeUnit UNIT = TimeUnit.DAYS;
    }
    //- q/User.java
    package q;

    import p.Limits;

    class User {
        long twice = (long) (Limits.BASE + 1) * 2;
    }
"#]],
    );
    carry_out(
        "Inline this use",
        &[],
        "class A { static final Object LOCK = new Object(); Object f() { return $0LOCK; } }",
        expect![[r#"
        // Inline this use of `LOCK`, which is then evaluated at each use
        class A { static final Object LOCK = new Object(); Object f() { return new Object(); } }
    "#]],
    );
}

#[test]
fn an_expression_takes_the_place_of_a_call() {
    carry_out(
        "Inline all calls",
        &[],
        "class A {
    int size;

    /** Doubles. */
    private long $0twice(long n) {
        return n * 2 + size;
    }

    long f(A other, int size) {
        return twice(size) - other.twice(twice(1));
    }
}",
        expect![[r#"
    // Inline all calls of `twice`
    class A {
        int size;

        long f(A other, int size) {
            return (long) size * 2 + this.size - (((long) 1 * 2 + this.size) * 2 + other.size);
        }
    }
"#]],
    );
}

#[test]
fn an_argument_with_an_effect_is_evaluated_once_and_in_order() {
    carry_out(
        "Inline this call",
        &[],
        "class A {
    static int minus(int a, int b) { return b - a + b; }
    int next() { return 1; }
    void f() {
        int a = $0minus(next(), next());
    }
}",
        expect![[r#"
    // Inline this call of `minus`
    class A {
        static int minus(int a, int b) { return b - a + b; }
        int next() { return 1; }
        void f() {
            int a2 = next();
            int b = next();
            int a = b - a2 + b;
        }
    }
"#]],
    );
    carry_out(
        "Inline this call",
        &[],
        "class A { static int square(int n) { return n * n; } int next() { return 1; } boolean f() { return next() > 0 && $0square(next()) > 1; } }",
        expect![[r#"
        // Inline this call of `square`
        // Refused: The method's statements cannot be inserted before this call
    "#]],
    );
}

#[test]
fn statements_keep_their_comments_and_get_free_names() {
    carry_out(
        "Inline all calls",
        &[],
        r#"import java.util.List;

class A {
    static <T> T $0first(List<T> items, String... notes) {
        // There is always one.
        T item = items.get(0);
        System.out.println(notes.length);
        return item;
    }

    void f(List<String> names, String item) {
        if (item == null)
            first(names, "a", "b");
        String name = first(names);
    }
}"#,
        expect![[r#"
    // Inline all calls of `first`
    import java.util.List;

    class A {
        void f(List<String> names, String item) {
            if (item == null) {
                // There is always one.
                String item2 = names.get(0);
                System.out.println((new String[] {"a", "b"}).length);
            }
            // There is always one.
            String item3 = names.get(0);
            System.out.println((new String[] {}).length);
            String name = item3;
        }
    }
"#]],
    );
}

#[test]
fn early_returns_fit_only_a_returned_call() {
    carry_out(
        "Inline all calls",
        &[],
        "class A {
    private int $0sign(int n) {
        if (n < 0) {
            return -1;
        }
        return 1;
    }

    int f(int m) {
        return sign(m);
    }

    int g(int m) {
        return sign(m) + 1;
    }
}",
        expect![[r#"
            // Inline all calls of `sign`
            class A {
                int f(int m) {
                    if (m < 0) {
                        return -1;
                    }
                    return 1;
                }

                int g(int m) {
                    int result;
                    sign: {
                        if (m < 0) {
                            result = -1;
                            break sign;
                        }
                        result = 1;
                    }
                    return result + 1;
                }
            }
        "#]],
    );
}

#[test]
fn what_would_change_the_meaning_is_refused() {
    carry_out(
        "Inline this call",
        &[],
        "class A { int n() { return 1; } int f() { return $0n(); } } class B extends A { int n() { return 2; } }",
        expect![[r#"
            // Inline this call of `n`, which then never runs an override
            class A { int n() { return 1; } int f() { return 1; } } class B extends A { int n() { return 2; } }
        "#]],
    );
    carry_out(
        "Inline all calls",
        &[],
        "class A { static int $0down(int n) { return n > 0 ? down(n - 1) : 0; } }",
        expect![[r#"
        // Inline all calls of `down`
        // Refused: The method calls itself
    "#]],
    );
    carry_out(
        "Inline this call",
        &[],
        "class A { int f(B b) { return b.$0size(); } }
//- B.java
class B { private int size; int size() { return size; } }",
        expect![[r#"
    // Inline this call of `size`
    // Refused: It would cause an error at A.java:1: `size` has private access in `B`
"#]],
    );
}

#[test]
fn an_overload_stays_the_same() {
    carry_out(
        "Inline this call",
        &[],
        r#"class A {
    static void show(Object o) {}
    static void show(String s) {}
    static void log(Object o) { show(o); }
    void f() { $0log("a"); }
}"#,
        expect![[r#"
    // Inline this call of `log`
    class A {
        static void show(Object o) {}
        static void show(String s) {}
        static void log(Object o) { show(o); }
        void f() { Object o = "a"; show(o); }
    }
"#]],
    );
}

#[test]
fn overloads_anonymous_classes_and_constant_arguments_are_no_obstacle() {
    let overloaded = "class A {\n    private int $0f() { return f(1); }\n    private int f(int n) { return n; }\n    int g = f();\n}";
    carry_out(
        "Inline all",
        &[],
        overloaded,
        expect![[r#"
        // Inline all calls of `f`
        class A {
            private int f(int n) { return n; }
            int g = f(1);
        }
    "#]],
    );
    let anonymous = "class A { static Runnable $0f() { return new Runnable() { public void run() {} }; } Object a = f(), b = f(); }";
    carry_out(
        "Inline all",
        &[],
        anonymous,
        expect![[r#"
        // Inline all calls of `f`
        class A { Object a = new Runnable() { public void run() {} }, b = new Runnable() { public void run() {} }; }
    "#]],
    );
    let joining = r#"class A { static String $0f(String s) { return s + "!"; } Object a = f("a"); }"#;
    carry_out(
        "Inline all",
        &[],
        joining,
        expect![[r#"
        // Inline all calls of `f`
        class A { Object a = "a" + "!"; }
    "#]],
    );
}

#[test]
fn a_method_of_an_anonymous_class_is_inlined() {
    carry_out(
        "Inline all calls",
        &[],
        r#"class A {
    Runnable f(int step) {
        return new Runnable() {
            int sum;
            public void run() { sum = next(sum); }
            private int $0next(int n) { return n + step; }
        };
    }
}"#,
        expect![[r#"
            // Inline all calls of `next`
            class A {
                Runnable f(int step) {
                    return new Runnable() {
                        int sum;
                        public void run() { sum = sum + step; }
                    };
                }
            }
        "#]],
    );
    carry_out(
        "Inline all calls",
        &[],
        r#"enum A {
    ONE { int f() { return 1; } },
    TWO {
        int f() { return twice(1); }
        private int $0twice(int n) { return n * 2; }
    };
    abstract int f();
}"#,
        expect![[r#"
            // Inline all calls of `twice`
            enum A {
                ONE { int f() { return 1; } },
                TWO {
                    int f() { return 1 * 2; }
                };
                abstract int f();
            }
        "#]],
    );
}

#[test]
fn a_cast_is_repeated_where_no_variable_can_be_declared() {
    carry_out(
        "Inline this call",
        &[],
        r#"class A {
    int x, y;
    static int sum(A a) { return a.x + a.y; }
    int f(Object o) { return o instanceof A ? $0sum((A) o) : 0; }
}"#,
        expect![[r#"
            // Inline this call of `sum`
            class A {
                int x, y;
                static int sum(A a) { return a.x + a.y; }
                int f(Object o) { return o instanceof A ? ((A) o).x + ((A) o).y : 0; }
            }
        "#]],
    );
}

#[test]
fn a_variable_takes_its_inferred_type_arguments_along() {
    carry_out(
        "Inline `none`",
        &[],
        r#"import java.util.*;
class A { int f() { List<String> $0none = Collections.emptyList(); return none.get(0).length(); } }"#,
        expect![[r#"
            // Inline `none`
            import java.util.*;
            class A { int f() { return Collections.<String>emptyList().get(0).length(); } }
        "#]],
    );
    carry_out(
        "Inline `none`",
        &[],
        r#"import java.util.*;
class A { int f() { List<String> $0none = new ArrayList<>(); return none.get(0).length(); } }"#,
        expect![[r#"
            // Inline `none`
            import java.util.*;
            class A { int f() { return new ArrayList<String>().get(0).length(); } }
        "#]],
    );
}
