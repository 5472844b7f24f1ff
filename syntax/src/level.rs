//! Which release of Java brought what.

/// The language that a file is written in: javac's `--release` and `--enable-preview`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LanguageLevel {
    /// From 8 to 25.
    pub release: u8,
    pub preview: bool,
}

impl LanguageLevel {
    pub const LATEST: Self = Self::of(25);

    pub const fn of(release: u8) -> Self {
        Self { release, preview: false }
    }

    pub fn allows(self, feature: Feature) -> bool {
        self.release >= feature.release() && (self.preview || !feature.is_preview())
    }
}

impl Default for LanguageLevel {
    fn default() -> Self {
        Self::LATEST
    }
}

macro_rules! features {
    ($($feature:ident $release:literal $verb:literal $name:literal,)*) => {
        /// A part of the language that Java 8 lacks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Feature {
            $($feature,)*
        }

        impl Feature {
            /// The first release that has it.
            pub fn release(self) -> u8 {
                match self {
                    $(Self::$feature => $release,)*
                }
            }

            /// What a message calls it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$feature => $name,)*
                }
            }

            /// The form of "to be" that goes with [`Self::name`].
            pub fn verb(self) -> &'static str {
                match self {
                    $(Self::$feature => $verb,)*
                }
            }
        }
    };
}

features! {
    Modules 9 "are" "modules",
    PrivateInterfaceMethods 9 "are" "private methods in interfaces",
    VariablesAsResources 9 "are" "existing variables as resources",
    AnonymousDiamond 9 "is" "`<>` with an anonymous class",
    PrivateSafeVarargs 9 "is" "`@SafeVarargs` on a private method",
    LocalVar 10 "is" "`var`",
    LambdaVar 11 "are" "`var` parameters of lambdas",
    SwitchExpressions 14 "are" "switch expressions",
    SwitchRules 14 "are" "`case ->` rules",
    MultipleCaseLabels 14 "are" "cases with several labels",
    TextBlocks 15 "are" "text blocks",
    InstanceofPatterns 16 "is" "pattern matching with `instanceof`",
    ReifiableInstanceof 16 "are" "parameterized types after `instanceof`",
    Records 16 "are" "records",
    SealedClasses 17 "are" "sealed classes",
    SwitchPatterns 21 "are" "patterns in a switch",
    CaseNull 21 "is" "`case null`",
    UnconditionalInstanceof 21 "are" "unconditional patterns after `instanceof`",
    RecordPatterns 21 "are" "record patterns",
    UnnamedVariables 22 "are" "unnamed variables",
    ModuleImports 25 "are" "module imports",
    TransitiveJavaBase 25 "are" "`requires transitive java.base` directives",
    CompactSourceFiles 25 "are" "methods and fields outside a class",
    FlexibleConstructors 25 "is" "code before `this(...)` or `super(...)`",
    PrimitivePatterns 25 "are" "primitive types in patterns and switches",
}

impl Feature {
    pub fn is_preview(self) -> bool {
        self == Self::PrimitivePatterns
    }

    /// javac's code for a use of the feature at a `level` that does not allow it.
    pub fn error_code(self, level: LanguageLevel) -> &'static str {
        let is_plural = self.verb() == "are";
        match (self.is_preview() && !level.preview, is_plural) {
            (true, _) => "compiler.err.preview.feature.disabled.plural",
            (false, true) => "compiler.err.feature.not.supported.in.source.plural",
            (false, false) => "compiler.err.feature.not.supported.in.source",
        }
    }

    /// The message that goes with [`Self::error_code`].
    pub fn error_message(self, level: LanguageLevel) -> String {
        let (name, verb, needed) = (self.name(), self.verb(), self.release());
        if self.is_preview() {
            format!("{name} {verb} a preview feature; use `--release {needed} --enable-preview`")
        } else {
            format!("{name} {verb} not supported in Java {}; use release {needed} or later", level.release)
        }
    }
}
