//! Where a JVM finds the classes of a source set.

use std::path::PathBuf;

use bromo_project::Project;
use bromo_project::options::join_path;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct RunPaths {
    pub class_path: Vec<PathBuf>,
    pub module_path: Vec<PathBuf>,
    /// What the JVM must be told because of the way in which the classes were compiled.
    pub vm_args: Vec<String>,
}

impl RunPaths {
    /// `set` is an index in the project.
    pub fn of(project: &Project, set: usize) -> Self {
        let own = &project.source_sets[set];
        let (options, is_modular) = (&own.options, own.modules().next().is_some());
        let mut paths = Self::default();
        for set in project.needed_to_run(set).into_iter().map(|index| &project.source_sets[index]) {
            if is_modular && set.modules().next().is_some() {
                paths.module_path.extend(set.classes_to_run());
                for (module, _) in set.modules().filter(|_| !set.resources.is_empty()) {
                    paths.patch(module, &set.resources);
                }
            } else {
                paths.class_path.extend(set.classes_to_run().into_iter().chain(set.resources.iter().cloned()));
            }
        }
        paths.class_path.extend(options.class_path.iter().flatten().chain(&own.run_libraries).cloned());
        paths.module_path.extend(options.module_path.iter().cloned());
        for (module, path) in &options.patch_modules {
            paths.patch(module, path);
        }
        paths.vm_args.extend(own.level.preview.then(|| "--enable-preview".to_owned()));
        paths.vm_args.extend(options.add_modules.iter().map(|module| format!("--add-modules={module}")));
        for added in &options.add_exports {
            paths.vm_args.push(format!("--add-exports={}/{}={}", added.module, added.package, added.to.join(",")));
        }
        for added in &options.add_reads {
            paths.vm_args.push(format!("--add-reads={}={}", added.module, added.reads.join(",")));
        }
        paths
    }

    /// Everything on one class path, where tests can reach into the code that they test.
    pub fn without_modules(project: &Project, set: usize) -> Vec<PathBuf> {
        let (own, sets) = (&project.source_sets[set], project.needed_to_run(set));
        let sets = sets.into_iter().map(|index| &project.source_sets[index]);
        let libraries =
            own.options.class_path.iter().flatten().chain(&own.run_libraries).chain(&own.options.module_path);
        sets.flat_map(|set| [set.classes_to_run(), set.resources.clone()].concat()).chain(libraries.cloned()).collect()
    }

    fn patch(&mut self, module: &str, path: &[PathBuf]) {
        self.vm_args.push(join_path(&format!("--patch-module={module}="), path).to_string_lossy().into_owned());
    }
}
