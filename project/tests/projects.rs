//! Options, libraries, source text and the project model, on real folders and a real JDK.
#![cfg(test)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bromo_project::options::{Access, DoclintGroup, Lint, expand_argument_files};
use bromo_project::{Encoding, Header, Jdk, Libraries, Options, Problem, Project, SourceText};
use tempfile::TempDir;

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::Builder::new().prefix("project").tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn jdk() -> Jdk {
    Jdk::find(None).unwrap()
}

fn words(line: &str) -> Vec<String> {
    line.split(' ').map(str::to_owned).collect()
}

fn parse(line: &str) -> Result<Options, Problem> {
    Options::parse(&words(line), Path::new("."))
}

fn open(line: &str, base: &Path) -> Libraries {
    let options = Options::parse(&words(line), base).unwrap();
    Libraries::open(&jdk(), &options, options.level(&jdk()).unwrap()).unwrap()
}

fn tool(folder: &Path, name: &str, line: &str) -> std::process::Output {
    Command::new(jdk().program(name).unwrap()).args(words(line)).current_dir(folder).output().unwrap()
}

fn relative(paths: &[PathBuf], folder: &TempDir) -> Vec<String> {
    paths.iter().map(|path| path.strip_prefix(folder.path()).unwrap().to_string_lossy().replace('\\', "/")).collect()
}

#[test]
fn options_are_refused_where_javac_refuses_them() {
    let folder = folder_with(&[("A.java", "class A {}")]);
    for line in [
        "--release=11",
        "-source 1.8 -target 1.8 -extdirs .",
        "-source 8 -p .",
        "--release 11 -source 11",
        "--release 99",
        "-source 1.11",
        "-source 11 -target 8",
        "-target 11",
        "--enable-preview",
        "--enable-preview --release 11",
        "--release 8 --add-modules java.sql",
        "-bootclasspath .",
        "-cp=.",
        "-Xlint:all,-nothing",
        "-Xdoclint:-all",
        "-g:lines,vars",
        "--add-exports java.base",
        "--patch-module a=. --patch-module a=.",
    ] {
        let accepted = parse(line).and_then(|options| options.level(&jdk())).is_ok();
        assert_eq!(accepted, tool(folder.path(), "javac", &format!("{line} A.java")).status.success(), "{line}");
    }
}

#[test]
fn warning_options_become_data_and_ignored_options_are_named() {
    let options =
        parse("-Xlint:-cast -Xlint:all -Xdoclint:all,-missing/private -Xdoclint/package:-a.* -h out").unwrap();
    assert!(options.lints.is_enabled(Lint::Serial, 17) && !options.lints.is_enabled(Lint::Cast, 17));
    let doclint = &options.doclint;
    assert!(
        doclint.checks(DoclintGroup::Html, Access::Private) && doclint.checks(DoclintGroup::Missing, Access::Package)
    );
    assert!(!doclint.checks(DoclintGroup::Missing, Access::Private));
    assert!(doclint.checks_package("a") && !doclint.checks_package("a.b"));
    assert_eq!(options.unhonoured()[0].message, "`-h out` has no effect: only `bromo javac` writes native headers");
}

#[test]
fn argument_files_have_quotes_and_comments() {
    let folder = folder_with(&[("list", "\u{feff}# note\r\n-cp 'a b'c\r\n\"x\\ty\\\r\n   z\" d\\e ''")]);
    let expanded = expand_argument_files(&words("@list @@at"), folder.path()).unwrap();
    assert_eq!(expanded, ["-cp", "a bc", "x\tyz", "d\\e", "", "@at"]);
}

#[test]
fn libraries_follow_wildcards_manifests_and_module_rules() {
    let folder = folder_with(&[
        ("A.java", "package p; public class A {}"),
        ("manifest", "Class-Path: ../more%20classes/\n"),
        ("more classes/keep", ""),
        ("lib/broken.jar", "PK"),
        ("lib/some-tool-1.2-sources.txt", ""),
    ]);
    assert!(tool(folder.path(), "javac", "-d out A.java").status.success());
    assert!(tool(folder.path(), "jar", "cfm lib/some-tool-1.2.jar manifest -C out .").status.success());

    let libraries = open("-cp lib/* -p lib/some-tool-1.2.jar", folder.path());
    let paths: Vec<_> = libraries.class_path.iter().map(|container| container.path().to_owned()).collect();
    assert_eq!(relative(&paths, &folder), ["lib/some-tool-1.2.jar", "more classes"]);
    assert!(libraries.problems.len() == 1 && libraries.problems[0].message.contains("broken.jar"));
    let automatic = &libraries.module_path[0].descriptor;
    assert_eq!((automatic.name.as_str(), automatic.exports[0].package.as_str()), ("some.tool", "p"));

    assert!(libraries.system_modules.iter().any(|module| module.descriptor.name == "java.net.http"));
    assert!(
        !open("--release 9", folder.path())
            .system_modules
            .iter()
            .any(|module| module.descriptor.name == "java.net.http")
    );
    assert!(open("--release 8", folder.path()).boot_class_path.iter().any(|classes| classes.has_package("java/lang")));
}

#[test]
fn a_jdk_is_known_by_its_class_library() {
    let folder =
        folder_with(&[("old/release", "JAVA_VERSION=\"1.8.0_452\"\r\n"), ("A.java", "package java.lang; class A {}")]);
    assert!(Jdk::at(&folder.path().join("old")).unwrap_err().message.contains("is not a JDK"));
    fs::create_dir_all(folder.path().join("old/jre/lib")).unwrap();
    assert!(tool(folder.path(), "javac", "--release 8 -d out A.java").status.success());
    assert!(tool(folder.path(), "jar", "cf old/jre/lib/rt.jar -C out .").status.success());
    let (old, options) = (Jdk::at(&folder.path().join("old")).unwrap(), Options::default());
    let libraries = Libraries::open(&old, &options, options.level(&old).unwrap()).unwrap();
    assert_eq!((old.version(), libraries.boot_class_path[0].classes("java/lang")), (8, vec!["A".to_owned()]));
    assert!(old.program("java").is_err());
}

#[test]
fn undecodable_bytes_give_one_error_and_the_rest_of_the_text() {
    let decode = |bytes: &[u8], name| SourceText::decode(bytes.to_vec(), Encoding::named(name).unwrap());
    let source = decode(b"a\xE9b\xFFc", "utf8");
    let undecodable = source.undecodable.unwrap();
    assert_eq!((source.text.as_str(), undecodable.offset), ("a\u{fffd}b\u{fffd}c", 1));
    assert!(undecodable.message.starts_with("unmappable character (0xE9) for encoding UTF-8, and one more"));
    assert_eq!(decode(b"\x80", "ISO8859_1").text, "\u{80}");
    assert_eq!(decode(b"\xAA", "ISO-8859-16").text, "Ș");
    assert_eq!(decode(b"\x80", "Cp1252").text, "€");
    assert_eq!(decode(b"\x93\xFA", "MS932").text, "日");
    assert_eq!(decode(b"\0a", "UTF-16"), SourceText { text: "a".to_owned(), undecodable: None });
    let wide = decode(b"\xFF\xFEa\0", "UTF-8");
    assert!(wide.text == "a" && wide.undecodable.unwrap().message.contains("UTF-16"));
}

#[test]
fn headers_are_found_behind_comments_and_annotations() {
    assert_eq!(Header::of("/* package a; */ @A(b = \") package c;\") package d . /**/ e;").package, "d.e");
    assert_eq!(Header::of("import module a.b; @Deprecated open module c.d {}").module.unwrap(), "c.d");
    assert_eq!(Header::of("class A { int module; }"), Header::default());
}

#[test]
fn roots_come_from_packages_and_repeated_classes_are_kept_apart() {
    let folder = folder_with(&[
        ("app/src/a/b/C.java", "package a.b;"),
        ("one/Main.java", ""),
        ("two/Main.java", ""),
        ("build/Generated.java", ""),
        (".gitignore", "build/\n*.jar\n"),
        ("lib/deep/x.jar", ""),
        ("lib/deep/x-sources.jar", ""),
    ]);
    let project = Project::in_folder(folder.path(), None).unwrap();
    let [shared, second] = &project.source_sets[..] else { panic!("{project:?}") };
    let roots: Vec<_> = shared.roots.iter().map(|root| root.path.clone()).collect();
    assert_eq!(relative(&roots, &folder), ["app/src", "one"]);
    assert_eq!(relative(&second.files, &folder), ["two/Main.java"]);
    assert_eq!(relative(shared.options.class_path.as_ref().unwrap(), &folder), ["lib/deep/x.jar"]);
    assert!(!shared.output.starts_with(folder.path()) && shared.output != second.output);
    let holder = Project::containing(&folder.path().join("app/src/a/b/C.java"), None).unwrap();
    assert_eq!(holder.root, folder.path().join("app"));
}

#[test]
#[cfg(unix)]
fn a_path_may_lead_up_from_where_a_link_points() {
    let folder = folder_with(&[("real/a/b/keep", ""), ("real/lib/keep", "")]);
    std::os::unix::fs::symlink("real/a/b", folder.path().join("link")).unwrap();
    let options = Options::parse(&words("-cp link/../../lib"), folder.path()).unwrap();
    assert!(options.class_path.unwrap()[0].join("keep").is_file());
}

#[test]
fn a_build_files_pattern_that_ends_in_a_slash_covers_the_folder() {
    let pom = "<project><artifactId>app</artifactId><build><plugins><plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration><excludes><exclude>old/</exclude></excludes></configuration>
        </plugin></plugins></build></project>";
    let folder = folder_with(&[("pom.xml", pom), ("src/main/java/A.java", ""), ("src/main/java/old/deep/B.java", "")]);
    let project = Project::in_folder(folder.path(), None).unwrap();
    assert_eq!(relative(&project.source_sets[0].files, &folder), ["src/main/java/A.java"]);
}

#[test]
fn a_lone_file_brings_only_the_sources_that_it_names() {
    let folder = folder_with(&[
        ("Main.java", "import u.*; class Main { Near n; Tool t; /* Stray */ }"),
        ("Near.java", "class Near { v.w.Far f; }"),
        ("Stray.java", ""),
        ("u/Tool.java", "package u;"),
        ("v/w/Far.java", "package v.w;"),
    ]);
    let project = Project::containing(&folder.path().join("Main.java"), None).unwrap();
    assert_eq!(
        relative(&project.source_sets[0].files, &folder),
        ["Main.java", "Near.java", "u/Tool.java", "v/w/Far.java"]
    );
}

#[test]
fn the_configuration_overrides_and_its_mistakes_have_a_line() {
    let folder = folder_with(&[("src/A.java", ""), ("src/old/B.java", ""), ("other/C.java", "")]);
    let load = |text: &[u8]| {
        fs::write(folder.path().join("bromo.toml"), text).unwrap();
        Project::containing(&folder.path().join("src"), None)
    };
    let text = "format = 1\r\nrelease = 11\r\nsources = ['src']\r\nexclude = ['**/old']\r\n";
    let project = load(text.as_bytes()).unwrap();
    assert_eq!(relative(&project.source_sets[0].files, &folder), ["src/A.java"]);
    assert_eq!(project.source_sets[0].level.source, 11);
    let wide: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(load(&wide).unwrap(), project);

    for (text, cause) in [
        (&b"\nrelaese = 11"[..], "unknown field `relaese`"),
        (b"\nformat = 2\nnew = 1", "update bromo"),
        (b"\nsources = ['gone']", "no folder `gone`"),
        (b"\njavac-options = ['-Xlint:what']", "bad value `what`"),
        (b"\noutput = '..'", "inside the project"),
        (b"\n# \xE9", "not in UTF-8"),
    ] {
        let problem = load(text).unwrap_err();
        assert!(problem.message.contains(cause) && problem.place.as_ref().unwrap().line == 2, "{problem}");
    }
}
