//! A generated Maven project of many modules, each of about 10,000 lines, which all have the same 200 jars.
//!
//! Every class extends `core.Service`, directly or not. A module depends on `core` and on up to three earlier modules.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use bromo_project::Jdk;
use tempfile::TempDir;
use xshell::cmd;

use crate::{Result, workspace};

const JARS: usize = 200;
const CLASSES_IN_JAR: usize = 20;
const CLASSES: usize = 50;
const METHODS: usize = 25;

const SERVICE: &str = "package core;

import java.util.function.Function;

public abstract class Service<K extends Comparable<K>> {
    protected abstract K id();

    public <R> R describe(Function<? super K, ? extends R> how) {
        return how.apply(id());
    }
}
";

/// In each, `$name` is the method's name, `$peer` another class of the project and `$tool` one from a jar.
const BODIES: [&str; 6] = [
    "    public Map<Boolean, Set<String>> $name(List<String> words) {
        return words.stream()
            .filter(word -> $tool.weigh(word) < $peer.QUOTA)
            .map(word -> word.toLowerCase(Locale.ROOT))
            .collect(Collectors.partitioningBy(String::isBlank, Collectors.toCollection(TreeSet::new)));
    }
",
    "    public <E extends Number> OptionalDouble $name(Iterable<? extends E> amounts) {
        List<Double> kept = new ArrayList<>();
        for (E amount : amounts) {
            if (amount.doubleValue() > $peer.QUOTA) kept.add(amount.doubleValue());
        }
        return kept.stream().mapToDouble(Double::doubleValue).average();
    }
",
    "    public String $name($peer.State state) {
        return switch (state) {
            case NEW -> describe(id -> id + QUOTA);
            case OPEN -> new $tool().wrap(state).toString();
            case CLOSED -> new $peer().toString();
        };
    }
",
    "    protected int $name(Event event) {
        if (event instanceof Moved moved && moved.distance() > QUOTA) {
            return moved.distance() - $peer.QUOTA;
        }
        return event instanceof Named<?> named ? named.name().hashCode() : 0;
    }
",
    "    long $name(String line) {
        try (Scanner scanner = new Scanner(line)) {
            return scanner.nextLong() + $peer.cost(line);
        } catch (NoSuchElementException | IllegalStateException cause) {
            throw new IllegalArgumentException(\"cannot read \" + line, cause);
        }
    }
",
    "    public Predicate<$peer> $name(int least) {
        return new Predicate<>() {
            @Override
            public boolean test($peer other) {
                return other.describe(String::length) >= least;
            }
        };
    }
",
];

pub(super) struct Reactor {
    folder: TempDir,
    modules: usize,
    /// For each module, those that it depends on.
    dependencies: Vec<Vec<usize>>,
    /// Of a linear congruential generator, so that every run has the same project.
    seed: u64,
}

impl Reactor {
    pub(super) fn write(modules: usize, jdk: &Jdk) -> Result<Self> {
        let mut reactor = Self { folder: tempfile::tempdir()?, modules, dependencies: Vec::new(), seed: 1 };
        let (shell, java, jars) = (workspace::shell()?, jdk.program("java")?, reactor.folder.path().join("jars"));
        let count = JARS.to_string();
        cmd!(shell, "{java} xtask/java/MakeJars.java {jars} {count}").quiet().run()?;
        let (mut listed, mut libraries) = (String::new(), String::new());
        for module in 0..modules {
            write!(listed, "<module>{}</module>", module_name(module))?;
            reactor.write_module(module)?;
        }
        for jar in (0..JARS).map(|number| format!("lib{number}")) {
            let path = jars.join(format!("{jar}.jar"));
            let scope = format!("<scope>system</scope><systemPath>{}</systemPath>", path.display());
            write!(libraries, "<dependency>{}{scope}</dependency>", coordinates(&jar))?;
        }
        let properties = "<properties><maven.compiler.source>17</maven.compiler.source>\
            <maven.compiler.target>17</maven.compiler.target></properties>";
        let rest = format!(
            "<packaging>pom</packaging>{properties}<modules>{listed}</modules><dependencies>{libraries}</dependencies>"
        );
        write(&reactor.root().join("pom.xml"), &pom(&(coordinates("all") + &rest)))?;
        reactor.restore_core_class()?;
        Ok(reactor)
    }

    /// Makes it a Gradle build too, of the same modules.
    pub(super) fn add_gradle_build(&self) -> Result {
        let names: Vec<_> = (0..self.modules).map(|module| format!("'{}'", module_name(module))).collect();
        write(&self.root().join("settings.gradle"), &format!("include {}\n", names.join(", ")))?;
        for (module, used) in self.dependencies.iter().enumerate() {
            let on = |&other: &usize| format!("    api project(':{}')\n", module_name(other));
            let text = format!(
                "plugins {{ id 'java-library' }}\njava.sourceCompatibility = 17\n\
                 dependencies {{\n    implementation fileTree('../../jars').include('*.jar')\n{}}}\n",
                used.iter().map(on).collect::<String>()
            );
            write(&self.root().join(module_name(module)).join("build.gradle"), &text)?;
        }
        Ok(())
    }

    /// Removes what Maven and Gradle have written into the modules.
    pub(super) fn clean(&self) -> Result {
        let shell = workspace::shell()?;
        for module in (0..self.modules).map(|module| self.root().join(module_name(module))) {
            ["target", "build"].iter().try_for_each(|output| shell.remove_path(module.join(output)))?;
        }
        Ok(())
    }

    pub(super) fn root(&self) -> PathBuf {
        self.folder.path().join("project")
    }

    /// The class that all others extend.
    pub(super) fn core_class(&self) -> PathBuf {
        self.root().join("core/src/main/java/core/Service.java")
    }

    /// A class of the last module.
    pub(super) fn leaf_class(&self) -> PathBuf {
        self.file_of(self.modules - 1, CLASSES - 1)
    }

    pub(super) fn restore_core_class(&self) -> Result {
        write(&self.core_class(), SERVICE)
    }

    pub(super) fn add_method_to_core_class(&self) -> Result {
        write(&self.core_class(), &SERVICE.replace("    protected", "    public void added() {}\n\n    protected"))
    }

    fn write_module(&mut self, module: usize) -> Result {
        let mut used: Vec<usize> = (0..4).filter(|_| module > 0).map(|nth| nth.min(1) * self.below(module)).collect();
        used.sort_unstable();
        used.dedup();
        let on = |&other: &usize| format!("<dependency>{}</dependency>", coordinates(&module_name(other)));
        let (name, dependencies) = (module_name(module), used.iter().map(on).collect::<String>());
        let parent = format!("<parent>{}</parent>", coordinates("all"));
        let text = pom(&format!("{parent}<artifactId>{name}</artifactId><dependencies>{dependencies}</dependencies>"));
        write(&self.root().join(name).join("pom.xml"), &text)?;
        self.dependencies.push(used.clone());
        used.push(module);
        (0..CLASSES).try_for_each(|class| write(&self.file_of(module, class), &self.class_text(module, class, &used)))
    }

    fn class_text(&mut self, module: usize, class: usize, visible: &[usize]) -> String {
        let own = class_name(module, class);
        let (package, name) = own.rsplit_once('.').unwrap_or_default();
        let extends_peer = class > 0 && self.below(2) == 0;
        let parent =
            if extends_peer { class_name(module, self.below(class)) } else { "core.Service<String>".to_owned() };
        let mut methods = String::new();
        for method in 0..METHODS {
            let peer = class_name(visible[self.below(visible.len())], self.below(CLASSES));
            let tool = format!("lib{}.Tool{}", self.below(JARS), self.below(CLASSES_IN_JAR));
            let body = BODIES[self.below(BODIES.len())].replace("$name", &format!("serve{name}N{method}"));
            methods.extend(["\n", &body.replace("$peer", &peer).replace("$tool", &tool)]);
        }
        format!(
            "package {package};

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

public class {name} extends {parent} {{
    public static final int QUOTA = {class};

    public enum State {{ NEW, OPEN, CLOSED }}
    public sealed interface Event permits Moved, Named {{}}
    public record Moved(int distance) implements Event {{}}
    public record Named<T>(T name) implements Event {{}}

    @Override
    protected String id() {{
        return \"{name}\";
    }}

    public static int cost(String order) {{
        return order.length() + QUOTA;
    }}
{methods}}}
"
        )
    }

    fn file_of(&self, module: usize, class: usize) -> PathBuf {
        let file = format!("{}.java", class_name(module, class).replace('.', "/"));
        self.root().join(module_name(module)).join("src/main/java").join(file)
    }

    fn below(&mut self, limit: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.seed >> 33) as usize % limit
    }
}

fn module_name(module: usize) -> String {
    if module == 0 { "core".to_owned() } else { format!("part{module}") }
}

fn class_name(module: usize, class: usize) -> String {
    format!("{}.area{}.Unit{module}x{class}", module_name(module), class % 5)
}

fn coordinates(name: &str) -> String {
    format!("<groupId>bench</groupId><artifactId>{name}</artifactId><version>1</version>")
}

fn pom(content: &str) -> String {
    format!("<project><modelVersion>4.0.0</modelVersion>{content}</project>\n")
}

fn write(file: &Path, text: &str) -> Result {
    fs::create_dir_all(file.parent().ok_or("a file has no folder")?)?;
    Ok(fs::write(file, text)?)
}
