//! Which POMs make up one build.

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::BUILD_FILE;
use super::repository::{Repository, pom_at};
use super::xml::Element;
use crate::{Problem, normalize};

/// Maven 4 has the second name for the first.
const LISTS: [&str; 2] = ["modules", "subprojects"];

/// The outermost folder whose POM has this one among its modules, directly or not.
pub(in crate::model) fn reactor_root(module: &Path) -> &Path {
    Aggregators::default().reactor_root(module)
}

/// The POMs of the modules that each folder's own POM names, for a caller that asks about many modules.
#[derive(Default)]
pub(super) struct Aggregators(FxHashMap<PathBuf, Vec<PathBuf>>);

impl Aggregators {
    pub(super) fn reactor_root<'a>(&mut self, module: &'a Path) -> &'a Path {
        module.ancestors().skip(1).fold(module, |inner, outer| {
            let modules = self.0.entry(outer.to_owned()).or_insert_with(|| modules_in_any_profile(outer));
            if modules.iter().any(|it| it.parent() == Some(inner)) { outer } else { inner }
        })
    }
}

fn modules_in_any_profile(folder: &Path) -> Vec<PathBuf> {
    let file = folder.join(BUILD_FILE);
    let Some(pom) = file.is_file().then(|| Element::read(&file).ok()).flatten() else { return Vec::new() };
    let layers = [&pom].into_iter().chain(pom.list("profiles"));
    let named = listed(layers).map(|it| pom_at(&normalize(&folder.join(&it.text))));
    named.chain(discovered(&pom, folder)).collect()
}

/// Adds a POM and its modules, directly or not, to the reactor. Returns their indexes there.
pub(super) fn add(file: &Path, repository: &mut Repository) -> Result<Vec<usize>, Problem> {
    let mut indexes = Vec::new();
    add_to(file, repository, &mut indexes)?;
    Ok(indexes)
}

fn add_to(file: &Path, repository: &mut Repository, indexes: &mut Vec<usize>) -> Result<(), Problem> {
    let index = repository.reactor.iter().position(|pom| pom.file().path == file).unwrap_or(repository.reactor.len());
    if indexes.contains(&index) {
        return Ok(());
    }
    indexes.push(index);
    if index == repository.reactor.len() {
        let pom = repository.pom(file, file.parent())?;
        repository.add_module(pom);
    }
    let pom = Rc::clone(&repository.reactor[index]);
    for module in listed(pom.layers_of(pom.file()).into_iter()) {
        let file = pom_at(&pom.path(&module.text));
        if !file.is_file() {
            let message = format!("there is no {}; create it, or remove this module", file.display());
            return Err(pom.file().error(module, message));
        }
        add_to(&file, repository, indexes)?;
    }
    discovered(&pom.file().root, &pom.path("")).iter().try_for_each(|file| add_to(file, repository, indexes))
}

fn listed<'a>(layers: impl Iterator<Item = &'a Element>) -> impl Iterator<Item = &'a Element> {
    layers.flat_map(|layer| LISTS.into_iter().flat_map(|name| layer.list(name)))
}

/// In Maven 4's model, an aggregator that lists no subprojects has those in the folders next to it.
fn discovered(pom: &Element, folder: &Path) -> Vec<PathBuf> {
    let lists_some = LISTS.iter().any(|name| pom.find(name).is_some());
    if !pom.is_of_maven_4() || pom.value("packaging") != Some("pom") || lists_some {
        return Vec::new();
    }
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<_> = entries.map(|it| it.path().join(BUILD_FILE)).filter(|it| it.is_file()).collect();
    files.sort();
    files
}
