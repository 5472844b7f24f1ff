//! One small Java program for each rule, in the folders beside this file, marked with what javac 25 says of it.
//!
//! ```java
//! // options: --release 11 -Xlint:all
//! //- p/Sub.java
//! class Sub extends Base { void run() {} }
//! //                            ^^^ error: override.weaker.access
//! ```
//!
//! The first caret of a mark stands under javac's caret, and `//<` is the mark for the first column. Without an
//! `options` line the options are `-Xlint:all`. Each `//-` line starts another file. The fixtures in a folder such as `jdk27`
//! are for that JDK and its javac.
//!
//! | Command | Does |
//! |---|---|
//! | `cargo test -p bromo-analysis --test rules bromo` | Holds bromo to the marks |
//! | `cargo test -p bromo-analysis --test rules javac` | Holds the marks to the real javac, in one JVM |
//! | `cargo test -p bromo-analysis --test rules editing` | Holds each fixture, edited at random, to a fresh check of it |
//! | `RULES=text ...` | Takes only the fixtures whose path contains `text` |
//! | `RECORD=1 RULES=text ... javac` | Writes javac's answers into those fixtures as marks |

mod editing;
mod fixture;
mod javac;
#[path = "../../../tests/jdks.rs"]
mod jdks;

use std::error::Error;
use std::sync::Arc;

use bromo_analysis::{Cancellation, Library, Program, Severity, SourceFile};
use bromo_project::{Libraries, Options};
use fixture::{Fixture, Mark, Marks};
use rayon::prelude::*;

type Result<T = ()> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

#[test]
fn bromo_agrees_with_the_marks() -> Result {
    let fixtures = Fixture::selected()?;
    let answers: Result<Vec<Marks>> = fixtures.par_iter().map(check).collect();
    assert_agreement(&fixtures, &answers?);
    Ok(())
}

#[test]
fn javac_agrees_with_the_marks() -> Result {
    let fixtures = Fixture::selected()?;
    let mut answers = Vec::new();
    for of_one_jdk in fixtures.chunk_by(|a, b| a.jdk == b.jdk) {
        answers.extend(javac::compile_each(&of_one_jdk[0].jdk, of_one_jdk)?);
    }
    if std::env::var_os("RECORD").is_some() {
        return fixtures.iter().zip(&answers).try_for_each(|(fixture, marks)| fixture.rewrite(marks));
    }
    assert_agreement(&fixtures, &answers);
    Ok(())
}

fn program(fixture: &Fixture) -> Result<Program> {
    let (jdk, folder) = (&fixture.jdk, fixture.path.with_extension(""));
    let options = Options::parse(&fixture.options, &folder)?;
    let level = options.level(jdk)?;
    let library = Arc::new(Library::new(Libraries::open(jdk, &options, level)?, options, level));
    let source = |file: &fixture::File| {
        Arc::new(SourceFile::new(folder.join(&file.name), file.text.as_str().into(), library.language_level()))
    };
    Ok(Program::new(Arc::clone(&library), fixture.files.iter().map(source).collect()))
}

fn check(fixture: &Fixture) -> Result<Marks> {
    let (program, mut marks) = (program(fixture)?, Marks::new());
    for (id, file) in program.file_ids().zip(&fixture.files) {
        for diagnostic in program.check_file(id, &Cancellation::default()).map_err(|_| "cancelled")? {
            let offset = file.text[..usize::from(diagnostic.caret)].encode_utf16().count();
            marks.insert(Mark::at(file, offset, diagnostic.severity == Severity::Error, &diagnostic.code));
        }
    }
    Ok(marks)
}

fn assert_agreement(fixtures: &[Fixture], answers: &[Marks]) {
    let differences: String = fixtures.iter().zip(answers).map(|(fixture, marks)| fixture.differences(marks)).collect();
    assert!(differences.is_empty(), "the answers differ from the marks:\n{differences}");
}
