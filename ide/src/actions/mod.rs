//! Changes that an editor offers at a cursor or for a selection: fixes, generated code and refactorings.

mod accessors;
mod changes;
pub(crate) mod constructors;
mod doc_skeleton;
mod effects;
mod equality;
mod extract_constant;
mod extract_method;
mod extract_variable;
mod inline_variable;
pub(crate) mod naming;
mod operations;
mod organize_imports;
pub(crate) mod placeholders;
mod rehearsal;
mod rewrite;
mod selection;
pub(crate) mod spot;
mod to_string;

use bromo_analysis::inspect::Extent;
use bromo_syntax::TextRange;
use rustc_hash::FxHashSet;

use crate::{Cancellation, Cancelled, Diagnostic, Edits, Environment, File, TextEdit, fixes};
use spot::Spot;

#[derive(Clone, Debug)]
pub struct Action {
    pub title: String,
    pub kind: ActionKind,
    pub edits: Edits,
    /// The code and the place of the diagnostic that this mends.
    pub mends: Option<(String, TextRange)>,
    /// Whether this is very likely the mending that is wanted.
    pub is_preferred: bool,
    /// Why a refactoring that suits the place is not made. It then has no edits.
    pub refusal: Option<&'static str>,
}

/// The edits of a refactoring, or the reason why it is not made.
type Outcome = Result<Vec<TextEdit>, &'static str>;

/// Tries no more than it must. If all fail, the reason is that of the first.
fn first_success(mut attempts: impl Iterator<Item = Outcome>) -> Outcome {
    let first = attempts.next().unwrap_or(Err("There is no way to make the change"));
    first.or_else(|reason| attempts.find(Result::is_ok).unwrap_or(Err(reason)))
}

/// Gives the reason unless the condition holds.
fn require(condition: bool, reason: &'static str) -> Result<(), &'static str> {
    if condition { Ok(()) } else { Err(reason) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActionKind {
    QuickFix,
    GenerateConstructors,
    GenerateAccessors,
    GenerateEquality,
    GenerateToString,
    GenerateDoc,
    ExtractVariable,
    ExtractConstant,
    ExtractMethod,
    Inline,
    Rewrite,
}

impl File<'_> {
    /// The actions of these kinds for a range. Errors are found afresh; `warnings` are those that may be mended too.
    pub fn actions(
        self,
        range: TextRange,
        kinds: &[ActionKind],
        warnings: &[Diagnostic],
        cancellation: &Cancellation,
    ) -> Result<Vec<Action>, Cancelled> {
        if kinds.is_empty() || Environment::is_library_source(self.path()) {
            return Ok(Vec::new());
        }
        let (parse, range, mut actions) = (self.parse(), without_blanks(self.text(), range), Vec::new());
        self.inspect(Extent::Touching(&[range.start().into(), range.end().into()]), cancellation, |inspection| {
            let mistakes = inspection.mistakes();
            let spot = Spot::new(self, inspection, &parse, range, &mistakes);
            for &kind in kinds.iter().take_while(|_| cancellation.check().is_ok()) {
                actions.extend(of_kind(&spot, kind, warnings));
            }
        })?;
        let of_syntax = kinds.contains(&ActionKind::QuickFix).then(|| fixes::of_syntax(self, range.start().into()));
        if let Some(fixes) = of_syntax.filter(|fixes| !fixes.is_empty()) {
            // The other errors here are those of the code as it was misread.
            actions.retain(|action| action.mends.is_none());
            actions.extend(fixes);
        }
        // Several parts of the file can touch one range, and several errors can have one fix.
        actions.sort_by_key(|action| action.refusal.is_some());
        let mut titles = FxHashSet::default();
        actions.retain(|action| titles.insert(action.title.clone()));
        actions.sort_by_key(|action| (action.kind as u8, action.mends.is_none(), !action.is_preferred));
        Ok(actions)
    }
}

fn of_kind(spot: &Spot<'_>, kind: ActionKind, warnings: &[Diagnostic]) -> Vec<Action> {
    let action = match kind {
        ActionKind::QuickFix => return fixes::all(spot, warnings),
        ActionKind::GenerateConstructors => return constructors::generate(spot),
        ActionKind::GenerateAccessors => return accessors::generate(spot),
        ActionKind::Rewrite => return rewrite::offer(spot),
        ActionKind::GenerateEquality => equality::generate(spot),
        ActionKind::GenerateToString => to_string::generate(spot),
        ActionKind::GenerateDoc => doc_skeleton::generate(spot),
        ActionKind::ExtractVariable => extract_variable::offer(spot),
        ActionKind::ExtractConstant => extract_constant::offer(spot),
        ActionKind::ExtractMethod => extract_method::offer(spot),
        ActionKind::Inline => inline_variable::offer(spot),
    };
    action.into_iter().collect()
}

/// A cursor in the margin of a line counts as standing at the line's first word.
fn without_blanks(text: &str, range: TextRange) -> TextRange {
    let (start, selected) = (usize::from(range.start()), text.get(range.start().into()..range.end().into()));
    let Some(selected) = selected else { return TextRange::default() };
    let is_in_margin = text[..start].rsplit(['\r', '\n']).next().is_some_and(|before| before.trim().is_empty());
    let skipped = match selected.trim() {
        "" if is_in_margin => text.len() - start - text[start..].trim_start_matches([' ', '\t']).len(),
        "" => 0,
        _ => selected.len() - selected.trim_start().len(),
    };
    TextRange::at(((start + skipped) as u32).into(), (selected.trim().len() as u32).into())
}

impl Action {
    pub(crate) fn new(kind: ActionKind, title: impl Into<String>, edits: Edits) -> Self {
        Self { title: title.into(), kind, edits, mends: None, is_preferred: false, refusal: None }
    }

    pub(crate) fn preferred_if(self, is_preferred: bool) -> Self {
        Self { is_preferred, ..self }
    }
}

impl ActionKind {
    pub const ALL: [Self; 11] = [
        Self::QuickFix,
        Self::GenerateConstructors,
        Self::GenerateAccessors,
        Self::GenerateEquality,
        Self::GenerateToString,
        Self::GenerateDoc,
        Self::ExtractVariable,
        Self::ExtractConstant,
        Self::ExtractMethod,
        Self::Inline,
        Self::Rewrite,
    ];
}
