use bromo_ide::{FileEdit, TextEdit};

use crate::fixture::Fixture;

fn labels(marked: &str) -> Vec<String> {
    let fixture = Fixture::new(marked);
    fixture.file().complete(fixture.cursor()).items.into_iter().map(|item| item.label).collect()
}

fn in_method(code: &str) -> String {
    format!(
        "import java.util.*;\nclass A {{\n    int count;\n    void run(List<String> names) {{\n        {code}\n        names.clear();\n    }}\n}}"
    )
}

#[track_caller]
fn starts_with(marked: &str, expected: &[&str]) {
    let found = labels(marked);
    assert_eq!(found[..expected.len().min(found.len())], *expected, "among {found:?}");
}

#[track_caller]
fn offers(marked: &str, present: &[&str], absent: &[&str]) {
    let found = labels(marked);
    let has = |label: &&str| found.iter().any(|it| it == label);
    assert!(present.iter().all(has) && !absent.iter().any(has), "found {found:?} in {marked}");
}

/// The file after the item has been chosen.
fn chosen(marked: &str, label: &str) -> String {
    let fixture = Fixture::new(marked);
    let (file, found) = (fixture.file(), fixture.file().complete(fixture.cursor()));
    let item = found.items.into_iter().find(|item| item.label == label).expect(label);
    let edit = TextEdit { range: found.range, text: file.expand_snippet(&item.snippet, found.range.start()) };
    FileEdit { file: file.path().to_owned(), text: file.text().clone(), edits: [item.edits, vec![edit]].concat() }
        .apply()
}

#[test]
fn offers_the_accessible_members() {
    offers(&in_method("names.$0"), &["add", "stream", "hashCode"], &["of", "clone"]);
    offers(&in_method("List.$0"), &["of", "class"], &["add"]);
    offers(&in_method("new int[0].$0"), &["length", "clone"], &[]);
    offers(&in_method("Map.$0"), &["Entry"], &[]);
    offers(&in_method("java.util.$0"), &["List", "function"], &[]);
    offers(&in_method("names.forEach(System.out::pr$0"), &["print", "println"], &[]);
}

#[test]
fn works_in_the_middle_of_an_unfinished_chain() {
    starts_with(&in_method("names.stream().map(name -> name.length()).filter(n -> n.intV$0"), &["intValue"]);
    starts_with(&in_method("if (names.stream().anyMatch(name -> name.isE$0"), &["isEmpty"]);
    starts_with(&in_method("names.stream()\n.map(name -> name.toLo$0)\n.count();"), &["toLowerCase"]);
    starts_with(&in_method("names.stream().reduce(\"\", (a, b) -> a.conc$0"), &["concat"]);
}

#[test]
fn knows_what_is_in_scope() {
    offers(&in_method("int total = 0; t$0"), &["total", "this", "toString", "throw"], &["count"]);
    offers("class A { int count; static void run() { c$0 } }", &["class"], &["count"]);
    offers(&in_method("if (this instanceof Object it) i$0"), &["it"], &[]);
    offers("import static java.lang.Math.*;\nclass A { int n = ab$0; }", &["abs"], &[]);
}

#[test]
fn matches_humps_and_ranks_by_the_expected_type() {
    starts_with(&in_method("throw new NPE$0"), &["NullPointerException"]);
    starts_with(&in_method("String nick = \"\"; int number = 0; String first = n$0"), &["nick"]);
    starts_with(&in_method("int last = names.$0"), &["size"]);
    starts_with(&in_method("Thread.State state = RUN$0"), &["RUNNABLE"]);
}

#[test]
fn imports_what_is_chosen() {
    assert_eq!(
        chosen("package p;\n\nclass A { AtomicI$0 n; }", "AtomicInteger"),
        "package p;\n\nimport java.util.concurrent.atomic.AtomicInteger;\n\nclass A { AtomicInteger n; }"
    );
    assert_eq!(
        chosen("import static java.lang.Math.abs;\nclass A { int n = ma$0; }", "max"),
        "import static java.lang.Math.abs;\nimport static java.lang.Math.max;\nclass A { int n = max(); }"
    );
    assert!(chosen(&in_method("Object o = new ArrayLi$0"), "ArrayList").contains("new ArrayList<>()\n"));
}

#[test]
fn offers_keywords_that_fit() {
    offers(&in_method("while (true) { $0 }"), &["break", "continue", "return"], &["yield", "public", "else"]);
    offers(&in_method("if (true) {}\n el$0"), &["else"], &[]);
    offers("class A {\n    pri$0\n}", &["private"], &[]);
    offers("imp$0", &["import"], &[]);
    offers(&in_method("String s = \"na$0\";"), &[], &["names"]);
}

#[test]
fn completes_declarations() {
    offers("class A extends Run$0 {}", &["RuntimeException"], &["Runnable"]);
    offers("class A implements Run$0 {}", &["Runnable"], &["RuntimeException"]);
    offers("import java.util.con$0\nclass A {}", &["concurrent"], &[]);
    offers("import static java.lang.Math.ab$0;\nclass A {}", &["abs"], &[]);
    offers("class A { @Over$0\n void run() {} }", &["Override"], &["OverlappingFileLockException"]);
    offers("@Deprecated(since = \"1\", $0) class A {}", &["forRemoval"], &["since"]);
    assert_eq!(labels("enum A { X, Y; void run() { switch (this) { case X -> {}\n case $0\n } } }"), ["Y"]);
}

#[test]
fn writes_overrides_and_postfix_forms() {
    let expected = "class A implements Comparable<A> {\n  @Override\n  public int compareTo(A value) {\n    throw new UnsupportedOperationException();\n  }\n}";
    assert_eq!(chosen("class A implements Comparable<A> {\n  public comp$0\n}", "compareTo"), expected);
    assert!(chosen(&in_method("names.fo$0"), "for").contains("        for (var item : names) {\n"));
}

#[test]
fn completes_doc_comments() {
    offers("class A { /** @ret$0 */ int run() {} }", &["return"], &[]);
    offers("class A { /** @param $0 */ void run(int size) {} }", &["size"], &[]);
    assert!(chosen("/** {@link String#valueOf$0} */ class A {}", "valueOf").contains("String#valueOf("));
    offers("/** {@link ArrayL$0} */ class A {}", &["ArrayList"], &[]);
    offers("class A { // na$0\n }", &[], &["native"]);
}

#[test]
fn resolves_documentation_later() {
    let fixture = Fixture::new("class A { /** Counts. */ int count() { return cou$0; } }");
    let item = fixture.file().complete(fixture.cursor()).items.remove(0);
    assert_eq!(fixture.file().documentation(&item.documentation.unwrap()).unwrap(), "Counts.");
}

#[test]
fn offers_types_wherever_one_is_being_typed() {
    let members = [
        "void f(Strin$0)",
        "void f(int a, final Strin$0",
        "A(Strin$0) {}",
        "record R(int a, Strin$0) {}",
        "private List<Strin$0",
        "private List<Strin$0>",
        "Map<String, List<? extends Strin$0",
        "<T extends Strin$0",
        "public <T> Strin$0",
        "@Deprecated(since = \"1\") Strin$0",
        "void f(Map<Strin$0)",
        "class B implements Comparable<Strin$0",
    ];
    for member in members {
        offers(&format!("import java.util.*;\nclass A {{\n    {member}\n    void g() {{}}\n}}"), &["String"], &[]);
    }
    let statements = [
        "List<Strin$0",
        "List<Strin$0>",
        "final Strin$0",
        "for (final Strin$0)",
        "Object o = new ArrayList<Strin$0",
        "Object o = (List<Strin$0)",
        "Object o = List.<Strin$0",
    ];
    statements.into_iter().for_each(|code| offers(&in_method(code), &["String"], &["names"]));
    offers(&in_method("try {} catch (IllegalSt$0)"), &["IllegalStateException"], &[]);
    offers(&in_method("try {} catch (Error | IllegalSt$0) {}"), &["IllegalStateException"], &[]);
    offers(&in_method("if (count <co$0"), &["count"], &[]);
    offers("/** A. */\n@Functional$0", &["FunctionalInterface"], &[]);
    offers("class A implements Co$0", &["Comparable"], &["Collections"]);
}

#[test]
fn the_next_line_is_no_part_of_what_is_being_typed() {
    for next in ["count = 1;", "++count;", "(names).clear();", "Object other = null;"] {
        offers(&in_method(&format!("na$0\n        {next}")), &["names"], &[]);
        starts_with(&in_method(&format!("names.isE$0\n        {next}")), &["isEmpty"]);
    }
    offers(&in_method("Object o = (Map<String, Integ$0"), &["Integer"], &[]);
}

#[test]
fn offers_what_is_not_imported_yet() {
    assert!(chosen(&in_method("Entr$0"), "Entry").contains("Map.Entry\n"));
    assert!(chosen(&in_method("var day = LocalDate.no$0"), "now").contains("import java.time.LocalDate;"));
    assert!(
        chosen(&in_method("requireNonN$0"), "requireNonNull")
            .contains("import static java.util.Objects.requireNonNull;")
    );
    let project = "class A { int n = tw$0; }\n//- p/B.java\npackage p;\npublic class B { public static int twice() { return 2; } }\n//- p/C.java\npackage p;\nimport static p.B.twice;\nclass C {}";
    assert!(chosen(project, "twice").starts_with("import static p.B.twice;"));
}

#[test]
fn knows_a_call_whose_later_arguments_are_missing() {
    starts_with(
        &in_method("names.stream().collect(java.util.stream.Collectors.toMap(s -> s.toU$0));"),
        &["toUpperCase"],
    );
    starts_with(&in_method("char cut = ' '; String cue = \"\"; \"\".regionMatches(0, cu$0)"), &["cue"]);
}

#[test]
fn ranks_by_the_place_and_by_the_habits_of_the_project() {
    starts_with(&in_method("List<String> all = new $0"), &["ArrayList"]);
    assert!(labels(&in_method("throw new Ill$0"))[0].ends_with("Exception"));
    starts_with(&in_method("try { Thread.sleep(1); } catch (In$0)"), &["InterruptedException"]);
    offers(&in_method("String first = fi$0"), &[], &["first"]);
    starts_with("@interface Tag { Thread.State state(); }\nclass A { @Tag(state = RUN$0) void f() {} }", &["RUNNABLE"]);
    let using = |method| {
        format!(
            "//- A.java\nclass A {{ void f(String s) {{ s.st$0 }} }}\n//- B.java\nclass B {{ void f(String s) {{ s.{method}(); }} }}"
        )
    };
    starts_with(&using("stripTrailing"), &["stripTrailing"]);
    starts_with(&using("stripLeading"), &["stripLeading"]);
}

#[test]
fn offers_patterns_for_a_sealed_type() {
    let code = "sealed interface E { record In(int sum) implements E {} record Out() implements E {} }\nclass A { void f(E e) { switch (e) { case E.Out o -> {}\n case $0\n } } }";
    starts_with(code, &["In", "In"]);
    assert!(chosen(code, "In").contains("case E.In in\n"));
}

#[test]
fn writes_lambdas_anonymous_classes_and_doc_comments() {
    assert!(chosen(&in_method("names.forEach($0)"), "string ->").contains("forEach(string -> )"));
    let anonymous = chosen(&in_method("Comparator<String> order = new Compara$0"), "Comparator");
    assert!(
        anonymous.contains("new Comparator<String>() {\n            @Override\n            public int compare(String"),
        "{anonymous}"
    );
    assert!(!anonymous.contains("equals"), "{anonymous}");
    let documented = chosen("class A {\n    /**$0 */\n    int f(int a) { return a; }\n}", "/** */");
    assert_eq!(
        documented,
        "class A {\n    /**\n     * \n     * @param a \n     * @return \n     */\n    int f(int a) { return a; }\n}"
    );
}

#[test]
fn suggests_names_for_variables_and_packages() {
    assert_eq!(labels("class A {\n    private final StringBuilder $0\n}"), ["stringBuilder", "builder"]);
    assert_eq!(labels(&in_method("List<Property> $0")), ["properties", "list"]);
    assert_eq!(labels("//- src/shop/till/A.java\npackage $0"), ["shop.till"]);
}

#[test]
fn declares_no_variable_where_only_a_statement_can_stand() {
    offers(&in_method("names.size().va$0"), &["var"], &[]);
    offers(&in_method("if (true) names.size().va$0"), &[], &["var"]);
}
