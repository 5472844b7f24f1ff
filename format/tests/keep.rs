use bromo_format::{Indentation, LineEnd, Settings, WhiteSpace};

use crate::format;

fn keep(text: &str) -> String {
    format(text, &Settings::default())
}

fn keep_with(text: &str, white_space: WhiteSpace) -> String {
    format(text, &Settings { white_space, ..Settings::default() })
}

const TIDY: &str = r#"package shop;

import java.util.*;

/**
 * Documented.
 */
@Table(name = "orders", sizes = {1, 2})
public class Order<T extends Comparable<? super T> & Cloneable>
        extends Base<T[]> {
    int[] numbers = new int[]{
            1, -2
    };

    @Override
    public <R> Map<R, List<T>> group(Function<T, R> key,
                                     int @Small [] sizes,
                                     String... names)
            throws IOException {
        for (int i = 0; i < sizes.length; i++) { sizes[i] += (int) -i * ~i; }
        for (; ; ) break;
        if (a > b &&
                !c) {
            call(a,
                    b ? c : d);
        } else if (x instanceof Point(int y, var z))
            return null;
        else {
            // Nothing.
        }
        outer:
        do {
            this.<T>run(Order::new, () -> {});
        } while (a-- > - -b);
        switch (a) {
            // Small.
            case 1, 2:
                run();
                // Falls through.
            default: {
                break;
            }
        }
        try (var in = open();
             var out = create()) {
            int size = switch (a) {
                case 1 -> 2;
                default ->
                    3;
            };
        } catch (A | B e) {
            throw e;
        }
        return items.stream()
                .map(item -> {
                    return new Object() {
                        int a;
                    };
                })
                .collect(
                        toMap()
                );
    }

    enum State {
        NEW,
        PAID;
    }
}
"#;

#[test]
fn tidy_code_stays_as_it_is() {
    assert_eq!(keep(TIDY), TIDY);
}

#[test]
fn indentation_is_mended() {
    let flattened: String = TIDY.lines().map(|line| format!(" {}  \n", line.trim())).collect();
    let expected = TIDY.replace("    // Falls", "// Falls");
    assert_eq!(keep(&flattened).replace("  \n", "\n"), expected);
}

#[test]
fn spacing_is_mended() {
    assert_eq!(
        keep("class A<T>{int f (int a,int b){if(a<b)return g( a ,b ) [0]+1 ;else{a ++;}List < T >c=( List<T> )d;}}"),
        "class A<T> { int f(int a, int b) { if (a < b) return g(a, b)[0] + 1; else { a++; } List<T> c = (List<T>) d; } }"
    );
}

#[test]
fn the_file_shows_its_own_indentation() {
    let with_two = "class A {\n  int a;\n  int b =\n    1;\n     int c = f(\n2);\n}\n";
    assert_eq!(keep(with_two), "class A {\n  int a;\n  int b =\n    1;\n  int c = f(\n    2);\n}\n");
    assert_eq!(keep("class A {\n\tint a;\n\tint b;\n  int c;\n}\n"), "class A {\n\tint a;\n\tint b;\n\tint c;\n}\n");
    let fallback = WhiteSpace { fallback: Indentation::Tab, ..WhiteSpace::default() };
    assert_eq!(keep_with("class A {\nint a;\n}", fallback), "class A {\n\tint a;\n}");
}

#[test]
fn chains_and_operators_show_how_far_a_wrapped_line_is_indented() {
    for wrapped in ["b\n        .c()", "b\n        + c", "b ? c\n        : d", "b(c,\n        d)"] {
        let text = format!("class A {{\n    int a = {wrapped};\n}}\n");
        assert_eq!(keep(&text), text);
    }
}

#[test]
fn settings_override_the_file() {
    let white_space = WhiteSpace {
        uses_tabs: Some(false),
        indent_size: Some(3),
        continuation_size: Some(5),
        line_end: Some(LineEnd::CrLf),
        ends_last_line: true,
        ..WhiteSpace::default()
    };
    assert_eq!(
        keep_with("class A {\n\tint a =\n\t\t1;\n}", white_space),
        "class A {\r\n   int a =\r\n        1;\r\n}\r\n"
    );
}

#[test]
fn comments_move_as_a_whole_and_stay_aligned_or_at_the_margin() {
    let text = "class A {\n /* one\n      two */\n//  int old;\n int a;      // aligned\n}\n";
    assert_eq!(keep(text), "class A {\n    /* one\n         two */\n//  int old;\n    int a;      // aligned\n}\n");
}

#[test]
fn text_blocks_and_exempt_regions_are_left_alone() {
    let text =
        "class A {\n    String a = \"\"\"\n x  \n \"\"\";\n    // @formatter:off\n  int   b;\n    // @formatter:on\n";
    assert_eq!(keep(&format!("{text}int   c;\n}}")), format!("{text}    int c;\n}}"));
    let never_on = "// @formatter:off\nclass A{int   a;}";
    assert_eq!(keep(never_on), never_on);
}

#[test]
fn a_broken_member_is_copied() {
    let text = "class A {\nint   a;\n    void f( ) {\n      int   x = ;\n    }\nint   b;\n}\n";
    assert_eq!(keep(text), "class A {\n    int a;\n    void f( ) {\n      int   x = ;\n    }\n    int b;\n}\n");
}

#[test]
fn wrapped_code_stays_as_intellij_leaves_it() {
    let text = "class A {
    <T> List<T>
    find() {
        try (Writer writer =
                     open()) {
            of(a,
                    b)
                    .count();
            of(a,
                            b)
                    .count();
            run(() -> {
                        a();
                    })
                    .join();
        }
    }
}
";
    assert_eq!(keep(text), text);
}
