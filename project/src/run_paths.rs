//! Where a JVM finds the classes of a source set.

use std::path::PathBuf;

use bromo_classfile::Container;

use crate::options::join_path;
use crate::{PatchedModule, Project, SourceSet};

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
        for set in project.on_run_path(set).into_iter().map(|index| &project.source_sets[index]) {
            let resources = set.resources_to_run();
            if is_modular && set.modules().next().is_some() {
                paths.module_path.extend(set.classes_to_run());
                for (module, _) in set.modules().filter(|_| !resources.is_empty()) {
                    paths.patch(module, &resources);
                }
            } else {
                paths.class_path.extend(set.classes_to_run().into_iter().chain(resources));
            }
        }
        let mut libraries = own.libraries_to_run();
        paths.module_path.extend(own.take_modules_to_run(&mut libraries));
        paths.class_path.extend(libraries);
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
        let sets = project.on_run_path(set).into_iter().map(|index| &project.source_sets[index]);
        let folders = sets.flat_map(|set| [set.classes_to_run(), set.resources_to_run()].concat());
        folders.chain(project.source_sets[set].libraries_to_run()).collect()
    }

    /// The paths on which the build runs the tests of a source set: in their own module, as a part of the module that
    /// they test, or else on the class path.
    pub fn for_tests(project: &Project, set: usize) -> Self {
        let own = &project.source_sets[set];
        if own.modules().next().is_some() {
            let mut paths = Self::of(project, set);
            paths.vm_args.push("--add-modules=ALL-MODULE-PATH".to_owned());
            return paths;
        }
        let vm_args = own.level.preview.then(|| "--enable-preview".to_owned()).into_iter().collect();
        let mut paths = Self { class_path: Self::without_modules(project, set), module_path: Vec::new(), vm_args };
        if let Some(module) = own.patched.as_ref().filter(|_| own.tests.runs_in_module) {
            paths.move_into_module(module, project, own);
        }
        paths
    }

    /// As Surefire does it. The frameworks stay on the class path, and may reflect on the packages of the tests.
    fn move_into_module(&mut self, tested: &PatchedModule, project: &Project, tests: &SourceSet) {
        let mut moved = tested.module_path.clone();
        for set in tests.dependencies.iter().map(|&index| &project.source_sets[index]) {
            let Some((module, _)) = set.modules().next() else { continue };
            let mut patches = set.resources_to_run();
            if module == tested.name {
                patches.splice(..0, [tests.classes_to_run(), tests.resources_to_run()].concat());
            }
            if !patches.is_empty() {
                self.patch(module, &patches);
            }
            self.module_path.extend(set.classes_to_run());
            moved.extend(set.classes_to_run().into_iter().chain(patches));
        }
        self.module_path.extend_from_slice(&tested.module_path);
        self.class_path.retain(|entry| !moved.contains(entry));
        let name = &tested.name;
        self.vm_args.extend(["--add-modules=ALL-MODULE-PATH".to_owned(), format!("--add-reads={name}=ALL-UNNAMED")]);
        let folders = tests.classes_to_run().into_iter().filter_map(|it| Container::open(&it, tests.level.target).ok());
        for package in folders.flat_map(|it| it.packages()).filter(|it| !it.is_empty()) {
            self.vm_args.push(format!("--add-opens={name}/{}=ALL-UNNAMED", package.replace('/', ".")));
        }
    }

    fn patch(&mut self, module: &str, path: &[PathBuf]) {
        self.vm_args.push(join_path(&format!("--patch-module={module}="), path).to_string_lossy().into_owned());
    }
}
