//! Moving classes and members.

use expect_test::expect;

use crate::actions::carry_out;

#[test]
fn a_class_moves_to_another_package() {
    carry_out(
        "Move `Till`",
        &["shop.money"],
        "//- shop/Till.java
package shop;

class $0Till {
    Cart cart = new Cart();

    int sum() {
        return cart.size;
    }
}
//- shop/Cart.java
package shop;

/** See {@link shop.Till}. */
class Cart {
    int size;

    int f() {
        return new Till().sum();
    }
}",
        expect![[r#"
            // Move `Till` to another package or module
            // These classes become public: `Cart`, `Till`
            //- shop/Cart.java
            package shop;

            import shop.money.Till;

            /** See {@link shop.money.Till}. */
            public class Cart {
                public int size;

                int f() {
                    return new Till().sum();
                }
            }
            //- shop/Till.java
            package shop.money;

            import shop.Cart;

            public class Till {
                Cart cart = new Cart();

                public int sum() {
                    return cart.size;
                }
            }
            // shop/Till.java moves to shop/money/Till.java
        "#]],
    );
}

#[test]
fn a_class_moves_by_default_to_its_users() {
    carry_out(
        "Move `Till`",
        &[],
        "//- shop/Till.java
package shop;

public class $0Till {}
//- bank/Bank.java
package bank;

import shop.Till;

class Bank { Till till; }",
        expect![[r#"
    // Move `Till` to another package or module
    //- bank/Bank.java
    package bank;

    class Bank { Till till; }
    //- shop/Till.java
    package bank;

    public class Till {}
    // shop/Till.java moves to bank/Till.java
"#]],
    );
}

#[test]
fn a_member_class_gets_its_own_file() {
    carry_out(
        "Move `Line` to its own",
        &[],
        "//- shop/Cart.java
// Licensed to all.
package shop;

import java.util.List;

public class Cart {
    private static final int MOST = 9;

    /** One row of a {@link Cart}. */
    public static class $0Line {
        private List<Cart.Line> parts;
        int most = MOST;
    }

    int f(Line line) {
        return line.parts.size();
    }
}
//- bank/Bank.java
package bank;

import shop.Cart;

class Bank { Cart.Line line; }",
        expect![[r#"
    // Move `Line` to its own file
    //- bank/Bank.java
    package bank;

    import shop.Line;

    class Bank { Line line; }
    //- shop/Cart.java
    // Licensed to all.
    package shop;

    public class Cart {
        static final int MOST = 9;

        int f(Line line) {
            return line.parts.size();
        }
    }
    //- shop/Line.java
    // Licensed to all.
    package shop;

    import java.util.List;

    /** One row of a {@link Cart}. */
    public class Line {
        List<Line> parts;
        int most = Cart.MOST;
    }
"#]],
    );
}

#[test]
fn an_inner_class_is_given_its_enclosing_instance() {
    carry_out(
        "Move `Cursor` to its own",
        &[],
        "class A {
    private int size;

    class $0Cursor {
        int at;

        Cursor(int at) {
            this.at = at;
        }

        Cursor next() {
            return at < size && A.this != null ? new Cursor(at + 1) : null;
        }
    }

    Object first() {
        return new Cursor(0);
    }
}",
        expect![[r#"
    // Move `Cursor` to its own file
    class A {
        int size;

        Object first() {
            return new Cursor(this, 0);
        }
    }
    //- Cursor.java
    class Cursor {
        private final A a;

        int at;

        Cursor(A a, int at) {
            this.a = a;
            this.at = at;
        }

        Cursor next() {
            return at < a.size && a != null ? new Cursor(a, at + 1) : null;
        }
    }
"#]],
    );
}

#[test]
fn a_static_member_moves_to_another_class() {
    carry_out(
        "Move `twice` to another",
        &[],
        "//- p/A.java
package p;

import java.util.List;

public class A {
    private static final int TWO = 2;

    // Used often.
    /** Like {@link #once}. */
    public static int $0twice(List<?> all) {
        return all.size() * TWO;
    }

    static int once() {
        return twice(null) / 2;
    }
}
//- q/B.java
package q;

class B {
    int f() {
        return p.A.twice(null) + p.A.twice(null);
    }
}",
        expect![[r#"
            // Move `twice` to another class
            // These classes become public: `B`
            //- p/A.java
            package p;

            import q.B;

            public class A {
                public static final int TWO = 2;

                public static int once() {
                    return B.twice(null) / 2;
                }
            }
            //- q/B.java
            package q;

            import java.util.List;
            import p.A;

            public class B {
                int f() {
                    return B.twice(null) + B.twice(null);
                }

                // Used often.
                /** Like {@link A#once}. */
                public static int twice(List<?> all) {
                    return all.size() * A.TWO;
                }
            }
        "#]],
    );
}

#[test]
fn a_member_is_pulled_up() {
    carry_out(
        "Pull `last` up",
        &[],
        "import java.util.List;

class A<E> extends Base<E> {
    private E $0last() {
        List<E> copy = items;
        return copy.get(0);
    }

    Object f() {
        return last();
    }
}
//- Base.java
class Base<T> {
    java.util.List<T> items;
}",
        expect![[r#"
    // Pull `last` up to `Base`
    class A<E> extends Base<E> {
        Object f() {
            return last();
        }
    }
    //- Base.java
    import java.util.List;

    class Base<T> {
        java.util.List<T> items;

        T last() {
            List<T> copy = items;
            return copy.get(0);
        }
    }
"#]],
    );
    carry_out(
        "Pull `n` up",
        &[],
        "class A extends B { int own; int $0n() { return own; } } class B {}",
        expect![[r#"
        // Pull `n` up to `B`
        // Refused: It would cause an error at A.java:2: cannot find symbol: no variable `own` in `B`
    "#]],
    );
    carry_out(
        "Pull `toString` up",
        &[],
        r#"class A extends B { public String $0toString() { return ""; } } class B {}"#,
        expect![[r#"
        // Pull `toString` up to `B`
        // Refused: The method overrides one that the superclass has, which would be lost
    "#]],
    );
}

#[test]
fn a_member_is_pushed_down() {
    carry_out(
        "Push `name` down",
        &[],
        "abstract class A<T> {
    private T value;

    T $0name() {
        return value;
    }
}
//- B.java
class B extends A<String> {
    int f() {
        return name().length();
    }
}
//- C.java
class C extends A<Integer> {
    @Override
    Integer name() {
        return 1;
    }
}",
        expect![[r#"
    // Push `name` down to the subclasses
    abstract class A<T> {
        T value;
    }
    //- B.java
    class B extends A<String> {
        int f() {
            return name().length();
        }

        String name() {
            return value;
        }
    }
    //- C.java
    class C extends A<Integer> {
        Integer name() {
            return 1;
        }
    }
"#]],
    );
    carry_out(
        "Push `n` down",
        &[],
        "class A { int $0n; int f() { return n; } } class B extends A {}",
        expect![[r#"
        // Push `n` down to the subclasses
        // Refused: It would cause an error at A.java:1: cannot find symbol: no variable `n` in `A`
    "#]],
    );
}

#[test]
fn what_a_moved_class_uses_unnamed_or_passes_on_stays_accessible() {
    carry_out(
        "Move `A`",
        &["q"],
        "//- p/A.java
package p;
public class $0A extends Base { Maker maker = Base::new; }
//- p/Base.java
package p;
public class Base extends Hidden { int size; int f(A it) { return it.size; } }
//- p/Maker.java
package p;
public interface Maker { Hidden make(); }
//- p/Hidden.java
package p;
class Hidden {}",
        expect![[r#"
            // Move `A` to another package or module
            // These classes become public: `Hidden`
            //- p/A.java
            package q;

            import p.Base;
            import p.Maker;
            public class A extends Base { Maker maker = Base::new; }
            //- p/Base.java
            package p;

            import q.A;
            public class Base extends Hidden { protected int size; int f(A it) { return it.size; } }
            //- p/Hidden.java
            package p;
            public class Hidden {}
            // p/A.java moves to q/A.java
        "#]],
    );
}

#[test]
fn the_strings_that_name_a_test_source_follow_it() {
    let text = r#"//- p/A.java
package p;
public class A {
    public static int[] cases() { return null; }
    public static class Inner { public static int[] more() { return null; } }
    static int[] all = cases();
}
//- p/B.java
package p;
public class B { @MethodSource({"p.A#cases()", "p.A$Inner#more", "p.AB#other"}) void test(int n) {} }
@interface MethodSource { String[] value(); }"#;
    let at = |word: &str| text.replacen(word, &format!("$0{word}"), 1);
    carry_out(
        "Move `A`",
        &["q"],
        &at("A {"),
        expect![[r#"
            // Move `A` to another package or module
            //- p/A.java
            package q;
            public class A {
                public static int[] cases() { return null; }
                public static class Inner { public static int[] more() { return null; } }
                static int[] all = cases();
            }
            //- p/B.java
            package p;
            public class B { @MethodSource({"q.A#cases()", "q.A$Inner#more", "p.AB#other"}) void test(int n) {} }
            @interface MethodSource { String[] value(); }
            // p/A.java moves to q/A.java
        "#]],
    );
    carry_out(
        "Move `Inner`",
        &[],
        &at("Inner {"),
        expect![[r#"
            // Move `Inner` to its own file
            //- p/A.java
            package p;
            public class A {
                public static int[] cases() { return null; }
                static int[] all = cases();
            }
            //- p/B.java
            package p;
            public class B { @MethodSource({"p.A#cases()", "p.Inner#more", "p.AB#other"}) void test(int n) {} }
            @interface MethodSource { String[] value(); }
            //- p/Inner.java
            package p;

            public class Inner { public static int[] more() { return null; } }
        "#]],
    );
    carry_out(
        "Move `cases` to another",
        &["#0"],
        &at("cases"),
        expect![[r#"
            // Move `cases` to another class
            //- p/A.java
            package p;
            public class A {
                public static class Inner { public static int[] more() { return null; } }
                static int[] all = B.cases();
            }
            //- p/B.java
            package p;
            public class B { @MethodSource({"p.B#cases()", "p.A$Inner#more", "p.AB#other"}) void test(int n) {}

                public static int[] cases() { return null; }
            }
            @interface MethodSource { String[] value(); }
        "#]],
    );
    carry_out(
        "Change the signature",
        &["int n"],
        &at("cases"),
        expect![[r#"
        // Change the signature
        // Refused: A string in an annotation names it
    "#]],
    );
    carry_out(
        "Inline all",
        &[],
        &at("cases"),
        expect![[r#"
        // Inline all calls of `cases`
        // `cases` was not removed, since a string in an annotation names it
        //- p/A.java
        package p;
        public class A {
            public static int[] cases() { return null; }
            public static class Inner { public static int[] more() { return null; } }
            static int[] all = null;
        }
    "#]],
    );
}

#[test]
fn an_annotated_member_class_keeps_its_simple_name() {
    let text = "//- p/A.java
package p;
import java.lang.annotation.*;
import java.util.Map.Entry;
@Target(ElementType.TYPE_USE) @interface Maybe {}
class A { static class $0B { @Maybe Entry<A, A> first; } }";
    carry_out(
        "Move `B`",
        &[],
        text,
        expect![[r#"
        // Move `B` to its own file
        //- p/A.java
        package p;
        import java.lang.annotation.*;
        @Target(ElementType.TYPE_USE) @interface Maybe {}
        class A { }
        //- p/B.java
        package p;

        import java.util.Map.Entry;

        class B { @Maybe Entry<A, A> first; }
    "#]],
    );
}

#[test]
fn an_inner_class_takes_the_type_parameters_that_it_needs() {
    carry_out(
        "Move `Entry` to its own",
        &[],
        r#"import java.util.List;

class A<K extends Comparable<K>, V> {
    List<Entry> entries;

    void add(K key) {
        entries.add(new Entry(key));
    }

    class $0Entry {
        K key;
        Entry next;

        Entry(K key) {
            this.key = key;
        }

        void again() {
            add(key);
        }
    }
}"#,
        expect![[r#"
            // Move `Entry` to its own file
            import java.util.List;

            class A<K extends Comparable<K>, V> {
                List<Entry<K, V>> entries;

                void add(K key) {
                    entries.add(new Entry<K, V>(this, key));
                }
            }
            //- Entry.java
            class Entry<K extends Comparable<K>, V> {
                private final A<K, V> a;

                K key;
                Entry<K, V> next;

                Entry(A<K, V> a, K key) {
                    this.a = a;
                    this.key = key;
                }

                void again() {
                    a.add(key);
                }
            }
        "#]],
    );
}

#[test]
fn a_second_class_of_a_file_gets_its_own() {
    carry_out(
        "Move `B` to its own",
        &[],
        r#"import java.util.List;

class A {
    B b;
}

/** Second. */
class $0B {
    List<A> all;
}"#,
        expect![[r#"
            // Move `B` to its own file
            class A {
                B b;
            }
            //- B.java
            import java.util.List;

            /** Second. */
            class B {
                List<A> all;
            }
        "#]],
    );
}

#[test]
fn a_string_with_the_old_name_is_pointed_out() {
    carry_out(
        "Move `Till`",
        &["shop.money"],
        r#"//- shop/Till.java
package shop;

public class $0Till {}
//- shop/Loader.java
package shop;

class Loader {
    String name = "shop.Till";
}"#,
        expect![[r#"
            // Move `Till` to another package or module
            // Strings that spell its old name are left as they are, as at Loader.java:4
            //- shop/Till.java
            package shop.money;

            public class Till {}
            // shop/Till.java moves to shop/money/Till.java
        "#]],
    );
}
