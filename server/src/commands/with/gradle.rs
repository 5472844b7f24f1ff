//! `bromo gradle-compile`, which only the hook for Gradle runs: a compile by the native engine alone.
//!
//! The exit codes are those of a stand-in's child. After a success, the standard output has what Gradle's incremental compiles
//! need, in lines whose fields are divided by tabs. Classes go by their binary names.
//!
//! | First field | Second | The rest |
//! |---|---|---|
//! | `source` | A file | Its classes |
//! | `uses` | A class | The classes whose constants its file has copied |
//! | `passes-on` | A class | Those from whose constants it has made constants of its own |

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use bromo_driver::batch::CompiledFile;
use bromo_project::options::expand_argument_files;
use bromo_project::{Header, Jdk, Options, Problem, SourceText};

use super::stand_in;
use crate::commands::{javac, working_folder};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    jdk: PathBuf,
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    words: Vec<String>,
}

pub(crate) fn run(Arguments { jdk, words }: &Arguments) -> Result<ExitCode, Problem> {
    let (base, jdk) = (working_folder()?, Jdk::at(jdk)?);
    let hand_over = match Options::parse(&expand_argument_files(words, &base)?, &base) {
        Err(problem) => javac::HandOver::Needed(format!("bromo refuses an option: {}", problem.message)),
        Ok(options) if let Some(reason) = bromo_driver::need_for_javac(&options, &jdk) => {
            javac::HandOver::Needed(reason)
        }
        Ok(mut options) => {
            options.tolerates_unmappable = true;
            options.class_path.get_or_insert_default();
            add_earlier_classes_of_module(&mut options, &base)?;
            javac::compile_natively(options, &jdk, &base, &|files| print!("{}", report(files)))?
        }
    };
    Ok(stand_in::tell_parent(hand_over))
}

/// An incremental compile of a module names only some of its files. javac finds the rest in the output folder.
fn add_earlier_classes_of_module(options: &mut Options, base: &Path) -> Result<(), Problem> {
    let declaration = options.operands.iter().find(|file| file.ends_with("module-info.java"));
    let text = declaration.map(|file| SourceText::read(&base.join(file), options.encoding)).transpose()?;
    if let Some((module, output)) = text.and_then(|it| Header::of(&it.text).module).zip(options.output.clone())
        && options.patch_modules.iter().all(|(patched, _)| *patched != module)
    {
        options.patch_modules.push((module, vec![output]));
    }
    Ok(())
}

fn report(files: &[CompiledFile]) -> String {
    let mut text = String::new();
    let mut add = |kind: &str, subject: &str, classes: &[&str]| {
        let _cannot_fail = writeln!(text, "{kind}\t{subject}\t{}", classes.join("\t").replace('/', "."));
    };
    for file in files {
        let classes: Vec<_> = file.classes.iter().map(|class| class.name.as_str()).collect();
        let Some(&first) = classes.first() else { continue };
        add("source", &file.source.to_string_lossy(), &classes);
        let mut owners = BTreeMap::<_, Vec<_>>::new();
        for used in &file.constants_used {
            let user = used.passed_on_by.map_or(("uses", first), |class| ("passes-on", class.as_str()));
            owners.entry(user).or_default().push(used.owner.as_str());
        }
        owners.iter().for_each(|((kind, user), owners)| add(kind, &user.replace('/', "."), owners));
    }
    text
}
