use serde_json::json;

use crate::attaching::Listening;
use crate::client::{Client, assert_contains};
use crate::programs::{compile, jdk, on_each_jdk, write};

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
        write(&client.source, &program("return new Object() {}.hashCode();", ""));
        let refusal = client.refusal("redefineClasses", json!({}));
        assert_contains(&refusal, "cannot add the class Count$1 in Count while it runs. Restart the program");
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

const GONE: &str = "private static int gone() { return unit.length(); }";

/// `KEPT` has lambdas from before any edit. `main` keeps its old code, which calls `gone`.
fn till(before: &str, second: &str, price: &str, members: &str) -> String {
    format!(
        r#"import java.util.*; import java.util.function.*;
        public class Main extends Random {{
            static final List<IntSupplier> KEPT = new ArrayList<>();
            private long base = 100;
            private static String unit = "p";
            static final Tag NONE = new Tag(0);
            private static class Tag {{
                private final int n;
                private Tag(int n) {{ this.n = n; }}
            }}
            static class Late {{ static int of(int late) {{ return late; }} }}
            static void keep() {{
                {before}
                KEPT.add(() -> 1);
                {second}
            }}
            @Override public String toString() {{ return "own"; }}
            String price(int count) {{
                {price}
            }}
            {members}
            public static void main(String[] args) throws Exception {{
                keep();
                for (Main till = new Main(); true; Thread.sleep(20)) {{
                    String kept = KEPT.get(0).getAsInt() + "," + KEPT.get(1).getAsInt();
                    System.out.println(kept + " " + till.price(2) + " " + {}); // print
                }}
            }}
        }}"#,
        if members.contains("gone") { "gone()" } else { "0" }
    )
}

fn first_till() -> String {
    till("", "KEPT.add(() -> 2);", r#"return "old";"#, GONE)
}

/// Edits the program while it runs, with no thread at a breakpoint, and then stops in the new code.
fn add_and_remove_methods(client: &mut Client) {
    let replace = |client: &mut Client, text: String| {
        write(&client.source, &text);
        assert_contains(&client.ask("redefineClasses", json!({})).to_string(), "\"Main\"");
    };
    let price = r#"return Optional.of(count).map(it -> taxed(it, 0.5) + unit).map(this::marked).get();"#;
    let members = r#"private long taxed(int count, double rate) {
            base += 0;
            return base + new Tag(count > 0 ? count : -count).n + next(0) + (long) (rate * 2); // taxed
        }
        private String marked(String text) {
            return Optional.of(text).map(it -> it + super.toString().charAt(0)).get();
        }"#;
    // The new lambda takes the name of the first, and the second is edited.
    replace(client, till("Runnable unused = () -> {};", "KEPT.add(() -> 22);", price, members));
    client.expect_output("1,22 103pM 1");

    client.break_at(&["taxed"], json!({}));
    client.expect_stop("taxed");
    assert_eq!(client.frame["name"].as_str().unwrap().split('(').next(), Some("Main.taxed"));
    client.expect_values(&[("base + count + unit", "\"102p\""), ("this", "\"own\" (Main@")]);
    client.break_at(&[], json!({}));
    client.ask("continue", json!({ "threadId": client.thread }));

    replace(client, till("", "", r#"return "plain";"#, ""));
    client.expect_output("1,22 plain 1");
    replace(client, till("", "", "return Optional.of(count).map(it -> \"again\" + it).get();", ""));
    client.expect_output("1,22 again2 1");
}

#[test]
fn lambdas_and_private_methods_can_come_and_go() {
    for version in [8, 17, 25] {
        println!("on JDK {version}");
        let mut client = Client::launch_text(&jdk(version), &first_till(), json!({}));
        client.ask("configurationDone", json!({}));
        client.expect_output("1,2 old 1");
        add_and_remove_methods(&mut client);
    }
}

#[test]
fn a_program_that_javac_built_takes_new_code_when_attached_to() {
    on_each_jdk(|jdk| {
        let (project, classes) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let mut client = Client::new(jdk, json!({}));
        client.source = project.path().join("Main.java");
        write(&client.source, &first_till());
        compile(jdk, "-g", std::slice::from_ref(&client.source), classes.path());
        let program = Listening::suspended(jdk, classes.path(), &["Main"]);
        client.ask("attach", json!({ "port": program.port, "projectFolder": project.path() }));
        client.break_at(&["print"], json!({}));
        client.go("configurationDone", "print");
        assert_eq!(client.ask("redefineClasses", json!({}))["changedClasses"], json!([]));

        // `Late` is not loaded yet, and the program's own file of it is the old one.
        let edited = till("", "", "return Optional.of(count).map(it -> \"new\" + Late.of(it)).get();", GONE);
        write(&client.source, &edited.replace("return late;", "return -late;"));
        assert_eq!(client.ask("redefineClasses", json!({}))["changedClasses"], json!(["Main$Late", "Main"]));
        client.expect_values(&[("new Main().price(2) + KEPT.get(1).getAsInt()", "\"new-22\"")]);
    });
}

#[test]
fn a_frame_with_replaced_code_can_be_listed_and_restarted() {
    on_each_jdk(|jdk| {
        let text = program("\n int n = 1;\n return n; // step\n", "").replace("Count", "Main");
        let mut client = Client::text_stopped_at(jdk, &text, &["step"]);
        write(&client.source, &text.replace("n = 1", "n = 1000"));
        client.ask("redefineClasses", json!({}));
        client.expect_output("Restart the frame");
        let frame = client.stack()[0].take();
        assert_contains(frame["name"].as_str().unwrap(), "obsolete");
        client.ask("restartFrame", json!({ "frameId": frame["id"] }));
        client.stop();
        client.go("continue", "step");
        assert_eq!(client.evaluate("n"), "1000");
    });
}
