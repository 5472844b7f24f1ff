use bromo_format::{Style, construct_ending_at, edits};
use bromo_syntax::{TextRange, TextSize};

use crate::{apply, parse, settings};

fn range_of(text: &str, part: &str) -> TextRange {
    TextRange::at(TextSize::new(text.find(part).unwrap() as u32), TextSize::of(part))
}

fn format_around(text: &str, part: &str, style: Style) -> String {
    apply(text, &edits(&parse(text), &settings(style), Some(range_of(text, part))).unwrap())
}

#[test]
fn edits_touch_only_what_differs() {
    let text = "class A {\r\n  /**   Some text. */\r\n   int a=1;\r\n}\r\n";
    let found = edits(&parse(text), &settings(Style::Google), None).unwrap();
    let changes: Vec<_> = found.iter().map(|edit| (&text[edit.range], &*edit.text)).collect();
    assert_eq!(changes, [("  ", ""), (" ", ""), ("", " "), ("", " ")]);
}

#[test]
fn a_range_limits_the_edits_to_its_lines() {
    let text = "class A {\nint  a;\nint  b;\nint  c;\n}\n";
    assert_eq!(format_around(text, "b", Style::Keep), "class A {\nint  a;\n    int b;\nint  c;\n}\n");
    assert_eq!(format_around(text, "int  b;\n", Style::Google), "class A {\nint  a;\n  int b;\nint  c;\n}\n");
}

#[test]
fn a_range_never_takes_half_of_a_swap() {
    assert_eq!(
        format_around("class A {\nfinal\nstatic int a;\n}\n", "final", Style::Google),
        "class A {\n  static final int a;\n}\n"
    );
}

#[test]
fn imports_change_only_if_the_range_touches_one() {
    let text = "import b.B;\nimport c.Unused;\nimport a.C;\n\nclass  A extends B implements C {}\n";
    assert_eq!(format_around(text, "class", Style::Google), text.replace("  ", " "));
    assert_eq!(
        format_around(text, "b.B", Style::Google),
        "import a.C;\nimport b.B;\n\nclass  A extends B implements C {}\n"
    );
}

#[test]
fn a_semicolon_or_brace_completes_its_construct() {
    let text = "class A { void f() { if (a) { b(\";\"); } } }";
    let ending = |part| construct_ending_at(&parse(text), range_of(text, part).end()).map(|range| &text[range]);
    assert_eq!(ending(");"), Some("b(\";\");"));
    assert_eq!(ending("; }"), Some("if (a) { b(\";\"); }"));
    assert_eq!(ending("\";"), None);
}
