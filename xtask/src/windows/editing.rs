//! The language server. [`Editor`] makes a URI by putting `file://` before a path, so the paths here are written to suit.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::{FOLDER, Windows, commands, ensure, write};
use crate::Result;
use crate::editor::{self, Editor};

/// As VS Code has it, with the drive in lower case and its colon escaped.
pub(super) fn in_editor(name: &str) -> PathBuf {
    Path::new("/c:").join(FOLDER).join(name)
}

pub(super) fn start(windows: &Windows, root: &Path) -> Result<Editor> {
    Editor::start(windows.bromo("", &["lsp"]), tempfile::tempdir()?, root, &json!({}))
}

pub(super) fn maven_project(windows: &Windows) -> Result {
    const MAIN: &str = "shop/src/main/java/shop/Main.java";
    const TILL: &str = "shop/src/main/java/shop/Till.java";
    let (mut editor, main) = (start(windows, &in_editor("shop"))?, in_editor(MAIN));
    let text = fs::read_to_string(windows.file(MAIN))?;
    editor.open(&main, text.clone())?;
    replace(&mut editor, &main, "(21)", "(true)")?;
    wait_for(&mut editor, &main, "boolean", true)?;
    replace(&mut editor, &main, "(true)", "(21)")?;
    wait_for(&mut editor, &main, "boolean", false)?;
    let till = "file:///C:/my%20projects/caf%C3%A9/shop/src/main/java/shop/Till.java";
    expect_definition(&mut editor, &main, "twice", till)?;

    let original = fs::read_to_string(windows.file(TILL))?;
    fs::write(windows.file(TILL), original.replace("twice", "thrice"))?;
    let noticed = wait_for(&mut editor, &main, "twice", true);
    fs::write(windows.file(TILL), original)?;
    noticed?;
    wait_for(&mut editor, &main, "twice", false)?;

    // Each save has a JVM run the processor in the jar.
    for (old, new) in [("\"old\"", "\"first\""), ("\"first\"", "\"second\"")] {
        replace(&mut editor, &main, old, new)?;
        fs::write(windows.file(MAIN), &editor.open[&main].text)?;
        editor.notify("textDocument/didSave", json!({ "textDocument": { "uri": editor::uri(&main) } }))?;
        wait_for(&mut editor, &main, &format!("stamped as {}", new.trim_matches('"')), true)?;
        if old == "\"old\"" {
            commands::pack_library(windows)?;
        }
    }
    Ok(fs::write(windows.file(MAIN), text)?)
}

pub(super) fn network_share(windows: &Windows) -> Result {
    let folder = windows.wine.share("nas.invalid", "work").join("café");
    let text = "class User { int count = new Used(); }\r\n";
    write(&folder.join("User.java"), text.as_bytes())?;
    write(&folder.join("Used.java"), b"class Used {}\r\n")?;
    windows.expect(
        "",
        &["check", r"\\?\UNC\nas.invalid\work\café"],
        1,
        &[r" \\nas.invalid\work\café\User.java:1:26"],
    )?;

    let root = Path::new("nas.invalid/work/café");
    let (mut editor, user) = (start(windows, root)?, root.join("User.java"));
    editor.open(&user, text.to_owned())?;
    wait_for(&mut editor, &user, "incompatible types", true)?;
    expect_definition(&mut editor, &user, "Used", "file://nas.invalid/work/caf%C3%A9/Used.java")
}

fn offset(editor: &Editor, file: &Path, word: &str) -> Result<usize> {
    Ok(editor.open[file].text.find(word).ok_or_else(|| format!("{} has no {word}", file.display()))?)
}

fn replace(editor: &mut Editor, file: &Path, old: &str, new: &str) -> Result {
    let start = offset(editor, file, old)?;
    editor.replace(file, start..start + old.len(), new).map(drop)
}

/// Waits until the file has a diagnostic with these words, or has none.
fn wait_for(editor: &mut Editor, file: &Path, words: &str, is_wanted: bool) -> Result {
    let shown = |editor: &Editor| editor.published.get(file).map(|it| json!(it.diagnostics).to_string());
    while shown(editor).is_none_or(|it| it.contains(words) != is_wanted) {
        let has_news = editor.receive(super::PATIENCE)?;
        ensure(has_news, || format!("{words:?} should be {is_wanted} of {:?}\n{}", shown(editor), editor.log()))?;
    }
    Ok(())
}

fn expect_definition(editor: &mut Editor, file: &Path, word: &str, uri: &str) -> Result {
    let found = editor.request("textDocument/definition", editor.at(file, offset(editor, file, word)?))?;
    let uris: Vec<_> = editor::list(&found).iter().map(|it| &it["uri"]).collect();
    ensure(uris == [uri], || format!("{word} should lead to {uri}, not to {found}"))
}
