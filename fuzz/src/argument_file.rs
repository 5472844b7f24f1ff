//! An `@file` is decoded, and split into arguments.

use std::path::Path;

use bromo_project::options;

use crate::{Result, with_file};

pub(crate) fn run(input: &[u8]) {
    with_file(input, |file| _ = options::expand_argument_files(&[format!("@{}", file.display())], Path::new("")));
}

pub(crate) fn seeds() -> Result<Vec<Vec<u8>>> {
    let text = "# options\r\n-d \"out put\\\n  \\t\" --release=17 -Xlint:all,-serial -Xdoclint:all/private,-missing\n\
        -cp 'a.jar:lib' --add-exports m/p=ALL-UNNAMED --patch-module m=src -Akey=value -encoding UTF-8 A.java";
    Ok(vec![text.into(), format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()])
}
