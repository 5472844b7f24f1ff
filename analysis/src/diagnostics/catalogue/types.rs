//! Types as written (JLS chapter 4).

use crate::types::{ClassId, Ty};

catalogue! {
    error WrongKindOfType "type.found.req" { found: Ty, required: &'static str }
        "unexpected type: `{found}` is not {required}";
    error VoidNotAllowed "void.not.allowed.here" {} "`void` type is not allowed here";
    error TooManyDimensions "limit.dimensions" {} "array type has more than 255 dimensions";
    error NotGeneric "type.doesnt.take.params" { class: ClassId } "`{class}` is not generic, and takes no type arguments";
    error WrongNumberOfTypeArguments "wrong.number.type.args" { class: ClassId, expected: usize, found: usize }
        "wrong number of type arguments: `{class}` takes {expected}, not {found}";
    error NotWithinBounds "not.within.bounds" { arg: Ty, param: Ty, bound: Ty }
        "type argument `{arg}` is not within bounds of `{param} extends {bound}`";
    error ArgumentsOnRawType "improperly.formed.type.inner.raw.param" { class: ClassId, outer: Ty }
        "improperly formed type: `{class}` has type arguments, so `{outer}` needs them too";
    error MissingTypeArguments "improperly.formed.type.param.missing" { class: ClassId }
        "improperly formed type: the enclosing type has type arguments, so `{class}` needs them too";
    error StaticClassOfParameterizedType "cant.select.static.class.from.param.type" { member: ClassId, site: Ty }
        "static class `{member}` cannot be selected from the parameterized type `{site}`";
    error SelectFromTypeVariable "type.var.cant.be.deref" { site: Ty } "nothing can be selected from type variable `{site}`";
    error CannotDereference "cant.deref" { ty: Ty } "`{ty}` cannot be dereferenced: it has no members";
    warning(Preview) PreviewFeatureUsed "preview.feature.use.plural" { feature: &'static str }
        "{feature} are a preview feature, which a later release may change or remove";
    warning(RawTypes) RawType "raw.class.use" { ty: Ty, generic: Ty } "raw type `{ty}`: `{generic}` is given no type arguments";
}
