//! The programs to debug, and the JDKs to debug them on.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use bromo_project::{Jdk, java_files_under};

pub(crate) use crate::jdks::jdk;

pub(crate) fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("tests").join("debugger/programs")
}

pub(crate) fn on_each_jdk(test: impl Fn(&Jdk)) {
    for version in [17, 25] {
        println!("on JDK {version}");
        test(&jdk(version));
    }
}

/// The class path of all the programs.
pub(crate) fn classes() -> &'static Path {
    static CLASSES: LazyLock<PathBuf> = LazyLock::new(|| {
        let classes = Path::new(env!("CARGO_TARGET_TMPDIR")).join("debugger-programs");
        compile(&jdk(17), "-g", &java_files_under(&folder()).0, &classes);
        classes
    });
    &CLASSES
}

pub(crate) fn compile(jdk: &Jdk, debug_flag: &str, files: &[PathBuf], output: &Path) {
    let mut javac = Command::new(jdk.program("javac").unwrap());
    assert!(javac.args([debug_flag, "-encoding", "UTF-8", "-d"]).arg(output).args(files).status().unwrap().success());
}

pub(crate) fn source_of(class: &str) -> PathBuf {
    folder().join(class.replace('.', "/") + ".java")
}

/// The number of the line that ends in `// mark`.
pub(crate) fn line(source: &Path, mark: &str) -> usize {
    let text = fs::read_to_string(source).unwrap();
    text.lines().position(|line| line.ends_with(&format!("// {mark}"))).expect(mark) + 1
}

pub(crate) fn write(file: &Path, text: &str) {
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, text).unwrap();
}
