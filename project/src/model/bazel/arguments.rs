//! The command line that Bazel gives a Java builder or a header compiler.

use std::path::Path;

use crate::Problem;
use crate::options::Options;

/// Flags whose values say nothing that bromo needs. Most let a builder choose a shorter class path.
const IGNORED: &[&str] = &[
    "--builtin_processors",
    "--classdir",
    "--deps_artifacts",
    "--experimental_fix_deps_tool",
    "--extclasspath",
    "--full_classpath_length",
    "--noreduce_classpath",
    "--reduce_classpath",
    "--reduced_classpath_length",
    "--rule_kind",
    "--sourcegendir",
    "--temp_dir",
    "--tempdir",
];

/// How the options start that configure Error Prone, or that tune javac for it and for Bazel's own builder.
const FOR_BAZELS_BUILDER: &[&str] = &[
    "-Xep",
    "-XDaddTypeAnnotationsToSymbol",
    "-XDcompilePolicy",
    "-XDshould-stop",
    "-XDskipDuplicateBridges",
    "--should-stop",
];

const WARNINGS_AS_ERRORS: &str = "-Werror:";

/// Paths are as given, and so relative to the execution root.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct BuilderArguments {
    pub label: String,
    /// The aspect that has added this compile to the target.
    pub injecting_rule_kind: Option<String>,

    pub sources: Vec<String>,
    pub source_jars: Vec<String>,
    pub source_path: Vec<String>,
    pub class_path: Vec<String>,
    pub direct_jars: Vec<String>,
    pub boot_class_path: Vec<String>,
    pub system: Option<String>,
    pub processor_path: Vec<String>,
    pub processors: Vec<String>,
    javacopts: Vec<String>,
    pub strict_deps: StrictDeps,
    /// Whether Bazel has left out the jars that it thinks are not needed. It compiles again with all of them if asked to.
    pub is_class_path_reduced: bool,
    pub instruments_for_coverage: bool,

    pub output: Option<String>,
    pub compresses: bool,
    /// A second header jar, against which only other headers are compiled.
    pub header_compilation_output: Option<String>,
    pub native_header_output: Option<String>,
    pub generated_sources_output: Option<String>,
    pub resource_output: Option<String>,
    pub manifest_output: Option<String>,
    pub deps_output: Option<String>,

    /// The flags that are none of the above.
    pub unknown: Vec<String>,
}

/// What it is to name a class that only an indirect dependency has.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub enum StrictDeps {
    #[default]
    Off,
    Warning,
    Error,
}

impl BuilderArguments {
    /// A flag's values reach to the next flag, except that those of `--javacopts` end with `--`. Argument files must have been
    /// expanded.
    pub fn parse(mut words: &[String]) -> Result<Self, Problem> {
        let mut arguments = Self::default();
        while let Some(flag) = words.split_off_first() {
            let end = match flag.as_str() {
                "--javacopts" => words.iter().position(|word| word == "--"),
                _ => words.iter().position(|word| word.starts_with("--")),
            };
            let (values, rest) = words.split_at(end.unwrap_or(words.len()));
            words = rest;
            arguments.apply(flag, values).map_err(|expected| {
                Problem::error(
                    "bromo.option",
                    format!("bad value `{}` for {flag}: expected {expected}", values.join(" ")),
                )
            })?;
        }
        Ok(arguments)
    }

    /// The error says what the values should have been.
    fn apply(&mut self, flag: &str, values: &[String]) -> Result<(), &'static str> {
        let one = || if let [value] = values { Ok(value.clone()) } else { Err("one value") };
        match flag {
            // A label that starts with `@` has a second, lest it be taken for an argument file.
            "--target_label" => self.label = one().map(|it| it[usize::from(it.starts_with("@@"))..].to_owned())?,
            "--injecting_rule_kind" => self.injecting_rule_kind = Some(one()?),
            "--sources" => self.sources.extend_from_slice(values),
            "--source_jars" => self.source_jars.extend_from_slice(values),
            "--sourcepath" => self.source_path.extend_from_slice(values),
            "--classpath" => self.class_path.extend_from_slice(values),
            "--direct_dependencies" => self.direct_jars.extend_from_slice(values),
            "--bootclasspath" => self.boot_class_path.extend_from_slice(values),
            "--system" => self.system = Some(one()?),
            "--processorpath" => self.processor_path.extend_from_slice(values),
            "--processors" => self.processors.extend_from_slice(values),
            "--javacopts" => self.javacopts.extend_from_slice(values),
            "--strict_java_deps" => {
                self.strict_deps = match one()?.as_str() {
                    "OFF" => StrictDeps::Off,
                    "WARN" => StrictDeps::Warning,
                    "ERROR" | "STRICT" | "DEFAULT" => StrictDeps::Error,
                    _ => return Err("OFF, WARN or ERROR"),
                }
            }
            "--reduce_classpath_mode" => self.is_class_path_reduced = one()? == "BAZEL_REDUCED",
            "--post_processor" => self.instruments_for_coverage = true,
            "--output" => self.output = Some(one()?),
            "--compress_jar" => self.compresses = true,
            "--header_compilation_output" => self.header_compilation_output = Some(one()?),
            "--native_header_output" => self.native_header_output = Some(one()?),
            "--generated_sources_output" | "--gensrc_output" => self.generated_sources_output = Some(one()?),
            "--resource_output" => self.resource_output = Some(one()?),
            "--output_manifest_proto" => self.manifest_output = Some(one()?),
            "--output_deps_proto" | "--output_deps" => self.deps_output = Some(one()?),
            // Bazel gives a header compiler that is no jar some system properties.
            _ if flag == "--" || flag.starts_with("-D") || IGNORED.contains(&flag) => {}
            _ => self.unknown.push(flag.to_owned()),
        }
        Ok(())
    }

    /// The `javacopts` as javac can take them. Bazel joins those of the toolchain, the command line and the target, and the
    /// later of `--release` and `-source` or `-target` wins.
    pub fn javac_options(&self) -> Vec<String> {
        let (mut options, mut release, mut levels) = (Vec::new(), Vec::new(), Vec::new());
        let mut words = self.javacopts.iter().cloned();
        while let Some(word) = words.next() {
            let (name, is_joined) = word.split_once('=').map_or((&*word, false), |(name, _)| (name, true));
            let mut with_value = || [word.clone()].into_iter().chain((!is_joined).then(|| words.next()).flatten());
            match name {
                "--release" => (release, levels) = (with_value().collect(), Vec::new()),
                "-source" | "--source" | "-target" | "--target" => {
                    release.clear();
                    levels.extend(with_value());
                }
                _ if FOR_BAZELS_BUILDER.iter().chain([&WARNINGS_AS_ERRORS]).any(|it| word.starts_with(it)) => {}
                _ => options.push(word),
            }
        }
        // The toolchain chooses the platform, so the warnings about that would be repeated for every target.
        [release, levels, options, vec!["-Xlint:-options".to_owned()]].concat()
    }

    /// The options that say where the platform's classes are. Bazel names both kinds, and the release decides.
    pub fn platform_option(&self) -> Option<(&'static str, &[String])> {
        let mut options = Options::default();
        options.extend_from_build(&self.javac_options(), Path::new(""));
        match options.target.or(options.source) {
            _ if options.release.is_some() => None,
            Some(8) => Some(("-bootclasspath", &*self.boot_class_path)).filter(|(_, path)| !path.is_empty()),
            _ => self.system.as_ref().map(|home| ("--system", std::slice::from_ref(home))),
        }
    }

    /// Whether `-Werror:all,-deprecation` and its like, which are Bazel's own, make errors of this category's warnings.
    pub fn is_error(&self, lint: &str) -> bool {
        let lists = self.javacopts.iter().filter_map(|option| option.strip_prefix(WARNINGS_AS_ERRORS));
        let last =
            lists.flat_map(|list| list.split(',')).rfind(|key| ["all", lint].contains(&key.trim_start_matches('-')));
        last.is_some_and(|key| !key.starts_with('-'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> BuilderArguments {
        BuilderArguments::parse(&line.split(' ').map(str::to_owned).collect::<Vec<_>>()).unwrap()
    }

    #[test]
    fn the_later_way_to_name_a_release_wins() {
        let options = |javacopts: &str| parse(&format!("--javacopts {javacopts} --")).javac_options().join(" ");
        assert_eq!(options("-source 8 -target 8 -Xep:Foo:OFF -g --release 11"), "--release 11 -g -Xlint:-options");
        assert_eq!(options("--release=11 -source 17 --target=17"), "-source 17 --target=17 -Xlint:-options");
    }

    #[test]
    fn the_release_chooses_the_platform() {
        let platform = |javacopts: &str| {
            let arguments = parse(&format!("--bootclasspath a.jar --system home --javacopts {javacopts} --"));
            arguments.platform_option().map(|(option, _)| option)
        };
        assert_eq!(platform("-source 8 -target 1.8"), Some("-bootclasspath"));
        assert_eq!(platform("-source 17 -target 17"), Some("--system"));
        assert_eq!(platform("-source 8 -target 8 --release 11"), None);
    }

    #[test]
    fn the_last_mention_of_a_category_counts() {
        let arguments = parse("--javacopts -Werror:cast -Werror:all,-cast -- --target_label @@@jars//:a --novel x");
        assert!(arguments.is_error("unchecked") && !arguments.is_error("cast"));
        assert_eq!((&*arguments.label, &*arguments.unknown), ("@@jars//:a", &["--novel".to_owned()][..]));
    }
}
