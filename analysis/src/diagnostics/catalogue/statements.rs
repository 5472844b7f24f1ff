//! Statements and patterns (JLS chapter 14).

use crate::name::Name;
use crate::program::Location;
use crate::types::{ClassId, Ty};

catalogue! {
    error Redeclared "already.defined" { kind: &'static str, name: Name, first: Location } "{kind} `{name}` is already defined{first}";
    error RedeclaredInInitializer "already.defined.in.clinit" { kind: &'static str, name: Name, first: Location }
        "{kind} `{name}` is already defined in this initializer{first}";
    error NotIterable "foreach.not.applicable.to.type" { ty: Ty } "for-each needs an array or an `Iterable`, and `{ty}` is neither";
    error RelatedAlternatives "multicatch.types.must.be.disjoint" { first: Ty, second: Ty }
        "the alternatives of a `catch` must be unrelated, and one of `{first}` and `{second}` extends the other";

    error LabelInUse "label.already.in.use" { name: Name } "label `{name}` is already in use";
    error UndefinedLabel "undef.label" { name: Name } "undefined label `{name}`";
    error NotALoopLabel "not.loop.label" { name: Name } "`continue` needs a loop, and `{name}` labels none";
    error BreakOutsideLoop "break.outside.switch.loop" {} "`break` outside a switch or a loop";
    error ContinueOutsideLoop "cont.outside.loop" {} "`continue` outside a loop";
    error BreakOutOfSwitchExpression "break.outside.switch.expression" {} "`break` may not leave a switch expression; use `yield`";
    error ContinueOutOfSwitchExpression "continue.outside.switch.expression" {} "`continue` may not leave a switch expression";
    error ReturnOutOfSwitchExpression "return.outside.switch.expression" {} "`return` may not leave a switch expression; use `yield`";
    error YieldOutsideSwitchExpression "no.switch.expression" {} "`yield` outside a switch expression";
    error YieldLooksLikeCall "no.switch.expression.qualify" {}
        "`yield` outside a switch expression; to call a method of that name, qualify it";
    error ReturnOutsideMethod "ret.outside.meth" {} "`return` outside a method";
    error ReturnBeforeSuper "return.before.superclass.initialized" {} "`return` may not come before `this(...)` or `super(...)`";
    error ReturnInCompactConstructor "invalid.canonical.constructor.in.record" {} "a compact constructor may not have a `return`";

    error NoResults "switch.expression.no.result.expressions" {} "the switch expression never yields a value";
    error PatternExpected "pattern.expected" { ty: Ty } "a pattern needs a variable after its type `{ty}`";
    error ConstantRequired "const.expr.req" {} "constant expression required";
    error StringConstantRequired "string.const.req" {} "constant string expression required";
    error PatternOrEnumRequired "pattern.or.enum.req" {} "a pattern or an enum constant is required";
    error EnumConstantRequired "enum.label.must.be.enum.constant" { class: ClassId } "the label must be a constant of enum `{class}`";
    error QualifiedEnumLabel "enum.label.must.be.enum.unqualified" {} "before release 21, an enum label must be the constant's simple name";
    error ConstantDoesNotSuitSelector "constant.label.not.compatible" { ty: Ty, selector: Ty }
        "a constant of type `{ty}` cannot be a label in a switch on `{selector}`";

    error BindingExists "match.binding.exists" { name: Name } "pattern variable `{name}` is introduced twice";
    error UncheckedTypeTest "instanceof.reifiable.not.safe" { from: Ty, to: Ty }
        "`{from}` cannot be safely tested for `{to}`: the type arguments are not known at run time";
    error NotARecord "deconstruction.pattern.only.records" { ty: Ty } "a record pattern needs a record type, and `{ty}` is not one";
    error WrongNumberOfPatterns "incorrect.number.of.nested.patterns" { record: ClassId, expected: usize, found: usize }
        "record `{record}` has {expected} components, and the pattern has {found}";
    error CannotInferPatternType "pattern.type.cannot.infer" { record: ClassId, matched: Ty }
        "cannot infer the type arguments of `{record}` from `{matched}`";
}
