//! One version of one source file.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bromo_project::LombokConfig;
use bromo_syntax::{LanguageLevel, Parse, WeakParse};

use super::DeclaredNames;
use super::locate::NameSpans;
use crate::Diagnostic;
use crate::driver::LastCheck;
use crate::lower::{self, FileOptions, OtherMethods};
use crate::name::Name;
use crate::symbols::Lazy;
use crate::tree::{Span, Unit};

/// A text and its outline. It belongs to no snapshot, and is shared by all that have this version of the file.
pub struct SourceFile {
    pub(super) path: Arc<Path>,
    text: Arc<str>,
    level: LanguageLevel,
    lombok: Option<Arc<LombokConfig>>,
    /// Versions that share this have equal outlines.
    names: Arc<DeclaredNames>,
    outline: Mutex<Option<Arc<Unit>>>,
    has_syntax_errors: bool,
    retained: Mutex<Retained>,
    pub(super) name_spans: Lazy<NameSpans>,
}

/// What a file keeps beside its outline.
enum Retained {
    /// The tree from which the outline was made, until the first check takes it.
    Once(Parse),
    /// While an editor has the file open, or a build expects it to change again. All its versions share the last check of any of them.
    Open(Parse, Arc<LastCheck>),
    /// Nothing, though a tree that is still in use elsewhere is found again.
    Closed(WeakParse),
}

impl SourceFile {
    /// Parses `text`.
    pub fn new(path: PathBuf, text: Arc<str>, level: LanguageLevel) -> Self {
        Self::with_lombok(path.into(), text, level, None)
    }

    /// The same for a file that Lombok may process.
    pub fn with_lombok(
        path: Arc<Path>,
        text: Arc<str>,
        level: LanguageLevel,
        lombok: Option<Arc<LombokConfig>>,
    ) -> Self {
        let parse = bromo_syntax::parse_shared(Arc::clone(&text), level);
        let outline = lower::outline(&parse, FileOptions { implicit_class: stem(&path), lombok: lombok.as_deref() });
        Self {
            name_spans: Lazy::default(),
            names: Arc::new(DeclaredNames::of(&outline)),
            outline: Mutex::new(Some(Arc::new(outline))),
            has_syntax_errors: !parse.errors().is_empty(),
            retained: Mutex::new(Retained::Once(parse)),
            path,
            text,
            level,
            lombok,
        }
    }

    /// The next version. If the file is open and the edit lies within one body, only that body is parsed.
    #[must_use]
    pub fn edited(&self, text: Arc<str>) -> Self {
        let Some((earlier, last_check)) = self.kept() else {
            return Self::with_lombok(self.path.clone(), text, self.level, self.lombok.clone());
        };
        let (mut outline, mut names) = (self.outline(), Arc::clone(&self.names));
        let parse = earlier.with_edited_body(&text).unwrap_or_else(|| {
            let parse = earlier.reparsed(Arc::clone(&text));
            let new = lower::outline(&parse, self.lowering_options());
            if new != *outline {
                (names, outline) = (Arc::new(DeclaredNames::of(&new)), Arc::new(new));
            }
            parse
        });
        Self {
            name_spans: Lazy::default(),
            names,
            outline: Mutex::new(Some(outline)),
            has_syntax_errors: !parse.errors().is_empty(),
            retained: Mutex::new(Retained::Open(parse, last_check)),
            path: self.path.clone(),
            text,
            level: self.level,
            lombok: self.lombok.clone(),
        }
    }

    /// An open file keeps its lossless tree, and what else makes the next edit cheap. A closed one keeps only its text and outline.
    pub fn set_open(&self, is_open: bool) {
        if !is_open {
            *self.retained() = Retained::Closed(WeakParse::default());
        } else {
            self.keep_tree();
            self.parse().build_lossless_tree();
        }
    }

    /// The same as opening it, but with the flat tree alone, which a build reads faster.
    pub fn keep_tree(&self) {
        if self.kept().is_none() {
            let parse = self.parse();
            *self.retained() = Retained::Open(parse, Arc::default());
        }
    }

    pub fn is_open(&self) -> bool {
        self.kept().is_some()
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

    pub fn names(&self) -> &DeclaredNames {
        &self.names
    }

    /// If it has been released, it is made again and kept.
    pub fn outline(&self) -> Arc<Unit> {
        let kept = self.lock_outline().clone();
        kept.unwrap_or_else(|| {
            let outline = lower::outline(&self.parse(), self.lowering_options());
            Arc::clone(self.lock_outline().get_or_insert(Arc::new(outline)))
        })
    }

    /// An outline takes about four times the room of the text.
    pub(super) fn release_outline(&self) {
        *self.lock_outline() = None;
    }

    pub fn has_same_outline(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.names, &other.names) || self.outline() == other.outline()
    }

    /// Absent unless Lombok processes the file.
    pub fn lombok(&self) -> Option<&Arc<LombokConfig>> {
        self.lombok.as_ref()
    }

    pub fn has_syntax_errors(&self) -> bool {
        self.has_syntax_errors
    }

    /// The syntax tree, which the caller should keep for as long as it needs it: only an open file does.
    pub fn parse(&self) -> Parse {
        let kept = match &*self.retained() {
            Retained::Once(parse) | Retained::Open(parse, _) => Some(parse.clone()),
            Retained::Closed(parse) => parse.upgrade(),
        };
        let parse = kept.unwrap_or_else(|| bromo_syntax::parse_shared(Arc::clone(&self.text), self.level));
        if let retained @ (Retained::Once(_) | Retained::Closed(_)) = &mut *self.retained() {
            *retained = Retained::Closed(parse.downgrade());
        }
        parse
    }

    /// The whole file, with bodies and positions.
    pub fn unit(&self) -> Unit {
        self.unit_with(&|_| true)
    }

    /// The same, with the code that Lombok generates.
    pub(crate) fn spelled_out(&self) -> Unit {
        let mut unit = lower::spelled_out(&self.parse(), self.lowering_options());
        // Lombok takes these calls out of the class files.
        if self.text.contains("Lombok")
            && ["sneakyThrow", "preventNullAnalysis"].iter().any(|it| self.text.contains(it))
        {
            unit.lombok.give_up(Span::default(), "a call of `Lombok.sneakyThrow` or `Lombok.preventNullAnalysis`");
        }
        unit
    }

    /// What keeps the native engine from compiling the file, as far as its syntax shows.
    pub fn lombok_obstacle(&self) -> Option<Diagnostic> {
        self.lombok.as_ref().and_then(|_| self.spelled_out().lombok.obstacle())
    }

    /// The same as [`Self::unit`], except that the body of a method is empty unless its declaration `is_wanted`.
    pub fn unit_with(&self, is_wanted: &dyn Fn(Span) -> bool) -> Unit {
        lower::unit(&self.parse(), self.lowering_options(), is_wanted, OtherMethods::Signatures)
    }

    /// The same with only the names of the other methods, whose signatures take most of the time in a large class.
    pub(crate) fn unit_with_only(&self, is_wanted: &dyn Fn(Span) -> bool) -> Unit {
        lower::unit(&self.parse(), self.lowering_options(), is_wanted, OtherMethods::Names)
    }

    /// Absent unless the file is open.
    pub(crate) fn last_check(&self) -> Option<Arc<LastCheck>> {
        Some(self.kept()?.1)
    }

    fn lowering_options(&self) -> FileOptions<'_> {
        FileOptions { implicit_class: self.stem(), lombok: self.lombok.as_deref() }
    }

    fn kept(&self) -> Option<(Parse, Arc<LastCheck>)> {
        let Retained::Open(parse, last_check) = &*self.retained() else { return None };
        Some((parse.clone(), Arc::clone(last_check)))
    }

    fn lock_outline(&self) -> MutexGuard<'_, Option<Arc<Unit>>> {
        self.outline.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn retained(&self) -> MutexGuard<'_, Retained> {
        self.retained.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn stem(path: &Path) -> Name {
    Name::new(&path.file_stem().unwrap_or_default().to_string_lossy())
}
