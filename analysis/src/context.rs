//! One thread's view of a snapshot.

use std::cell::{Cell, RefCell};

use bromo_syntax::{Feature, LanguageLevel};
use elsa::FrozenVec;

use crate::frame::DebuggerAccess;
use crate::name::Name;
use crate::program::{FileId, Program};
use crate::reads::Recorder;
use crate::symbols::{Entry, InProgress};
use crate::types::Capture;

/// Answers questions about a [`Program`], and owns what lives only as long as one body: its fresh type variables and
/// its local classes. It reports nothing: that takes a `Reporter`. A type that mentions those means nothing to another context.
pub struct Context<'p> {
    pub program: &'p Program,
    pub(crate) captures: RefCell<Vec<Capture>>,
    pub(crate) local_classes: FrozenVec<Box<Entry>>,
    /// The number of the next inference variable. Numbers are used again, so that few distinct types are interned.
    pub(crate) next_infer: Cell<u32>,
    /// How many questions about the bounds of type arguments are open in a cast.
    pub(crate) cast_depth: Cell<u8>,
    pub(crate) in_progress: InProgress,
    /// Present while a debugger's expression is checked.
    pub(crate) debugger_access: Option<DebuggerAccess>,
    /// Whether the code being checked has all that Lombok generates in it.
    pub(crate) is_spelled_out: bool,
    pub(crate) first_preview_use: Cell<Option<u32>>,
    /// The offset of each use of a constant field, with the binary name of the field's class.
    pub(crate) constant_uses: RefCell<Vec<(u32, Name)>>,
    /// The file that was last asked for its package and module, with those.
    pub(crate) last_home: Cell<Option<(FileId, Name, Option<Name>)>>,
    /// Present if what is read here is to be noted.
    pub(crate) recorder: Option<&'p Recorder>,
    /// Off while something is computed that is kept for all files.
    pub(crate) is_recording: Cell<bool>,
}

impl<'p> Context<'p> {
    pub fn new(program: &'p Program) -> Self {
        Self {
            program,
            captures: RefCell::default(),
            local_classes: FrozenVec::new(),
            next_infer: Cell::new(0),
            cast_depth: Cell::new(0),
            in_progress: InProgress::default(),
            debugger_access: None,
            is_spelled_out: false,
            first_preview_use: Cell::new(None),
            constant_uses: RefCell::default(),
            last_home: Cell::new(None),
            recorder: None,
            is_recording: Cell::new(false),
        }
    }

    pub(crate) fn recording(program: &'p Program, recorder: Option<&'p Recorder>) -> Self {
        Self { recorder, is_recording: Cell::new(recorder.is_some()), ..Self::new(program) }
    }

    #[inline]
    pub(crate) fn record<T>(&self, note: impl FnOnce(&Recorder) -> T) -> Option<T> {
        if self.is_recording.get() { self.recorder.map(note) } else { None }
    }

    pub(crate) fn unrecorded<T>(&self, compute: impl FnOnce(&Context<'_>) -> T) -> T {
        let was_recording = self.is_recording.replace(false);
        let value = compute(self);
        self.is_recording.set(was_recording);
        value
    }

    /// Computes something about a file's declarations in the source set that owns the file, whose libraries may be others.
    /// No cycle can lead from there back here.
    pub(crate) fn as_seen_from<T>(&self, file: FileId, compute: impl FnOnce(&Context<'_>) -> T) -> T {
        match self.program.other_owner_of(file) {
            Some(owner) => compute(&Context::new(&owner)),
            None => self.unrecorded(compute),
        }
    }

    /// The offset of the first use of a preview feature or API in the code that has been checked here.
    pub fn first_preview_use(&self) -> Option<u32> {
        self.first_preview_use.get()
    }

    pub fn level(&self) -> LanguageLevel {
        self.program.level()
    }

    /// The version of the JDK, for the rules that changed from one javac to the next whatever the release.
    pub fn javac_version(&self) -> u16 {
        self.program.library().libraries.jdk_version.unwrap_or(LanguageLevel::LATEST.release.into())
    }

    pub fn allows(&self, feature: Feature) -> bool {
        self.level().allows(feature)
    }
}
