//! From saving a file to its new class file, with bromo beside Eclipse's jdtls.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde_json::json;

use super::Peers;
use super::editing::{SMALL_FILE, median, milliseconds};
use crate::corpus::Program;
use crate::editor::{self, Editor, Folder};
use crate::{Result, tools};

pub(super) const NAME: &str = "saving";

/// After one that builds the whole project.
const SAVES: usize = 9;
const SET_UP: Duration = Duration::from_secs(10);
pub(super) const BEFORE_SAVING: Duration = Duration::from_secs(1);
pub(super) const BETWEEN_LOOKS: Duration = Duration::from_millis(1);
pub(super) const PATIENCE: Duration = Duration::from_secs(120);

impl Peers {
    pub(super) fn compare_saving(&self) -> Result {
        let (jdtls, mut times) = (tools::jdtls()?, [const { Vec::new() }; 2]);
        for _ in 0..self.runs {
            times[0].extend(self.save_often(None)?);
            times[1].extend(self.save_often(Some(&jdtls))?);
        }
        let [bromo, jdtls] = times.map(median);
        println!("\nSave to class: bromo {bromo:.1} ms, jdtls {jdtls:.1} ms, {:.1}x", jdtls / bromo);
        Ok(())
    }

    fn save_often(&self, jdtls: Option<&tools::Jdtls>) -> Result<Vec<f64>> {
        // jdtls compiles nothing if the sources are at the root.
        let (folder, scratch) = (Folder::of(&Program::fetch(SMALL_FILE.0, &self.jdk)?)?, tempfile::tempdir()?);
        let (root, cache) = (folder.root.with_file_name("around"), scratch.path().to_owned());
        fs::create_dir(&root)?;
        fs::rename(&folder.root, root.join("src"))?;
        let file = root.join("src").join(SMALL_FILE.1);
        let mut editor = match jdtls {
            None => Editor::start(editor::bromo_lsp(&self.bromo, &self.jdk), scratch, &root, &json!({}))?,
            Some(jdtls) => self.start_jdtls(jdtls, scratch, &root, &file)?,
        };
        let mut text = fs::read_to_string(&file)?;
        let end = text.rfind('}').ok_or("the file has no class")?;
        let (before, after) = ("String probe() { return \"", "\"; }\n");
        text.insert_str(end, &[before, after].concat());
        editor.open(&file, text)?;
        editor.wait_until("the first diagnostics", |editor| editor.published.contains_key(&file))?;
        // jdtls misses a save that comes while it sets up the project.
        while editor.receive(SET_UP)? {}

        let (at, class_name) = (end + before.len(), file.with_extension("class"));
        let (mut class, mut times) = (None, Vec::new());
        let mut searched = Vec::new();
        for nth in 0..=SAVES {
            let marker = format!("saved-{nth}-");
            editor.replace(&file, at..at, &marker)?;
            while editor.receive(BEFORE_SAVING)? {}
            let start = save(&mut editor, &file)?;
            // Searching the class is not part of the server's time.
            let ready = loop {
                class = class.or_else(|| find(&cache, class_name.file_name()?));
                let (bytes, elapsed) =
                    (class.as_ref().and_then(|it| fs::read(it).ok()).unwrap_or_default(), start.elapsed());
                if bytes != searched && holds(&bytes, &marker) {
                    searched = bytes;
                    break elapsed;
                }
                if elapsed > PATIENCE {
                    return Err(format!("save {nth} gave no fresh class file in {PATIENCE:?}").into());
                }
                searched = bytes;
                editor.receive(BETWEEN_LOOKS)?;
            };
            times.push(milliseconds(ready));
        }
        Ok(times.split_off(1))
    }
}

/// Returns when the server was told.
pub(super) fn save(editor: &mut Editor, file: &Path) -> Result<Instant> {
    fs::write(file, &editor.open[file].text)?;
    let uri = editor::uri(file);
    let start = editor.notify("textDocument/didSave", json!({ "textDocument": { "uri": uri } }))?;
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [{ "uri": uri, "type": 2 }] }))?;
    Ok(start)
}

pub(super) fn holds(class: &[u8], text: &str) -> bool {
    class.windows(text.len()).any(|window| window == text.as_bytes())
}

pub(super) fn find(folder: &Path, name: &OsStr) -> Option<PathBuf> {
    let mut entries = fs::read_dir(folder).ok()?.flatten();
    entries.find_map(|entry| if entry.file_name() == name { Some(entry.path()) } else { find(&entry.path(), name) })
}
