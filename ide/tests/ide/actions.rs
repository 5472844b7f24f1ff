//! Organizing imports and generating code, and how any action is tested.

use bromo_ide::{Action, ActionKind, Cancellation, Edits, Severity};
use expect_test::{Expect, expect};

use crate::fixture::Fixture;

fn find(fixture: &Fixture, title: &str) -> Result<Action, Vec<String>> {
    let (file, cancellation) = (fixture.file(), Cancellation::default());
    let warnings = fixture.view().diagnostics(file.path(), &cancellation).unwrap();
    let actions = file.actions(fixture.selection, &ActionKind::ALL, &warnings, &cancellation).unwrap();
    let titles = actions.iter().map(|it| it.title.clone()).collect();
    actions.into_iter().find(|it| it.title == title).ok_or(titles)
}

fn errors(fixture: &Fixture) -> Vec<&'static str> {
    let found = fixture.view().diagnostics(fixture.file().path(), &Cancellation::default()).unwrap();
    found.iter().filter(|it| it.severity == Severity::Error).map(|it| it.code).collect()
}

/// The files that change, and the codes of the errors that are then left in the one with the cursor.
fn outcome(fixture: &mut Fixture, edits: &Edits) -> String {
    let after = fixture.after(edits);
    fixture.apply(edits);
    let errors: String = errors(fixture).iter().map(|code| format!("// {code}\n")).collect();
    after.strip_prefix("//- A.java\n").unwrap_or(&after).to_owned() + &errors
}

#[track_caller]
pub(crate) fn check(title: &str, before: &str, after: Expect) {
    let mut fixture = Fixture::new(before);
    let action = find(&fixture, title).unwrap();
    after.assert_eq(&outcome(&mut fixture, &action.edits));
}

#[track_caller]
pub(crate) fn refused(title: &str, text: &str) {
    let fixture = Fixture::new(text);
    assert_eq!(find(&fixture, title).ok().map(|it| fixture.after(&it.edits)), None);
}

fn organized(before: &str, after: Expect) {
    let mut fixture = Fixture::new(before);
    let edits = fixture.file().organize_imports(&Cancellation::default()).unwrap();
    after.assert_eq(&outcome(&mut fixture, &edits));
}

#[test]
fn organizes_imports() {
    organized(
        "
import static java.lang.Math.*;
import static java.util.Objects.*;

import java.util.Set; // Beside.
import java.io.File;
// Above.
import java.util.Map;
import java.util.Set;
import java.net.*;
import java.time.*;
import java.io.Reader;

/** Like a {@link Reader}. */
class A { Map<Duration, Set<BigDecimal>> all; int n = max(1, 2); }",
        expect![[r#"
            import static java.lang.Math.*;

            import java.io.Reader;
            import java.math.BigDecimal;
            import java.time.*;
            // Above.
            import java.util.Map;
            import java.util.Set; // Beside.

            /** Like a {@link Reader}. */
            class A { Map<Duration, Set<BigDecimal>> all; int n = max(1, 2); }
        "#]],
    );
    organized(
        "package p;\n\nclass A { ArrayList<A> all; Date when; }",
        expect![[r#"
        package p;

        import java.util.ArrayList;

        class A { ArrayList<A> all; Date when; }
        // compiler.err.cant.resolve.location
    "#]],
    );
}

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
