//! Fixes that declare what is missing.

use expect_test::expect;

use crate::actions::check;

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
