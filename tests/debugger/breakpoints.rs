use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{self, jdk, on_each_jdk};

#[test]
fn a_breakpoint_binds_in_nested_anonymous_and_lambda_code_as_it_loads() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch(jdk, "Nesting", json!({}));
        let set = client.break_at(&["nested", "anonymous", "lambdas"], json!({}));
        assert_eq!(set[0]["verified"], false);
        assert_eq!(client.go("configurationDone", "nested")["hitBreakpointIds"], json!([set[0]["id"]]));
        client
            .wait(|it| it["body"]["breakpoint"]["id"] == set[0]["id"] && it["body"]["breakpoint"]["verified"] == true);
        client.go("continue", "anonymous");
        for method in ["main", "lambda$main$0", "lambda$main$1"] {
            client.go("continue", "lambdas");
            assert_contains(client.frame["name"].as_str().unwrap(), method);
        }
        client.break_at(&[], json!({}));
        assert_eq!(client.finish("continue"), 0);
    });
}

#[test]
fn a_removed_breakpoint_no_longer_stops() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["deposit"]);
        client.break_at(&["teller"], json!({}));
        client.go("continue", "teller");
        let threads = client.ask("threads", json!({}))["threads"].take();
        assert!(threads.as_array().unwrap().contains(&json!({ "id": client.thread, "name": "teller" })));
    });
}

#[test]
fn a_line_with_no_code_says_so() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Nesting", &["lambdas"]);
        let set = client.break_at(&["nothing"], json!({}));
        assert_eq!(set[0]["verified"], false);
        assert_contains(set[0]["message"].as_str().unwrap(), "Choose a line with a statement");
    });
}

#[test]
fn a_class_without_line_numbers_says_so() {
    let (jdk, classes) = (jdk(25), tempfile::tempdir().unwrap());
    programs::compile(&jdk, "-g:none", &[programs::source_of("Spin")], classes.path());
    let mut client = Client::launch(&jdk, "Spin", json!({ "classPaths": [classes.path()] }));
    client.break_at(&["turn"], json!({}));
    client.ask("configurationDone", json!({}));
    assert_contains(client.event("breakpoint")["breakpoint"]["message"].as_str().unwrap(), "Compile it with -g");
}

#[test]
fn conditions_hit_counts_and_log_points() {
    on_each_jdk(|jdk| {
        // `deposit` is called with 5, 6 and 97. The call in the condition passes the very breakpoint that asks it.
        for details in [json!({ "condition": "amount > 5 && deposit(0) > 0" }), json!({ "hitCondition": "2" })] {
            let mut client = Client::launch(jdk, "bank.Bank", json!({}));
            client.break_at(&["add"], details);
            client.go("configurationDone", "add");
            assert_eq!(client.locals()["amount"]["value"], "6");
        }
        let mut client = Client::launch(jdk, "bank.Bank", json!({}));
        client.break_at(&["add"], json!({ "logMessage": "{amount} for {names}" }));
        assert_eq!(client.finish("configurationDone"), 0);
        assert_contains(&client.output, "5 for [ann, bob]\n6 for [ann, bob]\n97 for");
    });
}

#[test]
fn a_condition_that_is_wrong_stops_and_says_why() {
    let mut client = Client::launch(&jdk(17), "bank.Bank", json!({}));
    client.break_at(&["add"], json!({ "condition": "amuont > 5" }));
    client.go("configurationDone", "add");
    assert_contains(&client.output, "no variable `amuont` in `Bank`; did you mean `amount`?");
}

#[test]
fn function_and_data_breakpoints() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch(jdk, "bank.Bank", json!({}));
        client.ask("setFunctionBreakpoints", json!({ "breakpoints": [{ "name": "bank.Bank.deposit(String)" }] }));
        assert_eq!(client.go("configurationDone", "parse")["reason"], "function breakpoint");

        let this = client.locals()["this"]["variablesReference"].take();
        let field = client.ask("dataBreakpointInfo", json!({ "variablesReference": this, "name": "title" }));
        client.ask("setDataBreakpoints", json!({ "breakpoints": [{ "dataId": field["dataId"] }] }));
        assert_eq!(client.go("continue", "caught")["reason"], "data breakpoint");
    });
}

#[test]
fn caught_and_uncaught_exceptions() {
    on_each_jdk(|jdk| {
        let mut client = Client::launch(jdk, "bank.Bank", json!({ "args": "fail" }));
        client.ask("setExceptionBreakpoints", json!({ "filters": ["caught", "uncaught"] }));
        for (command, mode) in [("configurationDone", "always"), ("continue", "unhandled")] {
            assert_eq!(client.go(command, "throw")["reason"], "exception");
            let info = client.ask("exceptionInfo", json!({ "threadId": client.thread }));
            let shown = ["exceptionId", "description", "breakMode"].map(|key| info[key].clone());
            assert_contains(info["details"]["stackTrace"].as_str().unwrap(), "at bank.Bank.fail(Bank.java:");
            assert_eq!(shown, ["java.lang.IllegalStateException", "closed at 118", mode]);
        }
        assert_eq!(client.finish("continue"), 1);
    });
}

#[test]
fn the_exception_with_which_spring_devtools_end_the_main_thread_is_skipped() {
    let (jdk, classes) = (programs::jdk(17), tempfile::tempdir().unwrap());
    let (package, class) = ("org.springframework.boot.devtools.restart", "SilentExitExceptionHandler");
    let source = classes.path().join(format!("{class}.java"));
    let main = "public static void main(String[] args) { throw new RuntimeException(); }";
    programs::write(&source, &format!("package {package}; class {class} {{ {main} }}"));
    programs::compile(&jdk, "-g", &[source], classes.path());
    let mut client = Client::launch(
        &jdk,
        "Echo",
        json!({ "mainClass": format!("{package}.{class}"), "classPaths": [classes.path()] }),
    );
    client.ask("setExceptionBreakpoints", json!({ "filters": ["uncaught"] }));
    assert_eq!(client.finish("configurationDone"), 1);
}

/// The two compilers number nested lambdas in different orders.
#[test]
fn a_column_breakpoint_stops_in_one_lambda_of_a_line() {
    on_each_jdk(|jdk| {
        let (classes, source) = (tempfile::tempdir().unwrap(), programs::source_of("Nesting"));
        programs::compile(jdk, "-g", std::slice::from_ref(&source), classes.path());
        let mut client = Client::launch(jdk, "Nesting", json!({ "classPaths": [classes.path()] }));
        let (file, line) = (json!({ "path": source }), client.line("nest"));
        let text = std::fs::read_to_string(&source).unwrap().lines().nth(line - 1).unwrap().to_owned();
        let columns = ["IntFunction", "() ->", "tens + 1", "first"].map(|code| text.find(code).unwrap() + 1);
        let offered = client.ask("breakpointLocations", json!({ "source": file, "line": line }))["breakpoints"].take();
        assert_eq!(offered, json!(columns.map(|column| json!({ "line": line, "column": column }))));

        let wanted = [columns[0], columns[2] + 2].map(|column| json!({ "line": line, "column": column }));
        let set = client.ask("setBreakpoints", json!({ "source": file, "breakpoints": wanted }));
        assert_eq!(set["breakpoints"][1]["column"], columns[2]);
        client.go("configurationDone", "nest");
        assert_eq!(client.frame["name"], "Nesting.main(String[])");
        client.go("continue", "nest");
        assert_eq!(client.frame["column"], columns[2]);
        client.go("stepOut", "use");
        assert_contains(&client.locals().to_string(), "\"value\":\"11\"");
        assert_eq!(client.finish("continue"), 0);
    });
}
