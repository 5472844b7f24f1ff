//! What holds for any white space and comments between the tokens of the samples. The seed is fixed.

use bromo_format::{Style, edits};
use bromo_syntax::{TextRange, TextSize};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::{SAMPLES, apply, format, parse, sample, settings};

const NATIVE_STYLES: [Style; 4] = [Style::Keep, Style::Google, Style::Aosp, Style::Palantir];

const GAPS: [&str; 12] = [
    " ",
    "   ",
    "\t",
    "\n",
    "\n\n\n  ",
    "\r\n\t",
    " /* é */ ",
    " // a\n",
    "\n// b\n",
    "\n  /* c\n d */\n",
    "/** e */",
    "\n /// f\n /// g\n",
];

fn token_starts(text: &str) -> Vec<usize> {
    let tokens = parse(text).syntax().descendants_with_tokens().filter_map(|element| element.into_token());
    tokens.filter(|token| !token.kind().is_trivia()).map(|token| token.text_range().start().into()).collect()
}

fn disturbed_sample() -> impl Strategy<Value = String> {
    let gaps = prop::collection::vec((any::<Index>(), select(&GAPS[..])), 0..60);
    (select(&SAMPLES[..]), select(&["", "google/"][..]), gaps).prop_map(|(name, folder, gaps)| {
        let mut text = sample(&format!("{folder}{name}"));
        let starts = token_starts(&text);
        let mut gaps: Vec<_> = gaps.into_iter().map(|(index, gap)| (*index.get(&starts), gap)).collect();
        gaps.sort_unstable();
        gaps.into_iter().rev().for_each(|(at, gap)| text.insert_str(at, gap));
        text
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..Config::default() })]

    #[test]
    fn keep_is_idempotent_and_changes_only_spaces_and_tabs(text in disturbed_sample()) {
        let once = format(&text, &settings(Style::Keep));
        prop_assert_eq!(once.replace([' ', '\t'], ""), text.replace([' ', '\t'], ""));
        prop_assert_eq!(format(&once, &settings(Style::Keep)), once);
    }

    #[test]
    fn edits_lead_to_the_formatted_text(text in disturbed_sample(), style in select(&NATIVE_STYLES[..])) {
        let found = edits(&parse(&text), &settings(style), None).unwrap();
        prop_assert_eq!(apply(&text, &found), format(&text, &settings(style)));
    }

    #[test]
    fn formatting_a_range_leaves_valid_code(text in disturbed_sample(), style in select(&NATIVE_STYLES[..]), ends: [Index; 2]) {
        let starts = token_starts(&text);
        let [a, b] = ends.map(|index| TextSize::new(*index.get(&starts) as u32));
        let found = edits(&parse(&text), &settings(style), Some(TextRange::new(a.min(b), a.max(b)))).unwrap();
        prop_assert!(parse(&apply(&text, &found)).errors().is_empty());
    }

    #[test]
    fn broken_code_is_formatted_or_refused(text in disturbed_sample(), style in select(&NATIVE_STYLES[..]), at: Index, count in 1..4_usize) {
        let starts = token_starts(&text);
        let first = at.index(starts.len());
        let text = [&text[..starts[first]], &text[starts.get(first + count).copied().unwrap_or(text.len())..]].concat();
        let result = bromo_format::format(&parse(&text), &settings(style));
        prop_assert!(result.is_ok() || !parse(&text).errors().is_empty(), "{result:?}");
    }
}
