//! Switch blocks as a whole (JLS 14.11.1, 15.28.1).

catalogue! {
    error StatementNotExhaustive "not.exhaustive.statement" { example: String }
        "the switch statement does not cover all possible values: `{example}` is missing";
    error ExpressionNotExhaustive "not.exhaustive" { example: String }
        "the switch expression does not cover all possible values: `{example}` is missing";
    error StatementLacksCases "not.exhaustive.statement.details" { example: String }
        "the switch statement does not cover all possible values: `{example}` is missing";
    error ExpressionLacksCases "not.exhaustive.details" { example: String }
        "the switch expression does not cover all possible values: `{example}` is missing";
    error EmptySwitchExpression "switch.expression.empty" {} "a switch expression needs at least one case";
    error MixedCaseKinds "switch.mixing.case.types" {} "a switch cannot mix cases that use `->` with cases that use `:`";
    error DuplicateLabel "duplicate.case.label" { value: String } "duplicate case label `{value}`";
    error DuplicateDefault "duplicate.default.label" {} "duplicate `default` label";
    error DuplicateUnconditionalPattern "duplicate.unconditional.pattern" {}
        "duplicate unconditional pattern: an earlier pattern already matches every value";
    error UnconditionalPatternAndDefault "unconditional.pattern.and.default" {}
        "a switch cannot have both `default` and a pattern that matches every value";
    error DefaultAndBothBooleans "default.and.both.boolean.values" {}
        "nothing is left for `default` after both `true` and `false`";
    error UnconditionalPatternAndBothBooleans "unconditional.pattern.and.both.boolean.values" {}
        "nothing is left for this pattern after both `true` and `false`";
    error Dominated "pattern.dominated" { by: String } "this case label is dominated by the earlier `{by}`: move it before that";
    error InvalidLabelCombination "invalid.case.label.combination" {}
        "invalid case label combination: a case has constants, or patterns, or `null` with or without `default`";
    error SharedPatternCase "flows.through.from.pattern" {}
        "a pattern that declares variables cannot share its case with another label; `_` declares none";
    error FlowsFromPattern "flows.through.from.pattern" {}
        "a pattern that declares variables cannot fall through to the next case: give it statements of its own";
    error FlowsToPattern "flows.through.to.pattern" {}
        "the case before this one can fall through, which would leave this pattern's variables without values";
    error GuardIsFalse "guard.has.constant.expression.false" {} "this guard is always false, so its case can never match";
}
