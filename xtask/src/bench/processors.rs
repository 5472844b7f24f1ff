//! Edits in a Maven project with Lombok and MapStruct: on the command line and on save, beside `mvn -o compile`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use bromo_project::{Stamp, java_files_under};
use serde_json::json;
use xshell::{Shell, cmd};

use super::Peers;
use super::editing::{median, milliseconds};
use super::saving::{BEFORE_SAVING, BETWEEN_LOOKS, PATIENCE, find, holds, save};
use crate::editor::{self, Editor};
use crate::{Result, tools};

pub(super) const NAME: &str = "processors";

const MAPPERS: usize = 100;
const FIELDS: usize = 12;
const SAVES: usize = 5;

const POM: &str = "<project>
  <modelVersion>4.0.0</modelVersion><groupId>bench</groupId><artifactId>mappers</artifactId><version>1</version>
  <properties>
    <maven.compiler.release>17</maven.compiler.release><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
  <dependencies>
    <dependency><groupId>org.projectlombok</groupId><artifactId>lombok</artifactId><version>1.18.42</version></dependency>
    <dependency><groupId>org.mapstruct</groupId><artifactId>mapstruct</artifactId><version>1.6.3</version></dependency>
  </dependencies>
  <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.0</version><configuration>
    <annotationProcessorPaths>
      <path><groupId>org.projectlombok</groupId><artifactId>lombok</artifactId><version>1.18.42</version></path>
      <path><groupId>org.projectlombok</groupId><artifactId>lombok-mapstruct-binding</artifactId><version>0.2.0</version></path>
      <path><groupId>org.mapstruct</groupId><artifactId>mapstruct-processor</artifactId><version>1.6.3</version></path>
    </annotationProcessorPaths>
  </configuration></plugin></plugins></build>
</project>";

/// Puts a new marker into the one class that is edited, before a text.
struct Edit {
    title: &'static str,
    before: &'static str,
    text: fn(&str) -> String,
    /// The class file that shows the marker once all is done.
    class: &'static str,
    regenerated: usize,
}

const EDITS: [Edit; 2] = [
    Edit {
        title: "An edit in a body",
        before: "described",
        text: |it| format!("{it} "),
        class: "Entity7.class",
        regenerated: 0,
    },
    Edit {
        title: "A field added to a mapped class",
        before: "private long id",
        text: |it| format!("private int {it};\n    "),
        class: "Mapper7Impl.class",
        regenerated: 1,
    },
];

struct Mappers {
    root: PathBuf,
    edits: usize,
}

impl Peers {
    pub(super) fn compare_processing(&self) -> Result {
        let (scratch, shell, bromo) = (tempfile::tempdir()?, Shell::new()?, &self.bromo);
        let (cache, maven) = (scratch.path().join("cache"), tools::maven()?.join("mvn"));
        let mut project = Mappers::write(scratch.path().canonicalize()?.join("mappers"))?;
        shell.change_dir(&project.root);
        shell.set_var("JAVA_HOME", self.jdk.home());
        shell.set_var("XDG_CACHE_HOME", &cache);
        shell.set_var("BROMO_TRUSTED", &project.root);
        let time = |command: xshell::Cmd<'_>| -> Result<f64> {
            let start = Instant::now();
            command.quiet().ignore_stdout().ignore_stderr().run()?;
            Ok(milliseconds(start.elapsed()))
        };
        let (build, compile) =
            (|| time(cmd!(shell, "{bromo} build")), || time(cmd!(shell, "{maven} -B -q -o compile")));
        // These fetch the libraries, and prepare what all projects share.
        time(cmd!(shell, "{maven} -B -q compile"))?;
        shell.remove_path("target")?;
        let very_first = build()?;

        let mut rows = [const { [const { Vec::new() }; 2] }; 3];
        for _ in 0..self.runs {
            let classes = find(&cache, "classes".as_ref()).ok_or("the cache has no classes")?;
            shell.remove_path(classes.parent().ok_or("the classes are in no folder")?)?;
            shell.remove_path("target")?;
            rows[0][0].push(build()?);
            rows[0][1].push(compile()?);
            for (edit, [ours, theirs]) in EDITS.iter().zip(&mut rows[1..]) {
                let (before, (at, text, marker)) = (generated(&cache), project.next(edit)?);
                let mut source = fs::read_to_string(project.edited())?;
                source.insert_str(at, &text);
                fs::write(project.edited(), source)?;
                ours.push(build()?);
                theirs.push(compile()?);
                let regenerated =
                    generated(&cache).iter().filter(|(file, stamp)| before.get(*file) != Some(stamp)).count();
                if regenerated != edit.regenerated || !shows(&cache, edit, &marker)? {
                    return Err(
                        format!("{}: {regenerated} mappers were generated, or a class is old", edit.title).into()
                    );
                }
            }
        }
        let [[first, first_of_maven], edited @ ..] = rows.map(|row| row.map(median));
        let saved = self.save_mapped_class(&mut project)?;

        println!("\n| {MAPPERS} mappers | `mvn -o compile` | `bromo build` | Speed-up | On save | Speed-up |");
        println!("|---|--:|--:|--:|--:|--:|");
        println!("| First build | {first_of_maven:.0} ms | {first:.0} ms | {:.1}x | | |", first_of_maven / first);
        for ((edit, [ours, theirs]), saved) in EDITS.iter().zip(edited).zip(saved) {
            let (title, by_build, by_save) = (edit.title, theirs / ours, theirs / saved);
            println!("| {title} | {theirs:.0} ms | {ours:.0} ms | {by_build:.1}x | {saved:.0} ms | {by_save:.1}x |");
        }
        println!("\nAn edit in a body costs 1/{:.0} of the first build.", first / edited[0][0]);
        println!("With nothing at all in the cache, the first build takes {very_first:.0} ms.");
        Ok(())
    }

    /// The median time of each edit, after a first save that builds the whole project.
    fn save_mapped_class(&self, project: &mut Mappers) -> Result<Vec<f64>> {
        let (mut command, scratch, file) =
            (editor::bromo_lsp(&self.bromo, &self.jdk), tempfile::tempdir()?, project.edited());
        command.env("BROMO_TRUSTED", &project.root);
        let cache = scratch.path().to_owned();
        let mut editor = Editor::start(command, scratch, &project.root, &json!({}))?;
        editor.open(&file, fs::read_to_string(&file)?)?;
        editor.settle()?;
        let mut time = |edit: &Edit| -> Result<f64> {
            let (at, text, marker) = project.next(edit)?;
            editor.replace(&file, at..at, &text)?;
            while editor.receive(BEFORE_SAVING)? {}
            let (mut class, start) = (find(&cache, edit.class.as_ref()), save(&mut editor, &file)?);
            while !class.as_ref().and_then(|it| fs::read(it).ok()).is_some_and(|it| holds_marker(&it, &marker)) {
                if start.elapsed() > PATIENCE {
                    return Err(format!("a save gave no fresh class file in {PATIENCE:?}").into());
                }
                editor.receive(BETWEEN_LOOKS)?;
                class = class.or_else(|| find(&cache, edit.class.as_ref()));
            }
            Ok(milliseconds(start.elapsed()))
        };
        time(&EDITS[1])?;
        EDITS.iter().map(|edit| Ok(median((0..SAVES).map(|_| time(edit)).collect::<Result<_>>()?))).collect()
    }
}

impl Mappers {
    /// Each mapper has a package with its entity, its view and a service. All the entities have one superclass.
    fn write(root: PathBuf) -> Result<Self> {
        let shell = Shell::new()?;
        shell.write_file(root.join("pom.xml"), POM)?;
        let write = |package: &str, class: &str, text: String| {
            shell.write_file(
                root.join(format!("src/main/java/{package}/{class}.java")),
                format!("package {package};\n\n{text}\n"),
            )
        };
        write(
            "core",
            "Audited",
            "@lombok.Getter @lombok.Setter\npublic abstract class Audited { private String author; }".into(),
        )?;
        let field =
            |it: usize| format!("    private {} field{it};\n", ["String", "int", "java.time.LocalDate"][it % 3]);
        let fields = format!("    private long id;\n{}", (0..FIELDS).map(field).collect::<String>());
        for n in 0..MAPPERS {
            let package = format!("part{n}");
            let entity = format!(
                "@lombok.Data @lombok.EqualsAndHashCode(callSuper = true)\npublic class Entity{n} extends core.Audited {{\n{fields}
    public String describe() {{ return \"described \" + id; }}\n}}"
            );
            let view = format!(
                "@lombok.Value @lombok.Builder\npublic class View{n} {{\n{fields}    private String author;\n}}"
            );
            let mapper = format!(
                "@org.mapstruct.Mapper\npublic interface Mapper{n} {{
    View{n} toView(Entity{n} entity);
    Entity{n} copy(Entity{n} entity);
    java.util.List<View{n}> toViews(java.util.List<Entity{n}> entities);\n}}"
            );
            let service = format!(
                "@lombok.RequiredArgsConstructor\npublic class Service{n} {{
    private final Mapper{n} mapper;
    public View{n} show(Entity{n} entity) {{ return mapper.toView(mapper.copy(entity)); }}\n}}"
            );
            for (class, text) in [("Entity", entity), ("View", view), ("Mapper", mapper), ("Service", service)] {
                write(&package, &format!("{class}{n}"), text)?;
            }
        }
        Ok(Self { root, edits: 0 })
    }

    fn edited(&self) -> PathBuf {
        self.root.join("src/main/java/part7/Entity7.java")
    }

    /// Where to insert what into the file as it is on disk, and the marker in that.
    fn next(&mut self, edit: &Edit) -> Result<(usize, String, String)> {
        self.edits += 1;
        let at = fs::read_to_string(self.edited())?.find(edit.before).ok_or("the class lacks the text to edit")?;
        let marker = format!("edit{}x", self.edits);
        Ok((at, (edit.text)(&marker), marker))
    }
}

fn generated(cache: &Path) -> BTreeMap<PathBuf, Option<Stamp>> {
    let files = find(cache, "generated".as_ref()).map(|folder| java_files_under(&folder).0).unwrap_or_default();
    files.into_iter().map(|file| (file.clone(), Stamp::of(&file))).collect()
}

fn shows(cache: &Path, edit: &Edit, marker: &str) -> Result<bool> {
    Ok(holds_marker(&fs::read(find(cache, edit.class.as_ref()).ok_or("the class is not there")?)?, marker))
}

/// A mapper has it in the name of a getter, where the first letter is a capital.
fn holds_marker(class: &[u8], marker: &str) -> bool {
    holds(class, &marker[1..])
}
