//! The formatter through its public interface.
//!
//! `fixtures/google` and `fixtures/aosp` hold what google-java-format 1.37.0 makes of the files in `fixtures`, with
//! `--skip-reflowing-long-strings`. `fixtures/palantir` holds the same of palantir-java-format 2.103.0.

#![cfg(test)]

mod edits;
mod external;
mod google;
mod keep;
mod properties;
mod steps;

use std::fs;
use std::path::Path;

use bromo_format::{Settings, Style};
use bromo_syntax::{LanguageLevel, Parse};

const SAMPLES: [&str; 6] = ["Comments", "Declarations", "Expressions", "Joining", "Statements", "module-info"];

fn sample(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/fixtures/{name}.java"))).unwrap()
}

fn parse(text: &str) -> Parse {
    bromo_syntax::parse(text, LanguageLevel::LATEST)
}

fn settings(style: Style) -> Settings {
    Settings { style, ..Settings::default() }
}

#[track_caller]
fn format(text: &str, settings: &Settings) -> String {
    bromo_format::format(&parse(text), settings).unwrap()
}

fn apply(text: &str, edits: &[bromo_syntax::edit::TextEdit]) -> String {
    let mut text = text.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(std::ops::Range::<usize>::from(edit.range), &edit.text));
    text
}
