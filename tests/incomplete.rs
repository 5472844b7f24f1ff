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
