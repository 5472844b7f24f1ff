//! The names that a file declares. They take little room, and stay in memory when the file's outline does not.

use crate::name::Name;
use crate::tree::{ClassDecl, Member, Unit};

#[derive(Debug, PartialEq, Eq)]
pub struct DeclaredNames {
    /// In internal form, and empty for the unnamed package. Absent if the file has neither a class nor a package.
    pub package: Option<Name>,
    pub declares_module: bool,
    pub top_level_classes: Box<[Name]>,
    /// Of the top-level and member classes that are written.
    pub classes: Box<[Name]>,
    /// Of their fields, methods and record components.
    pub members: Box<[Name]>,
}

impl DeclaredNames {
    pub(super) fn of(outline: &Unit) -> Self {
        let (mut classes, mut members) = (Vec::new(), Vec::new());
        let mut pending: Vec<&ClassDecl> = outline.classes.iter().map(|class| &**class).collect();
        while let Some(class) = pending.pop() {
            classes.push(class.name.name);
            members.extend(class.components.iter().map(|component| component.name.name));
            for member in class.members.iter().filter(|it| !it.is_generated()) {
                match member {
                    Member::Field(field) => members.push(field.name.name),
                    Member::Method(method) => members.push(method.name.name),
                    Member::Class(member) => pending.push(member),
                    Member::Initializer(_) => {}
                }
            }
        }
        Self {
            package: (outline.package.is_some() || !outline.classes.is_empty()).then(|| outline.package_name()),
            declares_module: outline.module.is_some(),
            top_level_classes: outline.classes.iter().map(|class| class.name.name).collect(),
            classes: classes.into(),
            members: members.into(),
        }
    }
}
