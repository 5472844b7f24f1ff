//! The categories of `-Xlint`.

macro_rules! lints {
    ($($variant:ident = $key:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum Lint {
            $($variant,)*
        }

        impl Lint {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name in `-Xlint:` and `@SuppressWarnings`.
            pub fn key(self) -> &'static str {
                match self {
                    $(Self::$variant => $key,)*
                }
            }
        }
    };
}

lints! {
    AuxiliaryClass = "auxiliaryclass",
    Cast = "cast",
    ClassFile = "classfile",
    DanglingDocComments = "dangling-doc-comments",
    Deprecation = "deprecation",
    DepAnn = "dep-ann",
    DivZero = "divzero",
    Empty = "empty",
    Exports = "exports",
    Fallthrough = "fallthrough",
    Finally = "finally",
    Identity = "identity",
    Incubating = "incubating",
    LossyConversions = "lossy-conversions",
    MissingExplicitCtor = "missing-explicit-ctor",
    Module = "module",
    Opens = "opens",
    Options = "options",
    OutputFileClash = "output-file-clash",
    Overloads = "overloads",
    Overrides = "overrides",
    Path = "path",
    Preview = "preview",
    Processing = "processing",
    RawTypes = "rawtypes",
    Removal = "removal",
    RequiresAutomatic = "requires-automatic",
    RequiresTransitiveAutomatic = "requires-transitive-automatic",
    Restricted = "restricted",
    Serial = "serial",
    Static = "static",
    Strictfp = "strictfp",
    TextBlocks = "text-blocks",
    ThisEscape = "this-escape",
    Try = "try",
    Unchecked = "unchecked",
    Varargs = "varargs",
}

/// What `-Xlint`, `-deprecation` and `-nowarn` ask for. Their order does not matter: a category that is named both
/// ways is on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Lints {
    /// `-nowarn`: only the warnings that the JLS requires are given.
    pub only_mandatory: bool,
    all: bool,
    none: bool,
    enabled: u64,
    disabled: u64,
}

/// What `-Werror` and `-Werror:` ask for. Their keys combine as those of `-Xlint:` do.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct FatalWarnings(pub(super) Lints);

impl FatalWarnings {
    pub(super) fn of_all(all: bool) -> Self {
        Self(Lints { all, ..Lints::default() })
    }

    /// Whether a warning of this category, or of none, fails the compilation.
    pub fn covers(&self, lint: Option<Lint>) -> bool {
        let Lints { all, enabled, disabled, .. } = self.0;
        let bit = lint.map_or(0, Lint::bit);
        enabled & bit != 0 || all && disabled & bit == 0
    }

    /// Whether any warning does.
    pub fn any(&self) -> bool {
        self.0.all || self.0.enabled != 0
    }
}

impl Lint {
    pub fn from_key(key: &str) -> Option<Self> {
        let key = if key == "synchronization" { "identity" } else { key };
        Self::ALL.iter().copied().find(|lint| lint.key() == key)
    }

    fn is_on_by_default(self, source: u16) -> bool {
        match self {
            Self::DepAnn => source >= 9,
            Self::Strictfp => source >= 17,
            Self::Identity | Self::Incubating | Self::Module | Self::Opens | Self::Options => true,
            Self::Removal | Self::RequiresTransitiveAutomatic => true,
            _ => false,
        }
    }

    /// The first javac to have the category, if that is later than 9.
    fn introduced_in(self) -> u16 {
        match self {
            Self::Preview => 11,
            Self::TextBlocks => 13,
            Self::Identity | Self::MissingExplicitCtor => 16,
            Self::Strictfp => 17,
            Self::LossyConversions => 20,
            Self::OutputFileClash | Self::ThisEscape => 21,
            Self::Restricted => 22,
            Self::DanglingDocComments => 23,
            _ => 0,
        }
    }

    fn bit(self) -> u64 {
        1 << self as u8
    }
}

impl Lints {
    /// Whether a category is reported for code of the given source level.
    pub fn is_enabled(&self, lint: Lint, source: u16) -> bool {
        let is_implied = self.all || !self.none && lint.is_on_by_default(source);
        self.enabled & lint.bit() != 0 || is_implied && !self.is_turned_off(lint)
    }

    /// The same, for a warning that `-nowarn` silences.
    pub fn warns_of(&self, lint: Lint, source: u16) -> bool {
        self.is_enabled(lint, source) && !self.only_mandatory
    }

    /// Turns a category on, whatever the options said.
    pub fn enable(&mut self, lint: Lint) {
        self.enabled |= lint.bit();
    }

    /// Takes `all` for what it means to an older javac, so that a build which passes under `-Werror` is not faulted.
    pub(crate) fn limit_to(&mut self, jdk: u16) {
        Lint::ALL.iter().filter(|lint| lint.introduced_in() > jdk).for_each(|lint| self.disabled |= lint.bit());
    }

    /// Whether `-Xlint:-key` names the category.
    fn is_turned_off(&self, lint: Lint) -> bool {
        self.disabled & lint.bit() != 0
    }

    pub(super) fn apply(&mut self, keys: &str) -> Result<(), &'static str> {
        let bit = |key| Lint::from_key(key).map(Lint::bit).ok_or("the keys that `javac --help-lint` lists");
        for key in keys.split(',') {
            match (key, key.strip_prefix('-')) {
                ("all", _) => self.all = true,
                ("none", _) => self.none = true,
                (_, Some(key)) => self.disabled |= bit(key)?,
                (_, None) => self.enabled |= bit(key)?,
            }
        }
        Ok(())
    }
}
