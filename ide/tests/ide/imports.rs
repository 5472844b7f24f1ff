//! Organizing imports.

use bromo_ide::Cancellation;
use expect_test::{Expect, expect};

use crate::actions::{outcome, refused};
use crate::fixture::Fixture;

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
fn a_syntax_error_costs_no_import() {
    let broken = [
        r#"f("size of + new File("x").length());"#,
        r#"f("size, new File(x));"#,
        "f('a + new File(x));",
        "/* first f(new File(x));",
        "f(\"\"\"\nnew File(x));",
        "f(x.\nFile file;",
    ];
    for code in broken {
        let text = format!("import java.io.$0File;\nimport java.io.Reader;\n\nclass A {{ void f() {{\n{code}\n}} }}");
        let fixture = Fixture::new(&text);
        let after = fixture.after(&fixture.file().organize_imports(&Cancellation::default()).unwrap());
        assert!(after.contains("import java.io.File;") && !after.contains("Reader"), "{after}");
        refused("Remove the import", &text);
    }
}
