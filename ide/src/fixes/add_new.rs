//! Adds the `new` that a creation lacks.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use crate::code::tokens_in;
use crate::{Action, ActionKind, Edits, File, TextEdit};

/// One for each name between two offsets that looks like a class's and is followed by a bracket. The code need not parse.
pub(super) fn fixes(file: File<'_>, root: Element<'_>, start: u32, end: u32) -> Vec<Action> {
    let tokens = tokens_in(root, start, end);
    let is_type = |it: Element<'_>| {
        let is_primitive =
            matches!(it.kind(), BooleanKw | ByteKw | CharKw | ShortKw | IntKw | LongKw | FloatKw | DoubleKw);
        is_primitive || it.kind() == Ident && it.text().starts_with(char::is_uppercase)
    };
    let fix = |index: usize| {
        let (name, next) = (tokens[index], tokens.get(index + 1)?);
        let qualifiers =
            tokens[..index].rchunks_exact(2).take_while(|it| (it[0].kind(), it[1].kind()) == (Ident, Dot)).count();
        let first = index - 2 * qualifiers;
        let has_new = first > 0 && tokens[first - 1].kind() == NewKw;
        (is_type(name) && matches!(next.kind(), LParen | Lt | LBracket) && !has_new).then(|| {
            let mut edits = Edits::default();
            edits.add(file, [TextEdit::insert(tokens[first].start(), "new ")]);
            Action::new(ActionKind::QuickFix, format!("Add `new` before `{}`", name.text()), edits)
        })
    };
    (0..tokens.len()).filter_map(fix).collect()
}
