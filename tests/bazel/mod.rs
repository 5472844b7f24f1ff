//! bromo under real Bazels: Debian's 4.2 and conda-forge's 7.7. Neither downloads anything.

mod editing;
mod worker;

use std::ffi::OsString;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use bromo_classfile::Archive;
use bromo_project::Jdk;

use crate::build_tools;
use crate::sandbox::{Output, Sandbox, files_under};

const FOR_4: &str = "
    common --experimental_repository_disable_download
    build --nosandbox_debug --java_toolchain=//tools:bromo --host_java_toolchain=//tools:bromo --javabase=@local_jdk//:jdk
";
/// conda-forge's programs for running actions do not find their libraries by themselves.
const FOR_7: &str = "
    common --noenable_bzlmod --repository_disable_download
    build --tool_java_runtime_version=local_jdk --action_env=LD_LIBRARY_PATH --host_action_env=LD_LIBRARY_PATH
";

/// A copy of `fixtures/bazel`, with a Bazel server of its own.
struct Workspace {
    sandbox: Sandbox,
}

impl Workspace {
    fn new(major: u8) -> Self {
        let (sandbox, conda) = (Sandbox::of_fixture("bazel").with_plain_name(), build_tools::bazel_7());
        sandbox.write("tools/bromo.bzl", include_str!("../../bazel/bromo.bzl"));
        sandbox.write(".bazelrc", if major == 4 { FOR_4 } else { FOR_7 });
        fs::create_dir(sandbox.root().join("tools/bin")).unwrap();
        for program in [env!("CARGO_BIN_EXE_bromo").into(), conda.join("bin/ijar"), conda.join("bin/singlejar")] {
            symlink(&program, sandbox.root().join("tools/bin").join(program.file_name().unwrap())).unwrap();
        }
        let (conda, jdk) = (conda.display(), Jdk::find_version(17, None).unwrap());
        let start = match major {
            4 => "exec /usr/bin/bazel".to_owned(),
            _ => format!(
                "LD_LIBRARY_PATH='{conda}/lib' exec '{conda}/bin/bazel-real' --nosystem_rc --server_javabase='{conda}/lib/jvm'"
            ),
        };
        let (home, outputs) = (jdk.home().display(), sandbox.root().with_file_name("outputs"));
        let options = "--nohome_rc --max_idle_secs=120 --host_jvm_args=-XX:TieredStopAtLevel=1";
        let script = format!(
            "#!/bin/sh\nJAVA_HOME='{home}' {start} {options} --output_user_root='{}' \"$@\"",
            outputs.display()
        );
        sandbox.write("../bin/bazel", script);
        fs::set_permissions(sandbox.root().join("../bin/bazel"), fs::Permissions::from_mode(0o755)).unwrap();
        Self { sandbox }
    }

    fn search_path(&self) -> OsString {
        let own = self.sandbox.root().with_file_name("bin");
        env::join_paths([own].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap()))).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(self.sandbox.root().with_file_name("bin").join("bazel"));
        command.args(arguments).current_dir(self.sandbox.root());
        command
    }

    /// No test expects the native engine to hand over, except for processors.
    fn bazel(&self, arguments: &[&str]) -> Output {
        let output = Output::of(&mut self.command(arguments));
        let mut reasons = output.stderr.split("left this compile to javac: ").skip(1);
        assert!(reasons.all(|reason| reason.starts_with("annotation processors run")), "{}", output.stderr);
        output
    }

    fn replace(&self, file: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.sandbox.root().join(file)).unwrap();
        assert!(text.contains(old), "`{old}` is not in {file}");
        self.sandbox.write(file, text.replace(old, new));
    }

    fn built(&self, file: &str) -> PathBuf {
        self.sandbox.root().join("bazel-bin").join(file)
    }

    /// What bromo has written for these packages, by name.
    fn outputs(&self) -> Vec<(String, Vec<u8>)> {
        let files =
            ["base", "square", "tile", "floor"].into_iter().flat_map(|package| files_under(&self.built(package)));
        let named = files.map(|file| (file.file_name().unwrap().display().to_string(), fs::read(&file).unwrap()));
        named.filter(|(name, _)| [".jar", ".jdeps", "_proto"].iter().any(|end| name.ends_with(end))).collect()
    }
}

impl Drop for Workspace {
    fn drop(&mut self) {
        let _has_not_started = self.command(&["clean", "--expunge"]).output();
    }
}

fn names_in(jar: &Path) -> Vec<String> {
    let mut names: Vec<_> = Archive::open(jar).unwrap().names().map(str::to_owned).collect();
    names.sort();
    names.retain(|name| name != "META-INF/MANIFEST.MF");
    names
}

fn builds_and_shares_its_results(major: u8) -> Workspace {
    let (first, second) = (Workspace::new(major), Workspace::new(major));
    let cache = format!("--disk_cache={}", first.sandbox.cache().display());
    let multiplex = if major == 4 { "--experimental_worker_multiplex" } else { "--worker_multiplex" };
    let run = first.bazel(&["run", &cache, multiplex, "--worker_verbose", "//app"]).expect(0);
    assert_eq!(run.says("multiplex-worker").says("7 worker").stdout, "Floor with area 9.0\n");
    assert_eq!(names_in(&first.built("base/libbase-native-header.jar")), ["base_Shape.h"]);
    assert_eq!(names_in(&first.built("floor/libfloor-gensrc.jar")), ["floor/FloorName.java"]);
    let inherited = ["META-INF/TRANSITIVE/base/Shape$Kind.class", "META-INF/TRANSITIVE/base/Shape.class"];
    assert_eq!(
        names_in(&first.built("square/libsquare-hjar.jar")),
        [&inherited[..], &["square/Square.class"]].concat()
    );

    let cached = second.bazel(&["build", &cache, "//app"]).expect(0).stderr;
    let processes = cached.lines().find(|line| line.contains(" processes: ")).unwrap();
    assert!(processes.contains("cache hit") && processes.matches(", ").count() == 1, "{processes}");

    // As a plain command, with only the declared inputs in sight.
    second.bazel(&["clean"]).expect(0);
    second.bazel(&["build", "--strategy=Javac=sandboxed", "//app"]).expect(0);
    assert!(first.outputs().len() > 20 && first.outputs() == second.outputs(), "the outputs differ");

    // The header stays the same, so nothing else is compiled.
    let single = "--noexperimental_worker_multiplex";
    first.replace("square/Square.java", "return 9;", "return size(); } private int size() { return 4;");
    assert_eq!(first.bazel(&["run", single, "//app"]).expect(0).says(" 1 worker").stdout, "Floor with area 4.0\n");

    // The worker has the old header jar open.
    first.replace("base/Shape.java", "SIDES = 4", "SIDES = 5");
    first.replace("app/Main.java", "+ 40", "+ 50");
    assert_eq!(first.bazel(&["run", multiplex, "//app"]).expect(0).stdout, "Floor with area 4.0\n");

    first.replace("app/Main.java", "default ->", "case base.Shape.SIDES -> {}\ndefault ->");
    let error = "app/Main.java:10: error: [strict] base.Shape is from //base:base, which is not a direct dependency";
    first.bazel(&["build", "//app"]).expect(1).says(error).says("buildozer 'add deps //base:base' //app:app");
    first
}

#[test]
fn bazel_4_builds_and_shares_its_results() {
    builds_and_shares_its_results(4);
}

#[test]
fn bazel_7_builds_and_shares_its_results() {
    let workspace = builds_and_shares_its_results(7);

    // Bazel first tries without `//square`, which the header of `//floor` has not needed. Bazel 4 crashes on this option.
    workspace.replace("app/BUILD", "\"//tile\",", "");
    workspace
        .sandbox
        .write("app/Main.java", "package app; class Main { double area = new floor.Floor(null).tile().area(); }");
    workspace.bazel(&["build", "--experimental_java_classpath=bazel", "//app"]).expect(0);
}
