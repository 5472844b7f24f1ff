//! What a folder that is not trusted can and cannot make bromo do.

use crate::sandbox::{Sandbox, files_under};

#[cfg(unix)]
#[test]
fn no_link_leads_class_files_out_of_the_project() {
    for (link, output) in [("out", "out"), ("out/p", "out"), ("up", "up/../elsewhere")] {
        let sandbox = Sandbox::with(&[("p/A.java", "package p; class A {}")]);
        sandbox.write("bromo.toml", format!("output = '{output}'"));
        let (link, elsewhere) = (sandbox.root().join(link), sandbox.root().with_file_name("elsewhere"));
        std::fs::create_dir_all(link.parent().unwrap()).unwrap();
        std::fs::create_dir(&elsewhere).unwrap();
        std::os::unix::fs::symlink(&elsewhere, link).unwrap();
        sandbox.bromo(&["build"]).expect(2).says(if output == "out" { "bromo trust" } else { "inside the project" });
        assert_eq!(files_under(&elsewhere).len(), 0);
        if output == "out" {
            sandbox.bromo(&["trust"]).expect(0);
            sandbox.bromo(&["build"]).expect(0);
            assert_eq!(files_under(&elsewhere).len(), 1);
        }
    }
}
