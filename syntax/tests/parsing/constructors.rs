//! A constructor gives the tree that the parser gives for its text.

use bromo_syntax::SyntaxKind::{AmpAmp, FinalKw, Minus, Plus, PublicKw, Star, StaticKw};
use bromo_syntax::make::*;
use bromo_syntax::{LanguageLevel, parse};
use expect_test::{Expect, expect};

#[track_caller]
fn check(members: Vec<Member>, expected: Expect) {
    let class = Class {
        modifiers: modifiers([PublicKw]),
        kind: ClassKind::Class,
        name: "A".to_owned(),
        type_params: vec![type_param("T", vec![ty("B"), ty("C<T>")])],
        extends: Some(ty("D")),
        members,
    };
    let unit = compilation_unit("p.q", &["r.B".to_owned(), "r.C".to_owned()], class);
    let parse = parse(&unit.to_string(), LanguageLevel::LATEST);
    expected.assert_eq(&parse.text().replace('\t', "    "));
    assert_eq!(parse.errors(), []);
    assert_eq!(format!("{:#?}", unit.nodes().next().unwrap()), format!("{:#?}", parse.syntax()));
}

#[test]
fn expressions_get_the_parentheses_that_they_need() {
    let sum = || binary(name("a"), Plus, name("b.c"));
    let values = [
        binary(sum(), Star, binary(int(1), Minus, binary(long(2), Minus, null_character()))),
        wrapped_binary(not(sum()), AmpAmp, boolean(true)),
        call(Some(cast(ty("List<?>"), sum())), "f", [this(), null(), string("\"")]),
        field(super_of(Some(ty("D"))), "g"),
        standing_alone(array_init([assign(name("a"), int(1))]), || ty("int[][]")),
        anonymous_class(ty("B"), vec![field_decl(modifiers([]), ty("int"), "x", None)]),
    ];
    check(
        values.into_iter().map(|it| field_decl(modifiers([StaticKw, FinalKw]), ty("Object"), "f", Some(it))).collect(),
        expect![[r#"
            package p.q;

            import r.B;
            import r.C;

            public class A<T extends B & C<T>> extends D {
                static final Object f = (a + b.c) * (1 - (2L - '\0'));

                static final Object f = !(a + b.c)
                        && true;

                static final Object f = ((List<?>) (a + b.c)).f(this, null, "\"");

                static final Object f = D.super.g;

                static final Object f = new int[][] {a = 1};

                static final Object f = new B() {
                    int x;
                };
            }
        "#]],
    );
}

#[test]
fn functions_patterns_and_switches() {
    let names = ["a".to_owned(), "b".to_owned()];
    let cases = vec![
        switch_rule(constant_label(int(1)), expr_stmt(this_of(ty("A")))),
        switch_rule(pattern_label(ty("B"), "b"), empty_block()),
        switch_rule(default_label(), throw_stmt(name("e"))),
    ];
    let values = [
        lambda(inferred_params(&names[..1]), method_ref(name("a.b"), "c")),
        lambda(inferred_params(&names), constructor_ref(name("B"))),
        block_lambda(vec![param(ty("int"), "a")], block(Vec::new())),
        instance_of_pattern(name("a"), modifiers([FinalKw]), ty("B"), "b"),
        switch_expr(name("a"), cases),
    ];
    check(
        values.into_iter().map(|it| field_decl(modifiers([]), ty("Object"), "f", Some(it))).collect(),
        expect![[r#"
        package p.q;

        import r.B;
        import r.C;

        public class A<T extends B & C<T>> extends D {
            Object f = a -> a.b::c;

            Object f = (a, b) -> B::new;

            Object f = (int a) -> {
            };

            Object f = a instanceof final B b;

            Object f = switch (a) {
                case 1 -> A.this;
                case B b -> {}
                default -> throw e;
            };
        }
    "#]],
    );
}

#[test]
fn a_text_block_has_its_value() {
    for value in ["a\n", "  a\n  b", "a \n\n \n", "\ta\t\r\n", "\"\"\"\"\"\"\"\n'\\'\\\n", "a\u{2003}\nb ", "\n"] {
        let text = text_block(value.split_inclusive('\n')).to_string();
        assert_eq!(bromo_syntax::parse_expression(&text, LanguageLevel::LATEST).errors(), [], "{text}");
        assert_eq!(String::from_utf16(&bromo_syntax::literal::text_block(&text)).unwrap(), value, "{text}");
    }
}

#[test]
fn members_and_statements() {
    let failure = throw_stmt(new_object(ty("E"), [name("e")]));
    let guarded = vec![if_stmt(name("a"), vec![return_stmt(None), break_stmt()]), yield_stmt(int(1)), empty_block()];
    let method = Method {
        modifiers: modifiers([PublicKw]).annotated(annotation("a.B", Some(string("c")))),
        type_params: vec![type_param("U", Vec::new())],
        result: Some(ty("void")),
        name: "f".to_owned(),
        params: vec![param(ty("Map.Entry<T, ? extends U>[]"), "a"), variable_arity_param(ty("int"), "b")],
        throws: vec![ty("E"), ty("F")],
        body: Some(vec![
            local(modifiers([FinalKw]), var(), "c", Some(int(1))),
            try_stmt(guarded, catch_clause(vec![ty("E"), ty("F")], "e", vec![failure])),
        ]),
    };
    let constructor = Method {
        modifiers: modifiers([]).annotated(annotation("B", None)),
        name: "A".to_owned(),
        body: Some(vec![expr_stmt(super_constructor_call([]))]),
        ..Method::default()
    };
    let bodiless = Method { result: Some(ty("int")), name: "g".to_owned(), ..Method::default() };
    check(
        vec![method.into(), constructor.into(), bodiless.into()],
        expect![[r#"
        package p.q;

        import r.B;
        import r.C;

        public class A<T extends B & C<T>> extends D {
            @a.B("c")
            public <U> void f(Map.Entry<T, ? extends U>[] a, int... b) throws E, F {
                final var c = 1;
                try {
                    if (a) {
                        return;
                        break;
                    }
                    yield 1;
                    {}
                } catch (E | F e) {
                    throw new E(e);
                }
            }

            @B
            A() {
                super();
            }

            int g();
        }
    "#]],
    );
}
