use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{jdk, on_each_jdk, write};

#[test]
fn values_read_as_in_java() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Values", &["ready"]);
        let locals = client.locals();
        let shown = ["text", "letter", "ratio", "boxed", "unit", "nothing"].map(|name| locals[name]["value"].clone());
        assert_eq!(shown, [r#""é\n\"😀\"""#, "'x'", "1.0E10", "5", "DAYS", "null"]);
        let statics = client.scope(1);
        assert_eq!(client.children(&statics)["GREETING"]["value"], "\"hi\"");
    });
}

#[test]
fn an_object_shows_its_inherited_and_hidden_fields() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["add"]);
        let this = client.locals()["this"].take();
        let fields = client.children(&this);
        let shown = ["balance", "title", "rate", "Base.title"].map(|name| fields[name]["value"].clone());
        assert_eq!(shown, ["10", "\"first\"", "1.5", "\"base\""]);

        client.go("next", "deposited");
        assert_contains(&client.refusal("variables", this), "has resumed");
    });
}

#[test]
fn a_million_elements_come_in_ranges_or_pages() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Values", &["ready"]);
        let array = client.locals()["million"].take();
        let mut level = client.children(&array);
        for name in ["[990000..999999]", "[999900..999999]"] {
            level = client.children(&level[name]);
        }
        assert_eq!(level["[999999]"]["value"], "999999");

        let page = json!({ "variablesReference": array["variablesReference"], "start": 500_000, "count": 2 });
        assert_eq!(client.ask("variables", page)["variables"][1]["value"], "500001");
    });
}

#[test]
fn collections_and_maps_show_their_elements() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Values", &["ready"]);
        let locals = client.locals();
        assert_contains(locals["list"]["value"].as_str().unwrap(), "size=2");
        let [list, linked, map, empty] = ["list", "linked", "map", "empty"].map(|name| client.children(&locals[name]));
        assert_eq!(
            [&list["[1]"]["value"], &linked["[2]"]["value"], &map["[1]"]["value"]],
            ["\"b\"", "3", "\"two\" → 2"]
        );
        assert_eq!(client.children(&empty["(fields)"])["size"]["value"], "0");
        let set = json!({ "variablesReference": locals["list"]["variablesReference"], "name": "[1]", "value": "null" });
        assert_contains(&client.refusal("setVariable", set), "by calling its methods");
    });
}

#[test]
fn whatever_is_listed_evaluates_and_can_be_set() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "bank.Bank", &["add"]);
        let (scope, this) = (client.scope(0), client.locals()["this"].take());
        let counts = client.children(&this)["counts"].take();
        for (parent, name, value, shown) in [
            (&scope, "amount", "'a' + 3", "100"),
            (&this, "Base.title", "title + 1", "\"first1\""),
            (&counts, "[2]", "7", "7"),
        ] {
            let arguments = json!({ "variablesReference": parent["variablesReference"], "name": name, "value": value });
            assert_eq!(client.ask("setVariable", arguments)["value"], shown);
            let path = client.children(parent)[name]["evaluateName"].take();
            assert_eq!(client.evaluate(path.as_str().unwrap()), shown);
        }
        client.break_at(&[], json!({}));
        client.finish("continue");
        assert_contains(&client.output, "balance 213");
    });
}

#[test]
fn a_static_field_that_a_local_variable_shadows_can_be_set() {
    let (folder, mut client) = (tempfile::tempdir().unwrap(), Client::new(&jdk(25), json!({})));
    client.source = folder.path().join("Shade.java");
    let text = "class Shade {
        static int count = 1;
        public static void main(String[] args) {
            int count = 2;
            System.out.println(count); // print
        }
    }";
    write(&client.source, text);
    client.ask("launch", json!({ "mainClass": client.source }));
    client.break_at(&["print"], json!({}));
    client.go("configurationDone", "print");
    let statics = client.scope(1);
    let set = json!({ "variablesReference": statics["variablesReference"], "name": "count", "value": "9" });
    client.ask("setVariable", set);
    assert_eq!(client.children(&statics)["count"]["evaluateName"], "Shade.count");
    client.expect_values(&[("Shade.count", "9"), ("count", "2")]);
}

#[test]
fn objects_show_their_telling_field() {
    on_each_jdk(|jdk| {
        let locals = Client::stopped_at(jdk, "Values", &["sum"]).locals();
        assert_eq!([&locals["coin"]["value"], &locals["box"]["value"]], ["TAILS", "2"]);
        assert_contains(locals["map"]["value"].as_str().unwrap(), "size=1");
    });
}

#[test]
fn a_lock_shows_its_owner_and_waiters() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Locks", &["held"]);
        let locals = client.locals();
        assert_eq!(client.children(&locals["monitor"])["(lock)"]["value"], "held by main; waiting: blocked");
        assert_eq!(client.children(&locals["lock"])["(lock)"]["value"], "held by main; waiting: parked");
        assert_contains(&client.rows(&locals["lock"])[0], "(toString) = \"java.util.concurrent.locks.ReentrantLock@");
        assert!(client.children(&locals["parked"]).get("(lock)").is_none());
    });
}

#[test]
fn an_expression_can_be_set() {
    let mut client = Client::stopped_at(&jdk(17), "bank.Bank", &["add"]);
    let arguments = json!({ "expression": "counts[amount - 4]", "value": "amount * 2", "frameId": client.frame["id"] });
    assert_eq!(client.ask("setExpression", arguments)["value"], "10");
    assert_eq!(client.evaluate("counts[1]"), "10");
}

/// Only one thread stands still, so the others can drop an object that has been listed, and have it collected.
#[test]
fn an_object_that_has_been_collected_says_so() {
    on_each_jdk(|jdk| {
        let mut client = Client::stopped_at(jdk, "Fleeting", &["begin"]);
        client.evaluate(&format!("stop thread at Fleeting:{}", client.line("watch")));
        client.go("continue", "watch");
        let statics = client.scope(1);
        let kept = client.children(&statics)["kept"].take();
        client.evaluate("isSeen = true");
        client.expect_output("collected");
        let arguments = json!({ "variablesReference": kept["variablesReference"] });
        assert_contains(&client.refusal("variables", arguments), "has been garbage collected");
    });
}
