//! Finding Vineflower's jar, and a JDK to run it on.

use std::fs;
use std::path::{Path, PathBuf};

use bromo_project::{Artifacts, Coordinates, Jdk, Problem, RunImport, cache};
use sha2::{Digest, Sha256};

use crate::Service;

const VERSION: &str = "1.11.2";
/// A folder that is not trusted can name its own Maven repository, so only the very jar that was published is run.
const SHA_256: &str = "e1e2415e7f78b34960402c4beddfc88e033d7842a23ecd132a8ec2eadd54f6bf";
const LEAST_JDK: u16 = 17;

pub(super) fn service(root: &Path, jdk: &Jdk, run: RunImport<'_>) -> Result<Service, Problem> {
    let is_recent = |it: &Jdk| it.version() >= LEAST_JDK;
    let runner = Some(jdk.clone()).filter(is_recent).or_else(|| Jdk::installed().into_iter().find(is_recent));
    let runner = runner.ok_or_else(|| problem(format!("Vineflower needs JDK {LEAST_JDK} or later; install one")))?;
    Ok(Service::new("Vineflower", ("Decompile", include_str!("Decompile.java")), vec![jar(root, jdk, run)?], runner))
}

/// A copy in the cache, which then serves every project.
fn jar(root: &Path, jdk: &Jdk, run: RunImport<'_>) -> Result<PathBuf, Problem> {
    let copy = cache::folder().join(format!("decompiler/vineflower-{VERSION}.jar"));
    if fs::read(&copy).is_ok_and(|it| is_genuine(&it)) {
        return Ok(copy);
    }
    let wanted = Coordinates::of_jar("org.vineflower", "vineflower", VERSION);
    let fetched = Artifacts::of(root.parent().filter(|_| root.is_file()).unwrap_or(root), jdk.clone())?
        .get(&[wanted], run)?
        .remove(0);
    let content = fs::read(&fetched).map_err(|cause| Problem::unreadable(&fetched, cause))?;
    if !is_genuine(&content) {
        return Err(problem(format!("{} is not the published Vineflower {VERSION}; delete it", fetched.display())));
    }
    cache::write_atomically(&copy, &content).map_err(|cause| Problem::unwritable(&copy, cause))?;
    Ok(copy)
}

fn is_genuine(jar: &[u8]) -> bool {
    Sha256::digest(jar).iter().map(|byte| format!("{byte:02x}")).collect::<String>() == SHA_256
}

fn problem(message: String) -> Problem {
    Problem::warning("bromo.decompiler", message)
}
