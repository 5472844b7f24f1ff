//! The style of each module that `bromo format` comes to.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use bromo_format::{ExternalFormatter, Settings, Style};
use bromo_project::{Formatting, FormattingReader, Problem};
use rustc_hash::FxHashMap;

use crate::commands::run_import;
use crate::formatters::{Formatters, warm_up};

#[derive(Default)]
pub(in crate::commands) struct Modules {
    /// From the command line.
    style: Option<Style>,
    reader: FormattingReader,
    formatters: Formatters,
    known: FxHashMap<PathBuf, Rc<Formatting>>,
    /// Of the modules that have a file to format.
    in_use: FxHashMap<PathBuf, Option<Arc<dyn ExternalFormatter>>>,
    /// Each once.
    pub(super) warnings: Vec<Problem>,
}

impl Modules {
    pub(in crate::commands) fn new(style: Option<Style>) -> Self {
        Self { style, ..Self::default() }
    }

    pub(in crate::commands) fn formatting(&mut self, module: &Path) -> Result<Rc<Formatting>, Problem> {
        while !self.known.contains_key(module) {
            let mut formatting = self.reader.read(module, None)?;
            self.style.inspect(|&style| formatting.choose(style));
            if !formatting.fetch_absent(&run_import)? {
                self.known.insert(module.to_owned(), Rc::new(formatting));
            }
        }
        Ok(Rc::clone(&self.known[module]))
    }

    pub(in crate::commands) fn settings_for(&mut self, module: &Path, file: &Path) -> Result<Settings, Problem> {
        let formatting = self.formatting(module)?;
        if !self.in_use.contains_key(module) {
            let external = self.formatters.of(&formatting, &run_import)?;
            // One that cannot run fails here, and not once for each file.
            external.as_deref().map(warm_up).transpose()?;
            self.in_use.insert(module.to_owned(), external);
            let new: Vec<_> = formatting.warnings().into_iter().filter(|it| !self.warnings.contains(it)).collect();
            self.warnings.extend(new);
        }
        Ok(Settings { external: self.in_use[module].clone(), ..formatting.settings_for(file)? })
    }
}
