//! Large code: what still fits works, and what does not gives javac's error.

use super::classes::compile_both;
use crate::sandbox::Sandbox;

#[test]
fn long_jumps_many_variables_and_long_concatenations_work() {
    let variables: String = (0..300).map(|it| format!("long v{it} = n + {};", it % 100)).collect();
    let steps = "if (n++ % 3 == 0) v299 += v0; ".repeat(1500);
    let parts: String = (0..300).map(|it| format!(" + v{it}")).collect();
    let text = format!(
        "class A {{ public static void main(String[] a) {{ int n = 0; {variables} int i = 0;
           while (i++ < 2) {{ {steps} }} System.out.println(\"\"{parts}); }} }}"
    );
    let sandbox = Sandbox::with(&[("A.java", &text)]);
    compile_both(&sandbox, &["A.java"]);
    let run = |folder| sandbox.reference_tool("java", &["-cp", folder, "A"]).expect(0).stdout;
    assert_eq!(run("bromo"), run("javac"));
}

#[test]
fn each_limit_is_an_error_on_the_line_that_javac_names_and_check_finds_it() {
    let list = |count: usize, item: &dyn Fn(usize) -> String| (0..count).map(item).collect::<Vec<_>>().join(", ");
    let classes = [
        ("Code", format!("void f(int n) {{ {} }}", "n *= 1000;".repeat(12_000)), "code too large"),
        ("Text", format!("Object f() {{ return\n\"{}\"; }}", "x".repeat(65_535)), "constant string too long"),
        ("Bytes", format!("String s = \"{}\";", "é".repeat(40_000)), "too long for the constant pool"),
        ("Pool", format!("static final long {};", list(22_000, &|it| format!("c{it} = {it}"))), "too many constants"),
        (
            "Finally",
            format!("void f(int n) {{ {}{} }}", "try { n++; } finally { ".repeat(14), "}".repeat(14)),
            "code too large",
        ),
        ("Name", format!("int {};", "x".repeat(65_536)), "too long for the constant pool"),
        ("Inner", format!("class B {{\nB({}) {{}} }}", list(254, &|it| format!("int p{it}"))), "too many parameters"),
    ];
    for (name, members, message) in classes {
        let file = format!("{name}.java");
        let sandbox = Sandbox::with(&[(&file, &format!("\nclass {name} {{\n{members}\n}}"))]);
        let (ours, theirs) = (
            sandbox.bromo_javac(&[&file]).expect(1).says(message),
            sandbox.reference_tool("javac", &[&file]).expect(1),
        );
        assert_eq!(ours.stderr.split(" error").next(), theirs.stderr.split(" error").next());
        sandbox.bromo(&["check", &file]).expect(1).says(message);
        assert_eq!(sandbox.listed(""), [file]);
    }
}
