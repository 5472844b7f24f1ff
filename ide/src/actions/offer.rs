//! Actions that are listed at once and worked out only when chosen, since they ask questions or look through other files.

use bromo_syntax::TextRange;

use super::dialog::{Answer, Dialog, Question};
use super::{Action, ActionKind, offers_of_kind};
use crate::{Cancellation, Cancelled, Edits, File, Refusal};

/// What is left to do for an action that has been listed without its edits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pending {
    Work,
    /// It has questions. Where nobody can be asked, it takes its defaults and has this title, or else is not to be shown.
    Input {
        title_with_defaults: Option<String>,
    },
}

#[derive(Clone, Debug, Default)]
pub struct Change {
    pub edits: Edits,
    /// A name that was guessed, which the user may want to change.
    pub new_name: Option<String>,
    /// What the user should know of the result.
    pub notice: Option<String>,
    /// Whether the user should see the edits before they are made.
    pub wants_preview: bool,
}

/// Why there is no change, or none yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Refused(Refusal),
    Asks(Question),
}

pub(super) struct Offer<'s> {
    kind: ActionKind,
    title: String,
    pending: Pending,
    refusal: Option<&'static str>,
    work: Work<'s>,
}

type Work<'s> = Box<dyn FnOnce(&mut Job<'_>) -> Result<Change, Stop> + 's>;

pub(super) struct Job<'a> {
    pub(super) dialog: Dialog<'a>,
    pub(super) cancellation: &'a Cancellation,
}

impl<'s> Offer<'s> {
    pub(super) fn new(
        kind: ActionKind,
        title: impl Into<String>,
        work: impl FnOnce(&mut Job<'_>) -> Result<Change, Stop> + 's,
    ) -> Self {
        Self { kind, title: title.into(), pending: Pending::Work, refusal: None, work: Box::new(work) }
    }

    pub(super) fn asking(self, title_with_defaults: Option<String>) -> Self {
        Self { pending: Pending::Input { title_with_defaults }, ..self }
    }

    /// Refuses at once, for a reason that takes no search to find.
    pub(super) fn provided(self, condition: Result<(), &'static str>) -> Self {
        Self { refusal: self.refusal.or(condition.err()), ..self }
    }

    pub(super) fn listed(self) -> Action {
        Action {
            pending: Some(self.pending),
            refusal: self.refusal,
            ..Action::new(self.kind, self.title, Edits::default())
        }
    }
}

impl File<'_> {
    /// Works out the action that has been listed for a range with this kind and title. Without `answers`, each of its
    /// questions takes its default.
    pub fn carry_out(
        self,
        range: TextRange,
        kind: ActionKind,
        title: &str,
        answers: Option<&[Answer]>,
        cancellation: &Cancellation,
    ) -> Result<Change, Stop> {
        let mut result = None;
        self.at_spots(range, cancellation, |spot| {
            if result.is_none()
                && let Some(offer) = offers_of_kind(spot, kind).into_iter().find(|it| it.title == title)
            {
                let mut job = Job { dialog: Dialog::new(answers), cancellation };
                result = Some(offer.refusal.map_or_else(|| (offer.work)(&mut job), |reason| Err(reason.into())));
            }
        })?;
        result.unwrap_or_else(|| {
            let action = self.actions(range, &[kind], &[], cancellation)?.into_iter().find(|it| it.title == title);
            let Action { edits, new_name, refusal, .. } =
                action.ok_or("The code has changed since the action was offered")?;
            refusal.map_or_else(|| Ok(Change { edits, new_name, ..Change::default() }), |reason| Err(reason.into()))
        })
    }
}

impl From<Edits> for Change {
    fn from(edits: Edits) -> Self {
        Self { edits, ..Self::default() }
    }
}

impl From<Refusal> for Stop {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl From<Cancelled> for Stop {
    fn from(cancelled: Cancelled) -> Self {
        Self::Refused(cancelled.into())
    }
}

impl From<&str> for Stop {
    fn from(reason: &str) -> Self {
        Self::Refused(reason.into())
    }
}

impl From<String> for Stop {
    fn from(reason: String) -> Self {
        Self::Refused(reason.into())
    }
}
