//! A refactoring that reaches other files is tried on a copy of the program.
//!
//! No file may gain an error, no method may come to override another or cease to, and each [`Operation`] must occur at
//! least as often as is expected. A name that came to mean something else would leave one of them short.

use std::path::{Path, PathBuf};

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprKind, Node, RefTarget};
use bromo_analysis::inspect::{Extent, Inspection};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_driver::Candidates;
use bromo_syntax::{LineIndex, TextRange};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::operations::{self, Aspect, Operation};
use super::rehearsal::new_ranges;
use crate::code::offsets_of;
use crate::draft::Draft;
use crate::edit::offset_after;
use crate::{Cancellation, Edits, File, Refusal, Severity};

/// What a refactoring touches, and the differences that it means to make.
#[derive(Default)]
pub(super) struct Trial {
    /// Where these are spelled, code may come to mean something else.
    pub(super) words: Vec<Name>,
    /// The classes whose members change. If there are any, the words matter only in files that use them.
    pub(super) classes: Vec<ClassId>,
    /// Further files to check.
    pub(super) files: Vec<PathBuf>,
    pub(super) subject: Subject,
    /// How much more often each operation is to occur afterwards.
    pub(super) added: Counts,
    /// The methods that may come to override others, or cease to.
    pub(super) free_overrides: Vec<Name>,
    /// Whether code is copied or dropped, and with it the overriding methods of its anonymous classes.
    pub(super) copies_code: bool,
    /// A simple name that must go on meaning a member of the same enclosing class.
    pub(super) fixed_receiver: Option<Name>,
    /// Each class with the one that counts as the same. Their member classes do too.
    pub(super) same_classes: Vec<(ClassId, ClassId)>,
}

/// A member that moves or gets another signature, and is therefore told by where it is declared. Afterwards, so is a member
/// of its name in new text.
#[derive(Clone, Default)]
pub(super) struct Subject {
    name: Option<Name>,
    /// The offsets of its names.
    declarations: Vec<(PathBuf, u32)>,
    new_text: Vec<(PathBuf, TextRange)>,
}

#[derive(Clone, Default)]
pub(super) struct Counts(FxHashMap<Operation, isize>);

/// What one file shows.
#[derive(Default)]
struct Observed {
    counts: Counts,
    /// The code and the caret of each.
    errors: Vec<(&'static str, u32)>,
}

impl Subject {
    pub(super) fn new(name: Name, declarations: Vec<(PathBuf, u32)>) -> Self {
        Self { name: Some(name), declarations, new_text: Vec::new() }
    }

    fn after(&self, edits: &Edits) -> Self {
        let moved = |(file, offset): &(PathBuf, u32)| {
            (edits.new_path(file).to_owned(), offset_after(edits.in_file(file), *offset))
        };
        let stays = |(file, offset): &&(PathBuf, u32)| {
            !edits.in_file(file).iter().any(|it| it.range.contains((*offset).into()))
        };
        let inserted =
            edits.edited.iter().flat_map(|it| new_ranges(&it.edits).into_iter().map(|range| (it.file.clone(), range)));
        let created =
            edits.created.iter().map(|(file, text)| (file.clone(), TextRange::up_to((text.len() as u32).into())));
        Self {
            name: self.name,
            declarations: self.declarations.iter().filter(stays).map(moved).collect(),
            new_text: inserted.chain(created).collect(),
        }
    }

    fn is_used_by(&self, cx: &Context<'_>, body: &Body, node: Node) -> bool {
        let Node::Expr(expr) = node else { return false };
        let (symbol, name) = match (&body[expr].kind, body[expr].kind.invocation()) {
            (&ExprKind::Field(_, field), _) => (Symbol::Field(field), cx.field(field).name),
            (_, Some(invocation)) => (Symbol::Method(invocation.method), cx.method(invocation.method).name),
            (ExprKind::MethodRef(reference), _)
                if let RefTarget::Method { invocation, .. } | RefTarget::Constructor(invocation) =
                    &reference.target =>
            {
                (Symbol::Method(invocation.method), cx.method(invocation.method).name)
            }
            _ => return false,
        };
        let Some(declared) = (Some(name) == self.name).then(|| cx.locate(symbol)).flatten() else { return false };
        let (file, offset) = (cx.program.file(declared.file).path(), declared.span.start);
        self.declarations.iter().any(|it| it.1 == offset && it.0 == file)
            || self.new_text.iter().any(|it| it.1.contains(offset.into()) && it.0 == file)
    }
}

impl Counts {
    /// Those of a node and all that it holds.
    pub(super) fn within(cx: &Context<'_>, body: &Body, node: Node, subject: &Subject) -> Self {
        let mut counts = Self::default();
        body.for_each_within(node, &mut |node| counts.add_node(cx, body, node, subject));
        counts
    }

    /// Those of a node alone.
    pub(super) fn of_node(cx: &Context<'_>, body: &Body, node: Node) -> Self {
        let mut counts = Self::default();
        counts.add_node(cx, body, node, &Subject::default());
        counts
    }

    pub(super) fn add(&mut self, other: &Self, times: isize) {
        for (operation, count) in &other.0 {
            self.add_one(operation.clone(), count * times);
        }
    }

    pub(super) fn add_uses_of_subject(&mut self, subject: &Subject, count: isize) {
        self.add_one(Operation::of_subject(subject.name), count);
    }

    /// For a node that goes away, without what it holds.
    pub(super) fn remove_node(&mut self, cx: &Context<'_>, body: &Body, node: Node, subject: &Subject) {
        let mut own = Self::default();
        own.add_node(cx, body, node, subject);
        self.add(&own, -1);
    }

    fn add_node(&mut self, cx: &Context<'_>, body: &Body, node: Node, subject: &Subject) {
        let uses_subject = subject.is_used_by(cx, body, node);
        for operation in operations::of(cx, body, node) {
            let is_use = uses_subject && matches!(operation.aspect, Aspect::Call | Aspect::Field | Aspect::Creation);
            self.add_one(if is_use { Operation::of_subject(subject.name) } else { operation.across_files() }, 1);
        }
    }

    fn add_one(&mut self, operation: Operation, count: isize) {
        *self.0.entry(operation).or_default() += count;
    }
}

impl Trial {
    /// Gives the draft's edits if they pass. `file` is any of the workspace.
    pub(super) fn run(&self, file: File<'_>, draft: Draft, cancellation: &Cancellation) -> Result<Edits, Refusal> {
        let edits = draft.finish()?;
        let (view, copy, subject_after) = (file.view, file.view.after(&edits), self.subject.after(&edits));
        let mut whole: FxHashSet<&Path> =
            edits.edited.iter().map(|it| &it.file).chain(&self.files).map(PathBuf::as_path).collect();
        whole.extend(
            edits.created.iter().map(|it| &it.0).chain(edits.moved.iter().map(|it| &it.0)).map(PathBuf::as_path),
        );
        if !self.classes.is_empty() {
            whole.extend(view.files_inheriting_from(&self.classes).into_iter().map(File::path));
        }
        let spelling =
            self.words.iter().flat_map(|name| view.files_among(&Candidates { name, classes: &self.classes }));
        let mut paths: Vec<&Path> = spelling.map(File::path).chain(whole.iter().copied()).collect();
        paths.sort();
        paths.dedup();
        let compare = |path: &Path| {
            let observe = |file: Option<File<'_>>, subject| {
                file.map_or_else(
                    || Ok(Observed::default()),
                    |it| self.observe(it, whole.contains(path), subject, cancellation),
                )
            };
            let after = copy.file(edits.new_path(path));
            let (old, mut new) = (observe(view.file(path), &self.subject)?, observe(after, &subject_after)?);
            if let Some((after, caret)) = after.zip(new_error(&old, &new, |it| offset_after(edits.in_file(path), it))) {
                return Err(describe_error(after, caret, cancellation));
            }
            new.counts.add(&old.counts, -1);
            new.counts.0.retain(|_, count| *count != 0);
            Ok(new.counts)
        };
        let results: Vec<Result<Counts, Refusal>> = paths.par_iter().map(|&path| compare(path)).collect();
        let mut surplus = Counts::default();
        surplus.add(&self.added, -1);
        for counts in results {
            surplus.add(&counts?, 1);
        }
        self.judge(surplus)?;
        Ok(edits)
    }

    fn observe(
        &self,
        file: File<'_>,
        is_whole: bool,
        subject: &Subject,
        cancellation: &Cancellation,
    ) -> Result<Observed, Refusal> {
        let mut offsets: Vec<u32> = self.words.iter().flat_map(|word| offsets_of(word, file.text())).collect();
        offsets.sort_unstable();
        let mut found = Observed::default();
        if offsets.is_empty() && !is_whole {
            return Ok(found);
        }
        let parse = file.parse();
        found.errors.extend(parse.errors().iter().map(|it| (it.code(), it.caret.into())));
        file.inspect(if is_whole { Extent::Whole } else { Extent::Touching(&offsets) }, cancellation, |part| {
            found.errors.extend(part.mistakes().iter().map(|it| (it.code, it.span.caret)));
            overrides(part).into_iter().for_each(|it| found.counts.add_one(it, 1));
            if let Some(body) = part.body() {
                body.for_each_node(&mut |node| found.counts.add_node(part.cx, body, node, subject));
            }
        })?;
        Ok(found)
    }

    fn judge(&self, surplus: Counts) -> Result<(), Refusal> {
        let mut merged = Counts::default();
        for (operation, count) in surplus.0 {
            merged.add_one(operation.with_classes(|class| self.same_class(class)), count);
        }
        let is_wrong = |(operation, count): &(Operation, isize)| match operation.aspect {
            Aspect::Variable => false,
            Aspect::Override if self.copies_code && operation.is_of_local_class() => false,
            Aspect::Receiver => *count < 0 && operation.name.is_some() && operation.name == self.fixed_receiver,
            Aspect::Override => *count != 0 && operation.name.is_some_and(|it| !self.free_overrides.contains(&it)),
            _ => *count < 0,
        };
        let wrong = merged.0.into_iter().filter(is_wrong).map(|(it, _)| it).max_by_key(|it| it.name.map(Name::as_str));
        Err(match wrong.map(|it| (it.aspect, it.name)) {
            None => return Ok(()),
            Some((Aspect::Override, Some(name))) => format!("It would change what `{name}` overrides").into(),
            Some((Aspect::Creation, _)) => "Another constructor would be called".into(),
            Some((_, Some(name))) => format!("A use of `{name}` would refer to something else").into(),
            Some((_, None)) => "The type of an expression would change".into(),
        })
    }

    fn same_class(&self, class: ClassId) -> ClassId {
        let counterpart = |&(one, other): &(ClassId, ClassId)| {
            let rest = class.binary_name()?.as_str().strip_prefix(one.binary_name()?.as_str())?;
            (rest.is_empty() || rest.starts_with('$'))
                .then_some(ClassId::named(&[other.binary_name()?.as_str(), rest].concat()))
        };
        self.same_classes.iter().find_map(counterpart).unwrap_or(class)
    }
}

/// For each method of the part's classes, one for each method that it overrides.
fn overrides(part: &Inspection<'_>) -> Vec<Operation> {
    let cx = part.cx;
    let methods = part.classes().into_iter().flat_map(|class| &cx.members(class).methods);
    methods
        .flat_map(|method| {
            cx.overridden_in(method.id.class, method).into_iter().map(|above| Operation::of_override(cx, method, above))
        })
        .collect()
}

/// The caret of an error of a kind that there is more of than before.
fn new_error(old: &Observed, new: &Observed, shifted: impl Fn(u32) -> u32) -> Option<u32> {
    let count = |all: &Observed, code| all.errors.iter().filter(|it| it.0 == code).count();
    let more = new.errors.iter().filter(|it| count(new, it.0) > count(old, it.0));
    more.min_by_key(|new| (old.errors.iter().any(|it| shifted(it.1) == new.1), new.1)).map(|it| it.1)
}

fn describe_error(file: File<'_>, caret: u32, cancellation: &Cancellation) -> Refusal {
    let diagnostics = file.snapshot.diagnostics(file.path(), cancellation).unwrap_or_default();
    let errors = diagnostics.iter().filter(|it| it.severity == Severity::Error);
    let message = errors.min_by_key(|it| u32::from(it.caret).abs_diff(caret)).map(|it| format!(": {}", it.message));
    format!("It would cause an error at {}{}", place(file, caret), message.unwrap_or_default()).into()
}

/// The file's name and the line.
pub(super) fn place(file: File<'_>, offset: u32) -> String {
    let name = file.path().file_name().unwrap_or_default().display();
    format!("{name}:{}", LineIndex::new(file.text()).line(offset.into()) + 1)
}
