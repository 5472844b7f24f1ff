//! Symbols and definitions.

use bromo_ide::{Cancellation, Location, Symbol};
use expect_test::expect;

use crate::fixture::Fixture;

const SHAPES: &str = "package p;
    public sealed interface Shape {
        int SIDES = 0;
        record Circle(double radius) implements Shape { Circle {} }
        enum Unit implements Shape { INCH; @Deprecated int[] scale(long by[], String... names) { return null; } }
    }";

/// Where the name after `$0` in `A.java` is declared.
fn definition(fixture: &mut Fixture, marked: &str) -> Option<Location> {
    let (file, offset) = (fixture.path("A.java"), marked.find("$0").unwrap() as u32);
    fixture.workspace.set_text(&file, marked.replace("$0", "").into());
    fixture.refresh();
    fixture.view().file(&file).unwrap().definition(offset.into()).map(|it| fixture.reach(&it))
}

fn shown(location: &Location) -> String {
    Fixture::show(location).trim_end().to_owned()
}

#[test]
fn outlines_a_file() {
    fn lines(symbols: &[Symbol], depth: usize) -> String {
        let line = |it: &Symbol| {
            assert!(it.range.contains_range(it.name_range));
            let (indent, mark) = ("  ".repeat(depth), if it.is_deprecated { " deprecated" } else { "" });
            let detail = it.detail.as_ref().map(|detail| format!(": {detail}")).unwrap_or_default();
            format!("{indent}{:?} {}{detail}{mark}\n{}", it.kind, it.name, lines(&it.children, depth + 1))
        };
        symbols.iter().map(line).collect()
    }
    let fixture = Fixture::with(&[("p/Shape.java", SHAPES)]);
    let symbols = bromo_ide::symbols_of(fixture.view().source(&fixture.path("p/Shape.java")).unwrap());
    expect![[r#"
        Interface Shape
          Constant SIDES: int
          Record Circle
            Field radius: double
            Constructor Circle()
          Enum Unit
            EnumConstant INCH
            Method scale(long[], String...): int[] deprecated
    "#]]
    .assert_eq(&lines(&symbols, 0));
}

#[test]
fn searches_names_with_the_best_fit_first() {
    let fixture =
        Fixture::with(&[("p/Shape.java", SHAPES), ("Scale.java", "class Scale { int rescale; int sizeOfCable; }")]);
    let found = fixture.view().search("SCALE", &Cancellation::default()).unwrap();
    let names: Vec<_> = found.iter().take(4).map(|it| format!("{} {}", it.container, it.name)).collect();
    assert_eq!(names, [" Scale", "p.Shape.Unit scale(long[], String...)", "Scale rescale", "Scale sizeOfCable"]);

    let cancelled = Cancellation::default();
    cancelled.cancel();
    assert!(fixture.view().search("scale", &cancelled).is_err());
}

#[test]
fn goes_to_declarations_in_the_project() {
    let mut fixture = Fixture::with(&[("p/Shape.java", SHAPES)]);
    let mut go = |marked: &str| definition(&mut fixture, marked).as_ref().map(shown);
    assert_eq!(go("class A<T> { $0T t; }").unwrap(), "A.java: class A<[T]> { T t; }");
    let circle = "Shape.java: record [Circle](double radius) implements Shape { Circle {} }";
    assert_eq!(go("class A { p.Shape.Circle$0 c; void broken( }").unwrap(), circle);
    let built = "class A { A(int n) {} A() { this(1); } Object a = new A(2); }";
    for marked in [built.replace("this", "$0this"), built.replace("new A", "new $0A")] {
        assert_eq!(go(&marked).unwrap(), format!("A.java: {}", built.replacen("A(", "[A](", 1)));
    }
    let overload = go("class A { int n = \"\".$0indexOf(\"\", 1); }").unwrap();
    assert!(
        overload.starts_with("String.java: public int [indexOf](String ") && overload.contains(", int "),
        "{overload}"
    );
    assert_eq!(go("class A { $0Gone gone; }"), None);
}

#[test]
fn goes_into_a_jar_with_or_without_sources() {
    let source = "package lib;\n/** Docs. */\npublic abstract class Box<T extends Number & Comparable<T>> implements Iterable<T> {
        public enum Size { SMALL }
        protected static final int LIMIT = 1;
        private int hidden;
        public abstract <U> java.util.List<? super U> map(T[] items, Size... sizes) throws java.io.IOException;
    }";
    let mut fixture = Fixture::with(&[(".src/lib/Box.java", source), ("lib/.keep", "")]);
    fixture.jdk_tool("javac", "-d .classes .src/lib/Box.java");
    fixture.jdk_tool("jar", "cf lib/box.jar -C .classes .");
    fixture.workspace.changed_on_disk(&fixture.path("lib/box.jar"));
    let stub = definition(&mut fixture, "class A { lib.Box.$0Size size; }").unwrap();
    assert_eq!(shown(&stub), "Box.java: public enum [Size] {");
    expect![[r#"
        package lib;

        public abstract class Box<T extends Number & Comparable<T>> implements Iterable<T> {
            protected static final int LIMIT;
            public Box();
            public abstract <U> java.util.List<? super U> map(T[] arg0, lib.Box.Size... arg1) throws java.io.IOException;

            public enum Size {
                SMALL,
                ;
                public static lib.Box.Size[] values();
                public static lib.Box.Size valueOf(String arg0);
            }
        }
    "#]].assert_eq(stub.text.split_once('\n').unwrap().1);

    fixture.jdk_tool("jar", "cf lib/box-sources.jar -C .src .");
    fixture.workspace.changed_on_disk(&fixture.path("lib/box-sources.jar"));
    let real = definition(&mut fixture, "class A { lib.Box.$0Size size; }").unwrap();
    assert_eq!(*real.text, *source);
    assert_eq!(shown(&real), "Box.java: public enum [Size] { SMALL }");
}
