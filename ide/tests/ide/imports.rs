//! Organizing imports.

use bromo_ide::Cancellation;
use expect_test::{Expect, expect};

use crate::actions::outcome;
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
