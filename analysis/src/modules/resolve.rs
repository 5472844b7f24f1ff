//! From root modules to the graph, and readability.

use bromo_project::Options;
use rustc_hash::FxHashSet;

use super::{Module, ModuleGraph, ModuleOrigin, Requires, named_in_option};
use crate::name::Name;

impl ModuleGraph {
    /// `compiled` has the modules that have source files.
    pub(super) fn resolve(&mut self, options: &Options, compiled: &FxHashSet<Option<Name>>) {
        let names = |texts: &[String]| texts.iter().map(|text| Name::new(text)).collect::<Vec<_>>();
        let mut roots = names(&options.add_modules);
        roots.extend(compiled.iter().flatten());
        if !options.limit_modules.is_empty() {
            let kept = self.closure(names(&options.limit_modules), |_| true);
            self.modules.retain(|name, _| kept.contains(name) || roots.contains(name) || *name == "java.base");
        }
        let is_added = |keyword: &str| options.add_modules.iter().any(|added| added == keyword);
        let is_root = |module: &&Module| match module.origin {
            ModuleOrigin::System { is_default_root } => {
                is_default_root && compiled.contains(&None) || is_added("ALL-SYSTEM")
            }
            ModuleOrigin::ModulePath => is_added("ALL-MODULE-PATH"),
            ModuleOrigin::Source(_) => true,
        };
        roots.extend(self.modules.values().filter(is_root).map(|module| module.name));
        for name in self.closure(roots, |_| true) {
            self.modules.entry(name).and_modify(|module| module.is_resolved = true);
        }
    }

    pub(super) fn modules_read_by(&self, reader: Option<Name>, options: &Options) -> FxHashSet<Option<Name>> {
        let mut read: FxHashSet<Option<Name>> = match reader.and_then(|name| self.module(name)) {
            Some(module) if !module.is_automatic => {
                let added = options.add_reads.iter().filter(|added| module.name == &*added.module);
                let added: Vec<Option<Name>> =
                    added.flat_map(|added| &added.reads).map(|it| named_in_option(it)).collect();
                let direct = module.requires.iter().map(|it| it.module).chain(added.iter().flatten().copied());
                self.implied_by(direct).into_iter().map(Some).chain(added.iter().copied()).collect()
            }
            _ => self.modules.values().filter(|it| it.is_resolved).map(|it| Some(it.name)).chain([None]).collect(),
        };
        read.insert(reader);
        read
    }

    /// The modules that are read by whoever requires these.
    pub(crate) fn implied_by(&self, required: impl IntoIterator<Item = Name>) -> FxHashSet<Name> {
        self.closure(required, |requires| requires.is_transitive)
    }

    /// Whether `module` is `other`, or requires it directly or indirectly.
    pub(crate) fn depends_on(&self, module: Name, other: Name) -> bool {
        self.closure([module], |_| true).contains(&other)
    }

    /// One automatic module brings in all the others.
    fn closure(&self, roots: impl IntoIterator<Item = Name>, follows: impl Fn(&Requires) -> bool) -> FxHashSet<Name> {
        let (mut found, mut next) = (FxHashSet::default(), Vec::from_iter(roots));
        let mut automatic: Vec<Name> = self.modules.values().filter(|it| it.is_automatic).map(|it| it.name).collect();
        while let Some(name) = next.pop() {
            if let Some(module) = self.module(name).filter(|_| found.insert(name)) {
                next.extend(module.requires.iter().filter(|it| follows(it)).map(|it| it.module));
                if module.is_automatic {
                    next.append(&mut automatic);
                }
            }
        }
        found
    }
}
