//! Many refactorings on top of each other, after which a library's own tests must give the same results.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bromo_project::java_files_under;
use fastrand::Rng;
use serde_json::json;
use xshell::cmd;

use super::catalogue::{self, ALL};
use super::client::{self, Place};
use super::{Run, read_all};
use crate::Result;
use crate::editor::{self, Editor, Folder};
use crate::oracle::changes::{Changed, Texts, applied};
use crate::oracle::describe;
use crate::oracle::tally::{Failure, Measure, Tally};
use crate::tools::{self, MAVEN_PLUGIN};
use crate::workspace::{self, cached_folder};

const LIBRARY: &str = "org.apache.commons:commons-lang3:3.20.0";
const CONSOLE: &str = "org.junit.platform:junit-platform-console-standalone:1.13.4";
const OPENED: [&str; 5] = ["java.lang", "java.lang.reflect", "java.util", "java.time", "java.time.chrono"];

/// It takes more than a quarter of an hour by itself.
const ENDLESS_TEST: &str = "FastDateParser_TimeZoneStrategyTest";

/// How many places are tried, at most, for each refactoring that is wanted.
const ATTEMPTS: usize = 60;

const SAME: Measure = Measure { name: "a test has the same result after the refactorings", goal: 100.0 };

/// How each test has ended, by its class and name.
type Results = BTreeMap<String, String>;

impl Run<'_> {
    /// The refactorings take turns. Those that name a change in behaviour are passed over, and so are those that say that
    /// they make a class public or leave its old name in a string, which a test can see by reflection.
    pub(in crate::oracle) fn together(&self, count: usize, tally: &mut Tally) -> Result {
        let fetched = self.fetch()?;
        let before =
            cached_folder("answers/commons-lang-tests", &[LIBRARY, self.jdk.full_version()].join(" "), |shell, _| {
                Ok(shell.write_file(
                    "results.json",
                    serde_json::to_string(&self.test(&fetched, &[fetched.join("main"), fetched.join("test")])?)?,
                )?)
            })?;
        let before: Results = serde_json::from_str(&std::fs::read_to_string(before.join("results.json"))?)?;
        let folder = Folder::copy(&fetched)?;
        let shell = workspace::shell()?;
        for jar in shell.read_dir(fetched.join("lib"))? {
            shell.copy_file(jar, shell.create_dir(folder.root.join("lib"))?)?;
        }
        self.refactor(&folder, count)?;
        let after = self.test(&fetched, &[folder.root.join("main"), folder.root.join("test")])?;
        for (test, old) in &before {
            let new = after.get(test).map_or("absent", String::as_str);
            let is_same = old.split(':').next() == new.split(':').next();
            tally.count(
                SAME,
                (!is_same).then(|| Failure {
                    kind: test.split('#').next().unwrap_or_default().to_owned(),
                    example: format!("{test}: {old}, and now {new}"),
                }),
            );
        }
        Ok(())
    }

    /// A folder with the library's sources in `main`, its tests in `test`, and what they need in `lib`.
    fn fetch(&self) -> Result<PathBuf> {
        let jar = self.jdk.program("jar")?;
        cached_folder("corpus/commons-lang-with-tests", LIBRARY, |shell, _| {
            for part in ["pom", "jar:sources", "jar:test-sources"] {
                cmd!(shell, "mvn --batch-mode --quiet {MAVEN_PLUGIN}:copy -Dartifact={LIBRARY}:{part} -DoutputDirectory=fetched -Dmdep.stripVersion").run()?;
            }
            let lib = shell.create_dir("lib")?;
            cmd!(shell, "mvn --batch-mode --quiet --file fetched/commons-lang3.pom {MAVEN_PLUGIN}:copy-dependencies -DoutputDirectory={lib} -DexcludeArtifactIds=commons-lang3,jmh-generator-annprocess").run()?;
            for (folder, name) in [("main", "sources"), ("test", "test-sources")] {
                let _inside = shell.push_dir(shell.create_dir(folder)?);
                cmd!(shell, "{jar} xf ../fetched/commons-lang3-{name}.jar").run()?;
                shell.remove_path("META-INF")?;
            }
            Ok(shell.remove_path("fetched")?)
        })
    }

    fn refactor(&self, folder: &Folder, count: usize) -> Result {
        let (mut texts, main) = (read_all(&folder.files)?, folder.root.join("main"));
        let (mut editor, mut random) = (Editor::bromo(self.bromo, self.jdk, &folder.root)?, Rng::with_seed(self.seed));
        let (mut made, mut turns) = (0, (0..ALL.len()).filter(|&it| self.is_wanted(it)).cycle().take(count * 2));
        while made < count {
            let turn = turns.next().ok_or_else(|| format!("bromo made only {made} refactorings of {count}"))?;
            for _ in 0..ATTEMPTS {
                let files: Vec<&PathBuf> = texts.keys().filter(|it| it.starts_with(&main)).collect();
                let Some(file) = random.choice(files).cloned() else { break };
                let places: Vec<_> = catalogue::places(&texts[&file]).into_iter().filter(|it| it.0 == turn).collect();
                let Some((_, range)) = random.choice(places) else { continue };
                if !editor.open.contains_key(&file) {
                    editor.open(&file, texts[&file].clone())?;
                }
                let place =
                    Place { root: &main, texts: &texts, file: &file, range: range.clone(), accepts_changes: false };
                if let Ok((title, edit)) = client::ask(&mut editor, &ALL[turn], &place)?
                    && !title.contains(", which")
                    && !title.contains("become public")
                    && !title.contains("its old name")
                {
                    eprintln!("{title} at {}", describe(&main, &texts, &file, range.start));
                    let changed = applied(&texts, &edit)?;
                    save(&mut editor, &mut texts, changed)?;
                    made += 1;
                    break;
                }
            }
        }
        Ok(())
    }

    /// `fetched` has the libraries and the resources.
    fn test(&self, fetched: &Path, roots: &[PathBuf]) -> Result<Results> {
        let (shell, scratch) = (workspace::shell()?, tempfile::tempdir()?);
        let (javac, java, console) = (self.jdk.program("javac")?, self.jdk.program("java")?, tools::jar(CONSOLE)?);
        shell.change_dir(scratch.path());
        let files = roots.iter().flat_map(|root| java_files_under(root).0).map(|it| it.display().to_string());
        shell.write_file("files", files.collect::<Vec<_>>().join("\n"))?;
        let libraries = std::env::join_paths(shell.read_dir(fetched.join("lib"))?)?;
        cmd!(shell, "{javac} -nowarn -proc:none -encoding UTF-8 -d classes -cp {libraries} @files").quiet().run()?;
        let class_path = std::env::join_paths(
            [console, "classes".into(), fetched.join("test")].into_iter().chain(std::env::split_paths(&libraries)),
        )?;
        let opens = OPENED.map(|it| format!("--add-opens=java.base/{it}=ALL-UNNAMED"));
        let launch =
            cmd!(shell, "{java} {opens...} -cp {class_path} org.junit.platform.console.ConsoleLauncher execute");
        launch
            .args([
                "--scan-classpath=classes",
                "--details=none",
                "--reports-dir=reports",
                "--include-engine=junit-jupiter",
                &format!("--exclude-classname=.*{ENDLESS_TEST}"),
            ])
            .quiet()
            .ignore_status()
            .output()?;
        Ok(results_in(&shell.read_file("reports/TEST-junit-jupiter.xml")?))
    }
}

/// Writes the files, and keeps them open so that the server has them at once.
fn save(editor: &mut Editor, texts: &mut Texts, changed: Changed) -> Result {
    let (shell, mut events) = (workspace::shell()?, Vec::new());
    for (old, (new, text)) in changed {
        if editor.open.contains_key(&old) {
            editor.close(&old)?;
        }
        if texts.remove(&old).is_none() || old != new {
            shell.remove_path(&old)?;
            events.extend([&old, &new].map(|it| json!({ "uri": editor::uri(it), "type": 2 })));
        }
        shell.write_file(&new, &text)?;
        editor.open(&new, text.clone())?;
        texts.insert(new, text);
    }
    if !events.is_empty() {
        editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": events }))?;
        editor.settle()?;
    }
    Ok(())
}

/// From JUnit's XML report. A test of a class that has moved keeps its name.
fn results_in(report: &str) -> Results {
    let result = |case: &str| {
        let attribute = |name: &str| {
            case.split_once(&format!(" {name}=\"")).and_then(|it| it.1.split('"').next()).unwrap_or_default()
        };
        let ending = ["failure", "error", "skipped"].into_iter().find(|it| case.contains(&format!("<{it}")));
        let ending = ending.map_or("passed".to_owned(), |it| format!("{it}: {}", attribute("message")));
        (format!("{}#{}", attribute("classname"), attribute("name").replace(".moved", "")), ending)
    };
    report.split("<testcase").skip(1).map(result).collect()
}
