//! Fields, interfaces, records, and members that are generated for a choice.

use expect_test::expect;

use crate::actions::carry_out;

#[test]
fn a_field_is_assigned_where_its_value_was_computed() {
    carry_out(
        "Extract field",
        &[],
        "class A {
    void f(String s) {
        System.out.println($0s.trim()$0);
    }
}",
        expect![[r#"
    // Extract field, which all calls then share
    class A {
        private String trim;

        void f(String s) {
            trim = s.trim();
            System.out.println(trim);
        }
    }
"#]],
    );
    carry_out(
        "Extract field",
        &[],
        "class A {
    static int f() {
        return $060 * 60$0;
    }
}",
        expect![[r#"
    // Extract field
    class A {
        private static final int value = 60 * 60;

        static int f() {
            return value;
        }
    }
"#]],
    );
    carry_out(
        "Convert `sum`",
        &[],
        "class A {
    int n;

    int f() {
        int $0sum = n + 1;
        return sum;
    }
}",
        expect![[r#"
    // Convert `sum` to a field, which all calls then share
    class A {
        int n;
        private int sum;

        int f() {
            sum = n + 1;
            return sum;
        }
    }
"#]],
    );
}

#[test]
fn one_variable_serves_all_occurrences() {
    carry_out(
        "Extract variable for all",
        &[],
        "class A {
    int f(int a, int b) {
        if ($0a + b$0 > 0) {
            return (a + b) * 2;
        }
        return a + b;
    }
}",
        expect![[r#"
    // Extract variable for all 3 occurrences
    class A {
        int f(int a, int b) {
            int value = a + b;
            if (value > 0) {
                return value * 2;
            }
            return value;
        }
    }
"#]],
    );
    carry_out(
        "Extract variable for all",
        &[],
        "class A {
    int f(java.util.List<String> all) {
        return $0all.size()$0 * all.size();
    }
}",
        expect![[r#"
    // Extract variable for all 2 occurrences, which are then evaluated once, beforehand
    class A {
        int f(java.util.List<String> all) {
            int size = all.size();
            return size * size;
        }
    }
"#]],
    );
}

#[test]
fn an_interface_is_used_where_it_is_enough() {
    carry_out(
        "Extract an interface",
        &["Store", "#0", "#0"],
        "import java.util.List;

public class $0A<T> {
    public List<T> all() {
        return null;
    }

    public void clear() {}
}
//- B.java
class B {
    private final A<String> items;

    B(A<String> items, A<String> other) {
        this.items = items;
        other.clear();
    }

    int f() {
        return items.all().size();
    }
}",
        expect![[r#"
    // Extract an interface
    import java.util.List;

    public class A<T> implements Store<T> {
        @Override
        public List<T> all() {
            return null;
        }

        public void clear() {}
    }
    //- B.java
    class B {
        private final Store<String> items;

        B(Store<String> items, A<String> other) {
            this.items = items;
            other.clear();
        }

        int f() {
            return items.all().size();
        }
    }
    //- Store.java
    import java.util.List;

    public interface Store<T> {
        List<T> all();
    }
"#]],
    );
    carry_out(
        "Extract an interface",
        &["Store"],
        r#"class $0A { public void clear() {} public String toString() { return ""; } }"#,
        expect![[r#"
        // Extract an interface
        // Question { prompt: "Which methods does it declare?", form: Many([("clear()", true)]) }
    "#]],
    );
}

#[test]
fn a_class_becomes_a_record() {
    carry_out(
        "Convert to a record",
        &[],
        "/** A point. */
final class $0A {
    /** From the left. */
    private final int x;
    final int y;

    A(int x, int y) {
        this.x = x;
        this.y = y;
    }

    int x() {
        return x;
    }

    int sum() {
        return x + y;
    }
}
//- B.java
class B { int f(A a) { return a.y + a.x(); } }",
        expect![[r#"
            // Convert to a record, which has its own `equals`, `hashCode`, `toString`
            /** A point.
             * @param x From the left.
             */
            record A(int x, int y) {
                int sum() {
                    return x + y;
                }
            }
            //- B.java
            class B { int f(A a) { return a.y() + a.x(); } }
        "#]],
    );
    carry_out(
        "Convert to a record",
        &[],
        "class $0A { final int x; A(int x) { this.x = x; } } class B extends A { B() { super(1); } }",
        expect![[r#"
        // Convert to a record, which has its own `equals`, `hashCode`, `toString`
        // Refused: It would cause an error at A.java:1: cannot inherit from final class `A`
    "#]],
    );
}

#[test]
fn members_are_generated_for_a_choice() {
    carry_out(
        "Generate `toString` for a choice",
        &["#1"],
        "class $0A {
    int a;
    int b;
}",
        expect![[r#"
    // Generate `toString` for a choice of fields
    class A {
        int a;
        int b;

        @Override
        public String toString() {
            return "A[b=" + b + "]";
        }
    }
"#]],
    );
    carry_out(
        "Generate a constructor for a choice",
        &["#0"],
        "class $0A {
    int a;
    int b;
}",
        expect![[r#"
    // Generate a constructor for a choice of fields
    class A {
        int a;
        int b;

        A(int a) {
            this.a = a;
        }
    }
"#]],
    );
    carry_out(
        "Override methods",
        &[],
        "class $0A extends B {
}
//- B.java
class B {
    protected int f(String name) { return 1; }
    final void g() {}
}",
        expect![[r#"
    // Override methods
    class A extends B {
        @Override
        protected int f(String name) {
            return super.f(name);
        }
    }
"#]],
    );
    carry_out(
        "Generate delegate",
        &[],
        "class A implements Runnable {
    java.util.function.Supplier<String> $0source;
    public void run() {}
}",
        expect![[r#"
    // Generate delegate methods
    class A implements Runnable {
        java.util.function.Supplier<String> source;
        public void run() {}

        public String get() {
            return source.get();
        }
    }
"#]],
    );
}

#[test]
fn a_record_keeps_a_constructor_that_checks() {
    let text = "final class $0A { final Object x; A(Object x) { this.x = java.util.Objects.requireNonNull(x); } }";
    carry_out(
        "Convert to a record",
        &[],
        text,
        expect![[r#"
        // Convert to a record, which has its own `equals`, `hashCode`, `toString`
        record A(Object x) { A(Object x) { this.x = java.util.Objects.requireNonNull(x); } }
    "#]],
    );
}

#[test]
fn a_chain_of_assignments_keeps_the_class_where_one_needs_it() {
    carry_out(
        "Extract an interface",
        &[],
        "//- A.java
class $0A { int n; }
//- B.java
class B { private A head, other; private A tail; int f(A it) { head = tail = it; return head.n; } }",
        expect![[r#"
            // Extract an interface
            class A implements AApi { int n; }
            //- AApi.java
            interface AApi {
            }
        "#]],
    );
}
