//! The syntax editor.

use bromo_syntax::SyntaxKind::Plus;
use bromo_syntax::ast::{self, AstNode};
use bromo_syntax::edit::{Position, SyntaxEditor};
use bromo_syntax::{LanguageLevel, Parse, make};

/// The first node of a kind that has this text.
fn find<'a, N: AstNode<'a>>(parse: &'a Parse, text: &str) -> N {
    let mut rest = vec![parse.root()];
    loop {
        let element = rest.pop().unwrap();
        match element.cast() {
            Some(node) if element.text() == text => return node,
            _ => rest.extend(element.children().rev()),
        }
    }
}

/// The text with each edit as `[old|new]`.
fn edited(text: &str, change: impl for<'a> FnOnce(&'a Parse, &mut SyntaxEditor<'a>)) -> String {
    let parse = bromo_syntax::parse(text, LanguageLevel::LATEST);
    let mut editor = SyntaxEditor::new(&parse);
    change(&parse, &mut editor);
    let mut shown = text.to_owned();
    for edit in editor.finish().unwrap().iter().rev() {
        shown.replace_range(
            std::ops::Range::<usize>::from(edit.range),
            &format!("[{}|{}]", &text[edit.range], edit.text),
        );
    }
    shown
}

#[test]
fn edits_leave_out_the_words_that_stay() {
    let shown = edited("int x = f(größe, b) * c;", |parse, editor| {
        let args = ["größer", "b"].map(make::name);
        editor.replace_expr(find(parse, "f(größe, b)"), make::call(None, "f", args));
        editor.replace_expr(find(parse, "c"), make::binary(make::name("c"), Plus, make::int(1)));
    });
    assert_eq!(shown, "int x = f([größe|größer], b) * [|(]c[| + 1)];");
}

#[test]
fn changes_that_overlap_are_refused() {
    let parse = bromo_syntax::parse("int x = f(a);", LanguageLevel::LATEST);
    let mut editor = SyntaxEditor::new(&parse);
    editor.replace_expr(find(&parse, "a"), make::int(1));
    editor.replace_expr(find(&parse, "f(a)"), make::int(2));
    assert!(editor.finish().is_err());
}

#[test]
fn a_comment_stays_unless_it_moves_or_its_code_is_removed() {
    let shown = edited("int x = a /* one */ + b, y = f(c, /* two */ d /* three */ + e);", |parse, editor| {
        editor.replace_expr(find(parse, "a /* one */ + b"), make::int(1));
        editor.remove_items(*find::<ast::ArgList>(parse, "(c, /* two */ d /* three */ + e)"), &[1]);
    });
    assert_eq!(shown, "int x = [a /* one */ + b|/* one */ 1], y = f(c[, /* two */ d /* three */ + e|/* two */ ]);");

    let shown = edited("int x = a /* one */ + b, y = c;", |parse, editor| {
        let moved: ast::Expr = find(parse, "a /* one */ + b");
        editor.replace_expr(moved, make::int(1));
        editor.replace_expr(find(parse, "c"), moved.into());
    });
    assert_eq!(shown, "int x = [a /* one */ + b|1], y = [c|a /* one */ + b];");
}

#[test]
fn new_code_has_the_indentation_and_line_ends_of_the_file() {
    let text =
        "class A {\r\n  void f() {\r\n    if (a) {\r\n      b(); // c\r\n\r\n      d();\r\n    }\r\n  }\r\n}\r\n";
    let shown = edited(text, |parse, editor| {
        let body = Some(vec![make::Stmt::run(find(parse, "b();"), find(parse, "d();"))]);
        let constructor = make::Method { name: "A".to_owned(), body, ..make::Method::default() };
        let class: ast::ClassDecl = find(parse, text.trim_end());
        editor.add_members(*class.body().unwrap(), Position::Last, vec![constructor.into()]);
    });
    assert!(shown.ends_with("  }[|\r\n\r\n  A() {\r\n    b(); // c\r\n\r\n    d();\r\n  }]\r\n}\r\n"), "{shown:?}");
}

#[test]
fn an_import_does_not_come_between_another_and_its_comment() {
    let shown = edited("import a.A; // why\nclass C {}", |_, editor| editor.add_imports(&["a.B".to_owned()]));
    assert_eq!(shown, "import a.A; // why[|\nimport a.B;]\nclass C {}");
}

#[test]
fn a_receiver_parameter_stays_first() {
    let shown = edited("void f(A this) {} void g(A this, int a) {}", |parse, editor| {
        editor.append_item(*find::<ast::ParamList>(parse, "(A this)"), make::param(make::ty("int"), "a"));
        editor.remove_items(*find::<ast::ParamList>(parse, "(A this, int a)"), &[0]);
    });
    assert_eq!(shown, "void f(A this[|, int a]) {} void g(A this[, int a|]) {}");
}

#[test]
fn a_very_long_chain_can_be_copied() {
    let chain = format!("a{}", " + a".repeat(50_000));
    let shown = edited(&format!("int x = {chain}, y = b;"), |parse, editor| {
        editor.replace_expr(find(parse, "b"), find::<ast::Expr>(parse, &chain).into());
    });
    assert!(shown.ends_with(&format!("[b|{chain}];")));
}
