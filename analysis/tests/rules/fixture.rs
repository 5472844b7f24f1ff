//! Reads and writes the format that the crate's root describes.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use bromo_project::Jdk;

use crate::{Result, jdks};

pub(crate) struct Fixture {
    pub(crate) path: PathBuf,
    pub(crate) jdk: Jdk,
    pub(crate) options: Vec<String>,
    pub(crate) files: Vec<File>,
    /// Every line that is not a mark, with its number in the fixture.
    lines: Vec<(usize, String)>,
    marks: Marks,
}

/// What a compiler is given: the marks are left out, so that they may stand within a text block or a comment.
pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) text: String,
    first_line: usize,
}

pub(crate) type Marks = BTreeSet<Mark>;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    /// An index into [`Fixture::lines`].
    line: usize,
    column: usize,
    /// Such as `error: cant.resolve`.
    label: String,
}

impl Fixture {
    /// Those whose path contains the value of `RULES`, in order of their JDK.
    pub(crate) fn selected() -> Result<Vec<Self>> {
        let wanted = std::env::var("RULES").unwrap_or_default();
        let mut paths = Vec::new();
        collect_java_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/rules"), &mut paths)?;
        paths.retain(|path| path.to_string_lossy().contains(&wanted));
        paths.sort_by_key(|path| (jdk_version(path), path.clone()));
        assert!(!paths.is_empty(), "no fixture's path contains `{wanted}`");
        paths.into_iter().map(Self::read).collect()
    }

    fn read(path: PathBuf) -> Result<Self> {
        let text = fs::read_to_string(&path)?;
        let options = text.lines().next().and_then(|line| line.strip_prefix("// options:")).unwrap_or("-Xlint:all");
        let options = options.split_whitespace().map(str::to_owned).collect();
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let (mut files, mut file) = (Vec::new(), File { name, text: String::new(), first_line: 0 });
        let (mut lines, mut marks) = (Vec::new(), Marks::new());
        for (line, number) in text.lines().zip(1..) {
            if let Some(mark) = Mark::parse(line, lines.len().saturating_sub(1)) {
                marks.insert(mark);
                continue;
            }
            lines.push((number, line.to_owned()));
            if let Some(name) = line.strip_prefix("//- ") {
                let next = File { name: name.to_owned(), text: String::new(), first_line: lines.len() };
                files.push(std::mem::replace(&mut file, next));
            } else {
                file.text.extend([line, "\n"]);
            }
        }
        // What stands before the first `//-` line is a remark.
        files.retain(|file| file.first_line > 0);
        files.push(file);
        Ok(Self { jdk: jdks::jdk(jdk_version(&path)), path, options, files, lines, marks })
    }

    pub(crate) fn differences(&self, found: &Marks) -> String {
        let describe = |mark: &Mark| {
            let (number, line) = &self.lines[mark.line.min(self.lines.len() - 1)];
            let verdict = if found.contains(mark) { "not marked" } else { "marked, but not found" };
            format!("{}:{number}: {verdict}\n{line}\n{}\n", self.path.display(), mark.written())
        };
        self.marks.symmetric_difference(found).map(describe).collect()
    }

    pub(crate) fn rewrite(&self, marks: &Marks) -> Result {
        if *marks == self.marks {
            return Ok(());
        }
        let with_marks = |(index, (_, line)): (usize, &(usize, String))| {
            let below = marks.iter().filter(|mark| mark.line == index).map(|mark| mark.written() + "\n");
            format!("{line}\n{}", below.collect::<String>())
        };
        Ok(fs::write(&self.path, self.lines.iter().enumerate().map(with_marks).collect::<String>())?)
    }
}

impl Mark {
    /// `offset` is in UTF-16 units.
    pub(crate) fn at(file: &File, offset: usize, is_error: bool, code: &str) -> Self {
        let before: Vec<u16> = file.text.encode_utf16().take(offset).collect();
        let lines: Vec<&[u16]> = before.split(|&unit| unit == u16::from(b'\n')).collect();
        // javac has one code for all that doclint finds.
        let code = if code.starts_with("doclint.") || code.ends_with(".proc.messager") { "doclint" } else { code };
        let code = code.trim_start_matches("compiler.err.").trim_start_matches("compiler.warn.");
        Self {
            line: file.first_line + lines.len() - 1,
            column: lines[lines.len() - 1].len(),
            label: format!("{}: {code}", if is_error { "error" } else { "warning" }),
        }
    }

    fn parse(text: &str, line: usize) -> Option<Self> {
        let pointer = text.trim_start().strip_prefix("//")?.trim_start();
        let (column, label) = match pointer.strip_prefix('<') {
            Some(label) => (text.find('/')?, label),
            None => (text.find('^')?, pointer.strip_prefix('^')?.trim_start_matches('^')),
        };
        let label = label.trim().to_owned();
        (label.starts_with("error: ") || label.starts_with("warning: ")).then_some(Self { line, column, label })
    }

    fn written(&self) -> String {
        match self.column.checked_sub(2) {
            Some(spaces) => format!("//{}^ {}", " ".repeat(spaces), self.label),
            None => format!("{}//< {}", " ".repeat(self.column), self.label),
        }
    }
}

fn jdk_version(fixture: &Path) -> u16 {
    let named = || fixture.parent()?.file_name()?.to_str()?.strip_prefix("jdk")?.parse().ok();
    named().unwrap_or(25)
}

fn collect_java_files(folder: &Path, paths: &mut Vec<PathBuf>) -> Result {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect_java_files(&path, paths)?;
        } else if path.extension().is_some_and(|it| it == "java") && !path.ends_with("Replay.java") {
            paths.push(path);
        }
    }
    Ok(())
}
