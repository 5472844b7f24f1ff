//! The names that can complete a word in the console. No method of the program is called for them.

use bromo_analysis::frame::NameKind;

use super::{Evaluation, USUAL_PACKAGES};
use crate::engine::classes::{PUBLIC, STATIC};
use crate::engine::signatures::split_package;
use crate::engine::{Debugger, Error, FramePlace, Result, StepFilters, catching_faults};
use crate::jdwp::ClassId;

impl Debugger {
    /// Those that begin with `word`, which follows `before`.
    pub(crate) fn completions(
        &mut self,
        place: FramePlace,
        before: &str,
        word: &str,
    ) -> Result<Vec<(String, NameKind)>> {
        let mut evaluation = Evaluation::new(self, place, "")?;
        let typed =
            catching_faults(|| evaluation.in_frame(|_, frame, library, _| frame.names_after(library, before)))??;
        let mut names: Vec<_> = typed.into_iter().map(|(name, kind)| (name.to_string(), kind)).collect();
        match before.strip_suffix('.') {
            Some(receiver) => {
                let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$' | '.');
                let name = &receiver[receiver.trim_end_matches(is_in_name).len()..];
                match self.members_at_run_time(place, name, names.is_empty()) {
                    Err(Error::Invalid(_) | Error::Throws(..)) => {}
                    members => names.extend(members?),
                }
            }
            None if word.starts_with(char::is_uppercase) => names.extend(self.class_names(word)?),
            None => {}
        }
        names.retain(|(name, _)| name.starts_with(word) && !name.contains(['<', '$']));
        Ok(names)
    }

    /// For a variable, the members that the class of its value has. For the name of a class, its static members.
    fn members_at_run_time(
        &mut self,
        place: FramePlace,
        name: &str,
        is_class: bool,
    ) -> Result<Vec<(String, NameKind)>> {
        let value = self.evaluate(place, &if is_class { format!("{name}.class") } else { name.to_owned() })?;
        let Some(object) = value.object() else { return Ok(Vec::new()) };
        let class = if is_class { self.vm.reflected_class(object) } else { self.vm.class_of(object) }.wait()?;
        self.members_of(class, is_class)
    }

    fn members_of(&mut self, class: ClassId, are_static: bool) -> Result<Vec<(String, NameKind)>> {
        let mut names = Vec::new();
        for owner in self.classes.supertypes(class)? {
            let is_of_jdk = StepFilters::is_of_jdk(&self.classes.name(owner)?);
            let is_offered =
                |modifiers| (modifiers & STATIC != 0) == are_static && (modifiers & PUBLIC != 0 || !is_of_jdk);
            let (fields, methods) = (self.classes.fields(owner)?, self.classes.methods(owner)?);
            names.extend(
                fields.iter().filter(|it| is_offered(it.modifiers)).map(|it| (it.name.clone(), NameKind::Field)),
            );
            names.extend(
                methods.iter().filter(|it| is_offered(it.modifiers)).map(|it| (it.name.clone(), NameKind::Method)),
            );
        }
        Ok(names)
    }

    /// Of the JDK's classes, only those that can be named with no import.
    fn class_names(&mut self, start: &str) -> Result<Vec<(String, NameKind)>> {
        let is_offered = |class: &str| {
            let (package, name) = split_package(class);
            let is_usual = || package == "java.lang" || USUAL_PACKAGES.contains(&&*package.replace('.', "/"));
            name.starts_with(start) && (!StepFilters::is_of_jdk(class) || is_usual())
        };
        let on_disk = self.disk()?.class_names(is_offered).into_iter().map(|class| split_package(&class).1.to_owned());
        let declared = self.console.classes.iter().map(|(name, _)| name.to_string());
        Ok(on_disk.chain(declared).map(|name| (name, NameKind::Class)).collect())
    }
}
