//! `bromo format`.

mod files;
mod git;
mod modules;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bromo_driver::{Diagnostic, Fault, FileText, Severity, diagnostic_of, guarded};
use bromo_format::{Settings, Style};
use bromo_project::{Encoding, Formatting, Problem, StoredText, read_file, replace_file};
use bromo_syntax::{TextRange, TextSize};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rayon::prelude::*;

use super::{Outcome, print, thread_pool, working_folder};
use crate::progress::Bar;
use crate::report::{Format, Printer, count};
pub(super) use modules::Modules;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The style [default: the project's]
    #[arg(long, value_parser = PossibleValuesParser::new(Style::ALL.map(Style::name)).try_map(|it| it.parse::<Style>()))]
    style: Option<Style>,
    /// Write nothing, list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    /// Write nothing, show what would change, and exit with 1 if anything would
    #[arg(long)]
    diff: bool,
    /// Format only the files that Git sees as changed or new
    #[arg(long)]
    changed: bool,
    /// The files or folders to format, or - for standard input [default: the project here]
    #[arg(value_name = "FILES OR FOLDERS")]
    paths: Vec<PathBuf>,
}

/// What became of one file.
enum Verdict {
    Unchanged,
    /// With what to print for it.
    Changed(String),
    Failed(Box<Diagnostic>),
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let base = working_folder()?;
    if arguments.paths.iter().any(|path| path == "-") {
        return arguments.format_standard_input(&base);
    }
    let selection = files::select(&arguments.paths, &base, Modules::new(arguments.style), arguments.changed)?;
    let bar = Bar::new();
    bar.begin("Formatting", selection.files.len());
    let verdicts: Vec<Verdict> = thread_pool(None)?.install(|| {
        let verdicts = selection.files.par_iter().map(|file| arguments.format_file(file, &base));
        verdicts.inspect(|_| bar.advance()).collect()
    });
    bar.clear();
    let outcome = arguments.report(&verdicts, &selection.problems)?;
    let changed = verdicts.iter().filter(|verdict| matches!(verdict, Verdict::Changed(_))).count();
    let verb = if arguments.writes() { "changed" } else { "would change" };
    eprintln!("{changed} of {} {verb}", count(verdicts.len(), "file"));
    Ok(outcome.into())
}

impl Arguments {
    fn writes(&self) -> bool {
        !self.check && !self.diff
    }

    fn format_file(&self, file: &files::File, base: &Path) -> Verdict {
        let path = &file.path;
        let name = path.strip_prefix(base).unwrap_or(path);
        let result = read_file(path).map_err(|problem| diagnostic_of(&problem).into()).and_then(|bytes| {
            let (stored, formatted) = format(&bytes, file.encoding, &file.settings, path)?;
            if self.writes() && formatted != stored.text {
                replace_file(path, &stored.encode(&formatted)).map_err(|problem| diagnostic_of(&problem))?;
            }
            Ok(self.verdict(name, &stored.text, &formatted))
        });
        result.unwrap_or_else(Verdict::Failed)
    }

    fn format_standard_input(&self, base: &Path) -> Result<ExitCode, Problem> {
        if self.paths.len() > 1 || self.changed {
            return Err(Problem::error("bromo.option", "`-` cannot be combined with other paths or with --changed"));
        }
        let name = Path::new("<stdin>");
        let module = Formatting::module_of(base);
        let mut modules = Modules::new(self.style);
        let encoding = modules.formatting(module)?.encoding;
        let settings = modules.settings_for(module, &base.join("Input.java"))?;
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map_err(|cause| Problem::unreadable(name, cause))?;
        let verdict = match format(&bytes, encoding, &settings, name) {
            Ok((stored, formatted)) if self.writes() => {
                print(&stored.encode(&formatted))?;
                Verdict::Unchanged
            }
            Ok((stored, formatted)) => self.verdict(name, &stored.text, &formatted),
            Err(diagnostic) => Verdict::Failed(diagnostic),
        };
        Ok(self.report(&[verdict], &modules.warnings)?.into())
    }

    fn verdict(&self, name: &Path, old: &str, new: &str) -> Verdict {
        if old == new {
            return Verdict::Unchanged;
        }
        let name = name.display().to_string();
        Verdict::Changed(if self.diff {
            similar::TextDiff::from_lines(old, new).unified_diff().header(&name, &name).to_string()
        } else if self.check {
            name + "\n"
        } else {
            String::new()
        })
    }

    fn report(&self, verdicts: &[Verdict], problems: &[Problem]) -> Result<Outcome, Problem> {
        let mut diagnostics: Vec<Diagnostic> = problems.iter().map(diagnostic_of).collect();
        let mut listing = String::new();
        for verdict in verdicts {
            match verdict {
                Verdict::Unchanged => {}
                Verdict::Changed(text) => listing += text,
                Verdict::Failed(diagnostic) => diagnostics.push((**diagnostic).clone()),
            }
        }
        print(listing.as_bytes())?;
        let errors = if diagnostics.is_empty() { 0 } else { Printer::new(Format::Human).print(&diagnostics)? };
        if diagnostics.iter().any(|diagnostic| diagnostic.code == Fault::CODE) {
            return Ok(Outcome::Fault);
        }
        Ok(if errors > 0 || !listing.is_empty() { Outcome::Errors } else { Outcome::Clean })
    }
}

/// Gives the text as it was, and as it should be.
fn format(
    bytes: &[u8],
    encoding: Encoding,
    settings: &Settings,
    path: &Path,
) -> Result<(StoredText, String), Box<Diagnostic>> {
    let stored = StoredText::decode(bytes, encoding, path).map_err(|problem| diagnostic_of(&problem))?;
    let error = |code: &'static str, message: &str, range: TextRange, caret: TextSize| {
        let file = Some(FileText { path: path.to_owned(), text: stored.text.as_str().into() });
        Box::new(Diagnostic { file, range, caret, ..Diagnostic::general(Severity::Error, code, message) })
    };
    let failure = |code: &'static str, cause: &dyn std::fmt::Display, offset: Option<TextSize>| {
        let offset = offset.unwrap_or_default();
        error(code, &format!("{cause}, so the file is left as it is"), TextRange::empty(offset), offset)
    };
    // What another formatter or a build's step does wrong is no bug in bromo.
    let is_own_work = !settings.style.is_external() && settings.steps_after.is_empty();
    let code = if is_own_work { Fault::CODE } else { "bromo.format" };
    let parse = bromo_format::parse(&stored.text);
    if let Some(first) = parse.errors().first() {
        return Err(error(first.code(), &first.message(), first.range, first.caret));
    }
    let formatted =
        guarded(|| bromo_format::format(&parse, settings)).map_err(|panic| failure(Fault::CODE, &panic, None))?;
    let formatted = formatted.map_err(|cause| failure(code, &cause, cause.offset()))?;
    Ok((stored, formatted))
}
