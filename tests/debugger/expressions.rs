use std::fs;
use std::process::Command;

use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{self, jdk, on_each_jdk};

/// Those of expressions.txt, after each arithmetic operator on each pair of numeric types.
fn expressions(version: u16) -> Vec<String> {
    const NUMBERS: [&str; 7] = ["b", "s", "c", "i", "l", "f", "d"];
    let pairs = NUMBERS.into_iter().flat_map(|left| NUMBERS.map(|right| (left, right)));
    let arithmetic = pairs.flat_map(|(left, right)| ["-", "*", "/", "<"].map(|op| format!("{left} {op} {right}")));
    let lines = include_str!("expressions.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let written = lines.filter(|line| version >= 25 || !line.starts_with("25:"));
    arithmetic.chain(written.map(|line| line.trim_start_matches("25:").to_owned())).collect()
}

/// `show` is overloaded for each primitive type, so the static type is compared as well as the value.
#[test]
fn an_expression_has_the_value_that_it_has_when_javac_compiles_it() {
    on_each_jdk(|jdk| {
        let (expressions, folder) = (expressions(jdk.version()), tempfile::tempdir().unwrap());
        let statement = |text| {
            format!(
                "\ntry {{ System.out.println(show({text})); }} catch (Exception e) {{ System.out.println(e.getClass()); }}"
            )
        };
        let statements: String = expressions.iter().map(statement).collect();
        let (template, file) =
            (fs::read_to_string(programs::source_of("Expressions")).unwrap(), folder.path().join("Expressions.java"));
        programs::write(&file, &template.replace("// ready", &statements));
        programs::compile(jdk, "-g", &[file], folder.path());
        let mut java = Command::new(jdk.program("java").unwrap());
        let compiled =
            String::from_utf8(java.arg("-cp").arg(folder.path()).arg("Expressions").output().unwrap().stdout).unwrap();
        assert_eq!(compiled.lines().count(), expressions.len());

        let mut client = Client::stopped_at(jdk, "Expressions", &["ready"]);
        let mut differences = Vec::new();
        for (text, expected) in expressions.iter().zip(compiled.lines()) {
            let found = client.evaluate(&format!("show({text})"));
            let thrown = expected.strip_prefix("class ");
            if thrown.map_or(found != format!("\"{expected}\""), |class| !found.contains(&format!("throws {class}"))) {
                differences.push(format!("{text}: {found}, and not {expected}"));
            }
        }
        assert!(differences.is_empty(), "{differences:#?}");
    });
}

#[test]
fn a_wrong_expression_says_what_is_wrong() {
    let mut client = Client::stopped_at(&jdk(25), "Expressions", &["ready"]);
    for (text, cause) in [
        ("i +", "Reached end of file"),
        ("nothing", "no variable `nothing`"),
        ("text.shout(1)", "Cannot find symbol"),
        ("i = text", "`String` cannot be converted to `int`"),
        ("b = 200", "lossy conversion"),
        ("yes + 1", "Bad operand types"),
        ("list.add(1)", "`int`"),
        ("new Named()", "is abstract"),
        ("Dog.sound()", "Non-static method"),
        ("Integer.MAX_VALUE = 1", "final variable"),
        ("() -> 1", "ambda"),
        ("object instanceof String it && list.removeIf(item -> (it = item) == null)", "cannot be assigned in a lambda"),
        ("list.forEach(it -> it.shout())", "Cannot find symbol"),
        ("Integer.parseInt(text)", "throws java.lang.NumberFormatException: For input string: \"hello\""),
        ("((List<Dog>) (List<?>) list).get(0).sound()", "java.lang.String cannot be cast to Expressions$Dog"),
        (&format!("{}1{}", "(".repeat(100_000), ")".repeat(100_000)), "deep"),
    ] {
        assert_contains(&client.evaluate(text), cause);
    }
    assert_eq!(client.finish("continue"), 0);
}

#[test]
fn a_lambda_works_in_a_condition_a_watch_and_a_command() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch(jdk, "bank.Bank", json!({}));
        let condition = "names.stream().anyMatch(it -> it.length() * 2 == amount && before == balance)";
        client.break_at(&["add"], json!({ "condition": condition }));
        client.go("configurationDone", "add");
        let watch = json!({ "expression": "names.stream().mapToInt(it -> amount).sum()", "context": "watch" });
        assert_eq!(client.ask("evaluate", watch)["result"], "12");
        client.expect_values(&[
            ("print names.stream().map(this.title::concat).toList()", " = \"[firstann, firstbob]\""),
            // No source could name these: a private field of the JDK, and a protected one.
            ("Optional.of((ArrayList<?>) names).map(it -> it.size + it.modCount).get()", "2"),
        ]);
        // One class has served both hits of the condition.
        assert_eq!(
            client
                .evaluate("classes")
                .lines()
                .filter(|it| it.starts_with("bank.Expression_") && it.ends_with('_'))
                .count(),
            4
        );
        assert_eq!(client.finish("continue"), 0);
    });
}

#[test]
fn a_call_that_hangs_leaves_the_debugger_usable() {
    let mut client = Client::stopped_at(&jdk(25), "bank.Bank", &["start", "report"]);
    assert_contains(&client.evaluate("Thread.sleep(11_000)"), "did not return within 10 s");
    client.stop();
    assert_eq!(client.evaluate("1 + 1"), "2");
    client.go("continue", "report");
    assert_eq!(client.evaluate("bank.deposit(2)"), "120");
}

#[test]
fn a_call_and_the_requests_behind_it_can_be_cancelled() {
    let mut client = Client::stopped_at(&jdk(17), "Locks", &["held"]);
    let hang = json!({ "expression": "parked.join()" });
    let requests = [client.send("evaluate", hang), client.send("threads", json!({}))];
    client.send("cancel", json!({ "requestId": requests[1] }));
    // The outcome is the same if the call has not begun by then.
    std::thread::sleep(std::time::Duration::from_millis(500));
    client.send("cancel", json!({ "requestId": requests[0] }));
    assert_eq!(requests.map(|seq| client.answer(seq).unwrap_err()), ["cancelled"; 2]);
    client.frame = client.stack()[0].take();
    assert_eq!(client.evaluate("1 + 1"), "2");
}
