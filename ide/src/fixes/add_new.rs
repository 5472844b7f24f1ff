//! Adds the `new` that a creation lacks.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, Parse};

use crate::code::tokens_in;
use crate::{Action, ActionKind, Edits, File};

/// One for each name between two offsets that looks like a class's and is followed by a bracket. The code need not parse.
pub(super) fn fixes(file: File<'_>, parse: &Parse, start: u32, end: u32) -> Vec<Action> {
    let tokens = tokens_in(parse.root(), start, end);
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
        if !is_type(name) || !matches!(next.kind(), LParen | Lt | LBracket) || has_new {
            return None;
        }
        let mut editor = SyntaxEditor::new(parse);
        editor.insert_keyword_before(tokens[first], NewKw);
        let title = format!("Add `new` before `{}`", name.text());
        Some(Action::new(ActionKind::QuickFix, title, Edits::of(file, editor.finish().ok()?)))
    };
    (0..tokens.len()).filter_map(fix).collect()
}
