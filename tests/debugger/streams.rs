use serde_json::{Value, json};

use crate::client::{Client, assert_contains};
use crate::programs::{jdk, on_each_jdk};

const PROGRAM: &str = r#"import java.util.*; import java.util.stream.*;
public class Main {
    public static void main(String[] args) {
        List<String> words = List.of("tea", "cake", "jam", "bread");
        int least = 4;
        List<Integer> lengths = // start
            words.parallelStream()
                .filter(it -> it.length() >= least) // long
                .map(String::length)
                .sorted(Comparator.reverseOrder())
                .collect(Collectors.toList());
        Stream<String> open = words.stream().map(String::toUpperCase); // open
        System.out.println(lengths + " " + open.count()); // used
        System.out.println(least); // plain
    }
}"#;

fn trace(client: &mut Client, expression: &str) -> Value {
    let command = format!("tracestream {expression}");
    client.ask("evaluate", json!({ "expression": command, "frameId": client.frame["id"], "context": "repl" }))
}

#[test]
fn a_trace_has_the_elements_after_each_stage() {
    let expected = [
        r#"1. words.parallelStream() = 4 elements: "tea", "cake", "jam", "bread""#,
        r#"2. filter(it -> it.length() >= least) = 2 elements: "cake", "bread""#,
        "3. map(String::length) = 2 elements: 4, 5",
        "4. sorted(Comparator.reverseOrder()) = 2 elements: 5, 4",
        "5. collect(Collectors.toList()) = size=2 [5, 4] (ArrayList@)",
    ];
    on_each_jdk(|jdk| {
        let mut client = Client::text_stopped_at(jdk, PROGRAM, &["start", "open", "used", "plain"]);
        let tree = trace(&mut client, "");
        assert_contains(tree["result"].as_str().unwrap(), "evaluated once more");
        assert_eq!(client.rows(&tree)[..5], expected);
        client.event("invalidated");
        let scope = client.scope(0);
        assert_eq!(scope["name"], "Stream trace");
        let stage = client.children(&scope)["3. map(String::length)"].take();
        assert_eq!(client.rows(&stage), ["[0] = 4", "[1] = 5"]);

        client.go("continue", "open");
        let tree = trace(&mut client, "");
        assert_contains(&client.rows(&tree)[1], r#"4 elements: "TEA""#);
        client.go("continue", "used");
        assert_contains(&client.evaluate("tracestream"), "would use up the stream `open`");
        client.go("continue", "plain");
        assert_contains(&client.evaluate("tracestream"), "no stream pipeline on this line");
        assert_eq!(client.finish("continue"), 0);
        assert_contains(&client.output, "[5, 4] 4");
    });
}

#[test]
fn a_trace_works_from_a_lambda_and_shows_where_a_pipeline_ends() {
    let mut client = Client::launch_text(&jdk(25), &PROGRAM.replace("parallelStream", "stream"), json!({}));
    client.break_at(&["long"], json!({}));
    client.go("configurationDone", "long");
    client.go("continue", "long");
    assert_contains(client.frame["name"].as_str().unwrap(), "lambda");
    let tree = trace(&mut client, "");
    assert_contains(&client.rows(&tree)[4], "[5, 4]");

    let tree = trace(&mut client, "IntStream.iterate(2, n -> n - 1).map(n -> 6 / n).sum()");
    let rows = client.rows(&tree);
    assert_eq!(
        rows[1..3],
        [
            "2. map(n -> 6 / n) = 2 elements: 3, 6",
            "3. sum() = The expression throws java.lang.ArithmeticException: / by zero."
        ]
    );
    // `count` would skip a stage that cannot change the size.
    let tree = trace(&mut client, "LongStream.range(0, 5000).map(n -> -n).count()");
    assert_contains(&client.rows(&tree)[1], "5000 elements: 0, -1, -2");
}
