use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::on_each_jdk;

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
        assert_contains(&client.refusal("variables", this), "moved on");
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
