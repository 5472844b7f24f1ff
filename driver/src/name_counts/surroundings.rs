//! What stands before a name, which says much about which name it is.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// How far back a bracket's partner is looked for, in bytes.
const REACH: usize = 400;

/// Hashes of ever more telling parts of the text before a name. They are taken from the text alone, so a bracket in a
/// string misleads them, which costs no more than a worse guess.
#[derive(Clone, Copy)]
pub struct Surroundings([u64; Self::LEVELS]);

impl Surroundings {
    /// Nothing; the last token; that and the word before it; and the call with the argument's position, or else two words.
    pub const LEVELS: usize = 4;

    pub fn before(text: &str, offset: usize) -> Self {
        let before = text.as_bytes()[..offset].trim_ascii_end();
        let before = &before[before.len().saturating_sub(REACH)..];
        let (rest, token): (_, &[u8]) = match before.split_last() {
            Some((&last, _)) if is_word_part(last) => last_word(before),
            Some((b'{' | b'}' | b';' | b'/', rest)) => (rest, b";"),
            _ => before.split_at(before.len().saturating_sub(1)),
        };
        let (earlier, word) = last_word(if token == b"." { without_arguments(rest) } else { rest });
        let widest = match token {
            b"(" | b"," | b"<" => enclosing_call(before),
            _ => FxBuildHasher.hash_one((token, word, last_word(earlier).1)),
        };
        Self([0, FxBuildHasher.hash_one(token), FxBuildHasher.hash_one((token, word)), widest])
    }

    /// For each level, a key for this name in such a place.
    pub(super) fn keys(self, name: &str) -> [u32; Self::LEVELS] {
        let name = FxBuildHasher.hash_one(name);
        std::array::from_fn(|level| (FxBuildHasher.hash_one((level, self.0[level], name)) >> 24) as u32)
    }

    pub fn shared_levels(self, other: Self) -> [bool; Self::LEVELS] {
        std::array::from_fn(|level| self.0[level] == other.0[level])
    }
}

fn is_word_part(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

/// What stands before the last word, and that word.
fn last_word(text: &[u8]) -> (&[u8], &[u8]) {
    let text = &text[..text.iter().rposition(|&it| is_word_part(it)).map_or(0, |last| last + 1)];
    text.split_at(text.iter().rposition(|&it| !is_word_part(it)).map_or(0, |before| before + 1))
}

fn without_arguments(text: &[u8]) -> &[u8] {
    let inside = text.trim_ascii_end().strip_suffix(b")");
    inside.and_then(|it| open_bracket(it, b"(", b")")).map_or(text, |(start, _)| &text[..start])
}

/// A hash of the word before the innermost open bracket, and of the number of commas since.
fn enclosing_call(text: &[u8]) -> u64 {
    let (start, commas) = open_bracket(text, b"(<", b")>").unwrap_or_default();
    FxBuildHasher.hash_one((last_word(&text[..start]).1, commas))
}

/// Its offset, and the number of commas directly within it.
fn open_bracket(text: &[u8], opening: &[u8], closing: &[u8]) -> Option<(usize, usize)> {
    let (mut depth, mut commas) = (0, 0);
    for (offset, byte) in text.iter().enumerate().rev() {
        match byte {
            b',' if depth == 0 => commas += 1,
            b'>' if text[..offset].ends_with(b"-") => {}
            _ if closing.contains(byte) => depth += 1,
            _ if opening.contains(byte) && depth == 0 => return Some((offset, commas)),
            _ if opening.contains(byte) => depth -= 1,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shared(one: &str, other: &str) -> [bool; Surroundings::LEVELS] {
        Surroundings::before(one, one.len()).shared_levels(Surroundings::before(other, other.len()))
    }

    #[test]
    fn a_chain_is_known_by_its_last_call_and_an_argument_by_its_position() {
        assert_eq!(shared("a.filter(x -> f(x)).", "b.filter(y)\n ."), [true, true, true, false]);
        assert_eq!(shared("put(f(a, b), ", "put(key, "), [true, true, false, true]);
        assert_eq!(shared("throw new ", "return "), [true, false, false, false]);
    }
}
