class SwitchLabels {
    enum Colour { RED, GREEN }
    static final int ONE = 1;

    int run(int n, byte small, String text, Colour colour, Object any, long wide) {
        switch (n) { case ONE: case n: case "": case null: }
//      ^ error: not.exhaustive.statement
//                                  ^ error: const.expr.req
//                                          ^ error: prob.found.req
//                                                   ^ error: prob.found.req
        switch (small) { case 127: case 128: }
//                                      ^ error: prob.found.req
        switch (text) { case "a" + ONE: case text: }
//                                           ^ error: string.const.req
        switch (colour) { case RED: case Colour.GREEN: case BLUE: }
//                                                          ^ error: cant.resolve.location
        switch (any) { case 1: case String: default: }
//                          ^ error: constant.label.not.compatible
//                                  ^ error: pattern.expected
        switch (wide) { default: }
//             ^ error: preview.feature.disabled.plural
        switch (text) { case Integer number: default: }
//                           ^ error: prob.found.req
        int thrown = switch (n) { default -> throw new Error(); };
//                   ^ error: switch.expression.no.result.expressions
        var promoted = switch (n) { case 0 -> 1; default -> 2.0; };
        return switch (n) { case 0 -> promoted; default -> 0; };
//                                    ^ error: prob.found.req
    }
}
