//! A Bazel workspace as a project.

use serde_json::json;

use super::Workspace;
use crate::editor::Editor;
use crate::sandbox::Output;

impl Workspace {
    fn bromo(&self, arguments: &[&str]) -> Output {
        Output::of(self.sandbox.command(arguments).env("PATH", self.search_path()))
    }
}

#[test]
fn an_untrusted_workspace_runs_nothing() {
    let workspace = Workspace::new(4);
    workspace.bromo(&["check"]).expect(1).says("until `bazel aquery` has run; allow that with `bromo trust`");
    workspace.bromo(&["doctor", "tile"]).expect(0).says("bromo trust");
    assert!(!workspace.sandbox.root().with_file_name("outputs").exists(), "Bazel has run");
}

#[test]
fn each_target_is_a_source_set() {
    let workspace = Workspace::new(4);
    workspace.bromo(&["trust"]).expect(0);
    let first = workspace.bromo(&["check"]).expect(0).says("Reading the project with Bazel").says("Building generated");
    assert!(!first.stderr.contains("warning"), "{}", first.stderr);
    assert_eq!(workspace.bromo(&["check"]).expect(0).stderr, "", "Bazel ran again, though nothing has changed");
    assert_eq!(workspace.bromo(&["doctor"]).expect(0).stdout.matches("\nsource set").count(), 7);

    // A `glob` takes it in, and `//base` cannot see `//square`.
    workspace.sandbox.write("base/Extra.java", "package base; class Extra { square.Square square; }");
    workspace.bromo(&["check"]).expect(1).says("base/Extra.java:1:");
    workspace.sandbox.remove("base/Extra.java");

    workspace.replace("tile/BUILD", "java_library(", "java_librar(");
    workspace.bromo(&["check", "base"]).expect(0).says("Bazel cannot analyze some targets").says("java_librar");
}

#[test]
fn the_editor_follows_the_build_files() {
    let workspace = Workspace::new(7);
    let (sandbox, square) = (&workspace.sandbox, "square/Square.java");
    workspace.bromo(&["trust"]).expect(0);
    workspace.replace("square/BUILD", "deps = [\"//base\"],", "");
    sandbox.write(square, "package square; public class Square { base.Shape shape; }");
    sandbox.write("tile/Tile.java", "package tile; public class Tile { public static final int EDGE = Sizes.SMALL; }");
    let mut editor =
        Editor::start_with(sandbox, sandbox.command(&["lsp"]).env("PATH", workspace.search_path()), json!({}));
    editor.expect(square, &["0:38 err.doesnt.exist"]);
    workspace.replace("square/BUILD", "srcs =", "deps = [\"//base\"], srcs =");
    editor.expect(square, &[]);
    assert_eq!(editor.definition(square, 0, 45)["uri"], editor.uri("base/Shape.java"));
}
