//! Quick fixes.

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

#[test]
fn implements_methods() {
    check(
        "Implement 2 methods",
        "class $0A implements java.util.Iterator<java.io.File> {}",
        expect![[r#"
        import java.io.File;

        class A implements java.util.Iterator<java.io.File> {
            @Override
            public boolean hasNext() {
                throw new UnsupportedOperationException();
            }

            @Override
            public File next() {
                throw new UnsupportedOperationException();
            }
        }
    "#]],
    );
    check(
        "Implement `run`",
        "
class A {
    void f() {
        Runnable task = new Runnable() $0{};
    }
}",
        expect![[r#"
            class A {
                void f() {
                    Runnable task = new Runnable() {
                        @Override
                        public void run() {
                            throw new UnsupportedOperationException();
                        }
                    };
                }
            }
        "#]],
    );
}

#[test]
fn handles_exceptions() {
    check(
        "Add `throws InterruptedException`",
        "
class A {
    void f() {
        Thread.sleep$0(1);
    }
}",
        expect![[r#"
            class A {
                void f() throws InterruptedException {
                    Thread.sleep(1);
                }
            }
        "#]],
    );
    check(
        "Surround with `try` and `catch`",
        r#"
class A {
    void f() {
        var reader = $0new java.io.FileReader("a");
        System.out.println(reader);
    }
}"#,
        expect![[r#"
            import java.io.FileNotFoundException;
            import java.io.FileReader;


            class A {
                void f() {
                    FileReader reader;
                    try {
                        reader = new java.io.FileReader("a");
                    } catch (FileNotFoundException e) {
                        throw new RuntimeException(e);
                    }
                    System.out.println(reader);
                }
            }
        "#]],
    );
    check(
        "Surround with `try` and `catch`",
        "
class A {
    void f() {
        Runnable task = () -> Thread.sleep$0(1);
    }
}",
        expect![[r#"
            class A {
                void f() {
                    Runnable task = () -> {
                        try {
                            Thread.sleep(1);
                        } catch (InterruptedException e) {
                            throw new RuntimeException(e);
                        }
                    };
                }
            }
        "#]],
    );
    check(
        "Add a `catch` clause",
        "
class A {
    void f() {
        try {
            Thread.sleep$0(1);
        } finally {
            f();
        }
    }
}",
        expect![[r#"
            class A {
                void f() {
                    try {
                        Thread.sleep(1);
                    } catch (InterruptedException e) {
                        throw new RuntimeException(e);
                    } finally {
                        f();
                    }
                }
            }
        "#]],
    );
    refused(
        "Add `throws InterruptedException`",
        "class A implements Runnable { public void run() { Thread.sleep$0(1); } }",
    );
}

#[test]
fn creates_members() {
    check(
        "Create method `count`",
        "
class A {
    static void f(String name) {
        int n = cou$0nt(name, 1.5);
    }
}",
        expect![[r#"
            class A {
                static void f(String name) {
                    int n = count(name, 1.5);
                }

                private static int count(String name, double value) {
                    throw new UnsupportedOperationException();
                }
            }
        "#]],
    );
    check(
        "Create method `take` in `B`",
        "
class A { void f(B b) { b.ta$0ke(java.util.List.of(1)); } }
//- B.java
class B {
	int n;
}",
        expect![[r#"
            //- B.java
            import java.util.List;

            class B {
            	int n;

            	void take(List<Integer> list) {
            		throw new UnsupportedOperationException();
            	}
            }
        "#]],
    );
    check(
        "Create field `total`",
        "
class A {
    void f() {
        to$0tal = 1L;
    }
}",
        expect![[r#"
            class A {
                private long total;

                void f() {
                    total = 1L;
                }
            }
        "#]],
    );
    check(
        "Create constant `BLUE` in `Color`",
        "enum Color { RED } class A { Color c = Color.BL$0UE; }",
        expect![[r#"
        enum Color { RED, BLUE } class A { Color c = Color.BLUE; }
    "#]],
    );
    check(
        "Create a constructor for `A`",
        r#"
class A {
    void f() {
        $0new A("a");
    }
}"#,
        expect![[r#"
            class A {
                private A(String string) {
                }

                void f() {
                    new A("a");
                }
            }
        "#]],
    );
}

#[test]
fn creates_variables() {
    check(
        "Create variable `name`",
        r#"
class A {
    void f() {
        na$0me = "a";
    }
}"#,
        expect![[r#"
            class A {
                void f() {
                    String name = "a";
                }
            }
        "#]],
    );
    check(
        "Create variable `done`",
        "
class A {
    void f() {
        if (do$0ne) f();
    }
}",
        expect![[r#"
            class A {
                void f() {
                    boolean done = false;
                    if (done) f();
                }
            }
        "#]],
    );
}

#[test]
fn creates_classes() {
    check(
        "Create interface `Shape`",
        "
//- p/A.java
package p; class A implements Sha$0pe<A> {}",
        expect![[r#"
            //- p/Shape.java
            package p;

            public interface Shape<T> {
            }
        "#]],
    );
}

#[test]
fn adds_cases() {
    check(
        "Add the missing cases",
        "
class A {
    enum E { X, Y, Z }

    int f(E e) {
        return $0switch (e) {
            case X -> 1;
        };
    }
}",
        expect![[r#"
            class A {
                enum E { X, Y, Z }

                int f(E e) {
                    return switch (e) {
                        case X -> 1;
                        case Y -> throw new UnsupportedOperationException();
                        case Z -> throw new UnsupportedOperationException();
                    };
                }
            }
        "#]],
    );
    check(
        "Add the missing cases",
        "
class A {
    enum E { X, Y }

    void f(E e) {
        $0switch (e) {
            case X:
                f(e);
        }
    }
}",
        expect![[r#"
            class A {
                enum E { X, Y }

                void f(E e) {
                    switch (e) {
                        case X:
                            f(e);
                            break;
                        case Y:
                            break;
                    }
                }
            }
        "#]],
    );
    check(
        "Add a `default` case",
        "
class A {
    int f(int n) {
        return $0switch (n) {
            case 1 -> 1;
        };
    }
}",
        expect![[r#"
            class A {
                int f(int n) {
                    return switch (n) {
                        case 1 -> 1;
                        default -> throw new UnsupportedOperationException();
                    };
                }
            }
        "#]],
    );
}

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

#[test]
fn initializes() {
    check(
        "Initialize `n`",
        "
class A {
    int f() {
        int n;
        return $0n;
    }
}",
        expect![[r#"
            class A {
                int f() {
                    int n = 0;
                    return n;
                }
            }
        "#]],
    );
    check(
        "Initialize `n`",
        "
class A {
    final int n;
    void f() {}

    A() {
        f();
    $0}
}",
        expect![[r#"
            class A {
                final int n;
                void f() {}

                A() {
                    f();
                    this.n = 0;
                }
            }
        "#]],
    );
}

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
