//! The options that change what a class file holds.

use bromo_classfile::Version;
use bromo_project::{Level, Options};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Target {
    pub(super) release: u16,
    pub(super) debug: DebugInformation,
    pub(super) has_parameter_names: bool,
    pub(super) has_headers: bool,
    pub(super) concatenates_inline: bool,
    pub(super) package_info: PackageInfo,
    pub(super) module_version: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct DebugInformation {
    pub(super) lines: bool,
    pub(super) variables: bool,
    pub(super) source: bool,
}

/// When a `package-info.java` gets a class file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum PackageInfo {
    Always,
    IfAnnotated,
    IfAnnotationsAreKept,
}

impl Target {
    pub fn new(options: &Options, level: Level) -> Self {
        let parts: Vec<&str> = options.values_of("-g:").flat_map(|list| list.split(',')).collect();
        let wants = |part, by_default| if parts.is_empty() { by_default } else { parts.contains(&part) };
        Self {
            release: level.target,
            debug: DebugInformation {
                lines: wants("lines", true),
                variables: wants("vars", options.has("-g")),
                source: wants("source", true),
            },
            has_parameter_names: options.has("-parameters"),
            has_headers: options.headers.is_some(),
            concatenates_inline: level.target < 9 || options.values_of("-XD").any(|it| it == "stringConcat=inline"),
            package_info: match options.value_of("-Xpkginfo:") {
                Some("always") => PackageInfo::Always,
                Some("nonempty") => PackageInfo::IfAnnotationsAreKept,
                _ => PackageInfo::IfAnnotated,
            },
            module_version: options.value_of("--module-version").map(str::to_owned),
        }
    }

    /// As `-g` asks, unless the options have named the parts.
    #[must_use]
    pub fn for_debugging(self, options: &Options) -> Self {
        Self {
            debug: DebugInformation { variables: self.debug.variables || !options.has("-g:"), ..self.debug },
            ..self
        }
    }

    pub(super) fn version(&self, uses_preview: bool) -> Version {
        Version { major: self.release + 44, minor: if uses_preview { u16::MAX } else { 0 } }
    }

    /// JVMS 5.4.4: whether the classes of a nest may use each other's private members.
    pub(super) fn has_nestmates(&self) -> bool {
        self.release >= 11
    }

    /// Whether a handle to a private method is a virtual one.
    pub(super) fn has_virtual_private_handles(&self) -> bool {
        self.release >= 15
    }

    /// JVMS 4.6: later, all arithmetic is strict, and no flag says so.
    pub(super) fn marks_strict_methods(&self) -> bool {
        self.release < 17
    }

    pub(super) fn has_sealed_classes(&self) -> bool {
        self.release >= 17
    }

    /// Whether an inner class that never uses its enclosing instance goes without a field for it.
    pub(super) fn drops_unused_outer(&self) -> bool {
        self.release >= 19
    }

    pub(super) fn has_match_exception(&self) -> bool {
        self.release >= 21
    }

    /// Whether the bootstrap of a pattern switch takes a selector of any type.
    pub(super) fn has_typed_selectors(&self) -> bool {
        self.release >= 23
    }

    /// Whether every inner class refuses a null enclosing instance.
    pub(super) fn checks_outer(&self) -> bool {
        self.release >= 25
    }
}
