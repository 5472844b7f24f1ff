//! Listing the code actions at the cursor in a large file, as an editor does when its user asks for them.

use serde_json::json;

use super::Peers;
use super::editing::{SMALL_FILE, median, milliseconds};
use crate::Result;
use crate::corpus::Program;
use crate::editor::{self, Editor, Folder, list};

pub(super) const NAME: &str = "code-actions";

const PLACES: usize = 500;

impl Peers {
    pub(super) fn measure_code_actions(&self) -> Result {
        let folder = Folder::of(&Program::fetch(SMALL_FILE.0, &self.jdk)?)?;
        let file = folder.root.join(SMALL_FILE.1);
        let text = std::fs::read_to_string(&file)?;
        let names: Vec<usize> =
            bromo_syntax::identifiers(&text, bromo_syntax::LanguageLevel::LATEST).map(|it| it.start().into()).collect();
        let mut editor = Editor::bromo(&self.bromo, &self.jdk, &folder.root)?;
        editor.open(&file, text.clone())?;
        editor.settle()?;
        let (mut times, mut listed) = (Vec::new(), 0);
        for &offset in names.iter().step_by((names.len() / PLACES).max(1)) {
            let params = json!({
                "textDocument": { "uri": editor::uri(&file) },
                "range": editor::range(&text, offset..offset),
                "context": { "diagnostics": [], "triggerKind": 1 },
            });
            let mut runs = Vec::new();
            for _ in 0..self.runs {
                let (time, response) = editor.timed("textDocument/codeAction", params.clone())?;
                runs.push(milliseconds(time));
                listed += list(&response["result"]).len();
            }
            times.push(median(runs));
        }
        println!(
            "\nCode actions at {} names in StringUtils.java, {:.1} at each: median {:.1} ms, slowest {:.1} ms",
            times.len(),
            listed as f64 / (times.len() * usize::from(self.runs)) as f64,
            median(times.clone()),
            times.iter().copied().fold(0.0, f64::max),
        );
        Ok(())
    }
}
