//! Changes that an editor offers at a cursor or for a selection: fixes, generated code and refactorings.

mod access;
mod accessors;
mod changes;
mod chosen_members;
pub(crate) mod constructors;
mod declared;
mod dialog;
mod doc_skeleton;
mod effects;
mod equality;
mod extract_constant;
mod extract_field;
mod extract_interface;
mod extract_method;
mod extract_occurrences;
mod extract_variable;
mod fragment;
mod inline_constant;
mod inline_method;
mod inline_variable;
mod moving;
pub(crate) mod naming;
mod offer;
mod operations;
mod organize_imports;
pub(crate) mod placeholders;
mod record;
mod rehearsal;
mod rewrite;
mod selection;
mod signature;
pub(crate) mod spot;
mod substitution;
mod to_string;
mod trial;

use bromo_analysis::inspect::Extent;
use bromo_syntax::TextRange;
use rustc_hash::FxHashSet;

use crate::{Cancellation, Cancelled, Diagnostic, Edits, Environment, File, TextEdit, fixes};
pub use dialog::{Answer, Form, Question};
use offer::Offer;
pub use offer::{Change, Pending, Stop};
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
    /// Present if it has no edits until [`File::carry_out`] is asked for them.
    pub pending: Option<Pending>,
    /// A name that was guessed, which the user may want to change.
    pub new_name: Option<String>,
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
    GenerateOverrides,
    GenerateDelegates,
    GenerateDoc,
    ExtractVariable,
    ExtractConstant,
    ExtractField,
    ExtractParameter,
    ExtractMethod,
    ExtractInterface,
    Inline,
    Move,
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
        let mut actions = Vec::new();
        let range = self.at_spots(range, cancellation, |spot| {
            for &kind in kinds.iter().take_while(|_| cancellation.check().is_ok()) {
                actions.extend(of_kind(spot, kind, warnings));
                actions.extend(offers_of_kind(spot, kind).into_iter().map(Offer::listed));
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

    /// Shows `visit` the range in each part of the file that it touches. Gives the range without its blanks.
    fn at_spots(
        self,
        range: TextRange,
        cancellation: &Cancellation,
        mut visit: impl FnMut(&Spot<'_>),
    ) -> Result<TextRange, Cancelled> {
        let (parse, range) = (self.parse(), without_blanks(self.text(), range));
        self.inspect(Extent::Touching(&[range.start().into(), range.end().into()]), cancellation, |inspection| {
            let mistakes = inspection.mistakes();
            visit(&Spot::new(self, inspection, &parse, range, &mistakes));
        })?;
        Ok(range)
    }
}

/// Those that are worked out as they are listed.
fn of_kind(spot: &Spot<'_>, kind: ActionKind, warnings: &[Diagnostic]) -> Vec<Action> {
    let action = match kind {
        ActionKind::QuickFix => return fixes::all(spot, warnings),
        ActionKind::GenerateConstructors => return constructors::generate(spot),
        ActionKind::GenerateAccessors => return accessors::generate(spot),
        ActionKind::Rewrite => return rewrite::offer(spot),
        ActionKind::GenerateEquality => equality::generate(spot),
        ActionKind::GenerateToString => to_string::generate(spot),
        ActionKind::GenerateDoc => doc_skeleton::generate(spot),
        ActionKind::ExtractVariable => {
            return extract_variable::offer(spot).into_iter().chain(extract_occurrences::offer(spot)).collect();
        }
        ActionKind::ExtractField => extract_field::offer(spot),
        ActionKind::ExtractConstant => extract_constant::offer(spot),
        ActionKind::ExtractMethod => extract_method::offer(spot),
        ActionKind::Inline => inline_variable::offer(spot),
        ActionKind::GenerateOverrides
        | ActionKind::GenerateDelegates
        | ActionKind::ExtractParameter
        | ActionKind::ExtractInterface
        | ActionKind::Move => None,
    };
    action.into_iter().collect()
}

fn offers_of_kind<'s>(spot: &'s Spot<'s>, kind: ActionKind) -> Vec<Offer<'s>> {
    let offer = match kind {
        ActionKind::Inline => {
            return inline_constant::offers(spot).into_iter().chain(inline_method::offers(spot)).collect();
        }
        ActionKind::Move => return moving::offers(spot),
        ActionKind::Rewrite => return signature::offers::all(spot).into_iter().chain(record::offer(spot)).collect(),
        ActionKind::GenerateOverrides => chosen_members::overrides(spot),
        ActionKind::GenerateDelegates => chosen_members::delegates(spot),
        ActionKind::ExtractParameter => signature::extract_parameter::offer(spot),
        ActionKind::ExtractInterface => extract_interface::offer(spot),
        _ => chosen_members::of_fields(spot, kind),
    };
    offer.into_iter().collect()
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
        Self {
            title: title.into(),
            kind,
            edits,
            mends: None,
            is_preferred: false,
            refusal: None,
            pending: None,
            new_name: None,
        }
    }

    fn naming(self, name: &str) -> Self {
        Self { new_name: Some(name.to_owned()), ..self }
    }

    pub(crate) fn preferred_if(self, is_preferred: bool) -> Self {
        Self { is_preferred, ..self }
    }
}

impl ActionKind {
    pub const ALL: [Self; 17] = [
        Self::QuickFix,
        Self::GenerateConstructors,
        Self::GenerateAccessors,
        Self::GenerateEquality,
        Self::GenerateToString,
        Self::GenerateOverrides,
        Self::GenerateDelegates,
        Self::GenerateDoc,
        Self::ExtractVariable,
        Self::ExtractConstant,
        Self::ExtractField,
        Self::ExtractParameter,
        Self::ExtractMethod,
        Self::ExtractInterface,
        Self::Inline,
        Self::Move,
        Self::Rewrite,
    ];
}
