//! Parsing and lowering together, on real, random and very long texts.
#![cfg(test)]

mod any_text;
mod jdk_sources;
mod trees;

use bromo_analysis::SourceFile;
use bromo_analysis::lower::{self, FileOptions, OtherMethods};
use bromo_analysis::name::Name;
use bromo_analysis::tree::Unit;
use bromo_syntax::LanguageLevel;

fn file(text: &str) -> SourceFile {
    SourceFile::new("Main.java".into(), text.into(), LanguageLevel::LATEST)
}

/// Lowers a file from its flat tree, and then from its lossless tree.
fn assert_trees_lower_alike(file: &SourceFile) {
    let parse = file.parse();
    assert!(!parse.has_lossless_tree());
    let options = FileOptions { implicit_class: file.stem(), lombok: None };
    let lowered = || lower::unit(&parse, options, &|_| true, OtherMethods::Signatures);
    let from_flat = lowered();
    assert!(parse.syntax().green().to_string() == **file.text(), "this does not print back:\n{}", file.text());
    assert!(lowered() == from_flat, "the two trees lower differently for:\n{}", file.text());
    assert_eq!(shape(&from_flat), shape(&file.outline()));
}

/// The names of the classes, each with its number of members. A unit and its outline must agree on these.
fn shape(unit: &Unit) -> Vec<(Name, usize)> {
    unit.classes.iter().map(|class| (class.name.name, class.members.len())).collect()
}
