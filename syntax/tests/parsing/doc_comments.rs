//! The trees of doc comments.

use bromo_syntax::doc::{DocText, Inline, InlineKind, entity_text};
use bromo_syntax::flat::Comment;
use expect_test::expect;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// The name of a value's variant.
fn variant(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}

fn show(comment: &str) -> String {
    let text = DocText::new(Comment { start: 0, text: comment });
    let doc = text.parse();
    let content = |content: &[Inline]| {
        content.iter().map(|it| format!("  {} {:?}\n", variant(&it.kind), it.source.text)).collect::<String>()
    };
    let tags = doc.tags.iter().map(|tag| format!("{}\n{}", variant(&tag.kind), content(&tag.description)));
    format!("Description\n{}{}", content(&doc.description), tags.collect::<String>())
}

#[test]
fn a_traditional_comment() {
    let comment = "/**
         * Sorts <b class=a>a {@link List list}</b> &amp; more.
         * {@snippet lang=java :
         * @Test void run() {}
         * }
         * @param <T> the {@code {type}}
         * @throws Error if a < b
         * @apiNote A note.
         */";
    expect![[r#"
        Description
          Text "Sorts "
          StartTag "<b class=a>"
          Text "a "
          Link "{@link List list}"
          EndTag "</b>"
          Text " "
          Entity "&amp;"
          Text " more.\n "
          Snippet "{@snippet lang=java :\n @Test void run() {}\n }"
        Param
          Text "the "
          Literal "{@code {type}}"
        Throws
          Text "if a "
          Error "<"
          Text " b"
        Unknown
          Text "A note."
    "#]]
    .assert_eq(&show(comment));
}

#[test]
fn a_markdown_comment() {
    let comment = "/// Like [List#add(E)], not `{@link A}` or <b>[text](url).
        ///
        /// ```
        /// @Test
        /// ```
        /// @return {@value #A}";
    expect![[r#"
        Description
          Text "Like "
          Link "[List#add(E)]"
          Text ", not `{@link A}` or <b>[text](url).\n\n```\n@Test\n```"
        Return
          Value "{@value #A}"
    "#]]
    .assert_eq(&show(comment));
}

#[test]
fn offsets_lead_back_past_margins_and_escapes() {
    let comment = "/** \\u00e9\r\n\t ** {@link \\u0041#b} */";
    let text = DocText::new(Comment { start: 100, text: comment });
    let doc = text.parse();
    let InlineKind::Link { reference: Some(reference), .. } = &doc.description[1].kind else { panic!("{doc:?}") };
    assert_eq!(reference.source.text, "A#b");
    assert_eq!(text.source_offset(reference.member.unwrap().start) as usize, 100 + comment.find('b').unwrap());
}

#[test]
fn entities() {
    let found = ["lt", "#65", "#x42", "nbps", "#7"].map(entity_text);
    assert_eq!(found.each_ref().map(Option::as_deref), [Some("<"), Some("A"), Some("B"), None, None]);
}

const PIECES: &str = r#"@ @@ @param @see @throws @spec @serialField @linké @link {@ {@link {@code {@value {@index {@snippet
    {@return {@inheritDoc {@systemProperty { } < > </ <a <!-- --> /> = " ' & &# ; # ## ( ) [ ] [] , . ... / : ? % \ ` ```
    * A é 😀 \u0040 \ud83d int"#;

proptest! {
    #![proptest_config(Config { cases: 5000, rng_seed: RngSeed::Fixed(25), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_comment_parses_and_its_places_are_in_it(
        (opener, line, closer) in select(&[("/**", "\n * ", "*/"), ("/**", "\r\n", ""), ("///", "\n/// ", "")][..]),
        pieces in prop::collection::vec((select(PIECES.split_whitespace().collect::<Vec<_>>()), 0..4usize), 0..20),
    ) {
        let body: String = pieces.into_iter().flat_map(|(piece, gap)| [piece, ["", "", " ", line][gap]]).collect();
        let comment = [opener, &body, closer].concat();
        let text = DocText::new(Comment { start: 0, text: &comment });
        let doc = text.parse();
        for inline in doc.description.iter().chain(doc.tags.iter().flat_map(|tag| &tag.description)) {
            let caret = if let InlineKind::Error(error) = inline.kind { error.caret } else { inline.source.start };
            for offset in [caret, inline.source.end()] {
                prop_assert!(comment.is_char_boundary(text.source_offset(offset) as usize));
            }
        }
    }
}
