//! The same sources go to bromo, and to javac with Lombok.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::types::{ClassId, Ty};
use bromo_analysis::{Cancellation, Context, Library, Program, Severity, SourceFile};
use bromo_project::options::join_path;
use bromo_project::{Libraries, Selection, SourceSet};
use tempfile::TempDir;

use super::{LIBRARIES, fixtures};

struct Compiled {
    set: SourceSet,
    program: Program,
    classes: TempDir,
    /// As `File.java:line`.
    javac_errors: BTreeSet<String>,
    log: String,
}

impl Compiled {
    fn new(folder: &str) -> Self {
        let jars: Vec<PathBuf> = fs::read_dir(&*LIBRARIES).unwrap().map(|it| it.unwrap().path()).collect();
        let class_path: OsString = join_path("", &jars);
        let arguments = ["-Xlint:all,-classfile", "-cp", class_path.to_str().unwrap(), folder].map(str::to_owned);
        let set = Selection::of_arguments(&arguments, &fixtures()).unwrap().project.source_sets.remove(0);
        let library = library(&set, &[]);
        let read = |file: &PathBuf| {
            let text = fs::read_to_string(file).unwrap().into();
            Arc::new(SourceFile::with_lombok(
                file.as_path().into(),
                text,
                library.language_level(),
                set.lombok_config(file),
            ))
        };
        let program = Program::new(Arc::clone(&library), set.files.iter().map(read).collect());

        let (classes, mut javac) = (TempDir::new().unwrap(), Command::new(set.jdk.program("javac").unwrap()));
        javac.args(["-XDrawDiagnostics", "-XDshould-stop.ifError=FLOW", "-J-XX:TieredStopAtLevel=1", "-d"]);
        javac.arg(classes.path()).arg("-cp").arg(&class_path).arg("-processorpath").arg(LIBRARIES.join("lombok.jar"));
        let log = String::from_utf8(javac.args(&set.files).output().unwrap().stderr).unwrap();
        let errors = log.lines().filter_map(|line| line.split_once(": compiler.err."));
        let javac_errors = errors.map(|(place, _)| place.rsplit_once(':').unwrap().0.to_owned()).collect();
        Self { set, program, classes, javac_errors, log }
    }

    /// Each with its place, its severity and its message.
    fn findings(&self) -> Vec<(String, Severity, String)> {
        let mut findings = Vec::new();
        for id in self.program.file_ids() {
            let file = self.program.file(id);
            for found in self.program.check_file(id, &Cancellation::default()).unwrap() {
                let line = file.text()[..usize::from(found.caret)].matches('\n').count() + 1;
                findings.push((format!("{}.java:{line}", file.stem()), found.severity, found.message));
            }
        }
        findings
    }
}

fn library(set: &SourceSet, more: &[&Path]) -> Arc<Library> {
    let mut options = set.options.clone();
    options.class_path.get_or_insert_default().extend(more.iter().map(|it| it.to_path_buf()));
    Arc::new(Library::new(Libraries::open(&set.jdk, &options, set.level).unwrap(), options, set.level))
}

/// A line for a class and for each of its members.
fn describe(cx: &Context<'_>, id: ClassId, lines: &mut BTreeSet<String>) {
    let (class, header, members) = (cx.class(id), cx.header(id), cx.members(id));
    let list = |types: &[Ty]| types.iter().map(|ty| ty.show(cx)).collect::<Vec<_>>().join(", ");
    let mut add = |flags: Flags, name: &str, rest: String| {
        let flags = flags & (Flags::ACCESS | Flags::STATIC | Flags::FINAL | Flags::ABSTRACT | Flags::VARARGS);
        lines.insert(format!("{id:?}: {name}{rest} {flags:?}"));
    };
    let supertypes = list(&header.supertypes().collect::<Vec<_>>());
    add(class.flags, "", format!("<{}: {}> {supertypes}", list(&class.type_params), list(&header.bounds)));
    for field in &members.fields {
        let ty = field.ty.show(cx);
        add(field.flags, &field.name, format!(" {ty} {:?}", cx.constant_value(field).filter(|_| field.is_static())));
    }
    for method in &members.methods {
        let ty = &method.ty;
        let (variables, bounds, params, throws) =
            (list(&ty.type_params), list(&ty.bounds), list(&ty.params), list(&ty.throws));
        add(
            method.flags,
            &method.name,
            format!("<{variables}: {bounds}>({params}) {} throws {throws}", ty.result.show(cx)),
        );
    }
    class.member_classes.iter().for_each(|&(_, member)| describe(cx, member, lines));
}

#[test]
fn has_the_members_of_the_class_files() {
    let compiled = Compiled::new("accepted");
    assert!(compiled.javac_errors.is_empty(), "{}", compiled.log);
    let binary = Program::new(library(&compiled.set, &[compiled.classes.path()]), Vec::new());
    let [ours, theirs] = [&compiled.program, &binary].map(|program| {
        let (cx, mut lines) = (Context::new(program), BTreeSet::new());
        let classes = compiled.program.file_ids().flat_map(|file| compiled.program.classes_of(file));
        classes.filter(|class| !format!("{class:?}").contains('$')).for_each(|&class| describe(&cx, class, &mut lines));
        lines
    });
    let sign = |line: &String| format!("{} {line}", if ours.contains(line) { "only bromo:" } else { "only javac:" });
    let differences: Vec<_> = ours.symmetric_difference(&theirs).map(sign).collect();
    assert!(differences.is_empty() && theirs.len() > 700, "of {}:\n{}", theirs.len(), differences.join("\n"));
    let warnings = compiled.log.lines().filter_map(|line| line.split_once(": compiler.warn.proc.messager"));
    let warnings: BTreeSet<_> = warnings.map(|(place, _)| place.rsplit_once(':').unwrap().0.to_owned()).collect();
    let findings = compiled.findings();
    assert_eq!(findings.iter().map(|(place, ..)| place.clone()).collect::<BTreeSet<_>>(), warnings, "{findings:?}");
    assert!(findings.iter().all(|(_, severity, _)| *severity == Severity::Warning));
}

#[test]
fn rejects_the_lines_that_javac_rejects() {
    let compiled = Compiled::new("rejected");
    let errors = compiled.findings().into_iter().filter(|(_, severity, _)| *severity == Severity::Error);
    assert_eq!(errors.map(|(place, ..)| place).collect::<BTreeSet<_>>(), compiled.javac_errors, "{}", compiled.log);
    assert!(compiled.javac_errors.len() > 15, "{}", compiled.log);
}
