//! The labels of a pattern switch, as arguments for `SwitchBootstraps`.

use bromo_analysis::body::LabelKind;
use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::FieldId;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{Ty, known};

use super::CodeLowering;
use crate::native::plain::*;
use crate::native::signature::Signature;

impl CodeLowering<'_, '_> {
    /// The index of the first label from `restart` on that `subject` has, where the selector has this erased type.
    pub(super) fn index_of_label(&self, selector: Ty, arguments: Vec<Loadable>, subject: Var, restart: Var) -> Expr {
        let name = if self.is_enum(selector) { "enumSwitch" } else { "typeSwitch" };
        let bootstrap = MethodRef::bootstrap("java/lang/runtime/SwitchBootstraps", name, &[Ty::array(known().object)]);
        let site = Dynamic { bootstrap, arguments, name: Name::new(name) };
        Expr::dynamic(site, vec![self.nest.out.read(subject), self.nest.out.read(restart)], Ty::INT)
    }

    pub(super) fn is_enum(&self, ty: Ty) -> bool {
        ty.class_id().is_some_and(|it| self.cx.class(it).kind == ClassKind::Enum)
    }

    /// For a pattern of type `tested`.
    pub(super) fn type_argument(&self, tested: Ty, selector: Ty) -> Loadable {
        match self.cx.erasure(tested) {
            tested if tested.is_primitive() && !self.nest.target.has_typed_selectors() => {
                Loadable::Class(tested.boxed())
            }
            tested if tested.is_primitive() => {
                let name = Signature::of(self.nest.layout, |it| it.ty(tested));
                constant_from("primitiveClass", &name, &[], Vec::new(), known().class.erased())
            }
            tested if self.cx.is_subtype(selector, tested) && selector.is_reference() => Loadable::Class(selector),
            tested => Loadable::Class(tested),
        }
    }

    /// Absent for `null` and `default`.
    pub(super) fn label_argument(&mut self, label: &LabelKind, selector: Ty) -> Option<Loadable> {
        Some(match *label {
            LabelKind::Pattern(ref pattern) => self.type_argument(pattern.ty, selector),
            LabelKind::Enum(constant) if self.is_enum(selector) => Loadable::string(&self.cx.field(constant).name),
            LabelKind::Enum(constant) => self.enum_description(constant),
            LabelKind::Constant(value) => match self.expr(value).as_constant()?.clone() {
                Constant::Boolean(value) => constant_from(
                    "getStaticFinal",
                    if value { "TRUE" } else { "FALSE" },
                    &[],
                    Vec::new(),
                    Ty::BOOLEAN.boxed(),
                ),
                constant => Loadable::Constant(constant),
            },
            LabelKind::Null | LabelKind::Default | LabelKind::Error => return None,
        })
    }

    /// Names a constant without initializing its enum.
    fn enum_description(&self, constant: FieldId) -> Loadable {
        let invoke = |owner: Ty, params: &[Ty], args: Vec<Loadable>| {
            let factory = Loadable::Method(MethodRef::new(Dispatch::Static, owner, "of", params, owner));
            let rest = [class("java/lang/invoke/MethodHandle"), Ty::array(known().object)];
            constant_from("invoke", "invoke", &rest, std::iter::once(factory).chain(args).collect(), owner)
        };
        let (class_desc, name) =
            (class("java/lang/constant/ClassDesc"), self.nest.layout.name_of(constant.class).replace('/', "."));
        let args = vec![
            invoke(class_desc, &[known().string], vec![Loadable::string(&name)]),
            Loadable::string(&self.cx.field(constant).name),
        ];
        invoke(class("java/lang/Enum$EnumDesc"), &[class_desc, known().string], args)
    }
}

/// A constant that a method of `ConstantBootstraps` gives.
fn constant_from(method: &str, name: &str, rest: &[Ty], arguments: Vec<Loadable>, ty: Ty) -> Loadable {
    let usual = [class("java/lang/invoke/MethodHandles$Lookup"), known().string, known().class.erased()];
    let result = if method == "primitiveClass" { ty } else { known().object };
    let bootstrap = MethodRef::new(
        Dispatch::Static,
        class("java/lang/invoke/ConstantBootstraps"),
        method,
        &[&usual, rest].concat(),
        result,
    );
    Loadable::Dynamic(Dynamic { bootstrap, arguments, name: Name::new(name) }, ty)
}
