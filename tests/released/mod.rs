//! What users have stored with a release must open whole in every later one. The files in these folders never change.

use std::fs;

use bromo_project::Project;

use crate::sandbox::Sandbox;

#[test]
fn every_key_of_format_1_has_its_effect() {
    let main = "public static void main(String[] a)";
    let sandbox = Sandbox::with(&[
        ("bromo.toml", include_str!("0.1.0/bromo.toml")),
        ("options", "-parameters"),
        ("code/shop/First.java", &format!("package shop; class First {{ {main} {{}} }}")),
        ("code/old/Broken.java", "class {"),
        ("Stray.java", "class {"),
        ("data/note", "note"),
        ("parts/InJar.java", "package parts; public class InJar {}"),
        ("parts/InFolder.java", "package parts; public class InFolder {}"),
        ("jars/README", ""),
    ]);
    let body = "new parts.InJar(); new parts.InFolder(); System.out.print((int) '\u{e9}' + \" \"
        + (Second.class.getResource(\"/note\") != null) + \" \" + Runtime.version().feature());";
    let second = format!("package shop; class Second {{ {main} {{ {body} }} }}");
    sandbox.write("code/shop/Second.java", second.chars().map(|c| c as u8).collect::<Vec<_>>());
    sandbox.bromo(&["javac", "-d", "classes", "parts/InFolder.java"]).expect(0);
    sandbox.bromo(&["javac", "-d", "packed", "parts/InJar.java"]).expect(0);
    sandbox.jdk_tool("jar", &["--create", "--file", "jars/a.jar", "-C", "packed", "."]);

    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "233 true 25");
    assert!(sandbox.root().join("out/shop/Second.class").is_file());
    let project = Project::in_folder(&sandbox.root(), None).unwrap();
    let set = &project.source_sets[0];
    assert!(project.problems.is_empty() && set.prefers_javac && set.level.source == 17);
    assert!(set.options.has("-parameters") && set.options.has("-Xlint:"));
}

#[cfg(unix)]
#[test]
fn the_trusted_folders_stay_trusted() {
    let sandbox = Sandbox::with(&[("shop/A.java", ""), ("mon café/A.java", ""), ("other/A.java", "")]);
    // A folder must exist to be trusted, so the list is moved to the sandbox.
    let list = include_str!("0.1.0/trusted").replace("/tmp/projects", sandbox.root().to_str().unwrap());
    let file = sandbox.root().with_file_name("settings/bromo/trusted");
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(&file, list).unwrap();
    let trusted = || {
        ["shop", "mon café", "other"].map(|folder| {
            let mut doctor = sandbox.command(&["doctor"]);
            let report = crate::sandbox::Output::of(doctor.current_dir(sandbox.root().join(folder))).stdout;
            assert!(report.contains("trusted"), "{report}");
            !report.contains("not trusted")
        })
    };
    assert_eq!(trusted(), [true, true, false]);
    sandbox.bromo(&["trust", "other"]).expect(0);
    assert_eq!(trusted(), [true, true, true]);
}
