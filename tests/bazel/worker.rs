//! `bromo worker` on requests that are written here, for what is hard to make Bazel do.

use std::fs;
use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

use bromo_classfile::{Archive, Container};
use prost::Message;

use super::names_in;
use crate::sandbox::{Output, Sandbox};

#[derive(Message)]
struct WorkRequest {
    #[prost(string, repeated, tag = "1")]
    arguments: Vec<String>,
    #[prost(message, repeated, tag = "2")]
    inputs: Vec<Input>,
    #[prost(int32, tag = "3")]
    request_id: i32,
    #[prost(string, tag = "6")]
    sandbox_dir: String,
}

#[derive(Message)]
struct Input {
    #[prost(string, tag = "1")]
    path: String,
}

#[derive(Message)]
struct WorkResponse {
    #[prost(int32, tag = "1")]
    exit_code: i32,
    #[prost(string, tag = "2")]
    output: String,
    #[prost(int32, tag = "3")]
    request_id: i32,
}

struct Worker(Child);

impl Worker {
    fn start(sandbox: &Sandbox) -> Self {
        let mut command = sandbox.command(&["worker", "--persistent_worker"]);
        Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap())
    }

    fn send(&mut self, request_id: i32, sandbox_dir: &str, line: &str) {
        let arguments = line.split(' ').map(str::to_owned).collect();
        let inputs =
            line.split(' ').filter(|word| word.ends_with(".java")).map(|path| Input { path: path.into() }).collect();
        let request = WorkRequest { arguments, inputs, request_id, sandbox_dir: sandbox_dir.to_owned() };
        self.0.stdin.as_mut().unwrap().write_all(&request.encode_length_delimited_to_vec()).unwrap();
    }

    fn receive(&mut self) -> WorkResponse {
        let mut bytes = Vec::new();
        loop {
            assert_eq!(self.0.stdout.as_mut().unwrap().take(1).read_to_end(&mut bytes).unwrap(), 1);
            if let Ok(response) = WorkResponse::decode_length_delimited(&*bytes) {
                return response;
            }
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.0.wait().unwrap();
    }
}

impl Sandbox {
    fn worker(&self, line: &str) -> Output {
        Output::of(self.command(&["worker"]).args(line.split(' ')))
    }
}

#[test]
fn wrong_calls_name_their_cause() {
    let sandbox = Sandbox::with(&[("A.java", "class A { Gone gone; }")]);
    sandbox.worker("--output a.jar --novel x").expect(2).says("unknown flag `--novel`");
    sandbox.worker("--output a.jar --post_processor jacoco x").expect(2).says("bazel coverage");
    sandbox.worker("--output a.jar --strict_java_deps OFTEN").expect(2).says("expected OFF, WARN or ERROR");
    sandbox.worker("@gone.params").expect(2).says("cannot read gone.params");
    sandbox.worker("--output a.jar --sources A.java").expect(1).says("A.java:1: error: cannot find symbol");
    sandbox.worker("--header --output a.jar --sources A.java").expect(1).says("only direct dependencies");
    assert!(!sandbox.root().join("a.jar").exists());
}

#[test]
fn takes_the_flags_of_later_versions() {
    let sandbox = Sandbox::with(&[
        ("A.java", "package p; public class A { private int hidden; int f() { return (int) 1; } }"),
        ("B.java", "class B extends p.A { void f() { notChecked(); } }"),
    ]);
    let options =
        "--javacopts -source 17 -target 17 -XDcompilePolicy=simple --should-stop=ifError=FLOW -Xep:Foo:OFF -Xlint:cast";
    let compile = |more: &str| {
        sandbox.worker(&format!("--output a.jar --sources A.java {options} {more} -- --target_label @@@r//:a"))
    };
    assert!(compile("-Werror:all,-cast").expect(0).stderr.starts_with("A.java:1: warning: [cast]"));
    compile("-Werror:all").expect(1).says("-Werror:cast specified");
    let jar = Container::open(&sandbox.root().join("a.jar"), 17).unwrap();
    assert_eq!(jar.manifest().unwrap().get("Target-Label"), Some("@@r//:a"));

    let header = "--header -Dturbine.ctSymPath=x --output b.jar --header_compilation_output t.jar --sources B.java --classpath a.jar";
    assert_eq!(sandbox.worker(header).expect(0).stderr, "");
    assert_eq!(names_in(&sandbox.root().join("b.jar")), ["B.class"]);
    assert_eq!(names_in(&sandbox.root().join("t.jar")), ["B.class", "META-INF/TRANSITIVE/p/A.class"]);
}

/// javac is asked to confirm each of these errors, so it must not see the classes either.
#[test]
fn reads_only_declared_inputs() {
    let sandbox = Sandbox::with(&[
        ("Hidden.java", "class Hidden {}"),
        ("User.java", "class User { Hidden hidden; }"),
        ("manifest", "Class-Path: hidden.jar\n"),
    ]);
    sandbox.worker("--output hidden.jar --sources Hidden.java").expect(0);
    sandbox.jdk_tool("jar", &["cfm", "pointer.jar", "manifest"]);
    sandbox.worker("--output user.jar --sources User.java").expect(1).says("cannot find symbol");
    sandbox
        .worker("--output user.jar --sources User.java --classpath pointer.jar")
        .expect(1)
        .says("cannot find symbol");
}

#[test]
fn lombok_needs_no_javac_and_its_settings_must_be_declared() {
    let sandbox = Sandbox::with(&[("p/A.java", "package p; @lombok.Getter public class A { int size; }")]);
    sandbox.write("lombok.jar", fs::read(crate::javac::lombok::lombok("1.18.46")).unwrap());
    let line = "--output a.jar --sources p/A.java --classpath lombok.jar --processorpath lombok.jar \
        --processors lombok.launch.AnnotationProcessorHider$AnnotationProcessor";
    for mode in ["", "--header "] {
        assert_eq!(sandbox.worker(&format!("{mode}{line}")).expect(0).stderr, "");
        let class = Archive::open(&sandbox.root().join("a.jar")).unwrap().read("p/A.class").unwrap().unwrap();
        assert!(String::from_utf8_lossy(&class).contains("getSize"));
    }
    sandbox.write("p/lombok.config", "lombok.accessors.fluent = true");
    let mut worker = Worker::start(&sandbox);
    worker.send(0, "", line);
    assert!(worker.receive().output.starts_with("error: p/lombok.config is not a declared input"));
}

#[test]
fn strict_dependencies_count_names_and_hold_under_javac_too() {
    let sandbox = Sandbox::with(&[
        ("A.java", "package p; public class A { public static int f() { return 1; } }"),
        ("B.java", "package p; public class B extends A { public static A a() { return null; } }"),
        ("Fine.java", "import p.A; /** {@link A} */ class Fine extends p.B { int f = f(); { var it = a(); it.f(); } }"),
        ("Wrong.java", "import static p.A.f;\nclass Wrong {}"),
    ]);
    sandbox.worker("--output a.jar --sources A.java --target_label //:a").expect(0);
    sandbox.worker("--output b.jar --sources B.java --classpath a.jar").expect(0);
    let compile = |more: &str| {
        sandbox.worker(&format!("--output c.jar --classpath b.jar a.jar --direct_dependencies b.jar {more}"))
    };
    assert_eq!(compile("--strict_java_deps ERROR --sources Fine.java").expect(0).stderr, "");
    compile("--strict_java_deps WARN --sources Wrong.java")
        .expect(0)
        .says("Wrong.java:1: warning: [strict] p.A is from //:a");
    let by_javac = compile("--strict_java_deps ERROR --sources Wrong.java --javacopts -XDrawDiagnostics --").expect(1);
    by_javac.says("left this compile to javac: `-XDrawDiagnostics` is given").says("error: [strict] p.A");
}

#[test]
fn javac_sees_the_same_api_in_a_header_as_in_the_classes() {
    let text = r#"package p;
        import java.lang.annotation.*;
        public sealed interface Api<T extends Comparable<T>> {
            long BIG = 1L << 40;
            @Target({ElementType.TYPE_USE, ElementType.METHOD}) @Retention(RetentionPolicy.RUNTIME)
            @interface Mark { String value() default "m" + BIG; Kind[] kinds() default {}; }
            enum Kind { A { int f() { return 1; } }; abstract int f(); }
            record Pair<T extends Comparable<T>>(@Mark T left, int... rest) implements Api<T> { public Pair {} }
            non-sealed class Open implements Api<String> {
                protected class Inner<U> { @Deprecated protected Inner(U u) throws Exception {} }
                @Mark(kinds = Kind.A) public static synchronized <V> java.util.List<? super V> f(final V v) { return null; }
            }
        }"#;
    let sandbox = Sandbox::with(&[("Api.java", text)]);
    let api = |mode: &str, jar: &str| {
        sandbox.worker(&format!("{mode}--output {jar} --sources Api.java --javacopts -parameters --")).expect(0);
        let javac = bromo_project::Jdk::find(None).unwrap().program("javac").unwrap();
        let printed =
            Output::of(Command::new(javac).args(["-Xprint", "-cp", jar, "p.Api"]).current_dir(sandbox.root()));
        let lines = printed.expect(0).stdout;
        lines
            .lines()
            .filter(|line| !line.trim().is_empty() && !line.contains("private "))
            .collect::<Vec<_>>()
            .join("\n")
    };
    let header = api("--header ", "header.jar");
    assert!(header.contains("default \"m1099511627776\""), "{header}");
    // The body of an enum constant is code.
    assert_eq!(header, api("", "classes.jar").replace(" permits p.Api$Kind$1", ""));
}

#[test]
fn a_worker_answers_out_of_order_and_notices_a_new_jar() {
    let sandbox = Sandbox::with(&[
        ("1/A.java", "class A { static final int N = 1; }"),
        ("1/B.java", r#"class B { String n = "is " + A.N; }"#),
    ]);
    Output::of(Command::new("mkfifo").arg(sandbox.root().join("slow.params"))).expect(0);
    let mut worker = Worker::start(&sandbox);
    worker.send(7, "", "@slow.params");
    for value in 1..3 {
        sandbox.write("1/A.java", format!("class A {{ static final int N = {value}; }}"));
        for line in ["--output a.jar --sources A.java", "--output b.jar --sources B.java --classpath a.jar"] {
            worker.send(8, "1", line);
            let WorkResponse { exit_code, output, request_id } = worker.receive();
            assert_eq!((exit_code, &*output, request_id), (0, "", 8));
        }
        let class = Archive::open(&sandbox.root().join("1/b.jar")).unwrap().read("B.class").unwrap().unwrap();
        assert!(String::from_utf8_lossy(&class).contains(&format!("is {value}")));
    }
    sandbox.write("slow.params", "--output\nempty.jar\n");
    assert_eq!(worker.receive().request_id, 7);
}

/// The engine cannot finish before it is killed, since nobody writes to the pipe that it takes its arguments from.
#[cfg(target_os = "linux")]
#[test]
fn javac_compiles_what_the_engine_dies_of_twice() {
    use rustix::process::{Pid, Signal, kill_process};

    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let mut worker = Worker::start(&sandbox);
    let tasks = format!("/proc/{}/task", worker.0.id());
    let engine = |dead: Option<Pid>| {
        let lists = fs::read_dir(&tasks)
            .unwrap()
            .flatten()
            .filter_map(|it| fs::read_to_string(it.path().join("children")).ok());
        let children = lists.collect::<String>();
        children.split_whitespace().filter_map(|id| Pid::from_raw(id.parse().ok()?)).find(|&it| Some(it) != dead)
    };
    for deaths in [2, 1] {
        Output::of(Command::new("mkfifo").arg(sandbox.root().join("pipe"))).expect(0);
        sandbox.write("arguments", "--output\na.jar\n--sources\nA.java\n");
        worker.send(0, "", "@pipe");
        let (mut dead, mut writers) = (None, Vec::new());
        for death in 1..=deaths {
            crate::peer::eventually(|| engine(dead).is_some());
            // It opens only once the engine has.
            writers.push(fs::File::options().write(true).open(sandbox.root().join("pipe")).unwrap());
            if death == deaths {
                fs::rename(sandbox.root().join("arguments"), sandbox.root().join("pipe")).unwrap();
            }
            dead = engine(dead);
            kill_process(dead.unwrap(), Signal::KILL).unwrap();
        }
        let response = worker.receive();
        let note = "Note: bromo has left this compile to javac: the native engine has crashed (signal: 9 (SIGKILL))\n";
        assert_eq!((response.exit_code, &*response.output), (0, if deaths == 2 { note } else { "" }));
        assert_eq!(names_in(&sandbox.root().join("a.jar")), ["A.class"]);
        ["pipe", "a.jar"].iter().for_each(|file| sandbox.remove(file));
    }
}
