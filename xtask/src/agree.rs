//! `cargo xtask agree`: bromo's findings against javac's, by file, line and code.

use std::collections::BTreeMap;
use std::path::Path;

use bromo_project::Jdk;
use serde::Deserialize;
use xshell::cmd;

use crate::corpus::{ALL_LINTS, Program, Selection};
use crate::workspace::{self, Binary, cached_folder};
use crate::{Result, failures};

const NO_LIMITS: [&str; 4] = ["-Xmaxerrs", "1000000", "-Xmaxwarns", "1000000"];
const DRIVER: &str = include_str!("../java/Findings.java");

#[derive(clap::Args)]
pub(crate) struct Agree {
    #[command(flatten)]
    selection: Selection,
    /// Compare under -Xlint:all -Xdoclint:all
    #[arg(long)]
    lint: bool,
    /// How many kinds of difference to list
    #[arg(long, value_name = "N", default_value_t = 20)]
    kinds: usize,
    /// How many examples of each kind to list
    #[arg(long, value_name = "N", default_value_t = 3)]
    examples: usize,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Deserialize)]
struct Finding {
    file: Option<String>,
    line: Option<u32>,
    severity: String,
    code: String,
    message: String,
}

/// What two findings must share to match.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    file: String,
    line: u32,
    /// The severity and the family of the code.
    kind: String,
}

/// The message of each finding.
type Findings = BTreeMap<Key, String>;

impl Agree {
    pub(crate) fn run(self) -> Result {
        let (bromo, jdk) = (self.binary.path()?, workspace::reference_jdk()?);
        let lints: &[_] = if self.lint { &ALL_LINTS } else { &[] };
        let mut differences = BTreeMap::<String, Vec<String>>::new();
        println!("{:28}{:>8}{:>8}{:>8}{:>10}{:>11}", "", "javac", "bromo", "both", "found", "justified");
        for name in self.selection.names(&jdk)? {
            let program = Program::fetch(&name, &jdk)?;
            // An error from doclint would keep javac from the later lints, so each option gets a run of its own.
            let mut expected = Findings::new();
            for options in if self.lint { lints.chunks(1).collect() } else { vec![lints] } {
                expected.append(&mut javac_findings(&program, options, &jdk)?);
            }
            // Some modules need sources that src.zip lacks. What javac says after that is no reference.
            if expected.keys().any(|key| key.kind.starts_with("error compiler.")) {
                println!("{name:28}SKIPPED: javac does not accept it");
                continue;
            }
            let found = bromo_findings(&program, lints, &jdk, &bromo).unwrap_or_else(|error| {
                differences.entry("bromo failed".to_owned()).or_default().push(format!("{name}: {error}"));
                Findings::new()
            });
            let both = expected.keys().filter(|key| found.contains_key(key)).count();
            let share = |of: &Findings| if of.is_empty() { 100.0 } else { 100.0 * both as f64 / of.len() as f64 };
            let (javac, bromo) = (expected.len(), found.len());
            println!("{name:28}{javac:8}{bromo:8}{both:8}{:9.2}%{:10.2}%", share(&expected), share(&found));
            for (side, own, other) in [("only javac", &expected, &found), ("only bromo", &found, &expected)] {
                for (Key { file, line, kind }, message) in own.iter().filter(|(key, _)| !other.contains_key(key)) {
                    differences.entry(format!("{side}: {kind}")).or_default().push(format!("{file}:{line}: {message}"));
                }
            }
        }
        self.report(differences.into_iter().collect())
    }

    fn report(&self, mut differences: Vec<(String, Vec<String>)>) -> Result {
        differences.sort_by_key(|(_, places)| std::cmp::Reverse(places.len()));
        for (kind, places) in differences.iter().take(self.kinds) {
            println!();
            failures::list(kind, places, self.examples);
        }
        match differences.iter().map(|(_, places)| places.len()).sum::<usize>() {
            0 => Ok(()),
            count => Err(format!("{count} differences").into()),
        }
    }
}

/// Kept in the cache, since javac takes far longer than the rest.
fn javac_findings(program: &Program, options: &[&str], jdk: &Jdk) -> Result<Findings> {
    let options = [options, &NO_LIMITS, &["-d", "classes"]].concat().join("\n");
    let words = format!("{options}\n{}", program.words.join("\n"));
    let name = format!("answers/{}-{:016x}", program.name, bromo_project::cache::hash(options.as_bytes()));
    let folder = cached_folder(&name, &[jdk.full_version(), DRIVER, &words].join("\n"), |shell, _| {
        let java = jdk.program("java")?;
        shell.write_file("Findings.java", DRIVER)?;
        shell.write_file("arguments", &words)?;
        shell.write_file("findings", cmd!(shell, "{java} -Xss16m Findings.java arguments").read()?)?;
        Ok(shell.remove_path("classes")?)
    })?;
    let parse = |row: &str| {
        let [file, line, severity, code, message] =
            row.splitn(5, '\t').map(String::from).collect::<Vec<_>>().try_into().ok()?;
        Some(Finding { file: Some(file), line: line.parse().ok(), severity, code, message }.entry())
    };
    let rows = std::fs::read_to_string(folder.join("findings"))?;
    rows.lines().map(|row| parse(row).ok_or_else(|| format!("not a finding of javac: {row}").into())).collect()
}

fn bromo_findings(program: &Program, options: &[&str], jdk: &Jdk, bromo: &Path) -> Result<Findings> {
    let (shell, arguments) = (workspace::shell()?, program.arguments());
    let check =
        cmd!(shell, "{bromo} check --format json {NO_LIMITS...} {options...} {arguments}").env("JAVA_HOME", jdk.home());
    let output = check.ignore_status().output()?;
    if !matches!(output.status.code(), Some(0 | 1)) {
        let complaint = String::from_utf8_lossy(&output.stderr).lines().take(3).collect::<Vec<_>>().join(" ");
        return Err(format!("{}: {complaint}", output.status).into());
    }
    let findings = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Finding>();
    let mut findings = findings.collect::<serde_json::Result<Vec<_>>>()?;
    findings.retain(|finding| matches!(&*finding.severity, "error" | "warning"));
    Ok(findings.into_iter().map(Finding::entry).collect())
}

impl Finding {
    fn entry(self) -> (Key, String) {
        let kind = format!("{} {}", self.severity, family(&self.code));
        let key = Key { file: self.file.unwrap_or_default(), line: self.line.unwrap_or(0), kind };
        (key, self.message.lines().next().unwrap_or_default().to_owned())
    }
}

/// javac gives every finding of doclint one code, so ours count as one too.
fn family(code: &str) -> &str {
    if code.starts_with("doclint.") || code.ends_with(".proc.messager") { "doclint" } else { code }
}
