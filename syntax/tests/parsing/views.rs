//! The typed views, on both trees, and what the lossless tree keeps through an edit.

use bromo_syntax::{Cursor, Element, LanguageLevel, Parse, SyntaxKind, SyntaxNode, ast, parse, parse_expression};

fn text_of<'a, C: Cursor<'a>>(part: Option<impl ast::AstNode<'a, C>>) -> &'a str {
    part.map_or("-", |it| it.text())
}

fn operands<'a, C: Cursor<'a>>(root: Element<'a, C>) -> Vec<&'a str> {
    match root.cast().and_then(ast::ExprRoot::expr).unwrap() {
        ast::Expr::BinaryExpr(it) => vec![text_of(it.left()), text_of(it.right())],
        ast::Expr::IndexExpr(it) => vec![text_of(it.array()), text_of(it.index())],
        ast::Expr::ConditionalExpr(it) => [it.condition(), it.if_true(), it.if_false()].map(text_of).into(),
        ast::Expr::CallExpr(it) => {
            vec![text_of(it.receiver()), it.name_token().unwrap().text(), text_of(it.arg_list())]
        }
        _ => Vec::new(),
    }
}

#[test]
fn parts_of_one_kind_are_told_apart_also_where_one_is_missing() {
    let cases: [(&str, &[&str]); 6] = [
        ("a /* + */ + b", &["a", "b"]),
        ("a +", &["a", "-"]),
        ("a[b]", &["a", "b"]),
        ("a ? : c", &["a", "-", "c"]),
        ("a.f(b)", &["a", "f", "(b)"]),
        ("f(b)", &["-", "f", "(b)"]),
    ];
    for (text, expected) in cases {
        let parse = parse_expression(text, LanguageLevel::LATEST);
        assert_eq!(operands(parse.root()), expected, "{text}");
        assert_eq!(operands(parse.flat()), expected, "{text}");
    }
}

/// Whether each method is the very node that the earlier tree has.
fn shared_methods(earlier: &Parse, later: &Parse) -> Vec<bool> {
    let methods = |it: &Parse| it.syntax().descendants().filter(|it| it.kind() == SyntaxKind::MethodDecl);
    let is_shared = |(old, new): (SyntaxNode, SyntaxNode)| std::ptr::eq(old.green(), new.green());
    methods(earlier).zip(methods(later)).map(is_shared).collect()
}

#[test]
fn an_edit_leaves_the_other_members_as_they_are() {
    let text = "class A { void f() { } class B { void g() { x(); } /** h */ void h() { } } void i() { } }";
    let earlier = parse(text, LanguageLevel::LATEST);
    earlier.build_lossless_tree();
    let in_body = earlier.with_edited_body(&text.replace("x()", "y(1)").into()).unwrap();
    let in_header = earlier.reparsed(text.replace("g()", "g(int p)").into());
    for later in [in_body, in_header] {
        assert_eq!(shared_methods(&earlier, &later), [true, false, true, true]);
        assert_eq!(later.syntax().green(), parse(later.text(), LanguageLevel::LATEST).syntax().green());
    }
}
