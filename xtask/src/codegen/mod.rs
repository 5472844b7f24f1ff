//! Generates the syntax kinds and the typed views from `syntax/java.ungram`.

mod kinds;
mod nodes;
mod tokens;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::Result;

const HEADER: &str = "//! Generated from `java.ungram` by `cargo xtask codegen`. Do not edit.\n\n";

pub(crate) fn run() -> Result {
    for (path, text) in generate()? {
        std::fs::write(path, text)?;
    }
    Ok(())
}

fn generate() -> Result<[(PathBuf, String); 2]> {
    let syntax = Path::new(env!("CARGO_MANIFEST_DIR")).join("../syntax");
    let grammar: ungrammar::Grammar = std::fs::read_to_string(syntax.join("java.ungram"))?.parse()?;
    Ok([
        (syntax.join("src/kind.rs"), format(&kinds::generate(&grammar)?, &syntax)?),
        (syntax.join("src/ast/generated.rs"), format(&nodes::generate(&grammar)?, &syntax)?),
    ])
}

/// Runs rustfmt with the settings that hold in `folder`.
fn format(code: &str, folder: &Path) -> Result<String> {
    let mut rustfmt = Command::new("rustfmt")
        .args(["--edition", "2024", "--config", "newline_style=Unix"])
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .map_err(|error| format!("cannot run rustfmt ({error}); install it with `rustup component add rustfmt`"))?;
    write!(rustfmt.stdin.take().ok_or("rustfmt has no input")?, "{HEADER}{code}")?;
    let output = rustfmt.wait_with_output()?;
    if !output.status.success() {
        return Err("rustfmt rejected the generated code".into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

#[test]
fn committed_code_is_fresh() {
    for (path, text) in generate().unwrap() {
        let committed = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(committed == text, "{} is stale: run `cargo xtask codegen`", path.display());
    }
}
