//! Telling the goals that only a running program needs from those that may generate Java.
//!
//! Building native code can take many minutes and needs tools that Java does not. A goal that makes resources for tests
//! comes after `compile`, so Maven would first compile the module and all that it needs.

use super::super::lifecycle::Phase;
use super::super::pom::Pom;
use super::super::xml::Element;
use super::goals::BoundGoal;
use super::inputs::Layout;
use super::roles::Role;

const NATIVE_PLUGINS: &[&str] =
    &["cmake-maven-plugin", "hawtjni-maven-plugin", "maven-hawtjni-plugin", "native-maven-plugin", "rust-maven-plugin"];

/// These run programs or move files. They add a source root only if their parameters say so.
const SCRIPT_PLUGINS: &[&str] = &["exec-maven-plugin", "maven-antrun-plugin", "maven-dependency-plugin"];

const NATIVE_TOOLS: &[&str] = &["cargo", "cc", "clang", "cmake", "g++", "gcc", "gmake", "make", "msbuild", "ninja"];

const NATIVE_EXTENSIONS: &[&str] = &["c", "cc", "cpp", "h", "rs"];

/// Of the files from which a Makefile commonly generates Java: those of SWIG, protobuf and Thrift.
const INTERFACE_EXTENSIONS: &[&str] = &["i", "swg", "proto", "thrift"];

const SIGNS_OF_JAVA: &[&str] =
    &[".java", "/java", "sourceDirectory", "testSourceDirectory", "sourceRoot", "testSourceRoot"];

/// Gives [`Role::ForRunning`] to such goals, unless something suggests that Java comes of them.
pub(super) fn assign_roles(goals: &mut [BoundGoal<'_>], pom: &Pom, layout: &Layout) {
    if layout.names_generated_folder() {
        return;
    }
    let is_native = is_native_build(goals, pom, layout);
    for goal in goals.iter_mut().filter(|it| it.role == Role::Unknown) {
        if is_native || makes_test_resources(goal, pom) {
            goal.role = Role::ForRunning;
        }
    }
}

fn makes_test_resources(goal: &BoundGoal<'_>, pom: &Pom) -> bool {
    let phases = Phase::GENERATE_TEST_RESOURCES..=Phase::PROCESS_TEST_RESOURCES;
    goal.phase.is_some_and(|it| phases.contains(&it))
        && goal.execution.goals.iter().all(|name| name.to_lowercase().contains("resource"))
        && !suggests_java(goal, pom)
}

/// Whether all of a module's unknown goals serve a build of native code.
fn is_native_build(goals: &[BoundGoal<'_>], pom: &Pom, layout: &Layout) -> bool {
    let unknown = || goals.iter().filter(|it| it.role == Role::Unknown && it.is_foreign());
    unknown().any(|it| builds_native_code(it, pom))
        && unknown().all(|it| makes_no_java(it, pom))
        && layout.has_files(None, NATIVE_EXTENSIONS)
        && !layout.has_files(None, INTERFACE_EXTENSIONS)
}

fn builds_native_code(goal: &BoundGoal<'_>, pom: &Pom) -> bool {
    NATIVE_PLUGINS.contains(&goal.execution.plugin.artifact.as_str())
        || runs_native_tool(&goal.execution.configuration(), pom)
}

/// Ant names the program in an attribute, and the exec plug-in in an element.
fn runs_native_tool(element: &Element, pom: &Pom) -> bool {
    let attribute = element.attributes.iter().find(|(name, _)| name == "executable").map(|(_, value)| value.as_str());
    let program = attribute.or(element.value("executable")).map(|it| pom.expand(it));
    program.is_some_and(|path| path.rsplit(['/', '\\']).next().is_some_and(|name| NATIVE_TOOLS.contains(&name)))
        || element.children.iter().any(|child| runs_native_tool(child, pom))
}

fn makes_no_java(goal: &BoundGoal<'_>, pom: &Pom) -> bool {
    let plugin = goal.execution.plugin.artifact.as_str();
    NATIVE_PLUGINS.contains(&plugin) || SCRIPT_PLUGINS.contains(&plugin) && !suggests_java(goal, pom)
}

fn suggests_java(goal: &BoundGoal<'_>, pom: &Pom) -> bool {
    goal.execution.configuration().has_text(&|text| {
        let text = pom.expand(text);
        SIGNS_OF_JAVA.iter().any(|sign| text.contains(sign))
    })
}
