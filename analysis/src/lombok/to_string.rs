//! `@ToString`, also as a part of `@Data` and `@Value`, and the `toString` of builders.

use super::class::Class;
use super::inclusion::{Included, Rules};
use super::kinds::Kind;
use super::marks::Mark;
use super::synthesis::{array_method, ident, method, named, string};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{ClassKind, Expr, MethodDecl};

const RULES: Rules =
    Rules { include: Kind::ToStringInclude, exclude: Kind::ToStringExclude, feature: "toString", replaces: "name" };

pub(super) struct Printed<'a> {
    pub(super) members: &'a [Included],
    pub(super) calls_super: bool,
    pub(super) has_labels: bool,
}

pub(super) fn generate(class: &mut Class<'_>, mark: &Mark) {
    if class.marks.first_of(&[Kind::ToString, Kind::Value, Kind::Data]).is_none_or(|it| it.kind != mark.kind) {
        return;
    }
    let (lombok, members) = (class.lombok, RULES.included(class, mark));
    if let Some(other) = class.method_like("toString", 0) {
        if mark.kind == Kind::ToString && !other.modifiers.is_generated() {
            lombok.report(mark.whole, AlreadyWritten { name: "toString".to_owned() });
        }
        return;
    }
    let calls_super = mark.boolean("callSuper").unwrap_or_else(|| {
        let policy = RULES.policy_for_super(class).filter(|_| class.has_superclass());
        if policy.as_deref() == Some("warn") {
            lombok.report(mark.whole, SuperclassLeftOut { methods: "`toString` leaves", annotation: "ToString" });
        }
        policy.as_deref() == Some("call")
    });
    let has_labels = mark.boolean("includeFieldNames").or(lombok.config.flag("lombok.toString.includeFieldNames"));
    Printed { members: &members, calls_super, has_labels: has_labels != Some(false) }.add_to(class, mark);
}

impl Printed<'_> {
    pub(super) fn add_to(&self, class: &mut Class<'_>, mark: &Mark) {
        let lombok = class.lombok;
        if self.members.iter().any(|it| array_method(&it.ty, "").is_some() && it.ty.has_annotations()) {
            lombok.require(30, mark.whole, "printing an array with type annotations");
        }
        let body = lombok.body(mark.whole, |template| {
            let literal = |text: &str| template.value(&Expr { kind: string(text), span: template.span });
            let (mut operands, mut text) = (Vec::new(), class.path());
            let is_enum = class.decl.kind == ClassKind::Enum;
            if is_enum {
                operands.extend([literal(&format!("{}.", std::mem::take(&mut text))), "this.name()".to_owned()]);
            }
            let parts = self.parts();
            for (index, (label, value)) in parts.iter().enumerate() {
                let separator = if index == 0 { "(" } else { ", " };
                operands.extend([literal(&format!("{}{separator}{label}", std::mem::take(&mut text))), value.clone()]);
            }
            match parts.is_empty() {
                true if is_enum => {}
                true => operands.push(literal(&format!("{text}()"))),
                false => operands.push(literal(")")),
            }
            format!("return {};", operands.join(" + "))
        });
        let made = method(ident("toString", mark.span), Flags::PUBLIC, Vec::new(), named("java.lang.String"));
        class.add_if_absent(MethodDecl { body, ..made });
    }

    /// Each value with what is printed before it.
    fn parts(&self) -> Vec<(String, String)> {
        let part = |it: &Included| {
            let label = if self.has_labels { format!("{}=", it.label) } else { String::new() };
            (
                label,
                array_method(&it.ty, "toString").map_or_else(|| it.own(), |method| format!("{method}({})", it.own())),
            )
        };
        let of_super = self.calls_super.then(|| ("super=".to_owned(), "super.toString()".to_owned()));
        of_super.into_iter().chain(self.members.iter().map(part)).collect()
    }
}
