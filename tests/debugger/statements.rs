//! Statements and declarations in the console, and the code that an expression can have compiled.

use serde_json::json;

use crate::client::Client;
use crate::programs::{jdk, on_each_jdk};

const PROGRAM: &str = r#"import java.util.*;
public class Main extends ArrayList<String> {
    private int field = 1;
    @Override public String toString() { return "own"; }
    class Inner { int own = field + 1; }
    void run(int sum) {
        List<String> names = new ArrayList<>(Arrays.asList("a", "bb"));
        int offset = sum;
        class Adder {
            final int total;
            Adder(int more) { total = offset + field + more; }
        }
        add("element");
        System.out.println("sum " + sum); // first
        System.gc();
        other(new Adder(0).total);
    }
    static void other(int more) {
        System.out.println(more); // second
    }
    public static void main(String[] args) { new Main().run(10); }
}"#;

#[test]
fn what_is_declared_lasts_for_the_session() {
    on_each_jdk(|jdk| {
        let mut client = Client::text_stopped_at(jdk, PROGRAM, &["first", "second"]);
        client.expect_values(&[
            ("int more = sum + 1, twice = more * 2;", "22"),
            ("more + twice", "33"),
            ("var lengths = new TreeMap<String, Integer>(); byte small; long wide = 1", "1"),
            ("for (String name : names) lengths.put(name, name.length());", ""),
            ("lengths.get(\"bb\") + small + (wide << 32)", "4294967298"),
            ("int[] pair = {1, 2}; pair[0] + pair[1]", "3"),
            ("if (sum > 5) { sum += 5; more = 0; } else sum = 0;", ""),
            ("try { throw new java.io.IOException(\"x\"); } catch (Exception e) { twice = -1; } twice + more", "-1"),
            (
                "while (true) { if (++sum == 17) throw new IllegalStateException(\"at \" + sum); }",
                "IllegalStateException: at 17",
            ),
            ("import java.util.function.*; IntUnaryOperator next = n -> n + 1; next.applyAsInt(1)", "2"),
            ("record Pair<T>(T left, int right) {}", ""),
            ("class Counter { int count; int next() { return ++count; } }", ""),
            ("new Pair<>(\"a\", new Counter().next())", "Pair[left=a, right=1]"),
            ("String twice = \"again\"", "\"again\""),
            ("switch (more) { case 0 -> names.clear(); default -> {} }", ""),
            ("switch (names.size()) { case 0 -> more + 4; default -> 1; }", "4"),
            ("int half(int n) { return n / 2; }", "method cannot be declared here"),
            ("int sum = 1;", "has a variable `sum` here"),
            ("int field = 1;", "has a variable `field` here"),
            ("int broken = \"text\";", "cannot be converted to `int`"),
            ("int broken = ; 1", "Illegal start of expression"),
            ("broken", "no variable `broken`"),
        ]);
        client.go("continue", "second");
        client.expect_output("sum 17");
        // The program's own `more` hides ours, and the map has outlived a collection.
        client
            .expect_values(&[("more", "11"), ("lengths.firstKey() + twice + new Pair<>(1, 2).right()", "\"aagain2\"")]);
        assert_eq!(client.locals()["wide"]["value"], "1");
    });
}

#[test]
fn compiled_code_can_do_what_the_frames_own_could() {
    for version in [8, 17, 25] {
        Client::text_stopped_at(&jdk(version), PROGRAM, &["first"]).expect_values(&[
            ("names.forEach(it -> sum += it.length()); sum", "13"),
            ("Optional.of(1).map(it -> sum++ + it).get() + sum", "28"),
            ("Optional.of(0).map(it -> super.toString() + super.size + super.get(it)).get()", "\"[element]1element\""),
            ("Optional.<String>empty().orElseGet(super::toString)", "\"[element]\""),
            ("Optional.of(1).map(it -> new Adder(it + it).total).get()", "13"),
            ("Optional.of(1).map(Adder::new).get().total", "12"),
            ("Optional.<Inner>empty().orElseGet(Inner::new).own", "2"),
            ("Optional.of(field).map(it -> it + field + new Object() { private int n = 3; }.n).get()", "5"),
            // `AbstractStringBuilder` is not public.
            ("Optional.of((AbstractStringBuilder) new StringBuilder(\"ab\")).map(it -> it.count + it.length()).get()", "4"),
            ("Optional.<Object>of(new StringBuilder()).filter(it -> it instanceof AbstractStringBuilder).isPresent()", "true"),
            ("int n = 0; for (HashMap.Node<Integer, Integer> it : new HashMap<>(Collections.singletonMap(1, 5)).table) if (it != null) n += it.value; n", "5"),
        ]);
    }
}

#[test]
fn names_are_completed_by_their_types() {
    let mut client = Client::text_stopped_at(&jdk(17), PROGRAM, &["first"]);
    client.evaluate("String greeting = \"hi\";");
    for (text, expected) in [
        ("names.get(0).toUpp", "toUpperCase"),
        ("names.stream().map(item -> item.isBl", "isBlank"),
        ("names.forEach(each -> { int length = ea", "each"),
        ("for (String name : names) System.out.printl", "println"),
        ("gree", "greeting"),
        ("greeting.len", "length"),
        ("Math.floorM", "floorMod"),
        ("new StringJoi", "StringJoiner"),
        ("1 + fie", "field"),
        ("args.len", ""),
    ] {
        let arguments = json!({ "frameId": client.frame["id"], "text": text, "column": text.len() + 1 });
        let targets = client.ask("completions", arguments)["targets"].take();
        assert_eq!(targets[0]["label"].as_str().unwrap_or_default(), expected, "{text}");
    }
}

#[test]
fn a_local_class_is_found_by_its_scope() {
    let text = r#"public class Main {
        static class Tag { int n = 0; }
        static void show() {
            System.out.print(new Tag().n); // elsewhere
        }
        static void show(int k) {
            { class Tag { int n = 1; }
              System.out.print(new Tag().n); // first
            }
            System.out.print(new Tag().n); // between
            Runnable later = () -> {
                class Tag { int n = 2; }
                System.out.print(new Tag().n); // lambda
            };
            later.run();
            class Tag { int n = 3; }
            System.out.print(new Tag().n); // last
        }
        public static void main(String[] args) { show(); show(1); }
    }"#;
    let marks = ["elsewhere", "first", "between", "lambda", "last"];
    let mut client = Client::launch_text(&jdk(25), text, json!({}));
    client.break_at(&marks, json!({}));
    let mut found = String::new();
    for mark in marks {
        client.go(if found.is_empty() { "configurationDone" } else { "continue" }, mark);
        found += &client.evaluate("new Tag().n");
    }
    client.finish("continue");
    assert!(found == "01023" && client.output.ends_with(&found), "{found}");
}
