//! Whatever has happened before it, a build that succeeds leaves the classes of a clean one.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Stdio;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

use crate::editor::Editor;
use crate::peer::eventually;
use crate::sandbox::{Output, Sandbox, files_under};

const CLASSES: usize = 6;

/// A class whose code, and so whose class file, depends on the declarations of others.
#[derive(Debug, Clone)]
struct Class {
    in_package: bool,
    /// Each picks one of the classes before this one.
    parent: Option<usize>,
    used: usize,
    constant: u8,
    has_overload: bool,
    has_member: bool,
    is_broken: bool,
    /// Is seen in one body, and nowhere else.
    touches: usize,
}

#[derive(Debug, Clone)]
enum Step {
    Edit(usize, Class),
    /// The classes that use it are edited to match, or are not until a later step.
    Rename(usize, bool),
    Delete(usize),
    /// Edits a body of the last class.
    Touch,
}

fn class() -> impl Strategy<Value = Class> {
    let parts =
        (any::<[bool; 3]>(), proptest::option::of(0..CLASSES), 0..CLASSES, 0..3u8, proptest::bool::weighted(0.1));
    parts.prop_map(|([in_package, has_overload, has_member], parent, used, constant, is_broken)| Class {
        in_package,
        parent,
        used,
        constant,
        has_overload,
        has_member,
        is_broken,
        touches: 0,
    })
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        4 => (0..CLASSES, class()).prop_map(|(index, class)| Step::Edit(index, class)),
        1 => (0..CLASSES, any::<bool>()).prop_map(|(index, follows)| Step::Rename(index, follows)),
        1 => (0..CLASSES).prop_map(Step::Delete),
        4 => Just(Step::Touch),
    ]
}

/// By place, each class that exists with its name.
type Model = BTreeMap<usize, (String, Class)>;

fn sources(model: &Model) -> BTreeMap<String, String> {
    let source = |(&index, (name, class)): (&usize, &(String, Class))| {
        let earlier = |pick: usize| {
            let (name, class) = model.range(..index).map(|(_, it)| it).cycle().nth(pick)?;
            Some(format!("{}.{name}", if class.in_package { "p" } else { "q" }))
        };
        let (package, parent, used) =
            (if class.in_package { "p" } else { "q" }, class.parent.and_then(earlier), earlier(class.used));
        let members = [
            format!(
                "public static final int N = {} + {};",
                class.constant,
                used.as_ref().map_or("0".to_owned(), |it| format!("{it}.N"))
            ),
            format!("public {name}(int of{name}) {{ {} }}", if parent.is_some() { "super(0);" } else { "" }),
            format!("public {} next() {{ return null; }}", if class.has_member { name } else { "Object" }),
            format!("public void take(long n) {{ n += {}; }}", class.touches),
            if class.has_overload { "public void take(int n) {}" } else { "" }.to_owned(),
            if class.has_member { "public enum Member { ONE }" } else { "" }.to_owned(),
            used.map(|it| format!("private Object use() {{ new {it}(N).take(1); return new {it}(0) {{}}.next(); }}"))
                .unwrap_or_default(),
            if class.is_broken { "int broken() { return null; }" } else { "" }.to_owned(),
        ];
        let extends = parent.map(|it| format!("extends {it}")).unwrap_or_default();
        (
            format!("src/{package}/{name}.java"),
            format!("package {package}; public class {name} {extends} {{\n{}\n}}", members.join("\n")),
        )
    };
    model.iter().map(source).chain([("src/Anchor.java".to_owned(), "class Anchor {}".to_owned())]).collect()
}

/// Builds with a cache of this name, and gives the classes if that succeeds.
fn build(sandbox: &Sandbox, cache: &str) -> Option<BTreeMap<PathBuf, Vec<u8>>> {
    let output = Output::of(sandbox.command(&["build"]).env("XDG_CACHE_HOME", sandbox.cache().join(cache)));
    assert!(output.code < 2 && !output.stderr.contains("javac has compiled"), "{}", output.stderr);
    (output.code == 0).then(|| classes(sandbox, cache))
}

fn classes(sandbox: &Sandbox, cache: &str) -> BTreeMap<PathBuf, Vec<u8>> {
    let cache = sandbox.cache().join(cache);
    let classes = files_under(&cache).into_iter().filter(|file| file.extension().is_some_and(|it| it == "class"));
    // A server may delete one meanwhile.
    classes.filter_map(|file| Some((file.strip_prefix(&cache).unwrap().to_owned(), fs::read(&file).ok()?))).collect()
}

fn clean_build(sandbox: &Sandbox) -> Option<BTreeMap<PathBuf, Vec<u8>>> {
    fs::remove_dir_all(sandbox.cache().join("clean")).ok();
    build(sandbox, "clean")
}

proptest! {
    #![proptest_config(Config { cases: 10, rng_seed: RngSeed::Fixed(8), failure_persistence: None, max_shrink_iters: 50, ..Config::default() })]

    #[test]
    fn an_incremental_build_equals_a_clean_one(first in prop::collection::vec(class(), CLASSES), steps in prop::collection::vec(step(), 14)) {
        let sound = |(index, class)| (index, (format!("C{index}"), Class { is_broken: false, has_member: true, ..class }));
        let (sandbox, mut model) = (Sandbox::with(&[]), first.into_iter().enumerate().map(sound).collect::<Model>());
        let mut on_disk = BTreeMap::new();
        // A server keeps symbols from one build to the next, where `bromo build` starts afresh.
        let mut server = sandbox.command(&["lsp"]);
        let mut editor = Editor::start_with(&sandbox, server.env("XDG_CACHE_HOME", sandbox.cache().join("editor")), json!({}));
        for step in [Step::Delete(CLASSES)].into_iter().chain(steps) {
            let (mut only, files_before) = (None, on_disk.clone());
            match step {
                Step::Edit(index, class) => {
                    let name = model.remove(&index).map_or(format!("C{index}"), |(name, _)| name);
                    model.insert(index, (name, class));
                }
                Step::Delete(index) => drop(model.remove(&index)),
                Step::Touch => model.values_mut().last().into_iter().for_each(|(_, class)| class.touches += 1),
                Step::Rename(index, follows) => if let Some((name, _)) = model.get_mut(&index) {
                    name.push('x');
                    only = Some(format!("/{name}.java")).filter(|_| !follows);
                },
            }
            let wanted = sources(&model);
            on_disk.extract_if(.., |file: &String, _| !wanted.contains_key(file)).for_each(|(file, _)| sandbox.remove(&file));
            for (file, text) in wanted.into_iter().filter(|(file, _)| only.as_ref().is_none_or(|it| file.ends_with(it))) {
                if on_disk.insert(file.clone(), text.clone()) != Some(text.clone()) {
                    sandbox.write(&file, text);
                }
            }
            let before = classes(&sandbox, "kept");
            let built = build(&sandbox, "kept");
            prop_assert!(built == clean_build(&sandbox), "{on_disk:#?}");
            let is_kept = |(class, bytes): (&PathBuf, &Vec<u8>)| before.get(class) == Some(bytes);
            prop_assert!(built.is_some() || classes(&sandbox, "kept").iter().all(is_kept), "an error has changed a class");

            let changed = files_before.keys().chain(on_disk.keys()).filter(|&file| files_before.get(file) != on_disk.get(file));
            let changes: Vec<_> = changed.map(|file| json!({ "uri": editor.uri(file), "type": 2 })).collect();
            editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
            eventually(|| {
                editor.notify("textDocument/didSave", json!({ "textDocument": { "uri": editor.uri("src/Anchor.java") } }));
                built.as_ref().is_none_or(|built| *built == classes(&sandbox, "editor"))
            });
        }
    }
}

fn write_many(sandbox: &Sandbox, value: u32) {
    sandbox.write(
        "Base.java",
        format!("class Base {{ static final String TEXT = \"{}\"; }}", value.to_string().repeat(3000)),
    );
    (0..300)
        .for_each(|it| sandbox.write(&format!("C{it}.java"), format!("class C{it} {{ String text = Base.TEXT; }}")));
}

#[test]
fn a_killed_build_leaves_whole_classes() {
    let sandbox = Sandbox::with(&[]);
    write_many(&sandbox, 1);
    let old = build(&sandbox, "kept").unwrap();
    write_many(&sandbox, 2);
    let new = clean_build(&sandbox).unwrap();
    let (first, bytes) = old.first_key_value().unwrap();
    let mut command = sandbox.command(&["build"]);
    let mut child = command.env("XDG_CACHE_HOME", sandbox.cache().join("kept")).stderr(Stdio::null()).spawn().unwrap();
    while fs::read(sandbox.cache().join("kept").join(first)).unwrap() == *bytes && child.try_wait().unwrap().is_none() {
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(classes(&sandbox, "kept").iter().all(|(class, bytes)| old[class] == *bytes || new[class] == *bytes));
    // The ledger still speaks of the old sources, so going back to them is the hard case.
    write_many(&sandbox, 1);
    assert!(build(&sandbox, "kept") == Some(old));
}

/// A limit on the size of files makes a write fail halfway, as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_whole_classes() {
    let sandbox = Sandbox::with(&[]);
    write_many(&sandbox, 1);
    let old = build(&sandbox, "kept").unwrap();
    write_many(&sandbox, 2);
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "trap '' XFSZ; ulimit -f 2; exec \"$0\" build", env!("CARGO_BIN_EXE_bromo")]);
    limited.current_dir(sandbox.root()).env("XDG_CACHE_HOME", sandbox.cache().join("kept"));
    Output::of(&mut limited).expect(2).says("cannot write").says("free space");
    assert!(classes(&sandbox, "kept") == old);
    assert!(files_under(&sandbox.cache()).iter().all(|file| file.extension().is_none_or(|it| it != "tmp")));
    assert!(build(&sandbox, "kept") == clean_build(&sandbox));
}
