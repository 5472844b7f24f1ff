//! `-h` writes the files that javac writes, byte for byte.

use std::fs;

use crate::sandbox::Sandbox;

/// Returns the names of the headers.
fn compare(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    sandbox.reference_tool("javac", &[&["-d", "classes", "-h", "javac"], arguments].concat()).expect(0);
    fs::remove_dir_all(sandbox.root().join("classes")).unwrap();
    let ours = sandbox.bromo_javac(&[&["-d", "classes", "-h", "bromo", "-verbose"], arguments].concat());
    ours.expect(0).says("compiled by the native engine");
    assert_eq!(sandbox.listed("bromo"), sandbox.listed("javac"));
    for name in sandbox.listed("javac") {
        let text = |folder: &str| fs::read_to_string(sandbox.root().join(folder).join(&name)).unwrap();
        assert_eq!(text("bromo"), text("javac"));
    }
    sandbox.listed("bromo")
}

#[test]
fn names_types_and_constants() {
    assert_eq!(compare(&Sandbox::of_fixture("headers"), &["All.java", "Unnamed.java"]).len(), 13);
}

#[test]
fn each_module_has_a_folder() {
    let sandbox = Sandbox::with(&[
        ("src/m.a/module-info.java", "module m.a {}"),
        ("src/m.a/p/Z.java", "package p; class Z { native void f(); }"),
    ]);
    assert_eq!(compare(&sandbox, &["--module-source-path", "src", "--module", "m.a"]), ["m.a/p_Z.h"]);
}

#[test]
fn javac_decides_on_two_headers_of_one_name() {
    let sandbox =
        Sandbox::with(&[("A.java", "class A_B { native void f(); } class A { class B { native void g(); } }")]);
    let arguments = ["-h", "headers", "-verbose", "A.java"];
    let code = sandbox.reference_tool("javac", &arguments).code;
    sandbox.bromo_javac(&arguments).expect(code).says("have the same name");
}

#[test]
fn the_folder_is_made_only_for_a_header() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    sandbox.bromo_javac(&["-h", "headers", "A.java"]).expect(0);
    assert!(!sandbox.root().join("headers").exists());
    sandbox.bromo_javac(&["-h", "A.java", "A.java"]).expect(2).says("not a directory");
}
