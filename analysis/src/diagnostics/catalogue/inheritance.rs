//! Overriding, hiding and inherited methods (JLS 8.4.8, 9.4.1).

use crate::Context;
use crate::diagnostics::{Citation, Show};
use crate::name::Name;
use crate::symbols::MethodId;
use crate::types::{ClassId, Ty};

catalogue! {
    error NotImplemented "does.not.override.abstract" { class: ClassId, method: WithClass }
        "`{class}` is not abstract and does not override abstract method `{method}`";
    error StaticOverrides "override.static" { pair: Overriding } "{pair}: a static method cannot replace an instance method";
    error CannotBeOverridden "override.meth" { pair: Overriding, modifier: &'static str } "{pair}, which is {modifier}";
    error WeakerAccess "override.weaker.access" { pair: Overriding, required: &'static str }
        "{pair}: attempting to assign weaker access privileges than {required}";
    error IncompatibleResult "override.incompatible.ret" { pair: Overriding, found: Ty, required: Ty }
        "{pair}: return type `{found}` is not compatible with `{required}`";
    error ThrowsMore "override.meth.doesnt.throw" { pair: Overriding, thrown: Ty } "{pair}, which does not throw `{thrown}`";
    error EnumFinalizer "enum.no.finalize" {} "an enum cannot have a `finalize` method";
    error DefaultOverridesObject "default.overrides.object.member" { name: Name }
        "a default method cannot override `Object.{name}`: the class's own method would always win";

    error ErasureClash "name.clash.same.erasure.no.override" { first: WithClass, second: WithClass }
        "name clash: `{first}` and `{second}` have the same erasure, yet neither overrides the other";
    error OverriddenErasureClash "name.clash.same.erasure.no.override.1" { method: MethodId, first: WithClass, second: WithClass }
        "name clash: `{method}` overrides `{first}` but not `{second}`, and those have the same erasure";
    error HidingErasureClash "name.clash.same.erasure.no.hide" { first: WithClass, second: WithClass }
        "name clash: `{first}` and `{second}` have the same erasure, yet neither hides the other";
    error UnrelatedResults "types.incompatible" { first: WithClass, second: WithClass }
        "types are incompatible: `{first}` and `{second}` are both inherited, with unrelated return types";
    error UnrelatedResultsInOneType "incompatible.diff.ret.same.type" { first: WithClass, second: WithClass, site: Ty }
        "in `{site}`, `{first}` and `{second}` have one signature and unrelated return types";
    error ConflictingDefaults "types.incompatible" { first: WithClass, second: WithClass }
        "types are incompatible: both `{first}` and `{second}` are inherited; override the method to choose";
    error SameInheritedSignature "concrete.inheritance.conflict" { first: WithClass, second: WithClass, site: Ty }
        "in `{site}`, `{first}` and `{second}` are inherited with the same signature";

    warning(Unchecked) UncheckedOverridingResult "override.unchecked.ret" { method: WithClass, overridden: WithClass, found: Ty, required: Ty }
        "`{method}` overrides `{overridden}`, but `{found}` becomes `{required}` only by an unchecked conversion";
    warning(Unchecked) UncheckedOverridingThrows "override.unchecked.thrown" { method: WithClass, overridden: WithClass, thrown: Ty }
        "`{method}` overrides `{overridden}`, which throws `{thrown}` only after erasure";
    warning(Overrides) OverridesArrayWithVarargs "override.varargs.missing" { method: WithClass, overridden: WithClass }
        "`{method}` has `...`, but overrides `{overridden}`, which has none";
    warning(Overrides) OverridesVarargsWithArray "override.varargs.extra" { method: WithClass, overridden: WithClass }
        "`{method}` has no `...`, but overrides `{overridden}`";
}

/// A method, shown as `Class.name(int)`.
#[derive(Clone, Copy)]
pub(crate) struct WithClass(pub(crate) MethodId);

/// The opening of a message on why one method cannot replace another.
#[derive(Clone, Copy)]
pub(crate) struct Overriding {
    pub(crate) method: MethodId,
    pub(crate) overridden: MethodId,
}

impl Show for WithClass {
    fn show(&self, cx: &Context<'_>) -> String {
        format!("{}.{}", self.0.class.show(cx), self.0.show(cx))
    }

    fn related(&self, cx: &Context<'_>) -> Vec<Citation> {
        self.0.related(cx)
    }
}

impl Show for Overriding {
    fn show(&self, cx: &Context<'_>) -> String {
        let is_interface = |method: MethodId| cx.class(method.class).is_interface();
        let verb = match (is_interface(self.method), is_interface(self.overridden)) {
            _ if cx.method(self.method).is_static() && cx.method(self.overridden).is_static() => "hide",
            (false, true) => "implement",
            _ => "override",
        };
        format!("`{}` cannot {verb} `{}`", WithClass(self.method).show(cx), WithClass(self.overridden).show(cx))
    }

    fn related(&self, cx: &Context<'_>) -> Vec<Citation> {
        self.overridden.related(cx)
    }
}
