//! Empty files and pasted code.

use bromo_ide::{Cancellation, FileEdit};

use crate::fixture::Fixture;

#[test]
fn an_empty_file_gets_the_package_of_its_folder() {
    let fixture =
        Fixture::new("//- code/shop/till/Bill.java\n$0\n//- code/shop/Cart.java\npackage shop; class Cart {}");
    let expected = "package shop.till;\n\npublic ${1|class Bill,record Bill(),enum Bill,interface Bill|} {\n\t$0\n}\n";
    assert_eq!(fixture.file().template().unwrap(), expected);
    assert_eq!(Fixture::new("// $0").file().template(), None);
}

#[test]
fn only_the_pasted_code_gets_imports() {
    let fixture = Fixture::new("class A { Path path; void f() { $0List<Instant> all = new ArrayList<>();$0 } }");
    let file = fixture.file();
    let edits = file.imports_for(fixture.selection, &Cancellation::default()).unwrap();
    let text = FileEdit { file: file.path().to_owned(), text: file.text().clone(), edits }.apply();
    assert!(
        text.starts_with("import java.time.Instant;\nimport java.util.ArrayList;\nimport java.util.List;\n\nclass A"),
        "{text}"
    );
}
