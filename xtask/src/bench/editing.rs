//! Working in one file as a person would: with bromo beside Eclipse's jdtls, and with bromo in a large workspace.
//!
//! Each session starts with empty caches. The file is opened with a type error in a new method, which is then mended
//! and made again. After that come requests at call sites that are spread over the file.

use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

use serde_json::json;
use tempfile::TempDir;

use super::Peers;
use crate::corpus::Program;
use crate::editor::{self, Editor, Folder, Memory, list, position};
use crate::{Result, tools};

pub(super) const SMALL: &str = "editing";
pub(super) const LARGE: &str = "editing-large";

/// The two files have about the same length.
pub(super) const SMALL_FILE: (&str, &str) = ("commons-lang3", "org/apache/commons/lang3/StringUtils.java");
const LARGE_FILE: (&str, &str) = ("java.base", "java/util/Arrays.java");

const WRONG: &str = "\"wrong\"";
const RIGHT: &str = "1234567";
const KEYSTROKES: usize = 21;
const BETWEEN_KEYSTROKES: Duration = Duration::from_millis(100);
const CALL_SITES: usize = 50;

/// Members and statements that are being typed, with `|` for the cursor and the brackets that an editor closes.
const HALF_TYPED_MEMBERS: [&str; 4] = ["private Ma|", "@Overr|", "class Typed extends Abs|", "void typed(Strin|)"];
const HALF_TYPED_STATEMENTS: [&str; 5] =
    ["try {} catch (IllegalSt|)", "List<Strin|", "final Lo|", "List<String> names = new Ar|", "req|"];
const HALF_TYPED_ROUNDS: usize = 5;

const COLUMNS: [&str; 8] =
    ["First diagnostics", "Keystroke", "Completion", "Definition", "References", "Half-typed", "Memory", "Peak"];

/// One for each of the [`COLUMNS`]: times in milliseconds, then sizes in megabytes.
#[derive(Clone, Copy)]
struct Figures([f64; COLUMNS.len()]);

#[derive(Clone, Copy, PartialEq)]
enum Server {
    Bromo,
    Jdtls,
}

impl Peers {
    pub(super) fn compare_editing(&self, with_jdtls: bool, with_large: bool) -> Result {
        let sessions = [
            ("bromo", Server::Bromo, SMALL_FILE, true),
            ("jdtls", Server::Jdtls, SMALL_FILE, with_jdtls),
            ("bromo, java.base", Server::Bromo, LARGE_FILE, with_large),
        ];
        let mut results = sessions.map(|_| Vec::new());
        for _ in 0..self.runs {
            for ((_, server, file, _), results) in sessions.iter().zip(&mut results).filter(|(it, _)| it.3) {
                results.push(self.session(*server, *file)?);
            }
        }
        println!("\n{}", row("", COLUMNS.map(String::from)));
        println!("|{}", format!("{}|", "-".repeat(19)).repeat(COLUMNS.len() + 1));
        let medians = results.map(|runs| (!runs.is_empty()).then(|| Figures::median(&runs)));
        for ((name, ..), figures) in sessions.iter().zip(medians) {
            figures.inspect(|figures| println!("{}", figures.row(name)));
        }
        for (name, other) in [("jdtls / bromo", medians[1]), ("large / small", medians[2])] {
            if let Some((Figures(bromo), Figures(other))) = medians[0].zip(other) {
                println!("{}", row(name, std::array::from_fn(|index| format!("{:.1}x", other[index] / bromo[index]))));
            }
        }
        Ok(())
    }

    fn session(&self, server: Server, (program, file): (&str, &str)) -> Result<Figures> {
        let folder = Folder::of(&Program::fetch(program, &self.jdk)?)?;
        let file = folder.root.join(file);
        let mut text = std::fs::read_to_string(&file)?;
        let end = text.rfind('}').ok_or("the file has no class")?;
        text.insert_str(end, &format!("String probe() {{ int count = {WRONG}; return \"n\" + count; }}\n"));
        let (line, jdtls) =
            (position(&text, end)["line"].as_u64(), (server == Server::Jdtls).then(tools::jdtls).transpose()?);
        let start = Instant::now();
        let mut editor = match jdtls {
            None => Editor::bromo(&self.bromo, &self.jdk, &folder.root)?,
            Some(jdtls) => self.start_jdtls(&jdtls, tempfile::tempdir()?, &folder.root, &file)?,
        };
        editor.open(&file, text)?;
        let first = wait_for_error(&mut editor, &file, start, line)?;
        let keystroke = type_and_mend(&mut editor, &file, line)?;
        let [completion, definition, references] = look_around(&mut editor, &file)?;
        let half_typed = complete_half_typed(&mut editor, &file, end)?;
        if server == Server::Bromo {
            // The closed files are checked once the typing pauses, and what that takes counts too.
            editor.settle()?;
        }
        let Memory { now, peak } = editor.memory()?;
        Ok(Figures([first, keystroke, completion, definition, references, half_typed, now, peak]))
    }

    pub(super) fn start_jdtls(
        &self,
        jdtls: &tools::Jdtls,
        scratch: TempDir,
        root: &Path,
        file: &Path,
    ) -> Result<Editor> {
        Editor::jdtls(jdtls, &self.jdk, scratch, (root, file), &[])
    }
}

/// The time from `start` until the file's errors are one on this line, or none.
pub(super) fn wait_for_error(editor: &mut Editor, file: &Path, start: Instant, line: Option<u64>) -> Result<f64> {
    editor.wait_until(&format!("the errors of {} to be on line {line:?}", file.display()), |editor| {
        editor.published.get(file).filter(|it| it.at > start).is_some_and(|published| {
            let errors = published.diagnostics.iter().filter(|it| it["severity"] == 1);
            errors.filter_map(|it| it["range"]["start"]["line"].as_u64()).eq(line)
        })
    })?;
    Ok(milliseconds(editor.published[file].at - start))
}

/// It includes any delay that a server adds on purpose, since the user waits for that too.
fn type_and_mend(editor: &mut Editor, file: &Path, line: Option<u64>) -> Result<f64> {
    let (start, mut times) = (editor.open[file].text.rfind(WRONG).unwrap_or_default(), Vec::new());
    for (value, error) in [(RIGHT, None), (WRONG, line)].into_iter().cycle().take(KEYSTROKES) {
        std::thread::sleep(BETWEEN_KEYSTROKES);
        let sent = editor.replace(file, start..start + WRONG.len(), value)?;
        times.push(wait_for_error(editor, file, sent, error)?);
    }
    Ok(median(times))
}

/// Completion comes right after an edit that leaves two letters of the name. A quick answer must also be one.
fn look_around(editor: &mut Editor, file: &Path) -> Result<[f64; 3]> {
    let (text, mut times) = (editor.open[file].text.clone(), [const { Vec::new() }; 3]);
    let (calls, mut answered) = (call_sites(&text), [0; 3]);
    for (nth, call) in calls.iter().step_by((calls.len() / CALL_SITES).max(1)).take(CALL_SITES).enumerate() {
        let mut ask = |editor: &mut Editor, column: usize, method: &str, params| -> Result {
            let (time, response) = editor.timed(method, params)?;
            times[column].push(milliseconds(time));
            answered[column] += usize::from(!list(&response["result"]).is_empty());
            Ok(())
        };
        let (cursor, mut inside) = (call.start + 2, editor.at(file, call.start + 1));
        let at_cursor = editor.at(file, cursor);
        editor.replace(file, cursor..call.end, "")?;
        ask(editor, 0, "textDocument/completion", at_cursor)?;
        editor.replace(file, cursor..cursor, &text[cursor..call.end])?;
        ask(editor, 1, "textDocument/definition", inside.clone())?;
        if nth % 5 == 0 {
            inside["context"] = json!({ "includeDeclaration": false });
            ask(editor, 2, "textDocument/references", inside)?;
        }
    }
    for ((name, times), answered) in COLUMNS[2..].iter().zip(&times).zip(answered) {
        if answered < times.len() {
            println!("{name}: {} of {} answers were empty", times.len() - answered, times.len());
        }
    }
    Ok(times.map(median))
}

/// Completion comes right after the last letter, where no dot leads to the name.
fn complete_half_typed(editor: &mut Editor, file: &Path, end: usize) -> Result<f64> {
    let header = "void around() {\n";
    editor.replace(file, end..end, &format!("{header}}}\n"))?;
    let places = HALF_TYPED_MEMBERS
        .map(|it| (end, it))
        .into_iter()
        .chain(HALF_TYPED_STATEMENTS.map(|it| (end + header.len(), it)));
    let (mut times, mut empty) = (Vec::new(), 0);
    for (at, code) in std::iter::repeat_n(places, HALF_TYPED_ROUNDS).flatten() {
        let (before, after) = code.split_once('|').ok_or("the code has no cursor")?;
        let (earlier, letter) = before.split_at(before.len() - 1);
        let cursor = at + before.len();
        editor.replace(file, at..at, &[earlier, after, "\n"].concat())?;
        std::thread::sleep(BETWEEN_KEYSTROKES);
        // Finding the position after the edit would give the server a head start.
        let mut at_cursor = editor.at(file, cursor - 1);
        at_cursor["position"]["character"] = (at_cursor["position"]["character"].as_u64().unwrap_or(0) + 1).into();
        editor.replace(file, cursor - 1..cursor - 1, letter)?;
        let (time, response) = editor.timed("textDocument/completion", at_cursor)?;
        times.push(milliseconds(time));
        empty += usize::from(list(&response["result"]).is_empty());
        editor.replace(file, at..cursor + after.len() + 1, "")?;
    }
    if empty > 0 {
        println!("Half-typed: {empty} of {} answers were empty", times.len());
    }
    Ok(median(times))
}

/// The names in `a.name(`, on the lines that have neither a comment nor a string.
fn call_sites(text: &str) -> Vec<Range<usize>> {
    let name_before = |(end, _): (usize, &str)| {
        let (line, before) = (&text[editor::line_at(text, end)], text[..end].trim_end_matches(char::is_alphanumeric));
        let is_code = !line.trim_start().starts_with('*') && !line.contains(['/', '"']);
        let is_method = end - before.len() > 2 && text[before.len()..].starts_with(char::is_lowercase);
        (is_code && is_method && before.ends_with('.')).then_some(before.len()..end)
    };
    text.match_indices('(').filter_map(name_before).collect()
}

impl Figures {
    fn median(runs: &[Self]) -> Self {
        Self(std::array::from_fn(|column| median(runs.iter().map(|run| run.0[column]).collect())))
    }

    fn row(&self, name: &str) -> String {
        let cell = |column: usize| match (self.0[column], COLUMNS[column]) {
            (size, "Memory" | "Peak") => format!("{size:.0} MB"),
            (time, _) => format!("{time:.*} ms", if time < 100.0 { 2 } else { 0 }),
        };
        row(name, std::array::from_fn(cell))
    }
}

fn row(name: &str, cells: [String; COLUMNS.len()]) -> String {
    format!("| {name:17} |{}", cells.map(|cell| format!(" {cell:>17} |")).concat())
}

pub(super) fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1000.0
}

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}
