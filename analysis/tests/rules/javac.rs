//! Asks the real javac about the fixtures.

use std::fs;
use std::process::Command;

use bromo_project::Jdk;

use crate::Result;
use crate::fixture::{Fixture, Mark, Marks};

pub(crate) fn compile_each(jdk: &Jdk, fixtures: &[Fixture]) -> Result<Vec<Marks>> {
    let scratch = tempfile::tempdir()?;
    let mut requests = String::new();
    for (index, fixture) in fixtures.iter().enumerate() {
        let folder = scratch.path().join(index.to_string());
        let mut arguments = vec!["-d".to_owned(), folder.with_extension("out").display().to_string()];
        arguments.extend(fixture.options.iter().cloned());
        for file in &fixture.files {
            let path = folder.join(&file.name);
            fs::create_dir_all(path.parent().unwrap_or(&folder))?;
            fs::write(&path, &file.text)?;
            arguments.push(path.display().to_string());
        }
        requests += &(arguments.join("\t") + "\n");
    }
    let requests_file = scratch.path().join("requests");
    fs::write(&requests_file, requests)?;
    let output = Command::new(jdk.program("java")?)
        .args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/rules/Replay.java"))
        .arg(requests_file)
        .output()?;
    assert!(output.status.success(), "javac failed:\n{}", String::from_utf8_lossy(&output.stderr));

    let mut answers: Vec<Marks> = fixtures.iter().map(|_| Marks::new()).collect();
    for row in String::from_utf8(output.stdout)?.lines() {
        let [fixture, file, offset, kind, code] = row.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("javac printed `{row}`").into());
        };
        let (fixture, file): (usize, usize) = (fixture.parse()?, file.parse()?);
        answers[fixture].insert(Mark::at(&fixtures[fixture].files[file], offset.parse()?, kind == "ERROR", code));
    }
    Ok(answers)
}
