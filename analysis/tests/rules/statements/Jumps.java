class Jumps {
    { if (hashCode() > 0) return; }
//                        ^ error: ret.outside.meth

    int run(int n) {
        if (n == 0) break;
//                  ^ error: break.outside.switch.loop
        if (n == 1) continue;
//                  ^ error: cont.outside.loop
        outer: while (n > 0) {
            outer: for (;;) break missing;
//          ^ error: label.already.in.use
//                          ^ error: undef.label
        }
        block: { if (n == 2) continue block; }
//                           ^ error: not.loop.label
        while (n > 1) {
            n = switch (n) {
                case 0 -> { if (n > 0) break; yield 0; }
//                                     ^ error: break.outside.switch.expression
                case 1 -> { if (n > 0) continue; yield 0; }
//                                     ^ error: continue.outside.switch.expression
                default -> { if (n > 0) return 1; yield 0; }
//                                      ^ error: return.outside.switch.expression
            };
        }
        if (n == 3) return;
//                  ^ error: prob.found.req
        return "";
//             ^ error: prob.found.req
    }

    void nothing() { return 1; }
//                          ^ error: prob.found.req
}
