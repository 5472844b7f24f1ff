//! Telling the goals that build native code from those that may generate Java.
//!
//! Such a build can take many minutes and needs tools that Java does not, so it waits until a program is run.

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

/// Gives [`Role::Native`] to a module's scripts, if they build native code and nothing suggests that Java comes of them.
pub(super) fn assign_roles(goals: &mut [BoundGoal<'_>], pom: &Pom, layout: &Layout) {
    let unknown = || goals.iter().filter(|it| it.role == Role::Unknown && it.is_foreign());
    let is_native = unknown().any(|it| builds_native_code(it, pom))
        && unknown().all(|it| makes_no_java(it, pom))
        && !layout.names_generated_folder()
        && layout.has_files(None, NATIVE_EXTENSIONS)
        && !layout.has_files(None, INTERFACE_EXTENSIONS);
    if is_native {
        goals.iter_mut().filter(|it| it.role == Role::Unknown).for_each(|goal| goal.role = Role::Native);
    }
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
    let suggests_java = |text: &str| {
        let text = pom.expand(text);
        SIGNS_OF_JAVA.iter().any(|sign| text.contains(sign))
    };
    NATIVE_PLUGINS.contains(&plugin)
        || SCRIPT_PLUGINS.contains(&plugin) && !goal.execution.configuration().has_text(&suggests_java)
}
