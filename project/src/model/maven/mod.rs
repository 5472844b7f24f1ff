//! Maven projects, read from their POMs and the local repository. No JVM runs unless something must be fetched, or a
//! module has [`steps`] that are due.

mod artifact;
mod build_folder;
mod compilation;
mod concurrent;
mod dependency;
mod fetch;
mod filter;
mod formatting;
mod jacoco;
mod lifecycle;
mod log;
mod module;
mod packaging;
mod plugins;
mod pom;
mod profiles;
mod properties;
mod reactor;
mod repository;
mod resolve;
mod resources;
mod settings;
mod source_jars;
mod standalone;
mod steps;
mod store;
mod surefire;
mod toolchains;
mod unread;
mod version;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) use artifact::Artifact;
pub(super) use build_folder::ResourceCopier;
use compilation::Part;
pub(super) use concurrent::is_clean_build_running;
pub(super) use fetch::Fetch;
pub(super) use formatting::FormatterReader;
use module::{Module, Reader};
pub(super) use reactor::reactor_root;
use repository::Repository;
pub(super) use resources::Resources;
use settings::Settings;
pub(super) use source_jars::SourceJars;
pub(super) use steps::StepRunner;
pub(super) use store::Store;
pub(super) use version::compare as compare_versions;

use super::described::{Build, Description};
use super::import::Need;
use super::xml;
use crate::{Jdk, Problem, trust};

pub(super) const BUILD_FILE: &str = "pom.xml";

/// Describes the module in the folder `wanted`, its own modules, and all that those need.
pub(super) fn describe(root: &Path, wanted: &Path, jdk: &Jdk) -> Result<Build, Problem> {
    let mut repository = Repository::new(Settings::read(root, jdk)?);
    let all = reactor::add(&root.join(BUILD_FILE), &mut repository)?;
    let is_module = repository.reactor.iter().any(|pom| pom.folder.as_deref() == Some(wanted));
    let wanted =
        if wanted != root && is_module { reactor::add(&wanted.join(BUILD_FILE), &mut repository)? } else { all };
    let mut reader = Reader::new(repository);
    let modules = reader.read_with_dependencies(&wanted)?;
    let Reader { repository, shortage, standalone, source_jars, mut problems, mut skipped, awaited, .. } = reader;
    let settings = &repository.settings;
    problems.extend_from_slice(&repository.unreadable);
    skipped.extend(unread::core_extensions(settings));

    let poms = repository.reactor.iter().flat_map(|pom| &pom.lineage).map(|file| file.path.clone());
    let mut build_files: Vec<PathBuf> =
        poms.filter(|path| !path.starts_with(&settings.repository)).chain(settings.files.iter().cloned()).collect();
    build_files.sort();
    build_files.dedup();
    let mut fetch = shortage.into_fetch(settings, &standalone, &build_files);
    if let Some(cause) = fetch.as_ref().filter(|_| trust::is_trusted(root)).and_then(Fetch::earlier_failure) {
        problems.extend(fetch.take().and_then(|it| it.failure(&cause)));
    }
    let mut poms = wanted.iter().map(|&index| &repository.reactor[index]);
    Ok(Build {
        descriptions: descriptions(modules, settings),
        inputs: [build_files, settings.toolchain_files.clone(), awaited].concat(),
        main_class: poms.find_map(|pom| pom.property("start-class").or_else(|| pom.property("exec.mainClass"))),
        problems,
        skipped,
        need: fetch.map(Need::Maven).or_else(|| SourceJars::if_new(source_jars, standalone).map(Need::SourceJars)),
    })
}

/// Each module has two descriptions, side by side. Those of further compiler executions follow them all.
fn position(module: usize, part: Part) -> usize {
    2 * module + part as usize
}

fn descriptions(mut modules: Vec<Module>, settings: &Settings) -> Vec<Description> {
    let runner = StepRunner {
        modules: Arc::new(modules.iter_mut().map(|it| std::mem::take(&mut it.for_runner)).collect()),
        repository_option: settings.repository_option(),
    };
    let (mut descriptions, mut shares) = (Vec::new(), Vec::new());
    for (index, module) in modules.into_iter().enumerate() {
        descriptions.extend(module.parts);
        shares.extend(module.shares.into_iter().map(|share| (position(index, share.part), share)));
        for draft in module.steps {
            descriptions[position(index, draft.part)].steps.extend(draft.into_step(index, &runner));
        }
    }
    // A share sees its part, and the shares of that part before it, of which the later hide the earlier.
    let first_share = descriptions.len();
    let owners: Vec<_> = shares.iter().map(|(owner, share)| (*owner, share.joins_output)).collect();
    for (index, (owner, mut share)) in shares.into_iter().enumerate() {
        let earlier = (0..index).rev().filter(|&it| owners[it].0 == owner).map(|it| first_share + it);
        let visible: Vec<_> = earlier.chain([owner]).collect();
        for paths in [&mut share.description.compile, &mut share.description.run] {
            paths.source_sets.splice(..0, visible.iter().copied());
        }
        descriptions.push(share.description);
    }
    // Whatever uses a part from outside also gets the shares that are compiled into its folder.
    for (index, &(owner, _)) in owners.iter().enumerate().filter(|(_, (_, joins_output))| *joins_output) {
        for (user, description) in descriptions.iter_mut().enumerate() {
            let is_outside = user < first_share || owners[user - first_share].0 != owner;
            for paths in [&mut description.compile, &mut description.run].into_iter().filter(|_| is_outside) {
                if let Some(at) = paths.source_sets.iter().position(|&it| it == owner) {
                    paths.source_sets.insert(at + 1, first_share + index);
                }
            }
        }
    }
    descriptions
}
