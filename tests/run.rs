//! `bromo run`.

use expect_test::expect;

use crate::sandbox::{Output, Sandbox};

fn printing(class: &str, expression: &str) -> String {
    format!("public class {class} {{ public static void main(String[] args) {{ System.out.print({expression}); }} }}")
}

#[test]
fn runs_the_example() {
    let example = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/expenses");
    let sandbox = Sandbox::with(&[]);
    sandbox.bromo(&["check", "-Xlint:all", "-Werror", example]).expect(0);
    expect![[r#"
        Spent 680.55 on 5 expenses
          Food         164.15
          Lodging      420.00
          Travel        96.40
        To settle up
          Dev pays Ana 151.13
          Chloe pays Ana 101.82
          Chloe pays Ben 6.97
    "#]]
    .assert_eq(&sandbox.bromo(&["run", example]).expect(0).stdout);
}

#[test]
fn passes_arguments_and_the_exit_code() {
    let main = "class Größe { public static void main(String... a) { System.out.print(a[1]); System.exit(7); } }";
    let sandbox = Sandbox::with(&[("Größe.java", main)]);
    assert_eq!(sandbox.bromo(&["run", "--", "-x", "two wörds"]).expect(7).stdout, "two wörds");
}

#[test]
fn asks_which_of_several_main_classes() {
    let two = format!("package p; {}", printing("Two", "2"));
    let sandbox = Sandbox::with(&[("src/One.java", &printing("One", "1")), ("src/p/Two.java", &two)]);
    sandbox.bromo(&["run"]).expect(2).says("several classes").says("p.Two in src");
    assert_eq!(sandbox.bromo(&["run", "--main-class", "Two"]).expect(0).stdout, "2");
    assert_eq!(sandbox.bromo(&["run", "src/One.java"]).expect(0).stdout, "1");
    sandbox.write("bromo.toml", "main-class = 'p.Two'");
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "2");
}

#[test]
fn runs_modules_with_their_resources() {
    let expression =
        r#"lib.Api.NAME + Main.class.getModule() + Main.class.getResourceAsStream("/x.txt").toString().isEmpty()"#;
    let sandbox = Sandbox::with(&[
        ("app/module-info.java", "module app { requires lib; }"),
        ("app/app/Main.java", &format!("package app; {}", printing("Main", expression))),
        ("lib/module-info.java", "module lib { exports lib; }"),
        ("lib/lib/Api.java", r#"package lib; public class Api { public static final String NAME = "a "; }"#),
        ("resources/x.txt", "x"),
    ]);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "a module appfalse");
    sandbox.write("lib/lib/Api.java", r#"package lib; public class Api { public static final String NAME = "b "; }"#);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "b module appfalse");
}

#[test]
fn runs_with_a_long_class_path_in_the_c_locale() {
    let folders: Vec<_> = (0..700).map(|number| format!("{number:0>200}")).collect();
    let sandbox = Sandbox::with(&[("Größe.java", &printing("Größe", "\"é\""))]);
    folders.iter().for_each(|folder| sandbox.write(&format!("{folder}/.keep"), ""));
    sandbox.write("bromo.toml", format!("resources = {folders:?}"));
    assert_eq!(Output::of(sandbox.command(&["run"]).env("LC_ALL", "C")).expect(0).stdout, "é");
}

#[test]
fn does_not_run_broken_code() {
    let sandbox = Sandbox::with(&[("Main.java", &printing("Main", "missing"))]);
    let output = sandbox.bromo(&["run"]).expect(1).says("cannot find symbol").says("Main.java:1:");
    assert_eq!(output.stdout, "");
}
