//! Maven projects in an editor.

use std::fs;

use serde_json::json;

use super::{REPOSITORY, dependencies, install, pom, repositories, use_shared_repository};
use crate::editor::Editor;
use crate::peer::eventually;
use crate::sandbox::{Sandbox, files_under};

fn at_release(release: u32) -> String {
    pom("app", "1", &format!("<properties><maven.compiler.release>{release}</maven.compiler.release></properties>"))
}

#[test]
fn each_root_follows_its_pom_and_outlives_a_broken_one() {
    let (one, two, too_new) =
        ("one/src/main/java/R.java", "two/src/main/java/R.java", ["0:0 err.feature.not.supported.in.source.plural"]);
    let (old, new) = (at_release(11), at_release(17));
    let sandbox =
        Sandbox::with(&[("one/pom.xml", &old), (one, "record R() {}"), ("two/pom.xml", &old), (two, "record R() {}")]);
    let folders = ["one", "two"].map(|name| {
        json!({ "uri": tower_lsp_server::ls_types::Uri::from_file_path(sandbox.root().join(name)).unwrap(), "name": name })
    });
    let mut editor =
        Editor::start_with(&sandbox, &mut sandbox.command(&["lsp"]), json!({ "workspaceFolders": folders }));
    editor.expect(one, &too_new);
    sandbox.write("one/pom.xml", &new);
    editor.expect(one, &[]);
    editor.expect(two, &too_new);

    sandbox.write("two/pom.xml", old.replace("</properties>", "\n</wrong>"));
    editor.expect("two/pom.xml", &["2:0 bromo.maven"]);
    editor.open(two, "\nrecord R() {}");
    editor.expect(two, &["1:0 err.feature.not.supported.in.source.plural"]);
    sandbox.write("two/pom.xml", &new);
    editor.expect("two/pom.xml", &[]);
    editor.expect(two, &[]);
}

#[test]
fn what_follows_from_an_absent_library_is_held_back() {
    let (user, other) = ("src/main/java/A.java", "src/main/java/B.java");
    let text = "import static absent.Assertions.assertThrows;
        class A extends absent.Reader {
            void read() throws Exception {}
            void use() {
                assertThrows(() -> read());
                try (A reader = new A()) { reader.read(1); } catch (java.io.IOException caught) {}
            }
        }";
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &dependencies(&["absent:1"]))),
        (".mvn/maven.config", "-Dmaven.repo.local=.repository"),
        (user, text),
        (other, "class B { int number = true; }"),
    ]);
    let mut editor = Editor::start(&sandbox);
    editor.expect(other, &["0:23 err.prob.found.req"]);
    editor.open(user, text);
    editor.expect(user, &[]);
}

#[test]
fn maven_fetches_a_library_and_then_its_sources() {
    let _alone = REPOSITORY.lock();
    let main = "class A { remote.Far far; }";
    let sandbox = Sandbox::with(&[
        ("src/main/java/A.java", main),
        (".far/remote/Far.java", "package remote; /** Real. */ public class Far {}"),
    ]);
    let (local, remote) = (use_shared_repository(&sandbox), sandbox.cache().join("remote"));
    let _first_time = fs::remove_dir_all(local.join("bromo/test/far"));
    install(&remote, "far", "1", "");
    sandbox.jdk_tool("javac", &["--release", "8", ".far/remote/Far.java"]);
    for (name, content) in [("far-1.jar", "remote/Far.class"), ("far-1-sources.jar", "remote/Far.java")] {
        sandbox.jdk_tool(
            "jar",
            &["cf", remote.join("bromo/test/far/1").join(name).to_str().unwrap(), "-C", ".far", content],
        );
    }
    sandbox.write("pom.xml", pom("app", "1", &(dependencies(&["far:1"]) + &repositories(&remote))));
    let before = files_under(&sandbox.root());
    sandbox.bromo(&["trust"]).expect(0);

    let mut editor = Editor::start(&sandbox);
    editor.open("src/main/java/A.java", main);
    editor.wait_for(|it| it["params"]["value"]["title"] == "Fetching the sources of libraries with Maven");
    eventually(|| {
        let uri =
            editor.definition("src/main/java/A.java", 0, 18)["uri"].as_str().map(str::to_owned).unwrap_or_default();
        fs::read_to_string(uri.trim_start_matches("file://")).is_ok_and(|text| text.contains("Real."))
    });
    assert_eq!(files_under(&sandbox.root()), before);
}

#[cfg(unix)]
#[test]
fn an_import_ends_with_the_server() {
    end_during_an_import(|editor| drop(editor.server.stdin.take()));
    end_during_an_import(|editor| {
        assert!(std::process::Command::new("kill").arg(editor.server.id().to_string()).status().unwrap().success())
    });
}

#[cfg(unix)]
fn end_during_an_import(end: impl FnOnce(&mut Editor<'_>)) {
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &dependencies(&["absent:1"]))),
        ("src/main/java/A.java", "class A {}"),
        (".mvn/maven.config", "-Dmaven.repo.local=.repository"),
        ("mvnw", "(trap 'touch ended; exit' TERM; touch started; sleep 100 & wait) & wait"),
    ]);
    sandbox.bromo(&["trust"]).expect(0);
    let mut editor = Editor::start(&sandbox);
    eventually(|| sandbox.root().join("started").exists());
    end(&mut editor);
    eventually(|| sandbox.root().join("ended").exists());
}
