//! The tools that read a project's code: javap, jdeps, javadoc and jshell.

use std::path::{Path, PathBuf};

use bromo_driver::Source;
use bromo_project::system::code_page;
use bromo_project::{Problem, cache, normalize};

use super::call::{Call, has_option};
use super::subject::Subject;
use crate::commands::thread_pool;

const CLASS_PATH: &[&str] = &["-classpath", "-cp", "--class-path"];
const MODULE_PATH: &[&str] = &["--module-path", "-p"];

/// javap then needs no project.
pub(super) fn names_only_class_files(words: &[String]) -> bool {
    words.iter().all(|word| word.starts_with('-') || word.ends_with(".class"))
}

pub(super) fn source_file(words: &[String]) -> Option<&Path> {
    words.iter().find_map(|word| Some(place(word)?.0))
}

/// `A.java`, or `A.java:12` for a line in it.
fn place(word: &str) -> Option<(&Path, Option<u32>)> {
    let numbered = word.rsplit_once(':').and_then(|(file, line)| Some((file, Some(line.parse().ok()?))));
    let (file, line) = numbered.unwrap_or((word, None));
    file.ends_with(".java").then_some((Path::new(file), line))
}

/// A source file stands for the class that it declares at that line, or else for its first.
pub(super) fn javap(subject: &Subject, words: &[String]) -> Result<Call, Problem> {
    let class_for = |word: &String| {
        let Some((file, line)) = place(word) else { return Ok(word.clone()) };
        let class = thread_pool(Some(1))?
            .install(|| bromo_ide::class_at(&Source::of(subject.leading_set(), &normalize(file)), line));
        class.ok_or_else(|| Problem::error("bromo.tool", format!("{} declares no class", file.display())))
    };
    let named = words.iter().map(class_for).collect::<Result<Vec<_>, Problem>>()?;
    Ok(subject.call("javap")?.filling_path(words, CLASS_PATH, &subject.class_path()).with(named))
}

/// It looks at the project's classes, unless the user names others.
pub(super) fn jdeps(subject: &Subject, words: &[String]) -> Result<Call, Problem> {
    let own: Vec<_> = subject.sets().flat_map(|set| set.class_folders()).filter(|it| it.is_dir()).collect();
    let modules = subject.module_path();
    let others = |path: Vec<PathBuf>| path.into_iter().filter(|it| !own.contains(it)).collect::<Vec<_>>();
    let mut class_path = others(subject.class_path());
    class_path.retain(|it| !modules.contains(it));
    let names_input = words.last().is_some_and(|it| it.ends_with(".jar") || it.ends_with(".class"))
        || has_option(words, &["-m", "--module"]);
    let call = subject.call("jdeps")?.filling_path(words, CLASS_PATH, &class_path);
    let call = call.filling_path(words, &["--module-path"], &others(modules));
    let release = Some(subject.jdk().version()).filter(|&it| it > 8).map(|it| it.to_string());
    Ok(call.filling(words, &["--multi-release"], release).with(words).with(own.iter().filter(|_| !names_input)))
}

/// One module is documented as a module. Several are documented as one set of packages.
pub(super) fn javadoc(subject: &Subject, words: &[String]) -> Result<Call, Problem> {
    let set = subject.leading_set();
    let is_module = subject.sets().count() == 1 && set.modules().count() == 1;
    let own = set.class_folders();
    let modules: Vec<_> = subject.module_path().into_iter().filter(|it| is_module && !own.contains(it)).collect();
    let mut class_path = subject.class_path();
    class_path.retain(|it| !modules.contains(it));

    let files = subject.sets().flat_map(|set| set.files.iter().chain(&set.generated_files));
    let files = files.filter(|file| is_module || !file.ends_with("module-info.java"));
    let quoted = |file: &PathBuf| bromo_project::options::argument_file_line(&file.to_string_lossy());
    let list = set.cache.join("javadoc.args");
    let content = code_page::encode_for_jdk(&files.map(quoted).collect::<String>(), set.jdk.version());
    let written = content.and_then(|content| cache::write_atomically(&list, &content));
    written.map_err(|cause| Problem::unwritable(&list, cause))?;

    // javadoc's own default is the working folder, which is the project's.
    let pages = set.cache.join("javadoc");
    if !has_option(words, &["-d"]) {
        eprintln!("The pages go to {}", pages.display());
    }
    let call = subject.call("javadoc")?.filling_path(words, CLASS_PATH, &class_path);
    let call = call.filling_path(words, MODULE_PATH, &modules).filling(words, &["-d"], Some(pages));
    let call = call.filling(words, &["-encoding"], Some(set.options.encoding.to_string()));
    let call = call.filling(words, &["-source", "--source", "--release"], Some(set.level.source.to_string()));
    Ok(call.with(set.level.preview.then_some("--enable-preview")).with(words).with([format!("@{}", list.display())]))
}

pub(super) fn jshell(subject: &Subject, words: &[String]) -> Result<Call, Problem> {
    let call = subject.call("jshell")?.filling_path(words, &["--class-path"], &subject.class_path());
    Ok(call.with(subject.leading_set().level.preview.then_some("--enable-preview")).with(words))
}
