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
        ("nothing", "Cannot find symbol: nothing"),
        ("text.shout(1)", "Cannot find symbol: shout(int)"),
        ("i = text", "java.lang.String cannot be converted to int"),
        ("text = animal", "Expressions$Animal cannot be converted to java.lang.String"),
        ("b = 200", "int cannot be converted to byte"),
        ("yes + 1", "Bad operand types boolean and int"),
        ("i.x", "int is not an object"),
        ("new Named()", "is abstract"),
        ("Dog.sound()", "Non-static method sound"),
        ("Integer.MAX_VALUE = 1", "final variable"),
        ("list.forEach(it -> {})", "A lambda or a method reference cannot be evaluated"),
        ("Integer.parseInt(text)", "throws java.lang.NumberFormatException: For input string: \"hello\""),
        (&format!("{}1{}", "(".repeat(1_000), ")".repeat(1_000)), "nested too deeply"),
    ] {
        assert_contains(&client.evaluate(text), cause);
    }
    assert_eq!(client.finish("continue"), 0);
}

#[test]
fn captured_variables_evaluate_without_source() {
    on_each_jdk(|jdk| {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("Capture.java");
        programs::write(
            &file,
            "class Capture {
                int field = 1;
                void run(int parameter) {
                    new Object() { void inner(int own) { ((Runnable) () -> System.out.println(field + parameter + own)).run(); } }.inner(100);
                }
                public static void main(String[] args) { new Capture().run(10); }
            }",
        );
        programs::compile(jdk, "-g", std::slice::from_ref(&file), folder.path());
        fs::remove_file(file).unwrap();
        let mut client = Client::launch(jdk, "Capture", json!({ "classPaths": [folder.path()] }));
        client.ask("setFunctionBreakpoints", json!({ "breakpoints": [{ "name": "Capture$1.lambda$inner$0" }] }));
        client.ask("configurationDone", json!({}));
        client.stop();
        assert_eq!(client.evaluate("List.of(field + parameter + own).toString()"), "\"[111]\"");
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
