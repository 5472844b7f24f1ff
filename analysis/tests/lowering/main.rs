//! Parsing and lowering together, on real, random and very long texts.
#![cfg(test)]

mod any_text;
mod jdk_sources;
mod trees;

use bromo_analysis::SourceFile;
use bromo_analysis::name::Name;
use bromo_analysis::tree::Unit;
use bromo_syntax::LanguageLevel;

fn file(text: &str) -> SourceFile {
    SourceFile::new("Main.java".into(), text.into(), LanguageLevel::LATEST)
}

/// The names of the classes, each with its number of members. A unit and its outline must agree on these.
fn shape(unit: &Unit) -> Vec<(Name, usize)> {
    unit.classes.iter().map(|class| (class.name.name, class.members.len())).collect()
}
