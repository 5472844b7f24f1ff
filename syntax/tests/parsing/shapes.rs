//! The trees of texts that could be read in two ways, and of very long or deep ones.

use bromo_syntax::flat::Element;
use bromo_syntax::{ErrorKind, LanguageLevel, MAX_HEIGHT, MAX_NESTING, SyntaxKind};
use bromo_syntax::{parse, parse_expression};
use expect_test::expect;

/// A node with one child is shown as that child.
fn show(element: Element) -> String {
    let children: Vec<_> = element.children().map(show).collect();
    match &children[..] {
        [] => element.text().to_owned(),
        [only] => only.clone(),
        _ => format!("{:?}[{}]", element.kind(), children.join(" ")),
    }
}

#[test]
fn ambiguous_expressions() {
    let texts =
        ["a - b - c * d", "a = b ? c : d ? e : f", "(a) - b", "(int) - b", "a < b >> c", "A<b>::c", "a -> b -> c"];
    let shown = texts.map(|text| show(parse_expression(text, LanguageLevel::LATEST).flat()) + "\n");
    expect![[r#"
        BinaryExpr[BinaryExpr[a - b] - BinaryExpr[c * d]]
        AssignExpr[a = ConditionalExpr[b ? c : ConditionalExpr[d ? e : f]]]
        BinaryExpr[ParenExpr[( a )] - b]
        CastExpr[( int ) PrefixExpr[- b]]
        BinaryExpr[a < BinaryExpr[b >> c]]
        MethodRefExpr[ClassType[A TypeArgList[< b >]] :: c]
        LambdaExpr[a -> LambdaExpr[b -> c]]
    "#]]
    .assert_eq(&shown.concat());
}

#[test]
fn a_doc_comment_is_the_last_one_since_the_previous_token() {
    let text = "/** old */ /// new\n// note\nclass A {} /* plain */ class B {} /** stray */ ; class C {}";
    let parse = parse(text, LanguageLevel::LATEST);
    let comments = parse.flat().children_of(SyntaxKind::ClassDecl).map(|class| class.doc_comment().map(|it| it.text));
    assert_eq!(comments.collect::<Vec<_>>(), [Some("/// new"), None, None]);
}

#[test]
fn past_the_limits_there_is_one_error_and_no_text_is_lost() {
    let (deep, high) = (MAX_NESTING as usize + 1, MAX_HEIGHT as usize + 1);
    for text in [format!("{}1{}", "(".repeat(deep), ")".repeat(deep)), format!("1{}", " /**/ + 1".repeat(high))] {
        let parse = parse_expression(&text, LanguageLevel::LATEST);
        assert_eq!(parse.errors().iter().map(|error| error.kind).collect::<Vec<_>>(), [ErrorKind::TooDeep]);
        assert!(parse.syntax().text() == *text);
    }
}
