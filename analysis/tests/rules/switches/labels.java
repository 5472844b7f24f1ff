class Labels {
    enum Side { LEFT }

    void duplicates(int i, String s, Side side) {
        switch (i) { case 'a' -> {} case 97 -> {} }
//                                  ^ error: duplicate.case.label
        switch (s) { case "ab" -> {} case "a" + "b" -> {} }
//                                   ^ error: duplicate.case.label
        switch (side) { case LEFT, Side.LEFT -> {} }
//                                 ^ error: duplicate.case.label
        switch (s) { case null -> {} case null, default -> {} }
//                                        ^ error: duplicate.case.label
        switch (i) { default -> {} default -> {} }
//                                 ^ error: duplicate.default.label
        switch (s) { case String a -> {} case Object b -> {} }
//                                            ^ error: duplicate.unconditional.pattern
        switch (s) { case String a -> {} default -> {} }
//                                       ^ error: unconditional.pattern.and.default
    }

    void combinations(Integer i, Object o) {
        switch (i) { case 1, null -> {} default -> {} }
//                           ^ error: invalid.case.label.combination
        switch (i) { case null, 1 -> {} default -> {} }
//                              ^ error: invalid.case.label.combination
        switch (i) { case 1, Integer _ -> {} }
//                           ^ error: invalid.case.label.combination
        switch (o) { case String _, Integer _, null -> {} default -> {} }
//                                             ^ error: invalid.case.label.combination
        switch (o) { case String s, Integer _ -> {} default -> {} }
//                                  ^ error: flows.through.from.pattern
        switch (i) { case 1 -> {} default: }
//                                ^ error: switch.mixing.case.types
        switch (o) { case String s when false -> {} default -> {} }
//                                      ^ error: guard.has.constant.expression.false
    }

    void fallThrough(Object o) {
        switch (o) { case String s: o.toString(); case Integer i: break; default: }
//                                                ^ warning: possible.fall-through.into.case
//                                                     ^ error: flows.through.to.pattern
        switch (o) { case String s: default: break; }
//                        ^ error: flows.through.from.pattern
        switch (o) { case String s: break; case Integer i: default: }
        switch (o) { case String _: case Integer _: o.toString(); default: }
//                                                                ^ warning: possible.fall-through.into.case
    }
}
