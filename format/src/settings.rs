//! What the caller chooses.

use std::sync::Arc;

use crate::{ExternalFormatter, LineEnd, Step};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub style: Style,
    /// [`Style::Keep`] reads all of this. The other styles read its line end.
    pub white_space: WhiteSpace,
    /// This and the next two are options of `google`, `aosp` and `palantir`.
    pub import_order: ImportOrder,
    pub keeps_unused_imports: bool,
    /// Whether doc comments are only indented, and not filled.
    pub keeps_doc_comments: bool,
    /// The text between these comments is left alone. [`Style::Keep`] also heeds `@formatter:off` and `@formatter:on`.
    pub markers: Option<Markers>,
    /// Like google-java-format, the styles can leave what a second run would change, such as two empty lines where an
    /// import was. A build's check accepts only text that no longer changes.
    pub repeats_until_stable: bool,
    /// What the build does to the text before the style lays it out.
    pub steps_before: Vec<Step>,
    pub steps_after: Vec<Step>,
    /// Required by the styles that are [external](Style::is_external).
    pub external: Option<Arc<dyn ExternalFormatter>>,
}

impl Settings {
    /// Whether formatting may remove or reorder imports.
    pub fn changes_imports(&self) -> bool {
        let mut steps = self.steps_before.iter().chain(&self.steps_after);
        let has_options = matches!(self.style, Style::Google | Style::Aosp | Style::Palantir);
        has_options && (self.import_order != ImportOrder::Unchanged || !self.keeps_unused_imports)
            || steps.any(Step::changes_imports)
    }

    /// The same, but every import stays, and in its place.
    pub fn sparing_imports(&self) -> Self {
        let mut settings = Self { import_order: ImportOrder::Unchanged, keeps_unused_imports: true, ..self.clone() };
        settings.steps_before.retain(|step| !step.changes_imports());
        settings.steps_after.retain(|step| !step.changes_imports());
        settings
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// Mends indentation and spacing, and keeps every line break.
    #[default]
    Keep,
    Google,
    Aosp,
    Palantir,
    Eclipse,
    Spring,
}

impl Style {
    pub const ALL: [Self; 6] = [Self::Keep, Self::Google, Self::Aosp, Self::Palantir, Self::Eclipse, Self::Spring];

    pub fn name(self) -> &'static str {
        match self {
            Self::Keep => "keep",
            Self::Google => "google",
            Self::Aosp => "aosp",
            Self::Palantir => "palantir",
            Self::Eclipse => "eclipse",
            Self::Spring => "spring",
        }
    }

    /// Whether another program lays the text out.
    pub fn is_external(self) -> bool {
        matches!(self, Self::Eclipse | Self::Spring)
    }
}

impl std::str::FromStr for Style {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|style| style.name() == name);
        found.ok_or_else(|| format!("there is no style `{name}`; choose from {}", Self::ALL.map(Self::name).join(", ")))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ImportOrder {
    #[default]
    OfStyle,
    /// Google's, also in another style.
    Google,
    Unchanged,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Markers {
    pub off: String,
    pub on: String,
}

impl Markers {
    pub fn of_spotless() -> Self {
        Self { off: "spotless:off".to_owned(), on: "spotless:on".to_owned() }
    }
}

/// What is not given here is taken from the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WhiteSpace {
    pub uses_tabs: Option<bool>,
    /// The columns of one level.
    pub indent_size: Option<u8>,
    /// The columns by which a wrapped line is indented.
    pub continuation_size: Option<u8>,
    pub tab_width: Option<u8>,
    pub line_end: Option<LineEnd>,
    /// Whether a line end is added to a last line that has none.
    pub ends_last_line: bool,
    /// For a text that shows no indentation of its own.
    pub fallback: Indentation,
}

/// One level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Indentation {
    Spaces(u8),
    Tab,
}

impl Default for Indentation {
    fn default() -> Self {
        Self::Spaces(4)
    }
}
