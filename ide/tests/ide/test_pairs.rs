//! From a class to its test, and back.

use bromo_ide::Counterparts;
use expect_test::expect;

use crate::fixture::Fixture;

const POM: &str = "//- pom.xml
<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>a</artifactId><version>1</version></project>
";

/// Only the names of the frameworks' annotations matter here.
fn framework(package: &str) -> String {
    format!(
        "//- src/main/java/{}/Test.java\npackage {package}; public @interface Test {{}}\n",
        package.replace('.', "/")
    )
}

fn counterparts(text: &str) -> String {
    let fixture = Fixture::new(text);
    match fixture.file().test_counterparts() {
        Counterparts::Found(found) => found.iter().map(Fixture::show).collect(),
        Counterparts::NewTest(file, text) => {
            format!("{}\n{text}", file.strip_prefix(fixture.root()).unwrap().display())
        }
        Counterparts::Absent(reason) => reason,
    }
}

#[test]
fn a_class_and_its_tests_lead_to_each_other() {
    let project = format!(
        "{POM}//- src/main/java/shop/Cart.java\npackage shop; public class Cart {{}}
//- src/main/java/shop/TestCart.java\npackage shop; class TestCart {{}}
//- src/main/java/golf/Cart.java\npackage golf; class Cart {{}}
//- src/test/java/golf/CartTest.java\npackage golf; class CartTest {{ Cart cart; }}
//- src/test/java/it/CartIT.java\npackage it; class CartIT {{ shop.Cart cart; }}
//- src/test/java/shop/CartTests.java\npackage shop; class CartTests {{}}
//- src/test/java/shop/SmokeTest.java\npackage shop; class SmokeTest {{}}"
    );
    let from = |class: &str| counterparts(&project.replacen(class, &format!("$0{class}"), 1));
    expect![[r#"
        CartTests.java: package shop; class [CartTests] {}
        CartIT.java: package it; class [CartIT] { shop.Cart cart; }

        Cart.java: package golf; class [Cart] {}

        Cart.java: package shop; public class [Cart] {}

        `SmokeTest` is named after no class of the project"#]]
    .assert_eq(&["public class Cart", "class CartTest ", "class CartIT", "class SmokeTest"].map(from).join("\n"));
}

#[test]
fn a_new_test_has_the_root_the_framework_and_the_habits_of_the_project() {
    let class = "//- src/main/java/shop/Cart.java\npackage shop;\nclass $0Cart {\n  int size;\n}\n";
    let frameworks = [framework("org.junit"), framework("org.junit.jupiter.api")].concat();
    let first = counterparts(&format!("{POM}{class}{frameworks}"));
    let old = "//- src/test/java/OldTests.java\npublic class OldTests { @org.junit.Test public void runs() {} }";
    let later = counterparts(&format!("{POM}{class}{frameworks}{old}"));
    let plain = counterparts(&format!("//- A.java\nclass $0A {{\r\n}}\r\n{}", framework("org.testng.annotations")));
    assert!(plain.starts_with("ATest.java\nimport org.testng.annotations.Test;\r\n"), "{plain}");
    expect![[r#"
        src/test/java/shop/CartTest.java
        package shop;

        import org.junit.jupiter.api.Test;

        class CartTest {

          @Test
          void test() {
          }
        }

        src/test/java/shop/CartTests.java
        package shop;

        import org.junit.Test;

        public class CartTests {

          @Test
          public void test() {
          }
        }

        `Cart` has no test; to create one, add JUnit or TestNG to the project"#]]
    .assert_eq(&[first, later, counterparts(&format!("{POM}{class}"))].join("\n"));
}
