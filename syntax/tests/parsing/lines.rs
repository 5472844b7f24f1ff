//! A line index that is brought up to date equals a new one.

use bromo_syntax::{LineIndex, TextRange, TextSize};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const TEXT: &str = "[a\r\né😀]{0,6}";

proptest! {
    #![proptest_config(Config { cases: 5000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn after_any_edit(before in TEXT, old in TEXT, new in TEXT, after in TEXT) {
        let replaced = TextRange::at(TextSize::of(&before), TextSize::of(&old));
        let text = [&*before, &new, &after].concat();
        let edited = LineIndex::new(&[before, old, after].concat()).edited(&text, replaced, TextSize::of(&new));
        prop_assert_eq!(edited, LineIndex::new(&text));
    }
}
