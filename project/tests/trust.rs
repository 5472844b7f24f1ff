//! Every option of javac, set by a folder that is not trusted.
#![cfg(test)]

use std::fs;
use std::process::Command;

use bromo_project::{Jdk, Options, Project};

/// They reach the model as they were given.
#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "--release 11", "--source 11", "-source 11", "--target 11 -source 11", "-target 11 -source 11", "-encoding Cp1252",
    "--enable-preview --release LATEST", "--class-path a", "-classpath a", "-cp a", "--source-path a", "-sourcepath a",
    "--boot-class-path a -source 8 -target 8", "-bootclasspath a -source 8 -target 8",
    "-Xbootclasspath:a -source 8 -target 8", "-Xbootclasspath/a:a -source 8 -target 8",
    "-Xbootclasspath/p:a -source 8 -target 8", "-extdirs a -source 8 -target 8", "-Djava.ext.dirs=a -source 8 -target 8",
    "-endorseddirs a -source 8 -target 8", "-Djava.endorsed.dirs=a -source 8 -target 8",
    "-profile compact1 -source 8 -target 8", "-Xprefer:source", "-implicit:none", "--system none", "--system HOME",
    "--module-path a", "-p a", "--upgrade-module-path a", "--module-source-path a", "--module m", "-m m",
    "--patch-module m=a", "--add-modules m", "--limit-modules m", "--add-exports m/p=n", "--add-reads m=n",
    "--module-version 1", "--default-module-for-created-files m", "-Xlint", "-Xlint:all", "-deprecation", "-nowarn",
    "-Xdoclint", "-Xdoclint:all", "-Xdoclint/package:p", "--disable-line-doc-comments", "-Werror", "-Xdiags:verbose",
    "-Xmaxerrs 1", "-Xmaxwarns 1", "-g", "-g:none", "-parameters", "-Xpkginfo:always",
];

/// They reach the model, in which no processor may run.
const FOR_PROCESSORS: &[&str] =
    &["-proc:full", "-processor P", "--processor-path a", "-processorpath a", "--processor-module-path a", "-Akey=1"];

const NEED_TRUST: &[&str] = &["--system jdk", "-Xstdout log"];

#[rustfmt::skip]
const NEVER_IN_EFFECT: &[&str] = &[
    "-d a", "-h a", "-s a", "-J-Xmx1g", "-Xplugin:P", "-Xprint", "-XprintRounds", "-XprintProcessorInfo", "-verbose",
    "--version", "-version", "--help", "-help", "-?", "--help-extra", "-X", "--help-lint",
];

/// `-Xlint:` for `-Xlint:all`, and `-A` for `-Akey[=value]`.
fn name_of(usage: &str) -> &str {
    let word = usage.split(' ').next().unwrap();
    let joined = ["-A", "-J"].into_iter().find(|name| word.starts_with(name));
    joined.unwrap_or_else(|| word.split_inclusive([':', '=']).next().unwrap())
}

#[test]
fn every_option_in_javacs_help_is_classified() {
    let classified = [HARMLESS, FOR_PROCESSORS, NEED_TRUST, NEVER_IN_EFFECT].concat();
    for version in [17, 25] {
        let javac = Jdk::find_version(version, None).unwrap().program("javac").unwrap();
        let help = ["--help", "--help-extra"].map(|it| Command::new(&javac).arg(it).output().unwrap().stdout);
        let help = String::from_utf8(help.concat()).unwrap();
        let lines = help.lines().filter(|line| line.starts_with("  -"));
        let usages = lines.flat_map(|line| line.trim().split(", ")).filter(|usage| usage.starts_with('-'));
        let names: Vec<_> = usages.map(name_of).collect();
        assert!(names.len() > 60);
        for name in names {
            assert!(classified.iter().any(|line| name_of(line) == name), "javac {version} has {name}");
        }
    }
}

/// An untrusted folder that sets these options through an argument file, and the options as they were given.
fn load(line: &str) -> (Project, Options) {
    let (folder, jdk) = (tempfile::tempdir().unwrap(), Jdk::find(None).unwrap());
    let word = |word: &str| match word {
        "LATEST" => jdk.version().to_string(),
        "HOME" => jdk.home().canonicalize().unwrap().display().to_string(),
        _ => word.to_owned(),
    };
    let words: Vec<_> = line.split(' ').map(word).collect();
    let file: String = words.iter().map(|word| bromo_project::options::argument_file_line(word)).collect();
    for (name, text) in [("bromo.toml", "javac-options = ['@options']"), ("options", &file), ("A.java", "class A {}")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    fs::create_dir(folder.path().join("jdk")).unwrap();
    let project = Project::in_folder(folder.path(), None).unwrap();
    let mut given = Options::parse(&words, &project.root).unwrap();
    given.class_path.get_or_insert_default();
    (project, given)
}

#[test]
fn harmless_options_need_no_trust() {
    for line in [HARMLESS, FOR_PROCESSORS].concat() {
        let (project, given) = load(line);
        assert_eq!(project.source_sets[0].options, given, "{line}");
        assert!(!project.source_sets[0].may_run_processors, "{line}");
    }
}

#[test]
fn any_other_option_leaves_nothing_but_a_warning() {
    let mut none = Options::default();
    none.class_path = Some(Vec::new());
    for line in [NEED_TRUST, NEVER_IN_EFFECT].concat() {
        let (project, _) = load(line);
        assert_eq!(project.source_sets[0].options, none, "{line}");
        let [warning] = &project.problems[..] else { panic!("{line}: {:?}", project.problems) };
        assert!(!warning.is_error() && warning.place.as_ref().unwrap().file.ends_with("bromo.toml"), "{line}");
        let expected = if NEED_TRUST.contains(&line) { vec![line, "`bromo trust`"] } else { vec!["has no effect"] };
        assert!(expected.iter().all(|words| warning.message.contains(words)), "{warning}");
    }
}
