use bromo_ide::{Call, Cancellation};
use expect_test::expect;

use crate::fixture::Fixture;

const SHAPES: &str = "
//- Square.java
class Square extends Base implements Shape { Shape twin = new Square() { public int area() { return 2; } }; }
//- Base.java
class Base { public int area() { return 1; } }
//- Report.java
/** Sums {@link Shape#area}. */
class Report { int sum(Shape a, Square b) { return a.area() + b.area() + a.area(); } }
";

fn with_shapes(marked: &str) -> Fixture {
    Fixture::new(&format!("//- Shape.java\n{marked}{SHAPES}"))
}

#[test]
fn finds_references_in_code_and_comments() {
    let fixture = with_shapes("interface Shape { int ar$0ea(); }");
    let found = fixture.file().references(fixture.cursor(), &Cancellation::default()).unwrap();
    expect![[r#"
        Mention Report.java: /** Sums {@link Shape#[area]}. */
        Read Report.java: class Report { int sum(Shape a, Square b) { return a.[area]() + b.area() + a.area(); } }
        Read Report.java: class Report { int sum(Shape a, Square b) { return a.area() + b.area() + a.[area](); } }
        Declaration Shape.java: interface Shape { int [area](); }
    "#]]
    .assert_eq(&found.iter().map(|it| format!("{:?} {}", it.role, Fixture::show(&it.location))).collect::<String>());
}

#[test]
fn highlights_tell_writes_from_reads_in_broken_code() {
    let fixture = Fixture::new("class A { void run(int n$0) { n++; missing(n, Runnable r = () -> { int m = n; } }");
    let found = fixture.file().highlights(fixture.cursor(), &Cancellation::default()).unwrap();
    assert_eq!(
        found[..3].iter().map(|it| format!("{:?}", it.role)).collect::<Vec<_>>(),
        ["Declaration", "Write", "Read"]
    );
}

#[test]
fn finds_inherited_and_anonymous_implementations() {
    let fixture = with_shapes("interface Shape { int ar$0ea(); }");
    let found = fixture.file().implementations(fixture.cursor(), &Cancellation::default()).unwrap();
    expect![[r#"
        Base.java: class Base { public int [area]() { return 1; } }
        Square.java: class Square extends Base implements Shape { Shape twin = new Square() { public int [area]() { return 2; } }; }
    "#]].assert_eq(&found.iter().map(Fixture::show).collect::<String>());
}

#[test]
fn goes_to_declarations_and_types() {
    let fixture =
        Fixture::new("interface I { I self(); } class A implements I { public A self() { return se$0lf(); } }");
    let (file, at) = (fixture.file(), fixture.cursor());
    assert!(Fixture::show(&file.declaration(at).unwrap().unwrap()).contains("I [self]()"));
    assert!(Fixture::show(&file.definition(at).unwrap().unwrap()).contains("A [self]()"));
    assert!(Fixture::show(&file.type_definition(at).unwrap().unwrap()).contains("class [A]"));
}

#[test]
fn walks_the_type_hierarchy_into_libraries() {
    let fixture = with_shapes("interface Sha$0pe extends Cloneable { int area(); }");
    let (file, at) = (fixture.file(), fixture.cursor());
    assert_eq!(file.subtypes(at, &Cancellation::default()).unwrap()[0].name, "Square");
    let above = file.supertypes(at).remove(0).location;
    let view = fixture.view().with_library_source(&above.file);
    assert_eq!(view.file(&above.file).unwrap().type_item(above.range.start()).unwrap().container, "java.lang");
}

#[test]
fn walks_the_call_hierarchy() {
    let summary =
        |calls: Vec<Call>| calls.iter().map(|it| format!("{} {}", it.item.name, it.sites.len())).collect::<Vec<_>>();
    let fixture = with_shapes("interface Shape { int ar$0ea(); }");
    let callers = fixture.file().incoming_calls(fixture.cursor(), &Cancellation::default()).unwrap();
    let sum = callers[0].item.location.clone();
    assert_eq!(summary(callers), ["sum(Shape, Square) 2"]);
    assert_eq!(
        summary(fixture.view().file(&sum.file).unwrap().outgoing_calls(sum.range.start())),
        ["area() 2", "area() 1"]
    );
}
