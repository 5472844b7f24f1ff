//! What Lombok makes of a file, as its documentation describes it and as running it shows.
//!
//! Lombok works on syntax, and so does most of this module. While a file is lowered, an [`Expander`] adds members to
//! its classes and changes modifiers. It adds the same members in each [`Form`] of the tree, so symbols complete as usual.
//!
//! Where the model is not known to be exact, the expander [gives up](Expander::give_up), and javac compiles the file.
//!
//! Three features need types, and are asked for where those are known: [`delegated_methods`], [`extension_provider`]
//! and [`sneaked_exceptions`]. A file that Lombok does not process has no [`LombokConfig`], and nothing here runs for it.

mod accessors;
mod builder;
mod class;
mod constants;
mod constructors;
mod copying;
mod delegate;
mod equality;
mod findings;
mod forwarding;
mod inclusion;
mod jackson;
mod kinds;
mod locals;
mod logging;
mod marks;
mod modifiers;
mod naming;
mod null_checks;
mod placement;
mod plurals;
mod setters;
mod singular;
mod super_builder;
mod synthesis;
mod template;
mod to_string;
mod typed;
mod wrappers;

use std::cell::RefCell;
use std::sync::Arc;

use bromo_project::LombokConfig;
use bromo_syntax::{LanguageLevel, stack};
use class::{Class, Surroundings};
pub(crate) use delegate::{Delegated, check_delegates, delegated_methods};
pub(crate) use findings::Findings;
pub use findings::UNMODELLED;
pub(crate) use forwarding::add_forwarding_methods;
use kinds::Kind;
use rustc_hash::FxHashMap;
pub(crate) use template::Template;
pub(crate) use typed::{extension_provider, sneaked_exceptions, undenotable_local};

use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{ClassDecl, Import, Member, Span};

/// How much of Lombok's work a tree shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// The generated members with their annotations, and no bodies.
    Outline,
    /// For diagnostics and the editor: what is written stays where it is. A generated member has [`Flags::GENERATED`],
    /// and its name has the span of the field or annotation that it comes from. It is not checked as a declaration.
    /// Only a constructor may have a body, in which every span is empty.
    Written,
    /// For the back end: plain Java, in which generated members are like any other.
    SpelledOut,
}

/// Lombok, for one file.
pub(crate) struct Expander<'a> {
    config: &'a LombokConfig,
    imports: &'a [Import],
    /// With dots.
    package: Name,
    /// Their names hide imports on demand.
    pub(crate) top_level_classes: Vec<Name>,
    level: LanguageLevel,
    form: Form,
    findings: RefCell<Findings>,
    /// What has been found out about the names of annotations, as they are written.
    kinds: RefCell<FxHashMap<Name, Option<Kind>>>,
    treatments: RefCell<FxHashMap<Name, copying::Treatment>>,
    /// The `@Helper` classes that are in scope.
    helpers: RefCell<Vec<locals::Helper>>,
    /// The classes within bodies that have generated members.
    local_classes: RefCell<Vec<Span>>,
}

impl<'a> Expander<'a> {
    pub(crate) fn new(
        config: &'a LombokConfig,
        (package, imports): (Name, &'a [Import]),
        level: LanguageLevel,
        form: Form,
    ) -> Self {
        let (top_level_classes, findings, kinds, treatments, helpers, local_classes) = Default::default();
        Self {
            config,
            imports,
            package,
            top_level_classes,
            level,
            form,
            findings,
            kinds,
            treatments,
            helpers,
            local_classes,
        }
    }

    pub(crate) fn finish(self) -> Findings {
        if self.form == Form::Outline { Findings::default() } else { self.findings.into_inner() }
    }

    /// A top-level, local or anonymous class, with its member classes.
    pub(crate) fn expand_class(&self, decl: &mut Arc<ClassDecl>, is_local: bool) {
        let decl = Arc::make_mut(decl);
        if self.expand(decl, &Surroundings::outermost(self.config, is_local)) && is_local {
            self.local_classes.borrow_mut().push(decl.span);
        }
        if self.spells_out() {
            pass_off_as_written(decl);
        }
    }

    fn spells_out(&self) -> bool {
        self.form == Form::SpelledOut
    }

    /// Whether Lombok's version is `1.18.patch` or later.
    fn is_since(&self, patch: u8) -> bool {
        self.config.is_since(patch)
    }

    /// The order matters: a feature leaves out what is there already. Tells whether anything was generated.
    fn expand(&self, decl: &mut ClassDecl, around: &Surroundings) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.expand(decl, around));
        }
        let mut class = Class::new(self, decl, around);
        placement::check(&mut class);
        modifiers::apply(&mut class);
        builder::generate(&mut class);
        super_builder::generate(&mut class);
        for mark in class.marks.clone().iter() {
            if matches!(mark.kind, Kind::Data | Kind::Value) {
                constructors::add_implied(&mut class, mark);
            }
            constructors::generate(&mut class, mark);
            accessors::generate_for_class(&mut class, mark);
            equality::generate(&mut class, mark);
            to_string::generate(&mut class, mark);
            logging::generate(&mut class, mark);
        }
        constants::generate(&mut class);
        accessors::generate_for_fields(&mut class);
        null_checks::generate(&mut class);
        wrappers::generate(&mut class);
        let within = class.finish();
        let mut has_generated = decl.members.iter().any(Member::is_generated);
        for member in &mut decl.members {
            if let Member::Class(member) = member
                && !member.modifiers.is_generated()
            {
                has_generated |= self.expand(Arc::make_mut(member), &within);
            }
        }
        has_generated
    }
}

fn pass_off_as_written(decl: &mut ClassDecl) {
    if stack::is_low() {
        return stack::grow(|| pass_off_as_written(decl));
    }
    decl.modifiers.flags -= Flags::GENERATED;
    for member in &mut decl.members {
        match member {
            Member::Field(field) => field.modifiers.flags -= Flags::GENERATED,
            Member::Method(method) => method.modifiers.flags -= Flags::GENERATED,
            Member::Class(class) => pass_off_as_written(Arc::make_mut(class)),
            Member::Initializer(_) => {}
        }
    }
}
