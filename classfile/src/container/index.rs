//! The classes of an archive, by package.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::archive::Entry;
use super::{MODULE_INFO, split_package};

/// Built in one pass with no allocation for each class: a long class path has hundreds of thousands.
#[derive(Default)]
pub(super) struct ClassIndex {
    /// The simple names, end to end.
    names: String,
    package_numbers: FxHashMap<Box<str>, usize>,
    /// Each is sorted by name once the index is finished.
    packages: Vec<Vec<(Range<usize>, Entry)>>,
    module_info: Option<Entry>,
}

impl ClassIndex {
    /// Of two entries with one name, the later counts.
    pub(super) fn add(&mut self, class: &str, entry: Entry) {
        if class == MODULE_INFO {
            self.module_info = Some(entry);
            return;
        }
        let (package, name) = split_package(class);
        let number = self.package_numbers.get(package).copied().unwrap_or_else(|| {
            self.package_numbers.insert(package.into(), self.packages.len());
            self.packages.push(Vec::new());
            self.packages.len() - 1
        });
        let start = self.names.len();
        self.names.push_str(name);
        self.packages[number].push((start..self.names.len(), entry));
    }

    pub(super) fn finish(mut self) -> Self {
        let name = |range: &Range<usize>| &self.names.as_bytes()[range.clone()];
        for classes in &mut self.packages {
            classes.sort_unstable_by(|(a, _), (b, _)| name(a).cmp(name(b)).then(b.start.cmp(&a.start)));
            classes.dedup_by(|(a, _), (b, _)| name(a) == name(b));
        }
        self
    }

    pub(super) fn find(&self, class: &str) -> Option<&Entry> {
        if class == MODULE_INFO {
            return self.module_info.as_ref();
        }
        let (package, name) = split_package(class);
        let classes = self.package(package);
        let at = classes.binary_search_by(|(range, _)| self.names[range.clone()].cmp(name)).ok()?;
        Some(&classes[at].1)
    }

    pub(super) fn has_package(&self, package: &str) -> bool {
        self.package_numbers.contains_key(package)
    }

    pub(super) fn packages(&self) -> Vec<String> {
        self.package_numbers.keys().map(ToString::to_string).collect()
    }

    pub(super) fn classes(&self, package: &str) -> Vec<String> {
        self.package(package).iter().map(|(range, _)| self.names[range.clone()].to_owned()).collect()
    }

    pub(super) fn for_each_class(&self, visit: &mut dyn FnMut(&str, &str)) {
        for (package, &number) in &self.package_numbers {
            self.packages[number].iter().for_each(|(range, _)| visit(package, &self.names[range.clone()]));
        }
    }

    fn package(&self, package: &str) -> &[(Range<usize>, Entry)] {
        self.package_numbers.get(package).map_or(&[], |&number| &self.packages[number])
    }
}
