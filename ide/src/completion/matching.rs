//! How well a name fits what has been typed.

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Prefix,
    PrefixInOtherCase,
    /// Each typed letter starts a word of the name or goes on with one, as in `NPE` and `getOrD`.
    Humps,
}

pub(super) fn fit(typed: &str, name: &str) -> Option<Fit> {
    if name.starts_with(typed) {
        Some(Fit::Prefix)
    } else if name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed)) {
        Some(Fit::PrefixInOtherCase)
    } else {
        let (typed, name) = (typed.as_bytes(), name.as_bytes());
        (typed.first()?.eq_ignore_ascii_case(name.first()?) && humps(&typed[1..], name, 1)).then_some(Fit::Humps)
    }
}

/// Whether `typed` matches `name` from `at` on.
fn humps(typed: &[u8], name: &[u8], at: usize) -> bool {
    let Some((letter, rest)) = typed.split_first() else { return true };
    let starts_word = |index: usize| {
        name[index - 1] == b'_' || name[index].is_ascii_uppercase() && !name[index - 1].is_ascii_uppercase()
    };
    let continues = name.get(at) == Some(letter) && humps(rest, name, at + 1);
    let word = (at..name.len()).find(|&index| starts_word(index) && name[index].eq_ignore_ascii_case(letter));
    continues || word.is_some_and(|index| (index > at || name[at] != *letter) && humps(rest, name, index + 1))
}
