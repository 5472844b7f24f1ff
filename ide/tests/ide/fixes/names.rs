//! Fixes for a name that means nothing, by an import or another spelling.

use expect_test::expect;

use crate::actions::{check, refused};

#[test]
fn imports() {
    check(
        "Import `java.util.List`",
        "
package p;

class A { Li$0st<String> names; }",
        expect![[r#"
            package p;

            import java.util.List;

            class A { List<String> names; }
        "#]],
    );
    refused("Import `java.awt.List`", "class A { Li$0st<String> names; }");
    check(
        "Import `java.util.Map`",
        "class A { $0Map.Entry<A, A> entry; }",
        expect![[r#"
        import java.util.Map;

        class A { Map.Entry<A, A> entry; }
    "#]],
    );
    check(
        "Import `java.lang.Math.max`",
        "class A { int n = ma$0x(1, 2); }",
        expect![[r#"
        import static java.lang.Math.max;

        class A { int n = max(1, 2); }
    "#]],
    );
}

#[test]
fn works_beside_a_syntax_error() {
    check(
        "Import `java.util.Objects`",
        "
class A {
    void f() {
        Object$0s.hash(1);
        int x = ;
    }
}",
        expect![[r#"
            import java.util.Objects;


            class A {
                void f() {
                    Objects.hash(1);
                    int x = ;
                }
            }
            // compiler.err.illegal.start.of.expr
        "#]],
    );
}

#[test]
fn corrects_spelling() {
    check(
        "Change to `length`",
        r#"class A { int n = "".len$0ght(); }"#,
        expect![[r#"
        class A { int n = "".length(); }
    "#]],
    );
    check(
        "Change to `System`",
        "
class A {
    void f() {
        Sys$0tm.out.println();
    }
}",
        expect![[r#"
            class A {
                void f() {
                    System.out.println();
                }
            }
        "#]],
    );
}
