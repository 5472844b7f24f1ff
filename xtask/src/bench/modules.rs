//! Working in a build of many modules: on the command line beside Maven, and in an editor beside Eclipse's jdtls.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use serde_json::json;

use super::Peers;
use super::editing::{median, milliseconds, wait_for_error};
use super::measure::Cost;
use super::reactor::Reactor;
use crate::editor::{Editor, list, position};
use crate::{Result, tools};

pub(super) const BUILDING: &str = "modules-building";
pub(super) const EDITING: &str = "modules-editing";

const REPEATS: usize = 5;
const WRONG_METHOD: &str = "int probe() { return \"\"; }\n";

/// What was measured, its value and its unit.
type Figures = Vec<(&'static str, f64, &'static str)>;

impl Peers {
    pub(super) fn compare_in_modules(&self, modules: usize, building: bool, editing: bool, with_peers: bool) -> Result {
        let reactor = Reactor::write(modules, &self.jdk)?;
        println!("\n{modules} modules");
        if building {
            self.compare_builds(&reactor, with_peers)?;
        }
        if editing {
            let bromo = self.edit_in_modules(&reactor, None)?;
            let jdtls = with_peers.then(|| self.edit_in_modules(&reactor, Some(&tools::jdtls()?))).transpose();
            let jdtls = jdtls.inspect_err(|cause| println!("jdtls has not finished: {cause}")).ok().flatten();
            println!("\n| | bromo | jdtls | Ratio |\n|---|--:|--:|--:|");
            for (row, (name, ours, unit)) in bromo.into_iter().enumerate() {
                let theirs = jdtls.as_ref().map(|it| format!("{:.0} {unit} | {:.0}x", it[row].1, it[row].1 / ours));
                println!("| {name} | {ours:.1} {unit} | {} |", theirs.as_deref().unwrap_or("|"));
            }
        }
        Ok(())
    }

    fn compare_builds(&self, reactor: &Reactor, with_maven: bool) -> Result {
        let cache = tempfile::tempdir()?;
        let run = |program: &Path, arguments: &[&str]| {
            let mut command = Command::new(program);
            command.args(arguments).current_dir(reactor.root()).env("JAVA_HOME", self.jdk.home());
            Cost::of(command.env("XDG_CACHE_HOME", cache.path()))?.of_success()
        };
        let builds = |program: &Path, arguments: &[&str]| -> Result<[Cost; 3]> {
            let (cold, unchanged) = (run(program, arguments)?, run(program, arguments)?);
            reactor.add_method_to_core_class()?;
            let changed = run(program, arguments)?;
            reactor.restore_core_class()?;
            Ok([cold, unchanged, changed])
        };
        println!("\n| | bromo | Maven | Speed-up |\n|---|--:|--:|--:|");
        println!("| Check | {} | | |", run(&self.bromo, &["check"])?);
        let bromo = builds(&self.bromo, &["build"])?;
        let maven = with_maven.then(|| builds(&tools::maven()?.join("mvn"), &["-B", "-q", "compile"])).transpose()?;
        for (row, name) in ["First build", "Nothing changed", "A method added to the core class"].iter().enumerate() {
            let theirs = maven.map(|it| format!("{} | {:.0}x", it[row], bromo[row].speed_up_over(it[row])));
            println!("| {name} | {} | {} |", bromo[row], theirs.as_deref().unwrap_or("|"));
        }
        Ok(())
    }

    fn edit_in_modules(&self, reactor: &Reactor, jdtls: Option<&tools::Jdtls>) -> Result<Figures> {
        let (root, leaf, core) = (reactor.root(), reactor.leaf_class(), reactor.core_class());
        let (mut text, start) = (fs::read_to_string(&leaf)?, Instant::now());
        let end = text.rfind('}').ok_or("the file has no class")?;
        text.insert_str(end, WRONG_METHOD);
        let mut editor = match jdtls {
            None => Editor::bromo(&self.bromo, &self.jdk, &root)?,
            Some(jdtls) => self.start_jdtls(jdtls, tempfile::tempdir()?, &root, &leaf)?,
        };
        editor.open(&leaf, text.clone())?;
        let first = wait_for_error(&mut editor, &leaf, start, position(&text, end)["line"].as_u64())?;
        editor.replace(&leaf, end..end + WRONG_METHOD.len(), "")?;
        editor.settle()?;
        let mut figures = vec![("First diagnostics", first, "ms"), ("Idle memory", editor.memory()?.now, "MB")];
        figures.push(("Renaming a parameter", rename(&mut editor, &leaf, "order)", REPEATS)?, "ms"));
        figures.push(("References to a member enum", references(&mut editor, &leaf, "State {", REPEATS)?, "ms"));
        editor.open(&core, fs::read_to_string(&core)?)?;
        figures.push(("A keystroke in the core class's signatures", add_and_remove_method(&mut editor, &core)?, "ms"));
        editor.settle()?;
        figures.push(("References to the core class's method", references(&mut editor, &core, "describe(", 1)?, "ms"));
        figures.push(("Renaming that method", rename(&mut editor, &core, "describe(", 1)?, "ms"));
        figures.push(("Peak memory", editor.memory()?.peak, "MB"));
        Ok(figures)
    }
}

/// The method has an error, which shows when the edit has been taken in.
fn add_and_remove_method(editor: &mut Editor, file: &Path) -> Result<f64> {
    let text = editor.open[file].text.clone();
    let (end, mut times) = (text.rfind('}').ok_or("the file has no class")?, Vec::new());
    for _ in 0..REPEATS {
        let sent = editor.replace(file, end..end, WRONG_METHOD)?;
        times.push(wait_for_error(editor, file, sent, position(&text, end)["line"].as_u64())?);
        let sent = editor.replace(file, end..end + WRONG_METHOD.len(), "")?;
        times.push(wait_for_error(editor, file, sent, None)?);
    }
    Ok(median(times))
}

fn rename(editor: &mut Editor, file: &Path, name: &str, repeats: usize) -> Result<f64> {
    ask(editor, "textDocument/rename", (file, name), ("newName", json!("renamed")), repeats)
}

fn references(editor: &mut Editor, file: &Path, name: &str, repeats: usize) -> Result<f64> {
    ask(editor, "textDocument/references", (file, name), ("context", json!({ "includeDeclaration": true })), repeats)
}

/// The median time of a request at the first place where a text stands in an open file.
fn ask(
    editor: &mut Editor,
    method: &str,
    (file, text): (&Path, &str),
    (key, value): (&str, serde_json::Value),
    repeats: usize,
) -> Result<f64> {
    let mut params = editor.at(file, editor.open[file].text.find(text).ok_or("the file lacks the name")?);
    params[key] = value;
    let mut times = Vec::new();
    for _ in 0..repeats {
        let (time, response) = editor.timed(method, params.clone())?;
        if list(&response["result"]).is_empty() {
            return Err(format!("{method} has no answer: {response}").into());
        }
        times.push(milliseconds(time));
    }
    Ok(median(times))
}
