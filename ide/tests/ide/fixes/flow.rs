//! Fixes for exceptions, missing cases and variables without a value.

use expect_test::expect;

use crate::actions::{check, refused};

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
fn adds_cases_for_a_sealed_type() {
    check(
        "Add the missing cases",
        "
class A {
    sealed interface Shape<T> {}
    record Circle() implements Shape<String> {}
    record Box<T>(T content) implements Shape<T> {}
    record OfNumbers() implements Shape<Integer> {}
    enum Dot implements Shape<String> { ONE }

    int f(Shape<String> shape) {
        return $0switch (shape) {
            case Circle circle -> 1;
        };
    }
}
//- bromo.toml
jdk = 25",
        expect![[r#"
            class A {
                sealed interface Shape<T> {}
                record Circle() implements Shape<String> {}
                record Box<T>(T content) implements Shape<T> {}
                record OfNumbers() implements Shape<Integer> {}
                enum Dot implements Shape<String> { ONE }

                int f(Shape<String> shape) {
                    return switch (shape) {
                        case Circle circle -> 1;
                        case Box<?> box -> throw new UnsupportedOperationException();
                        case Dot.ONE -> throw new UnsupportedOperationException();
                    };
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
fn new_cases_do_what_default_did() {
    check(
        "Add the missing cases",
        "
class A {
    enum E { X, Y, Z }

    void f(E e) {
        $0switch (e) {
            case X:
                f(e);
            default:
                f(null);
        }
    }
}",
        expect![[r#"
            class A {
                enum E { X, Y, Z }

                void f(E e) {
                    switch (e) {
                        case X:
                            f(e);
                        case Y:
                        case Z:
                        default:
                            f(null);
                    }
                }
            }
        "#]],
    );
    check(
        "Add the missing cases",
        "class A { enum E { X, Y } int f(E e) { return $0switch (e) { case X -> 1; default -> 2; }; } }",
        expect![[r#"
            class A { enum E { X, Y } int f(E e) { return switch (e) { case X -> 1; case Y -> 2; default -> 2; }; } }
        "#]],
    );
    refused(
        "Add the missing cases",
        "class A { sealed interface S {} record R() implements S {} void f(S s) { $0switch (s) { default: f(s); } } }
//- bromo.toml
jdk = 25",
    );
}
