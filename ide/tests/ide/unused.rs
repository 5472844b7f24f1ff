//! The hints for what nothing uses.

use bromo_driver::Severity;

use crate::fixture::{Fixture, settle};

fn faded(text: &str) -> Vec<String> {
    let mut fixture = Fixture::with(&[("A.java", text)]);
    let file = fixture.path("A.java");
    let found = settle(&mut fixture.workspace, &[file]).into_values().flatten();
    found.filter(|it| it.severity == Severity::Unused).map(|it| text[it.range].to_owned()).collect()
}

#[test]
fn an_import_may_be_used_by_a_doc_comment() {
    let text = "import java.util.*; import java.io.File; import java.io.Reader; import static java.lang.Math.max;
        /** See {@link Reader}. */ class A { int n = max(1, 2); }";
    assert_eq!(faded(text), ["import java.util.*;", "import java.io.File;"]);
}

#[test]
fn a_variable_is_looked_for_in_its_own_scope() {
    let text = "class A {
        int f(int n) { int idle = 1, busy = 2; switch (n) { case 1: int late; default: late = 1; } return busy; }
        int g() { int idle = 3; return idle; }
    }";
    assert_eq!(faded(text), ["idle"]);
}

#[test]
fn private_members_may_be_meant_for_reflection() {
    let text = r#"class A {
        private int field; private void method() {} private static class Nested {}
        private static final long serialVersionUID = 1;
        @Deprecated private int injected;
        private void byName() {} String name = "byName";
        @SuppressWarnings("unused") void f() { int excused; }
    }"#;
    assert_eq!(faded(text), ["field", "method", "Nested"]);
}
