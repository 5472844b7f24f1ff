//! Fixes for lints, unused code and doc comments.

use expect_test::expect;

use crate::actions::{check, refused};

#[test]
fn adds_override() {
    check(
        "Add `@Override`",
        "
class A {
    public int hash$0Code() {
        return 1;
    }
}",
        expect![[r#"
            class A {
                @Override
                public int hashCode() {
                    return 1;
                }
            }
        "#]],
    );
    refused("Add `@Override`", "class A { int ha$0sh() { return 1; } }");
}

#[test]
fn adds_a_serial_version() {
    check(
        "Add `serialVersionUID`",
        "
class $0A extends Exception {
    int code;
}",
        expect![[r#"
            class A extends Exception {
                private static final long serialVersionUID = 1L;

                int code;
            }
        "#]],
    );
}

#[test]
fn removes_what_is_unused() {
    check(
        "Remove the import",
        "
import java.io.$0File;

class A {}",
        expect![[r#"
            class A {}
        "#]],
    );
    check(
        "Remove `n`",
        "
class A {
    void f() {
        int $0n = hashCode();
    }
}",
        expect![[r#"
            class A {
                void f() {
                    hashCode();
                }
            }
        "#]],
    );
    check(
        "Remove `b`",
        "
class A {
    int f() {
        int a = 1, $0b = 2;
        return a;
    }
}",
        expect![[r#"
            class A {
                int f() {
                    int a = 1;
                    return a;
                }
            }
        "#]],
    );
    check(
        "Remove `i`",
        "class A { Runnable task = () -> { for (int $0i = 0;;) {} }; }",
        expect![[r#"
            class A { Runnable task = () -> { for (;;) {} }; }
        "#]],
    );
    check(
        "Remove `idle`",
        "
class A {
    int n;

    /** Nothing. */
    private void id$0le() {}
}",
        expect![[r#"
            class A {
                int n;
            }
        "#]],
    );
}

#[test]
fn suppresses_warnings() {
    check(
        "Suppress `unchecked` warnings here",
        r#"
class A {
    @SuppressWarnings("cast") <T> T f(Object o) {
        return (T) $0o;
    }
}"#,
        expect![[r#"
            class A {
                @SuppressWarnings({"cast", "unchecked"}) <T> T f(Object o) {
                    return (T) o;
                }
            }
        "#]],
    );
    check(
        "Suppress `unused` warnings here",
        "
class A {
    void f() {
        int $0n;
    }
}",
        expect![[r#"
            class A {
                void f() {
                    @SuppressWarnings("unused")
                    int n;
                }
            }
        "#]],
    );
}

#[test]
fn mends_doc_tags() {
    check(
        "Add the missing doc tags",
        "
class A {
    /** Ad$0ds. */
    <T> int f(T a) throws Exception { return 0; }
}",
        expect![[r#"
            class A {
                /**
                 * Adds.
                 * @param <T>
                 * @param a
                 * @return
                 * @throws Exception
                 */
                <T> int f(T a) throws Exception { return 0; }
            }
        "#]],
    );
    check(
        "Add the missing doc tags",
        "
class A {
    /**
     * @param b the second
     * @since 1
     */
    int $0f(int a, int b) { return 0; }
}",
        expect![[r#"
            class A {
                /**
                 * @param a
                 * @param b the second
                 * @return
                 * @since 1
                 */
                int f(int a, int b) { return 0; }
            }
        "#]],
    );
    check(
        "Change `@param old` to `@param a`",
        "
class A {
    /** @param o$0ld it */
    void f(int a) {}
}",
        expect![[r#"
            class A {
                /** @param a it */
                void f(int a) {}
            }
        "#]],
    );
    check(
        "Remove `@return`",
        "
class A {
    /**
     * Runs.
     * @return$0 nothing
     *     at all
     */
    void f() {}
}",
        expect![[r#"
            class A {
                /**
                 * Runs.
                 */
                void f() {}
            }
        "#]],
    );
}

#[test]
fn removing_a_variable_keeps_what_a_constructor_does() {
    check(
        "Remove `n`",
        "class A { void f(String s) { var $0n = new java.math.BigDecimal(s); } }",
        expect![[r#"
            class A { void f(String s) { new java.math.BigDecimal(s); } }
        "#]],
    );
    refused("Remove `timer`", "class A { private Object $0timer = new java.util.Timer(); }");
    refused("Remove `all`", "class A { void f() { Object[] $0all = {new A()}; } }");
    check(
        "Remove `all`",
        "class A {\n    private Object $0all = new java.util.ArrayList<A>();\n    int n;\n}",
        expect![[r#"
            class A {
                int n;
            }
        "#]],
    );
    refused("Remove `s`", "class A { void f(Object o) { var $0s = (String) o; } }");
    check(
        "Remove `s` and its initializer, which can throw",
        "class A { void f(Object o) { var $0s = (String) o; f(o); } }",
        expect![[r#"
            class A { void f(Object o) { f(o); } }
        "#]],
    );
}
