use bromo_format::{ImportOrder, Markers, Settings, Style};

use crate::{SAMPLES, format, sample, settings};

fn google(text: &str) -> String {
    format(text, &settings(Style::Google))
}

#[test]
fn matches_google_java_format() {
    for name in SAMPLES {
        assert_eq!(google(&sample(name)), sample(&format!("google/{name}")), "{name}");
    }
    for name in ["Declarations", "Expressions"] {
        assert_eq!(format(&sample(name), &settings(Style::Aosp)), sample(&format!("aosp/{name}")), "{name}");
    }
}

#[test]
fn matches_palantir_java_format() {
    for name in ["Comments", "Expressions", "Joining", "Statements"] {
        assert_eq!(format(&sample(name), &settings(Style::Palantir)), sample(&format!("palantir/{name}")), "{name}");
    }
}

#[test]
fn choices_in_nested_calls_are_made_once() {
    let text = format!("class A {{ Object a = {}x{}; }}", "first(a, b.second(x -> ".repeat(60), "))".repeat(60));
    assert!(format(&text, &settings(Style::Palantir)).lines().count() > 60);
}

#[test]
fn unicode_escapes_stay() {
    let text = "class A { static \\u0070ublic int a;\n// b \\u000a int c; }";
    assert_eq!(google(text), "class A {\n  \\u0070ublic static int a;\n  // b\n  int c;\n}\n");
}

#[test]
fn the_first_line_end_is_used_throughout() {
    for name in SAMPLES {
        assert_eq!(
            google(&sample(name).replace('\n', "\r\n")),
            sample(&format!("google/{name}")).replace('\n', "\r\n")
        );
    }
}

#[test]
fn imports_that_a_comment_separates_keep_their_order() {
    let text = "import b.B;\n\n// Others.\nimport a.A;\n\nclass C extends A implements B {}\n";
    assert_eq!(google(text), text);
}

#[test]
fn the_order_of_imports_can_be_chosen() {
    let text = "import org.B;\nimport java.A;\n\nclass C extends A implements B {}\n";
    let with = |import_order| format(text, &Settings { import_order, ..settings(Style::Aosp) });
    assert_eq!(with(ImportOrder::Unchanged), text);
    assert!(with(ImportOrder::Google).starts_with("import java.A;\nimport org.B;\n"));
    assert!(with(ImportOrder::OfStyle).starts_with("import org.B;\n\nimport java.A;\n"));
}

#[test]
fn a_second_run_closes_the_gap_that_an_import_leaves() {
    let text = "package p;\n\nimport a.Unused;\n\nclass A {}\n";
    assert_eq!(google(text), "package p;\n\n\nclass A {}\n");
    let repeating = Settings { repeats_until_stable: true, ..settings(Style::Google) };
    assert_eq!(format(text, &repeating), "package p;\n\nclass A {}\n");
    assert_eq!(format(text, &Settings { keeps_unused_imports: true, ..repeating }), text);
}

#[test]
fn doc_comments_can_be_kept() {
    let text = "/**\n * Two   spaces.\n */\nclass A {\n  /// Two   spaces.\n  int a;\n}\n";
    assert_eq!(format(text, &Settings { keeps_doc_comments: true, ..settings(Style::Google) }), text);
}

#[test]
fn text_between_markers_is_left_alone() {
    let markers = Some(Markers { off: "spotless:off".into(), on: "spotless:on".into() });
    let text = "class A {\n// spotless:off\nint   a;\n      // spotless:on\nint   b;}";
    let expected = "class A {\n  // spotless:off\nint   a;\n      // spotless:on\n  int b;\n}\n";
    assert_eq!(format(text, &Settings { markers, ..settings(Style::Google) }), expected);
}

#[test]
fn a_broken_member_is_copied_and_imports_stay() {
    let text = "import a.B;\nclass A {\nint   a;\n    void f( ) {\n      int   x = ;\n    }\nint   b;\n}\n";
    let expected = "import a.B;\n\nclass A {\n  int a;\n\n  void f( ) {\n      int   x = ;\n    }\n\n  int b;\n}\n";
    assert_eq!(google(text), expected);
}

#[test]
fn an_unfinished_member_is_copied_although_its_error_is_in_the_next() {
    for unfinished in ["void f( ) {", "void f( ) {\n    if (a) {\n  }", "public  void"] {
        let rest = format!("\n\n  {unfinished}\n\n  @B\n  void g() {{}}\n}}\n");
        assert_eq!(google(&format!("class A {{\n  int a=1;{rest}")), format!("class A {{\n  int a = 1;{rest}"));
    }
}

#[test]
fn long_chains_and_arrays_need_no_deep_stack() {
    let chain = format!("class A {{ Object a = b{}; }}", ".call(1)".repeat(5_000));
    let array = format!("class A {{ int[] a = {{{}}}; }}", "1, ".repeat(100_000));
    let sum = format!("class A {{ int a = 1{}; }}", " + 1".repeat(20_000));
    let ladder = format!("class A {{ void f() {{ {}{{}} }} }}", "if (a) {} else ".repeat(5_000));
    let nested = format!("class A {{ int a = {}1{}; }}", "(".repeat(900), ")".repeat(900));
    assert_eq!(google(&chain).lines().count(), 5_003);
    for text in [chain, array, sum, ladder, nested] {
        assert_ne!(google(&text), text);
        assert_ne!(format(&text, &settings(Style::Palantir)), text);
        assert!(format(&text, &settings(Style::Keep)).starts_with("class A { "));
    }
}
