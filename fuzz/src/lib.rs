//! A fuzz target for each parser that is written here. Whatever the input, a target must not panic, hang or use much
//! memory.
//!
//! An input that once failed is kept in `findings/`, in a folder named after its target, and is run as a test.

mod argument_file;
mod class_file;
mod doc_comment;
mod hsperfdata;
mod java;
mod jdwp;
mod jimage;

use std::error::Error;
use std::path::Path;

use bromo_classfile::{Container, Image};
use bromo_project::Jdk;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

pub struct Target {
    pub name: &'static str,
    pub run: fn(&[u8]),
    /// Valid inputs to start from.
    pub seeds: fn() -> Result<Vec<Vec<u8>>>,
}

pub const TARGETS: [Target; 7] = [
    Target { name: "java", run: java::run, seeds: java::seeds },
    Target { name: "doc-comment", run: doc_comment::run, seeds: doc_comment::seeds },
    Target { name: "class-file", run: class_file::run, seeds: class_file::seeds },
    Target { name: "jimage", run: jimage::run, seeds: jimage::seeds },
    Target { name: "jdwp", run: jdwp::run, seeds: jdwp::seeds },
    Target { name: "hsperfdata", run: hsperfdata::run, seeds: hsperfdata::seeds },
    Target { name: "argument-file", run: argument_file::run, seeds: argument_file::seeds },
];

/// For a parser that reads only files.
fn with_file(content: &[u8], read: impl FnOnce(&Path)) {
    let file = tempfile::NamedTempFile::new().expect("a temporary file can be made");
    std::fs::write(&file, content).expect("a temporary file can be written");
    read(file.path());
}

fn java_base() -> Result<Container> {
    let modules = Image::open(&Jdk::find(None)?.home().join("lib/modules"))?.modules()?;
    Ok(modules.into_iter().find(|(name, _)| name == "java.base").ok_or("the JDK has no java.base")?.1)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn every_seed_and_every_finding_passes() {
        for Target { name, run, seeds } in TARGETS {
            let seeds = seeds().unwrap();
            assert!(!seeds.is_empty(), "{name} has no seeds");
            seeds.iter().for_each(|seed| run(seed));
            let findings = Path::new(env!("CARGO_MANIFEST_DIR")).join("findings").join(name);
            for finding in fs::read_dir(findings).into_iter().flatten() {
                run(&fs::read(finding.unwrap().path()).unwrap());
            }
        }
    }
}
