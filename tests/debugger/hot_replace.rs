use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{on_each_jdk, write};

fn program(step: &str, more: &str) -> String {
    format!(
        "class Count {{
            static int step() {{ {step} }} {more}
            public static void main(String[] args) {{
                for (int sum = 0; sum < 1000; sum += step()) {{
                    System.out.println(\"sum \" + sum); // print
                }}
            }}
        }}"
    )
}

#[test]
fn saved_code_replaces_the_old_and_breakpoints_stay() {
    on_each_jdk(|jdk| {
        let folder = tempfile::tempdir().unwrap();
        let mut client = Client::new(jdk, json!({}));
        client.source = folder.path().join("Count.java");
        write(&client.source, &program("\n return 1; // step\n", ""));
        client.ask("launch", json!({ "mainClass": client.source }));
        client.break_at(&["step"], json!({}));
        client.go("configurationDone", "step");
        assert_eq!(client.ask("redefineClasses", json!({}))["changedClasses"], json!([]));

        write(&client.source, &program("\n return 600; // step\n", "static void extra(int i) {}"));
        assert_contains(&client.refusal("redefineClasses", json!({})), "cannot add the method extra(int) in Count");
        write(&client.source, &program("return 1;", "").replace("static int", "static final int"));
        assert_contains(
            &client.refusal("redefineClasses", json!({})),
            "cannot change the modifiers of the method step()",
        );
        write(&client.source, &program("return 1;", "").replace("Count", "Count implements Cloneable"));
        assert_contains(&client.refusal("redefineClasses", json!({})), "cannot add the supertype java.lang.Cloneable");
        write(&client.source, &program("Runnable task = () -> {}; return 1;", ""));
        assert_contains(
            &client.refusal("redefineClasses", json!({})),
            "cannot add, remove or retype a lambda in Count",
        );
        // The class file is written anew, and is what the JVM has.
        write(&client.source, &program("\n return 1; // the same\n", ""));
        assert_eq!(client.ask("redefineClasses", json!({}))["changedClasses"], json!([]));
        write(&client.source, &program("return true;", ""));
        assert_contains(&client.refusal("redefineClasses", json!({})), "does not compile");

        write(&client.source, &program("\n return 600; // step\n", ""));
        assert_eq!(client.ask("redefineClasses", json!({}))["changedClasses"], json!(["Count"]));
        client.go("continue", "step");
        client.go("continue", "step");
        assert_eq!(client.finish("continue"), 0);
        assert_contains(&client.output, "sum 1\nsum 601\n");
    });
}
