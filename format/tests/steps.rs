//! The steps of a build. Each expected text is what Spotless's own step gives, unless a test says otherwise.

use bromo_format::{ImportGroups, Settings, Step, Style};

use crate::format;

fn with(step: Step, text: &str) -> String {
    format(text, &Settings { steps_after: vec![step], ..Settings::default() })
}

/// `|` stands for an empty line.
fn sorted(groups: ImportGroups) -> String {
    let names = [
        "zed.A",
        "static org.C.d",
        "java.u.c.F",
        "java.u.*",
        "java.u.Map",
        "java.u.Map",
        "javax.X",
        "static a.B.c",
        "com.B",
    ];
    let text = with(Step::SortImports(groups), &names.map(|name| format!("import {name};\n")).concat());
    text.replace("import ", "").replace(";\n\n", " | ").replace(";\n", " ").trim().to_owned()
}

#[test]
fn imports_go_with_their_longest_prefix() {
    let groups = |list: &[&str]| sorted(ImportGroups::new(list));
    assert_eq!(groups(&[]), "static a.B.c static org.C.d | com.B java.u.* java.u.Map java.u.c.F javax.X zed.A");
    assert_eq!(
        groups(&["javax|com", "", "java", r"\#org"]),
        "javax.X com.B | zed.A | java.u.* java.u.Map java.u.c.F | static a.B.c | static org.C.d"
    );
}

#[test]
fn wildcards_go_last_in_all_or_in_their_package() {
    let mut groups = ImportGroups::new(&["java.", ""]);
    groups.has_wildcards_last = true;
    assert!(sorted(groups.clone()).contains("| java.u.Map java.u.c.F java.u.* |"));
    groups.compares_packages_first = true;
    assert!(sorted(groups).contains("| java.u.Map java.u.* java.u.c.F |"));
}

/// Spotless drops them.
#[test]
fn comments_among_imports_stay() {
    let sort = |text| with(Step::SortImports(ImportGroups::new(&[""])), text);
    assert_eq!(sort("import b.B; // b\r\nimport a.A;\r\n// c\r\n"), "import a.A;\r\nimport b.B; // b\r\n// c\r\n");
    assert_eq!(sort("import b.B;\n// a\nimport a.A;\n"), "import b.B;\n// a\nimport a.A;\n");
}

#[test]
fn imports_stay_while_the_code_is_broken() {
    let text = "import a.A;\nclass B { int }\n";
    assert_eq!(with(Step::RemoveUnusedImports, text), text);
    assert_eq!(with(Step::RemoveUnusedImports, "import a.A;\nclass B {}\n"), "class B {}\n");
}

#[test]
fn type_annotations_join_their_type() {
    let step = Step::JoinTypeAnnotations { added: vec!["Own".into()], removed: vec!["NonNull".into()] };
    let class = |members: &str| format!("class A {{\n    {} int a;\n}}\n", members.replace('~', "\n   "));
    assert_eq!(with(step, &class("@NonNull~ @a.Nullable~ @Own(1)~")), class("@NonNull~ @a.Nullable @Own(1)"));
}

#[test]
fn steps_follow_the_style() {
    let steps_after = vec![Step::Indent { uses_tabs: true, tab_width: 2 }, Step::RestoreHeader];
    let settings = Settings { style: Style::Google, steps_after, ..Settings::default() };
    let formatted = format("/**  Ours.  */\npackage a;class A{/** B.\n\n@see C */int b;}", &settings);
    assert_eq!(
        formatted,
        "/**  Ours.  */\npackage a;\n\nclass A {\n\t/**\n\t * B.\n\t *\n\t * @see C\n\t */\n\tint b;\n}\n"
    );
    assert_eq!(with(Step::TrimLineEnds, "// a \n"), "// a\n");
    assert_eq!(with(Step::EndWithOneLineEnd, "class A {}\n\n\n"), "class A {}\n");
}

#[test]
fn one_sorted_group_may_keep_its_empty_lines() {
    let mut groups = ImportGroups::new(&[""]);
    groups.keeps_sorted_group = true;
    let sort = |text| with(Step::SortImports(groups.clone()), text);
    assert_eq!(sort("import a.A;\n\nimport b.B;\n"), "import a.A;\n\nimport b.B;\n");
    assert_eq!(sort("import b.B;\n\nimport a.A;\n\n"), "import a.A;\nimport b.B;\n");
}
