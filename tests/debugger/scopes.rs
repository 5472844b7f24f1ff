//! What can be named in a frame, with all that this machine may have of the program, and with nothing.

use std::fs;

use bromo_project::Jdk;
use serde_json::json;

use crate::client::Client;
use crate::peer::eventually;
use crate::programs::{self, jdk, on_each_jdk};

const IN_METHOD: &[(&str, &str)] = &[
    ("parameter.intValue() + field", "11"),
    ("scores.get(\"key\").get(0) * 2", "14"),
    ("scores.keySet().iterator().next().length()", "3"),
    ("pick(things.get(0))", "\"Object\""),
    ("new Counter().next(100)", "111"),
    ("pair instanceof Pair<?>(String first, int second) ? first + second : null", "\"left11\""),
    ("Unused.answer()", "42"),
    ("List.of(1, 2).size() + new TreeMap<>(scores).size()", "3"),
    // These are not Java: a member of the object's own class, and private ones of the JDK.
    ("pair.second + things.get(0).length()", "15"),
    ("new ArrayList<>(things).elementData.length", "1"),
    ("things.add(1, 2, 3)", "o suitable method"),
];

const IN_LAMBDA: &[(&str, &str)] = &[
    ("field + offset + own.size() + things.size()", "13"),
    ("Scopes.this.scores.size()", "1"),
    ("this.val$offset + this.this$0.field", "11"),
    ("item.length()", "4"),
    ("own.stream().map(it -> \"\" + it + item + offset + field).findAny().get()", "\"texttext101\""),
    ("offset = 20", "20"),
    ("parameter", "no variable `parameter`"),
];

fn stop_at(client: &mut Client, command: &str, mark: &str) {
    client.evaluate(&format!("stop at Scopes{}:{}", if mark == "lambda" { "$1" } else { "" }, client.line(mark)));
    client.ask(command, json!({ "threadId": client.thread }));
    client.stop();
}

#[test]
fn with_source_the_scope_is_that_of_the_code() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Scopes", &["method"]);
        client.expect_values(IN_METHOD);
        client.break_at(&["lambda"], json!({}));
        client.go("continue", "lambda");
        client.expect_values(IN_LAMBDA);
        // Only the source knows the type arguments of what is captured.
        client.expect_values(&[
            ("new ArrayList<String>(things)", "o suitable "),
            ("new ArrayList<String>(own)", "o suitable "),
        ]);
        whatever_is_listed_evaluates(&mut client);
    });
}

/// The program is loaded by a class loader of its own, so the JVM's class path does not lead to its class files.
#[test]
fn with_no_source_and_no_class_files_the_jvm_gives_the_scope() {
    on_each_jdk(|jdk| {
        let folder = tempfile::tempdir().unwrap();
        fs::copy(programs::classes().join("Elsewhere.class"), folder.path().join("Elsewhere.class")).unwrap();
        let keys = json!({ "classPaths": [folder.path()], "sourcePaths": [], "args": [programs::classes(), "Scopes"] });
        let mut client = Client::launch(jdk, "Elsewhere", keys);
        client.source = programs::source_of("Scopes");
        stop_at(&mut client, "configurationDone", "method");
        assert!(client.frame.get("source").is_none());
        client.expect_values(IN_METHOD);
        stop_at(&mut client, "continue", "lambda");
        client.expect_values(IN_LAMBDA);
        whatever_is_listed_evaluates(&mut client);
    });
}

fn whatever_is_listed_evaluates(client: &mut Client) {
    let (mut level, mut count) = (vec![client.scope(0)], 0);
    for _ in 0..3 {
        let parents = std::mem::take(&mut level);
        for parent in parents.iter().filter(|it| it["variablesReference"] != 0) {
            level.extend(client.children(parent).as_object().unwrap().values().cloned());
        }
        for (path, variable) in level.iter().filter_map(|it| Some((it["evaluateName"].as_str()?, it))) {
            assert_eq!(client.evaluate(path), variable["value"], "{path}");
            count += 1;
        }
    }
    assert!(count > 10);
}

fn launch_compiled_with(jdk: &Jdk, debug_flag: &str, classes: &std::path::Path) -> Client {
    programs::compile(jdk, debug_flag, &[programs::source_of("Scopes")], classes);
    Client::launch(jdk, "Scopes", json!({ "classPaths": [classes] }))
}

#[test]
fn without_a_table_of_variables_the_parameters_are_numbered() {
    let classes = tempfile::tempdir().unwrap();
    let mut client = launch_compiled_with(&jdk(25), "-g:source,lines", classes.path());
    stop_at(&mut client, "configurationDone", "method");
    client.expect_values(&[("arg0.intValue() + arg1.size() + field", "12"), ("offset", "compile it with -g")]);
}

#[test]
fn a_class_file_that_has_changed_on_disk_does_not_count() {
    let (jdk, classes) = (jdk(17), tempfile::tempdir().unwrap());
    let mut client = launch_compiled_with(&jdk, "-g", classes.path());
    stop_at(&mut client, "configurationDone", "method");
    let other = classes.path().join("Scopes.java");
    programs::write(&other, "class Scopes { String field; }");
    programs::compile(&jdk, "-g", &[other], classes.path());
    client.expect_values(&[("field + scores.size()", "2")]);
}

#[test]
fn a_thread_that_was_paused_evaluates_all_but_calls() {
    let mut client = Client::stopped_at(&jdk(25), "Spin", &["turn"]);
    client.break_at(&[], json!({}));
    // Until the thread has left the breakpoint, the JVM still lets it call.
    let turns = client.evaluate("turns");
    eventually(|| {
        client.ask("continue", json!({ "threadId": client.thread }));
        client.ask("pause", json!({ "threadId": client.thread }));
        client.stop();
        client.frame = client.stack().as_array().unwrap().last().unwrap().clone();
        client.evaluate("turns") != turns
    });
    client.expect_values(&[
        ("args.length + \" of \" + (turns >= 0)", "\"0 of true\""),
        ("args.clone()", "only in a thread that stopped"),
    ]);
}

#[test]
fn a_frame_in_a_jar_is_shown_in_the_sources_beside_it() {
    let (jdk, folder) = (jdk(25), tempfile::tempdir().unwrap());
    for (jar, root) in [("bank.jar", programs::classes()), ("bank-sources.jar", &programs::folder())] {
        let mut command = std::process::Command::new(jdk.program("jar").unwrap());
        assert!(
            command.arg("cf").arg(folder.path().join(jar)).arg("-C").arg(root).arg("bank").status().unwrap().success()
        );
    }
    let keys = json!({ "classPaths": [folder.path().join("bank.jar")], "sourcePaths": [], "stopOnEntry": true });
    let mut client = Client::launch(&jdk, "bank.Bank", keys);
    client.ask("configurationDone", json!({}));
    client.stop();
    let copy = std::path::PathBuf::from(client.frame["source"]["path"].as_str().unwrap());
    assert!(copy != client.source && fs::read(&copy).unwrap() == fs::read(&client.source).unwrap());
    client.source = copy;
    client.break_at(&["add"], json!({}));
    client.go("continue", "add");
}
