//! The editor's features, on members that are not in the text.

use std::fs;

use bromo_ide::{ActionKind, Cancellation};
use bromo_syntax::{TextRange, TextSize};
use expect_test::expect;

use super::{LIBRARIES, fixtures};
use crate::fixture::{Fixture, settle};

const PERSON: &str = "//- Person.java
@lombok.Data @lombok.Builder @lombok.extern.java.Log
class Person {
    /** What one is called. */
    private final String name;
    @lombok.Singular private java.util.List<String> hobbies;
}";

fn with_lombok(text: &str) -> Fixture {
    let mut fixture = Fixture::new(text);
    fs::create_dir(fixture.path("lib")).unwrap();
    fs::copy(LIBRARIES.join("lombok.jar"), fixture.path("lib/lombok.jar")).unwrap();
    fixture.workspace.distrust_disk();
    fixture.refresh();
    fixture
}

fn using(code: &str) -> Fixture {
    with_lombok(&format!("class A {{ Object f(Person p) {{ return {code}; }} }}\n{PERSON}"))
}

fn codes(fixture: &mut Fixture, file: &str) -> Vec<String> {
    let files = [fixture.path(file)];
    settle(&mut fixture.workspace, &files)[&files[0]].iter().map(|it| it.code.to_string()).collect()
}

#[test]
fn a_member_leads_to_its_field_or_annotation() {
    let uses = [
        "p.getName$0()",
        "Person.builder().hobby$0(null)",
        "Person.builder$0()",
        "p.hashCode$0()",
        "new Person$0(null, null)",
    ];
    let found = uses.map(using).map(|it| Fixture::show(&it.reach(&it.file().definition(it.cursor()).unwrap())));
    expect![[r#"
        Person.java: private final String [name];
        Person.java: @lombok.Singular private java.util.List<String> [hobbies];
        Person.java: @lombok.Data @[lombok.Builder] @lombok.extern.java.Log
        Person.java: @[lombok.Data] @lombok.Builder @lombok.extern.java.Log
        Person.java: @lombok.Data @[lombok.Builder] @lombok.extern.java.Log
    "#]]
    .assert_eq(&found.concat());
}

#[test]
fn hover_completion_and_references_know_the_members() {
    let fixture = using("p.getName$0() + p.getName()");
    let (file, cursor, never) = (fixture.file(), fixture.cursor(), Cancellation::default());
    let hover = format!("{:?}", file.hover(cursor));
    assert!(hover.contains("String getName()") && hover.contains("What one is called."), "{hover}");
    assert_eq!(file.references(cursor, &never).unwrap().len(), 2);
    let fixture = using("Person.builder().$0");
    let offered = format!("{:?}", fixture.file().complete(fixture.cursor()));
    assert!(["hobby", "hobbies", "clearHobbies", "build"].iter().all(|name| offered.contains(name)), "{offered}");
}

#[test]
fn references_of_a_field_include_its_accessors() {
    let user =
        "class A { Object f(Person p) { return p.getName() + p.getHobbies() + Person.builder().name(null); } }\n";
    let fixture = with_lombok(&format!("{user}{}", PERSON.replace("String name", "String $0name")));
    let found = fixture.file().references(fixture.cursor(), &Cancellation::default()).unwrap();
    assert_eq!(
        found.iter().map(|it| &it.location.text[it.location.range]).collect::<Vec<_>>(),
        ["getName", "name", "name"]
    );
}

#[test]
fn a_rename_takes_the_generated_names_along() {
    let user = "class A { Person.PersonBuilder b = Person.builder().name(\"\").hobby(\"\"); String s = b.build().getName(); }\n";
    let renamed = |old: &str, new: &str| {
        let fixture = with_lombok(&format!("{user}{PERSON}").replacen(old, &old.replacen(' ', " $0", 1), 1));
        let edits = fixture.file().rename(fixture.cursor(), new, &Cancellation::default());
        edits.map_or_else(
            |refusal| refusal.to_string(),
            |edits| fixture.after(&edits).lines().nth(1).unwrap().to_owned(),
        )
    };
    let results = [renamed("String name", "title"), renamed("> hobbies", "games"), renamed("class Person", "Man")];
    expect![[r#"
        class A { Person.PersonBuilder b = Person.builder().title("").hobby(""); String s = b.build().getTitle(); }
        class A { Person.PersonBuilder b = Person.builder().name("").game(""); String s = b.build().getName(); }
        class A { Man.ManBuilder b = Man.builder().name("").hobby(""); String s = b.build().getName(); }"#]]
    .assert_eq(&results.join("\n"));
    let fixture = with_lombok(&format!("{user}{PERSON}").replacen("getName", "getName$0", 1));
    for typed in ["getTitle", "title"] {
        let edits = fixture.file().rename(fixture.cursor(), typed, &Cancellation::default()).unwrap();
        assert_eq!(fixture.after(&edits).lines().nth(1), Some(&*results[0]));
    }
}

#[test]
fn a_rename_changes_nothing_of_what_lombok_does() {
    let text = "class A { int n = Cart.builder().tag(\"\").build().getId(); }
//- Cart.java
@lombok.Builder @lombok.Getter @lombok.ToString(exclude = {\"pin\"}) @SuppressWarnings(\"pin\")
class Cart { @lombok.Singular java.util.Set<String> tags; int id; String pin; int getKey() { return 0; } }";
    let renamed = |old: &str, new: &str| {
        let fixture = with_lombok(&text.replacen(old, &format!("$0{old}"), 1));
        let edits = fixture.file().rename(fixture.cursor(), new, &Cancellation::default());
        edits.map(|edits| fixture.after(&edits)).map_err(|refusal| refusal.to_string())
    };
    assert!(renamed("tags;", "tagList").unwrap_err().contains("leave out"));
    assert!(renamed("id;", "key").unwrap_err().contains("leave out"));
    assert!(renamed("pin;", "code").unwrap().contains(r#"(exclude = {"code"}) @SuppressWarnings("pin")"#));
}

#[test]
fn nothing_that_lombok_uses_is_unused_or_undocumented() {
    let text = "import lombok.*;\nimport lombok.val;\n/** A. */ @Getter @AllArgsConstructor\npublic class A { /** N. */ private int n;
        /** F. */ @SneakyThrows public void f() { @Cleanup val in = new java.io.FileReader(\"\"); } }";
    let mut fixture = with_lombok(&format!("{text}\n//- bromo.toml\njavac-options = ['-Xlint:all', '-Xdoclint:all']"));
    assert_eq!(codes(&mut fixture, "A.java"), [""; 0]);
    assert_eq!(bromo_ide::symbols_of(fixture.view().source(&fixture.path("A.java")).unwrap())[0].children.len(), 2);
}

#[test]
fn its_warnings_follow_edits_within_a_body() {
    let text =
        |body: &str| format!("@lombok.Data class A extends Exception {{ @lombok.SneakyThrows void f() {{ {body} }} }}");
    let mut fixture = with_lombok(&text(""));
    for (body, warnings) in [("", 2), ("f();", 1), ("@lombok.experimental.Helper class H {} new H();", 2), ("f();", 1)]
    {
        let file = fixture.path("A.java");
        fixture.workspace.set_text(&file, text(body).into());
        assert_eq!(codes(&mut fixture, "A.java"), vec!["compiler.warn.proc.messager"; warnings], "{body}");
    }
}

#[test]
fn follows_its_configuration_and_its_library() {
    let mut fixture = using("p.name()");
    let mut change = |file: &str, text: Option<&str>| {
        text.map_or_else(|| fs::remove_file(fixture.path(file)).unwrap(), |text| fixture.write(file, text));
        fixture.workspace.changed_on_disk(&fixture.path(file));
        codes(&mut fixture, "A.java").is_empty()
    };
    assert!(!change("lombok.config", Some("lombok.accessors.chain = true")));
    assert!(change("lombok.config", Some("# Ours\r\nlombok.accessors.fluent=true\r\n")));
    assert!(!change("bromo.toml", Some("javac-options = ['-proc:none']")));
    assert!(change("bromo.toml", None));
    assert!(!change("lib/lombok.jar", None));
}

#[test]
fn no_request_fails_in_code_that_uses_lombok() {
    let (text, never) =
        (fs::read_to_string(fixtures().join("accepted/plain/Code.java")).unwrap(), Cancellation::default());
    let fixture = with_lombok(&text);
    let file = fixture.file();
    assert!(!file.semantic_tokens(&never).unwrap().is_empty() && !file.lenses().is_empty());
    file.inlay_hints(TextRange::up_to(TextSize::of(&text)), &never).unwrap();
    let (mut described, mut located) = (0, 0);
    let starts = text.match_indices(|it: char| !it.is_alphanumeric()).map(|(at, _)| at + 1);
    for offset in starts.filter(|&at| text[at..].starts_with(char::is_alphabetic)).map(|at| TextSize::new(at as u32)) {
        described += usize::from(file.hover(offset).is_some());
        located += usize::from(file.definition(offset).is_some());
        file.highlights(offset, &never).unwrap();
        file.signature_help(offset);
        let _may_be_refused = file.prepare_rename(offset);
        file.actions(TextRange::empty(offset), &ActionKind::ALL, &[], &never).unwrap();
        file.outgoing_calls(offset);
    }
    assert!(described > 50 && located > 50, "{described} names have a hover, and {located} a definition");
}
