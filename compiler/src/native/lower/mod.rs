//! From typed bodies to plain classes, in one pass over a nest.
//!
//! Members are lowered in the order of the text, and a nested class where it stands, because the numbers of accessors
//! and of synthetic classes follow from that order.

mod accessors;
mod assertions;
mod assignments;
mod bridges;
mod calls;
mod case_bodies;
mod classes;
mod constructors;
mod conversions;
mod creation;
mod enclosing;
mod enums;
mod expressions;
mod for_each;
mod functions;
mod lifting;
mod pattern_switches;
mod patterns;
mod positions;
mod records;
mod serialization;
mod statements;
mod stubs;
mod switch_labels;
mod switches;
mod try_statement;

use bromo_analysis::body::{Body, LocalId, LocalKind, TypeUse};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::TypeAnnotation;
use bromo_analysis::types::{ClassId, Ty};
use bromo_analysis::{Context, Diagnostic};
use bromo_classfile::AccessFlags;
pub(super) use classes::access_flags;
use rustc_hash::{FxHashMap, FxHashSet};
pub(super) use stubs::stubs;

use super::Target;
use super::layout::{Layout, SourceClass};
use super::plain::{Class, Expr, Nest, Role, Var, Variable};

pub(super) fn nest(layout: &Layout<'_>, target: &Target) -> Result<Nest, Diagnostic> {
    let mut lowering = NestLowering::new(layout, target);
    lowering.class(layout.host().id);
    lowering.finish_switch_maps();
    lowering.refusal.map_or(Ok(lowering.out), Err)
}

/// What the classes of a nest share while they are lowered.
struct NestLowering<'a> {
    cx: &'a Context<'a>,
    layout: &'a Layout<'a>,
    target: &'a Target,
    out: Nest,
    variables: FxHashMap<(*const Body, LocalId), Var>,
    /// The classes whose field for the enclosing instance has been read.
    users_of_outer: FxHashSet<ClassId>,
    accessors: accessors::Accessors,
    assertions: assertions::Assertions,
    switch_maps: enums::SwitchMaps,
    lambdas: FxHashMap<ClassId, lifting::Lambdas>,
    /// The first error that only erasure shows.
    refusal: Option<Diagnostic>,
}

/// The lowering of one member's code.
struct CodeLowering<'n, 'a> {
    nest: &'n mut NestLowering<'a>,
    cx: &'a Context<'a>,
    body: &'a Body,
    class: &'a SourceClass<'a>,
    /// Within a constructor, which reads these in place of the fields that it copies them to.
    hidden: Option<&'n constructors::HiddenParameters>,
    /// The erased result type of the innermost method or lambda.
    result: Ty,
    bindings: patterns::Bindings,
    has_functions: bool,
    is_in_lambda: bool,
    /// A lambda captures for itself what its class has captured. This says how its creator reads each such variable.
    copies: FxHashMap<Var, Expr>,
}

impl<'a> NestLowering<'a> {
    fn new(layout: &'a Layout<'a>, target: &'a Target) -> Self {
        let mut out = Nest::default();
        out.classes.extend(layout.classes.iter().map(|class| Class::new(class.id)));
        Self {
            cx: layout.cx,
            layout,
            target,
            out,
            variables: FxHashMap::default(),
            users_of_outer: FxHashSet::default(),
            accessors: accessors::Accessors::default(),
            assertions: assertions::Assertions::default(),
            switch_maps: enums::SwitchMaps::default(),
            lambdas: FxHashMap::default(),
            refusal: None,
        }
    }

    fn code<'n>(&'n mut self, class: &'a SourceClass<'a>, body: &'a Body) -> CodeLowering<'n, 'a> {
        let (cx, bindings) = (self.cx, patterns::Bindings::default());
        CodeLowering {
            nest: self,
            cx,
            body,
            class,
            hidden: None,
            result: Ty::VOID,
            bindings,
            has_functions: false,
            is_in_lambda: false,
            copies: FxHashMap::default(),
        }
    }

    /// A class of the nest, or one that has been added to it.
    fn plain(&mut self, class: ClassId) -> &mut Class {
        let index = self.layout.index_of(class).or_else(|| self.out.classes.iter().position(|it| it.id == class));
        &mut self.out.classes[index.expect("only the classes of a nest are added to")]
    }

    /// Adds an empty class beside the anonymous classes of the top-level one.
    fn add_synthetic_class(&mut self) -> ClassId {
        let others: Vec<Name> = self.synthetic_classes().filter_map(ClassId::binary_name).collect();
        let id = ClassId::named(&self.layout.free_name(self.layout.host().name, "", &others));
        self.out.classes.push(Class::new(id));
        id
    }

    fn synthetic_classes(&self) -> impl DoubleEndedIterator<Item = ClassId> {
        self.out.classes[self.layout.classes.len()..].iter().map(|class| class.id)
    }

    fn variable(&mut self, body: &Body, id: LocalId) -> Var {
        let (cx, local) = (self.cx, &body[id]);
        *self.variables.entry((body, id)).or_insert_with(|| {
            let is_unnamed = local.name.name == "_" && cx.allows(bromo_syntax::Feature::UnnamedVariables);
            self.out.add(Variable {
                name: Some(local.name.name).filter(|_| !is_unnamed),
                ty: if local.ty == Ty::NULL { bromo_analysis::types::known().object } else { cx.erasure(local.ty) },
                declared: local.ty,
                flags: if local.flags.contains(Flags::FINAL) { AccessFlags::FINAL } else { AccessFlags::empty() },
                role: if local.kind == LocalKind::Resource { Role::Resource } else { Role::Ordinary },
                annotations: annotations_at(body, TypeUse::Variable(id)),
            })
        })
    }
}

fn annotations_at(body: &Body, place: TypeUse) -> Vec<(u8, TypeAnnotation)> {
    body.annotated.iter().filter(|it| it.place == place).map(|it| (it.index, it.annotation.clone())).collect()
}
