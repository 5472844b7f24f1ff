//! What Lombok makes of a file, as its documentation describes it and as running it shows.
//!
//! Lombok works on syntax, and so does most of this module. While a file is lowered, an [`Expander`] adds members to
//! its classes and changes modifiers, in the outline and in the whole tree alike. Symbols then complete as usual.
//!
//! A generated member has [`Flags::GENERATED`], and its name has the span of the field or annotation that it comes
//! from. It is not checked as a declaration. Only a constructor may have a body, in which every span is empty.
//!
//! Three features need types, and are asked for where those are known: [`delegated_methods`], [`extension_provider`]
//! and [`sneaked_exceptions`]. A file that Lombok does not process has no [`LombokConfig`], and nothing here runs for it.
//!
//! [`Flags::GENERATED`]: crate::flags::Flags::GENERATED

mod accessors;
mod builder;
mod class;
mod constants;
mod constructors;
mod delegate;
mod locals;
mod marks;
mod modifiers;
mod naming;
mod object_methods;
mod singular;
mod super_builder;
mod synthesis;
mod typed;

use std::sync::Arc;

use bromo_project::LombokConfig;
use bromo_syntax::stack;
use class::Class;
pub(crate) use delegate::{Delegated, delegated_methods};
use naming::Style;
pub(crate) use typed::{extension_provider, sneaked_exceptions};

use crate::tree::{ClassDecl, Import, Member};

/// Lombok, for one file.
pub(crate) struct Expander<'a> {
    config: &'a LombokConfig,
    imports: &'a [Import],
}

impl<'a> Expander<'a> {
    pub(crate) fn new(config: &'a LombokConfig, imports: &'a [Import]) -> Self {
        Self { config, imports }
    }

    /// A top-level, local or anonymous class, with its member classes.
    pub(crate) fn expand_class(&self, decl: &mut Arc<ClassDecl>) {
        self.expand(Arc::make_mut(decl), &Style::of_config(self.config), false);
    }

    /// The order matters: a feature leaves out what is there already.
    fn expand(&self, decl: &mut ClassDecl, around: &Style, is_member: bool) {
        if stack::is_low() {
            return stack::grow(|| self.expand(decl, around, is_member));
        }
        let mut class = Class::new(self, decl, around);
        modifiers::apply(&mut class, is_member);

        builder::generate(&mut class);
        super_builder::generate(&mut class);
        constructors::generate(&mut class);
        accessors::generate(&mut class);
        object_methods::generate(&mut class);
        constants::add_logger(&mut class);
        constants::add_field_names(&mut class);
        let style = class.finish();
        for member in &mut decl.members {
            if let Member::Class(member) = member
                && !member.modifiers.is_generated()
            {
                self.expand(Arc::make_mut(member), &style, true);
            }
        }
    }
}
