//! The examples of `docs/doclint.md`, and navigation from doc comments. `rules/doclint` holds the checks to javac.
#![cfg(test)]

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::{Extent, Part, Referent};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::{Cancellation, Context, FileId, Library, Program, Severity, SourceFile};
use bromo_project::{Jdk, Libraries, Options};

fn library(options: &[String]) -> Arc<Library> {
    let (jdk, options) = (Jdk::find_version(25, None).unwrap(), Options::parse(options, Path::new(".")).unwrap());
    let level = options.level(&jdk).unwrap();
    Arc::new(Library::new(Libraries::open(&jdk, &options, level).unwrap(), options, level))
}

fn program(library: &Arc<Library>, text: &str) -> Program {
    let file = SourceFile::new("A.java".into(), text.into(), library.language_level());
    Program::new(Arc::clone(library), vec![Arc::new(file)])
}

/// Each check's name, severity and example.
fn documented_checks() -> Vec<[&'static str; 3]> {
    let rows = include_str!("../../docs/doclint.md").lines().filter_map(|line| line.strip_prefix("| `"));
    let cells = rows.map(|row| row.trim_end_matches('|').split(" | ").map(|cell| cell.trim().trim_matches('`')));
    cells.filter_map(|cells| cells.collect::<Vec<_>>().try_into().ok()).collect()
}

#[test]
fn each_example_in_the_manual_gives_its_check() {
    let library = library(&["-Xdoclint:all".to_owned()]);
    for [check, severity, example] in documented_checks() {
        let text = match example {
            _ if example.contains(" package ") => example.to_owned(),
            _ if example.ends_with("*/") => {
                format!("/** A. */ final class A {{ /** A. */ A() {{}} {example} int a; }}")
            }
            _ => format!("/** A. */ final class A {{ /** A. */ A() {{}} {example} }}"),
        };
        let found = program(&library, &text).check_file(FileId::FIRST, &Cancellation::default()).unwrap();
        let diagnostic = found.iter().find(|it| it.code.strip_prefix("doclint.") == Some(check));
        assert_eq!(
            diagnostic.map(|it| it.severity == Severity::Error),
            Some(severity == "error"),
            "{check}: {found:?}"
        );
    }
}

#[test]
fn the_manual_lists_every_check() {
    let literals = include_str!("../src/diagnostics/catalogue/doclint.rs").split('"');
    let groups = ["accessibility.", "html.", "missing.", "reference.", "syntax."];
    let codes = literals.map(|it| it.trim_start_matches("doclint."));
    let mut codes: Vec<_> = codes.filter(|code| groups.iter().any(|group| code.starts_with(group))).collect();
    let mut documented: Vec<_> = documented_checks().into_iter().map(|[check, ..]| check).collect();
    codes.sort_unstable();
    documented.sort_unstable();
    assert_eq!(codes, documented);
}

#[test]
fn names_in_comments_lead_to_their_declarations_with_doclint_off() {
    let text = "class A {\n/** {@link java.util.Map.Entry#getKey()}\n * @see #put(String) */ void put(int a) {}\n\
        /// Like [size].\nvoid put(String a) {} int size; }";
    let program = program(&library(&[]), text);
    let mut found = Vec::new();
    program.inspect(FileId::FIRST, Extent::Whole, |part| {
        if let Part::Comments = part.part {
            found = part.occurrences().iter().map(|it| (it.span.start, describe(part.cx, it.referent))).collect();
        }
        ControlFlow::<()>::Continue(())
    });
    found.sort();
    let expected = ["Map", "Entry", "getKey()", "put(String)", "String", "size"];
    assert_eq!(found, expected.map(|name| (text.find(name).unwrap() as u32, name.to_owned())));
}

fn describe(cx: &Context<'_>, referent: Referent) -> String {
    match referent {
        Referent::Symbol(Symbol::Class(class)) => cx.class(class).name.to_string(),
        Referent::Symbol(Symbol::Field(field)) => cx.field(field).name.to_string(),
        Referent::Symbol(Symbol::Method(method)) => {
            format!("{}({})", cx.method(method).name, cx.method(method).ty.params.show(cx))
        }
        other => format!("{other:?}"),
    }
}
