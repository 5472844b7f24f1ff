//! Diagnostics in a terminal, or for another program to read.

mod human;
mod javac;
mod json;
mod place;

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use bromo_driver::{Diagnostic, Severity};
use bromo_project::{Options, Problem};
pub(crate) use json::Located;
use place::Place;
pub(crate) use place::Places;
use rustc_hash::FxHashMap;

/// javac prints this many errors, and as many warnings.
const USUAL_LIMIT: usize = 100;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Source snippets, on standard error
    #[default]
    Human,
    /// javac's layout, on standard error
    Javac,
    /// One JSON object per line, on standard output
    Json,
}

pub(crate) struct Printer<'a> {
    format: Format,
    output: BufWriter<Box<dyn Write + Send + 'a>>,
    has_colour: bool,
    errors: Tally,
    warnings: Tally,
    /// How the command line has named files.
    spellings: FxHashMap<PathBuf, PathBuf>,
}

#[derive(Clone, Copy)]
struct Tally {
    found: usize,
    limit: usize,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(format: Format) -> Self {
        let (output, limit): (Box<dyn Write + Send>, _) = match format {
            Format::Json => (Box::new(io::stdout()), usize::MAX),
            Format::Javac => (Box::new(io::stderr()), USUAL_LIMIT),
            Format::Human => (Box::new(anstream::stderr()), USUAL_LIMIT),
        };
        let has_colour = anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never;
        let tally = Tally { found: 0, limit };
        Self {
            format,
            output: BufWriter::new(output),
            has_colour,
            errors: tally,
            warnings: tally,
            spellings: FxHashMap::default(),
        }
    }

    /// In javac's layout, names these files as given.
    pub(crate) fn spelling(self, spellings: FxHashMap<PathBuf, PathBuf>) -> Self {
        Self { spellings, ..self }
    }

    /// Prints to a buffer, in place of a standard stream.
    pub(crate) fn to(self, buffer: &'a mut Vec<u8>) -> Self {
        Self { output: BufWriter::new(Box::new(buffer)), has_colour: false, ..self }
    }

    /// Follows `-Xstdout`, `-Xmaxerrs` and `-Xmaxwarns`.
    pub(crate) fn for_options(format: Format, options: &Options) -> Result<Self, Problem> {
        let mut printer = Self::new(format);
        printer.errors.limit = options.max_errors.unwrap_or(printer.errors.limit);
        printer.warnings.limit = options.max_warnings.unwrap_or(printer.warnings.limit);
        if let Some(path) = &options.diagnostics_file {
            let file = File::create(path).map_err(|cause| Problem::unwritable(path, cause))?;
            printer.output = BufWriter::new(Box::new(file));
            printer.has_colour = false;
        }
        Ok(printer)
    }

    /// Prints the diagnostics and their totals, and returns the number of errors.
    pub(crate) fn print(mut self, diagnostics: &[Diagnostic]) -> Result<usize, Problem> {
        let shown: Vec<_> = diagnostics.iter().filter(|diagnostic| self.admit(diagnostic)).collect();
        let mut places = Places::default();
        let printed = shown
            .into_iter()
            .try_for_each(|diagnostic| self.write(diagnostic, &mut places))
            .and_then(|()| self.finish());
        match printed {
            // A reader such as `head` has seen enough.
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Problem::unwritable(Path::new("the diagnostics"), cause))
            }
            Ok(()) | Err(_) => Ok(self.errors.found),
        }
    }

    pub(crate) fn print_alone(mut self, diagnostic: &Diagnostic) {
        let _nowhere_left_to_complain =
            self.write(diagnostic, &mut Places::default()).and_then(|()| self.output.flush());
    }

    fn admit(&mut self, diagnostic: &Diagnostic) -> bool {
        let tally = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => return self.format != Format::Json,
            Severity::Summarized | Severity::Unused | Severity::HeldBack => return false,
        };
        tally.found += 1;
        tally.found <= tally.limit
    }

    fn write(&mut self, diagnostic: &Diagnostic, places: &mut Places) -> io::Result<()> {
        let place = places.of(diagnostic);
        match self.format {
            Format::Human => human::write(diagnostic, place.as_ref(), self.has_colour, &mut self.output),
            Format::Javac => javac::write(diagnostic, place.as_ref(), &self.spellings, &mut self.output),
            Format::Json => json::write(diagnostic, place.as_ref(), &mut self.output),
        }
    }

    fn finish(&mut self) -> io::Result<()> {
        let tallies = [(self.errors, "error", "-Xmaxerrs"), (self.warnings, "warning", "-Xmaxwarns")];
        let tallies = tallies.iter().filter(|(tally, ..)| tally.found > 0 && self.format != Format::Json);
        for (tally, noun, _) in tallies.clone() {
            let number = if self.format == Format::Javac { tally.found.min(tally.limit) } else { tally.found };
            writeln!(self.output, "{}", count(number, noun))?;
        }
        for (Tally { found, limit }, noun, option) in tallies.filter(|(tally, ..)| tally.found > tally.limit) {
            writeln!(self.output, "only showing the first {limit} {noun}s, of {found} total; {option} shows more")?;
        }
        self.output.flush()
    }
}

/// As in "1 file" and "2 files".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Relative to the working folder if it is in there.
pub(crate) fn shown(path: &Path) -> String {
    static HERE: LazyLock<Option<PathBuf>> = LazyLock::new(|| std::env::current_dir().ok());
    HERE.as_ref().and_then(|here| path.strip_prefix(here).ok()).unwrap_or(path).display().to_string()
}
