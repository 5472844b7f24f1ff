//! `bromo javac`: javac's command line, output and exit codes.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use bromo_compiler::native::{ClassBytes, Target, UNRESOLVED};
use bromo_project::options::{expand_argument_files, from_environment};
use bromo_project::system::expand_wildcards;
use bromo_project::{Header, Jdk, Options, Problem, Selection, SourceText, cache, normalize};
use rayon::prelude::*;

use super::{Outcome, working_folder};
use crate::progress::Bar;
use crate::report::{Format, Printer};
use bromo_driver::OpenLibraries;
use bromo_driver::batch::{self, Batch};

const USAGE: &str = "Usage: javac <options> <source files>\nuse --help for a list of possible options";

/// What kept the native engine from doing the work.
pub(super) enum HandOver {
    /// Only javac can do it.
    Needed(String),
    /// A bug in bromo.
    Fault(String),
}

/// Whether the program has been started through a link that stands in for javac.
pub(crate) fn is_called_as(program: &OsStr) -> bool {
    Path::new(program).file_stem().is_some_and(|name| name == "javac")
}

pub(crate) fn run(words: &[String]) -> ExitCode {
    Jdk::find(None).and_then(|jdk| compile(words, &jdk)).unwrap_or_else(|problem| give_up(&problem))
}

pub(super) fn give_up(problem: &Problem) -> ExitCode {
    Printer::new(Format::Javac).print_alone(&bromo_driver::diagnostic_of(problem));
    match problem.code {
        bromo_driver::Fault::CODE => Outcome::Fault,
        Problem::UNWRITABLE => Outcome::Errors,
        _ => {
            eprintln!("{USAGE}");
            Outcome::WrongCall
        }
    }
    .into()
}

pub(super) fn read_options(words: &[String], base: &Path) -> Result<Options, Problem> {
    let words = [from_environment()?, expand_wildcards(words.to_vec())].concat();
    let mut options = Options::parse(&expand_argument_files(&words, base)?, base)?;
    options.default_class_path(base);
    Ok(options)
}

pub(super) fn compile(words: &[String], jdk: &Jdk) -> Result<ExitCode, Problem> {
    let base = working_folder()?;
    let options = read_options(words, &base)?;
    let is_verbose = options.has("-verbose");
    let hand_over = match bromo_driver::need_for_javac(&options, jdk) {
        Some(reason) => HandOver::Needed(reason),
        None => compile_natively(options, jdk, &base)?,
    };
    let reason = match hand_over {
        HandOver::Needed(reason) => reason,
        HandOver::Fault(message) => {
            eprintln!("Note: {message}\nNote: javac takes over.");
            "the native engine has failed".to_owned()
        }
    };
    if is_verbose {
        eprintln!("[handing over to javac {}: {reason}]", jdk.full_version());
    }
    run_javac(jdk, words)
}

/// Ends the process, unless javac must take over.
pub(super) fn compile_natively(options: Options, jdk: &Jdk, base: &Path) -> Result<HandOver, Problem> {
    if options.has("--version") {
        println!("javac {}", jdk.full_version());
        if options.operands.is_empty() && options.modules.is_empty() {
            Outcome::Clean.exit();
        }
    }
    match (Native { jdk, base, libraries: &OpenLibraries::default(), log: None }).compile(options)? {
        Ok(outcome) if outcome.has_errors() => Outcome::Errors.exit(),
        Ok(_) => Outcome::Clean.exit(),
        Err(hand_over) => Ok(hand_over),
    }
}

/// One run of the native engine.
pub(super) struct Native<'a> {
    pub(super) jdk: &'a Jdk,
    pub(super) base: &'a Path,
    pub(super) libraries: &'a OpenLibraries,
    /// Takes the diagnostics, in place of the standard error.
    pub(super) log: Option<&'a mut Vec<u8>>,
}

impl Native<'_> {
    /// Prints the diagnostics, and unless there is an error writes the class files.
    pub(super) fn compile(self, options: Options) -> Result<Result<batch::Outcome, HandOver>, Problem> {
        let attempt = bromo_driver::guarded(|| self.compile_unguarded(options));
        attempt.unwrap_or_else(|fault| Ok(Err(HandOver::Fault(fault.to_string()))))
    }

    fn compile_unguarded(self, mut options: Options) -> Result<Result<batch::Outcome, HandOver>, Problem> {
        let Self { jdk, base, libraries, log } = self;
        if options.operands.is_empty() && options.modules.is_empty() {
            return Err(Problem::error("bromo.option", "no source files"));
        }
        if options.output.is_none() && !options.module_source_path.is_empty() {
            return Err(Problem::error("compiler.err.no.output.dir", "no class output directory specified; add `-d`"));
        }
        if let Some(file) = options.output.iter().chain(&options.headers).find(|folder| folder.is_file()) {
            return Err(Problem::error(
                "compiler.err.file.not.directory",
                format!("not a directory: {}", file.display()),
            ));
        }
        add_earlier_classes_of_module(&mut options, base);
        let selection = Selection::as_javac(options, jdk.clone(), base)?;
        let (set, bar) = (&selection.project.source_sets[0], Bar::new());
        if let Some(reason) = bromo_driver::need_for_real_lombok(set) {
            return Ok(Err(HandOver::Needed(reason)));
        }
        let (options, target) = (&set.options, Target::new(&set.options, set.level));
        crate::allocator::expect_files(&selection);
        let mut outcome =
            Batch { selection: &selection, target: Some(&target), watcher: &bar, base }.run_sharing(libraries)?;
        bar.clear();
        if let Some(reason) = outcome.need_for_real_lombok() {
            return Ok(Err(HandOver::Needed(reason)));
        }
        if let Some(fault) = outcome.fault() {
            return Ok(Err(HandOver::Fault(fault.message.to_string())));
        }
        // Some versions of javac then report an error, and others keep the later header.
        let Some(headers) = headers_by_path(&outcome, options) else {
            return Ok(Err(HandOver::Needed("the native headers of two classes have the same name".to_owned())));
        };
        outcome.diagnostics.retain(|finding| finding.code != UNRESOLVED);
        let as_given = options.operands.iter().map(|given| (normalize(&base.join(given)), given.clone()));
        let printer = Printer::for_options(Format::Javac, options)?.spelling(as_given.collect());
        log.into_iter().fold(printer, Printer::to).print(&outcome.diagnostics)?;
        if !outcome.has_errors() {
            for (path, text) in headers {
                cache::write_atomically(&path, text.as_bytes()).map_err(|cause| Problem::unwritable(&path, cause))?;
            }
            write_classes(&outcome, options)?;
        }
        Ok(Ok(outcome))
    }
}

/// An incremental compile of a module names only some of its files. javac finds the rest in the output folder.
fn add_earlier_classes_of_module(options: &mut Options, base: &Path) {
    if let Some(declaration) = options.operands.iter().find(|file| file.ends_with("module-info.java"))
        && options.module_source_path.is_empty()
        && let Some(output) = &options.output
        && fs::read_dir(output).is_ok_and(|mut entries| entries.next().is_some())
        && let Ok(source) = SourceText::read(&base.join(declaration), options.encoding)
        && let Some(module) = Header::of(&source.text).module
    {
        match options.patch_modules.iter_mut().find(|(patched, _)| *patched == module) {
            Some((_, path)) if path.contains(output) => {}
            Some((_, path)) => path.push(output.clone()),
            None => options.patch_modules.push((module, vec![output.clone()])),
        }
    }
}

/// Absent if two have the same path, as those of `A_B` and `A.B` do.
fn headers_by_path(outcome: &batch::Outcome, options: &Options) -> Option<BTreeMap<PathBuf, String>> {
    let mut headers = BTreeMap::new();
    for class in outcome.compiled.iter().flat_map(|file| &file.classes) {
        let Some((text, folder)) = class.header.clone().zip(options.headers.as_ref()) else { continue };
        if headers.insert(class.header_path_in(folder, !options.module_source_path.is_empty()), text).is_some() {
            return None;
        }
    }
    Some(headers)
}

fn write_classes(outcome: &batch::Outcome, options: &Options) -> Result<(), Problem> {
    let classes = outcome.compiled.iter().flat_map(|file| file.classes.iter().map(|class| (&file.source, class)));
    let files: Vec<_> = classes.map(|(source, class)| (place_of(class, source, options), &class.bytes)).collect();
    files
        .par_iter()
        .try_for_each(|(path, bytes)| write_class(path, bytes).map_err(|cause| Problem::unwritable(path, cause)))?;
    if options.has("-verbose") {
        eprintln!("[compiled by the native engine of bromo {}]", env!("CARGO_PKG_VERSION"));
        files.iter().for_each(|(path, _)| eprintln!("[wrote {}]", path.display()));
    }
    Ok(())
}

/// A new file is written in place, as javac does. An old one is replaced at once, since a JVM may be reading it.
fn write_class(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match File::create_new(path) {
        Ok(mut file) => file.write_all(bytes).inspect_err(|_| drop(fs::remove_file(path))),
        Err(_) => cache::write_atomically(path, bytes),
    }
}

fn place_of(class: &ClassBytes, source: &Path, options: &Options) -> PathBuf {
    match &options.output {
        Some(folder) => class.path_in(folder, !options.module_source_path.is_empty()),
        None => source.with_file_name(class.path_in(Path::new(""), false).file_name().unwrap_or_default()),
    }
}

pub(super) fn run_javac(jdk: &Jdk, words: &[String]) -> Result<ExitCode, Problem> {
    let javac = jdk.program("javac")?;
    let cannot_run =
        |cause: String| Problem::error("bromo.engine", format!("this needs javac, but {} {cause}", javac.display()));
    if javac.canonicalize().ok() == std::env::current_exe().and_then(|own| own.canonicalize()).ok() {
        return Err(cannot_run("is a link to bromo; put the link outside the JDK".to_owned()));
    }
    let status =
        Command::new(&javac).args(words).status().map_err(|cause| cannot_run(format!("does not start: {cause}")))?;
    Ok(status.code().map_or(Outcome::Fault.into(), |code| ExitCode::from(code as u8)))
}
