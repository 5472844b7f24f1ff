//! `bromo find` and `bromo show`.

use serde_json::json;

use super::{CART, read, rows, shop};
use crate::maven::pom;
use crate::sandbox::{Output, Sandbox};

/// The `file:line:column` of each result.
fn find(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    let output = sandbox.bromo(&[&["find"], arguments].concat()).expect(0);
    output.stdout.lines().map(|line| line.split(": ").next().unwrap().rsplit('/').next().unwrap().to_owned()).collect()
}

#[test]
fn a_name_or_a_position_leads_to_its_definition() {
    let sandbox = shop();
    let forms: [(&[&str], &[&str]); 7] = [
        (&["shop.Cart", "Cart", "src/app/Main.java:3:13", "src/app/Main.java:6:Cart"], &["Cart.java:6:14"]),
        (&["Cart.Item", "shop.Cart$Item"], &["Cart.java:24:19"]),
        (&["Cart#price"], &["Cart.java:20:16"]),
        (&["Cart#add", "shop.Cart.add"], &["Cart.java:11:17", "Cart.java:16:34"]),
        (&["Cart#add(Item)", "Cart.add(shop.Cart.Item item)", "src/app/Main.java:7:23"], &["Cart.java:11:17"]),
        (&["Cart#add(List, String[])", "Cart#add(java.util.List<T>, String...)"], &["Cart.java:16:34"]),
        (&["src/shop/Cart.java:12:item"], &["Cart.java:11:26"]),
    ];
    for (name, expected) in forms.iter().flat_map(|(names, expected)| names.iter().map(move |name| (name, expected))) {
        assert_eq!(find(&sandbox, &["definition", name]), *expected, "{name}");
    }
    sandbox.write(
        "src/Sub.java",
        "class Top { static void make() {} private int own; }\nclass Sub extends Top { static void make() {} }",
    );
    assert_eq!(find(&sandbox, &["definition", "Sub#make"]), ["Sub.java:2:37"]);
    sandbox.bromo(&["find", "definition", "Sub#own"]).expect(2).says("names no member");
    let row = json!({
        "file": CART, "line": 8, "column": 9, "text": "int count;", "library": false,
        "range": { "start": { "line": 8, "column": 9 }, "end": { "line": 8, "column": 14 } },
    });
    assert_eq!(rows(&sandbox.bromo(&["find", "definition", "Cart#count", "--format", "json"]).expect(0)), [row]);
}

#[test]
fn a_name_or_a_position_that_means_nothing_or_too_much_is_explained() {
    let sandbox = shop();
    for (subject, explanation) in [
        ("Item", "app.Main.Item at src/app/Main.java:11:18"),
        ("Trolley", "names no class"),
        ("Cart#remove", "names no member of shop.Cart"),
        ("Cart#add(int)", "shop.Cart#add(List, String[]) at"),
        ("Cart#add(", "is neither a name"),
        (CART, "needs a position"),
        ("src/shop/Cart.java:99:1", "the file has 25 lines"),
        ("src/shop/Cart.java:1:99", "the line has 13 columns"),
        ("src/shop/Cart.java:0:1", "counts from 1"),
        ("src/shop/Cart.java:8:cou", "it is `int count;`"),
        ("src/shop/Cart.java:2:1", "no name here"),
        ("src/shop/Absent.java:1:1", "Absent.java"),
    ] {
        sandbox.bromo(&["find", "references", subject]).expect(2).says(explanation);
    }
    sandbox.bromo(&["find", "references", "Main#run"]).expect(1).says("No references found");
}

#[test]
fn references_implementations_and_symbols_are_found() {
    let sandbox = shop();
    assert_eq!(find(&sandbox, &["references", "Cart#add"]), ["Main.java:7:23", "Cart.java:17:28"]);
    assert_eq!(find(&sandbox, &["references", "java.util.List#add"]), ["Cart.java:12:15"]);
    let roles = |name| {
        let found = rows(&sandbox.bromo(&["find", "--format=json", "references", name]).expect(0));
        found.into_iter().map(|it| it["role"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(roles("Cart#count"), ["write", "read"]);
    assert_eq!(roles("Cart"), ["import", "read", "read"]);
    assert!(roles("Cart.Item").contains(&json!("comment")));

    assert_eq!(find(&sandbox, &["implementations", "Priced#price"]), ["Cart.java:20:16"]);
    // An inherited or implicit member is searched for as itself, and not as the declaration that it leads to.
    let kinds = "interface Task extends Runnable {}\nclass A implements Task { public void run() { E.values(); } }\n\
                 class B implements Runnable { public void run() { E e; } }\nenum E {}";
    sandbox.write("src/Kinds.java", kinds);
    assert_eq!(find(&sandbox, &["implementations", "Task#run"]), ["Kinds.java:2:39"]);
    assert_eq!(find(&sandbox, &["references", "E#values"]), ["Kinds.java:2:49"]);
    sandbox.bromo(&["rename", "E#values", "all"]).expect(1).says("it is generated from `E`");
    sandbox.bromo(&["find", "implementations", "java.util.NavigableSet"]).expect(1);
    assert!(
        find(&sandbox, &["implementations", "NavigableSet", "--libraries"])
            .iter()
            .any(|it| it.starts_with("TreeSet.java"))
    );

    let symbols = sandbox.bromo(&["find", "symbol", "pric", "--limit", "2"]).expect(0).says("Only the best 2");
    assert_eq!(symbols.stdout.lines().next(), Some("src/shop/Priced.java:3:18: interface shop.Priced"));
    assert_eq!(
        sandbox.bromo(&["find", "symbol", "Cart#cnt"]).expect(0).stdout,
        "src/shop/Cart.java:8:9: field shop.Cart#count\n"
    );
    let found =
        rows(&sandbox.bromo(&["find", "symbol", "CopyOnWriteArrayS", "--libraries", "--format=json"]).expect(0));
    assert_eq!(
        [&found[0]["name"], &found[0]["library"]],
        [&json!("java.util.concurrent.CopyOnWriteArraySet"), &json!(true)]
    );
}

#[test]
fn a_search_covers_every_module_and_says_when_a_library_is_missing() {
    let sandbox = Sandbox::of_fixture("../../editors/fixtures/covered");
    let modules = "<packaging>pom</packaging><modules><module>prices</module><module>till</module></modules>";
    let parent = pom("covered", "1", modules).replace("bromo.test", "shop");
    sandbox.write("pom.xml", &parent);
    let in_module =
        |arguments: &[&str]| Output::of(sandbox.command(arguments).current_dir(sandbox.root().join("prices")));
    assert!(in_module(&["find", "references", "Discount#percent"]).expect(0).stdout.contains("Till.java:5:"));

    let absent = "<dependencies><dependency><groupId>bromo.test</groupId><artifactId>absent</artifactId><version>1</version></dependency></dependencies>";
    sandbox.write("pom.xml", parent.replace("</project>", &format!("{absent}</project>")));
    in_module(&["find", "references", "Discount#percent"]).expect(0).says("results may be missing");
    in_module(&["rename", "Discount#percent", "share"]).expect(2).says("nothing is changed").says("absent");
}

#[test]
fn source_and_signatures_are_shown() {
    let sandbox = shop();
    let show = |arguments: &[&str]| sandbox.bromo(&[&["show"], arguments].concat()).expect(0);
    assert_eq!(show(&["Cart"]).stdout, format!("// {CART}:1\n{}", read(&sandbox, CART)));
    let method =
        "    /** Adds one. */\n    public void add(Item item) {\n        items.add(item);\n        count++;\n    }";
    assert_eq!(show(&["src/app/Main.java:7:add"]).stdout, format!("// {CART}:10\n{method}\n"));
    let signatures = show(&["Cart", "--signature"]).stdout;
    assert!(
        signatures.contains("\n    public void add(shop.Cart.Item item);\n") && !signatures.contains("items"),
        "{signatures}"
    );
    let row =
        json!({ "name": "java.lang.String#isBlank()", "kind": "method", "signature": "public boolean isBlank();" });
    assert_eq!(rows(&show(&["String#isBlank", "--signature", "--format=json"])), [row]);
    sandbox.bromo(&["show", "src/shop/Cart.java:12:item"]).expect(2).says("no name of a class or a member");

    // A position in a library's source, as a result gives it, can be asked about in turn.
    let entry = &rows(&show(&["Map.Entry#getKey", "--format=json"]))[0];
    assert!(entry["library"] == true && entry["text"].as_str().unwrap().ends_with("K getKey();"), "{entry}");
    let position = format!("{}:{}:getKey", entry["file"].as_str().unwrap(), entry["range"]["end"]["line"]);
    assert_eq!(show(&[&position, "--signature"]).stdout, "public abstract K getKey();\n");
}
