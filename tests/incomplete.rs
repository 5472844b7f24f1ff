//! Projects that lack a library or a generated source. No command may take work that it has not done for a success.

use crate::maven::pom;
use crate::sandbox::Sandbox;

const GENERATOR: &str =
    "<build><plugins><plugin><groupId>org.antlr</groupId><artifactId>antlr4-maven-plugin</artifactId>
    <executions><execution><goals><goal>antlr4</goal></goals></execution></executions></plugin></plugins></build>";
const MAIN: &str = "src/main/java/Main.java";

fn program(statement: &str) -> String {
    format!("class Main {{ public static void main(String[] a) {{ {statement} }} }}")
}

#[test]
fn every_command_fails_with_the_cause_while_errors_are_held_back() {
    let sandbox = Sandbox::with(&[("pom.xml", &pom("a", "1", GENERATOR)), (MAIN, &program("new SumParser();"))]);
    for engine in ["native", "javac"] {
        sandbox.write("bromo.toml", format!("engine = '{engine}'"));
        for command in ["check", "build", "run", "test"] {
            let output = sandbox.bromo(&[command]).expect(1).says("the project is incomplete, so 1 error is held back");
            output.says("antlr4-maven-plugin").says("mvn ").says("Main.java: cannot find symbol");
        }
        assert_eq!(sandbox.class("Main.class"), None);
    }
    assert!(sandbox.bromo(&["check", "--format", "json"]).stdout.contains(r#""code":"bromo.incomplete""#));
    sandbox.bromo(&["doctor"]).says("antlr4-maven-plugin");
}

#[test]
fn code_that_needs_nothing_of_what_is_missing_builds() {
    let sandbox = Sandbox::with(&[("build.gradle", ""), (MAIN, &program("System.out.print(1);"))]);
    sandbox.bromo(&["check"]).expect(0).says("bromo trust");
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "1");
    sandbox.write(MAIN, program("lib.Api.call();"));
    sandbox.bromo(&["run"]).expect(1).says("held back").says("bromo trust");
}

#[test]
fn an_absent_file_that_gradle_tolerates_holds_nothing_back() {
    let build = "apply plugin: 'java'; dependencies { implementation files('libs/optional.jar') }";
    let sandbox = Sandbox::with(&[("build.gradle", build), (MAIN, &program("typo();"))]);
    sandbox.bromo(&["trust"]).expect(0);
    let output = sandbox.bromo(&["check"]);
    assert!(!output.expect(1).says("Main.java:1").stderr.contains("held back"));
}

#[test]
fn an_unresolved_type_causes_no_error_of_another_kind_in_any_file() {
    let users = [
        "class Thrower { void run() { throw new Failure(); } }",
        "class Looper { void run(Holder holder) { for (Object each : holder.items) {} } }",
        "class Passer { Runnable run(Task task) { return task; } }",
        "class Overloader extends Holder { private int take(String text) { return 0; } }",
        "class Catcher { void run(Holder holder) { try { holder.unknown.read(); } catch (java.io.IOException e) {} } }",
    ];
    let declarations = "class Failure extends Gone {} class Items extends Gone {} class Task implements GoneToo {}
        class Holder { Items items; Gone unknown; public void take(Gone gone) {} }";
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("a", "1", GENERATOR)),
        ("src/main/java/Declarations.java", declarations),
        ("src/main/java/Wrong.java", "class Wrong { int number = true; }"),
    ]);
    for (index, text) in users.iter().enumerate() {
        sandbox.write(&format!("src/main/java/User{index}.java"), text);
    }
    sandbox.bromo(&["check"]).expect(1).says("Wrong.java:1").says("held back").says("\n2 errors");
}

#[test]
fn trusting_only_a_module_names_the_folder_of_its_build() {
    let aggregator = pom("all", "1", "<packaging>pom</packaging><modules><module>a</module></modules>");
    let sandbox = Sandbox::with(&[("pom.xml", &aggregator), ("a/pom.xml", &pom("a", "1", ""))]);
    sandbox.bromo(&["trust", "a"]).expect(0).says("a module of a larger build");
    assert!(!sandbox.bromo(&["trust"]).expect(0).stderr.contains("larger build"));
}
