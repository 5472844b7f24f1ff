//! `@EqualsAndHashCode`, also as a part of `@Data` and `@Value`.

use super::class::Class;
use super::inclusion::{Included, Rules};
use super::kinds::Kind;
use super::marks::Mark;
use super::synthesis::{array_method, field, generic, ident, member_type, method, named, param, primitive, type_of};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{MethodDecl, TypeRef, TypeRefKind};
use crate::types::Primitive;

const RULES: Rules = Rules {
    include: Kind::EqualsInclude,
    exclude: Kind::EqualsExclude,
    feature: "equalsAndHashCode",
    replaces: "replaces",
};

const CACHE: &str = "$hashCodeCache";

struct Equality {
    members: Vec<Included>,
    calls_super: bool,
    /// Whether a subclass or a superclass may have another notion of equality.
    asks_other: bool,
    is_cached: bool,
}

pub(super) fn generate(class: &mut Class<'_>, mark: &Mark) {
    if class.marks.first_of(&[Kind::EqualsAndHashCode, Kind::Value, Kind::Data]).is_none_or(|it| it.kind != mark.kind) {
        return;
    }
    let (lombok, members) = (class.lombok, RULES.included(class, mark));
    // The two must agree, so neither is generated if one is written.
    match (class.has_method("equals", 1), class.has_method("hashCode", 0)) {
        (false, false) => {}
        (true, true) if mark.kind != Kind::EqualsAndHashCode => return,
        (true, true) => return lombok.report(mark.whole, AlreadyWritten { name: "equals".to_owned() }),
        (true, false) => return lombok.report(mark.whole, HalfOfEquality { written: "equals", missing: "hashCode" }),
        (false, true) => return lombok.report(mark.whole, HalfOfEquality { written: "hashCode", missing: "equals" }),
    }
    let is_cached = mark.constant("cacheStrategy") == "LAZY";
    if is_cached && class.field(CACHE).is_some() {
        lombok.report(mark.whole, FieldAlreadyWritten { name: CACHE.to_owned() });
    }
    let equality = Equality {
        members,
        calls_super: calls_super(class, mark),
        asks_other: class.has_superclass() || !class.decl.modifiers.flags.contains(Flags::FINAL),
        is_cached: is_cached && class.field(CACHE).is_none(),
    };
    equality.add_to(class, mark);
}

fn calls_super(class: &Class<'_>, mark: &Mark) -> bool {
    match (mark.boolean("callSuper"), class.has_superclass()) {
        (Some(true), false) => class.lombok.report(mark.whole, CallsObject {}),
        (Some(is_chosen), _) => return is_chosen,
        (None, false) => {}
        (None, true) => match RULES.policy_for_super(class).as_deref() {
            Some("call") => return true,
            Some("skip") => {}
            _ => {
                let problem =
                    SuperclassLeftOut { methods: "`equals` and `hashCode` leave", annotation: "EqualsAndHashCode" };
                class.lombok.report(mark.whole, problem);
            }
        },
    }
    false
}

impl Equality {
    fn add_to(&self, class: &mut Class<'_>, mark: &Mark) {
        let (lombok, int) = (class.lombok, || type_of(TypeRefKind::Primitive(Primitive::Int)));
        let test = |name, access, other, body| {
            let params = vec![param(other, named("java.lang.Object"), lombok.passed_on(mark, "onParam"))];
            let result = type_of(TypeRefKind::Primitive(Primitive::Boolean));
            MethodDecl { body, ..method(ident(name, mark.span), access, params, result) }
        };
        let body =
            lombok.body(mark.whole, |it| self.equals(&class.path(), &it.ty(&with_wildcards(&class.this_type()))));
        class.add(test("equals", Flags::PUBLIC, "o", body));
        if self.asks_other {
            let body = lombok.body(mark.whole, |_| format!("return other instanceof {};", class.path()));
            class.add_if_absent(test("canEqual", Flags::PROTECTED, "other", body));
        }
        if self.is_cached {
            class.add_field_if_absent(field(ident(CACHE, mark.span), Flags::PRIVATE | Flags::TRANSIENT, int()));
        }
        let body = lombok.body(mark.whole, |_| self.hash_code());
        class.add(MethodDecl { body, ..method(ident("hashCode", mark.span), Flags::PUBLIC, Vec::new(), int()) });
    }

    fn equals(&self, class: &str, ty: &str) -> String {
        let mut code = format!("if (o == this) return true; if (!(o instanceof {class})) return false;");
        if self.asks_other || !self.members.is_empty() {
            code += &format!("final {ty} other = ({ty}) o;");
        }
        if self.asks_other {
            code += "if (!other.canEqual((java.lang.Object) this)) return false;";
        }
        if self.calls_super {
            code += "if (!super.equals(o)) return false;";
        }
        for member in &self.members {
            let (own, other, name) = (member.own(), format!("other.{}", member.selector), &member.variable);
            let differs = match (primitive(&member.ty), array_method(&member.ty, "equals")) {
                (Some(Primitive::Float), _) => format!("java.lang.Float.compare({own}, {other}) != 0"),
                (Some(Primitive::Double), _) => format!("java.lang.Double.compare({own}, {other}) != 0"),
                (Some(_), _) => format!("{own} != {other}"),
                (None, Some(method)) => format!("!{method}({own}, {other})"),
                (None, None) => {
                    code += &format!("final java.lang.Object this${name} = {own};");
                    code += &format!("final java.lang.Object other${name} = {other};");
                    format!("this${name} == null ? other${name} != null : !this${name}.equals(other${name})")
                }
            };
            code += &format!("if ({differs}) return false;");
        }
        code + "return true;"
    }

    fn hash_code(&self) -> String {
        let mut code = String::new();
        if self.is_cached {
            code += &format!("if (this.{CACHE} != 0) return this.{CACHE};");
        }
        match self.members.is_empty() {
            false => code += "final int PRIME = 59;",
            true if !self.is_cached => code += "final ",
            true => {}
        }
        code += if self.calls_super { "int result = super.hashCode();" } else { "int result = 1;" };
        for member in &self.members {
            let (own, name) = (member.own(), &member.variable);
            let hash = match (primitive(&member.ty), array_method(&member.ty, "hashCode")) {
                (Some(Primitive::Boolean), _) => format!("({own} ? 79 : 97)"),
                (Some(Primitive::Float), _) => format!("java.lang.Float.floatToIntBits({own})"),
                (Some(wide @ (Primitive::Long | Primitive::Double)), _) => {
                    let bits =
                        if wide == Primitive::Long { own } else { format!("java.lang.Double.doubleToLongBits({own})") };
                    code += &format!("final long ${name} = {bits};");
                    format!("(int) (${name} >>> 32 ^ ${name})")
                }
                (Some(_), _) => own,
                (None, Some(method)) => format!("{method}({own})"),
                (None, None) => {
                    code += &format!("final java.lang.Object ${name} = {own};");
                    format!("(${name} == null ? 43 : ${name}.hashCode())")
                }
            };
            code += &format!("result = result * PRIME + {hash};");
        }
        if self.is_cached {
            code += &format!("if (result == 0) result = java.lang.Integer.MIN_VALUE; this.{CACHE} = result;");
        }
        code + "return result;"
    }
}

/// With `?` for every type argument.
fn with_wildcards(ty: &TypeRef) -> TypeRef {
    match &ty.kind {
        TypeRefKind::Generic(base, args) => {
            generic(with_wildcards(base), args.iter().map(|_| type_of(TypeRefKind::Wildcard(None))))
        }
        TypeRefKind::Qualified(outer, name) => member_type(with_wildcards(outer), &name.name),
        _ => ty.clone(),
    }
}
