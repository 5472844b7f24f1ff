//! What the editor shows for a file that does not parse, or that has a name which does not resolve.

use bromo_ide::Cancellation;

use crate::fixture::Fixture;

/// Each as its line and its code.
fn errors(text: &str) -> Vec<String> {
    let fixture = Fixture::new(text);
    let found = fixture.view().diagnostics(fixture.file().path(), &Cancellation::default()).unwrap();
    let line = |offset| text[..offset].matches('\n').count() + 1;
    let errors = found.iter().filter(|it| it.is_error());
    errors.map(|it| format!("{} {}", line(it.caret.into()), it.code.trim_start_matches("compiler.err."))).collect()
}

#[test]
fn members_that_parse_keep_their_errors() {
    let text = "class A {\n int f() { String s = 1; g() }\n void g() { int n = \"\"; }\n}";
    assert_eq!(errors(text), ["2 expected", "3 prob.found.req"]);
}

#[test]
fn a_broken_declaration_causes_no_error_elsewhere() {
    let text =
        "class A implements Runnable {\n public void run( {}\n final int size\n void g() { run(1, 2); gone(); }\n}";
    let found = errors(text);
    let later: Vec<_> = found.iter().filter(|it| !it.starts_with(['2', '3'])).collect();
    assert_eq!(later, ["4 cant.resolve.location.args"], "{found:?}");
}

#[test]
fn a_broken_constructor_may_be_what_assigns_a_field() {
    assert_eq!(errors("class A {\n final int n;\n A() { n = 1 }\n}"), ["3 expected"]);
}

#[test]
fn a_broken_class_header_leaves_only_syntax_errors() {
    assert!(errors("class A extends {\n void f() { inherited(); }\n}").iter().all(|it| it.starts_with('1')));
}

#[test]
fn an_unresolved_name_is_one_error() {
    assert_eq!(errors("class A { void f() { throw new Gone(null); } }"), ["1 cant.resolve.location"]);
    assert_eq!(errors("class A { void g() throws Gone {}\nvoid f() { g(); } }"), ["1 cant.resolve.location"]);
    let chain = "import java.util.*;\nclass A { List<Integer> f(List<String> s) { return s.stream().map(x -> x.gone()).toList(); } }";
    assert_eq!(errors(chain), ["2 cant.resolve.location.args"]);
}
