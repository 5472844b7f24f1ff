//! Which release of Java brought what.

/// The language that a file is written in: javac's `--release` and `--enable-preview`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LanguageLevel {
    /// From 8 to 27.
    pub release: u8,
    pub preview: bool,
}

impl LanguageLevel {
    pub const LATEST: Self = Self::of(27);

    pub const fn of(release: u8) -> Self {
        Self { release, preview: false }
    }

    pub fn allows(self, feature: Feature) -> bool {
        self.release >= feature.release() || self.previews(feature)
    }

    /// Whether only `--enable-preview` allows the feature.
    pub fn previews(self, feature: Feature) -> bool {
        self.preview && (feature.first_preview()..feature.release()).contains(&self.release)
    }
}

/// What the previews of patterns allowed, and Java 21 does not.
impl LanguageLevel {
    /// JEP 406, 420: `case String s && s.isEmpty()`.
    pub(crate) fn guards_with_and(self) -> bool {
        self.previews(Feature::SwitchPatterns) && self.release < 19
    }

    /// JEP 406, 420, 427, 433: `case (String s)`.
    pub(crate) fn has_parenthesized_patterns(self) -> bool {
        self.previews(Feature::SwitchPatterns)
    }

    /// JEP 406, 420, 427: `null` may share a case with any label, and `default` with constants. Either may stand anywhere.
    pub fn mixes_case_labels(self) -> bool {
        self.previews(Feature::SwitchPatterns) && self.release < 20
    }
}

impl Default for LanguageLevel {
    fn default() -> Self {
        Self::LATEST
    }
}

/// In place of a release, for a feature that is still a preview.
const NOT_YET: u8 = u8::MAX;

/// Each feature has the release that made it standard, and in parentheses the one that first previewed it.
macro_rules! features {
    ($($feature:ident $release:tt $(($preview:literal))? $verb:literal $name:literal,)*) => {
        /// A part of the language that Java 8 lacks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Feature {
            $($feature,)*
        }

        impl Feature {
            /// The first release that has it without `--enable-preview`.
            pub fn release(self) -> u8 {
                match self {
                    $(Self::$feature => $release,)*
                }
            }

            /// The first release that has it at all.
            fn first_preview(self) -> u8 {
                match self {
                    $(Self::$feature => [$($preview,)? $release][0],)*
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
    SwitchExpressions 14 (12) "are" "switch expressions",
    SwitchRules 14 (12) "are" "`case ->` rules",
    MultipleCaseLabels 14 (12) "are" "cases with several labels",
    TextBlocks 15 (13) "are" "text blocks",
    InstanceofPatterns 16 (14) "is" "pattern matching with `instanceof`",
    ReifiableInstanceof 16 (14) "are" "parameterized types after `instanceof`",
    Records 16 (14) "are" "records",
    SealedClasses 17 (15) "are" "sealed classes",
    SwitchPatterns 21 (17) "are" "patterns in a switch",
    CaseNull 21 (17) "is" "`case null`",
    UnconditionalInstanceof 21 (19) "are" "unconditional patterns after `instanceof`",
    RecordPatterns 21 (19) "are" "record patterns",
    UnnamedVariables 22 (21) "are" "unnamed variables",
    ModuleImports 25 (23) "are" "module imports",
    TransitiveJavaBase 25 (24) "are" "`requires transitive java.base` directives",
    CompactSourceFiles 25 (21) "are" "methods and fields outside a class",
    FlexibleConstructors 25 (22) "is" "code before `this(...)` or `super(...)`",
    PrimitivePatterns NOT_YET (23) "are" "primitive types in patterns and switches",
}

impl Feature {
    fn is_preview(self) -> bool {
        self.release() == NOT_YET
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
            format!("{name} {verb} a preview feature; use `--enable-preview` on JDK {} or later", self.first_preview())
        } else {
            format!("{name} {verb} not supported in Java {}; use release {needed} or later", level.release)
        }
    }
}
