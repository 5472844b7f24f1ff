//! The rewrites, and the reasons that refactorings give for a refusal.

use expect_test::expect;

use crate::actions::{check, find, refused_because};
use crate::fixture::Fixture;

#[test]
fn inverts_an_if() {
    check(
        "Invert the `if`",
        r#"class A {
    Object f(int n) {
        $0if (n < 1) {
            return 1; // one
        } else if (n > 5) {
            return 2;
        }
        return 3;
    }
}"#,
        expect![[r#"
            class A {
                Object f(int n) {
                    if (n >= 1) {
                        if (n > 5) {
                            return 2;
                        }
                    } else {
                        return 1; // one
                    }
                    return 3;
                }
            }
        "#]],
    );
    check(
        "Invert the `if`",
        r#"class A {
    Object f(double d) {
        $0if (d < 1)
            return 1;
        else
            return 2;
    }
}"#,
        expect![[r#"
            class A {
                Object f(double d) {
                    if (!(d < 1)) {
                        return 2;
                    } else {
                        return 1;
                    }
                }
            }
        "#]],
    );
}

#[test]
fn goes_between_var_and_a_type() {
    check(
        "Replace the type with `var`",
        r#"class A { void f() { $0java.util.ArrayList<String> all = new java.util.ArrayList<>(); } }"#,
        expect![[r#"
            class A { void f() { var all = new java.util.ArrayList<String>(); } }
        "#]],
    );
    check(
        "Replace `var` with `List<Integer>`",
        r#"class A { void f() { var $0all = java.util.List.of(1); } }"#,
        expect![[r#"
            import java.util.List;

            class A { void f() { List<Integer> all = java.util.List.of(1); } }
        "#]],
    );
    refused_because("Replace the type with `var`", "another type", r#"class A { void f() { $0long n = 1; } }"#);
    refused_because(
        "Replace `var` with `<anonymous Object>`",
        "cannot be written",
        r#"class A { void f() { $0var it = new Object() { int n; }; it.n++; } }"#,
    );
}

#[test]
fn goes_between_a_lambda_and_a_method_reference() {
    check(
        "Convert to a method reference",
        r#"class A { java.util.function.Function<String, Object> f = $0it -> it.trim(); }"#,
        expect![[r#"
            class A { java.util.function.Function<String, Object> f = String::trim; }
        "#]],
    );
    check(
        "Convert to a method reference",
        r#"class A { void g() {} class B { Runnable r = $0() -> { g(); }; } }"#,
        expect![[r#"
            class A { void g() {} class B { Runnable r = A.this::g; } }
        "#]],
    );
    check(
        "Convert to a method reference, which evaluates the receiver at once",
        r#"class A { Runnable f(StringBuilder b) { return $0() -> b.reverse(); } }"#,
        expect![[r#"
            class A { Runnable f(StringBuilder b) { return b::reverse; } }
        "#]],
    );
    check(
        "Convert to a lambda",
        r#"class A { java.util.function.Supplier<java.util.List<A>> s = java.util.ArrayList::$0new; }"#,
        expect![[r#"
            class A { java.util.function.Supplier<java.util.List<A>> s = () -> new java.util.ArrayList<>(); }
        "#]],
    );
    refused_because(
        "Convert to a method reference",
        "not compile",
        r#"class A { java.util.function.Function<Integer, String> f = $0it -> it.toString(); }"#,
    );
}

#[test]
fn goes_between_a_lambda_and_an_anonymous_class() {
    check(
        "Convert to a lambda",
        r#"class A {
    Object f() {
        return (Comparable<A>) $0new Comparable<A>() {
            @Override
            public int compareTo(A other) {
                // Why not?
                return 1;
            }
        };
    }
}"#,
        expect![[r#"
            class A {
                Object f() {
                    return (Comparable<A>) other -> {
                        // Why not?
                        return 1;
                    };
                }
            }
        "#]],
    );
    check(
        "Convert to an anonymous class",
        r#"class A {
    Object f() {
        java.util.Comparator<A> order = $0(a, b) -> 1;
        return order;
    }
}"#,
        expect![[r#"
            import java.util.Comparator;

            class A {
                Object f() {
                    java.util.Comparator<A> order = new Comparator<A>() {
                        @Override
                        public int compare(A a, A b) {
                            return 1;
                        }
                    };
                    return order;
                }
            }
        "#]],
    );
    refused_because(
        "Convert to a lambda",
        "own `this`",
        r#"class A { Runnable r = $0new Runnable() { public void run() { hashCode(); } }; }"#,
    );
    check(
        "Convert to an anonymous class",
        r#"class A {
    static void run(Object it) {}
    Runnable r = $0() -> {
        // Both.
        run(hashCode() + super.toString() + this);
    };
}"#,
        expect![[r#"
            class A {
                static void run(Object it) {}
                Runnable r = new Runnable() {
                    @Override
                    public void run() {
                        // Both.
                        A.run(A.this.hashCode() + A.super.toString() + A.this);
                    }
                };
            }
        "#]],
    );
}

#[test]
fn imports_statically() {
    check(
        "Import `Math.max` statically",
        r#"class A { int n = Math.$0max(1, 2); }"#,
        expect![[r#"
        import static java.lang.Math.max;

        class A { int n = max(1, 2); }
    "#]],
    );
    refused_because(
        "Import `Math.max` statically",
        "already uses",
        r#"import static java.lang.Long.*; class A { long m = max(1, 2); int n = Math.$0max(1, 2); }"#,
    );
    refused_because(
        "Import `Math.max` statically",
        "would hide",
        "class A { void max() {} int n = Math.$0max(1, 2); }",
    );
    find(&Fixture::new("class A { int max = Math.$0max(1, 2); }"), "Import `Math.max` statically").unwrap();
}

#[test]
fn makes_a_text_block() {
    check(
        "Convert to a text block",
        r#"class A {
    Object f(int n) {
        return "a\n"
            + $0"  b\n" + n;
    }
}"#,
        expect![[r#"
            class A {
                Object f(int n) {
                    return """
                            a
                              b
                            """ + n;
                }
            }
        "#]],
    );
}

#[test]
fn replaces_a_cast_with_a_pattern() {
    check(
        "Replace the cast with a pattern",
        r#"class A {
    Object f(Object it) {
        if ($0it instanceof String) {
            final String text = (String) it;
            return text;
        }
        return null;
    }
}"#,
        expect![[r#"
            class A {
                Object f(Object it) {
                    if (it instanceof final String text) {
                        return text;
                    }
                    return null;
                }
            }
        "#]],
    );
}

#[test]
fn makes_a_switch_expression() {
    check(
        "Convert to a switch expression",
        r#"class A {
    Object f(int n) {
        $0switch (n) {
            case 1:
            case 2:
                return "few";
            case 3:
                n++;
                return n;
            default:
                throw new Error();
        }
    }
}"#,
        expect![[r#"
            class A {
                Object f(int n) {
                    return switch (n) {
                        case 1, 2 -> "few";
                        case 3 -> {
                            n++;
                            yield n;
                        }
                        default -> throw new Error();
                    };
                }
            }
        "#]],
    );
    refused_because(
        "Convert to a switch expression",
        "default",
        r#"class A { void f(int n) { $0switch (n) { case 1: n = 2; } } }"#,
    );
}

#[test]
fn a_title_names_a_change_in_behaviour() {
    check(
        "Extract variable, which is evaluated before the rest of the statement",
        r#"class A {
    Object f(java.util.List<A> all) {
        return "" + all.size() + all.$0get(0);
    }
}"#,
        expect![[r#"
            class A {
                Object f(java.util.List<A> all) {
                    A a = all.get(0);
                    return "" + all.size() + a;
                }
            }
        "#]],
    );
    check(
        "Extract constant, which is evaluated once, when the class is initialized",
        r#"class A {
    Object f() {
        return java.util.regex.Pattern.$0compile("a+");
    }
}"#,
        expect![[r#"
            import java.util.regex.Pattern;

            class A {
                private static final Pattern PATTERN = java.util.regex.Pattern.compile("a+");

                Object f() {
                    return PATTERN;
                }
            }
        "#]],
    );
}

#[test]
fn a_refusal_gives_its_reason() {
    refused_because("Inline `n`", "assigned again", r#"class A { int f() { int $0n = 1; n++; return n; } }"#);
    refused_because(
        "Extract constant, which is evaluated once, when the class is initialized",
        "local variable",
        r#"class A { int f(String s) { return s.$0length(); } }"#,
    );
}

#[test]
fn extracts_statements_that_end_in_yield() {
    let text = "
class A {
    int f(int n) {
        return switch (n) {
            default -> {
                $0int twice = n * 2;
                yield twice + 1;$0
            }
        };
    }
}";
    check(
        "Extract method",
        text,
        expect![[r#"
            class A {
                int f(int n) {
                    return switch (n) {
                        default -> {
                            yield computeValue(n);
                        }
                    };
                }

                private int computeValue(int n) {
                    int twice = n * 2;
                    return twice + 1;
                }
            }
        "#]],
    );
}

#[test]
fn an_evaluation_that_moves_is_named_unless_nothing_could_tell() {
    let offered = |title: &str, body: &str| {
        let text = format!("class A {{ boolean f(String s, int n) {{ {body} }} }}");
        find(&Fixture::new(&text), title).unwrap();
    };
    let once = "Extract variable, which is always evaluated once, before the statement";
    offered(once, "return s != null && s.$0isEmpty();");
    offered(once, "while (n $0> 0) n--; return true;");
    offered("Extract variable", "return s != null && n $0> 0;");
    offered(
        "Inline `empty`, which is then evaluated at each use",
        "boolean $0empty = s.isEmpty(); return n > 0 && empty;",
    );
}

#[test]
fn a_text_of_one_line_is_wrapped_where_its_literals_end() {
    check(
        "Convert to a text block",
        r#"class A { String s = $0"one " + " two"; }"#,
        expect![[r#"
        class A { String s = """
                one \
                 two\
                """; }
    "#]],
    );
}

#[test]
fn the_rest_of_a_block_stands_for_an_absent_else() {
    let inverted = |result: &str, code: &str| {
        let code: String = code.lines().map(|it| format!("        {it}\n")).collect();
        let fixture = Fixture::new(&format!("class A {{\n    {result} f(int n) {{\n{code}    }}\n}}"));
        find(&fixture, "Invert the `if`").map_or("not offered\n".to_owned(), |it| fixture.after(&it.edits))
    };
    let results = [
        inverted("int", "$0if (n == 0) {\n    return 1;\n}\n// Twice.\nn *= 2;\nreturn n;"),
        inverted("void", "$0if (n > 0) {\n    f(n - 1);\n}"),
        inverted("void", "$0if (n > 0) return;\nf(n + 1);"),
        inverted("void", "while (n-- > 0) {\n    $0if (n == 3) f(0);\n}"),
        inverted("void", "$0if (n > 0) f(0);\nf(1);"),
    ];
    expect![[r#"
        //- A.java
        class A {
            int f(int n) {
                if (n != 0) {
                    // Twice.
                    n *= 2;
                    return n;
                }
                return 1;
            }
        }
        //- A.java
        class A {
            void f(int n) {
                if (n <= 0) {
                    return;
                }
                f(n - 1);
            }
        }
        //- A.java
        class A {
            void f(int n) {
                if (n <= 0) {
                    f(n + 1);
                }
            }
        }
        //- A.java
        class A {
            void f(int n) {
                while (n-- > 0) {
                    if (n != 3) {
                        continue;
                    }
                    f(0);
                }
            }
        }
        not offered
    "#]]
    .assert_eq(&results.concat());
}

#[test]
fn an_extracted_argument_is_named_after_its_parameter() {
    let fixture = Fixture::new("class A { void pause(long delay) {} void f() { pause($0500$0); } }");
    assert_eq!(find(&fixture, "Extract variable").unwrap().new_name.as_deref(), Some("delay"));
}

#[test]
fn gives_a_switch_arrows() {
    check(
        "Convert to a switch with arrows",
        r#"class A {
    void f(int n) {
        $0switch (n) {
            case 1:
            case 2:
                f(0);
                break;
            // Rare.
            case 3: {
                // Twice.
                n *= 2;
                return;
            }
            case 4:
                break; // Nothing.
            default:
                throw new Error();
        }
    }
}"#,
        expect![[r#"
            class A {
                void f(int n) {
                    switch (n) {
                        case 1, 2 -> f(0);
                        // Rare.
                        case 3 -> {
                            // Twice.
                            n *= 2;
                            return;
                        }
                        case 4 -> {} // Nothing.
                        default -> throw new Error();
                    }
                }
            }
        "#]],
    );
    let falling = "class A { void f(int n) { $0switch (n) { case 1: n++; default: f(n); } } }";
    refused_because("Convert to a switch with arrows", "falls through", falling);
}

#[test]
fn a_lambda_gets_a_cast_if_overloads_need_one() {
    check(
        "Convert to a lambda",
        r#"class A {
    interface Task { void run(); }
    void f(Task it) {}
    void f(Runnable it) { f($0new Task() { public void run() { it.run(); } }); }
}"#,
        expect![[r#"
            class A {
                interface Task { void run(); }
                void f(Task it) {}
                void f(Runnable it) { f((Task) () -> it.run()); }
            }
        "#]],
    );
    check(
        "Convert to a lambda",
        "class A { java.util.function.IntFunction<int[][]> f = int[][]$0::new; }",
        expect![[r#"
            class A { java.util.function.IntFunction<int[][]> f = value -> new int[value][]; }
        "#]],
    );
}

#[test]
fn a_number_is_extracted_with_its_sign() {
    check(
        "Extract variable",
        "class A { int f() { return -$01$0; } }",
        expect![[r#"
        class A { int f() { int value = -1; return value; } }
    "#]],
    );
}

#[test]
fn an_assignment_in_try_is_extracted_if_nothing_follows_it() {
    let text =
        |code: &str| format!("class A {{ int f(int n) {{ try {{ $0{code}$0 }} catch (Error e) {{}} return n; }} }}");
    find(&Fixture::new(&text("f(0); n = f(1);")), "Extract method").unwrap();
    refused_because("Extract method", "After an exception", &text("n = f(1); f(0);"));
    refused_because("Extract method", "final field", "class A { final int n; A() { $0n = 1;$0 } }");
}

#[test]
fn an_anonymous_class_takes_the_bound_of_a_captured_type() {
    let text = "class A { void f(java.util.List<? extends Number> all) { all.forEach(it $0-> it.intValue()); } }";
    check(
        "Convert to an anonymous class",
        text,
        expect![[r#"
        import java.util.function.Consumer;

        class A { void f(java.util.List<? extends Number> all) { all.forEach(new Consumer<Number>() {
            @Override
            public void accept(Number it) {
                it.intValue();
            }
        }); } }
    "#]],
    );
}

#[test]
fn a_class_needs_no_qualifier_for_its_own_members() {
    crate::actions::carry_out(
        "Remove the qualifier",
        &[],
        "class A { static int f() { return A.$0f(); } }",
        expect![[r#"
            // Remove the qualifier `A`
            class A { static int f() { return f(); } }
        "#]],
    );
}
