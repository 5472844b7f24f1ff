//! `bromo format`, the choice of a style, and formatting in an editor.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::editor::Editor;
use crate::maven::pom;
use crate::sandbox::{Output, Sandbox, files_under};

const UNTIDY: &str = "class A{\nint a=1;}\n";
const KEEP: &str = "class A {\n    int a = 1; }\n";
const GOOGLE: &str = "class A {\n  int a = 1;\n}\n";
const AOSP: &str = "class A {\n    int a = 1;\n}\n";

fn bytes(sandbox: &Sandbox, name: &str) -> Vec<u8> {
    fs::read(sandbox.root().join(name)).unwrap()
}

pub(crate) fn text(sandbox: &Sandbox, name: &str) -> String {
    String::from_utf8(bytes(sandbox, name)).unwrap()
}

fn git(sandbox: &Sandbox, words: &str) {
    let identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
    Output::of(Command::new("git").args(identity).args(words.split(' ')).current_dir(sandbox.root())).expect(0);
}

/// An ASCII text after the edits of a response.
pub(crate) fn applied(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.map(str::len).sum::<usize>() + position["character"].as_u64().unwrap() as usize
    };
    let mut edited = text.to_owned();
    for edit in edits.as_array().unwrap().iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        edited.replace_range(range, edit["newText"].as_str().unwrap());
    }
    edited
}

fn with_plugin(artifact: &str, configuration: &str) -> String {
    let plugin = format!("<artifactId>{artifact}</artifactId><configuration>{configuration}</configuration>");
    format!("<build><plugins><plugin>{plugin}</plugin></plugins></build>")
}

#[test]
fn the_style_is_keep_unless_bromo_toml_or_the_command_line_names_one() {
    let sandbox = Sandbox::with(&[("src/A.java", UNTIDY), ("old/A.java", UNTIDY), ("bromo.toml", "exclude = ['old']")]);
    sandbox.bromo(&["format"]).expect(0).says("1 of 1 file changed");
    assert_eq!([text(&sandbox, "src/A.java"), text(&sandbox, "old/A.java")], [KEEP, UNTIDY]);

    sandbox.write("bromo.toml", "format-style = 'google'");
    Output::of(sandbox.command(&["format"]).current_dir(sandbox.root().join("src"))).expect(0);
    assert_eq!([text(&sandbox, "src/A.java"), text(&sandbox, "old/A.java")], [GOOGLE, GOOGLE]);

    sandbox.bromo(&["format", "--style", "aosp", "src/A.java"]).expect(0);
    assert_eq!([text(&sandbox, "src/A.java"), text(&sandbox, "old/A.java")], [AOSP, GOOGLE]);
}

#[test]
fn wrong_calls_are_explained() {
    let sandbox = Sandbox::with(&[("A.java", UNTIDY), ("notes.txt", "")]);
    sandbox.bromo(&["format", "--style", "gnu"]).expect(2).says("keep, google, aosp");
    sandbox.bromo(&["format", "B.java"]).expect(2).says("cannot read");
    sandbox.bromo(&["format", "notes.txt"]).expect(2).says("neither a .java file nor a folder");
    sandbox.bromo(&["format", "-", "A.java"]).expect(2).says("cannot be combined with other paths");
    sandbox.write("bromo.toml", "format-style = 'gnu'");
    sandbox.bromo(&["format"]).expect(2).says("there is no style `gnu`");
    assert_eq!(text(&sandbox, "A.java"), UNTIDY);
}

#[test]
fn check_and_diff_write_nothing() {
    let sandbox = Sandbox::with(&[("A.java", "class A {\nint a;\n}\n"), ("B.java", "class B {}\n")]);
    assert_eq!(sandbox.bromo(&["format", "--check"]).expect(1).stdout, "A.java\n");
    let diff = sandbox.bromo(&["format", "--diff"]).expect(1).stdout;
    assert_eq!(diff, "--- A.java\n+++ A.java\n@@ -1,3 +1,3 @@\n class A {\n-int a;\n+    int a;\n }\n");
    assert_eq!(text(&sandbox, "A.java"), "class A {\nint a;\n}\n");
    assert_eq!(sandbox.bromo(&["format", "--check", "B.java"]).expect(0).stdout, "");
}

#[test]
fn standard_input_goes_to_standard_output() {
    let sandbox = Sandbox::with(&[("bromo.toml", "format-style = 'google'")]);
    let run = |input: &str| {
        let mut command = sandbox.command(&["format", "-"]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    };
    assert_eq!(run(UNTIDY), (0, GOOGLE.to_owned()));
    assert_eq!(run("class {"), (1, String::new()));
}

#[test]
fn a_file_with_a_syntax_error_is_left_alone() {
    let broken = "class B{\nint b=;}\n";
    let sandbox =
        Sandbox::with(&[("A.java", UNTIDY), ("B.java", broken), ("Old.java", "class Old{int f(int _){return _;}}")]);
    sandbox.bromo(&["format"]).expect(1).says("B.java:2:7").says("2 of 3 files changed");
    assert_eq!([text(&sandbox, "A.java"), text(&sandbox, "B.java")], [KEEP, broken]);
}

#[test]
fn encodings_marks_and_line_ends_stay() {
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [(&str, Encode); 5] = [
        ("UTF-8", |text| text.replace('\n', "\r\n").into()),
        ("UTF-8", |text| format!("\u{feff}{text}").into()),
        ("UTF-8", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("windows-1252", |text| text.chars().map(|c| c as u8).collect()),
    ];
    let sandbox = Sandbox::with(&[]);
    for (name, encode) in encodings {
        sandbox.write("bromo.toml", format!("encoding = '{name}'"));
        sandbox.write("A.java", encode(&format!("// café\n{UNTIDY}")));
        sandbox.bromo(&["format", "--style", "google"]).expect(0);
        assert_eq!(bytes(&sandbox, "A.java"), encode(&format!("// café\n{GOOGLE}")), "{name}");
    }
    sandbox.remove("bromo.toml");
    let before = bytes(&sandbox, "A.java");
    sandbox.bromo(&["format", "--style", "aosp"]).expect(1).says("is not in UTF-8");
    assert_eq!(bytes(&sandbox, "A.java"), before);
}

#[cfg(unix)]
#[test]
fn permissions_and_links_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = Sandbox::with(&[("A.java", UNTIDY), ("Locked.java", UNTIDY)]);
    let path = |name| sandbox.root().join(name);
    fs::set_permissions(path("A.java"), fs::Permissions::from_mode(0o750)).unwrap();
    fs::set_permissions(path("Locked.java"), fs::Permissions::from_mode(0o444)).unwrap();
    symlink("A.java", path("Link.java")).unwrap();
    sandbox.bromo(&["format", "Link.java", "Locked.java"]).expect(1).says("read-only");
    assert_eq!([text(&sandbox, "A.java"), text(&sandbox, "Locked.java")], [KEEP, UNTIDY]);
    assert_eq!(fs::metadata(path("A.java")).unwrap().permissions().mode() & 0o777, 0o750);
    assert!(path("Link.java").is_symlink());
    assert_eq!(files_under(&sandbox.root()).len(), 3);
}

#[test]
fn changed_takes_what_differs_from_the_last_commit() {
    let sandbox = Sandbox::with(&[("src/Same.java", UNTIDY), ("src/Edited.java", ""), ("src/Gone.java", "")]);
    let git = |words| git(&sandbox, words);
    ["init", "add .", "commit -m Start"].into_iter().for_each(git);
    ["src/Edited.java", "src/Staged.java", "src/new/Untracked.java"].iter().for_each(|it| sandbox.write(it, UNTIDY));
    sandbox.remove("src/Gone.java");
    git("add src/Staged.java");
    let listed = sandbox.bromo(&["format", "--check", "--changed", "src"]).expect(1).stdout.replace('\\', "/");
    assert_eq!(listed, "src/Edited.java\nsrc/Staged.java\nsrc/new/Untracked.java\n");
}

#[test]
fn editorconfig_sets_the_white_space_of_keep() {
    // IntelliJ exports keys without values.
    let settings =
        "root = true\n[*]\nindent_size = 2\nij_visual_guides =\n[*.java]\nindent_style = tab\nend_of_line = crlf\n";
    let sandbox = Sandbox::with(&[(".editorconfig", settings), ("src/A.java", AOSP)]);
    sandbox.bromo(&["format"]).expect(0);
    assert_eq!(text(&sandbox, "src/A.java"), "class A {\r\n\tint a = 1;\r\n}\r\n");
}

#[test]
fn spotless_in_a_parent_pom_chooses_the_style_and_the_files() {
    let java = "<java><excludes><exclude>**/legacy/**</exclude></excludes>
        <googleJavaFormat><style>AOSP</style></googleJavaFormat><toggleOffOn/></java>";
    let modules = "<packaging>pom</packaging><modules><module>app</module></modules>";
    let parent = pom("parent", "1", &format!("{modules}{}", with_plugin("spotless-maven-plugin", java)));
    let group = parent.split("groupId>").nth(1).unwrap();
    let child = format!("<parent><groupId>{group}groupId><artifactId>parent</artifactId><version>1</version></parent>");
    let sandbox = Sandbox::with(&[("pom.xml", &parent), ("app/pom.xml", &pom("app", "1", &child))]);
    let untouched = ["app/src/main/java/legacy/A.java", "app/src/test/resources/A.java", "app/target/A.java"];
    untouched.iter().for_each(|name| sandbox.write(name, UNTIDY));
    let exempt = "    // spotless:off\n int   a;\n    // spotless:on\n";
    sandbox.write("app/src/main/java/A.java", format!("import org.B;\nimport java.C;\nclass A{{B b;C c;\n{exempt}}}"));
    sandbox.bromo(&["format"]).expect(0).says("1 of 1 file changed");
    let expected = format!("import java.C;\nimport org.B;\n\nclass A {{\n    B b;\n    C c;\n{exempt}}}\n");
    assert_eq!(text(&sandbox, "app/src/main/java/A.java"), expected);
    assert!(sandbox.bromo(&["doctor"]).stdout.contains("format style   aosp, from Spotless in "));
}

#[test]
fn fmt_maven_plugin_chooses_the_style_and_the_files() {
    let build = with_plugin("fmt-maven-plugin", "<skipTestSourceDirectory>true</skipTestSourceDirectory>");
    let files = ["src/main/java/A.java", "src/test/java/A.java"];
    let sandbox = Sandbox::with(&[("pom.xml", &pom("app", "1", &build)), (files[0], UNTIDY), (files[1], UNTIDY)]);
    sandbox.bromo(&["format"]).expect(0);
    assert_eq!(files.map(|name| text(&sandbox, name)), [GOOGLE, UNTIDY]);
}

#[test]
fn spotless_is_found_in_the_scripts_of_gradle() {
    let spotless = "spotless {\n java {\n // eclipse()\n googleJavaFormat('1.37.0').aosp()\n targetExclude '**/Old.java',\n '**/gen/**'\n }\n}";
    let convention = "buildSrc/src/main/groovy/shop.style.gradle";
    let places = [
        [("app/build.gradle", spotless), ("build.gradle", "")],
        [("app/build.gradle", ""), ("build.gradle", &format!("subprojects {{ {spotless} }}"))],
        [("app/build.gradle.kts", "plugins { id(\"shop.style\") }"), (convention, spotless)],
        [
            (
                "app/build.gradle.kts",
                "configure<SpotlessExtension> { java { googleJavaFormat().style(\"AOSP\")\n targetExclude(*old, unknown()) } }",
            ),
            ("build.gradle.kts", "val old = arrayOf(\"**/Old.java\", \"src/gen/\")"),
        ],
        [
            ("build.gradle", &format!("spotless {{ java {{ eclipse() }} }}\nproject(':app') {{ {spotless} }}")),
            ("lib/build.gradle", ""),
        ],
    ];
    for scripts in places {
        let sandbox = Sandbox::with(&scripts);
        sandbox.write("settings.gradle", "include 'app'");
        let files = ["app/src/main/java/A.java", "app/src/main/java/Old.java", "app/src/gen/A.java"];
        files.iter().for_each(|name| sandbox.write(name, UNTIDY));
        sandbox.bromo(&["format"]).expect(0);
        assert_eq!(files.map(|name| text(&sandbox, name)), [AOSP, UNTIDY, UNTIDY], "{scripts:?}");
    }
}

#[test]
fn a_convention_plugin_may_be_a_class_that_the_catalog_names() {
    let class = "class Style implements Plugin<Project> { public void apply(Project project) {
        project.getExtensions().configure(SpotlessExtension.class, it -> { it.java(java -> { java.googleJavaFormat(); }); });
    } }";
    let sandbox = Sandbox::with(&[
        ("settings.gradle", "include 'app', 'lib'"),
        ("gradle/libs.versions.toml", "[plugins]\nshop-style = { id = 'shop.style' }"),
        (
            "build-logic/build.gradle",
            "gradlePlugin { plugins { a { id = 'shop.style'\n implementationClass = 'shop.Style' } } }",
        ),
        ("build-logic/src/main/java/shop/Style.java", class),
        ("app/build.gradle", "plugins { alias(libs.plugins.shop.style) }"),
        ("lib/build.gradle", "plugins { alias(libs.plugins.shop.style) apply false }"),
    ]);
    let files = ["app/src/main/java/A.java", "lib/src/main/java/A.java"];
    files.iter().for_each(|name| sandbox.write(name, UNTIDY));
    sandbox.bromo(&["format", "app", "lib"]).expect(0);
    assert_eq!(files.map(|name| text(&sandbox, name)), [GOOGLE, KEEP]);
}

#[test]
fn a_ratchet_limits_a_folder_to_the_files_that_the_build_checks() {
    let build = "spotless { ratchetFrom 'start'\n java { googleJavaFormat() } }";
    let sandbox = Sandbox::with(&[("build.gradle", build), ("src/Old.java", UNTIDY)]);
    ["init", "add .", "commit -m Start"].iter().for_each(|it| git(&sandbox, it));
    sandbox.bromo(&["format"]).expect(2).says("the files that differ from start");
    sandbox.write("src/Committed.java", UNTIDY);
    ["tag start", "add .", "commit -m More"].iter().for_each(|it| git(&sandbox, it));
    sandbox.write("src/New.java", UNTIDY);
    sandbox.bromo(&["format"]).expect(0).says("2 of 2 files changed");
    assert_eq!(text(&sandbox, "src/Old.java"), UNTIDY);
    sandbox.bromo(&["format", "src/Old.java"]).expect(0).says("1 of 1 file changed");
}

#[test]
fn spotless_chooses_the_line_ends_and_the_encoding() {
    let maven = "<lineEndings>WINDOWS</lineEndings><java><encoding>Cp1252</encoding><googleJavaFormat/></java>";
    let gradle = |settings| {
        format!("spotless {{ {settings}\n java {{ googleJavaFormat() }} format('misc') {{ lineEndings 'UNIX' }} }}")
    };
    for (name, build) in [
        ("pom.xml", pom("app", "1", &with_plugin("spotless-maven-plugin", maven))),
        ("build.gradle", gradle("lineEndings 'WINDOWS'; encoding 'Cp1252'")),
        ("build.gradle.kts", gradle("lineEndings = LineEnding.WINDOWS; encoding(\"Cp1252\")")),
    ] {
        let (sandbox, source) = (Sandbox::with(&[(name, &build)]), "src/main/java/A.java");
        sandbox.write(source, b"// \xe9\nclass A{}\n");
        sandbox.bromo(&["format"]).expect(0);
        assert_eq!(bytes(&sandbox, source), b"// \xe9\r\nclass A {}\r\n", "{name}");
    }
}

#[test]
fn spotless_with_palantir_is_followed_in_its_own_style_only() {
    let maven = |options| {
        let java = format!("<java><palantirJavaFormat>{options}</palantirJavaFormat></java>");
        ("pom.xml", pom("app", "1", &with_plugin("spotless-maven-plugin", &java)))
    };
    let gradle = |options| ("build.gradle", format!("spotless {{ java {{ palantirJavaFormat(){options} }} }}"));
    let source = "src/main/java/A.java";
    for (name, build) in [maven(""), gradle("")] {
        let sandbox = Sandbox::with(&[(name, &build), (source, "class A{@B int a;}")]);
        sandbox.bromo(&["format"]).expect(0);
        assert_eq!(text(&sandbox, source), "class A {\n    @B\n    int a;\n}\n");
    }
    for (name, build) in [maven("<style>GOOGLE</style>"), gradle(".formatJavadoc(true)")] {
        Sandbox::with(&[(name, &build), (source, UNTIDY)]).bromo(&["format"]).expect(2).says("with another style");
    }
}

#[test]
fn no_style_goes_against_a_formatter_that_bromo_lacks() {
    let build = with_plugin("spotless-maven-plugin", "<java><prettier/></java>");
    let sandbox = Sandbox::with(&[("pom.xml", &pom("app", "1", &build)), ("src/main/java/A.java", UNTIDY)]);
    sandbox.bromo(&["format"]).expect(2).says("enforces `prettier`, which bromo lacks");
    let parent = "<parent><groupId>bromo.test</groupId><artifactId>gone</artifactId><version>1</version></parent>";
    sandbox.write("pom.xml", pom("app", "1", parent));
    sandbox.bromo(&["format"]).expect(2).says("the style depends on bromo.test:gone:1");
    sandbox.write("bromo.toml", "format-style = 'keep'");
    sandbox.bromo(&["format"]).expect(0);
    assert_eq!(text(&sandbox, "src/main/java/A.java"), KEEP);
}

/// Each edit as `line:start-end text`.
fn edits(editor: &mut Editor<'_>, method: &str, mut params: Value) -> Vec<String> {
    params["textDocument"] = json!({ "uri": editor.uri("A.java") });
    params["options"] = json!({ "tabSize": 3, "insertSpaces": true });
    let describe = |edit: &Value| {
        let (start, end) = (&edit["range"]["start"], &edit["range"]["end"]);
        format!("{}:{}-{} {}", start["line"], start["character"], end["character"], edit["newText"])
    };
    let answer = editor.request(&format!("textDocument/{method}"), params);
    answer.as_array().into_iter().flatten().map(describe).collect()
}

#[test]
fn an_editor_gets_the_smallest_edits_for_a_file_a_range_or_a_statement() {
    let sandbox = Sandbox::with(&[("A.java", "")]);
    let mut editor = Editor::start(&sandbox);
    editor.open("A.java", "class A {\nString a=\"é\" ;\nint b;\n   void broken( ) { int  ; }\n}\n");
    let first_field = [r#"1:0-0 "   ""#, r#"1:8-8 " ""#, r#"1:9-9 " ""#, r#"1:12-13 """#];
    let second_field = [r#"2:0-0 "   ""#];
    let position = |line, character| json!({ "line": line, "character": character });
    let range = json!({ "range": { "start": position(2, 1), "end": position(2, 2) } });
    assert_eq!(edits(&mut editor, "formatting", json!({})), [&first_field[..], &second_field].concat());
    assert_eq!(edits(&mut editor, "rangeFormatting", range), second_field);
    assert_eq!(edits(&mut editor, "onTypeFormatting", json!({ "position": position(1, 14), "ch": ";" })), first_field);

    sandbox.write("bromo.toml", "exclude = ['A.java']");
    assert_eq!(edits(&mut editor, "formatting", json!({})), [""; 0]);
}

#[test]
fn typing_removes_no_import() {
    let sandbox = Sandbox::with(&[("A.java", ""), ("bromo.toml", "format-style = 'google'")]);
    let mut editor = Editor::start(&sandbox);
    editor.open("A.java", "import java.util.Set;\nimport  java.io.File;\n\nclass A {}\n");
    let typed = json!({ "position": { "line": 1, "character": 21 }, "ch": ";" });
    assert_eq!(edits(&mut editor, "onTypeFormatting", typed), [r#"1:7-8 """#]);
}

#[test]
fn a_formatted_file_stays_formatted_through_an_action() {
    let text = "class A {\n  int count;\n\n  int twice() {\n    return count * 2;\n  }\n}\n";
    let sandbox = Sandbox::with(&[("A.java", text), ("bromo.toml", "format-style = 'google'")]);
    let mut editor = Editor::start(&sandbox);
    editor.open("A.java", text);
    let name = "c".repeat(90);
    let position = json!({ "line": 1, "character": 7 });
    let params = json!({ "textDocument": { "uri": editor.uri("A.java") }, "position": position, "newName": name });
    let answer = editor.request("textDocument/rename", params);
    let edits = answer["documentChanges"][0]["edits"].as_array().unwrap();
    let lines: Vec<_> = edits.iter().map(|it| (it["range"]["start"]["line"].clone(), it["newText"].clone())).collect();
    let wrapped = format!("    return {name}\n        * 2;\n");
    assert_eq!(lines, [(json!(1), json!(format!("  int {name};\n"))), (json!(4), json!(wrapped))]);
}

/// The text after the first action of a kind, with the first `selected` in it selected.
fn after_action(java_block: &str, text: &str, selected: &str, kind: &str) -> String {
    let (file, build) = ("src/main/java/A.java", format!("spotless {{ java {{ {java_block} }} }}"));
    let sandbox = Sandbox::with(&[("build.gradle", &build), (file, text)]);
    let mut editor = Editor::start(&sandbox);
    editor.open(file, text);
    let (line, start) = text.lines().enumerate().find_map(|(index, line)| Some((index, line.find(selected)?))).unwrap();
    let [start, end] = [start, start + selected.len()].map(|column| json!({ "line": line, "character": column }));
    let params = json!({
        "textDocument": { "uri": editor.uri(file) },
        "range": { "start": start, "end": end },
        "context": { "diagnostics": [], "only": [kind] },
    });
    applied(text, &editor.request("textDocument/codeAction", params)[0]["edit"]["documentChanges"][0]["edits"])
}

#[test]
fn organized_imports_are_in_the_order_of_the_build() {
    let imports = "import java.io.File;\nimport org.w3c.dom.Node;\nimport static java.lang.Math.PI;\n\n";
    // Code that is not formatted stays so.
    let code = "class A { Node a; BitSet b; double c=PI; }\n";
    let organized = |steps| after_action(steps, &format!("{imports}{code}"), "class", "source.organizeImports");
    let [pi, bits, node] =
        ["static java.lang.Math.PI", "java.util.BitSet", "org.w3c.dom.Node"].map(|it| format!("import {it};\n"));
    assert_eq!(organized("googleJavaFormat()"), format!("{pi}\n{bits}{node}\n{code}"));
    for steps in [r"palantirJavaFormat(); importOrder('org', '', '\\#')", r"importOrder('org', '', '\\#')"] {
        assert_eq!(organized(steps), format!("{node}\n{bits}\n{pi}\n{code}"), "{steps}");
    }
}

#[test]
fn generated_and_refactored_code_is_formatted() {
    let name = "c".repeat(60);
    let text = format!("class A {{\n  int {name};\n\n  int twice() {{\n    return {name} * 2;\n  }}\n}}\n");
    let google = bromo_format::Settings { style: bromo_format::Style::Google, ..Default::default() };
    for (selected, kind, sign) in [
        ("int c", "source.generate.hashCodeEquals", "hashCode"),
        ("int c", "source.generate.constructors", "this.c"),
        (&*format!("{name} * 2"), "refactor.extract.function", "private int"),
    ] {
        let result = after_action("googleJavaFormat()", &text, selected, kind);
        assert!(result.contains(sign), "{result}");
        assert_eq!(bromo_format::format(&bromo_format::parse(&result), &google).unwrap(), result);
    }
}

fn classes(sandbox: &Sandbox, file: &str, folder: &str) -> Vec<Vec<u8>> {
    sandbox.bromo(&["javac", "-g:none", "-d", folder, file]).expect(0);
    files_under(&sandbox.root().join(folder)).iter().map(|class| fs::read(class).unwrap()).collect()
}

proptest! {
    #![proptest_config(Config { cases: 12, rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..Config::default() })]

    #[test]
    fn formatted_code_compiles_to_the_same_classes(
        program in select(&["8/Control.java", "8/Functions.java", "8/Nested.java", "17/Records.java"][..]),
        style in select(&["keep", "google", "aosp", "palantir"][..]),
        gaps in prop::collection::vec((any::<Index>(), select(&["\n", "  ", " /* a */ ", " // b\n"][..])), 200),
    ) {
        let program = &Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/javac/fixtures").join(program);
        let name = program.file_name().unwrap().to_str().unwrap();
        let mut source = fs::read_to_string(program).unwrap();
        let sandbox = Sandbox::with(&[(name, &source)]);
        let before = classes(&sandbox, name, "before");

        let starts: Vec<_> = bromo_syntax::identifiers(&source, Default::default()).map(|it| usize::from(it.start())).collect();
        let mut gaps: Vec<_> = gaps.into_iter().map(|(index, gap)| (*index.get(&starts), gap)).collect();
        gaps.sort_unstable();
        gaps.into_iter().rev().for_each(|(at, gap)| source.insert_str(at, gap));
        sandbox.write(name, &source);
        sandbox.bromo(&["format", "--style", style, name]).expect(0).says("1 of 1 file changed");
        prop_assert!(!before.is_empty() && classes(&sandbox, name, "after") == before);
    }
}
