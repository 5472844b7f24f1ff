//! An expression that does not suit its target (JLS chapter 5).

use super::calls::Rejected;
use crate::Context;
use crate::diagnostics::{Citation, Show};
use crate::infer::{BoundSet, Conflict, Failure};
use crate::name::Name;
use crate::symbols::MethodId;
use crate::tree::Span;
use crate::types::subtyping::Side;
use crate::types::{NotFunctional, Ty, Types};

catalogue! {
    error IncompatibleTypes "prob.found.req" { reason: Reason } "incompatible types: {reason}";
    warning(Unchecked) UncheckedConversion "prob.found.req" { from: Ty, to: Ty }
        "unchecked conversion from `{from}` to `{to}`";
    warning(Unchecked) UncheckedCast "prob.found.req" { from: Ty, to: Ty }
        "unchecked cast from `{from}` to `{to}`: only its erasure is checked at run time";
}

/// A reason, with the part of an argument that it is about, if it is not about inference.
#[derive(Clone)]
pub(crate) struct Mismatch {
    pub(crate) span: Option<Span>,
    pub(crate) reason: Reason,
}

#[derive(Clone)]
pub(crate) enum Reason {
    Types { from: Ty, to: Ty },
    NotCastable { from: Ty, to: Ty },
    NotCloseable(Ty),
    Conflict(Conflict),
    NoInstance,
    InaccessibleElement(Ty),
    MissingResult(Ty),
    UnexpectedResult,
    NotFunctional(Ty, NotFunctional),
    NoGroundType(Ty),
    UnwritableParameter(Ty),
    GenericFunction(MethodId),
    LambdaArity { written: usize, expected: usize },
    LambdaParameters { written: Types, expected: Types },
    ReferenceArity(usize),
    NoReferencedMethod(Name, Box<Rejected>),
    InaccessibleReference(MethodId),
    AmbiguousReference(MethodId, MethodId),
    ReferenceStaticness(MethodId),
}

impl Mismatch {
    pub(crate) fn at(span: Span, reason: Reason) -> Self {
        Self { span: Some(span), reason }
    }
}

impl From<Reason> for Mismatch {
    fn from(reason: Reason) -> Self {
        Self { span: None, reason }
    }
}

impl Reason {
    pub(crate) fn of_resolution(failure: Failure) -> Self {
        match failure {
            Failure::False => Self::NoInstance,
            Failure::Conflict(conflict) => Self::Conflict(conflict),
        }
    }

    /// Whether it speaks of inference, or of these type parameters.
    pub(crate) fn is_about(&self, type_params: &[Ty]) -> bool {
        match self {
            Self::Conflict(_) | Self::NoInstance => true,
            Self::Types { from, to } => from.mentions_any(type_params) || to.mentions_any(type_params),
            Self::MissingResult(ty) => !ty.is_proper(),
            _ => false,
        }
    }

    pub(crate) fn of_types(failure: Failure, from: Ty, to: Ty, bounds: &BoundSet) -> Self {
        match failure {
            Failure::False => Self::Types { from: bounds.describe(from), to: bounds.describe(to) },
            Failure::Conflict(conflict) => Self::Conflict(conflict),
        }
    }
}

impl Show for Reason {
    fn show(&self, cx: &Context<'_>) -> String {
        let show = |particular: &dyn Show| format!("`{}`", particular.show(cx));
        match self {
            Self::Types { from, to } => match (from.as_primitive(), to.as_primitive(), distinguished(*from, *to, cx)) {
                (Some(a), Some(b), [from, to]) if a.is_numeric() && b.is_numeric() => {
                    format!("possible lossy conversion from `{from}` to `{to}`; add a cast if that is meant")
                }
                (_, _, [from, to]) => format!("`{from}` cannot be converted to `{to}`"),
            },
            Self::NotCastable { from, to } => {
                let [from, to] = distinguished(*from, *to, cx);
                format!("`{from}` can never be a `{to}`")
            }
            Self::NotCloseable(ty) => format!("a resource must be `AutoCloseable`, and {} is not", show(ty)),
            Self::Conflict(Conflict { variable, bounds }) => {
                let [first, second] = bounds.map(|(side, ty)| match side {
                    Side::Lower => format!("a supertype of {}", show(&ty)),
                    Side::Equal => show(&ty),
                    Side::Upper => format!("a subtype of {}", show(&ty)),
                });
                format!("cannot infer {}: it would have to be {first} and also {second}", show(variable))
            }
            Self::NoInstance => "no type arguments satisfy all the bounds".to_owned(),
            Self::InaccessibleElement(ty) => {
                format!("the arguments would go into an array of {}, which is not accessible", show(ty))
            }
            Self::MissingResult(ty) => format!("missing return value of type {}", show(ty)),
            Self::UnexpectedResult => "unexpected return value: the result must be `void`".to_owned(),
            Self::NotFunctional(ty, why) => {
                format!("{} is not a functional interface: {}", show(ty), why.explanation())
            }
            Self::NoGroundType(ty) => {
                format!("no parameterization of {} without wildcards is within its bounds", show(ty))
            }
            Self::UnwritableParameter(ty) => format!("a parameter of the lambda cannot have the type {}", show(ty)),
            Self::GenericFunction(method) => format!("a lambda cannot implement the generic method {}", show(method)),
            Self::LambdaArity { written, expected } => {
                format!("the lambda has {written} parameters where {expected} are expected")
            }
            Self::LambdaParameters { written, expected } => {
                format!("the lambda takes `({})` where `({})` is expected", written.show(cx), expected.show(cx))
            }
            Self::ReferenceArity(count) => format!("invalid method reference: it cannot take {count} arguments"),
            Self::NoReferencedMethod(name, rejected) => {
                format!("invalid method reference: no `{name}` fits{}", rejected.show(cx))
            }
            Self::InaccessibleReference(method) => {
                format!("invalid method reference: {} is not accessible", show(method))
            }
            Self::AmbiguousReference(first, second) => {
                format!("invalid method reference: it could mean {} or {}", show(first), show(second))
            }
            Self::ReferenceStaticness(method) if cx.method(*method).is_static() => {
                format!("invalid method reference: {} is static, and so takes no receiver", show(method))
            }
            Self::ReferenceStaticness(method) => {
                format!("invalid method reference: {} needs an instance", show(method))
            }
        }
    }

    fn related(&self, cx: &Context<'_>) -> Vec<Citation> {
        match self {
            Self::NoReferencedMethod(_, rejected) => rejected.related(cx),
            Self::AmbiguousReference(first, second) => [first.related(cx), second.related(cx)].concat(),
            Self::InaccessibleReference(method) | Self::ReferenceStaticness(method) | Self::GenericFunction(method) => {
                method.related(cx)
            }
            _ => Vec::new(),
        }
    }
}

impl NotFunctional {
    pub(crate) fn explanation(self) -> &'static str {
        match self {
            Self::NotAnInterface => "it is not an interface",
            Self::Sealed => "it is sealed",
            Self::NoAbstractMethod => "it has no abstract method",
            Self::SeveralAbstractMethods => "it has more than one abstract method",
            Self::IncompatibleMethods => "its abstract methods have incompatible signatures or return types",
        }
    }
}

/// Two types, with their packages if they would otherwise read the same.
fn distinguished(a: Ty, b: Ty, cx: &Context<'_>) -> [String; 2] {
    let plain = [a.show(cx), b.show(cx)];
    if plain[0] == plain[1] { [a, b].map(|ty| super::names::Qualified(ty).show(cx)) } else { plain }
}
