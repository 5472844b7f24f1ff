//! Every file of JDK 25's `src.zip`.

use bromo_classfile::Archive;
use bromo_project::Jdk;
use rayon::prelude::*;

use crate::{assert_trees_lower_alike, file};

#[test]
fn every_file_parses_prints_back_and_lowers() {
    let jdk = Jdk::find_version(25, None).unwrap();
    let archive = Archive::open(&jdk.sources().expect("a JDK 25 with its src.zip")).unwrap();
    let names: Vec<_> = archive.names().filter(|name| name.ends_with(".java")).collect();
    assert!(names.len() > 10_000);
    let check = |name: &&str| {
        let text = String::from_utf8(archive.read(name).unwrap().unwrap()).unwrap();
        let file = file(&text);
        let parse = file.parse();
        assert_eq!(parse.errors(), [], "{name}");
        assert_trees_lower_alike(&file);
    };
    rayon::ThreadPoolBuilder::new().build().unwrap().install(|| names.par_iter().for_each(check));
}
