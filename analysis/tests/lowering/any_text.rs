//! Any text parses losslessly, and lowers, without a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::{assert_trees_lower_alike, file};

const PIECES: &str = r#"( ) { } [ ] ; , . ... @ :: -> ? : < > >> = == + - ++ ! & | * _ a b A var yield record sealed
    non-sealed permits when module open requires to with class interface enum extends implements throws import package
    static final default void int new this super instanceof if else for while do switch case try catch finally return
    break throw assert synchronized null 1 0x 1e 09 2147483648 'c' ' "s" " """ \ \u \u0061 \ud83d /* */ /** // /// é 😀 #"#;

const PROGRAM: &str = r#"package a.b;
import static c.D.*;
/** @deprecated */ @E(f = { 1, @G }) sealed class A<T extends B & C> extends D<? super T[]> permits F {
    enum G { @H I(1) { }, J; }
    record K(int l, String... m) { K { } }
    @interface N { int o() default -1; }
    static final int P = (int) 1L << 2, Q[] = { };
    <U> A(A<T> A.this, U u) throws V { w.<U>super(u); }
    void run() {
        label: for (int i = 0, j; i < 1; i++) for (var k : l) if (m) continue label; else do ; while (n);
        try (var o = p; q) { throw new R<>() { }; } catch (S | T _) { } finally { assert u : v; }
        w = switch (x) { case Y(Z z, _) when a -> b[1]; case null, default -> { yield int[].class; } };
        synchronized (c) { switch (d) { case 1: e(f -> g ? h::i : (J & K) (l, m) -> { }, new int[1][]); } }
        class O { boolean p = q instanceof final R r; }
    }
}
"#;

fn piece() -> impl Strategy<Value = String> {
    let pieces: Vec<_> = PIECES.split_whitespace().collect();
    (select(pieces), select(&[" ", " ", "", "\n", "\r\n    "][..])).prop_map(|(piece, gap)| [piece, gap].concat())
}

fn check(text: &str) {
    let file = file(text);
    let parse = file.parse();
    for error in parse.errors() {
        let offsets = [error.caret, error.range.start(), error.range.end()];
        assert!(offsets.into_iter().all(|offset| text.is_char_boundary(offset.into())), "{error:?}");
    }
    assert_trees_lower_alike(&file);
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(25), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_characters(text in prop::collection::vec(any::<char>(), 0..40)) {
        check(&String::from_iter(text));
    }

    #[test]
    fn any_tokens(start in select(&["", "class A { ", "class A { void f() { "][..]), pieces in prop::collection::vec(piece(), 0..40)) {
        check(&[start, &pieces.concat()].concat());
    }

    #[test]
    fn a_damaged_program(edits in prop::collection::vec((any::<Index>(), 0..4usize, piece()), 1..6)) {
        let mut words: Vec<&str> = PROGRAM.split_inclusive(|it: char| !it.is_alphanumeric()).collect();
        for (place, removed, inserted) in &edits {
            let start = place.index(words.len());
            words.splice(start..words.len().min(start + removed), (*removed < 2).then_some(inserted.as_str()));
        }
        check(&words.concat());
    }
}

#[test]
fn the_undamaged_program_has_no_erroneous_part() {
    let file = file(PROGRAM);
    assert_eq!(file.parse().errors(), []);
    assert!(!format!("{:?}", file.unit()).contains("Error"));
}
