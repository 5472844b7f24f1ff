//! A request's run of the native engine.

use std::path::{Path, PathBuf};

use bromo_compiler::native::{ClassBytes, UNRESOLVED};
use bromo_driver::target::{Product, TargetBatch};
use bromo_driver::{Diagnostic, OpenLibraries, guarded};
use bromo_project::{Options, Problem, Selection};

use super::compiled::{Compiled, Files};
use super::inputs::{Inputs, Source, joined};
use crate::report::{Format, Printer};

/// Why the native engine has no result.
pub(super) enum HandOver {
    /// Only javac can do it.
    Needed(String),
    Crashed(String),
}

impl From<Problem> for HandOver {
    fn from(problem: Problem) -> Self {
        Self::Needed(problem.message)
    }
}

pub(super) fn compile(
    inputs: &Inputs<'_>,
    sources: &[Source],
    product: Product,
    libraries: &OpenLibraries,
) -> Result<Compiled, HandOver> {
    let attempt = guarded(|| compile_unguarded(inputs, sources, product, libraries));
    attempt.unwrap_or_else(|fault| Err(HandOver::Crashed(fault.to_string())))
}

fn compile_unguarded(
    inputs: &Inputs<'_>,
    sources: &[Source],
    product: Product,
    libraries: &OpenLibraries,
) -> Result<Compiled, HandOver> {
    let (options, jdk, base) = (options(inputs, sources, product)?, &inputs.settings.jdk, &inputs.base);
    let needs_javac = |reason: Option<String>| match reason {
        Some(reason) if product != Product::Nothing => Err(HandOver::Needed(reason)),
        _ => Ok(()),
    };
    needs_javac((!inputs.arguments.source_path.is_empty()).then(|| "there is a source path".to_owned()))?;
    needs_javac(bromo_driver::need_for_javac(&options, jdk))?;
    let selection = Selection::as_javac(options, jdk.clone(), base)?;
    let set = &selection.project.source_sets[0];
    needs_javac(bromo_driver::need_for_real_lombok(set))?;
    crate::allocator::expect_files(&selection);
    let direct_jars = &inputs.locate_all(&inputs.arguments.direct_jars).into_iter().collect();
    let (mut outcome, usages) = TargetBatch { selection: &selection, product, direct_jars, base }.run(libraries)?;
    needs_javac(outcome.need_for_real_lombok())?;
    if let Some(fault) = outcome.fault() {
        return Err(HandOver::Crashed(fault.message.clone()));
    }
    let mut compiled =
        Compiled { has_failed: outcome.has_errors(), sources: sources.into(), usages, ..Compiled::default() };
    // The full compile of the same sources gives the warnings.
    outcome.diagnostics.retain(|it| it.code != UNRESOLVED && (it.is_error() || product == Product::Classes));
    compiled.log = log(&outcome.diagnostics, sources, &set.options)?;
    for class in outcome.compiled.drain(..).flat_map(|file| file.classes) {
        add(class, &mut compiled.classes, &mut compiled.native_headers)?;
    }
    Ok(compiled)
}

/// Of the processors, only Lombok is named. The others have run already, if they are to run at all.
fn options(inputs: &Inputs<'_>, sources: &[Source], product: Product) -> Result<Options, Problem> {
    let mut words = inputs.options();
    words.extend(match inputs.runs_lombok() {
        true => vec!["-processorpath".to_owned(), joined(&inputs.processor_path())],
        false => vec!["-proc:none".to_owned()],
    });
    let mut options = Options::parse(&words, &inputs.base)?;
    options.operands = sources.iter().map(|source| source.path.clone()).collect();
    options.class_path = Some(inputs.locate_all(&inputs.arguments.class_path));
    options.source_path = Some(Vec::new());
    options.ignores_manifests = true;
    options.reads_inherited_classes = inputs.settings.makes_headers;
    options.headers = (product == Product::Classes).then(PathBuf::new);
    (options.output, options.diagnostics_file) = (None, None);
    Ok(options)
}

pub(super) fn log(diagnostics: &[Diagnostic], sources: &[Source], options: &Options) -> Result<String, Problem> {
    let (names, mut log) = (sources.iter().map(|it| (it.path.clone(), PathBuf::from(&it.name))), Vec::new());
    Printer::for_options(Format::Javac, options)?.to(&mut log).spelling(names.collect()).print(diagnostics)?;
    Ok(String::from_utf8_lossy(&log).into_owned())
}

fn add(class: ClassBytes, classes: &mut Files, native_headers: &mut Files) -> Result<(), HandOver> {
    let name = class.header_path_in(Path::new(""), false).display().to_string();
    if class.header.is_some_and(|header| native_headers.insert(name, header.into_bytes()).is_some()) {
        return Err(HandOver::Needed("the native headers of two classes have the same name".to_owned()));
    }
    classes.insert(format!("{}.class", class.name), class.bytes);
    Ok(())
}
