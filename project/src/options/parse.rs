//! From arguments to [`Options`].

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::flags::{Flag, Form};
use super::{AddExports, AddReads, Options, System};
use crate::{Encoding, Problem, normalize};

impl Options {
    /// Reads arguments as javac does. Relative paths start at `base`; argument files must have been expanded.
    pub fn parse(arguments: &[String], base: &Path) -> Result<Self, Problem> {
        let mut options = Self::default();
        options.extend(arguments, base)?;
        Ok(options)
    }

    /// Reads more arguments, as if they had followed the earlier ones.
    pub fn extend(&mut self, arguments: &[String], base: &Path) -> Result<(), Problem> {
        let mut arguments = arguments.iter();
        while let Some(argument) = arguments.next() {
            if !argument.starts_with('-') {
                self.operands.push(argument.into());
                continue;
            }
            let (flag, value) = Flag::matching(argument).ok_or_else(|| {
                wrong_call(format!("invalid flag: {argument}; `javac --help` lists the options that there are"))
            })?;
            let value = match (flag.form, value) {
                (Form::Separate, None) => {
                    arguments.next().ok_or_else(|| wrong_call(format!("{argument} requires an argument")))?
                }
                (_, value) => value.unwrap_or_default(),
            };
            self.apply(flag.name(), value, base).map_err(|expected| {
                wrong_call(format!(
                    "bad value `{value}` for {}: expected {expected}",
                    flag.name().trim_end_matches(':')
                ))
            })?;
            self.given.push((flag, value.to_owned()));
        }
        Ok(())
    }

    /// Reads a build file's arguments, which the user may not be free to change. One that is wrong is left out, with a
    /// warning, and a release before 8 is taken for 8.
    pub(crate) fn extend_from_build(&mut self, mut arguments: &[String], base: &Path) -> Vec<Problem> {
        let mut skipped = Vec::new();
        while let Some(first) = arguments.first() {
            let flag = Flag::matching(first);
            let length =
                if flag.is_some_and(|(flag, value)| flag.form == Form::Separate && value.is_none()) { 2 } else { 1 };
            let mut option = arguments.split_off(..length.min(arguments.len())).unwrap_or_default().to_vec();
            if let (Some("--release" | "--source" | "--target"), [_, level]) =
                (flag.map(|(flag, _)| flag.name()), &mut *option)
            {
                *level = source_level(level).map_or_else(|_| level.clone(), |release| release.max(8).to_string());
            }
            let read = if first.starts_with('-') {
                self.extend(&option, base)
            } else {
                Err(wrong_call(format!("`{first}` is not an option")))
            };
            skipped.extend(read.err().map(|problem| Problem::warning("bromo.option.ignored", problem.message)));
        }
        skipped
    }

    /// Where no option sets the class path, javac takes `CLASSPATH`, or else the working folder.
    pub fn default_class_path(&mut self, base: &Path) {
        self.class_path.get_or_insert_with(|| class_path(&env::var("CLASSPATH").unwrap_or_default(), base));
    }

    /// The error says what the value should have been.
    fn apply(&mut self, name: &str, value: &str, base: &Path) -> Result<(), &'static str> {
        let path = || search_path(value, base);
        let boot = &mut self.boot_class_path;
        match name {
            "--release" => self.release = Some(value.parse().or(Err("a release such as 8, 17 or 25"))?),
            "--source" => self.source = Some(source_level(value)?),
            "--target" => self.target = Some(source_level(value)?),
            "--enable-preview" => self.enable_preview = true,
            "-encoding" => self.encoding = Encoding::named(value).ok_or("an encoding such as UTF-8 or ISO-8859-1")?,

            "--class-path" => self.class_path = Some(class_path(value, base)),
            "--source-path" => self.source_path = Some(path()),
            "--boot-class-path" | "-Xbootclasspath:" => {
                (boot.prepended, boot.replaced, boot.appended) = (Vec::new(), Some(path()), Vec::new());
            }
            "-Xbootclasspath/a:" => boot.appended = path(),
            "-Xbootclasspath/p:" => boot.prepended = path(),
            "-extdirs" | "-Djava.ext.dirs=" => boot.extension_folders = Some(path()),
            "-endorseddirs" | "-Djava.endorsed.dirs=" => boot.endorsed_folders = Some(path()),
            "-Xprefer:" => self.prefer_source = one_of(value, "source or newer")? == "source",

            "--system" if value == "none" => self.system = Some(System::None),
            "--system" => self.system = Some(System::Jdk(normalize(&base.join(value)))),
            "--module-path" => self.module_path = path(),
            "--upgrade-module-path" => self.upgrade_module_path = path(),
            "--module-source-path" => self.module_source_path.push(value.to_owned()),
            "--module" => self.modules = module_names(value)?,
            "--add-modules" => self.add_modules.extend(module_names(value)?),
            "--limit-modules" => self.limit_modules = module_names(value)?,
            "--add-exports" => self.add_exports.push(add_exports(value).ok_or("module/package=module,...")?),
            "--add-reads" => {
                let (module, reads) = assignment(value).ok_or("module=module,...")?;
                self.add_reads.push(AddReads { module: module.to_owned(), reads: module_names(reads)? });
            }
            "--patch-module" => {
                let (module, path) = assignment(value).ok_or("module=path")?;
                if self.patch_modules.iter().any(|(patched, _)| patched == module) {
                    return Err("each module to be patched only once");
                }
                self.patch_modules.push((module.to_owned(), search_path(path, base)));
            }

            "--processor-path" | "--processor-module-path" => self.processor_path = Some(path()),

            "-Xlint" => self.lints.apply("all")?,
            "-Xlint:" => self.lints.apply(value)?,
            "-deprecation" => self.lints.apply("deprecation")?,
            "-nowarn" => self.lints.only_mandatory = true,
            "-Xdoclint" => self.doclint.apply("all/protected")?,
            "-Xdoclint:" => self.doclint.apply(value)?,
            "-Xdoclint/package:" => self.doclint.apply_packages(value)?,

            "-Werror" => self.fatal_warnings.0.apply("all")?,
            "-Werror:" => self.fatal_warnings.0.apply(value)?,
            "-Xmaxerrs" => self.max_errors = limit(value),
            "-Xmaxwarns" => self.max_warnings = limit(value),
            "-d" => self.output = Some(normalize(&base.join(value))),
            "-h" => self.headers = Some(normalize(&base.join(value))),
            "-Xstdout" => self.diagnostics_file = Some(normalize(&base.join(value))),

            "-g:" if value != "none" => {
                value.split(',').try_for_each(|part| one_of(part, "lines, vars or source").map(drop))?;
            }
            "--module-version" if !value.starts_with(|c: char| c.is_ascii_digit()) => {
                return Err("a version that starts with a digit");
            }
            "-implicit:" => drop(one_of(value, "none or class")?),
            "-proc:" => drop(one_of(value, "none, only or full")?),
            "-Xdiags:" => drop(one_of(value, "compact or verbose")?),
            "-Xpkginfo:" => drop(one_of(value, "always, legacy or nonempty")?),
            "-A" if !is_qualified_name(value.split('=').next().unwrap_or_default()) => {
                return Err("key or key=value, where the key is identifiers joined by dots");
            }
            _ => {}
        }
        Ok(())
    }
}

pub(super) fn wrong_call(message: String) -> Problem {
    Problem::error("bromo.option", message)
}

pub(crate) fn is_qualified_name(name: &str) -> bool {
    name.split('.').all(|part| {
        part.starts_with(|c: char| !c.is_numeric()) && part.chars().all(|c| c.is_alphanumeric() || "_$".contains(c))
    })
}

/// `choices` is written as a message would have it: `a, b or c`.
fn one_of<'a>(value: &'a str, choices: &'static str) -> Result<&'a str, &'static str> {
    let is_listed = choices.split([',', ' ']).any(|choice| choice == value && !matches!(choice, "" | "or"));
    is_listed.then_some(value).ok_or(choices)
}

fn source_level(value: &str) -> Result<u16, &'static str> {
    let level = match value.strip_prefix("1.") {
        Some(old) => old.parse().ok().filter(|&level| level <= 10),
        None => value.parse().ok(),
    };
    level.ok_or("a release such as 8, 17 or 25")
}

/// javac takes zero or less for no limit, and ignores what is not a number.
fn limit(value: &str) -> Option<usize> {
    let number: i64 = value.parse().ok()?;
    Some(usize::try_from(number).ok().filter(|&limit| limit > 0).unwrap_or(usize::MAX))
}

fn module_names(list: &str) -> Result<Vec<String>, &'static str> {
    let names: Vec<_> = list.split(',').filter(|name| !name.is_empty()).map(str::to_owned).collect();
    let is_name =
        |name: &String| is_qualified_name(name) || ["ALL-SYSTEM", "ALL-MODULE-PATH", "ALL-UNNAMED"].contains(&&**name);
    if names.is_empty() || !names.iter().all(is_name) {
        Err("module names, with commas between them")
    } else {
        Ok(names)
    }
}

fn assignment(value: &str) -> Option<(&str, &str)> {
    value.split_once('=').filter(|(left, right)| !left.is_empty() && !right.is_empty())
}

fn add_exports(value: &str) -> Option<AddExports> {
    let (exported, to) = assignment(value)?;
    let (module, package) = exported.split_once('/').filter(|(left, right)| !left.is_empty() && !right.is_empty())?;
    Some(AddExports { module: module.to_owned(), package: package.to_owned(), to: module_names(to).ok()? })
}

fn search_path(value: &str, base: &Path) -> Vec<PathBuf> {
    let entries = env::split_paths(value).filter(|entry| !entry.as_os_str().is_empty());
    entries.map(|entry| normalize(&base.join(entry))).collect()
}

/// An empty entry is the working folder, and `folder/*` is every jar directly in the folder.
fn class_path(value: &str, base: &Path) -> Vec<PathBuf> {
    let expand = |entry: PathBuf| match entry.parent() {
        Some(folder) if entry.ends_with("*") => jars_in(folder),
        _ => vec![entry],
    };
    env::split_paths(value).map(|entry| normalize(&base.join(entry))).flat_map(expand).collect()
}

/// Sorted by name.
pub(crate) fn jars_in(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut jars: Vec<_> =
        files.filter(|file| file.extension().is_some_and(|end| end.eq_ignore_ascii_case("jar"))).collect();
    jars.sort();
    jars
}
