//! The check that formatting has lost nothing. It parses the result, and trusts none of the code that made it.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::{Parse, literal};

use crate::pieces::{self, Piece};
use crate::{Error, Settings, modifiers, text};

/// A token, in the original and in the formatted text.
pub(crate) type Anchor = (Piece, Piece);

/// Returns the tokens that have kept their order.
pub(crate) fn compare(original: &Parse, formatted: &str, settings: &Settings) -> Result<Vec<Anchor>, Error> {
    let source = text::of(original);
    let reparsed = bromo_syntax::parse(formatted, original.level());
    let before = pieces::of(&original.syntax());
    let after = pieces::of(&reparsed.syntax());
    if comment_checksum(source, &before) != comment_checksum(formatted, &after) {
        return Err(Error::ChangesComment);
    }
    let changes_imports = settings.changes_imports() && original.errors().is_empty();
    let before = tokens(before, changes_imports);
    let after = tokens(after, changes_imports);
    let is_same =
        |(old, new): &(&Piece, &Piece)| is_same_token(old.kind, &source[old.range()], &formatted[new.range()]);
    let same = before.iter().zip(&after).take_while(is_same).count();
    if same < before.len().max(after.len()) || original.errors().is_empty() && !reparsed.errors().is_empty() {
        return Err(Error::ChangesCode { offset: before.get(same).map_or(0, |token| token.start).into() });
    }
    Ok(before.into_iter().zip(after).filter(|(old, _)| modifiers::rank(old.kind).is_none()).collect())
}

/// With each run of modifiers in one order.
fn tokens(mut pieces: Vec<Piece>, without_imports: bool) -> Vec<Piece> {
    let mut in_import = false;
    pieces.retain(|piece| {
        if piece.is_comment() {
            return false;
        }
        in_import = without_imports && (piece.kind == ImportKw || in_import);
        let is_kept = !in_import;
        in_import &= piece.kind != Semicolon;
        is_kept
    });
    let is_modifier = |piece: &Piece| modifiers::rank(piece.kind).is_some();
    for run in pieces.chunk_by_mut(|a, b| is_modifier(a) && is_modifier(b)).filter(|run| run.len() > 1) {
        run.sort_by_key(|piece| modifiers::rank(piece.kind));
    }
    pieces
}

/// JLS 3.10.6: a text block's value depends neither on its line ends nor on its incidental white space.
fn is_same_token(kind: SyntaxKind, old: &str, new: &str) -> bool {
    old == new || kind == TextBlock && new.starts_with(r#"""""#) && literal::text_block(old) == literal::text_block(new)
}

/// Of the letters and digits in all comments, in any order, since comments move with their imports.
fn comment_checksum(source: &str, pieces: &[Piece]) -> u64 {
    let parts = pieces.iter().filter(|piece| piece.is_comment()).flat_map(|comment| source[comment.range()].split('<'));
    let parts = parts.flat_map(|part| without_layout_tag(part).split('&')).map(without_escape);
    let letters = parts.flat_map(str::chars).filter(|c| c.is_alphanumeric());
    letters.map(|letter| u64::from(letter) * u64::from(letter)).fold(0, u64::wrapping_add)
}

/// Doc comments gain and lose these tags.
fn without_layout_tag(after_angle: &str) -> &str {
    let tag = after_angle.strip_prefix('/').unwrap_or(after_angle);
    let (name, rest) = tag.split_at(tag.bytes().take_while(u8::is_ascii_alphanumeric).count());
    let is_layout = ["p", "li", "dt", "dd", "br"].iter().any(|it| it.eq_ignore_ascii_case(name));
    if is_layout { rest } else { after_angle }
}

/// Older versions of Eclipse's formatter escape and unescape these characters in the code of doc comments.
fn without_escape(after_ampersand: &str) -> &str {
    let escapes = ["#64;", "#064;", "#42;", "#47;", "lt;", "gt;", "amp;", "quot;"];
    escapes.iter().find_map(|escape| after_ampersand.strip_prefix(escape)).unwrap_or(after_ampersand)
}
