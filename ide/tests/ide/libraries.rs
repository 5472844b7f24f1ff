//! Symbols, subtypes and references in jars and in the JDK.

use bromo_ide::{Cancellation, Target};
use expect_test::expect;

use crate::actions::carry_out_in;
use crate::fixture::Fixture;

const LIBRARY: &str = "package lib;
public interface Codec<T> {
    String encode(T value);
    class Plain implements Codec<String> {
        public static int made;
        public String encode(String value) { return value; }
        public String encode(int first, int second) { return null; }
    }
    class Quoted extends Plain {}
    @Deprecated final class Codecs {
        static Codec<Long> longs() {
            return new Codec<Long>() {
                public String encode(Long value) { return null; }
            };
        }
        static void use(Codec<String> any, Quoted quoted) {
            any.encode(null);
            quoted.encode(null);
            quoted.encode(1, 2);
            java.util.function.UnaryOperator<String> later = quoted::encode;
            Quoted.made++;
        }
    }
    static <V> V first(java.util.List<V> values) {
        V value = values.get(0);
        return value;
    }
}";

fn with_library(text: &str) -> Fixture {
    let mut fixture = Fixture::new(&format!("{text}\n//- .src/lib/Codec.java\n{LIBRARY}\n//- lib/.keep\n"));
    fixture.jdk_tool("javac", "-d .classes .src/lib/Codec.java");
    fixture.jdk_tool("jar", "cf lib/codec.jar -C .classes .");
    fixture.jdk_tool("jar", "cf lib/codec-sources.jar -C .src .");
    fixture.workspace.distrust_disk();
    fixture.refresh();
    fixture
}

fn shown(fixture: &Fixture, targets: impl IntoIterator<Item = Target>) -> String {
    targets.into_iter().map(|it| Fixture::show(&fixture.reach(&it))).collect()
}

fn offset(fixture: &Fixture, text: &str) -> bromo_syntax::TextSize {
    (fixture.file().text().find(text).unwrap() as u32).into()
}

#[test]
fn symbols_of_libraries_follow_those_of_the_project() {
    let fixture = with_library("class A { int myCodecs; }");
    let search = |query: &str| fixture.view().search(query, &Cancellation::default()).unwrap();
    let first = |query: &str, count: usize| {
        search(query).iter().take(count).map(|it| format!("{}.{}", it.container, it.name)).collect::<Vec<_>>()
    };
    assert_eq!(first("codecs", 2), ["A.myCodecs", "lib.Codec.Codecs"]);
    assert!(search("codecs")[1].is_deprecated);
    assert_eq!(first("List", 2), ["java.util.List", "java.awt.List"]);
    assert_eq!(first("util.list", 1), ["java.util.List"]);
    assert_eq!(first("Map.Entry", 1), ["java.util.Map.Entry"]);
    assert_eq!(first("CHM", 1), ["java.util.concurrent.ConcurrentHashMap"]);
    assert!(search("").iter().all(|it| matches!(it.target, Target::Source(_))));
    assert!(first("Unsafe", 9).iter().all(|it| !it.contains("jdk.internal")));
    assert_eq!(shown(&fixture, [search("Quoted").remove(0).target]), "Codec.java: class [Quoted] extends Plain {}\n");
}

#[test]
fn implementations_and_subtypes_in_libraries_follow_those_of_the_project() {
    let fixture = with_library(
        "abstract class A implements lib.Codec<A> { public String encode(A a) { return all().encode(a); } abstract lib.Codec<A> all(); }",
    );
    let (file, never) = (fixture.file(), Cancellation::default());
    let methods = file.implementations(offset(&fixture, "encode(a)"), &never).unwrap();
    expect![[r#"
        A.java: abstract class A implements lib.Codec<A> { public String [encode](A a) { return all().encode(a); } abstract lib.Codec<A> all(); }
        Codec.java: public String [encode](String value) { return value; }
        Codec.java: public String [encode](Long value) { return null; }
    "#]].assert_eq(&shown(&fixture, methods));
    let classes = file.implementations(offset(&fixture, "Codec"), &never).unwrap();
    expect![[r#"
        A.java: abstract class [A] implements lib.Codec<A> { public String encode(A a) { return all().encode(a); } abstract lib.Codec<A> all(); }
        Codec.java: class [Plain] implements Codec<String> {
        Codec.java: class [Quoted] extends Plain {}
        Codec.java: return new [Codec]<Long>() {
    "#]].assert_eq(&shown(&fixture, classes));
    let direct = file.subtypes(offset(&fixture, "Codec"), &never).unwrap();
    assert_eq!(direct.iter().map(|it| &it.name).collect::<Vec<_>>(), ["A", "Codec.Plain", "Codec$Codecs$1"]);
}

#[test]
fn implementations_include_those_of_the_jdk() {
    let fixture = Fixture::new("class A { java.util.$0Deque<A> queue; }");
    let found = fixture.file().implementations(fixture.cursor(), &Cancellation::default()).unwrap();
    assert!(shown(&fixture, found.into_iter().take(1)).starts_with("ArrayDeque.java: public class [ArrayDeque]<E>"));
}

#[test]
fn top_level_implementations_come_before_nested_ones() {
    let fixture = Fixture::new("class A { java.util.$0List<A> list; }");
    let found = fixture.file().implementations(fixture.cursor(), &Cancellation::default()).unwrap();
    let is_nested = |target: &Target| matches!(target, Target::Library(place) if place.class.contains('$'));
    assert!(found.iter().any(is_nested) && found.is_sorted_by_key(is_nested));
}

#[test]
fn references_in_libraries_come_from_their_class_files() {
    let fixture =
        with_library("class A { int f(lib.Codec.Plain p, lib.Codec.Quoted q) { p.encode(null); return p.made; } }");
    let uses = |name: &str| {
        let found = fixture.file().references_in_libraries(offset(&fixture, name), &Cancellation::default()).unwrap();
        shown(&fixture, found.into_iter().map(Target::Library))
    };
    expect![[r#"
        Codec.java: any.[encode](null);
        Codec.java: quoted.[encode](null);
        Codec.java: java.util.function.UnaryOperator<String> later = quoted::[encode];

        Codec.java: Quoted.[made]++;

        Codec.java: static void [use](Codec<String> any, Quoted quoted) {
        Codec.java: [Quoted].made++;

        Codec.java: class [Quoted] extends Plain {}
    "#]]
    .assert_eq(&["encode", "made", "Quoted", "Plain"].map(uses).join("\n"));
    assert_eq!(uses("f("), "");
}

#[test]
fn a_method_of_a_library_is_inlined_from_its_source() {
    let fixture = with_library(
        "class A {
    int f(java.util.List<String> names) {
        return lib.Codec.$0first(names).length();
    }
}",
    );
    carry_out_in(
        &fixture,
        "Inline this call",
        &[],
        expect![[r#"
        // Inline this call of `first`
        class A {
            int f(java.util.List<String> names) {
                String value = names.get(0);
                return value.length();
            }
        }
    "#]],
    );
}
