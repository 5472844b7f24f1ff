//! A call whose arguments are still being typed. Only completion checks code in this way.

use super::{Arguments, Chosen, Mode, Overloads, Unresolved, Values};
use crate::names::{Candidate, Candidates};

impl<'a> Overloads<'_, 'a> {
    /// The position of the argument that holds the cursor.
    pub(super) fn argument_being_typed(self, args: Arguments<'_, 'a>) -> Option<usize> {
        let (cursor, Values::Written(values)) = (self.cx.focus.filter(|_| self.cx.is_completing)?, args.values) else {
            return None;
        };
        values.iter().map(|value| self.body[value.id()].span).position(|span| (span.start..span.end).contains(&cursor))
    }

    /// Later arguments may be missing, and any method that fits those so far will do to give a lambda its parameters' types.
    pub(super) fn choose_for_unfinished(
        self,
        candidates: Candidates<'a>,
        args: Arguments<'_, 'a>,
        typed: usize,
    ) -> Result<Chosen<'a>, Unresolved<'a>> {
        let count = args.values.len();
        let mut shortened: Candidates<'a> =
            candidates.iter().filter(|it| it.ty.params.len() > count).cloned().collect();
        shortened.sort_by_key(|it| it.ty.params.len());
        shortened.iter_mut().for_each(|it| it.ty.params.truncate(count));
        candidates.iter().chain(&shortened).for_each(|candidate| self.note_parameter(candidate, args, typed));
        let first_of = |candidates| match self.choose_most_specific(candidates, args) {
            Err(Unresolved::Ambiguous(first, _)) => Ok(*first),
            outcome => outcome,
        };
        first_of(candidates).or_else(|why| first_of(shortened).or(Err(why)))
    }

    fn note_parameter(self, candidate: &Candidate<'a>, args: Arguments<'_, 'a>, typed: usize) {
        let Values::Written(values) = args.values else { return };
        for mode in [Mode::Loose, Mode::VariableArity] {
            if candidate.is_accessible && self.applicability(candidate, args, mode).is_ok() {
                let noted = (self.body[values[typed].id()].span, mode.parameter(&candidate.ty.params, typed));
                self.cx.findings.borrow_mut().parameter_types.push(noted);
            }
        }
    }
}
