use bromo_ide::{Call, Cancellation, Role};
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
    "#]].assert_eq(&found.iter().map(|it| Fixture::show(&fixture.reach(it))).collect::<String>());
}

#[test]
fn goes_to_declarations_and_types() {
    let fixture =
        Fixture::new("interface I { I self(); } class A implements I { public A self() { return se$0lf(); } }");
    let (file, at) = (fixture.file(), fixture.cursor());
    assert!(Fixture::show(&fixture.reach(&file.declaration(at).unwrap())).contains("I [self]()"));
    assert!(Fixture::show(&fixture.reach(&file.definition(at).unwrap())).contains("A [self]()"));
    assert!(Fixture::show(&fixture.reach(&file.type_definition(at).unwrap())).contains("class [A]"));
}

#[test]
fn walks_the_type_hierarchy_into_libraries() {
    let fixture = with_shapes("interface Sha$0pe extends Cloneable { int area(); }");
    let (file, at) = (fixture.file(), fixture.cursor());
    assert_eq!(file.subtypes(at, &Cancellation::default()).unwrap()[0].name, "Square");
    let above = fixture.reach(&file.supertypes(at)[0].target);
    let view = fixture.view().with_library_source(&above.file);
    assert_eq!(view.file(&above.file).unwrap().type_item(above.range.start()).unwrap().container, "java.lang");
}

#[test]
fn walks_the_call_hierarchy() {
    let summary =
        |calls: Vec<Call>| calls.iter().map(|it| format!("{} {}", it.item.name, it.sites.len())).collect::<Vec<_>>();
    let fixture = with_shapes("interface Shape { int ar$0ea(); }");
    let callers = fixture.file().incoming_calls(fixture.cursor(), &Cancellation::default()).unwrap();
    let sum = fixture.reach(&callers[0].item.target);
    assert_eq!(summary(callers), ["sum(Shape, Square) 2"]);
    assert_eq!(
        summary(fixture.view().file(&sum.file).unwrap().outgoing_calls(sum.range.start())),
        ["area() 2", "area() 1"]
    );
}

/// The lines of `A.java` that use what is at the cursor.
fn uses(text: &str) -> Vec<String> {
    let fixture = Fixture::new(text);
    let found = fixture.file().references(fixture.cursor(), &Cancellation::default()).unwrap();
    let found = found.iter().filter(|it| it.role != Role::Declaration);
    found.map(|it| Fixture::show(&it.location).trim_end().trim_start_matches("A.java: ").to_owned()).collect()
}

#[test]
fn references_include_the_calls_that_may_run_an_override() {
    let found = uses(
        "interface Repo { void save(); default void twice() {
            save();
        } }
        /** {@link Repo#save} */
        abstract class Base implements Repo { public void save() {} }
        abstract class Other implements Repo {}
        class Disk extends Base { public void sa$0ve() { super.save(); } }
        class A { <T extends Repo> void f(Repo repo, Other other, Disk disk, T some) {
            repo.save();
            other.save();
            disk.save();
            some.save();
            java.util.function.Consumer<Base> action = Base::save;
        } }",
    );
    let reference = "java.util.function.Consumer<Base> action = Base::[save];";
    assert_eq!(found, ["[save]();", "repo.[save]();", "disk.[save]();", "some.[save]();", reference]);
}

#[test]
fn references_leave_out_receivers_that_cannot_be_the_class() {
    let class = "import java.util.*;
        class A implements Comparator<Number> {
        public int compare(Number a, Number b) { return 0; }
        public String toString() { return null; }
        void f(Object any, List<A> list, Comparator<String> texts, Comparator<? super Long> longs, int[] array) {
            any.toString();
            list.toString();
            array.toString();
            texts.toString();
            longs.toString();
            texts.compare(null, null);
            longs.compare(null, null);
        } }";
    assert_eq!(uses(&class.replacen("toString", "$0toString", 1)), ["any.[toString]();", "longs.[toString]();"]);
    assert_eq!(uses(&class.replacen("compare(", "$0compare(", 1)), ["longs.[compare](null, null);"]);
}

#[test]
fn callers_include_those_of_an_interface_that_a_subclass_implements_or_an_anonymous_class() {
    let shapes = format!("//- Shape.java\ninterface Shape {{ int area(); }}{SHAPES}");
    for method in ["area() { return 1", "area() { return 2"] {
        let fixture = Fixture::new(&shapes.replace(method, &format!("$0{method}")));
        let callers = fixture.file().incoming_calls(fixture.cursor(), &Cancellation::default()).unwrap();
        assert_eq!(callers.iter().map(|it| it.sites.len()).collect::<Vec<_>>(), [3]);
        assert_eq!(fixture.file().highlights(fixture.cursor(), &Cancellation::default()).unwrap().len(), 1);
    }
}

#[test]
fn references_of_a_record_component_include_its_accessor() {
    assert_eq!(
        uses("record A(int $0size) { int f(A a) {\nreturn a.size()\n+ size; } }"),
        ["return a.[size]()", "+ [size]; } }"]
    );
}
