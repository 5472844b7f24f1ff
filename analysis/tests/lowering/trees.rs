//! What the comments of `tree` promise.

use bromo_analysis::constant::Constant;
use bromo_analysis::flags::Flags;
use bromo_analysis::tree::{Expr, ExprKind, Member, TypeRef, TypeRefKind, Unit, VariableDecl};

use crate::file;

fn fields(unit: &Unit) -> Vec<VariableDecl> {
    let field = |member: &Member| if let Member::Field(field) = member { Some(field.clone()) } else { None };
    unit.classes[0].members.iter().filter_map(field).collect()
}

fn value(text: &str) -> Expr {
    fields(&file(&format!("{BEFORE_VALUE}{text}; }}")).unit()).remove(0).init.unwrap()
}

const BEFORE_VALUE: &str = "class A { Object value = ";

#[test]
fn carets_are_where_javac_points() {
    let rows =
        "a$0.b|a.b$0(c)|a$0[1]|a $0+ b|a $0? b : c|a$0++|$0(A) b|a.$0new B()|$0a -> b|$0a::b|int$0.class|A$0.this";
    for row in rows.split('|') {
        let caret = value(&row.replace("$0", "")).span.caret as usize - BEFORE_VALUE.len();
        assert_eq!(Some(caret), row.find("$0"), "{row}");
    }
}

#[test]
fn a_minus_sign_joins_only_a_decimal_literal() {
    assert_eq!(value("-2147483648").kind, ExprKind::Literal(Constant::Int(i32::MIN)));
    assert!(matches!(value("-0x1").kind, ExprKind::Unary(..)));
}

#[test]
fn an_unfinished_selection_keeps_its_receiver() {
    assert!(
        matches!(&value("a.").kind, ExprKind::Error(parts) if matches!(parts[..], [Expr { kind: ExprKind::Name(_), .. }]))
    );
}

#[test]
fn brackets_after_a_name_are_outermost_and_an_ellipsis_is_innermost() {
    fn annotations(ty: &TypeRef) -> String {
        match &ty.kind {
            TypeRefKind::Annotated(on, inner) => format!("{}{}", on[0].ty.dotted("."), annotations(inner)),
            TypeRefKind::Array(component) => annotations(component),
            _ => String::new(),
        }
    }
    let unit = file("record R(int @A [] @B ... c) { static int @B [] @C [] d @A []; }").unit();
    assert_eq!(annotations(unit.classes[0].components[0].ty.as_ref().unwrap()), "AB");
    assert_eq!(annotations(fields(&unit)[0].ty.as_ref().unwrap()), "ABC");
}

#[test]
fn an_outline_changes_only_with_what_other_files_can_see() {
    let outline = |members: &str| file(&format!("class A {{ {members} }}")).outline();
    let before = outline("final int a = 1; int b = 1; final int c = f(); void f() {}");
    assert_eq!(before, outline("final  int a = 1; int b = 2; final int c = g(); /** F. */ void f() { a. }"));
    assert_ne!(before, outline("final int a = 2; int b = 1; final int c = f(); void f() {}"));
    assert!(fields(&outline("/** @deprecated */ int a;"))[0].modifiers.flags.contains(Flags::DEPRECATED_BY_DOC));
}

#[test]
fn a_compact_file_is_one_class_named_after_it() {
    let unit = file("class B {} void main() {}").unit();
    assert!(
        matches!(&unit.classes[..], [class] if class.implicit && class.name.name == "Main" && class.members.len() == 2)
    );
}

#[test]
fn chains_can_be_nearly_as_long_as_a_tree_can_be_high() {
    let links = bromo_syntax::MAX_HEIGHT as usize - 100;
    for (first, link) in [("a = 1", " + 1"), ("a", ".b()"), ("a = ", "b ? c : "), ("", "if (a) b(); else ")] {
        let last = if link.ends_with(' ') { "c()" } else { "" };
        let file = file(&format!("class A {{ void run() {{ {first}{}{last}; }} }}", link.repeat(links)));
        assert!(!file.has_syntax_errors());
        assert_eq!(file.unit().classes[0].members.len(), 1);
    }
}
