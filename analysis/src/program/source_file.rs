//! One version of one source file.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use bromo_syntax::{LanguageLevel, Parse};

use crate::lower;
use crate::name::Name;
use crate::tree::Unit;

/// A text and its outline. It belongs to no snapshot, and is shared by all that have this version of the file.
pub struct SourceFile {
    path: PathBuf,
    text: Arc<str>,
    level: LanguageLevel,
    pub(super) outline: Arc<Unit>,
    has_syntax_errors: bool,
    /// The tree from which the outline was made, kept only until the first check needs it.
    first_parse: Mutex<Option<Parse>>,
}

impl SourceFile {
    /// Parses `text`. Like checking, this needs a stack of [`crate::STACK_SIZE`] bytes.
    pub fn new(path: PathBuf, text: Arc<str>, level: LanguageLevel) -> Self {
        let parse = bromo_syntax::parse(&text, level);
        Self {
            outline: Arc::new(lower::outline(&parse, stem(&path))),
            has_syntax_errors: !parse.errors().is_empty(),
            first_parse: Mutex::new(Some(parse)),
            path,
            text,
            level,
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The file's name without `.java`.
    pub fn stem(&self) -> Name {
        stem(&self.path)
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub fn outline(&self) -> &Unit {
        &self.outline
    }

    pub fn has_syntax_errors(&self) -> bool {
        self.has_syntax_errors
    }

    /// The syntax tree, which the caller should keep for as long as it needs it: the file does not.
    pub fn parse(&self) -> Parse {
        let kept = self.first_parse.lock().unwrap_or_else(PoisonError::into_inner).take();
        kept.unwrap_or_else(|| bromo_syntax::parse(&self.text, self.level))
    }

    /// The whole file, with bodies and positions.
    pub fn unit(&self) -> Unit {
        lower::unit(&self.parse(), self.stem())
    }
}

fn stem(path: &Path) -> Name {
    Name::new(&path.file_stem().unwrap_or_default().to_string_lossy())
}
