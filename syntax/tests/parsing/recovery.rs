//! While something is being typed, the members after it stay as they are.

use bromo_syntax::{LanguageLevel, SyntaxKind, parse};

const LATER: [&str; 4] = [
    "int count = 1;",
    "@Override\n    public String toString() {\n        return name;\n    }",
    "List<String> names() {\n        return null;\n    }",
    "class Inner {}",
];

/// Types `line` into the class at `$0`, and checks the members of [`LATER`] after each character.
fn type_into(class: &str, line: &str) {
    let mut damaged = Vec::new();
    for first in 0..LATER.len() {
        let later = &LATER[first..];
        for typed in (0..=line.len()).map(|length| &line[..length]) {
            let text = format!("class A {{\n{}\n    {}\n}}\n", class.replace("$0", typed), later.join("\n    "));
            let parse = parse(&text, LanguageLevel::LATEST);
            let body = parse.flat().first().and_then(|class| class.child(SyntaxKind::ClassBody)).unwrap();
            let members: Vec<_> = body.children().filter(|it| !it.is_token()).map(|it| it.text()).collect();
            // Modifiers and annotations on a line of their own rightly belong to what follows them.
            let is_kept = |(found, written): (&&str, &&str)| found.ends_with(written);
            if members.len() < later.len() || !members.iter().rev().zip(later.iter().rev()).all(is_kept) {
                damaged.push((typed, first));
            }
        }
    }
    assert_eq!(damaged, []);
}

#[test]
fn statements() {
    for line in [
        "Map<String, List<int[]>> map = new HashMap<>(other.size() * 2);",
        "if (a instanceof Point(int x, var y) && x > 0) { run(); } else { stop(); }",
        "for (int i = 0; i < items.length; i++) { sum += items[i]; }",
        "items.stream().map(it -> { return (String) it; }).forEach(System.out::println);",
        "try (var in = open(\"name\")) { read('c'); } catch (IOException | Error e) { } finally { }",
        "int size = switch (shape) { case Circle c when c.big() -> 1; default -> { yield 2; } };",
        "Runnable task = new Runnable() { public void run() { } };",
        "int[][] grid = { { 1, 2 }, new int[3] };",
        "do { synchronized (this) { assert ready : 1; } } while (more ? a : b);",
    ] {
        type_into("    void run() {\n        $0\n    }", line);
    }
}

#[test]
fn members() {
    for line in [
        "private static final Map<String, int[]> TABLE = Map.of(\"a\", new int[] { 1 });",
        "public <T extends Comparable<T>> void sort(List<? super T> items, int... more) throws Error { }",
        "record Point(int x, int y) implements Shape { Point { } }",
        "enum Suit { HEARTS(1), SPADES { }; }",
        "@SuppressWarnings({ \"a\", \"b\" }) A(int x) { this.x = x; }",
    ] {
        type_into("    $0", line);
    }
}

#[test]
fn a_missing_or_extra_brace() {
    type_into("    void run() {\n        if (a) {\n            stop();\n        $0\n    }", "}");
    type_into("    void run() {\n        stop();\n    $0", "}");
    type_into("    void run() $0\n        stop();\n    }", "{");
    type_into("    void run() {\n        stop();\n        $0\n    }", "}");
}

#[test]
fn each_mistake_gives_one_error() {
    let text = "class A {\n    void a() {\n        run(1\n    }\n    void b() {\n        int x = ;\n    }\n}\n";
    let parse = parse(text, LanguageLevel::LATEST);
    let lines = parse.errors().iter().map(|error| text[..error.caret.into()].lines().count());
    assert_eq!(lines.collect::<Vec<_>>(), [3, 6]);
}
