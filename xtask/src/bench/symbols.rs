//! Searching for a class among the names of 500 jars.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::Peers;
use super::editing::{median, milliseconds};
use crate::Result;
use crate::corpus::{self, Program};
use crate::editor::{self, Editor};

pub(super) const NAME: &str = "library-symbols";

const JARS: usize = 500;
/// Each is asked for letter by letter, as an editor does.
const QUERIES: [&str; 5] = ["ArrayList", "ObjectMapper", "CHM", "builder", "java.util.Map"];

impl Peers {
    pub(super) fn measure_library_symbols(&self) -> Result {
        let folder = tempfile::tempdir()?;
        let (root, distinct) = (folder.path(), self.jars()?);
        fs::create_dir(root.join("lib"))?;
        for (index, jar) in distinct.iter().cycle().take(JARS).enumerate() {
            fs::copy(jar, root.join(format!("lib/{index}.jar")))?;
        }
        let (file, text) = (root.join("Main.java"), "class Main {}");
        fs::write(&file, text)?;
        let (mut first, mut all) = (Vec::new(), Vec::new());
        for _ in 0..self.runs {
            let mut editor = Editor::bromo(&self.bromo, &self.jdk, root)?;
            editor.open(&file, text.to_owned())?;
            editor.settle()?;
            let start = all.len();
            for query in QUERIES.iter().flat_map(|query| (1..=query.len()).map(|length| &query[..length])) {
                let (time, response) = editor.timed("workspace/symbol", json!({ "query": query }))?;
                if editor::list(&response["result"]).iter().all(|it| it["name"] == "Main") {
                    return Err(format!("no class of a library was found for {query}").into());
                }
                all.push(milliseconds(time));
            }
            first.push(all[start]);
        }
        let slowest = all.iter().copied().fold(0.0, f64::max);
        println!(
            "\nSymbol search in the JDK and {JARS} jars ({} different): median {:.1} ms, first {:.1} ms, slowest {slowest:.1} ms",
            distinct.len().min(JARS),
            median(all),
            median(first),
        );
        Ok(())
    }

    /// Those of the user's Maven repository, which has at least the ones that the corpus needs.
    fn jars(&self) -> Result<Vec<PathBuf>> {
        let mut jars: BTreeSet<PathBuf> = corpus::test_frameworks(&self.jdk)?.into_iter().collect();
        jars.extend(Program::fetch("spring-core", &self.jdk)?.class_path());
        std::env::home_dir().inspect(|home| add_jars(&home.join(".m2/repository"), &mut jars));
        // An even spread over the groups.
        let step = (jars.len() / JARS).max(1);
        Ok(jars.into_iter().step_by(step).collect())
    }
}

fn add_jars(folder: &Path, jars: &mut BTreeSet<PathBuf>) {
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path()) {
        if path.is_dir() {
            add_jars(&path, jars);
        } else if path.extension().is_some_and(|it| it == "jar") && !path.to_string_lossy().ends_with("-sources.jar") {
            jars.insert(path);
        }
    }
}
