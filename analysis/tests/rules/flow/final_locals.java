class FinalLocals {
    void twice(boolean p) {
        final int a; a = 1; a = 2;
//                          ^ error: var.might.already.be.assigned
        final int b; if (p) b = 1; else b = 2;
        final int c; c = 1; if (false) c = 2;
        final int d; try { d = 1; } catch (Error e) { d = 2; }
//                                                    ^ error: var.might.already.be.assigned
        final int e; Runnable lambda = () -> { e = 1; };
//                                             ^ error: var.might.already.be.assigned
    }

    void inLoop(boolean p) { final int a; while (p) { a = 1; } }
//                                                    ^ error: var.might.be.assigned.in.loop
    void inNestedLoop(boolean p) { final int a; for (; p; ) do { a = 1; } while (false); }
//                                                               ^ error: var.might.already.be.assigned
    void afterLoop(boolean p) { final int a; while (p) { if (false) a = 1; } a = 2; }
    void onceInLoop(boolean p) { final int a; while (p) { a = 1; break; } }
    void declaredInLoop(boolean p) { while (p) { final int a; a = 1; } }
    void throughFinally(boolean p) { final int a; while (p) { try { continue; } finally { a = 1; } } }
//                                                                                        ^ error: var.might.be.assigned.in.loop

    void implicitlyAssigned(final int parameter, int[] all) {
        parameter = 1;
//      ^ error: final.parameter.may.not.be.assigned
        for (final int each : all) each = 1;
//                                 ^ error: var.might.already.be.assigned
        try {} catch (final Error e) { e = null; }
//                                     ^ error: final.parameter.may.not.be.assigned
        try {} catch (Error | RuntimeException e) { e = null; }
//                                                  ^ error: multicatch.parameter.may.not.be.assigned
    }
}
