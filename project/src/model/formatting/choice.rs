//! What a build file says of formatting, whichever tool and plug-in it is for.

use bromo_format::{Settings, Style};

use super::{Eclipse, Files};
use crate::Coordinates;
use crate::model::artifacts::Store;

#[derive(Debug, Default)]
pub(in crate::model) struct Choice {
    pub(in crate::model) settings: Settings,
    /// Such as `Spotless in pom.xml`.
    pub(in crate::model) origin: Option<String>,
    pub(in crate::model) files: Files,
    pub(in crate::model) checked_since: Option<String>,
    pub(in crate::model) encoding: Option<String>,
    pub(in crate::model) eclipse: Eclipse,
    pub(in crate::model) spring_version: Option<String>,
    /// Where an external formatter comes from, if the build names repositories of its own.
    pub(in crate::model) store: Option<Store>,
    /// Why bromo cannot match the formatter that the build enforces.
    pub(in crate::model) unmatched: Option<String>,
    /// The names of the steps and options that the build has, and bromo lacks.
    pub(in crate::model) other_steps: Vec<String>,
    /// What bromo has had to assume.
    pub(in crate::model) doubts: Vec<String>,
    /// A parent POM or a jar that the local repository lacks, and that the style depends on.
    pub(in crate::model) absent: Option<Coordinates>,
}

impl Choice {
    /// Of a plug-in that checks the result, which must therefore be stable.
    pub(in crate::model) fn enforced(style: Style, origin: String) -> Self {
        let settings = Settings { style, repeats_until_stable: true, ..Settings::default() };
        Self { settings, origin: Some(origin), ..Self::default() }
    }

    /// A build's options for its style stay, if the style does.
    pub(super) fn choose(&mut self, style: Style, origin: String) {
        let was_unmatched = self.unmatched.take().is_some();
        if style != self.settings.style || was_unmatched && !style.is_external() {
            self.settings = Settings { style, markers: self.settings.markers.take(), ..Settings::default() };
            self.other_steps.clear();
            self.doubts.clear();
        }
        self.absent = None;
        self.origin = Some(origin);
    }

    pub(in crate::model) fn lacks_step(&mut self, name: &str) {
        if self.other_steps.iter().all(|known| known != name) {
            self.other_steps.push(name.to_owned());
        }
    }

    pub(in crate::model) fn assumes_version_of(&mut self, formatter: &str) {
        self.doubts
            .push(format!("bromo cannot tell which version of {formatter} the build uses, and takes a recent one"));
    }
}
