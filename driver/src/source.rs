//! A source file, read and outlined.

use std::path::Path;
use std::sync::Arc;

use bromo_analysis::SourceFile;
use bromo_project::{Encoding, Header, Level, LombokConfig, SourceSet, SourceText, Stamp, Undecodable};
use bromo_syntax::LanguageLevel;

use crate::{Diagnostic, Fault, guarded};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Clones share their content.
#[derive(Clone)]
pub struct Source {
    pub file: Arc<SourceFile>,
    /// What is wrong with the file on disk, as opposed to the Java in it.
    pub(crate) defect: Option<Arc<Diagnostic>>,
    /// What kept the text from being outlined. The file then counts as empty.
    pub fault: Option<Fault>,
    /// A workspace keeps this to notice when a file changes its place in the project.
    pub(crate) header_on_disk: Option<Arc<Header>>,
    /// The file is unchanged while it has this stamp. It is kept only for a file that may be read again.
    stamp: Option<Stamp>,
    pub(crate) reading: Reading,
}

/// All but the text that decides what a file is read as.
#[derive(Clone, PartialEq)]
pub(crate) struct Reading {
    pub(crate) encoding: Encoding,
    pub(crate) level: Level,
    pub(crate) lombok: Option<Arc<LombokConfig>>,
}

impl Reading {
    pub(crate) fn in_set(set: &SourceSet, file: &Path) -> Self {
        Self { encoding: set.options.encoding, level: set.level, lombok: set.lombok_config(file) }
    }

    /// For a file that is in no source set.
    pub(crate) fn at(level: Level) -> Self {
        Self { encoding: Encoding::default(), level, lombok: None }
    }
}

impl Source {
    /// One of a source set's files. A file that cannot be read is empty, and has an error that says why.
    pub fn of(set: &SourceSet, path: &Path) -> Self {
        Self::read(path, &Reading::in_set(set, path))
    }

    pub(crate) fn read(path: &Path, reading: &Reading) -> Self {
        let (text, defect) = read_text(path, reading.encoding);
        Self { defect: defect.map(Arc::new), ..Self::new(path, text, reading) }
    }

    /// An editor's text stands in for the one on disk, but what javac would refuse in the file on disk still counts.
    pub(crate) fn in_workspace(
        path: &Path,
        reading: &Reading,
        open: Option<&Arc<str>>,
        earlier: Option<&Self>,
    ) -> Self {
        let stamp = Stamp::of(path);
        let (on_disk, defect) =
            if open.is_some() && stamp.is_none() { ("".into(), None) } else { read_text(path, reading.encoding) };
        let text = Arc::clone(open.unwrap_or(&on_disk));
        let source = match earlier {
            Some(earlier) => earlier.with_text(text),
            None => Self::new(path, text, reading),
        };
        source.file.set_open(open.is_some());
        Self {
            defect: defect.map(Arc::new),
            header_on_disk: Some(Arc::new(Header::of(&on_disk))),
            stamp: stamp.filter(|stamp| stamp.is_settled()),
            ..source
        }
    }

    /// Whether it can be told without reading the file that it is the same on disk.
    pub(crate) fn is_unchanged_on_disk(&self) -> bool {
        self.stamp.is_some() && self.stamp == Stamp::of(self.path())
    }

    /// The file as it is on disk now. One that has changed keeps its tree, since it is likely to change again.
    pub(crate) fn read_again(&self) -> Self {
        let stamp = Stamp::of(self.path()).filter(|stamp| stamp.is_settled());
        if stamp.is_some() && stamp == self.stamp {
            return self.clone();
        }
        let (text, defect) = read_text(self.path(), self.reading.encoding);
        let source = Self { defect: defect.map(Arc::new), stamp, ..self.with_text(text) };
        if !Arc::ptr_eq(&source.file, &self.file) {
            source.file.keep_tree();
        }
        source
    }

    pub fn path(&self) -> &Path {
        self.file.path()
    }

    pub fn text(&self) -> &Arc<str> {
        self.file.text()
    }

    pub fn has_syntax_errors(&self) -> bool {
        self.file.has_syntax_errors()
    }

    /// A copy to try an edit on, which shares nothing with an open file.
    #[must_use]
    pub fn copy(&self, path: &Path, text: Arc<str>) -> Self {
        Self::new(path, text, &self.reading)
    }

    #[must_use]
    pub fn with_text(&self, text: Arc<str>) -> Self {
        if text == *self.text() && self.fault.is_none() {
            return self.clone();
        }
        let edited =
            self.fault.is_none().then(|| guarded(|| Arc::new(self.file.edited(Arc::clone(&text)))).ok()).flatten();
        let (file, fault) = edited.map_or_else(|| outline(self.path(), text, &self.reading), |file| (file, None));
        Self { file, fault, ..self.clone() }
    }

    pub(crate) fn has_same_stamp(&self, other: &Self) -> bool {
        self.stamp == other.stamp
    }

    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.file, &other.file)
            && self.defect == other.defect
            && self.header_on_disk == other.header_on_disk
    }

    fn new(path: &Path, text: Arc<str>, reading: &Reading) -> Self {
        let (file, fault) = outline(path, text, reading);
        Self { file, fault, defect: None, header_on_disk: None, stamp: None, reading: reading.clone() }
    }
}

fn outline(path: &Path, text: Arc<str>, Reading { level, lombok, .. }: &Reading) -> (Arc<SourceFile>, Option<Fault>) {
    let file = |text| Arc::new(SourceFile::with_lombok(path.into(), text, language_level(*level), lombok.clone()));
    guarded(|| file(text)).map_or_else(|fault| (file("".into()), Some(fault)), |file| (file, None))
}

/// javac refuses a byte-order mark. Editors hide it, so it is left out of the text, and the rest is checked as usual.
fn read_text(path: &Path, encoding: Encoding) -> (Arc<str>, Option<Diagnostic>) {
    let SourceText { text, undecodable } = match SourceText::read(path, encoding) {
        Ok(source) => source,
        Err(problem) => return ("".into(), Some(Diagnostic::error_at(problem.code, problem.message, 0))),
    };
    if let Some(rest) = text.strip_prefix(BYTE_ORDER_MARK) {
        let message = "illegal character: '\\ufeff'; javac refuses a byte-order mark, so save the file without one";
        return (rest.into(), Some(Diagnostic::error_at("compiler.err.illegal.char", message.to_owned(), 0)));
    }
    (text.into(), undecodable.map(|it| Diagnostic::error_at(Undecodable::CODE, it.message, it.offset)))
}

pub(crate) fn language_level(level: Level) -> LanguageLevel {
    let release = level.source.min(LanguageLevel::LATEST.release.into()) as u8;
    LanguageLevel { release, preview: level.preview }
}
