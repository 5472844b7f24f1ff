//! Fixes for types that do not fit.

use expect_test::expect;

use crate::actions::{check, refused};

#[test]
fn changes_types() {
    check(
        "Change the type of `n` to `String`",
        r#"
class A {
    void f() {
        int n = $0"a";
    }
}"#,
        expect![[r#"
            class A {
                void f() {
                    String n = "a";
                }
            }
        "#]],
    );
    check(
        "Change the result of `f` to `int`",
        "
class A {
    void f() {
        return $01;
    }
}",
        expect![[r#"
            class A {
                int f() {
                    return 1;
                }
            }
        "#]],
    );
    refused("Change the type of `s` to `int`", "class A { void f(Object o) { if (o instanceof String s) s = $01; } }");
}

#[test]
fn casts() {
    check(
        "Cast to `int`",
        "
class A {
    void f(long n) {
        int half = $0n / 2;
    }
}",
        expect![[r#"
            class A {
                void f(long n) {
                    int half = (int) (n / 2);
                }
            }
        "#]],
    );
}
