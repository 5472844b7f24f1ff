//! Whatever has happened to a workspace, it says what a fresh one would.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use bromo_driver::{Fault, Workspace};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::fixture::{Fixture, settle};

const FILES: [(&str, &str); 7] = [
    (
        "p/A.java",
        "package p; public class A { public static final int N = 1; public static class Part {} int f() { return N; } }",
    ),
    (
        "p/B.java",
        "package p; import java.util.*; public class B extends A { Part part; List<A> all; int f() { return 2; } }",
    ),
    ("p/List.java", "package p; class List {}"),
    (
        "q/C.java",
        "package q; import p.*; import static p.A.N; class C extends B { A.Part part; byte b = N; List list; }",
    ),
    ("q/I.java", "package q; public interface I { int M = p.A.N + 1; void run(); }"),
    (
        "q/D.java",
        "package q; class D implements I { public void run() { switch (M) { case M: case 3: } p.B b = new C(); } }",
    ),
    ("other/q/D.java", "package q; class D { C c; I i; }"),
];

/// Each can be applied in either direction.
const REWRITES: [(&str, &str); 15] = [
    ("public class", "class"),
    ("public class", "public final class"),
    ("public static class", "private static class"),
    ("Part", "Piece"),
    ("N = 1", "N = 200"),
    ("N = 1", "N = 2"),
    ("int f()", "private int f()"),
    ("int f()", "long f()"),
    ("return ", "int unused; return "),
    ("extends A", "extends q.C"),
    ("package p;", "package q;"),
    ("package ", "\n\n/* moved */ package "),
    ("class List", "class List<T>"),
    ("void run()", "void run(int n)"),
    ("import p.*;", ""),
];

#[derive(Debug, Clone)]
enum Step {
    Type(Edit),
    Save,
    Close,
    WriteOnDisk(Edit),
    Delete,
    /// Has the project's configuration leave the file out, or has it take all files again.
    Exclude(bool),
}

#[derive(Debug, Clone)]
enum Edit {
    Rewrite(&'static str, &'static str),
    Cut(Index, usize),
    Restore,
}

impl Edit {
    fn applied(&self, text: &str, original: &str) -> String {
        match *self {
            Self::Rewrite(from, to) if text.contains(to) && !to.is_empty() && !from.contains(to) => {
                text.replacen(to, from, 1)
            }
            Self::Rewrite(from, to) => text.replacen(from, to, 1),
            Self::Cut(at, length) => {
                let start = at.index(text.len() + 1);
                [&text[..start], &text[text.len().min(start + length)..]].concat()
            }
            Self::Restore => original.to_owned(),
        }
    }
}

fn step() -> impl Strategy<Value = (usize, Step, bool)> {
    let edit = prop_oneof![
        8 => select(&REWRITES[..]).prop_map(|(from, to)| Edit::Rewrite(from, to)),
        1 => (any::<Index>(), 1..8_usize).prop_map(|(at, length)| Edit::Cut(at, length)),
        1 => Just(Edit::Restore),
    ];
    let step = prop_oneof![
        8 => edit.clone().prop_map(Step::Type),
        4 => edit.prop_map(Step::WriteOnDisk),
        2 => Just(Step::Save),
        2 => Just(Step::Close),
        1 => Just(Step::Delete),
        1 => any::<bool>().prop_map(Step::Exclude),
    ];
    (0..FILES.len(), step, proptest::bool::weighted(0.6))
}

fn apply(fixture: &mut Fixture, open: &mut BTreeMap<PathBuf, String>, file: usize, step: &Step) {
    let (name, original) = FILES[file];
    let path = fixture.path(name);
    let on_disk = fs::read_to_string(&path).unwrap_or_else(|_| original.to_owned());
    match step {
        Step::Type(edit) => {
            let text = edit.applied(open.get(&path).unwrap_or(&on_disk), original);
            fixture.workspace.set_text(&path, text.as_str().into());
            open.insert(path, text);
            return;
        }
        Step::Close => {
            open.remove(&path);
            return fixture.workspace.close(&path);
        }
        Step::Exclude(is_excluded) => {
            fixture.write("bromo.toml", &if *is_excluded { format!("exclude = ['{name}']") } else { String::new() });
            return fixture.workspace.changed_on_disk(&fixture.path("bromo.toml"));
        }
        Step::Save => fixture.write(name, open.get(&path).unwrap_or(&on_disk)),
        Step::WriteOnDisk(edit) => fixture.write(name, &edit.applied(&on_disk, original)),
        Step::Delete => drop(fs::remove_file(&path)),
    }
    fixture.workspace.changed_on_disk(&path);
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn incremental_results_equal_fresh_ones(steps in proptest::collection::vec(step(), 1..30)) {
        let (mut fixture, mut open) = (Fixture::with(&FILES), BTreeMap::new());
        let files = FILES.map(|(name, _)| fixture.path(name));
        settle(&mut fixture.workspace, &files);
        for (file, step, is_observed) in &steps {
            apply(&mut fixture, &mut open, *file, step);
            if *is_observed {
                let mut fresh = Workspace::default();
                fresh.set_folders(vec![fixture.root().to_owned()]);
                open.iter().for_each(|(file, text)| fresh.set_text(file, text.as_str().into()));
                let expected = settle(&mut fresh, &files);
                prop_assert!(expected.values().flatten().all(|it| it.code != Fault::CODE));
                prop_assert_eq!(settle(&mut fixture.workspace, &files), expected);
            }
        }
    }
}

#[test]
fn opening_a_file_changes_nothing_that_is_said_of_it() {
    let mut fixture = Fixture::with(&FILES);
    fixture.write("Marked.java", "\u{feff}class Marked { Gone gone; }");
    fixture.workspace.changed_on_disk(&fixture.path("Marked.java"));
    let files: Vec<_> =
        FILES.iter().map(|(name, _)| *name).chain(["Marked.java"]).map(|name| fixture.path(name)).collect();
    let closed = settle(&mut fixture.workspace, &files);
    assert_eq!(closed[&fixture.path("Marked.java")].len(), 2);

    let mut opened = Workspace::default();
    opened.set_folders(vec![fixture.root().to_owned()]);
    for file in &files {
        opened.set_text(file, fs::read_to_string(file).unwrap().trim_start_matches('\u{feff}').into());
    }
    assert_eq!(settle(&mut opened, &files), closed);
}
