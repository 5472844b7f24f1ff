//! The options that name modules, held against the modules that there are.

use bromo_analysis::FileInput;
use bromo_analysis::name::Name;
use bromo_classfile::ModuleResolution;
use bromo_project::Problem;
use bromo_project::options::Lint;

use crate::Snapshot;

impl Snapshot {
    /// What is wrong with the options and the libraries.
    pub fn problems(&self) -> Vec<Problem> {
        let mut problems = self.environment.problems().to_vec();
        // A library that is missing has its own problem, and may well be the module that an option names.
        if self.environment.has_all_libraries() {
            problems.extend(self.absent_roots().chain(self.absent_subjects()).chain(self.incubating_modules()));
        }
        problems
    }

    fn absent_roots(&self) -> impl Iterator<Item = Problem> {
        let options = &self.environment.library.options;
        let absent = options.add_modules.iter().chain(&options.limit_modules).filter(|name| self.lacks(name));
        absent.map(|name| {
            Problem::error(
                "compiler.err.module.not.found",
                format!("module not found: {name}; put it on the module path"),
            )
        })
    }

    fn absent_subjects(&self) -> impl Iterator<Item = Problem> {
        let options = &self.environment.library.options;
        let exports = options.add_exports.iter().map(|it| ("--add-exports", &it.module, &it.to));
        let reads = options.add_reads.iter().map(|it| ("--add-reads", &it.module, &it.reads));
        let named = exports
            .chain(reads)
            .flat_map(|(option, module, others)| [module].into_iter().chain(others).map(move |it| (option, it)));
        named.filter(|(_, name)| self.warns_of(Lint::Options) && self.lacks(name)).map(|(option, name)| {
            Problem::warning(
                "compiler.warn.module.for.option.not.found",
                format!("{option} names the module {name}, which does not exist"),
            )
        })
    }

    fn incubating_modules(&self) -> Option<Problem> {
        // Only an option or a module's declaration can bring one in, and without those no source has to be read.
        let is_modular = self.environment.patches_module
            || self.project.files(self.program.set()).slots.iter().any(|it| it.path().ends_with("module-info.java"));
        if !is_modular && self.environment.library.options.add_modules.is_empty() {
            return None;
        }
        let descriptors = self.environment.library.libraries.system_modules.iter().map(|module| &module.descriptor);
        let is_used =
            |name: &&str| self.program.modules().module(Name::new(name)).is_some_and(|module| module.is_resolved);
        let incubating = descriptors.filter(|it| it.resolution.contains(ModuleResolution::WARN_INCUBATING));
        let names: Vec<_> = incubating.map(|it| it.name.as_str()).filter(is_used).collect();
        let message = format!("using incubating modules, which a later JDK may change or lack: {}", names.join(", "));
        (!names.is_empty() && self.warns_of(Lint::Incubating))
            .then(|| Problem::warning("compiler.warn.incubating.modules", message))
    }

    fn lacks(&self, module: &str) -> bool {
        self.program.level().release >= 9
            && !module.starts_with("ALL-")
            && self.program.modules().module(Name::new(module)).is_none()
    }

    fn warns_of(&self, lint: Lint) -> bool {
        self.environment.lints.warns_of(lint, self.environment.library.level.source)
    }
}
