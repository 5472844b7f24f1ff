//! The statements in Spotless's block `java`.

use bromo_format::{ImportOrder, Markers, Step};

use super::script::{self, Call, Statement};
use super::values::Values;
use crate::model::formatting::Profile;
use crate::model::formatting::spotless::{self, Options, Spotless};
use crate::source::read_settings;
use crate::{Problem, normalize};

pub(super) struct StepReader<'a> {
    pub(super) spotless: Spotless,
    values: &'a Values<'a>,
    pub(super) included: Vec<String>,
    pub(super) excluded: Vec<String>,
}

impl<'a> StepReader<'a> {
    pub(super) fn new(spotless: Spotless, values: &'a Values<'a>) -> Self {
        Self { spotless, values, included: Vec::new(), excluded: Vec::new() }
    }

    pub(super) fn read(&mut self, statement: &Statement) -> Result<(), Problem> {
        // In a lambda with a parameter, that comes first.
        let has_receiver =
            statement.calls.len() > 1 && statement.head[statement.calls[0].name.len()..].starts_with('.');
        let Some((step, rest)) = statement.calls[usize::from(has_receiver)..].split_first() else { return Ok(()) };
        let values = self.values;
        let option = |name: &str| rest.iter().find(|call| call.name == name);
        let options = &|name: &str| match (name, option(name)) {
            ("version", _) => values.text(step.arguments),
            ("style", _) if option("aosp").is_some() => Some("aosp".to_owned()),
            ("formatJavadoc", _) if option("skipJavadocFormatting").is_some() => Some("false".to_owned()),
            (_, Some(Call { arguments: "", .. })) => Some("true".to_owned()),
            (_, call) => values.text(call?.arguments),
        };
        match step.name {
            _ if statement.assignment().is_some() => {}
            "" | "encoding" | "lineEndings" | "ratchetFrom" | "bumpThisNumberIfACustomStepChanges" | "paddedCell" => {}
            "if" | "else" => {
                script::statements(statement.block.unwrap_or_default()).iter().try_for_each(|it| self.read(it))?;
            }
            "target" => self.read_target(step.arguments, statement.block),
            "targetExclude" => {
                for argument in script::split(step.arguments, ',') {
                    match values.texts(argument) {
                        Some(patterns) => self.excluded.extend(patterns),
                        None => self.spotless.choice.lacks_step(&format!("targetExclude({argument})")),
                    }
                }
            }
            "eclipse" => {
                let names = option("configFile").map_or(Some(Vec::new()), |call| values.texts(call.arguments));
                let files = names.iter().flatten().map(|name| normalize(&values.project.join(name)));
                self.spotless.add_eclipse(Profile::Files(files.collect()), options);
                if names.is_none() || option("configProperties").or(option("configXml")).is_some() {
                    self.spotless.cannot_match("an Eclipse profile that the script computes");
                }
            }
            "importOrder" => self.read_import_order(values.texts(step.arguments), options),
            "importOrderFile" => {
                let text = values.file(step.arguments).map(|file| read_settings(&file)).transpose()?;
                self.read_import_order(text.as_deref().map(spotless::import_groups_in), options);
            }
            "indentWithSpaces" | "leadingTabsToSpaces" => self.spotless.add_indent(false, values.text(step.arguments)),
            "indentWithTabs" | "leadingSpacesToTabs" => self.spotless.add_indent(true, values.text(step.arguments)),
            "formatAnnotations" => {
                let names = |name| {
                    rest.iter().filter(|it| it.name == name).filter_map(|it| values.text(it.arguments)).collect()
                };
                self.spotless.push(Step::JoinTypeAnnotations {
                    added: names("addTypeAnnotation"),
                    removed: names("removeTypeAnnotation"),
                });
            }
            "toggleOffOn" => {
                let named = values.texts(step.arguments).and_then(|it| <[String; 2]>::try_from(it).ok());
                self.spotless.choice.settings.markers =
                    Some(named.map_or_else(Markers::of_spotless, |[off, on]| Markers { off, on }));
            }
            "custom" if script::strings(step.arguments).next().is_some_and(names_formatter) => {
                self.spotless.cannot_match("a formatter in a `custom` step, which bromo cannot run");
            }
            "licenseHeaderFile" => self.spotless.add("licenseHeader", options),
            name => self.spotless.add(name, options),
        }
        Ok(())
    }

    fn read_import_order(&mut self, groups: Option<Vec<String>>, options: Options) {
        match groups {
            Some(groups) => self.spotless.add_import_order(&groups, options),
            None => {
                self.spotless.choice.settings.import_order = ImportOrder::Unchanged;
                self.spotless.choice.lacks_step("importOrder");
            }
        }
    }

    /// A later `target` replaces an earlier one. One that only Gradle could compute leaves out nothing.
    fn read_target(&mut self, arguments: &str, block: Option<&str>) {
        self.included = self.values.texts(arguments).unwrap_or_default();
        let Some(argument) = script::statements(arguments).into_iter().next() else { return };
        let Some(folder) = argument.call("fileTree").and_then(|tree| self.values.file(tree.arguments)) else { return };
        let filters = script::statements(argument.block.or(block).unwrap_or_default());
        let calls: Vec<_> = filters.iter().flat_map(|it| &it.calls).chain(&argument.calls).collect();
        let patterns = |name| {
            let lists = calls.iter().filter(|it| it.name == name).filter_map(|it| self.values.texts(it.arguments));
            lists.flatten().map(|it| folder.join(it).display().to_string()).collect::<Vec<_>>()
        };
        self.included = patterns("include");
        if self.included.is_empty() {
            self.included.push(folder.join("**").display().to_string());
        }
        self.excluded.extend(patterns("exclude"));
    }
}

/// Most custom steps only forbid something, and those that lay code out say so in their name.
fn names_formatter(step: &str) -> bool {
    step.to_ascii_lowercase().replace(['-', ' '], "").contains("javaformat")
}
