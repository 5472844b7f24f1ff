//! Follows the scripts that configure one project, in Gradle's order, and notes what they say of formatting. Conditions are
//! not evaluated, so every branch counts.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::script::{self, Statement};
use super::shared::{Build, Script};

pub(super) const SPRING_PLUGIN: &str = "io.spring.javaformat";
const SPRING_TASKS: [&str; 4] = ["CheckFormat", "checkFormat", "CheckTask", "FormatterTask"];
/// They may stand in the block `java`, or in the one around it.
const SPOTLESS_SETTINGS: [&str; 3] = ["ratchetFrom", "lineEndings", "encoding"];
/// The blocks beside `java` that Java projects have, whose settings are their own.
const OTHER_FORMATS: [&str; 8] =
    ["format", "kotlin", "kotlinGradle", "groovy", "groovyGradle", "scala", "json", "yaml"];
const MAX_NESTING: usize = 32;

pub(super) struct Walk<'a> {
    build: &'a Build,
    module: &'a Path,
    /// Each shared script, and the project that it was applied to.
    applied: Vec<(&'a Path, &'a Path)>,
    pub(super) variables: FxHashMap<&'a str, &'a str>,
    /// The blocks `java` of Spotless, in the module and in the projects above it.
    pub(super) spotless: Vec<(Scope<'a>, Vec<Statement<'a>>)>,
    /// The expression that was last given to each of [`SPOTLESS_SETTINGS`].
    pub(super) spotless_settings: FxHashMap<&'a str, &'a str>,
    /// The script that applies spring-javaformat to the module.
    pub(super) spring: Option<&'a Path>,
    /// The arguments of `exclude` in that plug-in's tasks.
    pub(super) spring_excludes: Vec<&'a str>,
}

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) script: &'a Path,
    /// The folder of the project that is being configured.
    pub(super) project: &'a Path,
    is_in_spotless: bool,
    is_in_spring_task: bool,
    nesting: usize,
}

impl<'a> Walk<'a> {
    pub(super) fn new(build: &'a Build, module: &'a Path) -> Self {
        Self {
            build,
            module,
            applied: Vec::new(),
            variables: FxHashMap::default(),
            spotless: Vec::new(),
            spotless_settings: FxHashMap::default(),
            spring: None,
            spring_excludes: Vec::new(),
        }
    }

    pub(super) fn script(&mut self, script: &'a Script, project: &'a Path) {
        self.block(
            &script.code,
            Scope { script: &script.path, project, is_in_spotless: false, is_in_spring_task: false, nesting: 0 },
        );
    }

    fn block(&mut self, code: &'a str, scope: Scope<'a>) {
        for statement in script::statements(code) {
            self.note(&statement, scope);
            let Some((block, inner)) = statement.block.zip(self.scope_in(&statement, scope)) else { continue };
            match statement.calls.last().map(|call| call.name) {
                Some("java") if inner.is_in_spotless => self.spotless.push((inner, script::statements(block))),
                Some(name) if scope.is_in_spotless && OTHER_FORMATS.contains(&name) => continue,
                _ => {}
            }
            self.block(block, inner);
        }
    }

    /// Absent for a block that configures other projects.
    fn scope_in(&self, statement: &Statement, outer: Scope<'a>) -> Option<Scope<'a>> {
        let before_lambda = statement.head.split('{').next().unwrap_or_default();
        let mentions = |words: &[&str]| words.iter().any(|word| before_lambda.contains(word));
        let named = statement.call("project").and_then(|call| script::strings(call.arguments).next());
        let project = if let Some(path) = named {
            let folder = path.trim_start_matches(':').replace(':', "/");
            self.module.ends_with(folder).then_some(self.module)?
        } else if mentions(&["subprojects"]) {
            (outer.project != self.module).then_some(self.module)?
        } else if mentions(&["allprojects"]) || statement.head.starts_with("configure(") && !mentions(&["Extension"]) {
            self.module
        } else {
            outer.project
        };
        (outer.nesting < MAX_NESTING).then(|| Scope {
            project,
            is_in_spotless: outer.is_in_spotless || mentions(&["spotless", "Spotless"]),
            is_in_spring_task: outer.is_in_spring_task || mentions(&SPRING_TASKS),
            nesting: outer.nesting + 1,
            ..outer
        })
    }

    fn note(&mut self, statement: &Statement<'a>, scope: Scope<'a>) {
        if let Some((name, value)) = statement.assignment()
            && (statement.call("convention").is_none() || !self.variables.contains_key(name))
        {
            self.variables.insert(name, value);
        }
        if scope.is_in_spotless
            && let Some(call) = SPOTLESS_SETTINGS.into_iter().find_map(|name| statement.call(name))
        {
            self.spotless_settings.insert(call.name, statement.assignment().map_or(call.arguments, |(_, it)| it));
        }
        if scope.is_in_spring_task && scope.project == self.module {
            self.spring_excludes.extend(statement.call("exclude").map(|call| call.arguments));
        }
        let Some(name) = self.applied_by(statement) else { return };
        if name == SPRING_PLUGIN && scope.project == self.module {
            self.spring = Some(scope.script);
        }
        if let Some(script) = self.build.script_named(name)
            && !self.applied.contains(&(&script.path, scope.project))
        {
            self.applied.push((&script.path, scope.project));
            self.script(script, scope.project);
        }
    }

    /// The id of a plug-in, or the path of a script.
    fn applied_by(&self, statement: &Statement<'a>) -> Option<&'a str> {
        let head = statement.head;
        if head.contains("apply false") || head.contains("apply(false)") {
            return None;
        }
        if let Some(quoted) = head.strip_prefix('`') {
            return quoted.split('`').next();
        }
        let call = ["id", "alias", "apply"].into_iter().find_map(|name| statement.call(name))?;
        match call.arguments.split_once("libs.plugins.") {
            Some((_, alias)) => self.build.plugin_id(alias.split(".get()").next()?),
            None if call.arguments.contains("SpringJavaFormatPlugin") => Some(SPRING_PLUGIN),
            None => script::strings(call.arguments).next(),
        }
    }
}
