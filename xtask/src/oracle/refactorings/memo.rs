//! Answers of javac and jdtls from earlier runs. They take long to get, and a change to bromo leaves most of them valid.

use std::collections::HashMap;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

use serde_json::Value;

use crate::{Result, workspace};

/// Each line of the file has the hash of a question, and its answer.
pub(super) struct Memo {
    answers: HashMap<u64, Value>,
    file: File,
}

impl Memo {
    pub(super) fn open(name: &str) -> Result<Self> {
        let path = workspace::shell()?.create_dir(workspace::cache().join("answers"))?.join(format!("{name}.jsonl"));
        let file = File::options().create(true).append(true).open(&path)?;
        let answers = fs::read_to_string(path)?.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
        Ok(Self { answers, file })
    }

    pub(super) fn answer(&mut self, question: impl Hash, ask: impl FnOnce() -> Result<Value>) -> Result<Value> {
        let key = hash_of(question);
        if let Some(known) = self.answers.get(&key) {
            return Ok(known.clone());
        }
        let answer = ask()?;
        self.file.write_all((serde_json::to_string(&(key, &answer))? + "\n").as_bytes())?;
        self.answers.insert(key, answer.clone());
        Ok(answer)
    }
}

pub(super) fn hash_of(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
