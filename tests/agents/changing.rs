//! `bromo rename` and `bromo fix`.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::json;

use super::{CART, read, rows, shop};
use crate::sandbox::{Output, Sandbox, files_under};

/// Every file, relative to the project, with its content.
fn contents(sandbox: &Sandbox) -> Vec<(PathBuf, Vec<u8>)> {
    let with_content =
        |file: PathBuf| (file.strip_prefix(sandbox.root()).unwrap().to_owned(), fs::read(&file).unwrap());
    files_under(&sandbox.root()).into_iter().map(with_content).collect()
}

#[test]
fn a_rename_edits_and_moves_files_and_its_diff_does_the_same() {
    let (sandbox, patched) = (shop(), shop());
    let diff = patched.bromo(&["rename", "Cart", "Basket", "--diff"]).expect(0).says("2 files would change").stdout;
    assert_eq!(contents(&patched), contents(&sandbox));
    let patch = patched.cache().with_file_name("rename.diff");
    fs::write(&patch, diff).unwrap();
    Output::of(Command::new("git").arg("apply").arg(patch).current_dir(patched.root())).expect(0);
    let shown = sandbox.bromo(&["rename", "Cart", "Basket"]).expect(0).stdout;
    assert_eq!(shown, "src/app/Main.java\nsrc/shop/Cart.java -> src/shop/Basket.java\n");
    assert_eq!(contents(&patched), contents(&sandbox));

    sandbox.bromo(&["rename", "Priced#price", "cost"]).expect(0).says("3 files changed");
    let moved =
        rows(&sandbox.bromo(&["rename", "src/shop/Priced.java:1:shop", "store.front", "--format=json"]).expect(0));
    assert_eq!([&moved[1]["file"], &moved[1]["newFile"]], ["src/shop/Basket.java", "src/store/front/Basket.java"]);
    assert!(!sandbox.root().join("src/shop").exists());
    assert!(read(&sandbox, "src/app/Main.java").contains("import store.front.Basket;"));
    sandbox.bromo(&["check"]).expect(0);
}

#[test]
fn a_rename_that_cannot_be_made_whole_changes_nothing() {
    let sandbox = shop();
    sandbox.write("src/store", "a file, where the package needs a folder");
    let before = contents(&sandbox);
    sandbox.bromo(&["rename", "Cart#add", "put"]).expect(2).says("several meanings");
    sandbox.bromo(&["rename", "Cart#count", "items"]).expect(1).says("cannot rename Cart#count");
    sandbox.bromo(&["rename", "Cart#count", "class"]).expect(1).says("keyword");
    sandbox.bromo(&["rename", "String#length", "size"]).expect(1).says("declared in a library");
    sandbox.bromo(&["rename", "src/shop/Cart.java:1:shop", "store"]).expect(2).says("nothing is changed");
    let mut permissions = fs::metadata(sandbox.root().join(CART)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.root().join(CART), permissions).unwrap();
    sandbox.bromo(&["rename", "Priced#price", "cost"]).expect(2).says("read-only");
    assert_eq!(contents(&sandbox), before);
}

#[test]
fn a_rename_keeps_a_files_encoding_line_ends_and_style() {
    let sandbox = Sandbox::with(&[("bromo.toml", "encoding = 'ISO-8859-1'")]);
    sandbox.write("A.java", b"class A {\r\n  int caf\xe9, n;\r\n}\r\n");
    sandbox.bromo(&["rename", "A#n", "\u{3c0}"]).expect(2).says("cannot hold the new text");
    sandbox.bromo(&["rename", "A#n", "th\u{e9}"]).expect(0);
    assert_eq!(fs::read(sandbox.root().join("A.java")).unwrap(), b"class A {\r\n  int caf\xe9, th\xe9;\r\n}\r\n");

    let text = "class A {\n  int n;\n\n  int sum() {\n    return n + n + n + n + n;\n  }\n}\n";
    let styled = Sandbox::with(&[("bromo.toml", "format-style = 'google'"), ("A.java", text)]);
    styled.bromo(&["rename", "A#n", "aVeryLongNameForSuchAField"]).expect(0);
    styled.bromo(&["format", "--check"]).expect(0);
}

const UNFINISHED: &str = "package app;

import java.io.File;
import java.util.Map;

class Job implements Runnable {
    Map<String, Cart> carts = new HashMap<>();
    Date due;
}
";

#[test]
fn the_fixes_that_need_no_choice_are_made() {
    let (sandbox, job) = (shop(), "src/app/Job.java");
    sandbox.write(job, UNFINISHED);
    let before = contents(&sandbox);
    let fixes = |arguments: &[&str]| {
        let output = sandbox.bromo(&[&["fix", "--diff", "--format=json"], arguments].concat()).expect(1).says("Date");
        rows(&output).into_iter().map(|it| json!([it["file"], it["fixes"]])).collect::<Vec<_>>()
    };
    let [cart, map, file] = ["Import `shop.Cart`", "Import `java.util.HashMap`", "Remove the import of `java.io.File`"];
    assert_eq!(fixes(&["--imports"]), [json!([job, [cart, map, file]])]);
    assert_eq!(fixes(&["src/app/Job.java:7:1"]), [json!([job, [cart, map]])]);
    assert_eq!(fixes(&["app.Job"]), [json!([job, ["Implement `run`", cart, map, file]])]);
    assert_eq!(contents(&sandbox), before);

    sandbox.write(job, UNFINISHED.replace("    Date due;\n", ""));
    sandbox.bromo(&["fix", "src/shop", CART]).expect(0).says("0 files changed");
    assert!(sandbox.bromo(&["fix", job]).expect(0).stdout.contains("src/app/Job.java: Import `shop.Cart`\n"));
    sandbox.bromo(&["check"]).expect(0);
    sandbox.bromo(&["fix", "src/absent"]).expect(2).says("absent");
    sandbox.bromo(&["fix", "String"]).expect(2).says("library");
}
