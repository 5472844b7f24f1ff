//! The packages and top-level classes that a source set's own files declare.

use rustc_hash::{FxHashMap, FxHashSet};

use super::DeclaredNames;
use crate::name::Name;
use crate::types::ClassId;

/// It follows from the source set's own outlines alone, so it outlives any change to the sets that it depends on. Files
/// are given by their positions in the set.
#[derive(Default)]
pub(super) struct Index {
    pub(super) packages: FxHashMap<Name, SourcePackage>,
    /// The packages that have a subpackage here.
    pub(super) superpackages: FxHashSet<Name>,
    /// Where two files declare one class, the earlier wins.
    pub(super) top_level_classes: FxHashMap<ClassId, u32>,
    pub(super) module_declarations: Vec<u32>,
}

#[derive(Default)]
pub(super) struct SourcePackage {
    /// Never empty.
    pub(super) files: Vec<u32>,
    pub(super) classes: Vec<Name>,
}

impl Index {
    pub(super) fn of<'a>(files: impl Iterator<Item = &'a DeclaredNames>) -> Self {
        let mut index = Self::default();
        for (names, file) in files.zip(0..) {
            index.module_declarations.extend(names.declares_module.then_some(file));
            let Some(name) = names.package else { continue };
            let package = index.packages.entry(name).or_insert_with(|| {
                index.superpackages.extend(name.match_indices('/').map(|(end, _)| Name::new(&name[..end])));
                SourcePackage::default()
            });
            package.files.push(file);
            for &class in &names.top_level_classes {
                package.classes.push(class);
                index.top_level_classes.entry(ClassId::top_level(name, class)).or_insert(file);
            }
        }
        index
    }

    /// The files that may declare a class, in order.
    pub(super) fn files_for(&self, class: ClassId) -> Vec<u32> {
        let top_level = Self::top_level_classes_for(class).into_iter();
        let mut files: Vec<u32> = top_level.filter_map(|class| self.top_level_classes.get(&class).copied()).collect();
        files.sort_unstable();
        files
    }

    /// The top-level classes that a class may be, or be in. A dollar sign may begin a member's name, or be part of a name.
    pub(super) fn top_level_classes_for(class: ClassId) -> Vec<ClassId> {
        let name = class.binary_name().map_or("", Name::as_str);
        name.match_indices('$').filter_map(|(end, _)| ClassId::existing(&name[..end])).chain([class]).collect()
    }
}
