//! Input that is very large, very deep or hostile. docs/limits.md gives the limits.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use serde_json::json;

use crate::editor::Editor;
use crate::sandbox::{Output, Sandbox, files_under};

/// bromo with 30 s of processor time and 4 GB of address space.
fn capped(sandbox: &Sandbox, arguments: &[&str]) -> Command {
    capped_at(30, sandbox, arguments)
}

fn capped_at(seconds: u32, sandbox: &Sandbox, arguments: &[&str]) -> Command {
    let (bromo, mut command) = (sandbox.command(arguments), Command::new("sh"));
    command.args(["-c", &format!(r#"ulimit -v 4194304 && ulimit -t {seconds} && exec "$@""#), "sh"]);
    command.arg(bromo.get_program()).args(bromo.get_args()).current_dir(sandbox.root()).env("RAYON_NUM_THREADS", "8");
    command.envs(bromo.get_envs().filter_map(|(name, value)| Some((name, value?))));
    command
}

fn check(sandbox: &Sandbox, options: &[&str]) -> Output {
    Output::of(capped(sandbox, &["check", "--format", "javac"]).args(options))
}

/// It takes no room on the disk.
fn write_sixteen_gigabytes(file: &Path) {
    File::create(file).unwrap().set_len(16 << 30).unwrap();
}

#[test]
fn generated_code_is_checked_and_runs() {
    let sum = vec!["n"; 2_000].join(" + ");
    let ladder: String = (0..1_000).map(|it| format!("if (n == {it}) return {it};\nelse ")).collect();
    let text = format!(
        "class A {{ static int sum(int n) {{ return {sum}; }}\nstatic int find(int n) {{ {ladder} return -1; }}
        public static void main(String[] args) {{ System.out.print(sum(2) + find(999)); }} }}"
    );
    let sandbox = Sandbox::with(&[("A.java", &text)]);
    check(&sandbox, &["-Xlint:all"]).expect(0);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "4999");
}

/// Each chain is longer than a thread's first stack can hold.
#[test]
fn the_stack_grows_for_long_chains() {
    let chains = [
        ("n = n", " + n", ";"),
        ("c = c", " && c", ";"),
        ("a", ".f()", ";"),
        ("a", ".a", " = null;"),
        ("", "if (c) f(); else ", "f();"),
        ("Object o = id(", "c ? \"\" : ", "a);"),
        ("try { f(); } finally { n = n", " + n", "; }"),
    ];
    for (first, link, last) in chains {
        let members = "int n; boolean c; A a; A f() { return a; } static <T> T id(T t) { return t; }";
        let text = format!("class A {{ {members} void m() {{ {first}{}{last} }} }}", link.repeat(30_000));
        let sandbox = Sandbox::with(&[("A.java", &text)]);
        Output::of(&mut capped(&sandbox, &["javac", "-Xlint:all", "A.java"])).expect(1).says("code too large");
    }
    let constants: String = (0..10_000).map(|it| format!("static final int K{it} = A.K{} + 1;", it + 1)).collect();
    let text = format!("class A {{ {constants} static final int K10000 = 0; Object o = x{}; }}", ".x".repeat(90_000));
    check(&Sandbox::with(&[("A.java", &text)]), &[]).expect(1).says("1 error");
}

#[test]
fn the_server_edits_a_long_chain_on_one_long_line() {
    let methods: String = (0..5_000).map(|it| format!("int m{it}() {{ return \"é\".length(); }} ")).collect();
    let text = format!("class A {{ A a; static final int K = 1{}; {methods}}}", " + 1".repeat(30_000));
    let sandbox = Sandbox::with(&[("A.java", &text)]);
    let mut editor = Editor::start_with(&sandbox, &mut capped(&sandbox, &["lsp"]), json!({}));
    let document = json!({ "uri": editor.uri("A.java") });
    let at = json!({ "line": 0, "character": text.chars().count() - 12 });
    let request =
        json!({ "textDocument": document, "range": { "start": at, "end": at }, "context": { "diagnostics": [] } });
    assert!(editor.request("textDocument/codeAction", request).is_array());
    let tokens = editor.request("textDocument/semanticTokens/full", json!({ "textDocument": document }));
    assert!(tokens["data"].as_array().unwrap().len() > 5 * 10_000);
}

/// The caps are for an unoptimized build, which is ten times as slow as a release.
#[test]
fn generated_code_takes_time_by_its_size() {
    let list = |count, item: &dyn Fn(usize) -> String| (0..count).map(item).collect::<Vec<_>>();
    let entries = list(2_000, &|it| format!("Map.entry(\"k{it}\", List.of({it}))")).join(", ");
    let subclass = |it| format!("class B{} extends B{it} {{ int m() {{ return super.m(); }} }}", it + 1);
    let overload = |it| format!("class T{it} {{}} void visit(T{it} t) {{}} void go{it}() {{ visit(new T{it}()); }}");
    // The least upper bound of two such interfaces meets the same pair of arguments in each of eight supertypes.
    let generic = list(8, &|it| format!("interface G{it}<T> {{}}")).concat();
    let above = |argument: String| list(8, &|it| format!("G{it}<{argument}>")).join(", ");
    let level = |it| {
        ["A", "B"]
            .map(|name| format!("interface {name}{} extends {} {{}}", it + 1, above(format!("{name}{it}"))))
            .concat()
    };
    for members in [
        format!("Map<String, List<Integer>> all = Map.ofEntries({entries});"),
        format!("Object all = Map.ofEntries({entries});"),
        format!("class B0 {{ int m() {{ return 0; }} }} {}", list(200, &subclass).concat()),
        list(500, &overload).concat(),
        format!(
            "{generic} interface A0 {{}} interface B0 {{}} {} int f(A9 a, B9 b, boolean c) {{ return (c ? a : b).hashCode(); }}",
            list(9, &level).concat()
        ),
    ] {
        let sandbox = Sandbox::with(&[("A.java", &format!("import java.util.*; class A {{ {members} }}"))]);
        Output::of(&mut capped_at(10, &sandbox, &["javac", "A.java"])).expect(0);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn nested_finally_blocks_are_refused_in_little_time_and_memory() {
    let body = "try { g(); } finally { ".repeat(30) + "g();" + &"}".repeat(30);
    let sandbox = Sandbox::with(&[("A.java", &format!("class A {{ void g() {{}} void f() {{ {body} }} }}"))]);
    let bromo = capped_at(10, &sandbox, &["javac", "A.java"]);
    let script = "import resource, subprocess, sys; subprocess.run(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10)";
    let mut measuring = Command::new("python3");
    measuring.args(["-c", script]).arg(bromo.get_program()).args(bromo.get_args()).current_dir(sandbox.root());
    let megabytes: u32 = Output::of(&mut measuring).says("code too large").stdout.trim().parse().unwrap();
    assert!(megabytes < 200, "{megabytes} MB");
}

#[test]
fn a_file_of_ten_megabytes_is_checked_to_its_end() {
    let filler = "A generated comment. ".repeat(20);
    let method =
        |number| format!("/** {filler}*/ int get{number}(int n) {{ return n * {number} + \"{filler}\".length(); }}\n");
    let class = |number| format!("class C{number} {{\n{}}}\n", (0..100).map(method).collect::<String>());
    let text = (0..120).map(class).collect::<String>() + "class Last { Gone gone; }";
    assert!(text.len() > 10 << 20);
    check(&Sandbox::with(&[("A.java", &text)]), &[]).expect(1).says("A.java:12241: error").says("1 error");
}

#[test]
fn unclosed_markup_in_a_doc_comment_takes_time_by_its_length() {
    for opener in ["<!--", "<a href={@"] {
        let text = format!("/** {} */ class A {{}}", format!("{opener} and some text\n").repeat(30_000));
        check(&Sandbox::with(&[("A.java", &text)]), &["-Xdoclint:all"]).expect(1).says("A.java:1: error");
    }
}

#[test]
fn a_file_that_is_too_large_is_refused() {
    for (name, option, code) in
        [("B.java", "-g", 1), ("bromo.toml", "-g", 2), ("pom.xml", "-g", 2), ("list", "@list", 2)]
    {
        let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
        write_sixteen_gigabytes(&sandbox.root().join(name));
        check(&sandbox, &[option]).expect(code).says(&format!("{name} is larger than the limit of 64 MB"));
    }
    let sandbox = Sandbox::with(&[("A.java", "class A extends B {}"), ("lib/B.class", "")]);
    write_sixteen_gigabytes(&sandbox.root().join("lib/B.class"));
    check(&sandbox, &["-cp", "lib", "A.java"]).expect(1).says("the limit is 64 MB");
}

#[test]
fn nesting_that_is_too_deep_is_refused() {
    let nested = |open: &str, core: &str, close: &str| open.repeat(200_000) + core + &close.repeat(200_000);
    for member in [
        format!("int i = {};", nested("(", "1", ")")),
        format!("int i = {};", nested("", "1", "+1")),
        format!("{} list;", nested("List<", "A", ">")),
        nested("{", "", "}"),
        nested("class B {", "", "}"),
    ] {
        let sandbox = Sandbox::with(&[("A.java", &format!("class A {{\n{member}\n}}"))]);
        check(&sandbox, &[]).expect(1).says("nests more than 2000 deep").says("1 error");
    }
    let sandbox = Sandbox::with(&[("A.java", &format!("/** {} */ class A {{}}", nested("{@summary ", "x", "}")))]);
    check(&sandbox, &["-Xdoclint:all,-missing"]).expect(0);
    for (name, text) in
        [("pom.xml", nested("<a>", "", "</a>")), ("bromo.toml", format!("a = {}", nested("[", "", "]")))]
    {
        check(&Sandbox::with(&[("A.java", "class A {}"), (name, &text)]), &[]).expect(2).says(name);
    }
}

#[test]
fn a_message_that_is_too_long_is_refused_and_the_next_is_answered() {
    let sandbox = Sandbox::with(&[]);
    let mut editor = Editor::start_with(&sandbox, &mut capped(&sandbox, &["lsp"]), json!({}));
    editor.send_bytes(b"Content-Length: 90000000000\r\n\r\n{");
    editor.wait_for(|it| it["error"]["message"].as_str().is_some_and(|text| text.contains("the limit is 128 MB")));
    assert_eq!(editor.request("bromo/mainClasses", json!({})), json!([]));
}

/// The JDK's own tools do not write such names.
fn write_jar(sandbox: &Sandbox, jar: &str, statements: &str) {
    let script =
        format!("import zipfile\nwith zipfile.ZipFile('{jar}', 'w', 8, compresslevel=1) as jar:\n {statements}");
    Output::of(Command::new("python3").args(["-c", &script]).current_dir(sandbox.root())).expect(0);
}

#[test]
fn an_entry_that_expands_too_far_is_refused() {
    let sandbox = Sandbox::with(&[("A.java", "class A extends B {}")]);
    write_jar(&sandbox, "bomb.jar", "jar.writestr('B.class', bytes(65 << 20))");
    check(&sandbox, &["-cp", "bomb.jar", "A.java"]).expect(1).says("B.class in").says("the limit is 64 MB");
}

#[test]
fn jars_that_javac_tolerates_are_read() {
    let sandbox = Sandbox::with(&[("A.java", "class A { p.L l; }"), ("src/L.java", "package p; public class L {}")]);
    sandbox.bromo(&["javac", "-d", "out", "src/L.java"]).expect(0);
    for statements in [
        "jar.writestr('/p/L.class', content)",
        "jar.writestr('p//L.class', content)",
        "jar.writestr('META-INF/versions/8/p/L.class', content); jar.writestr('META-INF/MANIFEST.MF', 'Multi-Release: true\\n')",
        "jar.writestr('p/L.class', content); jar.getinfo('p/L.class').CRC = 0",
    ] {
        write_jar(&sandbox, "odd.jar", &format!("content = open('out/p/L.class', 'rb').read(); {statements}"));
        sandbox.jdk_tool("javac", &["-cp", "odd.jar", "-d", "javac", "A.java"]);
        check(&sandbox, &["-cp", "odd.jar", "A.java"]).expect(0);
    }
}

#[test]
fn a_jar_cannot_write_outside_the_cache() {
    let (name, escape) = ("Aaaaaaaaaaaaaaaaaaaa.java", "../../../../../Outer.java");
    let library = format!("out/{name}");
    let sandbox = Sandbox::with(&[(&library, "class B {}"), ("lib/.keep", "")]);
    sandbox.jdk_tool("javac", &[&library]);
    let mut class = fs::read(sandbox.root().join("out/B.class")).unwrap();
    let at = class.windows(name.len()).position(|it| it == name.as_bytes()).unwrap();
    class.splice(at..at + name.len(), escape.bytes());
    sandbox.write("out/B.class", class);
    write_jar(&sandbox, "lib/b.jar", "jar.write('out/B.class', 'B.class')");
    write_jar(&sandbox, "lib/b-sources.jar", &format!("jar.writestr('{escape}', 'class B {{}}')"));
    sandbox.remove(&library);

    sandbox.write("A.java", "class A extends B {}");
    let target = Editor::start(&sandbox).definition("A.java", 0, 16);
    assert!(target["uri"].as_str().unwrap().contains("/cache/bromo/sources/"), "{target}");
    assert!(!files_under(sandbox.root().parent().unwrap()).iter().any(|file| file.ends_with("Outer.java")));
}

#[test]
fn a_hover_has_no_link_that_runs_a_command() {
    let text = r#"/// [a](command:one) <command:two> [b](https://example.org)
        class A extends B {}
        /** <a href="command:three">c</a> <a href="http://x) [d](command:four">e</a> {@code ` [f](command:five) `} */
        class B extends java.util.ArrayList<A> {}"#;
    let sandbox = Sandbox::with(&[("A.java", text)]);
    let mut editor = Editor::start(&sandbox);
    let hovers = [1, 3].map(|line| {
        let at =
            json!({ "textDocument": { "uri": editor.uri("A.java") }, "position": { "line": line, "character": 14 } });
        editor.request("textDocument/hover", at)["contents"]["value"].as_str().unwrap().to_owned()
    });
    let all = hovers.concat();
    let code = "`` ` [f](command:five) ` ``";
    assert!(all.contains("[b](https://example.org)") && all.contains(code), "{all}");
    let all = all.replace(code, "");
    assert!(!all.contains("](command:") && !all.contains("<command:"), "{all}");
}

#[test]
fn arguments_pass_through_no_shell() {
    let text = "class A { public static void main(String[] args) { System.out.print(String.join(\"\\n\", args)); } }";
    let (sandbox, words) = (Sandbox::with(&[("A.java", text)]), ["$(touch x)", "`touch x`; touch x", "* > x", "'\"\\"]);
    assert_eq!(sandbox.bromo(&[&["run", "--"], &words[..]].concat()).expect(0).stdout, words.join("\n"));
    assert!(!sandbox.root().join("x").exists());
}
