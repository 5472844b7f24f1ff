//! Extracting and inlining.

use std::fs;
use std::process::Command;

use bromo_ide::{ActionKind, Cancellation};
use bromo_syntax::LanguageLevel;
use bromo_syntax::SyntaxKind::{Block, Declarator};
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;
use expect_test::expect;

use crate::actions::{check, refused};
use crate::fixture::Fixture;

#[test]
fn extracts_a_variable() {
    check(
        "Extract variable",
        "
class A {
    int f(String name) {
        return 2 * $0(name.length() + 1)$0;
    }
}",
        expect![[r#"
            class A {
                int f(String name) {
                    int value = name.length() + 1;
                    return 2 * value;
                }
            }
        "#]],
    );
    check(
        "Extract variable",
        "
class A {
    void f(int n) {
        if (n > 0) f($0n - 1$0);
    }
}",
        expect![[r#"
            class A {
                void f(int n) {
                    if (n > 0) {
                        int value = n - 1;
                        f(value);
                    }
                }
            }
        "#]],
    );
    check(
        "Extract variable",
        "
class A {
    void f() {
        java.util.function.IntSupplier s = () -> $0hashCode()$0 + 1;
    }
}",
        expect![[r#"
            class A {
                void f() {
                    java.util.function.IntSupplier s = () -> {
                        int hashCode = hashCode();
                        return hashCode + 1;
                    };
                }
            }
        "#]],
    );
    check(
        "Extract variable",
        "
class A {
    void f() {
        byte b = $01$0 + 2;
    }
}",
        expect![[r#"
            class A {
                void f() {
                    final int value = 1;
                    byte b = value + 2;
                }
            }
        "#]],
    );
    check(
        "Extract variable",
        r#"
class A {
    void f() {
        java.util.List.o$0f("a");
    }
}"#,
        expect![[r#"
            import java.util.List;


            class A {
                void f() {
                    List<String> list = java.util.List.of("a");
                }
            }
        "#]],
    );
}

#[test]
fn keeps_the_order_of_evaluation() {
    refused("Extract variable", "class A { boolean f(String s) { return s != null && $0s.isEmpty()$0; } }");
    refused("Extract variable", "class A { boolean f() { while ($0f()$0) {} return true; } }");
    refused("Extract variable", "class A { int n; int f() { return n + $0f()$0; } }");
    refused("Extract variable", "class A { int n; void f() { $0n$0 = 1; } }");
}

#[test]
fn extracts_a_constant() {
    check(
        "Extract constant",
        r#"
class A {
    String f() {
        return $0"not found"$0;
    }
}"#,
        expect![[r#"
            class A {
                private static final String NOT_FOUND = "not found";

                String f() {
                    return NOT_FOUND;
                }
            }
        "#]],
    );
    check(
        "Extract constant",
        "
class A {
    static final int SIDE = 2;

    int f() {
        return $0SIDE * SIDE$0;
    }
}",
        expect![[r#"
            class A {
                static final int SIDE = 2;
                private static final int CONSTANT = SIDE * SIDE;

                int f() {
                    return CONSTANT;
                }
            }
        "#]],
    );
    refused("Extract constant", "class A { Object f() { return $0new Object()$0; } }");
}

#[test]
fn extracts_a_method() {
    check(
        "Extract method",
        "
class A {
    static <T extends Number, U> int f(T[] all, U other) throws Exception {
        $0int sum = 0;
        for (T it : all) {
            Thread.sleep(1);
            sum += it.intValue();
        }$0
        return sum;
    }
}",
        expect![[r#"
            class A {
                static <T extends Number, U> int f(T[] all, U other) throws Exception {
                    int sum = computeSum(all);
                    return sum;
                }

                private static <T extends Number> int computeSum(T[] all) throws InterruptedException {
                    int sum = 0;
                    for (T it : all) {
                        Thread.sleep(1);
                        sum += it.intValue();
                    }
                    return sum;
                }
            }
        "#]],
    );
    check(
        "Extract method",
        "
class A {
    int f(int a) {
        int n;
        $0n = a * 2;$0
        return n;
    }
}",
        expect![[r#"
            class A {
                int f(int a) {
                    int n;
                    n = computeN(a);
                    return n;
                }

                private int computeN(int a) {
                    int n;
                    n = a * 2;
                    return n;
                }
            }
        "#]],
    );
    check(
        "Extract method",
        "
class A {
    int f(int a) {
        $0if (a > 0) return a;
        return -a;$0
    }
}",
        expect![[r#"
            class A {
                int f(int a) {
                    return computeValue(a);
                }

                private int computeValue(int a) {
                    if (a > 0) return a;
                    return -a;
                }
            }
        "#]],
    );
    check(
        "Extract method",
        "
class A {
    boolean f(int a) {
        return $0a + 1$0 > missing();
    }
}",
        expect![[r#"
            class A {
                boolean f(int a) {
                    return computeValue(a) > missing();
                }

                private int computeValue(int a) {
                    return a + 1;
                }
            }
            // compiler.err.cant.resolve.location.args
        "#]],
    );
}

#[test]
fn refuses_a_method_that_cannot_hand_over() {
    refused("Extract method", "class A { int f() { $0int a = 1, b = 2;$0 return a + b; } }");
    refused("Extract method", "class A { void f(boolean b) { for (;;) { $0if (b) break;$0 } } }");
    refused(
        "Extract method",
        "class A { int f() { int n = 0; try { $0n = 1; f();$0 } catch (Error e) {} return n; } }",
    );
}

#[test]
fn inlines_a_variable() {
    check(
        "Inline `sum`",
        "
class A {
    int f(int a) {
        int $0sum = a + 1;
        return sum * sum;
    }
}",
        expect![[r#"
            class A {
                int f(int a) {
                    return (a + 1) * (a + 1);
                }
            }
        "#]],
    );
    check(
        "Inline `wide`",
        "
class A {
    long f(int a) {
        long wide = a;
        return wi$0de << 40;
    }
}",
        expect![[r#"
            class A {
                long f(int a) {
                    return (long) a << 40;
                }
            }
        "#]],
    );
    check(
        "Inline `o`",
        r#"
class A {
    String f() {
        Object $0o = "a".toCharArray();
        return String.valueOf(o);
    }
}"#,
        expect![[r#"
            class A {
                String f() {
                    return String.valueOf((Object) "a".toCharArray());
                }
            }
        "#]],
    );
}

#[test]
fn refuses_an_inlining_that_would_be_noticed() {
    refused("Inline `n`", "class A { int f() { int $0n = f(); return n + n; } }");
    refused("Inline `n`", "class A { int f(int a) { int $0n = a; a++; return n; } }");
    refused("Inline `n`", "class A { int f(boolean b) { int $0n = f(b); return b ? n : 0; } }");
}

/// Every node, and every run of up to three neighbours.
fn selections(node: Element<'_>, found: &mut Vec<TextRange>) {
    let children: Vec<_> = node.children().filter(|it| !it.is_token()).collect();
    let most = if node.kind() == Block { 3 } else { 1 };
    for (index, first) in children.iter().enumerate() {
        found.extend(
            children[index..].iter().take(most).map(|last| TextRange::new(first.start().into(), last.end().into())),
        );
        if first.kind() == Declarator {
            found.push(TextRange::empty(first.start().into()));
        }
        selections(*first, found);
    }
}

/// Each variant of the program is compiled by javac in a package of its own, and must log what the original does.
#[test]
fn every_refactoring_that_is_offered_keeps_the_behaviour() {
    let original = include_str!("Traps.java");
    let (fixture, mut ranges) = (Fixture::new(&format!("//- Traps.java\n$0{original}")), Vec::new());
    selections(bromo_syntax::parse(original, LanguageLevel::LATEST).flat(), &mut ranges);
    let (file, cancellation) = (fixture.file(), Cancellation::default());
    let extractions =
        [ActionKind::ExtractVariable, ActionKind::ExtractConstant, ActionKind::ExtractMethod, ActionKind::ExtractField];
    let mut places: Vec<(TextRange, &[ActionKind])> = ranges.iter().map(|&it| (it, &extractions[..])).collect();
    // `main` finds `run` by reflection, so that must keep its signature.
    let after_run = original.find("int next()").unwrap() as u32;
    let later = ranges.iter().filter(|it| it.start() > after_run.into());
    places.extend(later.step_by(5).map(|&it| (it, &[ActionKind::ExtractParameter][..])));
    places
        .extend(ranges.iter().map(|it| (TextRange::empty(it.start()), &[ActionKind::Rewrite, ActionKind::Inline][..])));
    places.dedup();
    let mut offered = Vec::new();
    for (range, kinds) in places {
        // A title that goes on with "which" names a change in behaviour.
        for action in file
            .actions(range, kinds, &[], &cancellation)
            .unwrap()
            .into_iter()
            .filter(|it| it.refusal.is_none() && !it.title.contains(", which"))
        {
            let edits = match action.pending {
                Some(_) => {
                    file.carry_out(range, action.kind, &action.title, None, &cancellation).ok().map(|it| it.edits)
                }
                None => Some(action.edits),
            };
            offered.extend(edits.map(|it| (action.title, it.edited[0].apply())));
        }
    }
    for (title, least) in [("Convert", 10), ("Inline this call", 10), ("Extract parameter", 10)] {
        assert!(offered.iter().filter(|it| it.0.starts_with(title)).count() > least, "{title}");
    }
    let mut variants: Vec<_> = offered.into_iter().map(|it| it.1).collect();
    variants.sort();
    variants.dedup();
    assert!(variants.len() > 300, "only {} are offered", variants.len());
    variants.insert(0, original.to_owned());
    let mut sources = Vec::new();
    for (index, text) in variants.iter().enumerate() {
        sources.push(fixture.path(&format!("Variant{index}.java")));
        fs::write(&sources[index], format!("package v{index}; {text}")).unwrap();
    }
    let run = |command: &mut Command| {
        let output = command.current_dir(fixture.path("")).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    run(Command::new("javac").args(["-d", "."]).args(sources));
    let logs = run(Command::new("java").args(["-cp", ".", "v0.Traps", &variants.len().to_string()]));
    assert_eq!(logs.lines().count(), variants.len());
    for (log, text) in logs.lines().zip(&variants) {
        assert_eq!(Some(log), logs.lines().next(), "{text}");
    }
}
