//! The first error of a text has javac's code, and its caret where `$0` is. Each row was recorded from javac 25.

use bromo_syntax::{LanguageLevel, parse};

#[track_caller]
fn check(release: u8, (before, after): (&str, &str), rows: &[(&str, &str)]) {
    for (code, row) in rows {
        let marked = format!("{before}{row}{after}");
        let parse = parse(&marked.replace("$0", ""), LanguageLevel::of(release));
        let found = parse.errors().first().map(|error| (error.code().to_owned(), usize::from(error.caret)));
        assert_eq!(found, marked.find("$0").map(|caret| (format!("compiler.err.{code}"), caret)), "{row}");
    }
}

const FILE: (&str, &str) = ("", "");
const MEMBER: (&str, &str) = ("class A { ", " }");
const STATEMENT: (&str, &str) = ("class A { void run() { ", " } }");
const VALUE: (&str, &str) = ("class A { Object value = ", "; }");

#[test]
fn tokens() {
    let rows = [
        ("unclosed.str.lit", "$0\"open\n"),
        ("empty.char.lit", "$0''"),
        ("illegal.esc.char", "\"\\$0q\""),
        ("illegal.underscore", "1$0_"),
        ("int.number.too.large", "$02147483648"),
        ("valid", "-2147483648"),
        ("illegal.char", "$0#"),
        ("valid", "\\u0061\\u002eb"),
        ("unclosed.comment", "$0/* 1"),
    ];
    check(25, VALUE, &rows);
}

#[test]
fn files() {
    let rows = [
        ("class.method.or.field.expected", "class A {} $0}"),
        ("expected4", "package p; class A {} $0}"),
        ("premature.eof", "class A { int x;$0\n\n"),
        ("extraneous.semicolon", "import a.B; $0; import a.C;"),
        ("implicit.class.should.not.have.package.declaration", "$0package p; void main() {}"),
        ("valid", "<T extends Number & Comparable<T>> T f(T t) { return t; } void main() {}"),
        ("statement.not.expected", "$0if (a) {}"),
        ("enum.constant.not.expected", "enum E { A; $0B; }"),
        ("valid", "open module a.b { requires transitive transitive; provides c.D with e.F, e.G; }"),
    ];
    check(25, FILE, &rows);
}

#[test]
fn members() {
    let rows = [
        ("invalid.meth.decl.ret.type.req", "$0run() {}"),
        ("expected", "void run $0{}"),
        ("expected2", "void run()$0 int x;"),
        ("expected3", "void run(int a$0 b) {}"),
        ("repeated.modifier", "final $0final int x;"),
        ("varargs.must.be.last", "void run(int... $0a, int b) {}"),
        ("illegal.start.of.expr", "int x = 1\n$0@Override void run() {}"),
        ("illegal.start.of.type", "int x\n$0@Override void run() {}"),
        ("annotation.missing.element.value", "@B({1$0 2}) int x;"),
        ("restricted.type.not.allowed.here", "var$0[] x;"),
        ("record.cannot.declare.instance.fields", "record R() { int $0x; }"),
    ];
    check(25, MEMBER, &rows);
}

#[test]
fn statements() {
    let rows = [
        ("expected", "run()$0"),
        ("not.stmt", "a $0+ b;"),
        ("else.without.if", "$0else {}"),
        ("try.without.catch.finally.or.resource.decls", "$0try {}"),
        ("variable.not.allowed", "if (a) int $0x;"),
        ("bad.initializer", "for ($0char : text) {}"),
        ("invalid.yield", "$0yield(1, 2);"),
        ("invalid.yield", "$0yield (new int[] {1, 2})[0];"),
        ("expected", "f(Map.$0@Mark Entry::getKey);"),
        ("valid", "int yield = 1, record = 2; yield++; a: for (;;) break a;"),
    ];
    check(25, STATEMENT, &rows);
}

#[test]
fn expressions() {
    let rows = [
        ("illegal.start.of.expr", "1 + $0"),
        ("array.dimension.missing", "new int[]$0"),
        ("no.annotations.on.dot.class", "int @B [].class$0"),
        ("invalid.lambda.parameter.declaration", "$0(var a, int b) -> 1"),
        ("valid", "a < b ? (C<D>) e >>> 1 : (f) - g"),
    ];
    check(25, VALUE, &rows);
}

#[test]
fn features_of_later_releases() {
    let plural = "feature.not.supported.in.source.plural";
    check(11, VALUE, &[(plural, "$0switch (a) { default -> 1; }"), (plural, "$0\"\"\"\n\"\"\"")]);
    check(17, STATEMENT, &[(plural, "switch (a) { case $0B b -> {} }")]);
    check(21, FILE, &[(plural, "$0void main() {}"), (plural, "import $0module java.base;")]);
    check(8, STATEMENT, &[("valid", "var _ = null;")]);
}
