//! Generating members and doc comments.

use expect_test::expect;

use crate::actions::{check, find};
use crate::fixture::Fixture;

#[test]
fn follows_tabs_and_line_ends() {
    let fixture = Fixture::new("class $0A {\r\n\tint n;\r\n}\r\n");
    let edits = find(&fixture, "Generate getters").unwrap().edits;
    assert_eq!(
        edits.edited[0].apply(),
        "class A {\r\n\tint n;\r\n\r\n\tpublic int getN() {\r\n\t\treturn n;\r\n\t}\r\n}\r\n"
    );
}

#[test]
fn generates_constructors() {
    check(
        "Generate a constructor for all fields",
        "
public class $0A {
    private final String name;
    private boolean isOpen;
    private double[][] grid;
}",
        expect![[r#"
            public class A {
                private final String name;
                private boolean isOpen;
                private double[][] grid;

                public A(String name, boolean isOpen, double[][] grid) {
                    this.name = name;
                    this.isOpen = isOpen;
                    this.grid = grid;
                }
            }
        "#]],
    );
    check(
        "Generate the superclass's constructors",
        "
class B<T> { B(T first) {} B(int... all) throws Exception {} }
class $0A extends B<String> {}",
        expect![[r#"
            class B<T> { B(T first) {} B(int... all) throws Exception {} }
            class A extends B<String> {
                A(String first) {
                    super(first);
                }

                A(int... all) throws Exception {
                    super(all);
                }
            }
        "#]],
    );
    check(
        "Generate a constructor",
        "enum $0A { X, Y }",
        expect![[r#"
        enum A { X, Y;

            A() {
            }
        }
    "#]],
    );
}

#[test]
fn generates_accessors() {
    check(
        "Generate getters and setters",
        "
public class A {
    private final String name;
    private boolean is$0Open;
    private double[][] grid;
}",
        expect![[r#"
            public class A {
                private final String name;
                private boolean isOpen;
                private double[][] grid;

                public boolean isOpen() {
                    return isOpen;
                }

                public void setOpen(boolean isOpen) {
                    this.isOpen = isOpen;
                }
            }
            // compiler.err.var.not.initialized.in.default.constructor
        "#]],
    );
}

#[test]
fn generates_equals_and_hash_code() {
    check(
        "Generate `equals` and `hashCode`",
        "
public class $0A {
    private String name;
    private boolean isOpen;
    private double[][] grid;
}",
        expect![[r#"
            import java.util.Arrays;
            import java.util.Objects;


            public class A {
                private String name;
                private boolean isOpen;
                private double[][] grid;

                @Override
                public boolean equals(Object obj) {
                    if (this == obj) {
                        return true;
                    }
                    if (obj == null || getClass() != obj.getClass()) {
                        return false;
                    }
                    A other = (A) obj;
                    return Objects.equals(name, other.name)
                            && isOpen == other.isOpen
                            && Arrays.deepEquals(grid, other.grid);
                }

                @Override
                public int hashCode() {
                    return Objects.hash(name, isOpen, Arrays.deepHashCode(grid));
                }
            }
        "#]],
    );
}

#[test]
fn generates_to_string() {
    check(
        "Generate `toString`",
        "
public class $0A {
    private String name;
    private boolean isOpen;
    private double[][] grid;
}",
        expect![[r#"
            import java.util.Arrays;


            public class A {
                private String name;
                private boolean isOpen;
                private double[][] grid;

                @Override
                public String toString() {
                    return "A[name=" + name + ", isOpen=" + isOpen + ", grid=" + Arrays.deepToString(grid) + "]";
                }
            }
        "#]],
    );
}

#[test]
fn generates_a_doc_comment() {
    check(
        "Generate a doc comment",
        "
class A {
    <T> T $0f(T a) throws java.io.IOException {
        return a;
    }
}",
        expect![[r#"
            class A {
                /**
                 *
                 * @param <T>
                 * @param a
                 * @return
                 * @throws IOException
                 */
                <T> T f(T a) throws java.io.IOException {
                    return a;
                }
            }
        "#]],
    );
}
