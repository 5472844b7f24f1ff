//! What is checked of another formatter's work. The tests of the binary run the real ones.

use std::sync::Arc;

use bromo_format::{Error, ExternalFormatter, Settings, Style};

use crate::parse;

#[derive(Debug)]
struct Replacing(&'static str, &'static str);

impl ExternalFormatter for Replacing {
    fn format(&self, text: &str, _: bool) -> Result<String, String> {
        Ok(text.replace(self.0, self.1))
    }
}

fn format(text: &str, formatter: Replacing) -> Result<String, Error> {
    let settings = Settings { style: Style::Eclipse, external: Some(Arc::new(formatter)), ..Settings::default() };
    bromo_format::format(&parse(text), &settings)
}

#[test]
fn a_result_that_has_lost_anything_is_refused() {
    let text = "import a.B; class A { /* why */ String s = \"\"\"\n  a\n  \"\"\"; }";
    assert_eq!(format(text, Replacing("why", "")), Err(Error::ChangesComment));
    for formatter in [Replacing("import a.B;", ""), Replacing("  a\n", "   a\n"), Replacing(";", "")] {
        assert!(matches!(format(text, formatter), Err(Error::ChangesCode { .. })));
    }
    assert!(format("/** @A */ class A {}", Replacing("@", "&#64;")).is_ok());
    assert_eq!(format(text, Replacing("\n", "\n\t")), Ok(text.replace('\n', "\n\t")));
}

#[test]
fn broken_code_is_kept_from_the_formatter() {
    let tidy = |text| format(text, Replacing("  ", " ")).unwrap();
    assert_eq!(tidy("class A {  int  a;  void f() {  int  ; } }"), "class A { int a; void f() {  int  ; } }");
    assert_eq!(tidy("class  A {  int  a;"), "class  A {  int  a;");
}
