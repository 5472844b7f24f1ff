//! The order of versions, and ranges of them, as the POM reference specifies.

use std::borrow::Cow;
use std::cmp::Ordering;

/// Unknown qualifiers come after these, in alphabetical order. The empty one is a release.
const QUALIFIERS: [&str; 7] = ["alpha", "beta", "milestone", "rc", "snapshot", "", "sp"];

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Token {
    Qualifier(usize, String),
    Number(u128),
}

pub(in crate::model) fn compare(a: &str, b: &str) -> Ordering {
    let (a, b) = (tokens(a), tokens(b));
    // The shorter is padded with what means nothing, of the kind that the other has there.
    let padded = |own: &[Token], other: &[Token], index: usize| {
        let padding =
            || if matches!(other.get(index), Some(Token::Number(_))) { Token::Number(0) } else { qualifier("") };
        own.get(index).cloned().unwrap_or_else(padding)
    };
    let mut orders = (0..a.len().max(b.len())).map(|index| padded(&a, &b, index).cmp(&padded(&b, &a, index)));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// `1.0-20240131.120000-3` is one build of `1.0-SNAPSHOT`, and lies in that version's folder.
pub(super) fn base(version: &str) -> Cow<'_, str> {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let is_time = |text: &str| {
        text.split_once('.')
            .is_some_and(|(day, time)| (day.len(), time.len()) == (8, 6) && is_number(day) && is_number(time))
    };
    match version.rsplitn(3, '-').collect::<Vec<_>>()[..] {
        [build, time, base] if is_number(build) && is_time(time) => format!("{base}-SNAPSHOT").into(),
        _ => version.into(),
    }
}

pub(super) fn is_range(requirement: &str) -> bool {
    requirement.starts_with(['[', '('])
}

/// Whether a version lies in a range such as `[1.0,2.0)` or `(,1.0],[1.2]`.
pub(super) fn is_in_range(version: &str, range: &str) -> bool {
    range.split_inclusive([']', ')']).map(|interval| interval.trim_start_matches([',', ' '])).any(|interval| {
        let bounds = interval.trim_matches(['[', '(', ']', ')']);
        let (low, high) = bounds.split_once(',').unwrap_or((bounds, bounds));
        let is_within = |bound: &str, beyond: Ordering, is_closed: bool| {
            let order = compare(version, bound.trim());
            bound.trim().is_empty() || order != beyond && (is_closed || order.is_ne())
        };
        is_within(low, Ordering::Less, interval.starts_with('['))
            && is_within(high, Ordering::Greater, interval.ends_with(']'))
    })
}

fn tokens(version: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let version = version.to_ascii_lowercase();
    for part in version.split(['.', '-', '_']) {
        let runs: Vec<_> = part.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).collect();
        for (index, run) in runs.iter().map(|run| String::from_utf8_lossy(run)).enumerate() {
            let token = run.parse().map(Token::Number).unwrap_or_else(|_| match (&*run, index + 1 < runs.len()) {
                ("a", true) => qualifier("alpha"),
                ("b", true) => qualifier("beta"),
                ("m", true) => qualifier("milestone"),
                ("cr", _) => qualifier("rc"),
                ("ga" | "final" | "release", _) => qualifier(""),
                (other, _) => qualifier(other),
            });
            // `1.0-rc` is `1-rc`.
            while matches!(token, Token::Qualifier(..)) && tokens.len() > 1 && tokens.last() == Some(&Token::Number(0))
            {
                tokens.pop();
            }
            tokens.push(token);
        }
    }
    tokens
}

fn qualifier(name: &str) -> Token {
    Token::Qualifier(QUALIFIERS.iter().position(|known| *known == name).unwrap_or(QUALIFIERS.len()), name.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orders_versions() {
        let ascending =
            ["1-a1", "1.0-beta-2", "1.0.0-M3", "1-RC1", "1.0-SNAPSHOT", "1", "1-sp", "1-jre", "1.0.1", "1.2", "1.10"];
        assert!(ascending.is_sorted_by(|a, b| compare(a, b).is_lt() && compare(b, a).is_gt()));
        assert!(compare("1.0.0.Final", "1").is_eq());
    }

    #[test]
    fn reads_ranges() {
        let inside = |range| ["1", "1.5", "2"].map(|version| is_in_range(version, range));
        assert_eq!(inside("[1.0,2.0)"), [true, true, false]);
        assert_eq!(inside("(1,)"), [false, true, true]);
        assert_eq!(inside("(,1.0], [2]"), [true, false, true]);
    }
}
