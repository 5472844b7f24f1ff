//! Reads what the JDK's own tools wrote.
#![cfg(test)]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use bromo_classfile::signature::{ClassSignature, MethodSignature, Primitive, Type, TypeArgument};
use bromo_classfile::{
    AccessFlags, Attributes, Cause, ClassFile, Constant, Container, ElementValue, FormatError, Image, Manifest,
    ReleaseApi,
};
use tempfile::TempDir;

fn java_home() -> PathBuf {
    env::var_os("JAVA_HOME").map(PathBuf::from).unwrap_or_else(|| {
        let javac = format!("javac{}", env::consts::EXE_SUFFIX);
        let found =
            env::split_paths(&env::var_os("PATH").unwrap()).find_map(|bin| bin.join(&javac).canonicalize().ok());
        found.expect("a JDK on PATH").ancestors().nth(2).unwrap().to_owned()
    })
}

fn tool(folder: &Path, command: &str) {
    let mut words = command.split(' ');
    let program = java_home().join("bin").join(words.next().unwrap());
    let output = Command::new(program).args(words).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{command}: {output:?}");
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn module(modules: Vec<(String, Container)>, name: &str) -> Container {
    modules.into_iter().find(|(module, _)| module == name).unwrap().1
}

fn java_base(home: &Path) -> Container {
    module(Image::open(&home.join("lib/modules")).unwrap().modules().unwrap(), "java.base")
}

fn decode_attributes(attributes: Attributes<'_>) -> Result<(), FormatError> {
    attributes.annotations()?;
    attributes.constant_value()?;
    attributes.enclosing_method()?;
    attributes.exceptions()?;
    attributes.inner_classes()?;
    attributes.permitted_subclasses()?;
    attributes.record_components()?;
    attributes.source_file().map(drop)
}

fn decode_everything(class: &ClassFile) -> Result<(), FormatError> {
    class.interfaces()?;
    class.attributes().signature()?.map(ClassSignature::parse).transpose()?;
    for field in class.fields()? {
        Type::parse(field.attributes.signature()?.unwrap_or(field.descriptor))?;
        decode_attributes(field.attributes)?;
    }
    for method in class.methods()? {
        MethodSignature::parse(method.attributes.signature()?.unwrap_or(method.descriptor))?;
        decode_attributes(method.attributes)?;
    }
    decode_attributes(class.attributes())
}

#[test]
fn declarations_come_back_as_they_were_written() {
    let source = r#"package p;
        @Deprecated @Shape.Tag(names = "x", kind = Thread.State.NEW, mark = 'm')
        public sealed interface Shape<T extends Number & Comparable<T>> {
            String TEXT = "\0\ud800é";
            long \ud835\udc00 = 1L << 40;
            @interface Tag { String[] names(); Thread.State kind(); char mark(); }
            record Dot(java.util.List<? super java.time.Year> years) implements Shape<Integer> {}
            default void draw(int width) throws java.io.IOException {}
        }"#;
    let folder = folder_with(&[("Shape.java", source)]);
    tool(folder.path(), "javac -encoding UTF-8 -d out Shape.java");
    let out = Container::open(&folder.path().join("out"), 17).unwrap();
    assert_eq!(out.packages(), ["p"]);
    assert_eq!(out.classes("p"), ["Shape", "Shape$Dot", "Shape$Tag"]);
    assert!(out.class("p/shape").unwrap().is_none());

    let shape = out.class("p/Shape").unwrap().unwrap();
    let attributes = shape.attributes();
    assert!(shape.flags().contains(AccessFlags::PUBLIC | AccessFlags::INTERFACE) && attributes.is_deprecated());
    assert_eq!(attributes.permitted_subclasses().unwrap().unwrap(), ["p/Shape$Dot"]);
    assert_eq!(attributes.source_file().unwrap(), Some("Shape.java"));
    let signature = ClassSignature::parse(attributes.signature().unwrap().unwrap()).unwrap();
    assert_eq!(signature.type_parameters[0].bounds.len(), 2);
    let tag = &attributes.invisible_annotations().unwrap()[0];
    assert_eq!(tag.element("names"), Some(&ElementValue::Array(vec![ElementValue::String(vec![0x78])])));
    assert_eq!(tag.element("kind"), Some(&ElementValue::Enum { class: "java/lang/Thread$State", constant: "NEW" }));
    assert_eq!(tag.element("mark"), Some(&ElementValue::Char(0x6D)));

    let fields = shape.fields().unwrap();
    assert_eq!(fields[0].attributes.constant_value().unwrap(), Some(Constant::String(vec![0, 0xD800, 0xE9])));
    assert_eq!((fields[1].name, fields[1].attributes.constant_value().unwrap()), ("𝐀", Some(Constant::Long(1 << 40))));
    let draw = shape.methods().unwrap()[0].attributes;
    assert_eq!(draw.exceptions().unwrap(), ["java/io/IOException"]);

    let dot = out.class("p/Shape$Dot").unwrap().unwrap();
    assert_eq!(dot.attributes().record_components().unwrap().unwrap()[0].name, "years");
}

#[test]
fn signatures_keep_enclosing_arguments_and_refuse_nonsense() {
    let method = MethodSignature::parse("<X:Ljava/lang/Error;>([ILp/A<*>.B<+TX;>;)V^TX;").unwrap();
    assert_eq!(method.parameters[0], Type::Array(Box::new(Type::Primitive(Primitive::Int))));
    let Type::Class(class) = &method.parameters[1] else { panic!() };
    assert_eq!(class.nested, [("B", vec![TypeArgument::Extends(Type::Variable("X"))])]);
    assert_eq!((method.result, method.throws), (None, vec![Type::Variable("X")]));
    for text in ["", "L;", "Lp/A", "II", "é", "Lp/A<;", &"[".repeat(60_000)] {
        assert!(Type::parse(text).is_err());
    }
}

#[test]
fn every_class_of_java_base_decodes() {
    let base = java_base(&java_home());
    assert!(base.has_package("java/util") && !base.has_package("java") && !base.has_package("java/sql"));
    assert!(base.class("java/util/Nothing").unwrap().is_none());
    assert!(base.module().unwrap().unwrap().exports.iter().any(|export| export.package == "java/lang"));
    let mut count = 0;
    for package in base.packages() {
        for name in base.classes(&package).iter().map(|name| format!("{package}/{name}")) {
            let class = base.class(&name).unwrap().unwrap();
            assert_eq!((class.name(), decode_everything(&class)), (name.as_str(), Ok(())));
            count += 1;
        }
    }
    assert!(count > 5000);
}

#[test]
fn a_compressed_image_gives_the_same_classes() {
    let folder = folder_with(&[]);
    tool(folder.path(), "jlink --add-modules java.base --compress 2 --output image");
    let read = |home: &Path| java_base(home).class("java/util/Map$Entry").unwrap().unwrap();
    assert_eq!(read(&folder.path().join("image")).bytes(), read(&java_home()).bytes());
}

#[test]
fn ct_sym_shows_each_release_as_it_was() {
    let base =
        |release| module(ReleaseApi::open(&java_home().join("lib/ct.sym"), release).unwrap().modules, "java.base");
    let has_is_blank = |base: &Container| {
        base.class("java/lang/String")
            .unwrap()
            .unwrap()
            .methods()
            .unwrap()
            .iter()
            .any(|method| method.name == "isBlank")
    };
    let (eight, eleven) = (base(8), base(11));
    assert!(!has_is_blank(&eight) && has_is_blank(&eleven));
    assert!(eight.module().unwrap().is_none() && eleven.module().unwrap().is_some());
}

#[test]
fn damaged_class_files_give_errors() {
    let bytes = java_base(&java_home()).class("java/lang/Deprecated").unwrap().unwrap().bytes().to_vec();
    for length in 0..bytes.len() {
        assert_eq!(ClassFile::parse(bytes[..length].to_vec()).unwrap_err(), FormatError::Truncated);
    }
    let mut refused = 0;
    for (at, value) in (0..bytes.len()).flat_map(|at| [0, 1, 0x5B, 0xFF].map(|value| (at, value))) {
        let mut damaged = bytes.clone();
        damaged[at] = value;
        refused += usize::from(ClassFile::parse(damaged).and_then(|class| decode_everything(&class)).is_err());
    }
    assert!(refused > bytes.len());
}

#[test]
fn jars_follow_the_release_and_notice_damage() {
    let folder = folder_with(&[
        ("old/A.java", "package p; public class A { private int old; }"),
        ("new/A.java", "package p; public class A { private int recent; }"),
        ("new/module-info.java", "module m { requires transitive java.sql; exports p; }"),
    ]);
    let root = folder.path();
    tool(root, "javac --release 9 -d old/out old/A.java");
    tool(root, "javac --release 11 -d new/out new/A.java new/module-info.java");
    tool(root, "jar --create --file a.jar -C old/out . --release 11 -C new/out .");
    tool(root, "jmod create --class-path new/out a.jmod");
    let jar = root.join("a.jar");
    let field = |container: &Container| container.class("p/A").unwrap().unwrap().fields().unwrap()[0].name.to_owned();
    let (ten, eleven) = (Container::open(&jar, 10).unwrap(), Container::open(&jar, 11).unwrap());
    assert_eq!((field(&ten).as_str(), field(&eleven).as_str()), ("old", "recent"));
    assert_eq!((eleven.packages(), eleven.classes("p")), (vec!["p".to_owned()], vec!["A".to_owned()]));
    assert!(ten.module().unwrap().is_none() && eleven.module().unwrap().unwrap().requires[1].is_transitive);
    assert_eq!(field(&Container::open(&root.join("a.jmod"), 17).unwrap()), "recent");

    let bytes = fs::read(&jar).unwrap();
    fs::write(&jar, [b"#!/bin/sh\nexec java -jar $0\n", &bytes[..]].concat()).unwrap();
    assert_eq!(field(&Container::open(&jar, 8).unwrap()), "old");
    fs::write(&jar, &bytes[..bytes.len() / 2]).unwrap();
    assert!(matches!(ten.class("p/A").unwrap_err().cause, Cause::Replaced));
    assert!(Container::open(&jar, 11).unwrap_err().to_string().contains("truncated"));
}

#[test]
fn a_jar_may_have_more_entries_than_zip_could_first_count() {
    let folder = folder_with(&[]);
    let path = folder.path().join("large.jar");
    let mut writer = rawzip::ZipArchiveWriter::new(std::io::BufWriter::new(fs::File::create(&path).unwrap()));
    for number in 0..70_000 {
        let name = format!("p/C{number}.class");
        let (mut entry, config) = writer.new_file(name.as_str()).start().unwrap();
        let (_, descriptor) = config.wrap(&mut entry).finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    drop(writer.finish().unwrap());
    assert_eq!(Container::open(&path, 17).unwrap().classes("p").len(), 70_000);
}

#[test]
fn manifest_lines_are_joined_before_they_are_decoded() {
    let manifest = Manifest::parse(b"class-path: a.jar \xC3\r\n \xA9.jar\r\n\r\nName: x\r\nMulti-Release: true\r\n");
    assert_eq!(manifest.class_path().collect::<Vec<_>>(), ["a.jar", "é.jar"]);
    assert!(!manifest.is_multi_release());
}
